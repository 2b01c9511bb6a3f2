package table

import (
	"errors"
	"fmt"
	"slices"

	"example.com/rematch/internal/input/source"
)

// assignColumns settles, from their roles, which columns of a matrix name the rows and which
// are left out. A first column that only its content can explain is left to findLabels.
func (m *matrix) assignColumns() error {
	m.isForm = len(m.columns) > 2 && slices.ContainsFunc(m.columns, hasRole(timestamp))
	nameColumns := m.chooseNames()
	isFirst := len(nameColumns) == 1 && nameColumns[0] == m.columns[0]
	isLeftToLabels := isFirst && m.names == nil && !slices.Contains([]role{name, identifier, timestamp}, nameColumns[0].role)
	if m.names == nil && !isLeftToLabels {
		m.names = placesOf(nameColumns)
		m.noticeNames(nameColumns)
	}
	m.takeOutOfPlay(m.names)
	unused := filter(m.columns, func(c *column) bool { return !slices.Contains(nameColumns, c) && m.isUnused(c, nameColumns != nil) })
	m.hasHeader = m.hasHeader || slices.ContainsFunc(slices.Concat(nameColumns, unused), func(c *column) bool {
		return c.isMetadata() && (c.heading.isKey() || c.heading.isName() || c.heading.mentions(mailWords) || c.heading.mentions(stampWords))
	})
	m.leaveOut(unused)
	if m.names != nil && len(m.names) == 0 {
		m.names = nil
	}
	m.isNameless = m.names == nil && !isLeftToLabels && slices.ContainsFunc(unused, (*column).isBlank)
	if m.isNameless {
		m.file.Noticef("as no column has names, the rows are numbered from 1")
	}
	if len(unused) > 0 && !slices.ContainsFunc(m.columns, func(c *column) bool { return !slices.Contains(nameColumns, c) }) {
		return refuse(fmt.Errorf("no column holds costs: %s describes the rows", unused[0]), m.edgeRemedies(m.all)...)
	}
	return nil
}

// isUnused judges a column that does not name the rows.
func (m *matrix) isUnused(c *column, hasNames bool) bool {
	switch {
	case c.numbers > c.texts && m.isFullySpecified(), c.role == index && !hasNames:
		return false
	case c.isMetadata():
		return true
	case c.heading.text == "":
		return c.role == text && hasNames && c.numbers == 0 && len(m.scanner.first.cell(c.at)) == 0 && m.startsWithWords()
	case m.isForm:
		return c.heading.label == "" && m.answersOtherQuestion(c)
	}
	return !hasNames && m.isBlankNames(c)
}

func (m *matrix) answersOtherQuestion(c *column) bool {
	hasGrid := slices.ContainsFunc(m.all, func(c *column) bool { return c.heading.label != "" })
	hasNumbers := slices.ContainsFunc(m.all, func(c *column) bool { return c.role == costs && c.numbers > 0 })
	return hasGrid && !m.isFullySpecified() || hasNumbers && c.numbers+c.marks == 0 && (c.isBlank() || !m.Use.HasWords())
}

// isBlankNames knows a first column of names that nobody has filled in.
func (m *matrix) isBlankNames(c *column) bool {
	return c == m.all[0] && len(m.all) > 1 && c.isBlank() && c.size > 0 && m.scanner.isWhole && m.Labels == "" &&
		m.startsWithWords() && !areSeries(c.heading.text, m.all[1].heading.text)
}

// isFullySpecified reports whether flags give both the layout and the labels, so that numbers are costs whatever their heading.
func (m *matrix) isFullySpecified() bool { return m.Layout == "matrix" && m.Labels != "" }

// gridLabels returns the name of each column of costs that is a line of the table's one
// grid question: "Rank [Art]" is Art.
func (m *matrix) gridLabels() (map[int]string, error) {
	lines := filter(m.columns, func(c *column) bool { return c.heading.label != "" })
	if len(lines) == 0 || len(lines) == 1 && !m.isForm || m.isFullySpecified() {
		return nil, nil
	}
	question := lines[0].heading.question
	others := filter(lines, func(c *column) bool { return c.heading.question != question })
	if len(others) > 0 && (!m.isForm || m.Layout != "") {
		return nil, nil
	}
	if len(others) > 0 {
		second := others[0].heading.question
		return nil, refuseAmbiguous(errors.New("the form has more than one grid of answers"),
			m.ignoring("the costs are under "+source.Quote(question), others...),
			m.ignoring("they are under "+source.Quote(second), filter(lines, func(c *column) bool { return c.heading.question != second })...),
			asMatrix("all of them are costs"))
	}
	labels := map[int]string{}
	for _, c := range lines {
		labels[c.at] = c.heading.label
	}
	return labels, nil
}

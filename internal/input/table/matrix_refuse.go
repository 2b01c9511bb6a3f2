package table

import (
	"errors"
	"fmt"
	"slices"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/job"
)

// Some tables reach the matrix reader only because no other layout claimed them: points, an edge list with unclear
// columns, choices without headings. This file knows them by their columns, or by a cell that is no number, and
// proposes remedies.

const costsAfterAll = "the numbers are costs after all"

var asChoices = remedy{"the cells name each person's choices, the best first", job.Reading{Layout: "choices"}}

// checkCostColumns refuses numbers that have no look of costs, once the names are known.
func (m *matrix) checkCostColumns() error {
	if m.Layout != "" {
		return nil
	}
	if place, isCertain := m.findCoordinates(); place != nil {
		var remedies []remedy
		if count(m.columns, hasRole(costs)) >= 2 {
			remedies = append(remedies, m.ignoring("the other columns are the costs", place...))
		}
		if !isCertain {
			remedies = append(remedies, asMatrix(costsAfterAll))
		}
		return refuse(fmt.Errorf("these are points, with coordinates in %s, and they need others to be paired with; "+
			"give the rows' and the columns' points as two files, as in rematch solve ROWS COLS", describe(place)), remedies...)
	}
	hasCost := slices.ContainsFunc(m.columns, func(c *column) bool { return c.heading.isCost() && c.numbers > 0 })
	if remedies := m.edgeRemedies(m.all); hasCost && len(m.all) > 3 && len(remedies) > 0 && m.rows && m.NameColumn == "" && m.namesRepeat() {
		return refuseAmbiguous(errors.New("the rows' names repeat, and it is not clear which columns make a pair"), remedies...)
	}
	if ends := filter(m.all, func(c *column) bool { return c.heading.isDirection() }); len(ends) == 2 && len(m.columns) <= 2 {
		return refuseAmbiguous(fmt.Errorf("%s look like the ends of pairs, but no column holds their costs", describe(ends)),
			remedy{"the pairs have none", job.Reading{EdgeColumns: m.formatColumns(ends...)}}, asMatrix(costsAfterAll))
	}
	suspects := filter(m.columns, m.mayDescribeRows)
	if slices.ContainsFunc(suspects, func(c *column) bool { return !hasWord(c.heading.text, totalWords) }) {
		return m.refuseDetails(suspects)
	}
	m.mayBeTotals = suspects
	return nil
}

func (m *matrix) refuseDetails(suspects []*column) error {
	if len(suspects) == 0 {
		return nil
	}
	return refuseAmbiguous(fmt.Errorf("the numbers in %s may describe the rows rather than be costs", describe(suspects)),
		slices.Concat([]remedy{m.ignoring("they do", suspects...), asMatrix("they are costs")}, m.edgeRemedies(m.all))...)
}

func (m *matrix) namesRepeat() bool {
	return !slices.ContainsFunc(m.all, func(c *column) bool { return slices.Contains(m.names, c.at) && !c.repeats })
}

func (m *matrix) mayDescribeRows(c *column) bool {
	if c == m.all[0] && !m.rows {
		return false // checkUnnamed looks at it
	}
	isLeftOfNames := m.rows && c.numbers > 0 && c.at < m.names[0] && m.columns[len(m.columns)-1].at > m.names[0]
	standsOut := !c.heading.isDetail() || count(m.columns, hasRole(costs)) >= 2
	return c.role == detail && standsOut || isLeftOfNames && m.NameColumn == "" && c.heading.label == ""
}

// findCoordinates returns the columns that place points. Columns called x and y are
// also the stuff of examples, and need two more signs.
func (m *matrix) findCoordinates() (place []*column, isCertain bool) {
	place = filter(m.columns, hasRole(coordinate))
	hasAxis := func(axis string) bool {
		return slices.ContainsFunc(place, func(c *column) bool { return c.heading.axis() == axis })
	}
	if hasAxis("lat") && hasAxis("lon") || slices.ContainsFunc(place, func(c *column) bool { return c.texts > c.numbers }) {
		return place, true
	}
	isLetter := func(c *column) bool { return c.role != coordinate && seriesOf(c.heading.text) == "letter" }
	hasGaps := func(c *column) bool { return c.numbers < c.size }
	if !hasAxis("x") || !hasAxis("y") || m.Labels != "" || slices.ContainsFunc(m.columns, isLetter) || slices.ContainsFunc(place, hasGaps) {
		return nil, false
	}
	signs := []bool{
		!m.rows || len(m.scanner.first.cell(m.names[0])) > 0,
		place[0].size > len(m.columns),
		slices.ContainsFunc(place, func(c *column) bool { return len(c.wholes) < c.numbers }),
	}
	if count(signs, func(sign bool) bool { return sign }) < 2 {
		return nil, false
	}
	return place, false
}

// refuseCell adds to the error of a cell that is no number a remedy for each thing that it may be instead.
func (m *matrix) refuseCell(cause error, r *row, i int) error {
	if !errors.Is(cause, number.ErrNotNumber) {
		return refuse(cause, decimalRemedies(cause)...)
	}
	textColumns := filter(m.columns, func(c *column) bool { return c.numbers == 0 && c.texts > 0 })
	hasNumbers := slices.ContainsFunc(m.columns, func(c *column) bool { return c.numbers > 0 })
	c := m.columnAt(i)
	isTextColumn := slices.Contains(textColumns, c)
	if isTextColumn && len(textColumns) == 1 && !hasNumbers && slices.ContainsFunc(c.examples, list.MatchString) {
		return refuse(fmt.Errorf("%s holds lists, not numbers", c), asChoices)
	}
	var remedies []remedy
	mayBeNames := isTextColumn && hasNumbers && !c.repeats && c.empties == 0
	if mayBeNames && (!m.rows || m.all[0].numbers > 0) {
		remedies = append(remedies, remedy{"its column names the rows", job.Reading{NameColumn: m.formatColumns(c)}})
	}
	if isTextColumn && hasNumbers {
		remedies = append(remedies, m.ignoring("the text is no part of the problem", textColumns...))
	}
	remedies = append(remedies, m.labelRemedies(r.At == m.firstAt, i == m.margin)...)
	if len(textColumns) > 0 && (hasNumbers || len(m.all) == 2) {
		remedies = append(remedies, m.edgeRemedies(m.all)...)
	}
	if !mayBeNames || len(m.scanner.sample) == 1 {
		remedies = append(remedies, m.wordRemedies(r.cell(i), m.columns)...)
	}
	if !hasNumbers && mayBeChoices(textColumns) {
		remedies = append(remedies, asChoices)
	}
	hasCross := slices.ContainsFunc(m.columns, func(c *column) bool { return slices.ContainsFunc(c.examples, number.IsCross) })
	if hasCross && !number.IsCross(string(r.cell(i))) { // the error of an x has this advice already
		cause = m.Use.AdviseOnCross(cause)
	}
	return refuse(cause, remedies...)
}

func mayBeChoices(textColumns []*column) bool {
	return len(textColumns) > 0 && textColumns[0].heading.label == "" && seriesOf(textColumns[0].heading.text) != "weekday"
}

// labelRemedies are for a text that may be a name.
func (m *matrix) labelRemedies(inFirstRow, inFirstColumn bool) []remedy {
	const when = "it is a name"
	switch {
	case m.Labels != "" || !inFirstRow && !inFirstColumn:
		return nil
	case inFirstRow && m.rows, inFirstColumn && m.cols:
		return []remedy{withLabels(when, "both")}
	case inFirstColumn:
		return []remedy{withLabels(when, "rows"), withLabels(when, "both")}
	}
	return []remedy{withLabels(when, "cols"), withLabels(when, "both")}
}

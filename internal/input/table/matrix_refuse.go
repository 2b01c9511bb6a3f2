package table

import (
	"errors"
	"fmt"
	"slices"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/job"
)

const costsAfterAll = "the numbers are costs after all"

var asChoices = way{"the cells name each person's choices, the best first", job.Reading{Layout: "choices"}}

// checkCostColumns refuses numbers that have no look of costs, once the names are known.
func (m *matrix) checkCostColumns() error {
	if m.Layout != "" {
		return nil
	}
	if place, isCertain := m.findCoordinates(); place != nil {
		var ways []way
		if count(m.columns, has(costs)) >= 2 {
			ways = append(ways, m.ignoring("the other columns are the costs", place...))
		}
		if !isCertain {
			ways = append(ways, asMatrix(costsAfterAll))
		}
		return refuse(fmt.Errorf("these are points, with coordinates in %s, and they need others to be paired with; "+
			"give the rows' and the columns' points as two files, as in rematch solve ROWS COLS", describe(place)), ways...)
	}
	hasCost := slices.ContainsFunc(m.columns, func(c *column) bool { return c.heading.isCost() && c.numbers > 0 })
	if ways := m.edgeWays(m.all); hasCost && len(m.all) > 3 && len(ways) > 0 && m.rows && m.NameColumn == "" && m.namesRepeat() {
		return doubt(errors.New("the rows' names repeat, and it is not clear which columns make a pair"), ways...)
	}
	if ends := those(m.all, func(c *column) bool { return c.heading.isDirection() }); len(ends) == 2 && len(m.columns) <= 2 {
		return doubt(fmt.Errorf("%s look like the ends of pairs, but no column holds their costs", describe(ends)),
			way{"the pairs have none", job.Reading{EdgeColumns: m.listed(ends...)}}, asMatrix(costsAfterAll))
	}
	doubted := those(m.columns, m.isDoubtful)
	if len(doubted) == 0 {
		return nil
	}
	return doubt(fmt.Errorf("the numbers in %s may describe the rows rather than be costs", describe(doubted)),
		slices.Concat([]way{m.ignoring("they do", doubted...), asMatrix("they are costs")}, m.edgeWays(m.all))...)
}

func (m *matrix) namesRepeat() bool {
	return !slices.ContainsFunc(m.all, func(c *column) bool { return slices.Contains(m.names, c.at) && !c.repeats })
}

func (m *matrix) isDoubtful(c *column) bool {
	if c == m.all[0] && !m.rows {
		return false // checkUnnamed looks at it
	}
	isLeftOfNames := m.rows && c.numbers > 0 && c.at < m.names[0] && m.columns[len(m.columns)-1].at > m.names[0]
	standsOut := !c.heading.isDetail() || count(m.columns, has(costs)) >= 2
	return c.role == detail && standsOut || isLeftOfNames && m.NameColumn == "" && c.heading.label == ""
}

// findCoordinates returns the columns that place points. Columns called x and y are
// also the stuff of examples, and need two more signs.
func (m *matrix) findCoordinates() (place []*column, isCertain bool) {
	place = those(m.columns, has(coordinate))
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
		!m.rows || len(m.feed.first.cell(m.names[0])) > 0,
		place[0].size > len(m.columns),
		slices.ContainsFunc(place, func(c *column) bool { return len(c.wholes) < c.numbers }),
	}
	if count(signs, func(sign bool) bool { return sign }) < 2 {
		return nil, false
	}
	return place, false
}

// refuseCell adds to the error of a cell that is no number the ways in which it may be something else.
func (m *matrix) refuseCell(cause error, r *row, i int) error {
	if !errors.Is(cause, number.ErrNotNumber) {
		return refuse(cause, decimalWays(cause)...)
	}
	worded := those(m.columns, func(c *column) bool { return c.numbers == 0 && c.texts > 0 })
	hasNumbers := slices.ContainsFunc(m.columns, func(c *column) bool { return c.numbers > 0 })
	c := m.columnAt(i)
	isWorded := slices.Contains(worded, c)
	if isWorded && len(worded) == 1 && !hasNumbers && slices.ContainsFunc(c.examples, list.MatchString) {
		return refuse(fmt.Errorf("%s holds lists, not numbers", c), asChoices)
	}
	var ways []way
	mayBeNames := isWorded && hasNumbers && !c.repeats && c.empties == 0
	if mayBeNames && (!m.rows || m.all[0].numbers > 0) {
		ways = append(ways, way{"its column names the rows", job.Reading{NameColumn: m.listed(c)}})
	}
	if isWorded && hasNumbers {
		ways = append(ways, m.ignoring("the text is no part of the problem", worded...))
	}
	ways = append(ways, m.labelWays(r.At == m.firstAt, i == m.margin)...)
	if len(worded) > 0 && (hasNumbers || len(m.all) == 2) {
		ways = append(ways, m.edgeWays(m.all)...)
	}
	if !mayBeNames || len(m.feed.sample) == 1 {
		ways = append(ways, m.wordWays(r.cell(i), m.columns)...)
	}
	if !hasNumbers && mayBeChoices(worded) {
		ways = append(ways, asChoices)
	}
	return refuse(cause, ways...)
}

func mayBeChoices(worded []*column) bool {
	return len(worded) > 0 && worded[0].heading.label == "" && seriesOf(worded[0].heading.text) != "weekday"
}

// labelWays are for a text that may be a name.
func (m *matrix) labelWays(inFirstRow, inFirstColumn bool) []way {
	const when = "it is a name"
	switch {
	case m.Labels != "" || !inFirstRow && !inFirstColumn:
		return nil
	case inFirstRow && m.rows, inFirstColumn && m.cols:
		return []way{withLabels(when, "both")}
	case inFirstColumn:
		return []way{withLabels(when, "rows"), withLabels(when, "both")}
	}
	return []way{withLabels(when, "cols"), withLabels(when, "both")}
}

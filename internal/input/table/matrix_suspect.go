package table

import (
	"math"
	"slices"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/setting"
)

// Names that are numbers are read as costs, and would give a wrong answer in silence. So once a matrix is read, the
// first line of a side without names is compared with the other lines; a line here is a row or a column. It is
// suspect if it counts up, holds codes far above the rest, is whole among fractions, or is alone in ascending, and
// more so if the matrix would be square without it. Strong signs refuse the table, and weak ones give a notice.

// outerLine is the first row or column of a matrix, when it was read as numbers.
type outerLine struct {
	first, second ids // the starts of the first two lines
	rest          ids // some of the numbers outside the first line
	lines, length int
}

func newOuterLine(lines, length int, at func(line, k int) number.Value) outerLine {
	const enough = 10_000
	o := outerLine{lines: lines, length: length}
	length = min(length, enough)
	for k := range length {
		o.first = append(o.first, at(0, k).Float())
		o.second = append(o.second, at(1, k).Float())
	}
	for line := 1; line < lines && len(o.rest) < enough; line++ {
		for k := range length {
			if v := at(line, k); v.Kind != number.Absent {
				o.rest = append(o.rest, v.Float())
			}
		}
	}
	return o
}

// counts reports whether the line counts up as numbered names do, and the next one does not.
func (o outerLine) counts() bool {
	if o.first.areCodes() {
		return o.first.countUp() && !o.second.areCodes()
	}
	return o.first.countUp() && !o.second.countUp() && (o.first[0] == 0 || o.first[0] == 1)
}

// countsConspicuously adds that chance or a ranking would hardly explain it.
func (o outerLine) countsConspicuously() bool {
	if !o.counts() || len(o.first) < 3 && !o.first.areCodes() {
		return false
	}
	alike := 0
	for _, x := range o.rest {
		if x == math.Trunc(x) && o.first[0] <= x && x <= o.first[len(o.first)-1] {
			alike++
		}
	}
	return 4*alike <= len(o.rest) || len(o.first) >= tooLongForChance && alike < len(o.rest)
}

// dwarfsRest reports whether the line holds distinct codes far above all other numbers.
func (o outerLine) dwarfsRest() bool {
	return len(o.first) >= 2 && len(o.rest) > 0 && o.first.areCodes() && o.first.areDistinct() && slices.Min(o.first) > 2*slices.Max(o.rest)
}

func (o outerLine) couldBeIDs() bool {
	return !slices.ContainsFunc(o.first, isNoIndex) && o.first.areDistinct()
}

// standsApart reports whether the line is of another kind than the rest in any way that names are.
func (o outerLine) standsApart() bool {
	if !o.couldBeIDs() {
		return false
	}
	fractions := len(slices.DeleteFunc(slices.Clone(o.rest), func(x float64) bool { return x == math.Trunc(x) }))
	ascends := slices.IsSorted(o.first) && !slices.IsSorted(o.second) && !o.first.countUp()
	return o.countsConspicuously() || o.dwarfsRest() ||
		len(o.first) >= 3 && 4*fractions > 3*len(o.rest) && o.leavesSquare() ||
		ascends && (len(o.first) >= tooLongForChance || len(o.first) >= 5 && o.leavesSquare())
}

// leavesSquare reports whether the matrix would be square without the line.
func (o outerLine) leavesSquare() bool { return o.lines-1 == o.length }

// checkUnnamed looks for names among the numbers of a side that seems to have none.
func (m *matrix) checkUnnamed() error {
	g := m.grid
	if m.rows && m.cols || m.isNameless || g.Rows < 2 || g.Cols < 2 {
		return nil
	}
	top := newOuterLine(g.Rows, g.Cols, g.At)
	left := newOuterLine(g.Cols, g.Rows, func(col, row int) number.Value { return g.At(row, col) })
	switch {
	case m.rows:
		return m.checkFirstRow(top)
	case m.cols:
		return m.checkFirstColumn(left)
	}
	return m.checkBare(top, left)
}

func (m *matrix) checkFirstRow(top outerLine) error {
	if top.standsApart() {
		return ambiguousLabels(m.firstAt.String(), "both", "rows")
	}
	if top.counts() && (len(top.first) >= 3 || top.leavesSquare()) {
		m.file.Noticef("%s is read as data", m.firstAt).If("it numbers the columns", setting.Labels.Is("both"))
	}
	return nil
}

// checkFirstColumn also has the headings to go by: in "Mon, Tue, Wed" the
// first is like the rest, and in "Crew, Mon, Tue" it is not.
func (m *matrix) checkFirstColumn(left outerLine) error {
	headings := m.grid.ColNames
	if areSeries(headings...) || !left.couldBeIDs() {
		return nil
	}
	if areSeries(headings[1:]...) || left.standsApart() || left.counts() && left.leavesSquare() {
		return ambiguousLabels("the first column", "both", "cols")
	}
	if left.leavesSquare() || left.counts() && len(left.first) >= 3 {
		m.file.Noticef("the first column is read as data").If("it names the rows", setting.Labels.Is("both"))
	}
	return nil
}

// checkBare is the check for a table of nothing but numbers, which is nearly
// always what it seems. The shape must point to names too.
func (m *matrix) checkBare(top, left outerLine) error {
	square := m.grid.Rows == m.grid.Cols
	// Names on one side would not share their first number with a count down the other.
	isFormula := top.first.countUp() && left.first.countUp()
	isNames := func(o outerLine) bool {
		return o.countsConspicuously() && !square && !isFormula && (o.leavesSquare() || o.first[0] != 1 && o.lines > 2) ||
			o.dwarfsRest() && o.leavesSquare() && len(o.first) >= 3
	}
	switch {
	case isNames(top):
		return ambiguousLabels(m.firstAt.String(), "cols", "none")
	case isNames(left):
		return ambiguousLabels("the first column", "rows", "none")
	case top.first[1:].countUp() && top.first[1:].areCodes() && left.first[1:].countUp() && !top.second[1:].countUp():
		return ambiguousLabels(m.firstAt.String()+", with the first column,", "both", "none")
	case top.counts() && top.first[0] == 0 && !isFormula && (top.leavesSquare() || top.countsConspicuously() && !left.counts()):
		m.file.Noticef("%s is read as data", m.firstAt).If("it numbers the columns", setting.Labels.Is("cols"))
	}
	return nil
}

package solution

import (
	"cmp"
	"strings"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// mostSheets bounds the columns that get a list of their own. A workbook with more is of no use to anybody.
const mostSheets = 250

// Lists returns the tables for people: everybody with their partners, those who must be told of a change, those who have none, and a list for each
// column that takes several.
func (a *Answer) Lists() []output.Table {
	if a.Document.Flags.Best > 0 {
		return a.rankingTables()
	}
	l := newLister(a)
	tables := []output.Table{l.everybody()}
	if a.Document.Changes != nil {
		tables = append(tables, l.toTell())
	}
	if left := l.leftOut(); len(left.Rows) > 0 {
		tables = append(tables, left)
	}
	tables = append(tables, l.loads())
	return append(tables, l.byColumn()...)
}

// lister has the pairs of each row and of each column, and the words for them.
type lister struct {
	*Answer
	pairsOf [2][][]job.Pair
	titles  [2]string
}

func newLister(a *Answer) *lister {
	l := &lister{Answer: a}
	for side := range l.pairsOf {
		l.pairsOf[side], l.titles[side] = make([][]job.Pair, len(a.members(side))), a.Problem.Title(side)
	}
	for _, pair := range a.Document.Pairs {
		l.pairsOf[0][pair.RowIndex] = append(l.pairsOf[0][pair.RowIndex], pair)
		l.pairsOf[1][pair.ColIndex] = append(l.pairsOf[1][pair.ColIndex], pair)
	}
	return l
}

// header begins with some titles, and ends with the headings of the rows' details.
func (l *lister) header(titles ...string) []string {
	for _, detail := range l.Problem.Rows.Details {
		titles = append(titles, detail.Heading)
	}
	return titles
}

// line begins with a row's name and some cells, and ends with its details.
func (l *lister) line(row int, cells ...output.Cell) []output.Cell {
	line := append([]output.Cell{output.Text(l.Problem.Rows.Names[row])}, cells...)
	for _, detail := range l.Problem.Rows.Details {
		line = append(line, output.Text(detail.Values[row]))
	}
	return line
}

func (l *lister) worthTitle() string {
	switch {
	case l.Problem.Choices != nil:
		return "Choice"
	case l.Problem.Points() != nil:
		return "Distance"
	case l.Document.Flags.Maximize:
		return cmp.Or(l.Problem.CostHeading, "Value")
	}
	return cmp.Or(l.Problem.CostHeading, "Cost")
}

func (l *lister) worth(pair job.Pair) output.Cell {
	if l.Problem.Choices != nil {
		return output.Text(job.Ordinal(pair.Rank))
	}
	return output.Number(pair.Cost)
}

// everybody has a line for each pair, and one with no partner for each row that has none. It also says
// who must be told of a change, since CSV holds no other list.
func (l *lister) everybody() output.Table {
	titles := []string{l.titles[0], l.titles[1], l.worthTitle()}
	if l.Document.Changes != nil {
		titles = append(titles, "To tell")
	}
	table, told := output.Table{Name: "Everybody", Header: l.header(titles...)}, map[int][]string{}
	for _, news := range l.ToTell() {
		text := news.What
		if news.From != nil {
			text += " (was " + *news.From + ")"
		}
		told[news.RowIndex] = append(told[news.RowIndex], text)
	}
	add := func(row int, partner, worth output.Cell) {
		cells := []output.Cell{partner, worth, output.Text(strings.Join(told[row], "; "))}
		table.Rows = append(table.Rows, l.line(row, cells[:len(titles)-1]...))
	}
	for row, pairs := range l.pairsOf[0] {
		if pairs == nil {
			add(row, output.Cell{}, output.Cell{})
		}
		for _, pair := range pairs {
			add(row, output.Text(pair.Col), l.worth(pair))
		}
	}
	return table
}

func (l *lister) toTell() output.Table {
	table := output.Table{Name: "To tell", Header: l.header(l.titles[0], "Was", "Now", "Why")}
	for _, news := range l.ToTell() {
		table.Rows = append(table.Rows, l.line(news.RowIndex, news.cells()...))
	}
	return table
}

func (l *lister) leftOut() output.Table {
	table := output.Table{Name: "Without a place", Header: l.header(l.titles[0])}
	for row, pairs := range l.pairsOf[0] {
		if pairs == nil {
			table.Rows = append(table.Rows, l.line(row))
		}
	}
	return table
}

func (l *lister) loads() output.Table {
	table := output.Table{Name: "Places", Header: []string{l.titles[1], "Taken", "Places"}}
	for col, name := range l.Problem.Cols.Names {
		table.Rows = append(table.Rows, []output.Cell{output.Text(name), whole(len(l.pairsOf[1][col])), whole(l.Document.Flags.ColCapacity.Of(col))})
	}
	return table
}

func (l *lister) byColumn() (tables []output.Table) {
	if l.Document.Flags.ColCapacity == nil || len(l.Problem.Cols.Names) > mostSheets {
		return nil
	}
	for col, name := range l.Problem.Cols.Names {
		table := output.Table{Name: name, Header: l.header(l.titles[0], l.worthTitle())}
		for _, pair := range l.pairsOf[1][col] {
			table.Rows = append(table.Rows, l.line(pair.RowIndex, l.worth(pair)))
		}
		tables = append(tables, table)
	}
	return tables
}

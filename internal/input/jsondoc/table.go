package jsondoc

import (
	"cmp"
	"fmt"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/message"
)

// Table reads the document as an array of arrays, an object of objects or of
// arrays, or an array of edges, which the layout "edges" can insist on.
func (d *Document) Table(use number.Use, layout string) (*grid.Grid, error) {
	return d.cursorAt(0).table(use, layout)
}

type tableReader struct {
	*cursor
	use        number.Use
	grid       *grid.Grid
	rows, cols grid.Side
	firstRowAt source.Place
}

func (c *cursor) table(use number.Use, layout string) (*grid.Grid, error) {
	const want = "an array of arrays or an object of objects"
	t := &tableReader{cursor: c, use: use, grid: &grid.Grid{}}
	listsEdges := c.kind() != '{' && (layout == "edges" || layout == "" && c.startsWithEdge())
	cells, err := c.mostCells(listsEdges)
	if err != nil {
		return nil, err
	}
	switch opening := c.peek(3); {
	case opening == `{"[`:
		t.grid.Cells.Reserve(cells)
		err = c.members(want, t.namedArray)
		t.grid.RowNames = t.rows.Names
	case c.kind() == '{':
		err = t.finishSparse(c.members(want, t.namedObject))
		if size := t.grid.Rows * t.grid.Cols; err == nil && size <= 2*len(t.grid.Pairs) && layout != "edges" && c.file.Limits.CheckCells(size) == nil {
			err = t.grid.Densify(c.file.Limits)
		}
	case listsEdges:
		err = t.finishSparse(c.elements(want, t.edge))
	default:
		t.grid.Cells.Reserve(cells)
		err = c.elements(want, t.array)
	}
	return t.grid, err
}

// mostCells bounds the cells or edges of the table that comes next, and refuses one that is
// past the limit before it takes memory. Where the commas are too many to tell, it counts.
func (c *cursor) mostCells(listsEdges bool) (int, error) {
	cells, depth := c.commas+1, 2
	if listsEdges {
		depth = 1
	}
	if c.file.Limits.CheckCells(cells) != nil {
		cells = countValues(c.text[c.offset():], depth)
	}
	return cells, c.file.Limits.CheckCells(cells)
}

// countValues counts the elements and members at one depth within the first value of well-formed text.
func countValues(text []byte, depth int) (count int) {
	for i, open, expectsValue := 0, 0, false; i < len(text) && (i == 0 || open > 0); i++ {
		b := text[i]
		if b <= ' ' {
			continue
		}
		if expectsValue && open == depth && b != ']' && b != '}' {
			count++
		}
		expectsValue = b == ',' || b == '[' || b == '{'
		switch b {
		case '[', '{':
			open++
		case ']', '}':
			open--
		case '"':
			i = stringEnd(text, i)
		}
	}
	return count
}

// startsWithEdge looks for two names at the start of the first array.
func (c *cursor) startsWithEdge() bool {
	if c.peek(4) != `[[""` {
		return false
	}
	ahead := c.cursorAt(c.offset())
	_, _ = ahead.decoder.ReadToken() // both brackets have been seen
	_, _ = ahead.decoder.ReadToken()
	name, err := ahead.name()
	return err == nil && number.Classify(name) == number.Text
}

func (t *tableReader) array() error {
	g, at := t.grid, t.place()
	before := g.Cells.Len()
	err := t.elements("an array of numbers", func() error {
		v, err := t.cell(t.use)
		if err != nil {
			return message.About(fmt.Sprintf("row %d, column %d", g.Rows+1, g.Cells.Len()-before+1), err)
		}
		g.Cells.Add(v)
		return nil
	})
	if err != nil {
		return err
	}
	cells := g.Cells.Len() - before
	g.Rows++
	if g.Rows == 1 {
		g.Cols, t.firstRowAt = cells, at
	}
	if cells != g.Cols {
		return fmt.Errorf("row %d (%s) has a length of %d, but row 1 (%s) has %d", g.Rows, at, cells, t.firstRowAt, g.Cols)
	}
	return t.file.Limits.CheckTable(g.Rows, g.Cols)
}

func (t *tableReader) namedArray(name []byte, at source.Place) error {
	if err := t.rows.Add(name, at); err != nil {
		return err
	}
	return t.array()
}

func (t *tableReader) namedObject(name []byte, at source.Place) error {
	if err := cmp.Or(t.rows.Add(name, at), t.file.Limits.CheckSides(len(t.rows.Names), len(t.cols.Names))); err != nil {
		return err
	}
	return t.members("an object of numbers by name", func(colName []byte, at source.Place) error {
		return t.pair(len(t.rows.Names)-1, colName, at)
	})
}

// pair consumes the number of a pair.
func (t *tableReader) pair(row int, colName []byte, at source.Place) error {
	col, err := t.cols.Intern(colName, at)
	if err != nil {
		return err
	}
	v, err := t.cell(t.use)
	if err != nil {
		return message.About(source.Quote(t.rows.Names[row])+", "+source.Quote(colName), err)
	}
	t.grid.AddPair(row, col, v, at)
	return nil
}

func (t *tableReader) edge() error {
	const want = "an edge: [row, column, cost]"
	at, count := t.place(), 0
	var row int
	var colName []byte
	err := t.elements(want, func() (err error) {
		count++
		switch count {
		case 1:
			var rowName []byte
			rowName, err = t.name()
			if err == nil {
				row, err = t.rows.Intern(rowName, at)
			}
		case 2:
			colName, err = t.name()
		case 3:
			err = t.pair(row, colName, at)
		default:
			err = at.Errorf("expected %s", want)
		}
		return err
	})
	if err == nil && count < 3 {
		return at.Errorf("expected %s", want)
	}
	return err
}

func (t *tableReader) finishSparse(err error) error {
	if err != nil {
		return err
	}
	return t.grid.FinishPairs(&t.rows, &t.cols, t.file)
}

// List reads the document as an object of numbers by name.
func (d *Document) List(use number.Use) ([]grid.Entry, error) { return d.cursorAt(0).list(use) }

func (c *cursor) list(use number.Use) (entries []grid.Entry, err error) {
	err = c.members("an object of numbers by name", func(name []byte, at source.Place) error {
		v, err := c.cell(use)
		entries = append(entries, grid.Entry{Name: string(name), Value: v, At: at})
		return cmp.Or(err, c.file.Limits.CheckSides(len(entries), 0))
	})
	return entries, err
}

package report

const (
	mostGridCells = 2500 // a larger matrix is only drawn
	mostBandCols  = 10   // what fits across a printed page
	mostPlainRows = 30   // a longer table is no longer taken in at a glance
)

// mark is what sets a cell apart. Its value is a class of the style sheet.
type mark string

const (
	markChosen    mark = "chosen"
	markForbidden mark = "forbidden"
	markOwn       mark = "own"
	markEnvied    mark = "envied"
)

type cell struct {
	Text  string
	Shade int
	Mark  mark
}

// band is a table of all rows and some of the columns.
type band struct {
	Cols []string
	Rows []bandRow
}

type bandRow struct {
	Name  string
	Cells []cell
}

// wantsGrid reports whether a matrix is small enough to show its numbers.
func wantsGrid(rows, cols int) bool { return rows*cols <= mostGridCells }

// wantsPicture reports whether a matrix is too large to be seen whole as a table.
func wantsPicture(rows, cols int) bool { return rows > mostPlainRows || cols > mostBandCols }

// newGrid cuts a matrix into bands of about equal width.
func newGrid(rows, cols []string, cellAt func(i, j int) cell) []band {
	bands := make([]band, (len(cols)+mostBandCols-1)/mostBandCols)
	for k := range bands {
		first, end := k*len(cols)/len(bands), (k+1)*len(cols)/len(bands)
		bands[k].Cols = cols[first:end]
		for i, name := range rows {
			row := bandRow{Name: name}
			for j := first; j < end; j++ {
				row.Cells = append(row.Cells, cellAt(i, j))
			}
			bands[k].Rows = append(bands[k].Rows, row)
		}
	}
	return bands
}

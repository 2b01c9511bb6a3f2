package xlsx

import (
	"bytes"
	"fmt"

	"github.com/xuri/excelize/v2"

	"example.com/rematch/internal/input/source"
)

// checkSpread refuses a workbook whose rows reach over too many cells.
// excelize fills in each row up to its last cell, so a few bytes that name
// column XFD would otherwise take megabytes a row.
func checkSpread(book *excelize.File, limits source.Limits) error {
	cells := 0
	for _, part := range book.Pkg.Range {
		if content, ok := part.([]byte); ok {
			cells = max(cells, spread(content))
		}
	}
	return checkSpan(cells, limits)
}

// checkSpan holds a sheet to a share of the limit, as its cells take more memory than numbers do.
func checkSpan(cells int, limits source.Limits) error {
	const weight, alwaysAllowed = 16, 100_000
	if most := max(limits.Cells/weight, alwaysAllowed); int64(cells) > most {
		return fmt.Errorf("a sheet spans %d cells, more than the limit of %d for a workbook; raise it with --max-cells", cells, most)
	}
	return nil
}

// spread adds up, row by row, the last column that an r attribute such as "B7" names.
func spread(xml []byte) (cells int) {
	const longestReference = len("XFD1048576")
	lastCol, lastRow := 0, 0
	for {
		var found bool
		if _, xml, found = bytes.Cut(xml, []byte(" r=")); !found || len(xml) == 0 {
			return cells
		}
		reference, _, _ := bytes.Cut(xml[1:min(len(xml), longestReference+2)], xml[:1])
		col, row, err := excelize.CellNameToCoordinates(string(reference))
		if err != nil {
			continue
		}
		if row != lastRow || col <= lastCol {
			lastCol = 0
		}
		cells, lastCol, lastRow = cells+col-lastCol, col, row
	}
}

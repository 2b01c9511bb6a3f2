package xlsx

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/xuri/excelize/v2"

	"example.com/rematch/internal/input/source"
)

// scanSheet visits the cells that are not empty, in the order of the file, and returns the merged areas.
func (b *workbook) scanSheet(t tab, visit func(cell) error) (merged []area, err error) {
	err = b.walk(t.part, func(p *part, e element) error {
		switch e.Name.Local {
		case "sheetData":
			return b.scanRows(p, visit)
		case "mergeCells":
			return p.each("mergeCell", func(e element) error {
				a, err := parseArea(e.attr("ref"))
				merged = append(merged, a)
				return cmp.Or(err, checkSpan(len(merged), b.file.Limits))
			})
		}
		return nil
	})
	return merged, err
}

// scanRows takes a row or cell that does not give its place as following the last.
func (b *workbook) scanRows(p *part, visit func(cell) error) error {
	at := source.Place{Sheet: true}
	return p.each("row", func(row element) (err error) {
		at.Line++
		at.Col = 0
		if line := row.attr("r"); line != "" {
			at.Line, err = strconv.Atoi(line)
			if err != nil || at.Line < 1 {
				return badAddress(line)
			}
		}
		return p.each("c", func(e element) (err error) {
			at.Col++
			if address := e.attr("r"); address != "" {
				at, err = parseAddress(address)
				if err != nil {
					return err
				}
			}
			stored, err := readStoredCell(p, e)
			if err != nil {
				return at.Errorf("%w", err)
			}
			c, err := b.interpret(stored)
			if err != nil {
				return at.Errorf("%w", err)
			}
			if len(c.text) == 0 {
				return nil
			}
			c.at = at
			return visit(c)
		})
	})
}

func parseAddress(address string) (source.Place, error) {
	col, line, err := excelize.CellNameToCoordinates(address)
	if err != nil || col < 1 {
		return source.Place{}, badAddress(address)
	}
	return source.Place{Line: line, Sheet: true}.Cell(col - 1), nil
}

func badAddress(address string) error {
	return fmt.Errorf("the workbook is damaged: %s is no place on a sheet", source.Quote(address))
}

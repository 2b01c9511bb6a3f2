package table

import (
	"bytes"
	"errors"
	"fmt"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/output"
)

// observe shows the style the sample's numbers, so that a later cell can settle an earlier one.
func (r *reader) observe(places ...int) {
	for _, sample := range r.scanner.sample {
		for _, i := range places {
			if i < len(sample.Cells) && sample.kind(i) == Written {
				r.style.Observe(sample.Cells[i], sample.At.Cell(i))
			}
		}
	}
}

var (
	errUncomputed = errors.New("the formula has no saved result; open the workbook in a spreadsheet program, recalculate it and save it again")
	errMerged     = errors.New("the cell is merged with another; unmerge them and fill in each")
)

// value reads a cell that must hold a number or a mark.
func (r *reader) value(record *Record, i int) (v number.Value, err error) {
	switch record.kind(i) {
	case Written:
		v, err = r.style.Parse(record.cell(i), record.At.Cell(i))
	case Stored:
		v, err = r.Use.Plain(record.cell(i))
	case Uncomputed:
		err = errUncomputed
	case Merged:
		err = errMerged
	}
	if err != nil {
		return v, record.At.Cell(i).Errorf("%w", err)
	}
	return v, nil
}

// nameIn joins the cells that name a row.
func nameIn(record *Record, places []int) ([]byte, error) {
	var joined []byte
	for _, at := range places {
		switch part := record.cell(at); {
		case record.kind(at) == Uncomputed:
			return nil, record.At.Cell(at).Errorf("%w", errUncomputed)
		case len(joined) == 0:
			joined = part
		case len(part) > 0:
			joined = bytes.Join([][]byte{joined, part}, []byte(" "))
		}
	}
	return joined, nil
}

func (r *reader) checkMargin(record *Record) error {
	if r.margin > 0 && record.firstFilled() < r.margin {
		return record.At.Cell(record.firstFilled()).Errorf("%s stands left of the table", source.Quote(record.Cells[record.firstFilled()]))
	}
	return nil
}

func ragged(at source.Place, cells int, other source.Place, otherCells int) error {
	return fmt.Errorf("%s has %s, but %s has %d", at, output.Count(cells, "cell"), other, otherCells)
}

// checkPercentages refuses a table in which only some numbers are percentages:
// beside 30 or 0.3, there is no telling what 50% is.
func (r *reader) checkPercentages() error {
	example := r.style.Percent
	if !example.Found() {
		return nil
	}
	plain := -r.style.Percents
	for i := range r.grid.Cells.Len() {
		if v := r.grid.Cells.At(i); v.IsNumber() && v.Float() != 0 {
			plain++
		}
	}
	if plain > 0 {
		return fmt.Errorf("%s is a percentage, but not every number is; write them all with the %% sign or all without", example)
	}
	r.grid.InPercent = true
	if r.Use.Forbids() { // what they mean as values depends on the kind of division
		r.file.Noticef("percentages are read without their sign, so 50%% is 50")
	}
	return nil
}

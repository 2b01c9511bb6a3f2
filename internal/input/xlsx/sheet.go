package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/xuri/excelize/v2"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
)

// Sheet is a table.Source. All its records that are not blank have one length.
type Sheet struct {
	name    string
	records []table.Record
	width   int
	filled  int // records that are not blank
}

// Name returns the sheet's name.
func (s *Sheet) Name() string { return s.name }

// Count returns the number of rows that are not blank.
func (s *Sheet) Count(int) int { return s.filled }

// Next returns the next record, or io.EOF.
func (s *Sheet) Next(table.Shortcut) (table.Record, error) {
	if len(s.records) == 0 {
		return table.Record{}, io.EOF
	}
	record := s.records[0]
	s.records[0], s.records = table.Record{}, s.records[1:]
	if len(record.Cells) > 0 {
		record.Cells = append(record.Cells, make([][]byte, s.width-len(record.Cells))...)
	}
	return record, nil
}

func readSheet(book *excelize.File, name string, file *source.File) (*Sheet, error) {
	// This parses the whole sheet, and so finds the damage that the row iterator passes over.
	merged, err := book.GetMergeCells(name)
	if err != nil {
		return nil, damaged(err)
	}
	for _, area := range merged {
		if isNumber(area.GetCellValue()) && area.GetStartAxis() != area.GetEndAxis() {
			return nil, fmt.Errorf("the cells %s are merged around the number %s; unmerge them and fill in each",
				source.Quote(area.GetStartAxis()+":"+area.GetEndAxis()), source.Quote(area.GetCellValue()))
		}
	}
	cells, err := newCellReader(book, name)
	if err != nil {
		return nil, damaged(err)
	}
	s := &Sheet{name: name}
	var rowErr error
	err = eachRow(book, name, func(line int, values []string) bool {
		if last := len(s.records) - 1; len(values) == 0 && last >= 0 && len(s.records[last].Cells) == 0 {
			return true // one blank record stands for a run of them
		}
		record, err := cells.record(line, values)
		if len(values) > 0 {
			s.filled, s.width = s.filled+1, max(s.width, len(values))
		}
		s.records = append(s.records, record)
		rowErr = cmp.Or(err, file.Err(), checkSpan(s.filled*s.width, file.Limits))
		return rowErr == nil
	})
	if err != nil {
		return nil, damaged(err)
	}
	if s.filled == 0 && rowErr == nil {
		return nil, fmt.Errorf("the sheet %s is empty; choose another with --sheet", source.Quote(name))
	}
	return s, rowErr
}

// eachRow visits the stored values of each row, from row 1, until told to stop.
func eachRow(book *excelize.File, sheet string, visit func(line int, values []string) bool) (err error) {
	rows, err := book.Rows(sheet)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	for line := 1; rows.Next(); line++ {
		values, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil || !visit(line, values) {
			return err
		}
	}
	return nil
}

func isNumber(text string) bool { return number.Classify([]byte(text)) == number.Numeric }

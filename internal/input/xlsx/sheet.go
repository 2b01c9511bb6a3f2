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

// storedRow is the values of a row that is not blank.
type storedRow struct {
	line   int
	values []string
}

func readSheet(book *excelize.File, name string, file *source.File) (*Sheet, error) {
	s := &Sheet{name: name}
	rows, err := s.collect(book, file)
	if err != nil {
		return nil, err
	}
	if err := checkMerged(book, name); err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("the sheet %s is empty; choose another with --sheet", source.Quote(name))
	}
	cells, err := newCellReader(book, name)
	if err != nil {
		return nil, damaged(err)
	}
	for i, row := range rows {
		if i > 0 && row.line > rows[i-1].line+1 {
			s.records = append(s.records, table.Record{}) // stands for a run of blank rows
		}
		record, err := cells.record(row.line, row.values)
		if err := cmp.Or(err, file.Err()); err != nil {
			return nil, err
		}
		s.records = append(s.records, record)
	}
	return s, nil
}

// collect streams the sheet's values, and measures it before it is parsed whole.
func (s *Sheet) collect(book *excelize.File, file *source.File) (rows []storedRow, err error) {
	if readErr := eachRow(book, s.name, func(line int, values []string) bool {
		if len(values) > 0 {
			rows = append(rows, storedRow{line, values})
			s.filled, s.width = len(rows), max(s.width, len(values))
		}
		err = cmp.Or(file.Err(), checkSpan(s.filled*s.width, file.Limits))
		return err == nil
	}); readErr != nil {
		return nil, damaged(readErr)
	}
	return rows, err
}

// checkMerged refuses a number that spans cells, as all but one would be read as
// forbidden. It parses the whole sheet, and so finds damage that streaming passes over.
func checkMerged(book *excelize.File, sheet string) error {
	merged, err := book.GetMergeCells(sheet)
	if err != nil {
		return damaged(err)
	}
	for _, area := range merged {
		if isNumber(area.GetCellValue()) && area.GetStartAxis() != area.GetEndAxis() {
			return fmt.Errorf("the cells %s are merged around the number %s; unmerge them and fill in each",
				source.Quote(area.GetStartAxis()+":"+area.GetEndAxis()), source.Quote(area.GetCellValue()))
		}
	}
	return nil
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

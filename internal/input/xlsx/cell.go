package xlsx

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/names"
)

// cellReader tells apart the things that a workbook stores alike: a date and
// TRUE are numbers to it, and a formula that was never computed is empty.
type cellReader struct {
	book       *excelize.File
	sheet      string
	from1904   bool
	dateStyles map[int]bool
}

func newCellReader(book *excelize.File, sheet string) (*cellReader, error) {
	properties, err := book.GetWorkbookProps()
	from1904 := properties.Date1904 != nil && *properties.Date1904
	return &cellReader{book: book, sheet: sheet, from1904: from1904, dateStyles: map[int]bool{}}, err
}

func (r *cellReader) record(line int, values []string) (table.Record, error) {
	record := table.Record{At: source.Place{Line: line, Sheet: true}}
	for i, value := range values {
		text, kind, err := r.cell(i+1, line, value)
		if err != nil {
			return record, damaged(err)
		}
		record.Cells, record.Kinds = append(record.Cells, []byte(text)), append(record.Kinds, kind)
	}
	return record, nil
}

func (r *cellReader) cell(col, row int, value string) (string, table.Kind, error) {
	stored, notNumber := strconv.ParseFloat(value, 64)
	if notNumber != nil && value != "" {
		return names.Trim(value), table.Written, nil
	}
	address, err := excelize.CoordinatesToCellName(col, row)
	if err != nil {
		return "", 0, err
	}
	cellType, err := r.book.GetCellType(r.sheet, address)
	switch {
	case err != nil:
		return "", 0, err
	case cellType == excelize.CellTypeBool:
		return strings.ToUpper(strconv.FormatBool(stored != 0)), table.Written, nil
	case cellType == excelize.CellTypeSharedString && value == "":
		_, err := r.book.GetCellValue(r.sheet, address) // the row iterator gives a lost text as empty
		return "", table.Written, err
	case cellType != excelize.CellTypeUnset && cellType != excelize.CellTypeNumber:
		return value, table.Written, nil
	case value == "":
		formula, err := r.book.GetCellFormula(r.sheet, address)
		if formula != "" {
			return "=" + formula, table.Uncomputed, err
		}
		return "", table.Written, err
	}
	style, err := r.book.GetCellStyle(r.sheet, address)
	if err == nil && r.isDateStyle(style) {
		return r.date(stored), table.Written, nil
	}
	return value, table.Stored, err
}

var (
	literalsInFormat = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)`)
	// builtInDates are the ranges of format numbers that ECMA-376 gives to dates and times.
	builtInDates = [][2]int{{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}}
)

func (r *cellReader) isDateStyle(id int) bool {
	isDate, known := r.dateStyles[id]
	if known {
		return isDate
	}
	// A workbook may have no styles at all, and then has no dates.
	if style, err := r.book.GetStyle(id); err == nil && style.CustomNumFmt != nil {
		isDate = strings.ContainsAny(literalsInFormat.ReplaceAllString(*style.CustomNumFmt, ""), "ymdhsYMDHS")
	} else if err == nil {
		for _, formats := range builtInDates {
			isDate = isDate || formats[0] <= style.NumFmt && style.NumFmt <= formats[1]
		}
	}
	r.dateStyles[id] = isDate
	return isDate
}

// date writes a date or time in ISO form, which serves as a name and is refused as a number.
func (r *cellReader) date(serial float64) string {
	moment, err := excelize.ExcelDateToTime(serial, r.from1904)
	if err != nil {
		return "a negative time"
	}
	moment = moment.Round(time.Second)
	day, clock := moment.Format(time.DateOnly), strings.TrimSuffix(moment.Format(time.TimeOnly), ":00")
	switch {
	case serial < 1:
		return clock
	case clock == "00:00":
		return day
	}
	return day + " " + clock
}

package output

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

func writeXLSX(w io.Writer, tables []Table) (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	const twoDecimals = 2 // the built-in format 0.00
	money, err := book.NewStyle(&excelize.Style{NumFmt: twoDecimals})
	if err != nil {
		return err
	}
	taken := map[string]bool{"history": true} // which Excel keeps for itself
	for i, table := range tables {
		table.Name = sheetName(table.Name, taken)
		if i == 0 {
			err = book.SetSheetName(book.GetSheetName(0), table.Name)
		} else {
			_, err = book.NewSheet(table.Name)
		}
		if err == nil {
			err = table.fillSheet(book, bold, money)
		}
		if err != nil {
			return fmt.Errorf("sheet %s: %w", table.Name, err)
		}
	}
	return book.Write(w)
}

// sheetName makes of any text a name that a spreadsheet allows, and that is not yet taken in any case.
func sheetName(text string, taken map[string]bool) string {
	const roomForNumber = len(" (9999)")
	allowed := strings.Map(func(r rune) rune {
		if strings.ContainsRune(`:\/?*[]`, r) || isControl(r) {
			return ' '
		}
		return r
	}, text)
	shortened := func(most int) string {
		runes := []rune(allowed)[:min(utf8.RuneCountInString(allowed), most)]
		for len(utf16.Encode(runes)) > most {
			runes = runes[:len(runes)-1]
		}
		return cmp.Or(strings.Trim(string(runes), "' "), "Sheet")
	}
	name := shortened(excelize.MaxSheetNameLength)
	for n := 2; taken[strings.ToLower(name)]; n++ {
		name = fmt.Sprintf("%s (%d)", shortened(excelize.MaxSheetNameLength-roomForNumber), n)
	}
	taken[strings.ToLower(name)] = true
	return name
}

func (t Table) fillSheet(book *excelize.File, headerStyle, moneyStyle int) error {
	if len(t.Rows) >= excelize.TotalRows {
		return fmt.Errorf("%s do not fit in a worksheet; write CSV or JSON", Count(len(t.Rows), "row"))
	}
	sheet, err := book.NewStreamWriter(t.Name)
	if err != nil {
		return err
	}
	for j, column := range t.measure() {
		if err := sheet.SetColWidth(j+1, j+1, float64(max(column.width, 8)+2)); err != nil {
			return err
		}
	}
	if err := setRow(sheet, 1, t.headerCells(), headerStyle, moneyStyle); err != nil {
		return err
	}
	for i, row := range t.Rows {
		if err := setRow(sheet, i+2, row, 0, moneyStyle); err != nil {
			return err
		}
	}
	return sheet.Flush()
}

func setRow(sheet *excelize.StreamWriter, number int, row []Cell, style, moneyStyle int) error {
	values := make([]any, len(row))
	for j, cell := range row {
		if !fitsCell(cell.value) {
			return fmt.Errorf("row %d has more text than a cell holds; write CSV or JSON", number)
		}
		if cell.isMoney {
			values[j] = cell.sheetCell(moneyStyle)
		} else if cell.value != "" {
			values[j] = cell.sheetCell(style)
		}
	}
	return sheet.SetRow("A"+strconv.Itoa(number), values)
}

// fitsCell counts as a spreadsheet does, in UTF-16 units, of which an emoji has two.
func fitsCell(text string) bool {
	units := 0
	for _, r := range escapeControls(text, "\t\n") {
		units += utf16.RuneLen(r)
	}
	return units <= excelize.TotalCellChars
}

// sheetCell stores a whole number as text if a spreadsheet would round it.
func (c Cell) sheetCell(style int) excelize.Cell {
	digits := strings.TrimPrefix(c.value, "-")
	tooLong := len(digits) > spreadsheetDigits && !strings.ContainsAny(digits, ".eE")
	if c.isNumber && !tooLong {
		if f, err := strconv.ParseFloat(c.value, 64); err == nil {
			return excelize.Cell{StyleID: style, Value: f}
		}
	}
	return excelize.Cell{StyleID: style, Value: escapeControls(c.value, "\t\n")}
}

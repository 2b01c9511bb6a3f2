// Package xlsx reads a sheet of a workbook as records of stored values.
package xlsx

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/names"
)

// Magic is how every zip archive starts, and so every workbook.
const Magic = "PK\x03\x04"

// Read returns the sheet of this name or number. With none given, it returns
// the first visible sheet that has numbers.
func Read(file *source.File, name string) (*Sheet, error) {
	data, err := file.ReadAll()
	if err != nil {
		return nil, err
	}
	if err := checkArchive(data, file.Limits); err != nil {
		return nil, err
	}
	// excelize cannot be stopped, so it is left behind if the context ends.
	var sheet *Sheet
	var others []string
	err = file.Await(func() (err error) {
		sheet, others, err = readWorkbook(data, file, name)
		return err
	})
	if err != nil {
		return nil, err
	}
	if len(others) > 0 {
		file.Noticef("the sheet %s is read, not %s; choose with --sheet", source.Quote(sheet.name), quoteAll(others))
	}
	return sheet, nil
}

// checkArchive refuses other kinds of zip file, and sizes past the limit. The
// zip reader holds each part to the size that it claims.
func checkArchive(data []byte, limits source.Limits) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged(err)
	}
	const weight = 4 // parsed XML takes several times its own size
	var size int64
	for _, part := range archive.File {
		size += weight * int64(min(part.UncompressedSize64, 1<<56))
		if err := limits.CheckUnpacked(size); err != nil {
			return fmt.Errorf("counted %d times, as that of a workbook is, %w", weight, err)
		}
	}
	if !slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(part.Name, "workbook.xml") }) {
		return errors.New("this zip archive is not an xlsx workbook; save an ods or xlsb file as xlsx, and unpack an npz or zip file first")
	}
	return nil
}

func damaged(err error) error { return fmt.Errorf("the workbook is damaged: %w", err) }

func readWorkbook(data []byte, file *source.File, name string) (sheet *Sheet, others []string, err error) {
	defer func() {
		// excelize indexes by what the file says, and some damage makes it panic.
		if cause := recover(); cause != nil {
			err = damaged(fmt.Errorf("%v", cause))
		}
	}()
	inMemory := file.Limits.Unpacked // no part goes to a temporary file
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: inMemory, UnzipXMLSizeLimit: inMemory})
	if err != nil {
		return nil, nil, damaged(err)
	}
	defer func() { err = errors.Join(err, book.Close()) }()
	if err := checkSpread(book, file.Limits); err != nil {
		return nil, nil, err
	}
	if name == "" {
		name, others, err = chooseSheet(book)
	} else {
		name, err = findSheet(book.GetSheetList(), name)
	}
	if err != nil {
		return nil, nil, err
	}
	sheet, err = readSheet(book, name, file)
	return sheet, others, err
}

// findSheet matches a name, in any case as in Excel, and failing that a number from 1.
func findSheet(sheets []string, name string) (string, error) {
	if i := slices.IndexFunc(sheets, func(sheet string) bool { return strings.EqualFold(names.Key(sheet), names.Key(name)) }); i >= 0 {
		return sheets[i], nil
	}
	if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= len(sheets) {
		return sheets[n-1], nil
	}
	return "", fmt.Errorf("there is no sheet %s; --sheet can be %s", source.Quote(name), quoteAll(sheets))
}

// chooseSheet passes over hidden sheets and sheets of notes. It also returns
// the other sheets that it might have chosen.
func chooseSheet(book *excelize.File) (chosen string, others []string, err error) {
	sheets := book.GetSheetList()
	if len(sheets) == 0 {
		return "", nil, errors.New("the workbook has no sheet")
	}
	tables := slices.DeleteFunc(slices.Clone(sheets), func(sheet string) bool {
		visible, err := book.GetSheetVisible(sheet)
		return err != nil || !visible || !hasNumbers(book, sheet)
	})
	if len(tables) == 0 {
		return sheets[0], sheets[1:], nil
	}
	return tables[0], tables[1:], nil
}

// hasNumbers looks for two near the top of a sheet; one might be the date of a note.
func hasNumbers(book *excelize.File, sheet string) bool {
	const rowsToSearch = 1000
	found := 0
	err := eachRow(book, sheet, func(line int, cells []string) bool {
		for _, cell := range cells {
			if isNumber(cell) {
				found++
			}
		}
		return found < 2 && line < rowsToSearch
	})
	return err == nil && found >= 2
}

func quoteAll(list []string) string {
	quoted := make([]string, len(list))
	for i, name := range list {
		quoted[i] = source.Quote(name)
	}
	return strings.Join(quoted, " or ")
}

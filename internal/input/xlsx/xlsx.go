// Package xlsx reads a sheet of a workbook as records of stored values.
//
// It walks the XML itself. excelize, which writes our workbooks, gives a cell
// that it cannot read as an empty one, drops number formats whose ids are low,
// and searches a row or the merged cells anew for each cell.
package xlsx

import (
	"archive/zip"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/setting"
)

// Read returns the sheet of this name or number. With none given, it returns
// the first visible sheet that has numbers, or words that use has numbers for,
// and a notice names any others like it and says how to choose.
func Read(file *source.File, archive *zip.Reader, name string, howToChoose *message.Message, use number.Use) (*Sheet, error) {
	b, err := openWorkbook(file, archive)
	if err != nil {
		return nil, err
	}
	var tabs []tab
	if name == "" {
		tabs = b.candidates(use)
	} else {
		tabs, err = b.find(name)
	}
	if err != nil {
		return nil, err
	}
	if len(tabs) > 1 {
		file.Noticef("the sheet %s is read, not %s", source.Quote(tabs[0].name), quoteAll(tabs[1:])).Advise("%w", howToChoose)
	}
	sheet, err := b.readSheet(tabs[0])
	if err != nil {
		return nil, fmt.Errorf("sheet %s: %w", source.Quote(tabs[0].name), err)
	}
	return sheet, nil
}

// FirstOf returns the first of some names that a sheet of the workbook has, or "".
func FirstOf(file *source.File, archive *zip.Reader, wanted ...string) string {
	b, err := openWorkbook(file, archive)
	if err != nil {
		return "" // Read will say why
	}
	for _, name := range wanted {
		if _, err := b.find(name); err == nil {
			return name
		}
	}
	return ""
}

// find matches a name, in any case as in Excel, and failing that a number from 1.
func (b *workbook) find(name string) ([]tab, error) {
	if i := slices.IndexFunc(b.tabs, func(t tab) bool { return strings.EqualFold(names.Key(t.name), names.Key(name)) }); i >= 0 {
		return b.tabs[i : i+1], nil
	}
	if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= len(b.tabs) {
		return b.tabs[n-1 : n], nil
	}
	return nil, message.Errorf("there is no sheet %s; %s can be %s", source.Quote(name), setting.Sheet, quoteAll(b.tabs))
}

// content says how likely a sheet is to hold the table.
type content int

const (
	nothing content = iota
	onlyText
	choices
	numbers
)

// candidates returns the visible sheets of the likeliest content, or all if those are empty.
// Sheets of choices follow them in any case, so that none is passed over in silence.
func (b *workbook) candidates(use number.Use) []tab {
	best, tabs := nothing, b.tabs
	var ofChoices []tab
	surveyed := map[string]content{} // a damaged workbook may name one part any number of times
	for _, t := range b.tabs {
		if t.hidden {
			continue
		}
		found, known := surveyed[partKey(t.part)]
		if !known {
			found = b.survey(t, use)
			surveyed[partKey(t.part)] = found
		}
		if found > best {
			best, tabs = found, nil
		}
		if found == best && found > nothing {
			tabs = append(tabs, t)
		}
		if found == choices {
			ofChoices = append(ofChoices, t)
		}
	}
	if best > choices {
		return append(tabs, ofChoices...)
	}
	return tabs
}

// survey looks for two numbers near the top of a sheet; one might be the date of
// a note, unless a result's header says that it is a cost. What cannot be read counts as numbers, so that it is never passed over.
func (b *workbook) survey(t tab, use number.Use) content {
	const rowsToSearch, rowsOfHeadings = 1000, 30
	found, count, enough := nothing, 0, errors.New("enough is seen")
	_, err := b.scanSheet(t, func(c cell) error {
		found = max(found, onlyText)
		if use.Forbids() && c.at.Line <= rowsOfHeadings && table.HeadsChoice(string(c.text)) {
			found = choices
		}
		headsCosts := c.at.Line == 1 && string(c.text) == "cost"
		if _, isWord := use.Word(c.text); isWord || headsCosts || !c.isText || number.Classify(c.text) == number.Numeric {
			count++
		}
		if count == 2 || c.at.Line > rowsToSearch {
			return enough
		}
		return nil
	})
	if count == 2 || err != nil && !errors.Is(err, enough) {
		return numbers
	}
	return found
}

func quoteAll(tabs []tab) string {
	quoted := make([]string, len(tabs))
	for i, t := range tabs {
		quoted[i] = source.Quote(t.name)
	}
	return strings.Join(quoted, " or ")
}

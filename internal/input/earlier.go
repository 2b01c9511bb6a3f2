package input

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/rematch/internal/input/jsondoc"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/output"
)

// An earlier result is a file that rematch wrote, perhaps since edited in a spreadsheet, or any table with a
// column of rows and one of columns. Unlike in a file of rules, a name that is not known is no fault: it has gone.

// readEarlier sets p.Flags.From.
func (r *reader) readEarlier(p *job.Problem) error {
	rows, cols := newMembers("row", p.Rows.Names), newMembers("column", p.Cols.Names)
	r.isName = rows.isWritten
	f, err := r.detect()
	if err != nil {
		return err
	}
	var given [][2]string
	if f == formatJSON {
		given, err = r.readEarlierJSON()
	} else {
		given, err = r.readEarlierTable(f, p, rows, cols)
	}
	if err != nil {
		return err
	}
	p.Flags.From = [][2]string{}
	for _, pair := range given {
		row, isThere := r.respell(rows, pair[0])
		if col, _ := r.respell(cols, pair[1]); isThere || col != "" { // or else it is a note, or nobody to tell
			p.Flags.From = append(p.Flags.From, [2]string{row, col})
		}
	}
	if len(given) > 0 && len(p.Flags.From) == 0 {
		return errors.New("this holds no pairs of this problem; give an earlier result, or a table of a row and a column on each line")
	}
	if err := p.CheckEarlier(); err != nil {
		return err
	}
	gone := p.Compare(nil)
	for side, list := range [...][]string{gone.GoneRows, gone.GoneCols} {
		if len(list) > 0 {
			r.file.Noticef("passed over, as no longer there: %s (%s)", p.Noun(side).Count(len(list)), output.List(list, job.NamesInMessage))
		}
	}
	return nil
}

func (r *reader) readEarlierJSON() (pairs [][2]string, err error) {
	document, err := jsondoc.Load(r.file)
	if err != nil {
		return nil, err
	}
	type solution struct {
		Pairs         []struct{ Row, Col string }
		UnmatchedRows []string `json:"unmatched_rows"`
	}
	var result struct {
		solution
		Solutions []solution
	}
	err = json.Unmarshal(document.Text(), &result)
	if len(result.Solutions) > 0 {
		result.solution = result.Solutions[0]
	}
	if err != nil || result.Pairs == nil {
		return nil, errors.New(`this JSON is not a result: that has "pairs", each with the names "row" and "col"`)
	}
	for k, pair := range result.Pairs {
		if pair.Row == "" || pair.Col == "" {
			return nil, fmt.Errorf(`pair %d lacks the name "row" or "col"`, k+1)
		}
		pairs = append(pairs, [2]string{pair.Row, pair.Col})
	}
	for _, row := range result.UnmatchedRows {
		pairs = append(pairs, [2]string{row, ""})
	}
	return pairs, nil
}

func (r *reader) readEarlierTable(f format, p *job.Problem, rows, cols *members) (pairs [][2]string, err error) {
	lines, err := r.readResultLines(f)
	if err != nil || len(lines) == 0 {
		return nil, cmp.Or(err, errors.New("the file is empty"))
	}
	header := lines[0]
	rowAt, colAt, isHeaded := findHeadedEnds(header, p)
	if !isHeaded {
		rowAt, colAt = findEnds(lines, rows, cols)
		isHeaded = !rows.isWritten(header.Cell(rowAt)) && !cols.isWritten(header.Cell(colAt))
		if slices.ContainsFunc(lines, func(line table.Line) bool { return len(line.Cells) > 2 }) {
			r.file.Noticef("the earlier pairs are read from the columns %d and %d", header.Place(rowAt).Col, header.Place(colAt).Col)
		}
	}
	if isHeaded {
		lines = lines[1:]
	}
	for _, line := range lines {
		if header.Cell(0) == "solution" && line.Cell(0) != lines[0].Cell(0) {
			break // of a ranking, the best counts
		}
		if line.Cell(rowAt) == "" {
			continue
		}
		if err := r.checkOneMeaning(rows, cols, line, rowAt, colAt); err != nil {
			return nil, err
		}
		pairs = append(pairs, [2]string{line.Cell(rowAt), line.Cell(colAt)})
	}
	return pairs, nil
}

// findHeadedEnds finds the columns of the rows and of their partners by the headings that a result gives them.
func findHeadedEnds(header table.Line, p *job.Problem) (rowAt, colAt int, found bool) {
	for _, titles := range [][2]string{{"row", "col"}, {"row", "column"}, {p.Title(0), p.Title(1)}} {
		rowAt = slices.IndexFunc(header.Cells, func(cell string) bool { return strings.EqualFold(cell, titles[0]) })
		colAt = slices.IndexFunc(header.Cells, func(cell string) bool { return strings.EqualFold(cell, titles[1]) })
		if rowAt >= 0 && colAt >= 0 && rowAt != colAt {
			return rowAt, colAt, true
		}
	}
	return 0, 0, false
}

// findEnds finds them by content: for each, the first column that has at least half as many known names as any.
// Taking the best would prefer a column of costs to one of numbered members, some of whom have gone.
func findEnds(lines []table.Line, rows, cols *members) (rowAt, colAt int) {
	find := func(side *members, taken int) int {
		known := []int{0, 0}
		for _, line := range lines {
			for at, cell := range line.Cells {
				known = append(known, make([]int, max(at+1-len(known), 0))...)
				if side.isWritten(cell) {
					known[at]++
				}
			}
		}
		if taken >= 0 {
			known[taken] = -1
		}
		most := slices.Max(known)
		return slices.IndexFunc(known, func(count int) bool { return 2*count >= most })
	}
	rowAt = find(rows, -1)
	return rowAt, find(cols, rowAt)
}

// respell returns the member's own name for a cell. It sees through what editing does to one: another case or
// spacing, and a number that has lost its zeros.
func (r *reader) respell(side *members, cell string) (name string, isThere bool) {
	if position, found := side.findWritten(cell); found {
		return side.names[position], true
	}
	if side.byEditedForm == nil {
		side.byEditedForm = map[string][]string{}
		for _, name := range side.names {
			side.byEditedForm[editedForm(name)] = append(side.byEditedForm[editedForm(name)], name)
		}
	}
	alike := side.byEditedForm[editedForm(cell)]
	if len(alike) != 1 || cell == "" {
		return output.WithoutApostrophes(names.Key(cell)), false
	}
	r.file.Noticef("%s is taken for the %s %s", source.Quote(cell), side.noun, source.Quote(alike[0]))
	side.bySpelling[names.Key(cell)], _ = side.Find(alike[0]) // so that this is said once
	return alike[0], true
}

func editedForm(name string) string {
	const exactDigits = 15
	if x, err := strconv.ParseFloat(name, 64); err == nil && len(strings.TrimLeft(name, "0")) <= exactDigits {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return names.Loose(name)
}

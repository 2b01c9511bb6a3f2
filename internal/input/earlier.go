package input

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/rematch/internal/input/jsondoc"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/output"
)

// An earlier result is a file that rematch wrote, perhaps since edited in a spreadsheet, or any table with a
// column of rows and one of columns. Unlike in a file of rules, a name that is not known is no fault: it has gone.

var errNoEarlierPairs = errors.New("this holds no pairs of this problem; give an earlier result, or a table of a row and a column on each line")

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
	for k, pair := range given {
		given[k] = [2]string{rows.nameOf(pair[0]), cols.nameOf(pair[1])}
	}
	notices, err := p.SetEarlier(given)
	if err != nil && f == formatWorkbook {
		return message.Errorf("%w", err).Advise("if the pairs are on another sheet, call that one %s", listSheet)
	}
	for _, notice := range notices {
		r.file.Noticef("%w", notice)
	}
	return err
}

// nameOf undoes what writing a table does to a name.
func (m *members) nameOf(cell string) string {
	if position, found := m.findWritten(cell); found {
		return m.names[position]
	}
	return output.WithoutApostrophes(names.Key(cell))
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
	if head, _ := r.file.Head(); bytes.HasPrefix(bytes.ToLower(head), []byte("<!doctype html")) {
		return nil, errors.New("this is a page to read, and holds no table of the pairs; give the result that was written with it")
	}
	lines, err := r.readResultLines(f, firstSheet)
	if err != nil {
		return nil, err
	}
	if r.Sheet == listSheet {
		r.file.Noticef("only the sheet %s is read, so edits on other sheets do not count", listSheet)
	}
	// A title or a note is a line with no partner, and with nobody to tell.
	lines = slices.DeleteFunc(lines, func(line table.Line) bool {
		filled := slices.DeleteFunc(slices.Clone(line.Cells), func(cell string) bool { return cell == "" })
		return len(filled) == 0 || len(filled) == 1 && !rows.isWritten(filled[0])
	})
	if len(lines) == 0 {
		return nil, errNoEarlierPairs
	}
	header := lines[0]
	rowAt, colAt, err := r.findEnds(lines, p, rows, cols)
	if err != nil {
		return nil, err
	}
	isOurs := header.Cell(rowAt) == "row" && header.Cell(colAt) == "col" // whatever the members are called
	if isOurs || !rows.isWritten(header.Cell(rowAt)) && !cols.isWritten(header.Cell(colAt)) {
		lines = lines[1:]
	}
	for _, line := range lines {
		if header.Cell(0) == "solution" && line.Cell(0) != lines[0].Cell(0) {
			break // of a ranking, the best counts
		}
		if line.Cell(rowAt) == "" || line.Cell(colAt) == "" && !rows.isWritten(line.Cell(rowAt)) {
			continue
		}
		if err := r.checkOneMeaning(rows, cols, line, rowAt, colAt); err != nil {
			return nil, err
		}
		pairs = append(pairs, [2]string{line.Cell(rowAt), line.Cell(colAt)})
	}
	if pairs == nil && len(lines) > 0 {
		return nil, errNoEarlierPairs
	}
	return pairs, nil
}

// findEnds finds the columns of the rows and of their partners: by the headings that a result gives them, or else by
// the names in them. If several could hold the partners, as in a form with ranked choices, none is guessed.
func (r *reader) findEnds(lines []table.Line, p *job.Problem, rows, cols *members) (rowAt, colAt int, err error) {
	header := lines[0]
	describe := func(at int) string {
		if heading := header.Cell(at); heading != "" && !rows.isWritten(heading) && !cols.isWritten(heading) {
			return source.Quote(heading)
		}
		return strconv.Itoa(int(header.Place(at).Col))
	}
	rowAt, colAt = findHeading(header, "row", p.Title(0)), findHeading(header, "col", "column", p.Title(1), "option")
	if rowAt == colAt {
		rowAt, colAt = -1, -1
	}
	isHeaded := rowAt >= 0 && colAt >= 0
	if rowAt < 0 {
		rowAt = likelyColumns(countNames(lines, rows.isWritten, colAt))[0]
	}
	// Costs pass for numbered members, so only other names make a column a rival.
	rivals := countNames(lines, func(cell string) bool { return cols.isWritten(cell) && number.Classify([]byte(cell)) != number.Numeric }, rowAt)
	if colAt < 0 {
		if likely := likelyColumns(rivals); len(likely) > 1 && rivals[likely[0]] > 0 {
			return 0, 0, message.Errorf("the columns %s and %s both name %s, so it is not clear which holds the earlier result", describe(likely[0]), describe(likely[1]), p.Noun(1).Many).
				Advise("if this is the input, give the result that was made from it; if it is a result, head the right column %s", source.Quote(p.Title(1)))
		}
		colAt = likelyColumns(countNames(lines, cols.isWritten, rowAt))[0]
	}
	if !isHeaded && len(rivals) > 2 {
		r.file.Noticef("the earlier pairs are read from the columns %s and %s", describe(rowAt), describe(colAt))
	}
	for at, count := range rivals {
		if count > 0 && at != colAt && header.Cell(at) != "alternative" {
			r.file.Noticef("the column %s also names %s, but only %s counts", describe(at), p.Noun(1).Many, describe(colAt))
		}
	}
	return rowAt, colAt, nil
}

// findHeading returns the column under the first of some titles that a line has, or -1.
func findHeading(header table.Line, titles ...string) int {
	for _, title := range titles {
		if at := slices.IndexFunc(header.Cells, func(cell string) bool { return strings.EqualFold(cell, title) }); at >= 0 {
			return at
		}
	}
	return -1
}

// countNames returns how many names each column has, and -1 for one that is taken.
func countNames(lines []table.Line, isName func(cell string) bool, taken int) []int {
	counts := []int{0, 0}
	for _, line := range lines {
		counts = append(counts, make([]int, max(len(line.Cells)-len(counts), 0))...)
		for at, cell := range line.Cells {
			if isName(cell) {
				counts[at]++
			}
		}
	}
	if taken >= 0 {
		counts[taken] = -1
	}
	return counts
}

// likelyColumns returns those with at least half as many names as any. Taking only the best would prefer
// a column of costs to one of numbered members, some of whom have gone.
func likelyColumns(counts []int) (likely []int) {
	most := slices.Max(counts)
	for at, count := range counts {
		if 2*count >= most {
			likely = append(likely, at)
		}
	}
	return likely
}

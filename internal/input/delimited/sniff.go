package delimited

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/rematch/internal/input/number"
)

// The separator is found by trial: the first lines are cut with each candidate, and the results are compared. A
// line of data is one that a candidate cuts into a few names and then numbers. A candidate wins if it alone cuts a
// header and all other lines into as many cells, and otherwise mainly by its lines of data of one width.

// fit is how well a separator explains the first lines.
type fit struct {
	separator byte
	width     int  // the commonest number of cells in a line of data
	dataLines int  // lines of that width that end in numbers
	aligned   int  // lines of that width or one less, a header among them
	present   int  // lines that it cuts at all
	cutsNames bool // it leaves pieces that look like the words of a name
	headed    bool // it cuts a first line of words and every other line into as many cells

	linesOfWidth map[int]int // by their number of cells
}

// sniff finds the separator that turns the most lines into names and numbers.
// On a tie the rarer character wins: commas and spaces also occur inside cells.
func sniff(lines [][]byte, isName func(string) bool) fit {
	var best fit
	for i, separator := range []byte{'\t', ';', '|', ',', spaces, wideSpaces} {
		if next := tryOn(lines, splitter{separator: separator, isName: isName}); i == 0 || next.beats(best) {
			best = next
		}
	}
	if best.present == 0 {
		best.separator = ',' // the likeliest, also for telling whether comments are rows
	}
	return best
}

func (f fit) beats(best fit) bool {
	switch {
	case f.headed != best.headed:
		return f.headed
	case best.dataLines > 0 && best.present >= f.present && strings.IndexByte("\t;|", best.separator) >= 0 && usesSpaces(f.separator):
		return false // these are seldom on every line by chance, and spaces often are
	case f.dataLines != best.dataLines:
		return f.dataLines > best.dataLines
	case f.separator == wideSpaces && best.separator == spaces:
		return f.dataLines > 0 && (f.aligned > best.aligned || f.aligned == best.aligned && best.cutsNames)
	case usesSpaces(f.separator):
		return best.present == 0
	}
	return f.dataLines == 0 && f.present > best.present
}

func tryOn(lines [][]byte, s splitter) fit {
	const mostLines, mostCells = 200, 50
	all, data, firstCells := map[int]int{}, map[int]int{}, map[string]bool{}
	f := fit{separator: s.separator, linesOfWidth: all}
	lines = lines[:min(len(lines), mostLines)]
	f.headed = s.cutsLikeHeader(lines)
	for _, line := range lines {
		cells, _ := s.split(line) // the cells before a bad quote still tell something
		if s.isComment(line) || len(cells) < 2 {
			continue
		}
		width := len(cells)
		f.present++
		all[width]++
		if !s.holdsData(cells[:min(width, mostCells)]) {
			continue
		}
		data[width]++
		if data[width] > f.dataLines {
			f.width, f.dataLines = width, data[width]
		}
		startsWithName := number.Classify(cells[0]) == number.Text
		f.cutsNames = f.cutsNames || width > 3 && startsWithName && (firstCells[string(cells[0])] || number.Classify(cells[1]) == number.Text)
		firstCells[string(cells[0])] = true
	}
	f.aligned = all[f.width] + all[f.width-1]
	return f
}

// loneNumber finds a number between any of the separators.
var loneNumber = regexp.MustCompile(`(^|[,;|\t])\s*-?[\d.]+\s*($|[,;|\t])`)

// cutsLikeHeader is the test for tables with much text, such as a form's answers, in
// which other separators part lists within cells.
func (s *splitter) cutsLikeHeader(lines [][]byte) bool {
	width, rows := 0, 0
	for k := 0; k < len(lines) && !usesSpaces(s.separator); k++ {
		line := lines[k]
		if len(bytes.TrimSpace(line)) == 0 || s.isComment(line) {
			continue
		}
		cells, err := s.split(line)
		for errors.Is(err, errOpenQuote) && k+1 < len(lines) {
			k++
			line = slices.Concat(line, lines[k])
			cells, err = s.split(line)
		}
		switch {
		case errors.Is(err, errOpenQuote): // the sample ends within a cell
		case err != nil, width > 0 && len(cells) != width:
			return false
		case width == 0 && (len(cells) < 2 || loneNumber.Match(line) || s.separator == ',' && len(cells) <= 1+bytes.Count(line, []byte(", "))):
			return false // a row of data, or a title
		}
		width = max(width, len(cells))
		rows++
	}
	return rows > 1
}

// holdsData reports whether the cells are up to three names and then numbers or marks.
func (s *splitter) holdsData(cells [][]byte) bool {
	const mostNames = 3
	endsInData := false
	for i, cell := range cells {
		class := number.Classify(cell)
		if class == number.Empty {
			continue
		}
		hasLetter := bytes.ContainsFunc(cell, unicode.IsLetter)
		if usesSpaces(s.separator) && !hasLetter && bytes.Contains(cell, []byte(" ")) && len(bytes.Trim(cell, "0123456789 .,-")) == 0 {
			return false // two numbers that are one space apart
		}
		endsInData = class != number.Text && i > 0
		if class != number.Text {
			continue
		}
		if i >= mostNames || i > 0 && !hasLetter || s.hidesSeparator(cell) {
			return false
		}
	}
	return endsInData
}

// hidesSeparator reports whether a name looks like several cells of another dialect.
func (s *splitter) hidesSeparator(name []byte) bool {
	if usesSpaces(s.separator) {
		return bytes.ContainsAny(bytes.ReplaceAll(name, []byte(", "), nil), ",;|")
	}
	return bytes.ContainsAny(name[len(name)-1:], ",;|") || bytes.Contains(name, []byte("\t"))
}

// findIndentedHeader returns the number of the line of text above the first row
// of data, if that row has a name and the text starts to the right of it; otherwise 0.
func (s *splitter) findIndentedHeader(lines [][]byte) int {
	header, indent := 0, 0
	for i, line := range lines {
		cells, err := s.split(line)
		if err != nil || len(cells) == 0 || s.isComment(line) {
			continue
		}
		lead := len(line) - len(bytes.TrimLeft(line, " "))
		if s.holdsData(cells) {
			if number.Classify(cells[0]) != number.Text || indent < lead+utf8.RuneCount(cells[0]) {
				return 0
			}
			return header
		}
		header, indent = i+1, lead
	}
	return 0
}

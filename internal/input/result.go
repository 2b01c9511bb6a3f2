package input

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"strings"

	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/input/xlsx"
	"github.com/rivo/uniseg"
)

// The sheets on which a result has its pairs, without and with lists.
const (
	pairSheet  = "Pairs"
	listSheet  = "Everybody"
	firstSheet = "1"
)

var (
	// printedTable finds the first table in a result that was printed for a terminal, with or without lists.
	printedTable = regexp.MustCompile(`\A(?:Read .*\nGoal: .*\n\r?\n(?:Solution 1: .*\n)?|Everybody\r?\n\r?\n)`)
	printedGap   = regexp.MustCompile(` {2,}`)
)

// readResultLines is readLines for a file that may be a result. Of that it reads the table of the pairs.
// Of any other workbook it reads otherSheet, or if that is empty the likeliest.
func (r *reader) readResultLines(f format, otherSheet string) (lines []table.Line, err error) {
	if f == formatWorkbook {
		r.Sheet = xlsx.FirstOf(r.file, r.archive, pairSheet, listSheet, otherSheet)
	}
	head, _ := r.file.Head() // an error comes again
	opening := printedTable.Find(head)
	if f != formatText || opening == nil {
		return r.readLines(f)
	}
	printed := r.file.Lines()
	for range bytes.Count(opening, []byte("\n")) {
		if _, err := printed.Next(); err != nil {
			return nil, err
		}
	}
	partnersAt := 0
	for {
		text, err := printed.Next()
		if errors.Is(err, io.EOF) || err == nil && len(text) == 0 {
			return lines, nil
		}
		if err != nil {
			return nil, err
		}
		if lines == nil {
			partnersAt = startOfSecondCell(text)
		}
		lines = append(lines, table.Line{At: printed.Place(), Cells: printedPair(string(text), partnersAt)})
	}
}

// startOfSecondCell returns its column on the screen, or 0 if the header has only one cell.
func startOfSecondCell(header []byte) int {
	gap := printedGap.FindIndex(header)
	if gap == nil {
		return 0
	}
	return uniseg.StringWidth(string(header[:gap[1]]))
}

// printedPair returns the first two cells of a printed line, and an empty third, as a list has more than a pair.
// The second is known by where it starts on the screen, since it may be blank.
func printedPair(line string, partnersAt int) []string {
	rest := line
	for width, state := 0, -1; width < partnersAt && rest != ""; {
		var next int
		_, rest, next, state = uniseg.FirstGraphemeClusterInString(rest, state)
		width += next
	}
	return []string{strings.TrimSpace(strings.TrimSuffix(line, rest)), printedGap.Split(rest, 2)[0], ""}
}

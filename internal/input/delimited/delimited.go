// Package delimited cuts a text table into records. It finds the separator,
// and passes over comments and the rules of a drawn table.
package delimited

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
)

// Reader is a table.Source over lines of text.
type Reader struct {
	lines      *source.Lines
	splitter   splitter
	width      int
	cornerLine int  // an indented header, whose corner cell is only spaces; 0 if none
	noticed    bool // a comment that looks like a row has been pointed out
}

var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([,;:|^~!@&*\t ])"?[,;\t]*$`)

// NewReader looks at the first lines to find the separator.
func NewReader(lines *source.Lines) (*Reader, error) {
	sample, _, err := lines.Peek()
	if err != nil {
		return nil, err
	}
	var found fit
	if hint := separatorLine.FindSubmatch(firstOf(sample)); hint != nil {
		found = tryOn(sample[1:], hint[1][0])
		_, err = lines.Next()
	} else {
		found = sniff(sample)
	}
	r := &Reader{lines: lines, splitter: splitter{separator: found.separator}, width: found.width}
	if usesSpaces(found.separator) && lines.Place().Line == 0 {
		r.cornerLine = r.splitter.findIndentedHeader(sample)
	}
	return r, err
}

func firstOf(lines [][]byte) []byte {
	if len(lines) == 0 {
		return nil
	}
	return lines[0]
}

// Doubt is what the separator says about numbers such as 1.234 and 1,234.
func (r *Reader) Doubt() number.Doubt {
	switch r.splitter.separator {
	case ',':
		return number.AssumeBoth
	case ';':
		return number.RefuseBoth
	}
	return number.AssumePoint
}

// Count counts the lines that are long enough for so many cells.
func (r *Reader) Count(cells int) int {
	return r.lines.Count(func(line []byte) bool { return len(line) >= max(cells-1, 1) && !isComment(line) })
}

// Next returns the next record, or io.EOF.
func (r *Reader) Next(shortcut table.Shortcut) (table.Record, error) {
	for {
		line, err := r.lines.Next()
		if err != nil {
			return table.Record{}, err
		}
		if isComment(line) {
			r.noticeIfRow(line)
			continue
		}
		record := table.Record{At: r.lines.Place()}
		if shortcut != nil && r.splitter.isPlain(line) {
			if taken, err := shortcut(line, r.splitter.separator, record.At); err != nil {
				return record, err
			} else if taken {
				continue
			}
		}
		record.Cells, err = r.splitter.split(line)
		if errors.Is(err, errOpenQuote) {
			record.Cells, err = r.splitAcrossLines(line, record.At)
		} else if err != nil {
			err = record.At.Cell(len(record.Cells)).Errorf("%w", err)
		}
		if record.At.Line == r.cornerLine {
			record.Cells = slices.Insert(record.Cells, 0, nil)
		}
		return record, err
	}
}

// splitAcrossLines reads on until the quotes pair up, as a quoted cell may hold line ends.
func (r *Reader) splitAcrossLines(first []byte, at source.Place) ([][]byte, error) {
	quote := []byte{'"'}
	openAt, joined := at.Cell(len(r.splitter.cells)), bytes.Clone(first)
	for open := true; open; {
		line, err := r.lines.Next()
		if errors.Is(err, io.EOF) {
			return nil, openAt.Errorf("%w", errOpenQuote)
		} else if err != nil {
			return nil, err
		}
		joined, open = append(append(joined, '\n'), line...), bytes.Count(line, quote)%2 == 0
		if err := r.lines.File().Limits.CheckLine(at.Line, len(joined)); err != nil {
			return nil, openAt.Errorf("%w, or %w", errOpenQuote, err)
		}
	}
	cells, err := r.splitter.split(joined)
	if err != nil {
		return nil, openAt.Errorf("the quote that opens here runs to %s, and %w", r.lines.Place(), err)
	}
	return cells, nil
}

// isComment also holds for a code fence and a rule. A # that is a cell of its
// own, or starts a name such as #1 or an error such as #N/A, is no comment.
func isComment(line []byte) bool {
	line = bytes.TrimLeft(line, " ")
	if len(line) == 0 {
		return false
	}
	switch line[0] {
	case '#':
		return len(line) == 1 || !bytes.ContainsAny(line[1:2], "0123456789,;|\t") && !spreadsheetError.Match(line)
	case '%', '/', '`':
		return bytes.HasPrefix(line, []byte("% ")) || bytes.HasPrefix(line, []byte("//")) || bytes.HasPrefix(line, []byte("```"))
	case '-', '=', '+', '|', ':':
		return len(bytes.TrimLeft(line, "-=+|: ")) == 0 && (bytes.Contains(line, []byte("--")) || bytes.Contains(line, []byte("==")))
	}
	return false
}

var spreadsheetError = regexp.MustCompile(`^#(N/A|NAME\?|[A-Z/0]+!)`)

// noticeIfRow points out the first comment that might be a row whose name starts with #.
func (r *Reader) noticeIfRow(line []byte) {
	if r.noticed {
		return
	}
	cells, err := r.splitter.split(line)
	if err == nil && len(cells) == r.width && r.splitter.holdsData(cells) && bytes.ContainsAny(line, "0123456789") {
		r.noticed = true
		r.lines.File().Noticef("%s is left out as a comment, like any other that starts so; if %s is a name, put it in quotes",
			r.lines.Place(), source.Quote(cells[0]))
	}
}

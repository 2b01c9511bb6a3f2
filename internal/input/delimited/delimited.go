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
	fit        fit
	cornerLine int // an indented header, whose corner cell is only spaces; 0 if none
	ambiguous  ambiguousComments
}

var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([,;:|^~!@&*\t ])"?[,;\t]*$`)

// NewReader looks at the first lines to find the separator. In a file about members who are known, a line that
// starts with one of their names is no comment; isName may be nil.
func NewReader(lines *source.Lines, isName func(string) bool) (*Reader, error) {
	sample, _, err := lines.Peek()
	if err != nil {
		return nil, err
	}
	var found fit
	if hint := separatorLine.FindSubmatch(firstOf(sample)); hint != nil {
		found = tryOn(sample[1:], splitter{separator: hint[1][0], isName: isName})
		_, err = lines.Next()
	} else {
		found = sniff(sample, isName)
	}
	r := &Reader{lines: lines, splitter: splitter{separator: found.separator, isName: isName}, fit: found}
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

// DecimalFallback is what the separator says about numbers such as 1.234 and 1,234.
func (r *Reader) DecimalFallback() number.DecimalFallback {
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
	return r.lines.Count(func(line []byte) bool { return len(line) >= max(cells-1, 1) && !looksLikeComment(line) })
}

// Next returns the next record, or io.EOF.
func (r *Reader) Next(shortcut table.Shortcut) (table.Record, error) {
	for {
		line, err := r.lines.Next()
		if err != nil {
			r.noticeComments()
			return table.Record{}, err
		}
		if r.splitter.isComment(line) {
			r.passComment(line)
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
		joined = append(append(joined, '\n'), line...)
		open = bytes.Count(line, quote)%2 == 0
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

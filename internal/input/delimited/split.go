package delimited

import (
	"bytes"
	"errors"
	"slices"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/names"
)

// A separator is the byte between cells, or one of these two ways of using spaces.
const (
	spaces     = ' ' // any run of spaces or tabs
	wideSpaces = 0   // two spaces or more, so that a name can hold single ones
)

var (
	errOpenQuote  = errors.New("a quote is never closed")
	errAfterQuote = errors.New("there is text after a closing quote; inside quotes, a quote is written twice")
)

// splitter cuts lines into trimmed cells, which are valid until the next line.
type splitter struct {
	separator byte
	isName    func(string) bool // nil if no name is known
	cells     [][]byte
	unquoted  []byte
}

func usesSpaces(separator byte) bool { return separator == spaces || separator == wideSpaces }

func (s *splitter) split(line []byte) (cells [][]byte, err error) {
	s.cells, s.unquoted = s.cells[:0], s.unquoted[:0]
	if s.separator == '|' {
		line = withoutBorder(line)
	}
	switch {
	case s.separator == wideSpaces || bytes.IndexByte(line, '"') >= 0:
		err = s.splitQuoted(line)
	case s.separator == spaces:
		s.cells = source.Words(s.cells, line)
	default:
		s.splitPlain(line)
	}
	return s.cells, err
}

// isPlain reports whether cutting a line at each separator gives its cells.
func (s *splitter) isPlain(line []byte) bool {
	switch {
	case s.separator == wideSpaces, s.separator == '|' && len(withoutBorder(line)) < len(line):
		return false
	case s.separator == spaces && bytes.IndexByte(line, '\t') >= 0:
		return false
	}
	return bytes.IndexByte(line, '"') < 0
}

// withoutBorder takes the outer bars from a line of a Markdown table.
func withoutBorder(line []byte) []byte {
	if inner := bytes.TrimSpace(line); len(inner) > 2 && bytes.HasPrefix(inner, []byte("| ")) && bytes.HasSuffix(inner, []byte(" |")) {
		return inner[1 : len(inner)-1]
	}
	return line
}

func (s *splitter) splitPlain(line []byte) {
	separator, start := s.separator, 0
	cells := slices.Grow(s.cells, bytes.Count(line, []byte{separator})+1)
	for i, b := range line {
		if b == separator {
			cells = append(cells, line[start:i])
			start = i + 1
		}
	}
	cells = append(cells, line[start:])
	for i, cell := range cells {
		if mayBePadded(cell) {
			cells[i] = trim(cell)
		}
	}
	s.cells = cells
}

// mayBePadded is false for a cell that starts and ends in visible ASCII.
func mayBePadded(cell []byte) bool {
	const first, last = '!', '~'
	return len(cell) > 0 && (cell[0]-first > last-first || cell[len(cell)-1]-first > last-first)
}

func trim(cell []byte) []byte {
	cell = bytes.TrimSpace(cell)
	if mayBePadded(cell) {
		return bytes.TrimFunc(cell, names.IsPadding)
	}
	return cell
}

// splitQuoted is the general case. A quote counts only at the start of a cell.
func (s *splitter) splitQuoted(line []byte) error {
	for {
		line = s.skipPadding(line)
		if len(line) == 0 && usesSpaces(s.separator) {
			return nil
		}
		quoted := len(line) > 0 && line[0] == '"'
		var content []byte
		if quoted {
			var closed bool
			content, line, closed = s.unquote(line[1:])
			if !closed {
				return errOpenQuote
			}
		}
		cell, rest, more := s.cut(line)
		if quoted && len(trim(cell)) > 0 {
			return errAfterQuote
		} else if quoted {
			cell = content
		}
		s.cells = append(s.cells, trim(cell))
		line = rest
		if !more {
			return nil
		}
	}
}

func (s *splitter) skipPadding(line []byte) []byte {
	for len(line) > 0 && (line[0] == ' ' || line[0] == '\t' && s.separator != '\t') {
		line = line[1:]
	}
	return line
}

// cut splits a line at its first separator.
func (s *splitter) cut(line []byte) (cell, rest []byte, found bool) {
	for i, b := range line {
		switch {
		case !usesSpaces(s.separator) && b != s.separator:
		case !usesSpaces(s.separator), b == '\t', b == ' ' && (s.separator == spaces || i+1 < len(line) && line[i+1] == ' '):
			return line[:i], line[i+1:], true
		}
	}
	return line, nil, false
}

// unquote reads up to the closing quote; a doubled quote stands for one.
func (s *splitter) unquote(line []byte) (content, rest []byte, closed bool) {
	start := len(s.unquoted)
	for {
		end := bytes.IndexByte(line, '"')
		if end < 0 {
			return nil, nil, false
		}
		s.unquoted = append(s.unquoted, line[:end]...)
		line = line[end+1:]
		if len(line) == 0 || line[0] != '"' {
			return s.unquoted[start:], line, true
		}
		s.unquoted = append(s.unquoted, '"')
		line = line[1:]
	}
}

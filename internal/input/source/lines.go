package source

import (
	"bytes"
	"errors"
	"io"
	"slices"
)

// Lines reads text a line at a time, whichever of LF, CR LF and CR ends it.
type Lines struct {
	file    *File
	checker textChecker
	scanner lineScanner
	ahead   [][]byte // lines that Peek has read and Next has not yet returned
	number  int
}

// Lines returns the unread content as lines of UTF-8.
func (f *File) Lines() *Lines {
	return &Lines{file: f, checker: textChecker{file: f}, scanner: lineScanner{from: f, limits: f.Limits}}
}

// File returns the file that the lines come from.
func (l *Lines) File() *File { return l.file }

// Place returns the line that Next last returned.
func (l *Lines) Place() Place { return Place{Line: l.number} }

// Next returns a line without its end, valid until the next call, or io.EOF.
func (l *Lines) Next() (line []byte, err error) {
	if len(l.ahead) > 0 {
		line = l.ahead[0]
		l.ahead[0] = nil
		l.ahead = l.ahead[1:]
	} else {
		line, err = l.read()
	}
	if err != nil {
		return nil, err
	}
	l.number++
	return line, nil
}

// Peek returns some of the lines to come, and whether they are all that is left.
func (l *Lines) Peek() (lines [][]byte, all bool, err error) {
	const mostLines, mostBytes, usualLines, usualBytes = 2000, 2 << 20, 8, 64 << 10
	size := 0
	for _, line := range l.ahead {
		size += len(line)
	}
	for len(l.ahead) < mostLines && size < mostBytes && (len(l.ahead) < usualLines || size < usualBytes) {
		line, err := l.read()
		if errors.Is(err, io.EOF) {
			return l.ahead, true, nil
		} else if err != nil {
			return nil, false, err
		}
		l.ahead = append(l.ahead, bytes.Clone(line))
		size += len(line)
	}
	return l.ahead, false, nil
}

func (l *Lines) read() ([]byte, error) {
	line, err := l.scanner.next()
	if err != nil {
		return nil, err
	}
	return l.checker.check(line, Place{Line: l.scanner.count})
}

// Count says how many lines of the whole file pass a test, without disturbing
// the reading. It returns 0 for content that can be read only once.
func (l *Lines) Count(passes func(line []byte) bool) int {
	if l.file.stored == nil {
		return 0
	}
	again := &metered{ctx: l.file.ctx, from: io.NewSectionReader(l.file.stored, 0, l.file.Size())}
	scanner, count := lineScanner{from: again, limits: l.file.Limits}, 0
	for {
		line, err := scanner.next()
		if err != nil {
			return count // the reading proper will meet the same error
		}
		if passes(line) {
			count++
		}
	}
}

// lineScanner cuts bytes into lines.
type lineScanner struct {
	from    io.Reader
	limits  Limits
	buffer  []byte
	start   int // of the unread bytes
	noLF    int // buffer[start:noLF] is known to hold no LF, so that each byte is searched once
	afterCR bool
	count   int
	err     error
}

func (s *lineScanner) next() ([]byte, error) {
	for searched := 0; ; {
		if s.afterCR && s.start < len(s.buffer) {
			s.afterCR = false
			if s.buffer[s.start] == '\n' {
				s.start++
			}
		}
		if end := s.findEnd(s.start + searched); end < len(s.buffer) {
			s.afterCR = s.buffer[end] == '\r'
			return s.take(end, end+1)
		}
		searched = len(s.buffer) - s.start
		if errors.Is(s.err, io.EOF) && searched > 0 {
			return s.take(len(s.buffer), len(s.buffer))
		}
		if s.err != nil {
			return nil, s.err
		}
		if err := s.limits.CheckLine(s.count+1, searched); err != nil {
			return nil, err
		}
		s.fill()
	}
}

// findEnd returns the index of the next LF or CR, or the buffer's length.
func (s *lineScanner) findEnd(from int) int {
	s.noLF = max(s.noLF, from)
	if lf := bytes.IndexByte(s.buffer[s.noLF:], '\n'); lf >= 0 {
		s.noLF += lf
	} else {
		s.noLF = len(s.buffer)
	}
	if cr := bytes.IndexByte(s.buffer[from:s.noLF], '\r'); cr >= 0 {
		return from + cr
	}
	return s.noLF
}

func (s *lineScanner) take(end, next int) ([]byte, error) {
	line := s.buffer[s.start:end:end]
	s.start = next
	s.count++
	return line, s.limits.CheckLine(s.count, len(line))
}

func (s *lineScanner) fill() {
	if s.start > 0 {
		s.buffer = s.buffer[:copy(s.buffer, s.buffer[s.start:])]
		s.noLF, s.start = s.noLF-s.start, 0
	}
	if cap(s.buffer)-len(s.buffer) < headSize {
		s.buffer = slices.Grow(s.buffer, max(2*headSize, len(s.buffer)))
	}
	var n int
	n, s.err = s.from.Read(s.buffer[len(s.buffer):cap(s.buffer)])
	s.buffer = s.buffer[:len(s.buffer)+n]
}

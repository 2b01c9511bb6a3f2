package source

import (
	"errors"
	"io"
	"iter"
)

// Statements yields the words of each line that is neither blank nor starts
// with the comment character. The words are valid until the next step.
func (l *Lines) Statements(comment byte) iter.Seq2[[][]byte, error] {
	return func(yield func([][]byte, error) bool) {
		var words [][]byte
		for {
			line, err := l.Next()
			if err != nil {
				if !errors.Is(err, io.EOF) {
					yield(nil, err)
				}
				return
			}
			words = Words(words[:0], line)
			if len(words) > 0 && words[0][0] != comment && !yield(words, nil) {
				return
			}
		}
	}
}

// CanHold reports whether the file may be long enough for this many things of
// at least so many bytes each, the last of which may lack its line end.
func (f *File) CanHold(count, bytesEach int) bool {
	return f.Size() < 0 || int64(count) <= (f.Size()+1)/int64(bytesEach)
}

// Words appends the runs of a line between spaces and tabs to a list.
func Words(list [][]byte, line []byte) [][]byte {
	start := 0
	for i, b := range line {
		if b == ' ' || b == '\t' {
			if i > start {
				list = append(list, line[start:i])
			}
			start = i + 1
		}
	}
	if start < len(line) {
		list = append(list, line[start:])
	}
	return list
}

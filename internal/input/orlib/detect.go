package orlib

import (
	"bytes"
	"slices"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// outline is how the numbers of a file lie on its lines.
type outline struct {
	size    int   // the first number
	count   int   // of those after it
	lengths []int // of the lines, in numbers
}

// Detect reports whether the first lines, which may be all, have the layout.
// A size alone above longer lines is no table. Any other lines might be one, and
// have the layout only if their count fits and the user has not said otherwise.
func Detect(lines [][]byte, all, saidTable bool) bool {
	o, ok := outlineOf(lines)
	switch {
	case !ok || o.size == 0:
		return false
	case o.lengths[0] == 1 && slices.Max(o.lengths) > 1:
		return true
	case saidTable:
		return false
	case !all:
		return o.lengths[0] == 1 && o.count/o.size < o.size
	}
	return o.count%o.size == 0 && o.count/o.size == o.size && (o.lengths[0] == 1 || !o.resemblesTable())
}

func outlineOf(lines [][]byte) (o outline, ok bool) {
	var words [][]byte
	for _, line := range lines {
		words = source.Words(words[:0], line)
		if len(words) == 0 || words[0][0] == comment {
			continue
		}
		if len(o.lengths) == 0 {
			o.size, ok = number.Count(words[0])
			if !ok {
				return o, false
			}
			o.count--
		}
		if bytes.ContainsAny(line, ",;|") || o.count <= 0 && number.Classify(words[0]) == number.Text {
			return o, false
		}
		o.count += len(words)
		o.lengths = append(o.lengths, len(words))
	}
	return o, ok
}

// resemblesTable judges a file whose size shares its line. A table may fit by
// chance if it is small or rectangular, or square but for one stray cell.
func (o outline) resemblesTable() bool {
	const small = 3
	if len(o.lengths) == 1 {
		return o.size <= small
	}
	return o.size < small || slices.Min(o.lengths) == slices.Max(o.lengths) || len(o.lengths) == o.size && o.lengths[0] == o.size
}

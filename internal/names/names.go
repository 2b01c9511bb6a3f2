// Package names matches the names of rows, columns, agents and items,
// whatever their surrounding spaces and Unicode form. Case matters.
package names

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Trim removes the spaces around a name, the invisible ones that come with
// pasted text included.
func Trim(name string) string { return strings.TrimFunc(name, IsPadding) }

// IsPadding reports whether Trim removes a character.
func IsPadding(r rune) bool {
	const zeroWidthSpace, wordJoiner, byteOrderMark = '\u200b', '\u2060', '\ufeff'
	return unicode.IsSpace(r) || r == zeroWidthSpace || r == wordJoiner || r == byteOrderMark
}

// Key returns the form in which names are compared: trimmed and composed
// (NFC). It does not allocate for a name already in that form.
func Key(name string) string { return norm.NFC.String(Trim(name)) }

// Loose returns what is left of a name without regard to case, width, spacing or a closing
// stop. Two names with the same loose form are likely one, written carelessly.
func Loose(name string) string {
	return strings.Join(strings.Fields(strings.ToLower(strings.TrimRight(norm.NFKC.String(name), "."))), " ")
}

// Bare is Loose without regard to accents either, which people leave out when they type a name again.
func Bare(name string) string { return Loose(WithoutAccents(name)) }

// WithoutAccents returns a name's letters without the marks on them.
func WithoutAccents(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFKD.String(name))
}

// Positions returns the names "1" to "n", for a side that has none.
func Positions(n int) []string {
	var text strings.Builder // one allocation for them all
	var digits [20]byte
	text.Grow(n * len(strconv.Itoa(n)))
	list := make([]string, n)
	for i := range list {
		start := text.Len()
		text.Write(strconv.AppendInt(digits[:0], int64(i+1), 10))
		list[i] = text.String()[start:]
	}
	return list
}

// Index finds a position by name. The zero value is empty and ready to use.
type Index struct {
	positions map[string]int
}

// NewIndex indexes a list. Of equal names, the first is kept.
func NewIndex(list []string) *Index {
	index := &Index{positions: make(map[string]int, len(list))}
	for i, name := range list {
		index.Add(name, i)
	}
	return index
}

// Find returns the position of a name.
func (x *Index) Find(name string) (position int, found bool) {
	position, found = x.positions[name]
	if found {
		return position, true
	}
	position, found = x.positions[Key(name)]
	return position, found
}

// Add gives a new name its position. If the name is already there, nothing
// changes and Add returns the position that it has.
func (x *Index) Add(name string, position int) (at int, added bool) {
	key := Key(name)
	if earlier, found := x.positions[key]; found {
		return earlier, false
	}
	if x.positions == nil {
		x.positions = make(map[string]int)
	}
	x.positions[key] = position
	return position, true
}

// Remove forgets a name. Other names keep their positions.
func (x *Index) Remove(name string) { delete(x.positions, Key(name)) }

// Len returns the number of names.
func (x *Index) Len() int { return len(x.positions) }

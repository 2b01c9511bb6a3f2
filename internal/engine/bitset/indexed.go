package bitset

import (
	"iter"
	"math/bits"
	"slices"

	"example.com/rematch/internal/engine/buffer"
)

// Indexed is a Set that finds its members without reading its empty stretches.
// The zero value has room for none.
type Indexed struct {
	words Set
	used  Set // includes every word that has a member
}

// Grow makes room for the vertices below n.
func (s *Indexed) Grow(n int) {
	if Words(n) > len(s.words) {
		s.words = buffer.Padded(s.words, Words(n), 0)
		s.used = buffer.Padded(s.used, Words(len(s.words)), 0)
	}
}

// Reset makes s an empty set with room for the vertices below n, and keeps its memory.
func (s *Indexed) Reset(n int) {
	if len(s.words) != Words(n) {
		s.words, s.used = s.words[:0], s.used[:0]
		s.Grow(n)
		return
	}
	for w := range s.used.Members() {
		s.words[w] = 0
	}
}

// Clone returns a set that shares nothing with s.
func (s *Indexed) Clone() Indexed { return Indexed{slices.Clone(s.words), slices.Clone(s.used)} }

// Words is the members as a plain Set, for reading only.
func (s *Indexed) Words() Set { return s.words }

// Has reports whether v is a member.
func (s *Indexed) Has(v int32) bool { return s.words.Has(v) }

// Put adds or removes v.
func (s *Indexed) Put(v int32, in bool) {
	if in {
		s.words[v>>6] |= 1 << (v & 63)
		s.used[v>>12] |= 1 << (v >> 6 & 63)
	} else {
		s.words[v>>6] &^= 1 << (v & 63)
	}
}

// Fill adds the vertices below n.
func (s *Indexed) Fill(n int) {
	s.words.Fill(n)
	s.used.Fill(Words(n))
}

// First is the least member, or None.
func (s *Indexed) First() int32 {
	for v := range s.Members() {
		return v
	}
	return None
}

// Members yields the vertices in ascending order. The loop may remove the one it is given.
func (s *Indexed) Members() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for w := s.used.Next(0); w != None; w = s.used.Next(w + 1) {
			word := s.words[w]
			s.used.Put(w, word != 0)
			for ; word != 0; word &= word - 1 {
				if !yield(w<<6 + int32(bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

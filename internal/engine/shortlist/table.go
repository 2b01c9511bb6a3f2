package shortlist

import (
	"slices"

	"example.com/rematch/internal/engine/bitset"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// listLen is the room in one short list.
const listLen = 32

// fromTree is the room in a list that a tree fills, whose work grows with that number.
const fromTree = 24

// table holds the lists of one side.
type table[T costs.Number] struct {
	stride  int             // listLen, or fromTree
	entries []costs.Edge[T] // a stride for each vertex, tagged with the far end's version
	length  []uint8
	bound   []T
	ceiling []T
	version []uint32 // raising it strikes the vertex from all lists of the other side
}

// farSide is a side as the lists of the other side see it.
type farSide[T costs.Number] struct {
	ceiling []T
	version []uint32
}

func (l *table[T]) clone() table[T] {
	return table[T]{l.stride, slices.Clone(l.entries), slices.Clone(l.length), slices.Clone(l.bound), slices.Clone(l.ceiling), slices.Clone(l.version)}
}

func (l *table[T]) of(v int32) []costs.Edge[T] { return l.entries[int(v)*l.stride:][:l.length[v]] }

func (l *table[T]) push(v int32, edge costs.Edge[T]) {
	l.entries[int(v)*l.stride+int(l.length[v])] = edge
	l.length[v]++
}

// build lists the cheapest edges of v anew. found is scratch.
func (l *table[T]) build(v int32, line []T, far farSide[T], found bitset.Set) {
	cut := cutBelow(found, line, far.ceiling)
	entries := l.entries[int(v)*l.stride:][:0:listLen]
	for w := range found.Members() {
		entries = append(entries, costs.Edge[T]{To: w, Tag: far.version[w], Cost: line[w]})
	}
	l.length[v], l.bound[v] = uint8(len(entries)), min(cut, kernel.Distant[T]())
	if len(entries) < listLen/4 && cut < kernel.Inf[T]() {
		l.addTies(v, line, far, cut, found)
	}
}

// cutBelow fills found with at most listLen vertices: all those below the cut.
func cutBelow[T costs.Number](found bitset.Set, line, ceilings []T) (cut T) {
	// About two thirds of listLen lie below the stripe of this rank.
	for rank := listLen / 2; ; rank /= 2 {
		if len(line) >= kernel.Stripes {
			cut = kernel.Cutoff(line, ceilings, rank)
		} else {
			_, cut, _ = kernel.TwoLowest(line, ceilings)
		}
		kernel.Below(found, line, ceilings, cut)
		if found.Len() <= listLen {
			return cut
		}
	}
}

// addTies fills a list with edges that equal the cut. Each vertex begins at
// another place, or all would list the same few.
func (l *table[T]) addTies(v int32, line []T, far farSide[T], cut T, found bitset.Set) {
	kernel.Below(found, line, far.ceiling, kernel.Next(cut))
	start := kernel.Scatter(v, len(line))
	for _, span := range [...][2]int32{{start, int32(len(line))}, {0, start}} {
		for w := found.Next(span[0]); w != costs.None && w < span[1]; w = found.Next(w + 1) {
			if int(l.length[v]) >= min(3*listLen/4, len(line)/2+1) {
				return
			}
			if line[w]-far.ceiling[w] == cut {
				l.push(v, costs.Edge[T]{To: w, Tag: far.version[w], Cost: line[w]})
			}
		}
	}
}

// insert adds an edge that has come below the bound of v. If the list is full,
// its dearest edge leaves and becomes the bound.
func (l *table[T]) insert(v int32, edge costs.Edge[T], far farSide[T]) {
	if l.length[v] == listLen {
		entries := l.of(v)
		l.length[v] = 0
		for _, old := range entries {
			if old.Tag == far.version[old.To] && old.Cost-far.ceiling[old.To] < l.bound[v] {
				l.push(v, old)
			}
		}
	}
	if l.length[v] < listLen {
		l.push(v, edge)
		return
	}
	entries := l.of(v)
	for k, old := range entries {
		if old.Cost-far.ceiling[old.To] > edge.Cost-far.ceiling[edge.To] {
			entries[k], edge = edge, old
		}
	}
	l.bound[v] = min(l.bound[v], edge.Cost-far.ceiling[edge.To])
}

// patch follows a change to the cost of one edge of v.
func (l *table[T]) patch(v, w int32, cost T, far farSide[T]) {
	entries := l.of(v)
	for k, edge := range entries {
		if edge.To == w && edge.Tag == far.version[w] {
			entries[k] = entries[len(entries)-1]
			l.length[v]--
			break
		}
	}
	if cost < kernel.Never[T]() && cost-far.ceiling[w] < l.bound[v] {
		l.insert(v, costs.Edge[T]{To: w, Tag: far.version[w], Cost: cost}, far)
	}
}

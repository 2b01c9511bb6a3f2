package engine

import "example.com/rematch/internal/kernel"

// listLen is the room in one short list.
const listLen = 32

// shortlists spares a search most of a dense matrix. Each vertex v lists its
// few cheapest edges and keeps a bound for the rest:
//
//	cost(v, w) - ceiling[w] >= bound[v]   for every w that is not listed,
//
// where a ceiling is a value that the dual stays under. A search relaxes the
// list, and reads the line in full only if the dual of v would pass its bound
// or its own ceiling. The result is exact.
//
// While searches start from one side only, far duals only fall and are their
// own ceilings. Otherwise each ceiling lies some headroom above its dual.
type shortlists[T Number] struct {
	entries []Edge[T] // listLen for each vertex, tagged with the far end's version
	length  []uint8
	bound   []T
	ceiling []T
	version []uint32 // raising it strikes the vertex from all lists of the other side
}

// distant is a bound beyond any dual. For integers it leaves room to subtract.
func distant[T Number]() T { return kernel.Inf[T]() / 2 }

// listed is a side as the lists of the other side see it.
type listed[T Number] struct {
	ceiling []T
	version []uint32
}

func (l *shortlists[T]) of(v int32) []Edge[T] { return l.entries[int(v)*listLen:][:l.length[v]] }

func (l *shortlists[T]) push(v int32, edge Edge[T]) {
	l.entries[int(v)*listLen+int(l.length[v])] = edge
	l.length[v]++
}

// build lists the cheapest edges of v anew. found is scratch.
func (l *shortlists[T]) build(v int32, costs []T, far listed[T], found bitset) {
	cut := cutBelow(found, costs, far.ceiling)
	entries := l.entries[int(v)*listLen:][:0:listLen]
	for w := range found.members() {
		entries = append(entries, Edge[T]{To: w, tag: far.version[w], Cost: costs[w]})
	}
	l.length[v], l.bound[v] = uint8(len(entries)), min(cut, distant[T]())
	if len(entries) < listLen/4 && cut < kernel.Inf[T]() {
		l.addTies(v, costs, far, cut, found)
	}
}

// cutBelow fills found with at most listLen vertices: all those below the cut.
func cutBelow[T Number](found bitset, costs, ceilings []T) (cut T) {
	// About two thirds of listLen lie below the stripe of this rank.
	for rank := listLen / 2; ; rank /= 2 {
		if len(costs) >= kernel.Stripes {
			cut = kernel.Cutoff(costs, ceilings, rank)
		} else {
			_, cut, _ = kernel.TwoLowest(costs, ceilings)
		}
		if kernel.Below(found, costs, ceilings, cut); found.len() <= listLen {
			return cut
		}
	}
}

// addTies fills a list with edges that equal the cut. Each vertex begins at
// another place, or all would list the same few.
func (l *shortlists[T]) addTies(v int32, costs []T, far listed[T], cut T, found bitset) {
	kernel.Below(found, costs, far.ceiling, kernel.Next(cut))
	start := scatter(v, len(costs))
	for _, span := range [...][2]int32{{start, int32(len(costs))}, {0, start}} {
		for w := found.next(span[0]); w != None && w < span[1]; w = found.next(w + 1) {
			if int(l.length[v]) >= min(3*listLen/4, len(costs)/2+1) {
				return
			}
			if costs[w]-far.ceiling[w] == cut {
				l.push(v, Edge[T]{To: w, tag: far.version[w], Cost: costs[w]})
			}
		}
	}
}

// insert adds an edge that has come below the bound of v. If the list is full,
// its dearest edge leaves and becomes the bound.
func (l *shortlists[T]) insert(v int32, edge Edge[T], far listed[T]) {
	if l.length[v] == listLen {
		entries := l.of(v)
		l.length[v] = 0
		for _, old := range entries {
			if old.tag == far.version[old.To] && old.Cost-far.ceiling[old.To] < l.bound[v] {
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
func (l *shortlists[T]) patch(v, w int32, cost T, far listed[T]) {
	entries := l.of(v)
	for k, edge := range entries {
		if edge.To == w && edge.tag == far.version[w] {
			entries[k] = entries[len(entries)-1]
			l.length[v]--
			break
		}
	}
	if cost < kernel.Never[T]() && cost-far.ceiling[w] < l.bound[v] {
		l.insert(v, Edge[T]{To: w, tag: far.version[w], Cost: cost}, far)
	}
}

package engine

import (
	"slices"

	"example.com/rematch/internal/hugepage"
	"example.com/rematch/internal/kernel"
)

// sparseStore lists every edge once for each side.
type sparseStore[T Number] struct{ sides [2]adjacency[T] }

// adjacency keeps all lines of one side in one pool, each sorted. A line that
// outgrows its place moves to the end, and a full pool is compacted, so that a
// steady stream of changes allocates nothing.
type adjacency[T Number] struct {
	spans []span
	pool  []Edge[T] // each tagged with its vertex
}

type span struct {
	start      int
	len, limit int32
}

// poolFor leaves a sixth free, which spreads the cost of compacting thin.
func poolFor(edges int) int { return edges + edges/5 + 16 }

func (a *adjacency[T]) edges(v int32) []Edge[T] {
	at := a.spans[v]
	return a.pool[at.start:][:at.len]
}

// reserve makes room for length edges of v.
func (a *adjacency[T]) reserve(v int32, length int) {
	if length <= int(a.spans[v].limit) {
		return
	}
	limit := length + length/8 + 1
	if len(a.pool)+limit > cap(a.pool) {
		a.compact(limit)
	}
	old, start := a.edges(v), len(a.pool)
	a.pool = a.pool[:start+limit]
	copy(a.pool[start:], old)
	a.spans[v] = span{start: start, len: int32(len(old)), limit: int32(limit)}
}

func (a *adjacency[T]) compact(extra int) {
	end := 0
	for at := 0; at < len(a.pool); at++ {
		v := int(a.pool[at].tag)
		if v >= len(a.spans) || a.spans[v].start != at || a.spans[v].len == 0 {
			continue
		}
		length := copy(a.pool[end:], a.edges(int32(v)))
		a.spans[v].start = end
		end += length
		at += length - 1
	}
	for v := range a.spans {
		if a.spans[v].limit = a.spans[v].len; a.spans[v].len == 0 {
			a.spans[v].start = 0
		}
	}
	a.pool = a.pool[:end]
	// Compacting also walks the vertices, so they count towards the reserve.
	if needed := end + extra; needed+(needed+len(a.spans))/10 > cap(a.pool) {
		a.pool = append(make([]Edge[T], 0, poolFor(needed)+len(a.spans)/5), a.pool...)
	}
}

func (a *adjacency[T]) set(v, to int32, cost T) {
	k, found := findEdge(a.edges(v), to)
	switch forbidden := cost >= kernel.Never[T](); {
	case found && forbidden:
		edges := a.edges(v)
		copy(edges[k:], edges[k+1:])
		a.spans[v].len--
	case found:
		a.edges(v)[k].Cost = cost
	case !forbidden:
		a.reserve(v, int(a.spans[v].len)+1)
		a.spans[v].len++
		edges := a.edges(v)
		copy(edges[k+1:], edges[k:])
		edges[k] = Edge[T]{To: to, tag: uint32(v), Cost: cost}
	}
}

func (a *adjacency[T]) write(v int32, edges []Edge[T]) {
	a.spans[v].len = int32(len(edges))
	for k, edge := range edges {
		edge.tag = uint32(v)
		a.pool[a.spans[v].start+k] = edge
	}
}

func (g *sparseStore[T]) load(p *Problem[T], from lines[T]) {
	for s := range g.sides {
		a := &g.sides[s]
		count := len(p.edges[s])
		if cap(a.pool) < count+count/10 {
			a.pool = hugepage.Make[Edge[T]](poolFor(count))
		}
		a.spans, a.pool = sized(a.spans, p.Size[s]), a.pool[:0]
		for v := range int32(p.Size[s]) {
			edges := from.sparseLine(Side(s), v)
			a.spans[v] = span{start: len(a.pool), limit: int32(len(edges))}
			a.pool = a.pool[:len(a.pool)+len(edges)]
			a.write(v, edges)
		}
	}
}

func (g *sparseStore[T]) denseLine(Side, int32) []T { return nil }

func (g *sparseStore[T]) sparseLine(s Side, v int32) []Edge[T] { return g.sides[s].edges(v) }

func (g *sparseStore[T]) at(row, col int32) T { return costIn(g.sides[Rows].edges(row), col) }

func (g *sparseStore[T]) set(row, col int32, cost T) {
	g.sides[Rows].set(row, col, cost)
	g.sides[Cols].set(col, row, cost)
}

func (g *sparseStore[T]) replace(s Side, v int32, line Line[T]) {
	own, across := &g.sides[s], &g.sides[s.Other()]
	for _, old := range own.edges(v) {
		if _, stays := findEdge(line.Edges, old.To); !stays {
			across.set(old.To, v, kernel.Inf[T]())
		}
	}
	for _, edge := range line.Edges {
		across.set(edge.To, v, edge.Cost)
	}
	own.reserve(v, len(line.Edges))
	own.write(v, line.Edges)
}

func (g *sparseStore[T]) resize(s Side, count int) {
	g.sides[s].spans = grown(g.sides[s].spans, count)[:count]
}

func (g *sparseStore[T]) clone() store[T] {
	twin := new(sparseStore[T])
	for s, a := range g.sides {
		twin.sides[s] = adjacency[T]{slices.Clone(a.spans), append(make([]Edge[T], 0, cap(a.pool)), a.pool...)}
	}
	return twin
}

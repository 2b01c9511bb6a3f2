package costs

import (
	"slices"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/parallel"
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
		v := int(a.pool[at].Tag)
		if v >= len(a.spans) || a.spans[v].start != at || a.spans[v].len == 0 {
			continue
		}
		length := copy(a.pool[end:], a.edges(int32(v)))
		a.spans[v].start = end
		end += length
		at += length - 1
	}
	for v := range a.spans {
		a.spans[v].limit = a.spans[v].len
		if a.spans[v].len == 0 {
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
		edges[k] = Edge[T]{To: to, Tag: uint32(v), Cost: cost}
	}
}

func (a *adjacency[T]) write(v int32, edges []Edge[T]) {
	a.spans[v].len = int32(len(edges))
	for k, edge := range edges {
		edge.Tag = uint32(v)
		a.pool[a.spans[v].start+k] = edge
	}
}

// Copy implements Problem.
func (l *EdgeList[T]) Copy(negate bool, old Store[T], _ *parallel.Team, _ int) Store[T] {
	g, ok := old.(*sparseStore[T])
	if !ok {
		g = new(sparseStore[T])
	}
	for s := range g.sides {
		a, count := &g.sides[s], len(l.edges[s])
		if cap(a.pool) < count+count/10 {
			a.pool = hugepage.Make[Edge[T]](poolFor(count))
		}
		a.spans = buffer.Sized(a.spans, l.size[s])
		a.pool = a.pool[:0]
		for v := range int32(l.size[s]) {
			start, edges := len(a.pool), l.edgesOf(Side(s), v)
			if negate {
				edges = appendNegated(a.pool[start:], edges)
			}
			a.spans[v], a.pool = span{start: start, limit: int32(len(edges))}, a.pool[:start+len(edges)]
			a.write(v, edges)
		}
	}
	return g
}

func (g *sparseStore[T]) Export(negate bool) Problem[T] {
	l := &EdgeList[T]{size: g.Size()}
	for s, count := range l.size {
		l.starts[s] = make([]int, count+1)
		for v := range count {
			for _, edge := range g.sides[s].edges(int32(v)) {
				edge.Cost = Signed(edge.Cost, negate)
				l.edges[s] = append(l.edges[s], edge)
			}
			l.starts[s][v+1] = len(l.edges[s])
		}
	}
	return l
}

func (g *sparseStore[T]) Size() [2]int {
	return [2]int{len(g.sides[Rows].spans), len(g.sides[Cols].spans)}
}

func (g *sparseStore[T]) Layout() Layout { return Sparse }

func (g *sparseStore[T]) ExpectMany(Side) {}

func (g *sparseStore[T]) DenseLine(Side, int32, *Scratch[T]) []T { return nil }

func (g *sparseStore[T]) EdgeLine(s Side, v int32, _ *Scratch[T]) []Edge[T] {
	return g.sides[s].edges(v)
}

func (g *sparseStore[T]) At(row, col int32) T { return costIn(g.sides[Rows].edges(row), col) }

func (g *sparseStore[T]) Set(row, col int32, cost T) {
	g.sides[Rows].set(row, col, cost)
	g.sides[Cols].set(col, row, cost)
}

func (g *sparseStore[T]) Replace(s Side, v int32, line Line[T]) {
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

func (g *sparseStore[T]) Resize(s Side, count int) {
	g.sides[s].spans = buffer.Grown(g.sides[s].spans, count)[:count]
}

func (g *sparseStore[T]) Clone() Store[T] {
	twin := new(sparseStore[T])
	for s, a := range g.sides {
		twin.sides[s] = adjacency[T]{slices.Clone(a.spans), append(make([]Edge[T], 0, cap(a.pool)), a.pool...)}
	}
	return twin
}

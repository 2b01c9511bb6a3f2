package draft

import (
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
)

// gap is a row (side 0) or a column (side 1) that goes, so that those after it move up.
type gap struct{ side, index int }

func (p *problem) remove(side, i int) {
	g, c, f := gap{side, i}, p.costs, &p.flags
	if c.Ints != nil {
		c.Forbidden = closeNumbers(g, c.Ints)
	} else {
		c.Forbidden = closeNumbers(g, c.Floats)
	}
	if c.Choices != nil {
		c.Choices = new(*c.Choices)
		c.Choices.Ranks = closeEdges(g, c.Choices.Ranks)
	}
	f.Pin, f.Forbid = g.closePairs(f.Pin), g.closePairs(f.Forbid)
	if side == 0 {
		c.Rows.Names = omit(c.Rows.Names, i)
		f.RowCapacity, f.RowMin, f.RowGroups = g.closeCounts(f.RowCapacity), g.closeCounts(f.RowMin), g.closeGroups(f.RowGroups)
	} else {
		c.Cols.Names = omit(c.Cols.Names, i)
		f.ColCapacity, f.ColMin, f.ColGroups = g.closeCounts(f.ColCapacity), g.closeCounts(f.ColMin), g.closeGroups(f.ColGroups)
	}
}

func omit[E any](list []E, i int) []E { return slices.Delete(slices.Clone(list), i, i+1) }

// closed returns a pair's new indexes, unless it goes too.
func (g gap) closed(pair [2]int) (moved [2]int, stays bool) {
	stays = pair[g.side] != g.index
	if pair[g.side] > g.index {
		pair[g.side]--
	}
	return pair, stays
}

func (g gap) closePairs(pairs [][2]int) (kept [][2]int) {
	for _, pair := range pairs {
		if moved, stays := g.closed(pair); stays {
			kept = append(kept, moved)
		}
	}
	return kept
}

func closeEdges[T assign.Cost](g gap, edges []assign.Edge[T]) []assign.Edge[T] {
	kept := make([]assign.Edge[T], 0, len(edges))
	for _, e := range edges {
		if moved, stays := g.closed([2]int{e.Row, e.Col}); stays {
			kept = append(kept, assign.Edge[T]{Row: moved[0], Col: moved[1], Cost: e.Cost})
		}
	}
	return kept
}

func (g gap) closeCounts(c *job.Capacity) *job.Capacity {
	if c == nil || c.Each == nil {
		return c
	}
	return &job.Capacity{Each: omit(c.Each, g.index)}
}

func (g gap) closeGroups(groups []job.Group) (kept []job.Group) {
	for _, group := range groups {
		var members []int
		for _, member := range group.Members {
			if moved, stays := g.closed([2]int{member, member}); stays {
				members = append(members, moved[g.side])
			}
		}
		if group.Members = members; members != nil {
			kept = append(kept, group)
		}
	}
	return kept
}

// closeNumbers returns how many pairs are then forbidden.
func closeNumbers[T job.Number](g gap, n *job.Numbers[T]) (forbidden int64) {
	width := n.Cols
	*[...]*int{&n.Rows, &n.Cols}[g.side]--
	switch {
	case n.Points != nil:
		dims := n.Points.Dims
		n.Points.Coordinates[g.side] = slices.Delete(n.Points.Coordinates[g.side], g.index*dims, (g.index+1)*dims)
	case n.Sparse:
		n.Edges = closeEdges(g, n.Edges)
		return int64(n.Rows)*int64(n.Cols) - int64(len(n.Edges))
	case g.side == 0:
		n.Cells = slices.Delete(n.Cells, g.index*width, (g.index+1)*width)
	default:
		kept := n.Cells[:0]
		for row := range slices.Chunk(n.Cells, width) {
			kept = append(append(kept, row[:g.index]...), row[g.index+1:]...)
		}
		n.Cells = kept
	}
	none := assign.Forbidden[T]()
	for _, cost := range n.Cells {
		if cost == none {
			forbidden++
		}
	}
	return forbidden
}

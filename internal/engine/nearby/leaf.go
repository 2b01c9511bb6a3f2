package nearby

import (
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// Vector code measures a point in a small part of the time that the bound of a node takes, so leaves are large.
const (
	leafRoom = kernel.Block
	leafFill = leafRoom * 7 / 8 // at the most when it is built
)

// leaf holds as many points as its node counts.
type leaf struct {
	places kernel.Batch
	index  [leafRoom]int32
	hidden uint64 // a bit for each
	node   int32
}

type item struct {
	place costs.Place
	index int32
}

func (l *leaf) item(k int32) item {
	return item{costs.Place{l.places[0][k], l.places[1][k], l.places[2][k]}, l.index[k]}
}

// put writes a point into place k of a leaf.
func (t *Tree) put(leaf, k int32, it *item) {
	l := &t.leaves[leaf]
	l.places[0][k], l.places[1][k], l.places[2][k], l.index[k] = it.place[0], it.place[1], it.place[2], it.index
	t.positions[it.index] = position{leaf, k}
}

// position is where a point lies. The leaf is none if it is not in the tree.
type position struct{ leaf, k int32 }

// formulaOf gives the costs of a metric exactly, but on the earth a little less.
func formulaOf(metric costs.Metric) *kernel.Formula { return &formulas[metric] }

var formulas = [...]kernel.Formula{
	costs.Euclidean: {Kind: kernel.Root, Scale: 1},
	costs.Squared:   {Kind: kernel.Squares, Scale: 1},
	costs.Manhattan: {Kind: kernel.Magnitudes},
	costs.Earth:     {Kind: kernel.Root, Scale: costs.EarthRadius, Bend: 1.0 / 24},
	costs.Cosine:    {Kind: kernel.Squares, Scale: 0.5},
}

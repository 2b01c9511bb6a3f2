package costs

import (
	"maps"
	"math"
	"slices"
	"unsafe"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/parallel"
	"example.com/rematch/internal/kernel"
)

// Computed is costs that are worked out whenever they are read: from points, or by a function.
// It is its own Store. A cost cannot be set there, but a pair can be barred and a point moved.
type Computed[T Number] struct {
	size     [2]int
	function func(row, col int) T // nil for points, whose T is float64

	space  Space
	given  [2][]float64 // each point's coordinates; NaN where there is none
	places [2][]float64 // see Place
	box    [2][]float64 // its low and its high corner

	negate bool
	barred [2]map[int32][]int32 // each vertex's forbidden partners. A list is replaced, never written

	discounts [2][][]int32 // each vertex's partners whose cost has discount added; shorter than the side if few do
	discount  T
}

// NewFunction wraps a function of row and column.
func NewFunction[T Number](rows, cols int, cost func(row, col int) T) *Computed[T] {
	return &Computed[T]{size: [2]int{rows, cols}, function: cost}
}

// NewPoints has room for so many points, which Place then brings.
func NewPoints[T Number](space Space, size [2]int) *Computed[T] {
	c := &Computed[T]{space: space}
	c.box = [2][]float64{slices.Repeat([]float64{math.Inf(1)}, space.width()), slices.Repeat([]float64{math.Inf(-1)}, space.width())}
	c.Resize(Rows, size[Rows])
	c.Resize(Cols, size[Cols])
	return c
}

// PointsOf returns source if it is points, and else nil.
func PointsOf[T Number](source Source[T]) *Computed[T] {
	if c, ok := source.(*Computed[T]); ok && c.function == nil {
		return c
	}
	return nil
}

// Space is that of points.
func (c *Computed[T]) Space() Space { return c.space }

// SuitsTree reports whether c is points in few dimensions whose cost grows with their distance.
func (c *Computed[T]) SuitsTree() bool {
	return c.function == nil && c.space.Dims <= FewDims && !c.negate
}

// Within returns the same points with another reach.
func (c *Computed[T]) Within(reach float64) *Computed[T] {
	twin := *c
	twin.space.Reach = reach
	return &twin
}

// Point is the coordinates of v as they were given, for reading only, or nil if it has none.
func (c *Computed[T]) Point(s Side, v int32) []float64 {
	if at := c.given[s][int(v)*c.space.Dims:][:c.space.Dims]; !math.IsNaN(at[0]) {
		return at
	}
	return nil
}

// PlaceOf is for points that suit a tree. That of a vertex with no point is NaN.
func (c *Computed[T]) PlaceOf(s Side, v int32) *Place { return (*Place)(c.places[s][int(v)*FewDims:]) }

func (c *Computed[T]) place(s Side, v int32) []float64 {
	return c.places[s][int(v)*c.space.width():][:c.space.width()]
}

// Place gives v a point that has passed Space.Check, or with nil takes it away.
func (c *Computed[T]) Place(s Side, v int32, at []float64) {
	given := c.given[s][int(v)*c.space.Dims:][:c.space.Dims]
	if len(at) == 0 {
		kernel.Fill(given, math.NaN())
		kernel.Fill(c.place(s, v), math.NaN())
		return
	}
	copy(given, at)
	c.space.locate(c.place(s, v), at)
	for k, x := range c.place(s, v) {
		c.box[0][k], c.box[1][k] = min(c.box[0][k], x), max(c.box[1][k], x)
	}
}

// Size implements Source.
func (c *Computed[T]) Size() [2]int { return c.size }

// Layout implements Source.
func (c *Computed[T]) Layout() Layout { return OnDemand }

// At implements Source.
func (c *Computed[T]) At(row, col int32) T {
	switch {
	case slices.Contains(c.barred[Rows][row], col):
		return kernel.Inf[T]()
	case c.function != nil:
		return c.signed(c.withDiscount(Rows, row, col, c.function(int(row), int(col))))
	}
	if cost := c.space.between(c.place(Rows, row), c.place(Cols, col)); cost <= c.space.Reach {
		return c.signed(c.withDiscount(Rows, row, col, T(cost)))
	}
	return kernel.Inf[T]()
}

func (c *Computed[T]) signed(cost T) T {
	if c.negate {
		return Negated(cost)
	}
	return cost
}

// DenseLine implements Source.
func (c *Computed[T]) DenseLine(s Side, v int32, scratch *Scratch[T]) []T {
	line := scratch.Dense(c.size[s.Other()])
	switch {
	case c.function == nil:
		floats := unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(line))), len(line))
		c.space.fill(floats, c.place(s, v), c.places[s.Other()])
	case s == Rows:
		for col := range line {
			line[col] = c.function(int(v), col)
		}
	default:
		for row := range line {
			line[row] = c.function(row, int(v))
		}
	}
	for _, w := range c.DiscountedPartners(s, v) {
		line[w] = addDiscount(line[w], c.discount)
	}
	if c.negate {
		kernel.Negate(line, line)
	}
	for _, w := range c.barred[s][v] {
		line[w] = kernel.Inf[T]()
	}
	return line
}

// EdgeLine implements Source.
func (c *Computed[T]) EdgeLine(Side, int32, *Scratch[T]) []Edge[T] { return nil }

// Barred is the partners that are forbidden to v, whatever they would cost.
func (c *Computed[T]) Barred(s Side, v int32) []int32 { return c.barred[s][v] }

// AnyBarred reports whether any vertex has such partners.
func (c *Computed[T]) AnyBarred() bool { return len(c.barred[Rows]) > 0 }

// Set bars a pair if the cost is forbidden, and else gives it back its own cost.
func (c *Computed[T]) Set(row, col int32, cost T) {
	bar := cost >= kernel.Never[T]()
	if bar && c.At(row, col) >= kernel.Never[T]() {
		return
	}
	c.bar(row, col, bar)
}

func (c *Computed[T]) bar(row, col int32, on bool) {
	for _, s := range [...]Side{Rows, Cols} {
		v, w := s.Cell(row, col)
		list := slices.DeleteFunc(slices.Clone(c.barred[s][v]), func(other int32) bool { return other == w })
		if on {
			list = append(list, w)
		}
		if c.barred[s] == nil {
			c.barred[s] = map[int32][]int32{}
		}
		c.barred[s][v] = list
		if len(list) == 0 {
			delete(c.barred[s], v)
		}
	}
}

// without shares the points of c.
func (c *Computed[T]) without(forbidden []Cell) *Computed[T] {
	twin := *c
	twin.barred = [2]map[int32][]int32{maps.Clone(c.barred[Rows]), maps.Clone(c.barred[Cols])}
	for _, cell := range forbidden {
		twin.bar(cell.Row, cell.Col, true)
	}
	return &twin
}

// Replace implements Store. The Editor moves points instead.
func (c *Computed[T]) Replace(Side, int32, Line[T]) {
	panic("costs: a computed line cannot be replaced")
}

// Resize implements Store.
func (c *Computed[T]) Resize(s Side, count int) {
	c.size[s] = count
	c.given[s] = buffer.Padded(c.given[s], count*c.space.Dims, math.NaN())[:count*c.space.Dims]
	c.places[s] = buffer.Padded(c.places[s], count*c.space.width(), math.NaN())[:count*c.space.width()]
}

// ExpectMany implements Store.
func (c *Computed[T]) ExpectMany(Side) {}

func (c *Computed[T]) copied(negate bool) *Computed[T] {
	twin := c.without(nil)
	for s := range twin.given {
		twin.given[s] = slices.Clone(c.given[s])
		twin.places[s] = slices.Clone(c.places[s])
		twin.box[s] = slices.Clone(c.box[s])
		twin.discounts[s] = slices.Clone(c.discounts[s])
		for v, partners := range twin.discounts[s] {
			twin.discounts[s][v] = slices.Clone(partners)
		}
	}
	twin.negate = c.negate != negate
	return twin
}

// Copy implements Problem.
func (c *Computed[T]) Copy(negate bool, _ Store[T], _ *parallel.Team, _ int) Store[T] {
	return c.copied(negate)
}

// Clone implements Store.
func (c *Computed[T]) Clone() Store[T] { return c.copied(false) }

// Export implements Store. It leaves out the discounts.
func (c *Computed[T]) Export(negate bool) Problem[T] {
	plain := *c
	plain.discounts, plain.discount = [2][][]int32{}, 0
	return plain.copied(negate)
}

// Extent bounds the costs of points, by the box around all places that they have had.
func (c *Computed[T]) Extent() Extent[T] {
	const rounding = 1 + 1e-6
	if c.box[0][0] > c.box[1][0] {
		return Extent[T]{}
	}
	high := T(min(c.space.across(c.box[0], c.box[1])*rounding, c.space.Reach))
	low, high := min(c.discount, 0), high+max(c.discount, 0)
	if c.negate {
		return Extent[T]{Low: -high, High: 0 - low}
	}
	return Extent[T]{Low: low, High: high}
}

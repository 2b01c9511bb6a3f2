package costs

import (
	"context"
	"slices"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/parallel"
	"example.com/rematch/internal/hugepage"
	"example.com/rematch/internal/kernel"
)

// denseStore holds a matrix twice, by rows and by columns, so that a search
// reads either kind of line as one run of memory.
type denseStore[T Number] struct {
	size   [2]int
	stride [2]int // the room for one line of each side
	data   [2][]T
	// The lines of side master are always right. Those of the other side are
	// transposed a panel at a time when first read, so that a Reset or a large
	// batch does not pay for them.
	master   Side
	mirrored []bool // by panel

	loading *Matrix[T] // while Copy runs
	negate  bool
}

// strideFor keeps lines on cache-line boundaries, and a walk down a column
// from falling into a few cache sets.
func strideFor(length int) int {
	const worthPadding = 256
	if length < worthPadding {
		return length
	}
	return ((length+panelWidth-1)/panelWidth | 1) * panelWidth
}

func panels(lines int) int { return (lines + panelWidth - 1) / panelWidth }

// Copy implements Problem.
func (m *Matrix[T]) Copy(negate bool, old Store[T], team *parallel.Team, workers int) Store[T] {
	d, ok := old.(*denseStore[T])
	if !ok {
		d = new(denseStore[T])
	}
	d.size, d.stride = m.size, [2]int{strideFor(m.size[Cols]), strideFor(m.size[Rows])}
	for s := range d.data {
		d.data[s] = buffer.Sized(d.data[s], d.size[s]*d.stride[s])
	}
	d.forgetMirror(Rows)
	d.loading, d.negate = m, negate
	team.Run(context.Background(), workers, m.size[Rows], d)
	d.loading = nil
	return d
}

// Do copies some rows of the matrix that is being loaded.
func (d *denseStore[T]) Do(_, first, end int) {
	for row := first; row < end; row++ {
		to, from := d.slot(Rows, int32(row)), d.loading.rows(row, row+1)
		if d.negate {
			kernel.Negate(to, from)
		} else {
			copy(to, from)
		}
	}
}

func (d *denseStore[T]) Export(negate bool) Problem[T] {
	m := &Matrix[T]{d.size, make([]T, d.size[Rows]*d.size[Cols])}
	kernel.Fill(m.data, kernel.Inf[T]())
	for row := range d.size[Rows] {
		line := m.rows(row, row+1)
		for col, cost := range (Line[T]{Dense: d.DenseLine(Rows, int32(row), nil)}).All {
			line[col] = Signed(cost, negate)
		}
	}
	return m
}

func (d *denseStore[T]) Size() [2]int { return d.size }

func (d *denseStore[T]) Layout() Layout { return Mirrored }

func (d *denseStore[T]) forgetMirror(master Side) {
	d.master = master
	d.mirrored = buffer.Sized(d.mirrored, panels(d.size[master.Other()]))
	clear(d.mirrored)
}

func (d *denseStore[T]) ExpectMany(s Side) {
	for panel, mirrored := range d.mirrored[:panels(d.size[d.master.Other()])] {
		if !mirrored && s != d.master {
			d.mirror(panel)
		}
	}
	d.forgetMirror(s)
}

func (d *denseStore[T]) slot(s Side, v int32) []T {
	return d.data[s][int(v)*d.stride[s]:][:d.size[s.Other()]]
}

func (d *denseStore[T]) DenseLine(s Side, v int32, _ *Scratch[T]) []T {
	if s != d.master && !d.mirrored[v/panelWidth] {
		d.mirror(int(v / panelWidth))
	}
	return d.slot(s, v)
}

func (d *denseStore[T]) EdgeLine(Side, int32, *Scratch[T]) []Edge[T] { return nil }

func (d *denseStore[T]) mirror(panel int) {
	d.mirrored[panel] = true
	from, to := d.master, d.master.Other()
	start := panel * panelWidth
	if d.size[from] > 0 {
		transposePanel(d.data[to][start*d.stride[to]:], d.stride[to],
			d.data[from][start:], d.stride[from], d.size[from], min(panelWidth, d.size[to]-start))
	}
}

func (d *denseStore[T]) At(row, col int32) T {
	v, w := d.master.Cell(row, col)
	return d.data[d.master][int(v)*d.stride[d.master]+int(w)]
}

func (d *denseStore[T]) Set(row, col int32, cost T) {
	d.data[Rows][int(row)*d.stride[Rows]+int(col)] = cost
	d.data[Cols][int(col)*d.stride[Cols]+int(row)] = cost
}

func (d *denseStore[T]) Replace(s Side, v int32, line Line[T]) {
	copy(d.slot(s, v), line.Dense)
	if s == d.master && !slices.Contains(d.mirrored, true) {
		return
	}
	across, stride, at := d.data[s.Other()], d.stride[s.Other()], int(v)
	for _, cost := range line.Dense {
		across[at] = cost
		at += stride
	}
}

func (d *denseStore[T]) Resize(s Side, count int) {
	if count > d.stride[s.Other()] || count*d.stride[s] > len(d.data[s]) {
		d.makeRoom(s, count+count/8+panelWidth)
	}
	first := d.size[s]
	d.size[s] = count
	d.mirrored = buffer.Padded(d.mirrored, panels(d.size[d.master.Other()]), true)
	for v := int32(first); v < int32(count); v++ {
		blank := d.slot(s, v)
		kernel.Fill(blank, kernel.Inf[T]())
		d.Replace(s, v, Line[T]{Dense: blank})
	}
}

// makeRoom lets side s grow to count vertices.
func (d *denseStore[T]) makeRoom(s Side, count int) {
	own := hugepage.Make[T](count * d.stride[s])
	copy(own, d.data[s])
	d.data[s] = own

	other, stride := s.Other(), strideFor(count)
	reserved := d.size[other]
	if d.stride[other] > 0 {
		reserved = max(reserved, len(d.data[other])/d.stride[other])
	}
	wider := hugepage.Make[T](reserved * stride)
	for w := range d.size[other] {
		copy(wider[w*stride:], d.slot(other, int32(w)))
	}
	d.data[other], d.stride[other] = wider, stride
}

func (d *denseStore[T]) Clone() Store[T] {
	twin := &denseStore[T]{size: d.size, stride: d.stride, master: d.master, mirrored: slices.Clone(d.mirrored)}
	for s, data := range d.data {
		twin.data[s] = hugepage.Make[T](len(data))
		copy(twin.data[s], data)
	}
	return twin
}

package grid

import (
	"math"
	"runtime/debug"
	"unsafe"

	"example.com/rematch/internal/hugepage"
	"example.com/rematch/internal/input/number"
)

// absentInt marks an absent cell among whole numbers, as +Inf does among floats.
const absentInt = math.MaxInt64

// blockSize bounds how far memory runs ahead of a file whose size is not known.
const blockSize = 1 << 17

// Cells is a growing list of numbers. They are kept as whole numbers until one
// is not, and are then turned into floats in place.
type Cells struct {
	full    [][]int64 // filled blocks
	filled  int       // cells in them
	open    []int64
	floats  bool
	rounded bool
}

// Reserve makes room for n cells in one piece, before the first is added.
func (c *Cells) Reserve(n int) { c.open = hugepage.Make[int64](n)[:0] }

// Len returns the number of cells.
func (c *Cells) Len() int { return c.filled + len(c.open) }

// Add appends a cell.
func (c *Cells) Add(v number.Value) {
	if len(c.open) == cap(c.open) {
		c.full = append(c.full, c.open)
		c.filled = c.Len()
		c.open = make([]int64, 0, min(max(c.filled, 64), blockSize))
	}
	bits := v.Bits
	if v.Kind != c.kind() {
		bits = c.convert(v)
	}
	c.open = append(c.open, bits)
}

// AddAll appends cells.
func (c *Cells) AddAll(values []number.Value) {
	for len(values) > 0 {
		room, kind, n := c.open[len(c.open):cap(c.open)], c.kind(), 0
		for ; n < len(room) && n < len(values) && values[n].Kind == kind; n++ {
			room[n] = values[n].Bits
		}
		c.open = c.open[:len(c.open)+n]
		values = values[n:]
		if len(values) > 0 {
			c.Add(values[0])
			values = values[1:]
		}
	}
}

func (c *Cells) kind() number.Kind {
	if c.floats {
		return number.Real
	}
	return number.Whole
}

// convert returns the stored form of a value of another kind than the cells'.
func (c *Cells) convert(v number.Value) int64 {
	switch {
	case v.Kind == number.Real:
		c.toFloats()
		return v.Bits
	case v.Kind == number.Whole:
		return c.floatBits(v.Bits)
	case c.floats:
		return c.floatBits(absentInt)
	}
	return absentInt
}

func (c *Cells) floatBits(n int64) int64 {
	x := float64(n)
	if n == absentInt {
		x = math.Inf(1)
	} else if x >= 1<<63 || int64(x) != n {
		c.rounded = true
	}
	return int64(math.Float64bits(x))
}

// toFloats turns whole numbers into floats, in place.
func (c *Cells) toFloats() {
	if c.floats {
		return
	}
	c.floats = true
	for _, block := range append(c.full, c.open) {
		for i, n := range block {
			block[i] = c.floatBits(n)
		}
	}
}

// Rounded reports whether a whole number lost digits in becoming a float.
func (c *Cells) Rounded() bool { return c.rounded }

// AreFloats reports whether Floats, not Ints, holds the cells.
func (c *Cells) AreFloats() bool { return c.floats }

// Ints returns the cells, which must all be whole; an absent one is the largest integer.
func (c *Cells) Ints() []int64 { return c.joined() }

// Floats returns the cells as floats; an absent one is +Inf. It shares its
// memory with Ints, whose earlier results it makes void.
func (c *Cells) Floats() []float64 {
	c.toFloats()
	all := c.joined()
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(all))), len(all))
}

// At returns a cell.
func (c *Cells) At(i int) number.Value {
	bits := c.joined()[i]
	switch {
	case !c.floats && bits != absentInt:
		return number.Value{Kind: number.Whole, Bits: bits}
	case c.floats && uint64(bits) != math.Float64bits(math.Inf(1)):
		return number.Value{Kind: number.Real, Bits: bits}
	}
	return number.Value{}
}

func (c *Cells) joined() []int64 {
	if c.filled > 0 {
		c.join()
	}
	return c.open
}

// join puts the blocks in one piece. It hands them back to the system as it
// goes, so that a large table is never in memory twice.
func (c *Cells) join() {
	const blocksPerRelease = 32
	all := hugepage.Make[int64](c.Len())[:0]
	for i, block := range c.full {
		all = append(all, block...)
		c.full[i] = nil
		if (i+1)%blocksPerRelease == 0 {
			debug.FreeOSMemory()
		}
	}
	c.full = nil
	c.filled = 0
	c.open = append(all, c.open...)
}

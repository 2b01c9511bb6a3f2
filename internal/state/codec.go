package state

import (
	"encoding/binary"
	"errors"
	"math"

	"example.com/rematch/internal/board"
)

// A cost opens with one number: one of these, or firstWhole plus a whole cost in zigzag form.
const (
	forbiddenCost = iota
	floatCost     // eight bytes follow
	largeCost     // likewise: a whole cost too large to add firstWhole to
	firstWhole
)

// encoder appends the primitives that docs/state.md describes.
type encoder struct{ data []byte }

func (e *encoder) uint(n uint64) { e.data = binary.AppendUvarint(e.data, n) }

func (e *encoder) count(n int) { e.uint(uint64(n)) }

func (e *encoder) flag(set bool) {
	if set {
		e.uint(1)
	} else {
		e.uint(0)
	}
}

func (e *encoder) text(s string) {
	e.count(len(s))
	e.data = append(e.data, s...)
}

func (e *encoder) float(x float64) {
	e.data = binary.LittleEndian.AppendUint64(e.data, math.Float64bits(x))
}

func (e *encoder) cost(c board.Cost) {
	n, whole := c.Int()
	switch {
	case !c.Allowed():
		e.uint(forbiddenCost)
	case !whole:
		e.uint(floatCost)
		e.float(c.Float())
	case zigzag(n) > math.MaxUint64-firstWhole:
		e.uint(largeCost)
		e.data = binary.LittleEndian.AppendUint64(e.data, uint64(n))
	default:
		e.uint(firstWhole + zigzag(n))
	}
}

func encodeList[E any](e *encoder, list []E, each func(E)) {
	e.count(len(list))
	for _, element := range list {
		each(element)
	}
}

func zigzag(n int64) uint64 { return uint64(n<<1) ^ uint64(n>>63) }

func unzigzag(n uint64) int64 { return int64(n>>1) ^ -int64(n&1) }

var errMalformed = errors.New("a record is malformed")

// decoder reads what encoder writes. After a fault it has no data left and returns zeros.
type decoder struct {
	data []byte
	err  error
}

func (d *decoder) require(holds bool) {
	if !holds {
		d.data, d.err = nil, errMalformed
	}
}

func (d *decoder) uint() uint64 {
	n, size := binary.Uvarint(d.data)
	d.require(size > 0)
	if d.err != nil {
		return 0
	}
	d.data = d.data[size:]
	return n
}

func (d *decoder) upTo(most int) int {
	n := d.uint()
	d.require(most >= 0 && n <= uint64(most))
	if d.err != nil {
		return 0
	}
	return int(n)
}

func (d *decoder) below(bound int) int { return d.upTo(bound - 1) }

// count reads the length of something that takes at least a byte an element.
func (d *decoder) count() int { return d.below(len(d.data)) }

func (d *decoder) capacity() int { return d.upTo(math.MaxInt) }

func (d *decoder) flag() bool { return d.below(2) == 1 }

func (d *decoder) side() board.Side { return board.Side(d.below(2)) }

func (d *decoder) bytes(n int) []byte {
	d.require(n <= len(d.data))
	if d.err != nil {
		return make([]byte, n)
	}
	taken := d.data[:n]
	d.data = d.data[n:]
	return taken
}

func (d *decoder) text() string { return string(d.bytes(d.count())) }

func (d *decoder) float() float64 {
	x := math.Float64frombits(binary.LittleEndian.Uint64(d.bytes(8)))
	d.require(!math.IsNaN(x) && !math.IsInf(x, 0))
	return x
}

func (d *decoder) cost() board.Cost {
	switch opening := d.uint(); opening {
	case forbiddenCost:
		return board.Cost{}
	case floatCost:
		return board.Real(d.float())
	case largeCost:
		return board.Whole(int64(binary.LittleEndian.Uint64(d.bytes(8))))
	default:
		return board.Whole(unzigzag(opening - firstWhole))
	}
}

func decodeList[E any](d *decoder, each func() E) []E {
	list := make([]E, d.count())
	for i := range list {
		list[i] = each()
	}
	return list
}

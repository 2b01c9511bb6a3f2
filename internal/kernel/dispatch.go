package kernel

import "unsafe"

// routines is the assembly for one instruction set and number type. Numbers
// cross as their bits.
type routines struct {
	relax, relaxHalves func(costs, duals, labels, mins, improved *uint64, via *int32, n int, offset, floor, limit, from uint64)
	take               func(block *uint64, least, infinity uint64) (equal, above uint64)
	below              func(costs, duals, found *uint64, n int, cut uint64)
	twoLowest          func(costs, duals *uint64, n int) (first, second, at uint64)
	cutoff             func(costs, duals *uint64, n int, rank uint64) (cut uint64)
	extent             func(costs *uint64, n int) (low, high, nans uint64)
	lowerTo            func(mins, costs *uint64, n int, dual uint64)
	negate             func(dst, costs *uint64, n int)

	// For floats only:
	squares, magnitudes func(sums, point, others *uint64, count, n, stride int)
	lowerKeys           func(keys, tags, costs, duals *uint64, n int, offset, via uint64) (least uint64)
	columnMinima        func(mins, costs *uint64, n, lines, stride int)
	eachBelow           func(found, costs, duals, cuts *uint64, n, lines, stride int)
	measure             [3]measureRoutine // by FormulaKind
}

type measureRoutine func(lengths, batch, from *uint64, n int, scale, bend uint64)

// Path is one implementation of the kernels.
type Path struct {
	Name         string
	floats, ints *routines
}

var active = Paths()[0]

// Paths lists the implementations this processor runs, fastest first. The
// last is the portable one.
func Paths() []Path { return append(vectorPaths(), Path{Name: "portable"}) }

// Use selects p for the whole process until restore is called. It is for tests.
func (p Path) Use() (restore func()) {
	before := active
	active = p
	return func() { active = before }
}

// vectorFor returns the assembly for T and how many of n elements it takes.
func vectorFor[T Number](n int) (*routines, int) {
	r := active.ints
	if IsFloat[T]() {
		r = active.floats
	}
	if r == nil {
		return nil, 0
	}
	return r, n &^ 7
}

// The casts below are reached only where assembly exists, so T has 64 bits.

func address[T Number](s []T) *uint64 { return (*uint64)(unsafe.Pointer(unsafe.SliceData(s))) }

func toBits[T Number](x T) uint64 { return *(*uint64)(unsafe.Pointer(&x)) }

func fromBits[T Number](bits uint64) T { return *(*T)(unsafe.Pointer(&bits)) }

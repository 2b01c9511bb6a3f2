package kernel

import "math"

// Batch is a Block of points in three dimensions, axis by axis.
type Batch [3][Block]float64

// Formula says how Measure turns differences into a length.
type Formula struct {
	Kind FormulaKind
	// Scale multiplies Squares and Root. Bend times the sum of squares is added to Root, relatively.
	Scale, Bend float64
}

// FormulaKind is a sum over the axes.
type FormulaKind uint8

// The sums: of squares, its root, and of magnitudes.
const (
	Squares FormulaKind = iota
	Root
	Magnitudes
)

// Measure writes the lengths from a point to the first count of b, and perhaps to a few more.
func (b *Batch) Measure(lengths *[Block]float64, from *[3]float64, count int, g *Formula) {
	if r, done := vectorFor[float64](min(count, Block) + 7); done > 0 {
		r.measure[g.Kind](address(lengths[:]), address(b[0][:]), address(from[:]), done, toBits(g.Scale), toBits(g.Bend))
		return
	}
	measureGo(lengths[:count], b, *from, *g)
}

func measureGo(lengths []float64, b *Batch, from [3]float64, g Formula) {
	for k := range min(len(lengths), Block) {
		x, y, z := from[0]-b[0][k], from[1]-b[1][k], from[2]-b[2][k]
		square := float64(x*x) + float64(y*y) + float64(z*z)
		switch g.Kind {
		case Squares:
			lengths[k] = g.Scale * square
		case Root:
			lengths[k] = g.Scale * math.Sqrt(square) * (1 + float64(square*g.Bend))
		default:
			lengths[k] = math.Abs(x) + math.Abs(y) + math.Abs(z)
		}
	}
}

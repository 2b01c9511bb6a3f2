package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestABatchMeasuresTheSameOnEveryPath(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var b Batch
	for count := 1; count <= Block; count++ {
		from, last := [3]float64{rng.NormFloat64(), rng.NormFloat64(), rng.NormFloat64()}, count-1
		var squares, magnitudes float64
		for axis := range b {
			b[axis][last] = rng.NormFloat64()
			gap := b[axis][last] - from[axis]
			squares, magnitudes = squares+gap*gap, magnitudes+math.Abs(gap)
		}
		for kind, want := range [...]float64{Squares: 3 * squares, Root: 3 * math.Sqrt(squares) * (1 + squares/4), Magnitudes: magnitudes} {
			var first []float64
			for _, path := range Paths() {
				restore, lengths := path.Use(), new([Block]float64)
				b.Measure(lengths, &from, count, &Formula{Kind: FormulaKind(kind), Scale: 3, Bend: 0.25})
				if restore(); first == nil {
					first = lengths[:count]
				}
				if !slices.Equal(lengths[:count], first) || math.Abs(lengths[last]-want) > 1e-13*want {
					t.Fatalf("kind %d on %s: %v; the first path gives %v, and the last should be %v", kind, path.Name, lengths[:count], first, want)
				}
			}
		}
	}
}

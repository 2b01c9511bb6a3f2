package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestSumEqualsRoundedBigSum(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		var sum Sum[float64]
		var terms []float64
		want := new(big.Float).SetPrec(2200)
		for range 12 {
			x := math.Ldexp(float64(rng.IntN(7)-3), 53*rng.IntN(4)+rng.IntN(2))
			if rng.IntN(3) == 0 {
				x = math.Ldexp(rng.NormFloat64(), rng.IntN(600)-300)
			}
			sum.Add(x)
			want.Add(want, big.NewFloat(x))
			terms = append(terms, x)
			if rounded, _ := want.Float64(); sum.Value() != rounded || Total(terms) != rounded {
				t.Fatalf("sum is %g and total %g, want %g", sum.Value(), Total(terms), rounded)
			}
		}
	}
}

func TestIntegersStayExact(t *testing.T) {
	var sum Sum[int64]
	for _, x := range []int64{1 << 60, 1, -3, -(1 << 59)} {
		sum.Add(x)
	}
	if got, want := sum.Value(), int64(1<<59-2); got != want {
		t.Fatalf("sum is %d, want %d", got, want)
	}
}

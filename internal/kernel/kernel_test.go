package kernel

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// line has ties, negative costs and both spellings of a forbidden pair.
func line[T Number](rng *rand.Rand, n int, forbidden float64) []T {
	spread := []int{3, 50, 1 << 28}[rng.IntN(3)]
	costs := make([]T, n)
	for j := range costs {
		costs[j] = T(rng.IntN(spread)-spread/2) * 3 / 7
		if rng.Float64() < forbidden {
			costs[j] = []T{Inf[T](), Never[T]()}[rng.IntN(2)]
		}
	}
	return costs
}

// outputs is what every kernel makes of one seeded input.
type outputs[T Number] struct {
	Labels                        Labels[T]
	First, Second, Cut, Low, High T
	At, TakenAt                   int
	Rest                          T
	Keys                          []uint64
	Found                         []uint64
	Lowered, Negated              []T
	Minima                        []float64
	EachFound                     []uint64
}

func runAll[T Number](seed uint64, n int) outputs[T] {
	rng := rand.New(rand.NewPCG(seed, uint64(n)))
	costs, duals := line[T](rng, n, []float64{0, 0.3, 0.97, 1}[seed%4]), line[T](rng, n, 0)
	var out outputs[T]

	l := &out.Labels
	l.Distance, l.Mins = make([]T, Blocks(n)*Block), make([]T, Blocks(n))
	l.Via, l.Improved = make([]int32, n), make([]uint64, Blocks(n))
	Fill(l.Distance, Inf[T]())
	Fill(l.Mins, Inf[T]())
	l.Relax(line[T](rng, n, 0.3), duals, 9, 2, Inf[T](), 7)
	if n > 0 && l.Mins[0] < Inf[T]() {
		out.TakenAt, out.Rest = Take((*[Block]T)(l.Distance), l.Mins[0], 0)
		l.Distance[out.TakenAt], l.Mins[0] = MinusInf[T](), out.Rest
		if out.Rest < Inf[T]() {
			out.TakenAt, out.Rest = Take((*[Block]T)(l.Distance), out.Rest, n)
		}
	}
	l.Relax(costs, duals, 8, 3, []T{3, 12, Inf[T]()}[seed%3], 11)

	out.First, out.Second, out.At = TwoLowest(costs, duals)
	if n >= Stripes {
		out.Cut = Cutoff(costs, duals, rng.IntN(Stripes))
	}
	out.Found = slices.Repeat([]uint64{math.MaxUint64}, Blocks(n))
	Below(out.Found, costs, duals, out.Cut)
	out.Low, out.High, _ = Extent(costs)
	out.Lowered, out.Negated = slices.Clone(duals), make([]T, n)
	LowerTo(out.Lowered, costs, 2)
	Negate(out.Negated, costs)

	tags := make([]uint64, n)
	for j := range tags {
		tags[j] = uint64(j % Block)
	}
	out.Keys = slices.Repeat([]uint64{math.MaxInt64}, n)
	for via := range uint64(2) {
		out.Keys = append(out.Keys, LowerKeys(out.Keys, tags, line[float64](rng, n, 0.3), line[float64](rng, n, 0), 5, via*Block))
	}

	lines := 1 + rng.IntN(5)
	matrix := line[float64](rng, lines*n, 0.3)
	out.Minima, out.EachFound = make([]float64, n), make([]uint64, lines)
	ColumnMinima(out.Minima, matrix, lines)
	EachBelow(out.EachFound, matrix, line[float64](rng, min(n, Block), 0), line[float64](rng, lines, 0), n)
	return out
}

func on[T Number](path Path, seed uint64, n int) outputs[T] {
	defer path.Use()()
	return runAll[T](seed, n)
}

func matchesTwin[T Number](t *testing.T, path Path) {
	t.Helper()
	for n := range 270 {
		for seed := range uint64(12) {
			got, want := on[T](path, seed, n), on[T](Path{}, seed, n)
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("%T, length %d, seed %d:\n got %+v\nwant %+v", T(0), n, seed, got, want)
			}
		}
	}
}

func TestEveryPathMatchesThePortableTwin(t *testing.T) {
	if len(vectorPaths()) == 0 {
		t.Skip("this build has only the portable path")
	}
	for _, path := range vectorPaths() {
		t.Run(path.Name, func(t *testing.T) {
			matchesTwin[float64](t, path)
			matchesTwin[int64](t, path)
			matchesTwin[int](t, path)
		})
	}
}

func TestSelectionAgreesWithSorting(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for n := Stripes; n < 200; n++ {
		costs, duals := line[int64](rng, n, 0.2), line[int64](rng, n, 0)
		var sorted []int64
		for j, cost := range costs {
			if cost != Inf[int64]() {
				sorted = append(sorted, cost-duals[j])
			}
		}
		slices.Sort(sorted)
		first, second, at := TwoLowest(costs, duals)
		if first != sorted[0] || second != sorted[1] || costs[at]-duals[at] != first {
			t.Fatalf("TwoLowest = %d, %d at %d; sorted %v", first, second, at, sorted[:2])
		}
		if cut := Cutoff(costs, duals, 0); cut != first {
			t.Fatalf("Cutoff of rank 0 = %d, want %d", cut, first)
		}
		found, count := make([]uint64, Blocks(n)), 0
		Below(found, costs, duals, sorted[9])
		for _, word := range found {
			count += bits.OnesCount64(word)
		}
		if want := slices.Index(sorted, sorted[9]); count != want {
			t.Fatalf("Below found %d, want %d", count, want)
		}
	}
}

func TestExtentSeesNaNAnywhere(t *testing.T) {
	for _, path := range Paths() {
		restore := path.Use()
		for at := range 21 {
			costs := make([]float64, 21)
			costs[at] = math.NaN()
			if _, _, ok := Extent(costs); ok {
				t.Errorf("%s missed a NaN at %d", path.Name, at)
			}
		}
		restore()
	}
}

// The register allocator knows 32 vector registers, and AVX2 has 16.
func TestAVX2RoutinesNeedNoAVX512(t *testing.T) {
	source, err := os.ReadFile("vector_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	wide := regexp.MustCompile(`AVX512|\b[XY](1[6-9]|[23]\d)\b`)
	for _, routine := range strings.Split(string(source), "// func ")[1:] {
		name, _, _ := strings.Cut(routine, "(")
		if strings.HasSuffix(name, "AVX2") && wide.MatchString(routine) {
			t.Errorf("%s uses %s", name, wide.FindString(routine))
		}
	}
}

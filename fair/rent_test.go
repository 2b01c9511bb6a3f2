package fair

import (
	"errors"
	"math"
	"slices"
	"testing"

	"example.com/rematch/fair/internal/fairtest"
)

// bestRents tries every way to give three rooms and to split a total of a few cents. It returns the
// best sorted list of what the agents have left, in cents, among those with no envy at all.
func bestRents(cents [][]float64, total, lowest int) (best []float64) {
	for rooms := range everyDivision(3, 3) {
		if slices.ContainsFunc(rooms, func(bundle []int) bool { return len(bundle) != 1 }) {
			continue
		}
		for a := lowest; a <= total-2*lowest; a++ {
			for b := lowest; a+b <= total-lowest; b++ {
				rents, left := [3]int{a, b, total - a - b}, make([]float64, 0, 3)
				for agent, values := range cents {
					net := func(room int) float64 { return values[room] - float64(rents[room]) }
					if own := net(rooms[agent][0]); own == max(net(0), net(1), net(2)) {
						left = append(left, own)
					}
				}
				if slices.Sort(left); len(left) == 3 && slices.Compare(left, best) > 0 {
					best = left
				}
			}
		}
	}
	return best
}

func TestRentAgainstBruteForce(t *testing.T) {
	var negative, capped int
	for seed := range 400 {
		r := fairtest.Seeded(seed)
		// In multiples of six cents, the best rents of all are whole cents.
		cents, total := fairtest.Matrix(3, 3, func(int, int) float64 { return float64(6 * max(0, r.IntN(10)-3)) }), 6*r.IntN(10)
		table := mustTable(t, fairtest.Mapped(cents, func(_ int, value float64) float64 { return value / 100 }))
		want, free := bestRents(cents, total, 0), bestRents(cents, total, -24)
		if want == nil {
			want = free
			negative++
		} else if !slices.Equal(want, free) {
			capped++
		}
		d, err := Rent(t.Context(), table, float64(total)/100, &Lottery{Seed: uint64(seed)})
		if err != nil {
			t.Fatal(err)
		}
		var left []float64
		for agent, rent := range d.Rents {
			left = append(left, cents[agent][d.Bundles[agent][0]]-math.Round(100*rent))
		}
		if slices.Sort(left); !slices.Equal(left, want) {
			t.Fatalf("seed %d: %v and %d give %+v, which leaves %v; want %v", seed, cents, total, d, left, want)
		}
	}
	if negative < 10 || capped < 10 {
		t.Errorf("only %d cases needed a negative rent, and %d avoided one", negative, capped)
	}
}

func TestRentsAreCentsThatAddUpAndLeaveOneCentOfEnvyAtMost(t *testing.T) {
	for seed := range 2000 {
		r := fairtest.Seeded(seed)
		n := 1 + r.IntN(8)
		values := [][][]float64{fairtest.Points(r, n, n), fairtest.Alike(r, n, n, 0), fairtest.Alike(r, n, n, 1), fairtest.Mapped(fairtest.Points(r, n, n), func(_ int, value float64) float64 { return (value - 500) * 1e8 })}[seed%4]
		table, total := mustTable(t, values), float64(r.IntN(300_000)-1000)
		d, err := Rent(t.Context(), table, total/100, nil)
		if err != nil {
			t.Fatal(err)
		}
		for agent, rent := range d.Rents {
			total -= math.Round(100 * rent)
			for other, theirs := range d.Rents {
				if envy := values[agent][d.Bundles[other][0]] - theirs - values[agent][d.Bundles[agent][0]] + rent; envy > 0.0101 {
					t.Fatalf("seed %d: %d envies %d by %v", seed, agent, other, envy)
				}
			}
		}
		if report, err := CheckRents(table, d.Bundles, d.Rents); err != nil || total != 0 || !report.EnvyFree || !report.Proportional {
			t.Fatalf("seed %d: %v cents are missing; %+v, %v", seed, total, report, err)
		}
	}
}

func TestAnOddCentGoesWhereItArousesNoEnvy(t *testing.T) {
	table := mustTable(t, [][]float64{{5, 5, 0}, {5, 5, 0}, {0, 0, 5}})
	for total, want := range map[float64][]float64{3.01: {1, 1, 1.01}, 3.02: {1.01, 1.01, 1}} {
		if d, err := Rent(t.Context(), table, total, nil); err != nil || !slices.Equal(d.Rents, want) {
			t.Errorf("%v: got %+v, %v", total, d, err)
		}
	}
}

func TestCheckRentsFindsTwoCentsOfEnvy(t *testing.T) {
	table := mustTable(t, [][]float64{{900, 100}, {550, 450}})
	report, err := CheckRents(table, [][]int{{0}, {1}}, []float64{549.99, 450.01})
	if err != nil || report.EF1 || !slices.Equal(report.Envy, []Envy{{1, 0, NoItem, 0}}) || report.Values[1][0] != 0.01 {
		t.Errorf("got %+v, %v", report, err)
	}
	if _, err := CheckRents(table, [][]int{{0, 1}, {}}, []float64{1, 1}); !errors.Is(err, ErrShape) {
		t.Errorf("got %v", err)
	}
}

func TestRentRefusals(t *testing.T) {
	one := [][]float64{{1}}
	for name, c := range map[string]struct {
		table *Table
		total float64
	}{
		"no table": {nil, 1}, "too few rooms": {mustTable(t, [][]float64{{1}, {2}}), 1}, "a budget": {mustTable(t, one, Budget(0, 1)), 1},
		"half a cent": {mustTable(t, one), 0.005}, "NaN": {mustTable(t, one), math.NaN()}, "a huge value": {mustTable(t, [][]float64{{1e12}}), 1},
	} {
		if d, err := Rent(t.Context(), c.table, c.total, nil); err == nil {
			t.Errorf("%s: got %+v", name, d)
		}
	}
}

package family

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for name, want := range map[string]Spec{"ties-7": {"ties", 7, 7}, "gated-3x9": {"gated", 3, 9}} {
		if got, err := Parse(name); err != nil || got != want || got.String() != name {
			t.Errorf("Parse(%q) = %#v, %v", name, got, err)
		}
	}
	for _, name := range []string{"", "uniform", "uniform-0", "uniform-3x", "uniform--3", "normal-5", "sparse-9", "sparse-20x30"} {
		if _, err := Parse(name); err == nil {
			t.Errorf("Parse(%q) gave no error", name)
		}
	}
}

func TestOneSeedGivesOneInstance(t *testing.T) {
	for _, name := range Names() {
		encode := func(seed uint64) string {
			var file strings.Builder
			if err := (Spec{name, 12, 12}).Generate(seed).Encode(&file); err != nil {
				t.Fatal(err)
			}
			return file.String()
		}
		first, random := encode(1), name != "product" && name != "constant"
		if first != encode(1) || (first != encode(2)) != random {
			t.Errorf("%s does not follow its seed", name)
		}
	}
}

func TestCostsStayInTheFamilysRange(t *testing.T) {
	for name, bounds := range map[string][2]float64{
		"uniform": {0, 1}, "ties": {1, 100}, "geometric": {0, math.Sqrt2}, "lowrank": {0, 4}, "offsets": {0, 201},
	} {
		instance := Spec{name, 30, 50}.Generate(1)
		row, col := slices.Clone(instance.Redraw(Row).Costs), instance.Redraw(Col).Costs
		all := slices.Concat(instance.Dense, row, col)
		if len(row) != 50 || len(col) != 30 || slices.Min(all) < bounds[0] || slices.Max(all) > bounds[1] {
			t.Errorf("%s: a row of %d, a column of %d, costs from %v to %v", name, len(row), len(col), slices.Min(all), slices.Max(all))
		}
	}
}

func TestSparseRowsHaveTenDistinctEdges(t *testing.T) {
	edges := Spec{"sparse", 11, 11}.Generate(1).Edges
	pairs, degrees := map[[2]int]bool{}, make([]int, 11)
	for _, edge := range edges {
		pairs[[2]int{edge.Row, edge.Col}] = true
		degrees[edge.Row]++
	}
	if len(pairs) != 110 || !slices.Equal(degrees, slices.Repeat([]int{10}, 11)) {
		t.Errorf("%d distinct pairs, degrees %v", len(pairs), degrees)
	}
}

func TestEncode(t *testing.T) {
	var file bytes.Buffer
	if err := (Spec{"product", 1, 2}).Generate(1).Encode(&file); err != nil {
		t.Fatal(err)
	}
	const one, two = "\x00\x00\x00\x00\x00\x00\xf0\x3f", "\x00\x00\x00\x00\x00\x00\x00\x40"
	if want := "dense 1 2\n" + one + two; file.String() != want {
		t.Errorf("got %q, want %q", &file, want)
	}
}

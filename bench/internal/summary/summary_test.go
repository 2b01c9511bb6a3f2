package summary

import (
	"encoding/xml"
	"errors"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/bench/internal/family"
	"example.com/rematch/bench/internal/measure"
	"example.com/rematch/bench/internal/peer"
)

func example() Comparison {
	return Comparison{
		Spec:   family.Spec{Family: "uniform", Rows: 9, Cols: 9},
		Target: Target{Solve: 5, Update: 500},
		Peers: map[string]peer.Result{
			"scipy":   {Status: peer.Solved, Seconds: 3, Total: 10},
			"quick":   {Status: peer.Solved, Seconds: 2, Total: 10 + 1e-12},
			"wrong":   {Status: peer.Solved, Seconds: 1, Total: 10.001},
			"stopped": {Status: peer.TimedOut, Seconds: 1},
		},
		Plain: measure.Figures{
			Total: 10, Solve: 0.5, Cells: 81,
			Row: measure.Updates{Mean: 0.001, P99: 0.004},
			Col: measure.Updates{Mean: 0.004, P99: 0.02},
		},
	}
}

func TestRatiosAreToTheFastestPeerThatAgrees(t *testing.T) {
	want := []string{"uniform-9", "quick", "4.00", "5", "2000", "500", "500", "100", "500", "solve, column update"}
	if got := (Results{example()}).ratioRows()[0]; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLosingToSciPyIsAMiss(t *testing.T) {
	c := example()
	c.Target, c.Plain.Solve = Target{}, 4
	if got := c.misses(); !slices.Equal(got, []string{"slower than SciPy"}) {
		t.Errorf("got %q", got)
	}
}

func TestADifferentTotalIsAnError(t *testing.T) {
	const want = "uniform-9: rematch's total is 10, wrong's 10.001"
	if err := (Results{example()}).CheckTotals(); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestChartLabelsItsBars(t *testing.T) {
	svg, err := Results{example()}.Chart()
	if err != nil {
		t.Fatal(err)
	}
	var chart struct {
		Labels []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(svg, &chart); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"uniform-9", "4.00×", "2000×"} {
		if !slices.Contains(chart.Labels, want) {
			t.Errorf("no %s among %s", want, strings.Join(chart.Labels, ", "))
		}
	}
	if _, err := (Results{{}}).Chart(); !errors.Is(err, ErrNoRatios) {
		t.Errorf("without peers: %v", err)
	}
}

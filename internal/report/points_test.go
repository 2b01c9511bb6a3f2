package report

import (
	"strings"
	"testing"

	"example.com/rematch/internal/job"
)

func TestPointsAreDrawnAcrossTheDateLine(t *testing.T) {
	points := job.Points{Space: job.Space{Metric: job.Earth}, Dims: 2, Coordinates: [2][]float64{{0, 179, 0, -179}, {0, 180}}}
	costs := &job.Problem{Rows: job.Members{Names: []string{"<West>", "East"}}, Cols: job.Members{Names: []string{"Line"}}, Costs: points.Costs()}
	page := solvePage(t, costs, job.Flags{Rules: job.Rules{Forbid: [][2]int{{1, 0}}}})
	wantText(t, page, "A pair costs their distance on the earth", "North is up.", "<West> East Line")
	for _, path := range []string{`d="M30.0 30.0L400.0 30.0"`, `opacity="0.35" d="M770.0 30.0h0"`} {
		if !strings.Contains(page, path) {
			t.Errorf("no %s in %s", path, page[strings.LastIndex(page, "<section"):])
		}
	}
}

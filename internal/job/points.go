package job

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// Metrics are the names that users give them, in the order of assign's.
var Metrics = []string{
	assign.Euclidean: "euclidean", assign.Squared: "squared", assign.Manhattan: "manhattan", assign.Earth: Earth, assign.Cosine: "cosine",
}

// Earth is the metric whose points are a latitude and a longitude.
const Earth = "earth"

// Space is the flags that say how points give costs.
type Space struct {
	Metric string      `json:"metric,omitempty"`
	Within json.Number `json:"within,omitempty"` // a dearer pair is forbidden
}

// Or returns s with what it leaves open taken from recorded.
func (s Space) Or(recorded Space) Space {
	return Space{cmp.Or(s.Metric, recorded.Metric), cmp.Or(s.Within, recorded.Within)}
}

// Validate reports flags that no points could make sense of.
func (s Space) Validate() error {
	if reach, err := s.Within.Float64(); s.Within != "" && (err != nil || reach < 0) {
		return message.Errorf("%s must be a number from 0 up, not %s", setting.Within, s.Within)
	}
	return checkValue(setting.Metric, s.Metric)
}

// Describe says in words what a pair costs.
func (s Space) Describe() string {
	text := map[string]string{
		"euclidean": "their straight distance", "squared": "the square of their distance", "manhattan": "their Manhattan distance",
		Earth: "their distance on the earth in kilometres", "cosine": "their cosine distance",
	}[s.Metric]
	if s.Within != "" {
		text += ", and may cost at most " + s.Within.String()
	}
	return text
}

// Points are the rows and the columns of a problem whose costs are distances.
type Points struct {
	Space       // with a metric
	Dims        int
	Coordinates [2][]float64 // by side: point after point
}

// At returns the coordinates of a row (side 0) or a column (side 1).
func (p *Points) At(side, i int) []float64 { return p.Coordinates[side][i*p.Dims:][:p.Dims] }

// FindUnfit returns a side's first point that the metric cannot take, and why. Unlike Problem, it copies nothing.
func (p *Points) FindUnfit(side int) (int, error) {
	space := costs.Space{Metric: costs.Metric(p.metric()), Dims: p.Dims}
	for i := range len(p.Coordinates[side]) / p.Dims {
		if err := space.Check(p.At(side, i)); err != nil {
			return i, err
		}
	}
	return 0, nil
}

func (p *Points) metric() assign.Metric { return assign.Metric(slices.Index(Metrics, p.Metric)) }

// Problem returns the points for the solver.
func (p *Points) Problem() (*assign.Points, error) {
	points, err := assign.NewPoints(p.metric(), p.Dims, p.Coordinates[0], p.Coordinates[1])
	if err != nil || p.Within == "" {
		return points, err
	}
	reach, err := p.Within.Float64()
	if err != nil {
		reach = math.NaN() // which is refused
	}
	return points.Within(reach)
}

// Costs returns the distances as the costs of a problem.
func (p *Points) Costs() Costs {
	return Costs{Floats: &Numbers[float64]{Points: p, Rows: len(p.Coordinates[0]) / p.Dims, Cols: len(p.Coordinates[1]) / p.Dims}}
}

// Points returns nil unless the costs are distances.
func (c *Costs) Points() *Points {
	if c.Floats == nil {
		return nil
	}
	return c.Floats.Points
}

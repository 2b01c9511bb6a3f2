package input

import (
	"context"
	"math"
	"slices"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/jsondoc"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/names"
)

// Values say what items are worth to agents.
type Values struct {
	Agents, Items           []string
	AgentsNamed, ItemsNamed bool
	Worth                   [][]float64     // by agent, then item; finite, maybe negative
	Budgets                 map[int]float64 // by agent; not negative
	Best                    map[int]int     // by agent; not negative
	Bonuses                 map[int][]Bonus // by agent
	Notices                 []string
}

// Bonus is the extra worth of holding all of a set of distinct items.
type Bonus struct {
	Items []int
	Value float64
}

// ReadValues reads a value table or a valuations document. A value that is left out is 0.
func ReadValues(ctx context.Context, path string, opts Options) (*Values, error) {
	v := &Values{}
	notices, err := read(ctx, path, opts, func(j *job) error {
		found, err := j.readValuations()
		if err != nil {
			return err
		}
		if err := v.setTable(j, found.Table); err != nil {
			return err
		}
		return v.setExtras(found)
	})
	if err != nil {
		return nil, err
	}
	v.Notices = notices
	return v, nil
}

func (j *job) readValuations() (*jsondoc.Valuations, error) {
	f, err := j.detect()
	if err != nil {
		return nil, err
	}
	if f != formatJSON {
		g, err := j.readGrid(f, number.Worth)
		return &jsondoc.Valuations{Table: g}, err
	}
	document, err := jsondoc.Load(j.file)
	if err != nil {
		return nil, err
	}
	return document.Valuations(j.Layout)
}

func (v *Values) setTable(j *job, g *grid.Grid) error {
	if err := g.Densify(j.file.Limits); err != nil {
		return err
	}
	if j.Transpose {
		g.Transpose()
	}
	v.Agents, v.AgentsNamed = namesOrPositions(g.RowNames, g.Rows)
	v.Items, v.ItemsNamed = namesOrPositions(g.ColNames, g.Cols)
	cells := g.Cells.Floats()
	for i, x := range cells {
		if math.IsInf(x, 1) {
			cells[i] = 0
		}
	}
	if g.Cells.Rounded() {
		j.file.Noticef("values are floats, so whole numbers past 2^53 are rounded")
	}
	v.Worth = make([][]float64, g.Rows)
	for i := range v.Worth {
		v.Worth[i] = slices.Clip(cells[i*g.Cols : (i+1)*g.Cols])
	}
	return nil
}

func (v *Values) setExtras(found *jsondoc.Valuations) error {
	agents := names.NewIndex(v.Agents)
	v.Budgets, v.Best, v.Bonuses = map[int]float64{}, map[int]int{}, map[int][]Bonus{}
	err := eachEntry(found.Budgets, agents, "an agent", func(agent int, e grid.Entry) error {
		if e.Value.Float() < 0 {
			return e.At.Errorf("the budget of %s is negative", source.Quote(e.Name))
		}
		if e.Value.Kind != number.Absent {
			v.Budgets[agent] = e.Value.Float()
		}
		return nil
	})
	if err != nil {
		return err
	}
	err = eachEntry(found.Best, agents, "an agent", func(agent int, e grid.Entry) (err error) {
		if e.Value.Kind != number.Absent {
			v.Best[agent], err = countOf(e, `"best"`)
		}
		return err
	})
	if err != nil || len(found.Bonuses) == 0 {
		return err
	}
	return v.setBonuses(found.Bonuses, agents)
}

func (v *Values) setBonuses(bonuses []jsondoc.Bonus, agents *names.Index) error {
	items := names.NewIndex(v.Items)
	for _, written := range bonuses {
		agent, found := agents.Find(written.Name)
		if !found {
			return written.At.Errorf("%s is not an agent", source.Quote(written.Name))
		}
		bonus := Bonus{Value: written.Value.Float()}
		err := eachEntry(written.Items, items, "an item", func(item int, _ grid.Entry) error {
			bonus.Items = append(bonus.Items, item)
			return nil
		})
		if err != nil {
			return err
		}
		v.Bonuses[agent] = append(v.Bonuses[agent], bonus)
	}
	return nil
}

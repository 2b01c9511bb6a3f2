package draft

import (
	"slices"
	"strconv"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// Recipe names the files that were read for as long as they hold, and new ones for what edits have changed.
func (a *assignment) Recipe() Recipe {
	r, p := a.recipe, a.current
	// A name that a list of pairs would spell otherwise must be spelt so in every file.
	isRespelt := len(a.edits) > 0 && slices.ContainsFunc(slices.Concat(p.flags.Pin, p.flags.Forbid), func(pair [2]int) bool {
		return !output.SurvivesCSV(p.costs.Rows.Names[pair[0]]) || !output.SurvivesCSV(p.costs.Cols.Names[pair[1]])
	})
	if isRespelt || slices.ContainsFunc(a.edits, Edit.writesNumbers) {
		r = p.withOwnRules(p.withOwnInputs(r))
	}
	if len(a.edits) > 0 {
		r = r.withTable("pin", len(p.flags.Pin) > 0, func() output.Table { return p.pairTable(p.flags.Pin) })
		r = r.withTable("forbid", len(p.flags.Forbid) > 0, func() output.Table { return p.pairTable(p.flags.Forbid) })
	}
	return r
}

func (p problem) withOwnInputs(r Recipe) Recipe {
	c := p.costs
	switch points := c.Points(); {
	case points != nil:
		flags := []Flag{{Name: "labels", Value: "both"}, {Name: "metric", Value: points.Metric}}
		if points.Within != "" {
			flags = append(flags, Flag{Name: "within", Value: points.Within.String()})
		}
		return r.withInputs(flags,
			tableFile("changed-rows.csv", func() output.Table { return p.pointTable(0) }),
			tableFile("changed-cols.csv", func() output.Table { return p.pointTable(1) }))
	case c.Ints != nil && c.Ints.Sparse:
		return withEdges(r, c, c.Ints.Edges)
	case c.Floats != nil && c.Floats.Sparse:
		return withEdges(r, c, c.Floats.Edges)
	}
	return r.withInputs([]Flag{{Name: "layout", Value: "matrix"}, {Name: "labels", Value: "both"}}, tableFile("changed-costs.csv", func() output.Table {
		costAt, _ := p.costReader() // they have been solved
		return matrixOf(c.Rows.Names, c.Cols.Names, func(i, j int) string { return textOf(costAt(i, j)) })
	}))
}

func (p problem) withOwnRules(r Recipe) Recipe {
	for side, rules := range p.flags.Sides() {
		names := p.names()[side]
		r = withCounts(r, rules.Key, "capacity", names, rules.Capacity)
		r = withCounts(r, rules.Key, "min", names, rules.Minimum)
		r = r.withTable(rules.Key+"-groups", len(rules.Groups) > 0, func() output.Table {
			t := output.Table{Header: []string{"group", "capacity", "member"}}
			for _, group := range rules.Groups {
				for _, i := range group.Members {
					t.Rows = append(t.Rows, []output.Cell{output.Text(group.Name), output.Number(output.FormatNumber(group.Capacity)), output.Text(names[i])})
				}
			}
			return t
		})
	}
	return r
}

// withCounts gives a flag such as col-capacity a new table, if it had one.
func withCounts(r Recipe, side, heading string, names []string, counts *job.Capacity) Recipe {
	if counts == nil || counts.Each == nil {
		return r
	}
	return r.withTable(side+"-"+heading, true, func() output.Table {
		return matrixOf(names, []string{heading}, func(i, _ int) string { return output.FormatNumber(counts.Each[i]).String() })
	})
}

// matrixOf returns a table with names on both sides. An empty number is a forbidden pair.
func matrixOf(rows, cols []string, number func(i, j int) string) output.Table {
	t := output.Table{Header: append([]string{"name"}, cols...)}
	for i, name := range rows {
		line := append(make([]output.Cell, 0, 1+len(cols)), output.Text(name))
		for j := range cols {
			if text := number(i, j); text != "" {
				line = append(line, output.Number(text))
			} else {
				line = append(line, output.Text("x"))
			}
		}
		t.Rows = append(t.Rows, line)
	}
	return t
}

func withEdges[T job.Number](r Recipe, c *job.Problem, edges []assign.Edge[T]) Recipe {
	return r.withInputs([]Flag{{Name: "edge-columns", Value: "row,col,cost"}}, tableFile("changed-costs.csv", func() output.Table {
		t := output.Table{Header: []string{"row", "col", "cost"}}
		hasRow, hasCol := make([]bool, len(c.Rows.Names)), make([]bool, len(c.Cols.Names))
		add := func(i, j int, cost output.Cell) {
			t.Rows, hasRow[i], hasCol[j] = append(t.Rows, []output.Cell{output.Text(c.Rows.Names[i]), output.Text(c.Cols.Names[j]), cost}), true, true
		}
		for _, e := range edges {
			add(e.Row, e.Col, output.Number(output.FormatNumber(e.Cost)))
		}
		// One who has no allowed pair is listed by a forbidden one.
		for i := range c.Rows.Names {
			if !hasRow[i] && len(c.Cols.Names) > 0 {
				add(i, 0, output.Text("x"))
			}
		}
		for j := range c.Cols.Names {
			if !hasCol[j] && len(c.Rows.Names) > 0 {
				add(0, j, output.Text("x"))
			}
		}
		return t
	}))
}

func (p problem) pointTable(side int) output.Table {
	points, axes := p.costs.Points(), []string{"lat", "lon"}
	if points.Metric != job.Earth {
		axes = make([]string, points.Dims)
		for k := range axes {
			axes[k] = "axis " + strconv.Itoa(k+1)
		}
	}
	return matrixOf(p.names()[side], axes, func(i, k int) string { return output.FormatNumber(points.At(side, i)[k]).String() })
}

func (p problem) pairTable(pairs [][2]int) output.Table {
	t := output.Table{Header: []string{"row", "col"}}
	for _, pair := range pairs {
		t.Rows = append(t.Rows, []output.Cell{output.Text(p.costs.Rows.Names[pair[0]]), output.Text(p.costs.Cols.Names[pair[1]])})
	}
	return t
}

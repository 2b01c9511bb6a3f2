package draft

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"example.com/rematch/internal/division"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/report"
)

// sharing is the draft of a divide.
type sharing struct {
	recipe Recipe // of what was read
	flags  job.DivideFlags
	stages []stage // what was read, and then one for each edit
}

type stage struct {
	values *job.Values
	doc    *division.Document
}

// Divide starts the draft of a division, whose first result is that of the recipe.
func Divide(ctx context.Context, values *job.Values, flags job.DivideFlags, recipe Recipe) (Draft, error) {
	s := &sharing{recipe: recipe, flags: flags}
	return s, s.add(ctx, values)
}

func (s *sharing) add(ctx context.Context, values *job.Values) error {
	doc, err := division.Divide(ctx, values, s.flags)
	if err == nil {
		s.stages = append(s.stages, stage{values, doc})
	}
	return err
}

func (s *sharing) last() stage { return s.stages[len(s.stages)-1] }

// isTable reports whether a table of the values says all that their file did.
func isTable(v *job.Values) bool {
	return len(v.Budgets)+len(v.Best)+len(v.Bonuses)+len(v.Cannot) == 0 && v.Seats == nil && !v.InPercent
}

func (s *sharing) Edit(ctx context.Context, e Edit) error {
	values := *s.last().values
	agent, agentErr := indexOf(e.Row, values.Agents)
	item, itemErr := indexOf(e.Col, values.Items)
	worth, worthErr := e.Cost.Float64()
	switch err := cmp.Or(agentErr, itemErr, worthErr); {
	case e.Op != SetCost || !isTable(&values):
		return errors.New("in a division, only the cells of a plain table of values can be changed")
	case len(s.stages) > mostEdits:
		return errTooManyEdits
	case err != nil:
		return err
	}
	values.Worth = slices.Clone(values.Worth)
	values.Worth[agent] = slices.Clone(values.Worth[agent])
	values.Worth[agent][item] = worth
	values.AgentsNamed, values.ItemsNamed = true, true // as in the recipe's table, so that the lots fall alike
	return s.add(ctx, &values)
}

func (s *sharing) Undo() error {
	if len(s.stages) == 1 {
		return errNoEdit
	}
	s.stages = slices.Delete(s.stages, len(s.stages)-1, len(s.stages))
	return nil
}

func (*sharing) Options(int) ([]Option, error) { return nil, errNoRow }

func (s *sharing) Result() output.Result { return s.last().doc }

func (s *sharing) WriteReport(w io.Writer) error { return report.Division(w, s.last().doc) }

func (s *sharing) Recipe() Recipe {
	if len(s.stages) == 1 {
		return s.recipe
	}
	v := s.last().values
	r := s.recipe.withInputs([]Flag{{Name: "layout", Value: "matrix"}, {Name: "labels", Value: "both"}}, tableFile("changed-values.csv", func() output.Table {
		return matrixOf(v.Agents, v.Items, func(i, j int) string { return output.FormatNumber(v.Worth[i][j]).String() })
	}))
	// The flags that read the other files are gone too.
	r = withCounts(r, "agent", "capacity", v.Agents, s.flags.AgentCapacity)
	r = withCounts(r, "item", "capacity", v.Items, s.flags.ItemCapacity)
	return r.withTable("shares", s.flags.Shares != nil, func() output.Table {
		return matrixOf(v.Agents, []string{"share"}, func(i, _ int) string { return output.FormatNumber(s.flags.Shares[v.Agents[i]]).String() })
	})
}

type divisionView struct {
	Shares     []shareView    `json:"shares"`
	Properties []propertyView `json:"properties"`
	Sentences  []string       `json:"sentences"`
	EnvyFree   bool           `json:"envyFree"`
	EF1        bool           `json:"ef1"`
}

type shareView struct {
	Items     []string `json:"items"`
	Value     string   `json:"value"`
	FairShare string   `json:"fairShare,omitempty"`
	Rent      string   `json:"rent,omitempty"`
	Transfer  string   `json:"transfer,omitempty"`
}

type propertyView struct {
	Name    string `json:"name"`
	Holds   bool   `json:"holds"`
	Meaning string `json:"meaning"`
}

func (s *sharing) View() View {
	const mostEnvies = 12
	values, doc := s.last().values, s.last().doc
	number := func(x float64, isShown bool) string {
		if !isShown {
			return ""
		}
		return output.Rounded(output.FormatNumber(x))
	}
	shown := &divisionView{EnvyFree: doc.EnvyFree, EF1: doc.EF1, Sentences: append([]string{}, doc.Remarks()...)}
	for _, share := range doc.Shares {
		shown.Shares = append(shown.Shares, shareView{
			Items: append([]string{}, share.Items...), Value: number(share.Value, true), FairShare: number(share.FairShare, doc.HasFairShares()),
			Rent: number(share.Rent, doc.HasRents), Transfer: number(share.Settlement, doc.HasPayments),
		})
	}
	for _, property := range doc.Properties() {
		shown.Properties = append(shown.Properties, propertyView(property))
	}
	for _, envy := range doc.Envy[:min(len(doc.Envy), mostEnvies)] {
		shown.Sentences = append(shown.Sentences, doc.Explain(envy))
	}
	if len(doc.Envy) > mostEnvies {
		shown.Sentences = append(shown.Sentences, "The spreadsheet lists "+output.Count(len(doc.Envy)-mostEnvies, "more such case")+".")
	}
	if doc.UnlistedEnvy > 0 {
		shown.Sentences = append(shown.Sentences, doc.EnvyNote())
	}
	v := View{Outline: Outline{Kind: "values", Rows: values.Agents, Cols: values.Items}, CanEdit: isTable(values), Command: s.Recipe().String(), Division: shown}
	if doc.HasRents {
		v.Headings[1] = "room"
	}
	if fitsGrid(v.Outline) {
		v.Cells = cellsOf(v.Outline, func(i, j int) string { return number(values.Worth[i][j], true) })
	}
	return v
}

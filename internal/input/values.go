package input

import (
	"cmp"
	"context"
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/jsondoc"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/setting"
)

// ReadValues reads a value table or a valuations document. A value that is left out is 0.
func ReadValues(ctx context.Context, path string, opts Options) (*job.Values, error) {
	use := number.Good
	if opts.Chores {
		use = number.Burden
	}
	use, err := use.WithWords(opts.Words)
	if err != nil {
		return nil, err
	}
	v := &job.Values{}
	notices, err := read(ctx, path, opts, func(r *reader) error {
		found, err := r.readValuations(use)
		if err != nil {
			return err
		}
		if err := r.setTable(v, found.Table); err != nil {
			return err
		}
		return cmp.Or(setExtras(v, found), r.setSeats(v, found.Seats))
	})
	if err != nil {
		return nil, err
	}
	v.Notices = notices
	return v, nil
}

func (r *reader) readValuations(use number.Use) (*jsondoc.Valuations, error) {
	f, err := r.detect()
	if err != nil {
		return nil, err
	}
	if f != formatJSON {
		g, err := r.readGrid(f, use)
		return &jsondoc.Valuations{Table: g}, err
	}
	if err := r.checkColumnFlags(f); err != nil {
		return nil, err
	}
	document, err := jsondoc.Load(r.file)
	if err != nil {
		return nil, err
	}
	return document.Valuations(use, r.Layout, r.Seats)
}

func (r *reader) setTable(v *job.Values, g *grid.Grid) error {
	if g.Ranked {
		return errors.New("this file holds ranked choices, and a division needs to know what each item is worth; " +
			"rematch solve places people by their choices")
	}
	if err := r.checkCorner(g); err != nil {
		return err
	}
	v.Headings, v.InPercent = g.Headings, g.InPercent
	if r.Transpose {
		v.Headings.Row, v.Headings.Col = g.Headings.Col, g.Headings.Row
	}
	if err := g.Densify(r.file.Limits); err != nil {
		return err
	}
	if r.Transpose {
		g.Transpose()
	}
	v.Agents, v.AgentsNamed = namesOrPositions(g.RowNames, g.Rows)
	v.Items, v.ItemsNamed = namesOrPositions(g.ColNames, g.Cols)
	cells := g.Cells.Floats()
	for i, x := range cells {
		if !math.IsInf(x, 0) {
			continue
		}
		cells[i] = 0
		switch pair := [2]int{i / g.Cols, i % g.Cols}; {
		case x == number.Cannot.Float():
			v.Cannot = append(v.Cannot, pair)
		case r.Chores:
			v.Blank = append(v.Blank, pair)
		}
	}
	if g.Cells.Rounded() {
		r.file.Noticef("values are floats, so whole numbers past 2^53 are rounded")
	}
	v.Worth = make([][]float64, g.Rows)
	for i := range v.Worth {
		v.Worth[i] = slices.Clip(cells[i*g.Cols : (i+1)*g.Cols])
	}
	return nil
}

// itemHeading matches a heading that calls the names below it things to give out.
var itemHeading = regexp.MustCompile(`(?i)^(item|thing|object|asset|good|possession|room|bedroom|chore|task|course|description|property|properties|lot|job|article|belonging)s?([ _](name|description))?$`)

// checkCorner refuses a table whose corner says that the items go down the side. It could also be meant
// for the names to its right, so the table is not turned unasked.
func (r *reader) checkCorner(g *grid.Grid) error {
	corner := g.Headings.Row
	if r.Transpose || !itemHeading.MatchString(corner) {
		return nil
	}
	transpose := setting.Given{Name: setting.Transpose}
	if r.NameColumn+r.EdgeColumns != "" {
		r.file.Noticef("the names under %s are taken as the agents", source.Quote(corner)).If("they are the items", transpose)
		g.Headings.Row = ""
		return nil
	}
	asItStands := setting.NameColumn.Is(corner)
	if g.Sparse {
		asItStands = setting.EdgeColumns.Is(strings.TrimSuffix(corner+","+g.Headings.Col+","+g.Headings.Cost, ","))
	} else if g.Headings.Col != "" {
		asItStands = setting.NameColumn.Is("1")
	}
	return message.Errorf("the names down the side stand under %s, but that is where the agents are expected", source.Quote(corner)).
		If("they are the items", transpose).If("they are the agents", asItStands)
}

// CheckFrame makes a table's checks of values that come as a data frame, whose index has the corner as its name.
// The frame is its owner's to change, so a total is refused rather than left out.
func CheckFrame(v *job.Values, corner string) (notices message.Notices, err error) {
	at := func(agent, item int) number.Value {
		value, _ := number.Good.OfFloat(v.Worth[agent][item]) // the division refuses what is not finite
		return value
	}
	sides := map[string]table.Lines{
		"index":   {Side: "row", Names: v.Agents, Length: len(v.Items), At: at},
		"columns": {Side: "column", Names: v.Items, Length: len(v.Agents), At: func(item, agent int) number.Value { return at(agent, item) }},
	}
	for _, axis := range []string{"index", "columns"} {
		lines := sides[axis]
		totals, doubts := lines.Totals()
		if len(totals) > 0 {
			name := lines.Names[totals[0]]
			return nil, message.Errorf("the %s %q sums up the others", lines.Side, name).
				Advise("leave it out with .drop(%s=%q), or rename it if it is no summary", axis, name)
		}
		notices = append(notices, doubts...)
	}
	if itemHeading.MatchString(names.Trim(corner)) {
		notices = append(notices, message.Errorf("the index is named %q, but its labels are taken as the agents", corner).
			Advise("if they are the items, pass the frame's .T").Advise("if they are the agents, pass its .rename_axis(None)"))
	}
	return notices, nil
}

// ReadAgreed puts the content of the files of pins and forbidden pairs into the terms of a division.
func ReadAgreed(ctx context.Context, files RuleFiles, v *job.Values, terms *job.Terms, opts Options) (message.Notices, error) {
	r := &ruleReader{ctx: ctx, opts: opts.forList()}
	into := func(pairs *[][2]int) func(*reader) error {
		return func(file *reader) (err error) {
			*pairs, err = file.readPairs(newMembers("agent", v.Agents), newMembers("item", v.Items))
			return err
		}
	}
	if err := r.read(setting.Pin, files.Pin, into(&terms.Pin)); err != nil {
		return nil, err
	}
	err := r.read(setting.Forbid, files.Forbid, into(&terms.Forbid))
	return r.notices, err
}

func setExtras(v *job.Values, found *jsondoc.Valuations) error {
	agents := names.NewIndex(v.Agents)
	v.Budgets, v.Best, v.Bonuses = map[int]float64{}, map[int]int{}, map[int][]job.Bonus{}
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
	return setBonuses(v, found.Bonuses, agents)
}

func setBonuses(v *job.Values, bonuses []jsondoc.Bonus, agents *names.Index) error {
	items := names.NewIndex(v.Items)
	for _, written := range bonuses {
		agent, found := agents.Find(written.Name)
		if !found {
			return written.At.Errorf("%s is not an agent", source.Quote(written.Name))
		}
		bonus := job.Bonus{Value: written.Value.Float()}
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

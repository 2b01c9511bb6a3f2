package table

import (
	"slices"
	"strings"

	"example.com/rematch/internal/message"
)

// Preview is the start of a table with what was decided about it, for showing to its owner.
type Preview struct {
	Layout  string          `json:"layout"` // matrix, edges, choices or points
	Columns []PreviewColumn `json:"columns"`
	Width   int             `json:"width"` // how many columns there are, shown or not
	Lines   []PreviewLine   `json:"lines"`
	Fault   *Fault          `json:"fault,omitempty"`
}

// PreviewColumn is what became of a column.
type PreviewColumn struct {
	Number int    `json:"number"` // from 1, as flags give it
	Use    string `json:"use"`    // name, partner (in an edge list), data or unused
	Holds  string `json:"holds,omitempty"`
}

// PreviewLine has a cell for each of the columns that are shown.
type PreviewLine struct {
	Number int      `json:"number"`
	Cells  []string `json:"cells"`
}

// Fault is why a table was refused. Line and Column are 0 where it has no such place.
type Fault struct {
	Cause  *message.Message `json:"cause"`
	Line   int              `json:"line"`
	Column int              `json:"column"`
}

var roleNames = map[role]string{
	index: "line numbers", identifier: "identifiers", timestamp: "dates and times", comment: "comments", detail: "a detail",
}

func (r *reader) preview(err error) Preview {
	const mostLines, mostColumns, longestCell = 6, 24, 80
	p := Preview{Layout: r.layoutName(), Width: r.width - r.margin, Columns: []PreviewColumn{}}
	var places []int
	for at := r.margin; at < min(r.width, r.margin+mostColumns); at++ {
		places = append(places, at)
	}
	if err != nil {
		p.Fault = faultOf(err)
		if p.Fault.Column > r.margin+len(places) {
			places = append(places, p.Fault.Column-1)
		}
	}
	for _, at := range places {
		c := PreviewColumn{Number: at + 1, Use: r.useOf(at)}
		if k := slices.IndexFunc(r.all, func(c *column) bool { return c.at == at }); k >= 0 {
			c.Holds = roleNames[r.all[k].role]
		}
		p.Columns = append(p.Columns, c)
	}
	add := func(line *row) {
		cells := make([]string, len(places))
		for k, at := range places {
			cells[k] = string(line.cell(at))
			if len(cells[k]) > longestCell {
				cells[k] = strings.ToValidUTF8(cells[k][:longestCell], "") + "…"
			}
		}
		p.Lines = append(p.Lines, PreviewLine{line.At.Line, cells})
	}
	add(r.scanner.first)
	for _, line := range r.scanner.seen {
		isNext := line.At.Line > p.Lines[len(p.Lines)-1].Number
		if isNext && (len(p.Lines) < mostLines || p.Fault != nil && line.At.Line == p.Fault.Line) {
			add(&line)
		}
	}
	return p
}

func (r *reader) layoutName() string {
	switch {
	case r.Points:
		return "points"
	case r.isRanked:
		return "choices"
	case r.edges != nil:
		return "edges"
	}
	return "matrix"
}

func (r *reader) useOf(at int) string {
	switch e := r.edges; {
	case slices.Contains(r.names, at), e != nil && at == e.from.at:
		return "name"
	case e != nil && at == e.to.at:
		return "partner"
	case slices.Contains(r.leftOut, at), e != nil && (e.cost == nil || at != e.cost.at):
		return "unused"
	}
	return "data"
}

func faultOf(err error) *Fault {
	cause := message.Of(err)
	return &Fault{Cause: cause, Line: cause.At.Line, Column: int(cause.At.Col)}
}

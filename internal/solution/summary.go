package solution

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// Load is a row, a column or a group with its partners, against its bounds.
type Load struct {
	Name              string
	Partners          []string
	Minimum, Capacity int
}

// Roster is the loads of the rows (side 0), of the columns (side 1), or of the groups of either.
type Roster struct {
	Side                   int
	OfGroups, WithMinimums bool
	Loads                  []Load
}

// Rosters returns those that an organiser would want listed: of groups, of options that take
// several, and of a side that minimums or --balance bear on.
func (a *Answer) Rosters() (rosters []Roster) {
	for side, flags := range a.Document.Flags.Sides() {
		isListed := flags.Minimum != nil || flags.Capacity != nil && (a.Problem.Choices != nil || a.Document.Flags.Balance)
		if !isListed && len(flags.Groups) == 0 {
			continue
		}
		members := a.loads(side)
		if isListed {
			rosters = append(rosters, Roster{Side: side, WithMinimums: flags.Minimum != nil, Loads: members})
		}
		if len(flags.Groups) > 0 {
			rosters = append(rosters, Roster{Side: side, OfGroups: true, Loads: groupLoads(flags.Groups, members)})
		}
	}
	return rosters
}

func (a *Answer) members(side int) []string {
	return [...][]string{a.Problem.Rows.Names, a.Problem.Cols.Names}[side]
}

func (a *Answer) loads(side int) []Load {
	flags, loads := a.Document.Flags.Sides()[side], make([]Load, len(a.members(side)))
	for i, name := range a.members(side) {
		loads[i] = Load{Name: name, Minimum: flags.MinimumOf(i), Capacity: flags.Capacity.Of(i)}
	}
	for _, pair := range a.Document.Pairs {
		load := &loads[[...]int{pair.RowIndex, pair.ColIndex}[side]]
		load.Partners = append(load.Partners, [...]string{pair.Col, pair.Row}[side])
	}
	return loads
}

func groupLoads(groups []job.Group, members []Load) []Load {
	loads := make([]Load, len(groups))
	for k, group := range groups {
		loads[k] = Load{Name: group.Name, Capacity: group.Capacity}
		for _, i := range group.Members {
			loads[k].Partners = append(loads[k].Partners, members[i].Partners...)
		}
	}
	return loads
}

// countTables count the ranks and the loads.
func (a *Answer) countTables() (tables []output.Table) {
	if ranks := a.Document.Ranks.InOrder(); len(ranks) > 0 {
		table := output.Table{Name: "Ranks", Header: []string{"rank", "pairs"}}
		for _, rank := range ranks {
			table.Rows = append(table.Rows, []output.Cell{output.Text(job.Ordinal(rank)), whole(a.Document.Ranks[rank])})
		}
		tables = append(tables, table)
	}
	for _, roster := range a.Rosters() {
		tables = append(tables, roster.table())
	}
	return tables
}

func (r Roster) table() output.Table {
	title := [...]string{"Row", "Column"}[r.Side]
	table := output.Table{Name: title + "s", Header: []string{strings.ToLower(title), "partners", "min", "max"}}
	if r.OfGroups {
		table.Name, table.Header[0] = title+" groups", "group"
	}
	for _, load := range r.Loads {
		table.Rows = append(table.Rows, []output.Cell{output.Text(load.Name), whole(len(load.Partners)), whole(load.Minimum), whole(load.Capacity)})
	}
	if !r.WithMinimums {
		table.Header = slices.Delete(table.Header, 2, 3)
		for k, row := range table.Rows {
			table.Rows[k] = slices.Delete(row, 2, 3)
		}
	}
	return table
}

func (a *Answer) writeCounts(w io.Writer) error {
	for side, flags := range a.Document.Flags.Sides() {
		if flags.Capacity != nil && a.Document.Flags.Match == job.MatchAll {
			a.writeBelowCapacity(w, side)
		}
	}
	for _, table := range a.countTables() {
		fmt.Fprintln(w)
		if err := table.WriteText(w); err != nil {
			return err
		}
	}
	return nil
}

func (a *Answer) writeBelowCapacity(w io.Writer, side int) {
	const mostShown = 10
	flags, partners := a.Document.Flags.Sides()[side], make([]int, len(a.members(side)))
	for _, pair := range a.Document.Pairs {
		partners[[...]int{pair.RowIndex, pair.ColIndex}[side]]++
	}
	var short []string
	for i, name := range a.members(side) {
		if capacity := flags.Capacity.Of(i); partners[i] < capacity {
			short = append(short, fmt.Sprintf("%s (%d of %d)", name, partners[i], capacity))
		}
	}
	if short != nil {
		fmt.Fprintf(w, "Below capacity: %d of %s: %s\n", len(short), output.Count(len(partners), flags.Noun), output.List(short, mostShown))
	}
}

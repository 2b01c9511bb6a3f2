package solution

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// WriteText writes the answer for people, opening with what was read. It leaves failed
// writes to output.Write, which reports them.
func (a *Answer) WriteText(w io.Writer) error {
	flags := a.Document.Flags
	fmt.Fprintf(w, "Read %s.\nGoal: %s.\n", describeInput(a.Problem), describeGoal(flags))
	if flags.Best > 0 {
		return a.writeRanking(w)
	}
	s := a.Document.Solution
	fmt.Fprintln(w)
	if len(s.Pairs) > 0 {
		if err := a.textTable().WriteText(w); err != nil {
			return err
		}
		fmt.Fprintln(w)
	}
	fmt.Fprintf(w, "Total: %s (%s)\n", output.Rounded(s.Total), output.Count(len(s.Pairs), "pair"))
	writeUnmatched(w, s)
	if err := a.writeCounts(w); err != nil {
		return err
	}
	if err := a.writeChanges(w); err != nil {
		return err
	}
	if flags.Explain && len(s.Pairs) > 0 {
		fmt.Fprintf(w, "\nRegret is how much worse %s would be without the pair;\n", objective(flags))
		fmt.Fprintln(w, "the alternative is the column that the row would then get.")
	}
	return nil
}

func describeInput(costs *job.Problem) string {
	if costs.Choices != nil {
		return fmt.Sprintf("%s of %s among %s", output.Count(len(costs.Choices.Ranks), "choice"), CountPeople(len(costs.Rows.Names)), output.Count(len(costs.Cols.Names), "option"))
	}
	if points := costs.Points(); points != nil {
		return fmt.Sprintf("%s and %s, as points with %s; a pair costs %s", output.Count(len(costs.Rows.Names), "row"),
			output.Count(len(costs.Cols.Names), "column"), output.Count(points.Dims, "coordinate"), points.Describe())
	}
	names := "no names (numbered from 1)"
	switch {
	case costs.Rows.Named && costs.Cols.Named:
		names = "row and column names"
	case costs.Rows.Named:
		names = "row names only"
	case costs.Cols.Named:
		names = "column names only"
	}
	return fmt.Sprintf("%s × %s, with %s and %s", output.Count(len(costs.Rows.Names), "row"),
		output.Count(len(costs.Cols.Names), "column"), names, output.Count(int(costs.Forbidden), "forbidden pair"))
}

// describeGoal says in words which assignment the flags ask for.
func describeGoal(f job.Flags) string {
	best, better := "lowest", "below"
	if f.Maximize {
		best, better = "highest", "above"
	}
	goal := "the " + best + " total"
	if f.Goal == job.GoalWorst {
		goal = "the best worst pair, as few of those as can be, then " + goal
	}
	switch f.Match {
	case job.MatchMost:
		goal = "as many pairs as possible, then " + goal
	case job.MatchAny:
		goal = fmt.Sprintf("the most gain from pairs %s %s", better, output.Rounded(f.Limit))
	case job.MatchAll:
	}
	if f.MoveCost != "" {
		goal += ", counting " + output.Rounded(f.MoveCost) + " for each move"
	}
	if f.Balance {
		goal += ", then the most even numbers of partners"
	}
	if f.From != nil {
		goal += ", then the fewest moves"
	}
	goal += describeCapacity(f.RowCapacity, "row", "column") + describeCapacity(f.ColCapacity, "column", "row")
	if rules := DescribeRules(f); rules != "" {
		goal += ", keeping to " + rules
	}
	if f.Seed != nil {
		goal += fmt.Sprintf("; ties go by lot (seed %d)", *f.Seed)
	}
	return goal
}

// DescribeRules lists the rules beyond capacities, and is empty if there are none.
func DescribeRules(f job.Flags) string {
	var rules []string
	if f.RowMin != nil || f.ColMin != nil {
		rules = append(rules, "the minimums")
	}
	for k, n := range []int{len(f.RowGroups) + len(f.ColGroups), len(f.Pin), len(f.Forbid)} {
		if n > 0 {
			rules = append(rules, output.Count(n, [...]string{"group", "pinned pair", "ruled-out pair"}[k]))
		}
	}
	if len(rules) < 2 {
		return strings.Join(rules, "")
	}
	return strings.Join(rules[:len(rules)-1], ", ") + " and " + rules[len(rules)-1]
}

// CountPeople is output.Count for them.
func CountPeople(n int) string {
	return strings.Replace(output.Count(n, "person"), "persons", "people", 1)
}

func objective(f job.Flags) string {
	if f.Match == job.MatchAny {
		return "the gain"
	}
	return "the best total"
}

func describeCapacity(c *job.Capacity, member, partner string) string {
	switch {
	case c == nil:
		return ""
	case c.Each != nil:
		return fmt.Sprintf(", within each %s's capacity", member)
	}
	return fmt.Sprintf(", with up to %s a %s", output.Count(c.All, partner), member)
}

func (a *Answer) textTable() output.Table {
	table := output.Table{Header: a.textHeader(), Rows: make([][]output.Cell, 0, len(a.Document.Pairs))}
	if a.Document.Flags.Explain {
		table.Header = append(table.Header, "regret", "alternative")
	}
	for _, pair := range a.Document.Pairs {
		table.Rows = append(table.Rows, append(pairCells(pair), explanationCells(pair)...))
	}
	return table
}

func explanationCells(p job.Pair) []output.Cell {
	switch {
	case p.Explanation == nil:
		return nil
	case p.Regret == nil:
		return []output.Cell{output.Text("-"), output.Text("(the pair is essential)")}
	}
	cost, _ := job.ParseNumber[float64](p.Cost)
	regret := output.Number(withoutNoise(p.Regret.String(), math.Abs(cost)))
	if p.Alternative == nil {
		return []output.Cell{regret, output.Text("(unmatched)")}
	}
	return []output.Cell{regret, output.Text(*p.Alternative)}
}

func (a *Answer) textHeader() []string {
	if a.Document.Flags.Maximize {
		return []string{"row", "column", "value"}
	}
	return []string{"row", "column", "cost"}
}

// withoutNoise drops the digits that a difference of floats near scale has only by rounding.
func withoutNoise(difference string, scale float64) string {
	const trustedDigits = 13
	x, err := strconv.ParseFloat(difference, 64)
	if err != nil || x == math.Trunc(x) {
		return difference
	}
	digits := trustedDigits - int(math.Ceil(math.Log10(max(scale/math.Abs(x), 1))))
	if digits < 1 {
		return "0"
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return output.FormatNumber(x).String()
}

func writeUnmatched(w io.Writer, s job.Solution) {
	if len(s.UnmatchedRows) > 0 {
		fmt.Fprintf(w, "Unmatched rows: %s\n", output.List(s.UnmatchedRows, job.NamesInMessage))
	}
	if len(s.UnmatchedCols) > 0 {
		fmt.Fprintf(w, "Unmatched columns: %s\n", output.List(s.UnmatchedCols, job.NamesInMessage))
	}
}

func (a *Answer) writeRanking(w io.Writer) error {
	inBest := make(map[cell]bool)
	for _, pair := range a.Document.Pairs {
		inBest[cell{pair.RowIndex, pair.ColIndex}] = true
	}
	for k, s := range a.Solutions {
		fmt.Fprintf(w, "\nSolution %d: total %s (%s)\n", k+1, output.Rounded(s.Total), output.Count(len(s.Pairs), "pair"))
		table := output.Table{Header: append(a.textHeader(), "")}
		for _, pair := range s.Pairs {
			row := pairCells(pair)
			if !inBest[cell{pair.RowIndex, pair.ColIndex}] {
				row = append(row, output.Text("not in solution 1"))
			}
			table.Rows = append(table.Rows, row)
		}
		if len(s.Pairs) > 0 {
			if err := table.WriteText(w); err != nil {
				return err
			}
		}
		writeUnmatched(w, s)
	}
	if len(a.Solutions) < a.Document.Flags.Best {
		fmt.Fprintln(w, "\nThere are no more solutions.")
	}
	return nil
}

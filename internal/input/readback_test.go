package input

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/oracle"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/solution"
)

// awkwardPieces are what comments, rules, formulas, separators, numbers and headings are made of.
var awkwardPieces = []string{
	"#", "% ", "//", "```", "--", "==", "=", "+", "-", "@", "'", `"`, ",", ";", "|", ":", "\t", "\n", " ", `\`, "{", "[",
	"A17", "Ana", "é", "😀", "1", "2.5", "x", "NA", "inf", "Total", "row", "col", "cost", "name", "sep=", "First choice", "#N/A", "%%MatrixMarket",
}

func awkwardNames(r *rand.Rand, count int, pieces []string) (list []string) {
	spelt := map[string]bool{"": true}
	for len(list) < count {
		var name strings.Builder
		for range 1 + r.IntN(3) {
			name.WriteString(pieces[r.IntN(len(pieces))])
		}
		key := names.Key(name.String())
		if bare := strings.ReplaceAll(key, "'", ""); !spelt[bare] {
			list, spelt[bare] = append(list, key), true
		}
	}
	return list
}

// solvedInOrder returns the answer that pairs each row with the column of its position, for 10 and up.
func solvedInOrder(t *testing.T, rows, cols []string, flags job.Flags) *solution.Answer {
	t.Helper()
	cells := slices.Repeat([]int64{99}, len(rows)*len(cols))
	for k := range rows {
		cells[k*len(cols)+k] = int64(10 + k)
	}
	costs := &job.Problem{Rows: job.Members{Names: rows, Named: true}, Cols: job.Members{Names: cols, Named: true}, Costs: job.Costs{Ints: &job.Numbers[int64]{Rows: len(rows), Cols: len(cols), Cells: cells}}}
	flags.Match = job.MatchAll
	answer, err := solution.Solve(t.Context(), costs.With(flags))
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func looksMarked(name string) bool { return output.WithoutApostrophes(name) != name }

func TestAnyNamesInAResultComeBack(t *testing.T) {
	reached := oracle.Floor(t, 1000)
	for seed := range 1500 {
		r := rand.New(rand.NewPCG(uint64(seed), 0))
		pieces, hasControls := awkwardPieces, seed%5 == 0
		if hasControls {
			pieces = slices.Concat(pieces, []string{"\x1b", "\r", "\u202e", "\x00"})
		}
		n := 1 + r.IntN(5)
		rows, cols := awkwardNames(r, n, pieces), awkwardNames(r, n, pieces)
		answer := solvedInOrder(t, rows, cols, job.Flags{Explain: seed%4 == 0})
		format := []output.Format{output.FormatCSV, output.FormatTSV, output.FormatCSV, output.FormatTSV, output.FormatCSV, output.FormatTSV, output.FormatXLSX}[seed%7]
		var result strings.Builder
		if err := output.Write(&result, format, answer); err != nil {
			t.Fatal(err)
		}
		opts := Options{Open: func(string) (io.Reader, error) { return strings.NewReader(result.String()), nil }}
		flags := &answer.Problem.Flags
		var pairs [][2]int
		for k := range n {
			pairs = append(pairs, [2]int{k, k})
		}
		_, err := ReadRules(t.Context(), RuleFiles{Pin: "result", Forbid: "result", From: "result"}, answer.Problem, opts)
		if err != nil || !slices.Equal(flags.Pin, pairs) || !slices.Equal(flags.Forbid, pairs) {
			t.Errorf("seed %d: %q and %q in %s give the pins %v and forbid %v: %v", seed, rows, cols, format, flags.Pin, flags.Forbid, err)
		}
		if earlier := answer.Problem.EarlierPairs(); len(earlier) != n || answer.Problem.Compare(answer.Document.Pairs).Moved != 0 {
			t.Errorf("seed %d: %q and %q in %s give the earlier pairs %q", seed, rows, cols, format, flags.From)
		}
		if hasControls || slices.ContainsFunc(slices.Concat(rows, cols), looksMarked) {
			continue // as costs, nothing tells an escape or an apostrophe that was added from one that was there
		}
		reached()
		costs, err := ReadCosts(t.Context(), "result", opts)
		if err != nil {
			t.Errorf("seed %d: %q and %q in %s, as costs: %v", seed, rows, cols, format, err)
			continue
		}
		var edges []assign.Edge[int64]
		for k := range n {
			edges = append(edges, assign.Edge[int64]{Row: k, Col: k, Cost: int64(10 + k)})
		}
		if !slices.Equal(costs.Rows.Names, rows) || !slices.Equal(costs.Cols.Names, cols) || costs.Ints == nil || !slices.Equal(costs.Ints.Edges, edges) {
			t.Errorf("seed %d: %q and %q in %s come back as %q", seed, rows, cols, format, show(costs))
		}
	}
}

func TestRulesAboutNamesLikeComments(t *testing.T) {
	costs := &job.Problem{Rows: job.Members{Names: []string{"#A17", "//x", "% y", "=a", "'=a"}, Named: true}, Cols: job.Members{Names: []string{"Van 1", "Van 2"}, Named: true}}
	checkWith(t, []example{
		{name: "bare", content: "row,col\n#A17,Van 2\n# a comment, with a comma\n//x,Van 1\n% y,Van 1\n", want: "[[0 1] [1 0] [2 0]]"},
		{name: "no header", content: "#A17,Van 2\n", want: "[[0 1]]"},
		{name: "mistyped", content: "#a17,Van 2\n//y,Van 1\n", want: "[]", notice: `line 1 & 1 more line & "#a17"`},
		{name: "a name or a spelling", content: "'=a,Van 1\n", err: `line 1 & could also be the row "=a"`},
	}, func(path string, opts Options) (string, []string, error) {
		notices, err := ReadRules(t.Context(), RuleFiles{Forbid: path}, costs, opts)
		if err != nil {
			return "", nil, err
		}
		return fmt.Sprint(costs.Flags.Forbid), notices.Texts(), nil
	})
}

func TestChoicesOfANameLikeAComment(t *testing.T) {
	check(t, []example{{
		name: "left out with a notice", content: "Name,First choice,Second choice\nAna,Art,Chess\n#Ben,Chess,Art\nCy,Chess,Art\n",
		want: "rows Ana,Cy; cols Art,Chess; 1 2 / 2 1", notice: `line 3 & "#Ben" is a name, put it in quotes`,
	}})
}

package input

import (
	"cmp"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/names"
)

func FuzzText(f *testing.F) {
	fuzz(f, "", clean, "sep=;\nTitle\n\n;a;Total\n\"b\";1.234,5 €;x\n", "a b 1\nc d -2e3\n", ",n,a\n0,b,1\n1,c,2\n", "2\n1 2 3\n4",
		"| a | b |\n|--|--|\n| 1 | 2 |", "cost,col,row,z\n1,a,b,\n", "a,1\nb,2\n\nnote", "1,1,3\n1,2,5\n2,1,4\n2,2,9\n", "\xff\xfe1\x00", "\xe9,1")
}

func FuzzJSON(f *testing.F) {
	fuzz(f, "", `[[1,null],[Infinity,"x"]]`, `{"a":{"b":1},"c":{}}`, `{"a":[1]}`, `[["a","b",1]]`, `{"a":2}`,
		`{"valuations":{"a":{"b":1}},"budgets":{"a":1},"best":{"a":1},"bonuses":{"a":[{"items":["b"],"value":1}]}}`)
}

func FuzzMatrixMarket(f *testing.F) {
	fuzz(f, "%%MatrixMarket matrix ", "array real symmetric\n2 2\n1\n2\n3", "array real skew-symmetric\n2 2\n1", "array real general\n1 2\n1\n2",
		"coordinate pattern symmetric\n2 2 1\n2 1", "coordinate integer general\n%\n2 3 2\n1 1 0\n2 3 inf")
}

func FuzzDIMACS(f *testing.F) { fuzz(f, "p asn ", "4 2\nn 1\nn 2\nc\na 1 3 5\na 2 4 1.5\n") }

func FuzzNumPy(f *testing.F) {
	fuzz(f, "", written(f, "plain-fortran.npy"), written(f, "halves.npy"), written(f, "plain-version3.npy"), gzipped(f, written(f, "signed.npy")))
}

func FuzzSheet(f *testing.F) {
	f.Add(`<row r="2"><c r="B2" t="s"><v>0</v></c><c r="C2" s="1"><v>2.5</v></c></row><row><c t="b"><v>1</v></c><c><f>A1</f></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) { readEveryWay(t, withSheetXML(t, rows), 0) })
}

func fuzz(f *testing.F, prefix string, seeds ...string) {
	f.Helper()
	for _, seed := range seeds {
		f.Add(seed, uint8(0))
	}
	f.Fuzz(func(t *testing.T, content string, flags uint8) { readEveryWay(t, prefix+content, flags) })
}

// readEveryWay wants either a message fit for a terminal or a result that keeps its type's promises.
func readEveryWay(t *testing.T, content string, flags uint8) {
	t.Helper()
	opts := func() Options {
		return Options{
			Reading: job.Reading{
				Layout:    []string{"", "choices", "matrix", "edges"}[flags&3],
				Labels:    []string{"", "", "", "", "none", "rows", "cols", "both"}[flags>>2&7],
				Decimal:   []string{"", "comma"}[flags>>5&1],
				Transpose: flags>>6&1 == 1,
			},
			Maximize: flags>>7 == 1,
			Limits:   Limits{Cells: 10_000, Unpacked: 1 << 20},
			Stdin:    strings.NewReader(content),
		}
	}
	if c, err := ReadCosts(t.Context(), "-", opts()); succeeded(t, err) {
		checkNames(t, c.Rows.Names, c.Cols.Names)
		checkNumbers(t, c)
	} else if strings.Count(content, "\n") < 12 && len(content) < 1000 { // all of it is in the sample
		for _, better := range advised(err, opts()) {
			better.Stdin = strings.NewReader(content)
			if _, failure := ReadCosts(t.Context(), "-", better); failure != nil && strings.Contains(err.Error(), "; if ") && !strings.Contains(err.Error(), "nan=") {
				t.Errorf("%v\nand then: %v", err, failure)
			}
		}
	}
	if v, err := ReadValues(t.Context(), "-", opts()); succeeded(t, err) {
		checkNames(t, v.Agents, v.Items)
		isBad := func(row []float64) bool { return len(row) != len(v.Items) || slices.ContainsFunc(row, isNotFinite) }
		if len(v.Worth) != len(v.Agents) || slices.ContainsFunc(v.Worth, isBad) {
			t.Errorf("values %v for %q and %q", v.Worth, v.Agents, v.Items)
		}
	}
	if c, err := ReadCapacities(t.Context(), "-", []string{"a", "b"}, opts()); succeeded(t, err) && slices.Min(c.Of) < 0 {
		t.Errorf("capacities %v", c.Of)
	}
	if s, err := ReadShares(t.Context(), "-", []string{"a", "b"}, opts()); succeeded(t, err) && !(s.Of["a"] > 0 && s.Of["b"] > 0) {
		t.Errorf("shares %v", s.Of)
	}
}

func isNotFinite(x float64) bool { return !(math.Abs(x) < 1e300) }

func succeeded(t *testing.T, err error) bool {
	t.Helper()
	if err != nil && (!utf8.ValidString(err.Error()) || strings.ContainsFunc(err.Error(), unicode.IsControl)) {
		t.Errorf("unprintable error %q", err)
	}
	return err == nil
}

func checkNames(t *testing.T, sides ...[]string) {
	t.Helper()
	for _, side := range sides {
		if names.NewIndex(side).Len() != len(side) || slices.ContainsFunc(side, func(name string) bool { return name == "" || !utf8.ValidString(name) }) {
			t.Errorf("names %q", side)
		}
	}
}

func checkNumbers(t *testing.T, c *job.Problem) {
	t.Helper()
	n, size := c.AsFloats(), len(c.Rows.Names)*len(c.Cols.Names)
	if !n.Sparse && len(n.Cells) != size {
		t.Fatalf("%d cells for %d × %d", len(n.Cells), len(c.Rows.Names), len(c.Cols.Names))
	}
	allowed := slices.DeleteFunc(n.Cells, func(x float64) bool { return math.IsInf(x, 1) })
	for _, e := range n.Edges {
		if allowed = append(allowed, e.Cost); e.Row >= len(c.Rows.Names) || e.Col >= len(c.Cols.Names) {
			t.Errorf("edge %v is out of range", e)
		}
	}
	if slices.ContainsFunc(allowed, isNotFinite) || c.Forbidden != int64(size-len(allowed)) {
		t.Errorf("%d of %d forbidden, and allowed %v", c.Forbidden, size, allowed)
	}
}

// FuzzTable builds tables from whole cells, and so reaches the rules for
// titles, names and totals far sooner than changed bytes do.
func FuzzTable(f *testing.F) {
	pieces := []string{
		",", ",", ",", "\n", "\n", "\n\n", ",\n", "0,", "1,", "2,", "3\n", "101,", "102,", "1.5,", "x,", "a,", "b,", "c\n", "a\n",
		"Total,", "Total\n", "id,", "row,", "col,", "cost,", "cost\n", "driver,", "5%,", `"`, "#", " ", "0\n",
		"Name,", "Last name,", "Email,", "a@b.org,", "Timestamp,", "1/5/2026 9:01:11,", "Q [a],", "Q [b]\n", "Notes\n", "lat,", "lon\n",
		"from,", "to,", "Choice 1,", "Student ID,", "20231,", "score\n", "Yes,",
	}
	f.Add([]byte{0, 15, 17, 16, 8, 10}, uint8(0))
	f.Fuzz(func(t *testing.T, choices []byte, flags uint8) {
		var text strings.Builder
		for _, choice := range choices {
			text.WriteString(pieces[int(choice)%len(pieces)])
		}
		readEveryWay(t, text.String(), flags)
	})
}

func FuzzColumnFlags(f *testing.F) {
	f.Add("Name,a,b,c\nAna,Mon,1,Yes\nBen,Tue,2,No\n", "Name,2", "c", "", "yes=1")
	f.Add(",a,b,c\n0,Ana,Mon,1\n", "", "1", "2,b,4", "")
	f.Fuzz(func(t *testing.T, content, name, ignore, edge, words string) {
		opts := with(job.Reading{NameColumn: name, IgnoreColumns: ignore, EdgeColumns: edge, Words: words})
		opts.Limits, opts.Stdin = Limits{Cells: 10_000, Unpacked: 1 << 20}, strings.NewReader(content)
		if c, err := ReadCosts(t.Context(), "-", opts); succeeded(t, err) {
			checkNames(t, c.Rows.Names, c.Cols.Names)
			checkNumbers(t, c)
		}
	})
}

func FuzzChoices(f *testing.F) {
	fuzz(f, "", "Name,Choice 1,Notes,Choice 2\nAna,Art,hi,Judo\nBen,Judo,,Judo\n", "Name,Choices\nAna,\"Art, Judo\"\nBen,1 2\n",
		"# DATA TYPE: toi\n# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: Art\n2: 1,{2,3}\n1: 3\n")
}

func FuzzRules(f *testing.F) {
	for k, seed := range []string{"day,min,max\nMon,1,2\n", `{"Mon": 1}`, "group,size,members\ng,2,\"Mon, Tue\"\n", "row,col\nAna,Tue\n"} {
		f.Add(seed, uint8(k))
	}
	f.Fuzz(func(t *testing.T, content string, kind uint8) {
		files := []RuleFiles{{Capacity: [2]string{1: "-"}}, {Minimum: [2]string{1: "-"}}, {Groups: [2]string{1: "-"}}, {Pin: "-"}}[kind&3]
		costs := readProblem(t, []string{week, wishes}[kind>>2&1])
		flags := job.Flags{Match: job.MatchMost}
		_, err := ReadRules(t.Context(), files, costs.With(flags), Options{Stdin: strings.NewReader(content), Limits: Limits{Cells: 10_000, Unpacked: 1 << 20}})
		if !succeeded(t, err) {
			return
		}
		checkNames(t, costs.Cols.Names)
		options, err := job.Options[int64](costs)
		problem, problemErr := costs.Ints.Problem()
		if err = cmp.Or(err, problemErr); err == nil {
			_, err = assign.Solve(t.Context(), problem, options...)
		}
		if err != nil && !errors.Is(err, assign.ErrInfeasible) {
			t.Errorf("the solver refuses what was read: %v", err)
		}
	})
}

func FuzzPoints(f *testing.F) {
	const orders = "order,lat,lon\nA,1,2\nB,-3.5,179\n"
	cols := filepath.Join(f.TempDir(), "orders.csv")
	if err := os.WriteFile(cols, []byte(orders), 0o666); err != nil {
		f.Fatal(err)
	}
	for k, seed := range []string{orders, "lon;lat\n1,5;2\n", "1 2\n3 4\n", `{"Ana": {"lat": 1, "lon": 2}}`, "[[1,2],[0,1e9]]"} {
		f.Add(seed, uint8(k))
	}
	f.Fuzz(func(t *testing.T, content string, metric uint8) {
		opts := with(job.Reading{Space: job.Space{Metric: append([]string{""}, job.Metrics...)[int(metric)%(1+len(job.Metrics))]}})
		opts.Limits, opts.Stdin = Limits{Cells: 10_000, Unpacked: 1 << 20}, strings.NewReader(content)
		c, err := ReadPoints(t.Context(), [2]string{"-", cols}, opts)
		if !succeeded(t, err) {
			return
		}
		checkNames(t, c.Rows.Names, c.Cols.Names)
		if _, err := c.Points().Problem(); err != nil || c.Floats.Rows != len(c.Rows.Names) {
			t.Errorf("the solver does not take the points of %q: %v", c.Rows.Names, err)
		}
	})
}

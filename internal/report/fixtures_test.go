package report

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/rematch/internal/division"
	"example.com/rematch/internal/input"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/solution"
)

const (
	shifts = "Nurse,Mon,Tue,Wed\nAna,1,5,x\nBen,4,2,7\n"
	pupils = "Pupil,Choice 1,Choice 2,Choice 3\nAna,Art,,\nBen,Art,,\nChloe,Art,Chess,\nDev,Judo,,Chess\n"
	estate = "Heir,house,car,ring\nAna,70,20,10\nBen,60,10,30\n"
)

// awkwardNames would be markup, or would stretch the page, if they were not kept as text.
var awkwardNames = []string{
	`<script>document.title='run'</script>`, `</td></table><img src=none onerror=alert(1)>`, `Tom & "Jerry" {{.}}`,
	"שלום 12", "東京", strings.Repeat("Donaudampfschiff", 12),
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func numbered(prefix string, n int) []string {
	names := make([]string, n)
	for k := range names {
		names[k] = fmt.Sprint(prefix, k+1)
	}
	return names
}

func quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// awkwardChoices are lines in which each of awkwardNames wants the option of the same name.
func awkwardChoices() (lines string) {
	for _, name := range awkwardNames {
		lines += quote(name) + "," + quote(name) + ",\n"
	}
	return lines
}

// randomTable is a CSV file of whole numbers from 1 to 99.
func randomTable(rows, cols []string) string {
	rng := rand.New(rand.NewPCG(1, 2))
	var table strings.Builder
	for _, col := range cols {
		table.WriteString("," + quote(col))
	}
	for _, row := range rows {
		table.WriteString("\n" + quote(row))
		for range cols {
			fmt.Fprint(&table, ",", 1+rng.IntN(99))
		}
	}
	return table.String()
}

// bandedCosts grow away from the diagonal, and are forbidden far from it.
func bandedCosts(t *testing.T, n int) *job.Problem {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 2))
	header := fmt.Sprintf("%-117s\n", fmt.Sprintf("{'descr': '<f4', 'fortran_order': False, 'shape': (%d, %d), }", n, n))
	npy := append(make([]byte, 0, 128+4*n*n), "\x93NUMPY\x01\x00\x76\x00"+header...)
	for k := range n * n {
		apart := math.Abs(float64(k/n-k%n)) / float64(n)
		if apart > 0.6 {
			apart = math.Inf(1)
		}
		npy = binary.LittleEndian.AppendUint32(npy, math.Float32bits(float32(apart+rng.Float64())))
	}
	costs := readCosts(t, string(npy))
	costs.Rows.Names, costs.Cols.Names = numbered("driver ", n), numbered("order ", n)
	return costs
}

func readCosts(t *testing.T, file string) *job.Problem {
	t.Helper()
	return must(input.ReadCosts(t.Context(), "-", input.Options{Stdin: strings.NewReader(file)}))
}

func solvePage(t *testing.T, costs *job.Problem, flags job.Flags) string {
	t.Helper()
	if flags.Match == "" {
		flags.Match = job.MatchAll
	}
	var page strings.Builder
	if err := Solution(&page, must(solution.Solve(t.Context(), costs.With(flags)))); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func readValues(t *testing.T, file string) *job.Values {
	t.Helper()
	return must(input.ReadValues(t.Context(), "-", input.Options{Stdin: strings.NewReader(file)}))
}

func dividePage(t *testing.T, file string, payments bool) string {
	t.Helper()
	return divisionPageOf(t, must(division.Divide(t.Context(), readValues(t, file), job.DivideFlags{Payments: payments})))
}

func termsPage(t *testing.T, file string, terms job.Terms) string {
	t.Helper()
	return divisionPageOf(t, must(division.Divide(t.Context(), readValues(t, file), job.DivideFlags{Terms: terms})))
}

func divisionPageOf(t *testing.T, doc *division.Document) string {
	t.Helper()
	var page strings.Builder
	if err := Division(&page, doc); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

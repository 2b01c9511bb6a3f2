package input

import (
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
)

// randomTable is a table as encoding/csv writes it, with the truth about it.
type randomTable struct {
	text       string
	rows, cols []string
	cells      []float64
}

func newRandomTable(t *testing.T, rng *rand.Rand, rows, cols int) randomTable {
	t.Helper()
	stems := []string{"Ana", "Zoë Lee", "a,b", "c;d", `say "e"`, "東京", "Room 7", "f|g", "two\nlines"}
	newNames := func(n int) (list []string) {
		for i := range n {
			list = append(list, stems[rng.IntN(len(stems))]+strconv.Itoa(i))
		}
		return list
	}
	table := randomTable{rows: newNames(rows), cols: newNames(cols)}
	var text strings.Builder
	w := csv.NewWriter(&text)
	w.Comma, w.UseCRLF = rune(",;\t|"[rng.IntN(4)]), rng.IntN(2) == 0
	records := [][]string{append([]string{""}, table.cols...)}
	firstFraction, point := rng.IntN(2*rows*cols), "."
	if w.Comma != ',' && rng.IntN(2) == 0 {
		point = ","
	}
	for _, name := range table.rows {
		record := []string{name}
		for range cols {
			x := float64(rng.IntN(2000) - 1000)
			if len(table.cells) >= firstFraction {
				x = rng.NormFloat64() * math.Pow10(rng.IntN(20)-10)
			}
			cell := strings.Replace(strconv.FormatFloat(x, 'g', -1, 64), ".", point, 1)
			if rng.IntN(8) == 0 {
				x, cell = math.Inf(1), []string{"", "x", "-", "NA", "inf"}[rng.IntN(5)]
			}
			record, table.cells = append(record, cell), append(table.cells, x)
		}
		records = append(records, record)
	}
	if err := w.WriteAll(records); err != nil {
		t.Fatal(err)
	}
	table.text = text.String()
	return table
}

func TestRandomTablesComeBackExactly(t *testing.T) {
	for seed := range uint64(1500) {
		rng := rand.New(rand.NewPCG(seed, 1))
		rows, cols := 1+rng.IntN(6), 1+rng.IntN(6)
		if seed%500 == 0 {
			rows, cols = 500, 300 // past the sample, the buffer and the first block
		}
		table := newRandomTable(t, rng, rows, cols)
		opts := Options{Stdin: iotest.HalfReader(strings.NewReader(table.text))}
		c, err := ReadCosts(t.Context(), "-", opts)
		if err != nil {
			t.Fatalf("seed %d: %v in\n%.500s", seed, err, table.text)
		}
		if !slices.Equal(c.Rows.Names, table.rows) || !slices.Equal(c.Cols.Names, table.cols) || !slices.Equal(c.AsFloats().Cells, table.cells) {
			t.Fatalf("seed %d: read %.500s from\n%.500s", seed, show(c), table.text)
		}
	}
}

// Tables of bare numbers are the commonest input, and the checks for numbered
// names and edge lists must seldom get in their way.
func TestRandomBareMatricesAreSeldomRefusedAndNeverMisread(t *testing.T) {
	const trials = 2000
	refused := 0
	for seed := range uint64(trials) {
		rng := rand.New(rand.NewPCG(seed, 2))
		rows, cols, bound := 1+rng.IntN(9), 2+rng.IntN(7), []int{3, 10, 100, 1000}[rng.IntN(4)]
		lines := make([]string, rows)
		for i := range lines {
			for range cols {
				lines[i] += fmt.Sprint(" ", rng.IntN(bound))
			}
			lines[i] = lines[i][1:]
		}
		text := strings.ReplaceAll(strings.Join(lines, "\n"), " ", []string{",", " ", ";", "\t", "   "}[rng.IntN(5)])
		c, err := ReadCosts(t.Context(), "-", Options{Stdin: strings.NewReader(text)})
		if err != nil {
			refused++
			t.Logf("seed %d: %v\n%s", seed, err, text)
		} else if got := show(c); got != strings.Join(lines, " / ") {
			t.Fatalf("seed %d: read %s from\n%s", seed, got, text)
		}
	}
	if refused > trials/1000 {
		t.Errorf("%d of %d refused", refused, trials)
	}
}

// Package input reads the files of every command: costs, values, capacities
// and results. Errors and notices name the file and the place in it.
package input

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"

	"example.com/rematch/internal/names"
)

// Edge is an allowed pair of a sparse problem.
type Edge[T int64 | float64] struct {
	Row, Col int
	Cost     T
}

// Numbers are the costs of a problem: row-major cells, or edges if Sparse.
// A forbidden cell holds +Inf or the largest integer.
type Numbers[T int64 | float64] struct {
	Sparse bool
	Cells  []T
	Edges  []Edge[T]
}

// Costs is an assignment problem as read from a file.
type Costs struct {
	Rows, Cols           []string // by position from "1" where the file has no names
	RowsNamed, ColsNamed bool
	Forbidden            int64 // pairs that are not allowed, listed or not
	Notices              []string

	// Exactly one is set: Ints if every cost is whole and fits the integer solver.
	Ints   *Numbers[int64]
	Floats *Numbers[float64]
}

// Values say what items are worth to agents.
type Values struct {
	Agents, Items           []string
	AgentsNamed, ItemsNamed bool
	Worth                   [][]float64     // by agent, then item; finite, maybe negative
	Budgets                 map[int]float64 // by agent; not negative
	Best                    map[int]int     // by agent; not negative
	Bonuses                 map[int][]Bonus // by agent
	Notices                 []string
}

// Bonus is the extra worth of holding all of a set of distinct items.
type Bonus struct {
	Items []int
	Value float64
}

// Capacities say how many partners each member of one side may take.
type Capacities struct {
	Of      []int // by position in the side
	Notices []string
}

// ReadCosts reads a cost table or an edge list. The path "-" is standard input.
func ReadCosts(ctx context.Context, path string, opts Options) (*Costs, error) {
	v, err := readPlain(ctx, path, opts, math.Inf(1))
	if err != nil {
		return nil, err
	}
	c := &Costs{Rows: v.Agents, Cols: v.Items, RowsNamed: v.AgentsNamed, ColsNamed: v.ItemsNamed}
	cells := slices.Concat(v.Worth...)
	c.Ints = &Numbers[int64]{}
	for _, x := range cells {
		switch {
		case math.IsInf(x, 1):
			c.Forbidden++
			c.Ints.Cells = append(c.Ints.Cells, math.MaxInt64)
		case x != math.Trunc(x):
			c.Floats = &Numbers[float64]{Cells: cells}
		default:
			c.Ints.Cells = append(c.Ints.Cells, int64(x))
		}
	}
	if c.Floats != nil {
		c.Ints = nil
	}
	return c, nil
}

// ReadValues reads a value table or a valuations document.
func ReadValues(ctx context.Context, path string, opts Options) (*Values, error) {
	return readPlain(ctx, path, opts, 0)
}

// ReadCapacities reads a file of name and number for the members of one side.
func ReadCapacities(ctx context.Context, path string, side []string, opts Options) (*Capacities, error) {
	v, err := readPlain(ctx, path, opts, 1)
	if err != nil {
		return nil, err
	}
	c := &Capacities{Of: slices.Repeat([]int{1}, len(side))}
	index := names.NewIndex(side)
	for i, name := range v.Agents {
		at, found := index.Find(name)
		if !found || len(v.Items) != 1 {
			return nil, fmt.Errorf("%s: no capacity can be set for %q", path, name)
		}
		c.Of[at] = int(v.Worth[i][0])
	}
	return c, nil
}

// ReadJSON returns one well-formed JSON document as UTF-8, within the limits,
// whatever its compression and encoding.
func ReadJSON(ctx context.Context, path string, opts Options) ([]byte, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if path != "-" {
		return os.ReadFile(path)
	}
	if opts.Stdin == nil {
		opts.Stdin = os.Stdin
	}
	return io.ReadAll(opts.Stdin)
}

func readPlain(ctx context.Context, path string, opts Options, absent float64) (*Values, error) {
	data, err := ReadJSON(ctx, path, opts)
	if err != nil {
		return nil, err
	}
	records, err := plainRecords(bytes.TrimSpace(data))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	number := func(text string) (float64, error) {
		if slices.Contains([]string{"", "x", "-", "inf", "NA", "null"}, text) {
			return absent, nil
		}
		return strconv.ParseFloat(text, 64)
	}
	isName := func(text string) bool { _, err := number(text); return err != nil }
	v := &Values{}
	if v.ItemsNamed = len(records) > 0 && slices.ContainsFunc(records[0][1:], isName); v.ItemsNamed {
		v.Items, records = records[0], records[1:]
	}
	v.AgentsNamed = len(records) > 0 && isName(records[0][0])
	for i, record := range records {
		if v.AgentsNamed {
			v.Agents, record = append(v.Agents, record[0]), record[1:]
		}
		row := make([]float64, len(record))
		for j, text := range record {
			if row[j], err = number(text); err != nil {
				return nil, fmt.Errorf("%s: row %d, column %d: %q is not a number", path, i+1, j+1, text)
			}
		}
		v.Worth = append(v.Worth, row)
	}
	if !v.AgentsNamed {
		v.Agents = names.Positions(len(records))
	} else if v.ItemsNamed {
		v.Items = v.Items[1:]
	}
	if !v.ItemsNamed && len(records) > 0 {
		v.Items = names.Positions(len(v.Worth[0]))
	}
	return v, nil
}

func plainRecords(data []byte) (records [][]string, err error) {
	switch {
	case bytes.HasPrefix(data, []byte("[")):
		var rows [][]json.Number
		err = json.Unmarshal(data, &rows)
		for _, row := range rows {
			var record []string
			for _, x := range row {
				record = append(record, string(x))
			}
			records = append(records, record)
		}
		return records, err
	case bytes.HasPrefix(data, []byte("{")):
		var rows map[string]map[string]json.Number
		err = json.Unmarshal(data, &rows)
		all := map[string]json.Number{}
		for _, row := range rows {
			maps.Copy(all, row)
		}
		cols := slices.Sorted(maps.Keys(all))
		records = append(records, append([]string{""}, cols...))
		for _, name := range slices.Sorted(maps.Keys(rows)) {
			record := []string{name}
			for _, col := range cols {
				record = append(record, string(rows[name][col]))
			}
			records = append(records, record)
		}
		return records, err
	}
	return csv.NewReader(bytes.NewReader(data)).ReadAll()
}

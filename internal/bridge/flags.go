package bridge

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"

	"example.com/rematch/internal/input"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
)

// solveFlags are a job's flags. Those that it has by index are given by name.
type solveFlags struct {
	job.Flags
	RowCapacity *counts     `json:"row_capacity"`
	ColCapacity *counts     `json:"col_capacity"`
	RowMin      *counts     `json:"row_min"`
	ColMin      *counts     `json:"col_min"`
	RowGroups   []group     `json:"row_groups"`
	ColGroups   []group     `json:"col_groups"`
	Pin         [][2]string `json:"pin"`
	Forbid      [][2]string `json:"forbid"`
	Best        json.Number `json:"best"`
	Seed        json.Number `json:"seed"`
}

// counts are capacities or minimums in one of three forms.
type counts struct {
	All    json.Number
	Each   []json.Number
	ByName map[string]json.Number
}

type group struct {
	Name     string
	Capacity json.Number
	Members  []string
}

// resolver turns names into indexes, and keeps the first error.
type resolver struct{ err error }

func (r *resolver) note(keyword setting.Name, err error) {
	if err != nil && r.err == nil {
		r.err = message.Errorf("%s: %w", keyword, err)
	}
}

func (f *solveFlags) resolve(sides [2]*side) (job.Flags, error) {
	var r resolver
	rows, cols, flags := sides[0], sides[1], f.WithDefaults()
	flags.RowCapacity, flags.ColCapacity = r.counts(setting.RowCapacity, f.RowCapacity, rows, 1), r.counts(setting.ColCapacity, f.ColCapacity, cols, 1)
	flags.RowMin, flags.ColMin = r.counts(setting.RowMin, f.RowMin, rows, 0), r.counts(setting.ColMin, f.ColMin, cols, 0)
	flags.RowGroups, flags.ColGroups = r.groups(setting.RowGroups, f.RowGroups, rows), r.groups(setting.ColGroups, f.ColGroups, cols)
	flags.Pin, flags.Forbid = r.pairs(setting.Pin, f.Pin, sides), r.pairs(setting.Forbid, f.Forbid, sides)
	flags.Seed, flags.MaxCells = r.seed(f.Seed), input.DefaultLimits().Cells
	if f.Best != "" {
		flags.Best = cmp.Or(r.count(setting.Best, f.Best), -1) // to a job, 0 means that it was not given
	}
	if limit, _ := f.Limit.Float64(); math.Abs(limit) > job.LargestFinite {
		r.note(setting.Limit, fmt.Errorf(`%s counts as infinite; match="most" makes as many pairs as possible`, f.Limit))
	}
	return flags, r.err
}

func (r *resolver) seed(text json.Number) *uint64 {
	var seed *uint64
	if text != "" && json.Unmarshal([]byte(text), &seed) != nil {
		r.note(setting.Seed, fmt.Errorf("%s is not a whole number from 0 to 2**64 - 1", text))
	}
	return seed
}

func (r *resolver) count(keyword setting.Name, text json.Number) int {
	n, whole := job.ParseNumber[int64](text)
	if !whole || n < 0 || n > math.MaxInt32 {
		r.note(keyword, fmt.Errorf("%s is not a whole number from 0 to %d", text, math.MaxInt32))
	}
	return int(n)
}

func (r *resolver) find(keyword setting.Name, name string, s *side) int {
	at, err := s.find(name)
	r.note(keyword, err)
	return at
}

func (r *resolver) counts(keyword setting.Name, given *counts, s *side, unlisted int) *job.Capacity {
	switch {
	case given == nil:
		return nil
	case given.All != "":
		return &job.Capacity{All: r.count(keyword, given.All)}
	case given.Each != nil && len(given.Each) != len(s.names):
		r.note(keyword, fmt.Errorf("%s for %s", output.Count(len(given.Each), "number"), output.Count(len(s.names), s.noun)))
		return nil
	}
	each := slices.Repeat([]int{unlisted}, len(s.names))
	for at, text := range given.Each {
		each[at] = r.count(keyword, text)
	}
	for _, name := range slices.Sorted(maps.Keys(given.ByName)) {
		if at := r.find(keyword, name, s); r.err == nil {
			each[at] = r.count(keyword, given.ByName[name])
		}
	}
	return &job.Capacity{All: unlisted, Each: each}
}

func (r *resolver) groups(keyword setting.Name, given []group, s *side) (groups []job.Group) {
	groupOf := map[int]string{}
	for _, g := range given {
		found := job.Group{Name: g.Name, Capacity: r.count(keyword, g.Capacity)}
		for _, name := range g.Members {
			at := r.find(keyword, name, s)
			if other, taken := groupOf[at]; taken {
				r.note(keyword, fmt.Errorf("%s %q is listed in %q and again in %q; groups cannot overlap", s.noun, name, other, g.Name))
			}
			groupOf[at], found.Members = g.Name, append(found.Members, at)
		}
		groups = append(groups, found)
	}
	return groups
}

func (r *resolver) pairs(keyword setting.Name, given [][2]string, sides [2]*side) (pairs [][2]int) {
	for _, pair := range given {
		pairs = append(pairs, [2]int{r.find(keyword, pair[0], sides[0]), r.find(keyword, pair[1], sides[1])})
	}
	return pairs
}

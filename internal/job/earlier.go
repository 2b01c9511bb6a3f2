package job

import (
	"encoding/json"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/names"
)

// Changes say how a result differs from an earlier one.
type Changes struct {
	// Moved is how many earlier pairs are not made, though both their members are still there.
	Moved    int      `json:"moved"`
	Moves    []Move   `json:"moves"` // of all rows, also those that are new or have gone
	NewRows  []string `json:"new_rows"`
	GoneRows []string `json:"gone_rows"`
	GoneCols []string `json:"gone_cols"`

	BestTotal json.Number `json:"best_total,omitempty"` // with a cost for moves: the total without it
}

// Move says that a row lost the column From, gained the column To, or both. Nil is no column.
type Move struct {
	Row  string  `json:"row"`
	From *string `json:"from"`
	To   *string `json:"to"`

	RowIndex int `json:"-"` // assign.Unmatched if the row has gone
}

// earlierPair is one of Flags.From. An index is assign.Unmatched for a member who has gone, or for no column.
type earlierPair struct {
	assign.Pair
	names [2]string
}

// earlier returns Flags.From, each pair once.
func (p *Problem) earlier() (pairs []earlierPair) {
	rows, cols := names.NewIndex(p.Rows.Names), names.NewIndex(p.Cols.Names)
	find := func(index *names.Index, name string) int {
		if at, found := index.Find(name); found {
			return at
		}
		return assign.Unmatched
	}
	seen := make(map[earlierPair]bool, len(p.Flags.From))
	for _, given := range p.Flags.From {
		pair := earlierPair{assign.Pair{Row: find(rows, given[0]), Col: find(cols, given[1])}, given}
		key := pair
		if pair.isThere() {
			key.names = [2]string{} // however they are spelt
		}
		if !seen[key] {
			pairs, seen[key] = append(pairs, pair), true
		}
	}
	return pairs
}

func (e earlierPair) isThere() bool { return e.Row != assign.Unmatched && e.Col != assign.Unmatched }

// EarlierPairs returns those of Flags.From whose members are both still there.
func (p *Problem) EarlierPairs() (pairs []assign.Pair) {
	for _, pair := range p.earlier() {
		if pair.isThere() {
			pairs = append(pairs, pair.Pair)
		}
	}
	return pairs
}

// Compare returns how some pairs differ from Flags.From. A row's lost columns are matched up with those it gained.
func (p *Problem) Compare(pairs []Pair) *Changes { return p.compare(p.earlier(), pairs) }

func (p *Problem) compare(earlier []earlierPair, pairs []Pair) *Changes {
	c := &Changes{Moves: []Move{}, NewRows: []string{}, GoneRows: []string{}, GoneCols: []string{}}
	isGained := make(map[assign.Pair]bool, len(pairs))
	for _, pair := range pairs {
		isGained[assign.Pair{Row: pair.RowIndex, Col: pair.ColIndex}] = true
	}
	lost, gained, wasThere := map[int][]*string{}, map[int][]*string{}, make([]bool, len(p.Rows.Names))
	var ofGone []Move
	for _, pair := range earlier {
		row, col := pair.names[0], pair.names[1]
		if pair.Col == assign.Unmatched && col != "" {
			c.GoneCols = append(c.GoneCols, col)
		}
		if pair.Row == assign.Unmatched {
			c.GoneRows = append(c.GoneRows, row)
			if col != "" {
				ofGone = append(ofGone, Move{Row: row, From: &col, RowIndex: assign.Unmatched})
			}
			continue
		}
		wasThere[pair.Row] = true
		if isGained[pair.Pair] {
			delete(isGained, pair.Pair)
		} else if col != "" {
			lost[pair.Row] = append(lost[pair.Row], &col)
			if pair.isThere() {
				c.Moved++
			}
		}
	}
	for _, pair := range pairs {
		if isGained[assign.Pair{Row: pair.RowIndex, Col: pair.ColIndex}] {
			gained[pair.RowIndex] = append(gained[pair.RowIndex], &pair.Col)
		}
	}
	for row, name := range p.Rows.Names {
		if !wasThere[row] {
			c.NewRows = append(c.NewRows, name)
		}
		for k := range max(len(lost[row]), len(gained[row])) {
			c.Moves = append(c.Moves, Move{name, at(lost[row], k), at(gained[row], k), row})
		}
	}
	c.Moves, c.GoneRows, c.GoneCols = append(c.Moves, ofGone...), eachOnce(c.GoneRows), eachOnce(c.GoneCols)
	return c
}

func at(list []*string, k int) *string {
	if k < len(list) {
		return list[k]
	}
	return nil
}

func eachOnce(list []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(list, func(name string) bool {
		isRepeat := seen[name]
		seen[name] = true
		return isRepeat
	})
}

package job

import (
	"cmp"
	"encoding/json"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/setting"
)

// Goal says what comes first in judging an assignment.
type Goal string

// The goals, by the names that users give them. The empty one is GoalTotal.
const (
	GoalTotal Goal = "total"
	GoalWorst Goal = "worst"
)

// Rules are the flags of an assignment beyond its mode and capacities. They give rows and columns by index.
type Rules struct {
	RowMin    *Capacity `json:"row_min,omitempty"`
	ColMin    *Capacity `json:"col_min,omitempty"`
	RowGroups []Group   `json:"row_groups,omitempty"`
	ColGroups []Group   `json:"col_groups,omitempty"`
	Pin       [][2]int  `json:"pin,omitempty"` // row and column
	Forbid    [][2]int  `json:"forbid,omitempty"`
}

// Goals say what decides between assignments that keep the rules: the mode, the worst cost if Goal says so,
// the total, balance, few moves, and last the lottery.
type Goals struct {
	Goal    Goal    `json:"goal,omitempty"`
	Balance bool    `json:"balance,omitempty"`
	Seed    *uint64 `json:"seed,omitempty"` // of the lottery among ties; nil for none

	// From is an earlier result, by name, as some of its members may have gone: each pair as row and column,
	// and each row that had no partner with "".
	From     [][2]string `json:"from,omitzero"`
	MoveCost json.Number `json:"move_cost,omitempty"`
}

// Group is rows, or columns, that share a capacity.
type Group struct {
	Name     string `json:"name"`
	Capacity int    `json:"capacity"`
	Members  []int  `json:"members"`
}

// Or returns r with what it leaves open taken from recorded.
func (r Rules) Or(recorded Rules) Rules {
	return Rules{
		RowMin: cmp.Or(r.RowMin, recorded.RowMin), ColMin: cmp.Or(r.ColMin, recorded.ColMin),
		RowGroups: orList(r.RowGroups, recorded.RowGroups), ColGroups: orList(r.ColGroups, recorded.ColGroups),
		Pin: orList(r.Pin, recorded.Pin), Forbid: orList(r.Forbid, recorded.Forbid),
	}
}

// Or returns g with what it leaves open taken from recorded.
func (g Goals) Or(recorded Goals) Goals {
	return Goals{
		cmp.Or(g.Goal, recorded.Goal), g.Balance || recorded.Balance, cmp.Or(g.Seed, recorded.Seed),
		orList(g.From, recorded.From), cmp.Or(g.MoveCost, recorded.MoveCost),
	}
}

func orList[E any](list, otherwise []E) []E {
	if list == nil {
		return otherwise
	}
	return list
}

func (r Rules) options(rows, cols int) (options []assign.Option) {
	if r.RowMin != nil {
		options = append(options, assign.RowMinimums(r.RowMin.Slice(rows)))
	}
	if r.ColMin != nil {
		options = append(options, assign.ColMinimums(r.ColMin.Slice(cols)))
	}
	if len(r.RowGroups)+len(r.ColGroups) > 0 {
		options = append(options, assign.RowGroups(groupsOf(r.RowGroups)), assign.ColGroups(groupsOf(r.ColGroups)))
	}
	if len(r.Pin)+len(r.Forbid) > 0 {
		options = append(options, assign.Pin(pairsOf(r.Pin)...), assign.Forbid(pairsOf(r.Forbid)...))
	}
	return options
}

func (g Goals) options() (options []assign.Option) {
	if g.Goal == GoalWorst {
		options = append(options, assign.BestWorst())
	}
	if g.Balance {
		options = append(options, assign.Balance())
	}
	return options
}

func groupsOf(named []Group) (groups []assign.Group) {
	for _, group := range named {
		groups = append(groups, assign.Group{Members: group.Members, Capacity: group.Capacity})
	}
	return groups
}

func pairsOf(cells [][2]int) (pairs []assign.Pair) {
	for _, cell := range cells {
		pairs = append(pairs, assign.Pair{Row: cell[0], Col: cell[1]})
	}
	return pairs
}

// Side is the flags that speak of the rows, or of the columns.
type Side struct {
	Noun, Key         string // as a sentence and as a JSON field call one
	Capacity, Minimum *Capacity
	Groups            []Group

	CapacitySetting, MinimumSetting, GroupsSetting setting.Name
}

// Sides returns the rows' and the columns'.
func (f Flags) Sides() [2]Side {
	return [2]Side{
		{"row", "row", f.RowCapacity, f.RowMin, f.RowGroups, setting.RowCapacity, setting.RowMin, setting.RowGroups},
		{"column", "col", f.ColCapacity, f.ColMin, f.ColGroups, setting.ColCapacity, setting.ColMin, setting.ColGroups},
	}
}

// MinimumOf is the fewest partners that a member may have.
func (s Side) MinimumOf(i int) int {
	if s.Minimum == nil {
		return 0
	}
	return s.Minimum.Of(i)
}

// SortPairs puts pairs in order of row, then column.
func SortPairs(pairs [][2]int) {
	slices.SortFunc(pairs, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
}

package job

import (
	"encoding/json"
	"errors"
	"math"
)

// Match says which pairs are to be made.
type Match string

// The modes, by the names that users give them.
const (
	MatchAll  Match = "all"
	MatchMost Match = "most"
	MatchAny  Match = "any"
)

// Flags is what, besides the file, decides a result.
type Flags struct {
	Maximize    bool        `json:"maximize"`
	Match       Match       `json:"match"`
	Limit       json.Number `json:"limit,omitempty"` // set exactly when Match is MatchAny
	RowCapacity *Capacity   `json:"row_capacity,omitempty"`
	ColCapacity *Capacity   `json:"col_capacity,omitempty"`
	Best        int         `json:"best,omitempty"` // how many assignments to rank; 0 for just the best
	Explain     bool        `json:"explain,omitempty"`
	Rules
	Goals
	Reading
	// MoreOptions are those that nobody has chosen and a file of capacities or minimums names.
	MoreOptions []string `json:"more_options,omitempty"`

	MaxCells int64 `json:"-"` // bounds the size of a result; 0 for no bound
}

// WithDefaults fills in the mode and the limit where they are left open.
func (f Flags) WithDefaults() Flags {
	switch {
	case f.Match == "" && f.Limit != "":
		f.Match = MatchAny
	case f.Match == "":
		f.Match = MatchAll
	case f.Match == MatchAny && f.Limit == "":
		f.Limit = "0"
	}
	return f
}

// HasCapacities reports whether either side has capacities.
func (f Flags) HasCapacities() bool { return f.RowCapacity != nil || f.ColCapacity != nil }

// SetCounts gives the rows (side 0) or the columns (side 1) their capacities and minimums.
func (f *Flags) SetCounts(side int, capacity, minimum *Capacity) {
	if side == 0 {
		f.RowCapacity, f.RowMin = capacity, minimum
	} else {
		f.ColCapacity, f.ColMin = capacity, minimum
	}
}

// Capacity is how many partners the members of one side may take, or must. In JSON it is one number,
// or an array by index.
type Capacity struct {
	All  int   // for every member if Each is nil, and otherwise for one who is not listed or comes later
	Each []int // by index
}

// Slice returns the capacities of a side with n members.
func (c *Capacity) Slice(n int) []int {
	if c.Each != nil {
		return c.Each
	}
	each := make([]int, n)
	for i := range each {
		each[i] = c.All
	}
	return each
}

// MarshalJSON implements json.Marshaler.
func (c *Capacity) MarshalJSON() ([]byte, error) {
	if c.Each != nil {
		return json.Marshal(c.Each)
	}
	return json.Marshal(c.All)
}

// UnmarshalJSON implements json.Unmarshaler.
func (c *Capacity) UnmarshalJSON(data []byte) error {
	*c = Capacity{}
	if json.Unmarshal(data, &c.All) != nil && json.Unmarshal(data, &c.Each) != nil {
		return errors.New("a capacity must be a whole number or an array of them")
	}
	return nil
}

// Of returns the capacity of one member, small enough to add up. The default is 1.
func (c *Capacity) Of(i int) int {
	switch {
	case c == nil:
		return 1
	case c.Each == nil:
		return min(max(c.All, 0), math.MaxInt32)
	case i < len(c.Each):
		return min(max(c.Each[i], 0), math.MaxInt32)
	}
	return 1
}

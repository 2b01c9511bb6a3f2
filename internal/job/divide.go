package job

import (
	"cmp"
	"math"

	"example.com/rematch/fair"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// DivideFlags is what, besides the file, decides a division.
type DivideFlags struct {
	Method   fair.Method `json:"method,omitempty"` // empty for auto
	Seed     *uint64     `json:"seed,omitempty"`   // nil to keep the order of the input
	Payments bool        `json:"payments,omitempty"`
	Terms
	Reading

	MaxCells int64 `json:"-"` // bounds the check of seats for envy; 0 for no bound
}

// Terms are the flags that say what a fair division is, and so bear on checking one too.
type Terms struct {
	Rent          *float64           `json:"rent,omitempty"`   // the total
	Shares        map[string]float64 `json:"shares,omitempty"` // by agent
	Seats         bool               `json:"seats,omitempty"`
	AgentCapacity *Capacity          `json:"agent_capacity,omitempty"` // in place of the file's
	ItemCapacity  *Capacity          `json:"item_capacity,omitempty"`
	Chores        bool               `json:"chores,omitempty"` // the values are burdens
	Pin           [][2]int           `json:"pin,omitempty"`    // agent and item
	Forbid        [][2]int           `json:"forbid,omitempty"`
}

// WithDefaults fills in what the flags leave open. Auto and least-envy always draw lots; the
// published methods keep the order of the input unless they are given a seed.
func (f DivideFlags) WithDefaults() DivideFlags {
	f.Method = cmp.Or(f.Method, fair.Auto)
	if f.Seed == nil && (f.Method == fair.Auto || f.Method == fair.LeastEnvy) {
		f.Seed = new(uint64)
	}
	return f
}

// Validate reports flags that no file could make sense of.
func (f DivideFlags) Validate() error {
	given := append(f.Given(), setting.Method.Is(string(f.Method)))
	if f.Payments {
		given = append(given, setting.Given{Name: setting.Payments})
	}
	return cmp.Or(checkValue(setting.Method, string(f.Method)), checkTogether(setting.Divide, given), f.Terms.Validate())
}

// Validate reports terms that do not go together, or a rent that is not money.
func (t Terms) Validate() error {
	if t.Rent != nil && (!(math.Abs(*t.Rent) <= 1e11) || math.Round(100**t.Rent)/100 != *t.Rent) {
		return message.Errorf("%s %v is not an amount such as 1500 or 1499.50, with two decimals at most and up to 1e11", setting.Rent, *t.Rent)
	}
	return checkTogether(setting.Divide, t.Given())
}

// Given lists the terms that are set.
func (t Terms) Given() []setting.Given {
	return those(map[setting.Given]bool{
		{Name: setting.Rent}:          t.Rent != nil,
		{Name: setting.Shares}:        t.Shares != nil,
		{Name: setting.Seats}:         t.Seats,
		{Name: setting.AgentCapacity}: t.AgentCapacity != nil,
		{Name: setting.ItemCapacity}:  t.ItemCapacity != nil,
		{Name: setting.Chores}:        t.Chores,
		{Name: setting.Pin}:           t.Pin != nil,
		{Name: setting.Forbid}:        t.Forbid != nil,
	})
}

// HasSeats reports whether the items are seats, so that the file's capacities and conflicts apply.
func (t Terms) HasSeats() bool { return t.Seats || t.AgentCapacity != nil || t.ItemCapacity != nil }

// Or returns t with what it leaves open taken from recorded.
func (t Terms) Or(recorded Terms) Terms {
	if t.Shares == nil {
		t.Shares = recorded.Shares
	}
	t.Rent, t.Seats = cmp.Or(t.Rent, recorded.Rent), t.Seats || recorded.Seats
	t.AgentCapacity, t.ItemCapacity = cmp.Or(t.AgentCapacity, recorded.AgentCapacity), cmp.Or(t.ItemCapacity, recorded.ItemCapacity)
	t.Chores, t.Pin, t.Forbid = t.Chores || recorded.Chores, orList(t.Pin, recorded.Pin), orList(t.Forbid, recorded.Forbid)
	return t
}

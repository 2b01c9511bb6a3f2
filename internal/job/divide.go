package job

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/rematch/fair"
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
}

// WithDefaults fills in what the flags leave open. Auto and least-envy always draw lots; the
// published methods keep the order of the input unless they are given a seed.
func (f DivideFlags) WithDefaults() DivideFlags {
	f.Method = cmp.Or(f.Method, fair.Auto)
	if f.Seed == nil && f.searches() {
		f.Seed = new(uint64)
	}
	return f
}

func (f DivideFlags) searches() bool { return f.Method == fair.Auto || f.Method == fair.LeastEnvy }

// Validate reports flags that no file could make sense of. Call WithDefaults first.
func (f DivideFlags) Validate() error {
	if !slices.Contains(fair.Methods(), f.Method) {
		return fmt.Errorf("--method %q is not one of %q", f.Method, fair.Methods())
	}
	given := f.Given()
	if len(given) > 0 && f.Payments {
		return fmt.Errorf("%s cannot be combined with --payments", given[0])
	}
	if len(given) > 0 && f.Method != fair.Auto && (f.Shares == nil || !f.searches()) {
		return fmt.Errorf("%s cannot be combined with --method %s; leave the method out", given[0], f.Method)
	}
	return f.Terms.Validate()
}

// Validate reports terms that do not go together, or a rent that is not money.
func (t Terms) Validate() error {
	if given := t.Given(); len(given) > 1 {
		return fmt.Errorf("%s cannot be combined with %s", given[0], given[1])
	}
	if t.Rent != nil && (!(math.Abs(*t.Rent) <= 1e11) || math.Round(100**t.Rent)/100 != *t.Rent) {
		return fmt.Errorf("--rent %v is not an amount such as 1500 or 1499.50, with two decimals at most and up to 1e11", *t.Rent)
	}
	return nil
}

// Given names a flag for each kind of terms that is set.
func (t Terms) Given() (flags []string) {
	if t.Rent != nil {
		flags = append(flags, "--rent")
	}
	if t.Shares != nil {
		flags = append(flags, "--shares")
	}
	switch {
	case t.Seats:
		flags = append(flags, "--seats")
	case t.AgentCapacity != nil:
		flags = append(flags, "--agent-capacity")
	case t.ItemCapacity != nil:
		flags = append(flags, "--item-capacity")
	}
	return flags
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
	return t
}

// Package division is the divide job: it runs package fair on values with names, describes
// the outcome as a document, and checks anyone's allocation against its input.
package division

import "example.com/rematch/internal/job"

// MostEnvy is how many envious pairs a result lists. A crowd has far more of them than its table has cells.
const MostEnvy = 10_000

// Document is the result of a divide, or of checking an allocation. Everything but the
// bundles, the money and BestNash comes from the independent check. With the flag Chores, its values are
// burdens as in the file, so less is better.
type Document struct {
	Method string   // empty for an allocation that was only checked
	Shares []Share  // one for each agent, in the order of the input
	Items  []string // all of them, in the order of the input
	// LeftOver are the items that nobody gets: spare rooms, or those of which no seat is taken.
	LeftOver []string

	Envy         []Envy // before payments; by agent, then by the agent envied
	UnlistedEnvy int    // the weaker pairs, which Envy leaves out beyond MostEnvy

	// View returns what the other's bundle is worth to an agent, less its rent, if any.
	View func(agent, other int) float64

	EnvyFree, EFX, EF1, Proportional bool // before payments
	BestNash, NoEF1                  bool // proved

	HasShares bool   // claims are unequal, and the verdicts are weighted by them
	HasRents  bool   // the verdicts are about rooms and rents together
	HasSeats  bool   // envy counts only what the envious could hold, and there are no fair shares
	Seats     []Seat // by item, if so

	HasChores    bool // some value is negative, and there is no rent
	HasPayments  bool // the shares' Settlement and Transfer are set, and so is Settled
	HasSubsidies bool // so is their Payment; pins may leave none that remove the envy
	Settled      Settled

	AgentsNamed, ItemsNamed bool // by the file, rather than by position
	Flags                   job.DivideFlags

	headings     job.Headings
	restrictions string   // in words; empty if anyone may have anything
	worthless    []string // the items that are worth nothing to anybody
	hasCannot    bool     // somebody cannot do some chore
}

// Settled is what the check finds of the bundles together with the money.
type Settled struct {
	EnvyFree, Proportional bool
	Envy                   []Envy // each agent's strongest
}

// HasFairShares reports whether the shares' FairShare and Proportional are worth telling.
func (d *Document) HasFairShares() bool { return !d.HasSeats && !d.HasRents }

// Seat says how full an item is.
type Seat struct {
	Item            string
	Taken, Capacity int
	Wasted          bool // a seat is empty that someone wants and could add
}

// Share is what one agent gets.
type Share struct {
	Agent      string
	Items      []string
	ItemValues []float64 // of each item alone, to this agent
	IsBlank    []bool    // for each item: its value is 0 only because the file gives no burden
	Value      float64   // of the bundle, to this agent
	Envies     int       // how many others, listed or not; with payments, how many in Settled

	Part         float64 // of the whole that is this agent's claim, with shares
	FairShare    float64 // the value of all items to this agent, times Part or over the number of agents
	Proportional bool    // Value, with any Settlement, reaches FairShare

	Rent       float64
	Payment    float64 // the least subsidy that removes all envy
	Transfer   float64 // Payment less their part of all payments; negative for one who pays
	Settlement float64 // Transfer in whole cents, which add up to 0
}

// Envy says that one agent would rather have another's bundle.
type Envy struct {
	Agent, Other int  // indexes of shares
	WithMoney    bool // the envy is left after the settlement, and no item is named

	EndsWithout    *Removal // nil if no single item ends the envy: EF1 fails
	RemainsWithout *Removal // nil if any single item ends it: EFX holds for this pair
}

// Removal is an item thought away: a good from the envied bundle or a chore from one's own.
type Removal struct {
	Item  string
	Chore bool
}

package division

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/rematch/internal/output"
)

// Property is a notion of fairness and whether an allocation has it.
type Property struct {
	Name    string
	Holds   bool
	Meaning string // a clause in plain words, without a full stop
}

// Properties returns the notions that are checked.
func (d *Document) Properties() []Property {
	if d.HasRents {
		return []Property{{"envy-free", d.EnvyFree, "nobody prefers another's room at its rent, by more than a cent"}}
	}
	all := []Property{
		{"envy-free", d.EnvyFree, "nobody prefers another's bundle"},
		{"EFX", d.EFX, "any envy ends if any one item leaves the envied bundle"},
		{"EF1", d.EF1, "any envy ends if the right item leaves the envied bundle"},
		{"proportional", d.Proportional, "everyone gets at least " + d.fairShareName() + " of the whole, by their own values"},
	}
	switch {
	case d.HasChores:
		all[1].Meaning = "any envy ends if any one good leaves the envied bundle, or any one chore one's own"
		all[2].Meaning = "any envy ends if the right good leaves the envied bundle, or the right chore one's own"
	case d.HasShares:
		all[0].Meaning += ", each taken for its holder's share"
		for k := range all {
			all[k].Name = "weighted " + all[k].Name
		}
	case d.HasSeats:
		all[0].Meaning = "nobody prefers what they could hold of another's bundle"
		all[3] = Property{"no waste", len(d.wasted()) == 0, "no seat is empty that someone wants and could add"}
	}
	return all
}

func (d *Document) fairShareName() string {
	if d.HasShares {
		return "their share"
	}
	return "an equal share"
}

func (d *Document) wasted() (items []string) {
	for _, seat := range d.Seats {
		if seat.Wasted {
			items = append(items, seat.Item)
		}
	}
	return items
}

// Explain says in one sentence who prefers whose bundle, and without which item they would
// not. The names in it are not escaped.
func (d *Document) Explain(e Envy) string {
	agent, other := d.Shares[e.Agent], d.Shares[e.Other]
	theirs, own := readable(d.View(e.Agent, e.Other)), readable(d.View(e.Agent, e.Agent))
	if d.HasRents {
		return fmt.Sprintf("%s prefers %s's room at its rent (%s left against %s).", agent.Agent, other.Agent, theirs, own)
	}
	if d.HasShares {
		theirs, own = theirs+" for a share of "+percent(other.Part), own+" for "+percent(agent.Part)
	}
	sentence := agent.Agent + " prefers " + other.Agent + "'s bundle (" + theirs + " against " + own + ")"
	switch {
	case e.EndsWithout == nil:
		return sentence + ", whichever single item is left out."
	case e.EndsWithout.Chore:
		return sentence + ", but would not if spared " + e.EndsWithout.Item + "."
	default:
		return sentence + ", but would not without " + e.EndsWithout.Item + " in it."
	}
}

// EnvyNote says how much envy is not listed.
func (d *Document) EnvyNote() string {
	return fmt.Sprintf("Only the %s are listed. Weaker envy remains in %s.", output.Count(len(d.Envy), "strongest pair"), output.Count(d.UnlistedEnvy, "further pair"))
}

// Remarks returns what else there is to say of the whole division, in sentences. The names in
// them are not escaped.
func (d *Document) Remarks() (sentences []string) {
	if d.BestNash {
		product := "product of everyone's values"
		if slices.ContainsFunc(d.Shares, func(s Share) bool { return s.Value == 0 }) {
			sentences = append(sentences, "No division gives more people something that they value.")
			product = "product of their values"
		}
		if d.HasShares {
			product += ", weighted by the shares"
		}
		sentences = append(sentences, "No division has a higher Nash welfare, the "+product+".")
	}
	for _, s := range d.Shares {
		if s.Rent < 0 {
			sentences = append(sentences, fmt.Sprintf("%s has a negative rent, and is paid %s by the others.", s.Agent, money(-s.Rent)))
		}
	}
	return sentences
}

// Verified says what a check that passed has shown.
func (d *Document) Verified() string {
	shown := "every item is given out"
	if d.HasSeats {
		shown = "everyone can hold their seats, none is wasted"
	} else if d.HasRents {
		shown = "the rents add up, are envy-free and are the best for the worst-off"
	}
	return "Verified: " + shown + ", and what the result claims is true."
}

// Percent returns the agent's part of the whole, for people.
func (s Share) Percent() string { return percent(s.Part) }

func readable(x float64) string { return output.Rounded(output.FormatNumber(x)) }

func money(x float64) string { return strconv.FormatFloat(x, 'f', 2, 64) }

func percent(part float64) string { return strconv.FormatFloat(100*part, 'g', 4, 64) + "%" }

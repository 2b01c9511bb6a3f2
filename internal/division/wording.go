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

// Properties returns the notions that are checked of the outcome, which includes any money.
func (d *Document) Properties() []Property {
	all := d.itemProperties()
	if !d.HasPayments {
		return all
	}
	all = []Property{all[0], all[len(all)-1]} // the others are about single items
	all[0].Holds, all[1].Holds = d.Settled.EnvyFree, d.Settled.Proportional
	for k := range all {
		all[k].Meaning = "with the money, " + all[k].Meaning + ", to a cent"
	}
	return all
}

// itemProperties returns the notions that are checked before any payments.
func (d *Document) itemProperties() []Property {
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
	case d.Flags.Chores:
		all[0].Meaning = "nobody finds another's burden lighter than their own"
		all[1].Meaning = "any envy ends if one is spared any one chore that is a burden"
		all[2].Meaning = "any envy ends if one is spared the right chore"
		all[3].Meaning = "nobody bears more than an equal share of the whole burden, by their own figures"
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

// EnvyNote says how much envy is not listed.
func (d *Document) EnvyNote() string {
	return fmt.Sprintf("Only the %s are listed. Weaker envy remains in %s.", output.Count(len(d.Envy), "strongest pair"), output.Count(d.UnlistedEnvy, "further pair"))
}

// Remarks returns what else there is to say of the whole division, in sentences. The names in
// them are not escaped.
func (d *Document) Remarks() (sentences []string) {
	if len(d.worthless) > 0 {
		verb := "are"
		if len(d.worthless) == 1 {
			verb = "is"
		}
		sentences = append(sentences, fmt.Sprintf("By the values given, %s %s worth nothing to anybody.", output.List(d.worthless, namesInNotice), verb))
	}
	if d.hasCannot {
		sentences = append(sentences, "Whoever cannot do a chore counts it, among the chores of others, at the largest burden that anyone gave it.")
	}
	if d.HasRents && d.EnvyFree && d.Method != "" {
		sentences = append(sentences, "Of all envy-free rents for these rooms, with none negative if that can be, these are the best for whoever has the least left.")
	}
	if d.BestNash && !d.HasPayments {
		none := "No division"
		if d.restrictions != "" {
			none = "Given " + d.restrictions + ", no division"
		}
		product := "product of everyone's values"
		if slices.ContainsFunc(d.Shares, func(s Share) bool { return s.Value == 0 }) {
			sentences = append(sentences, none+" gives more people something that they value.")
			product = "product of their values"
		}
		if d.HasShares {
			product += ", weighted by the shares"
		}
		sentences = append(sentences, none+" has a higher Nash welfare, the "+product+".")
	}
	for _, s := range d.Shares {
		if s.Rent < 0 {
			sentences = append(sentences, fmt.Sprintf("%s has a negative rent, and is paid %s by the others.", s.Agent, money(-s.Rent)))
		}
	}
	return sentences
}

// costOfRestrictions says which guarantee the pins and forbidden pairs have cost, if any.
func (d *Document) costOfRestrictions() string {
	cost, thing := "", "item"
	if d.Flags.Chores {
		thing = "chore"
	}
	switch {
	case d.restrictions == "":
	case d.HasPayments && !d.HasSubsidies && !d.affordsShares():
		cost = "no payments end all envy of these bundles, or give everyone " + d.fairShareName()
	case d.HasPayments && !d.HasSubsidies:
		cost = "no payments end all envy of these bundles"
	case d.HasPayments || d.EF1 || d.Method == "":
	case d.HasRents:
		cost = "no rents for these rooms end all envy. What is left is of rooms that one may not move to, and is kept as small as it can be"
	case d.NoEF1:
		cost = "no division keeps all envy down to a single " + thing + " (EF1)"
	default:
		cost = "the search found no division that keeps all envy down to a single " + thing + " (EF1), though one may exist"
	}
	if cost == "" {
		return ""
	}
	return "Given " + d.restrictions + ", " + cost + "."
}

// Verified says what a check that passed has shown.
func (d *Document) Verified() string {
	shown := "every item is given out"
	switch {
	case d.HasSeats:
		shown = "everyone can hold their seats, none is wasted"
	case d.HasRents && d.EnvyFree:
		shown = "the rents add up, are envy-free and are the best for the worst-off"
	case d.HasRents:
		shown = "the rents add up"
	}
	if d.restrictions != "" {
		shown += ", the rules on " + d.restrictions + " are kept"
	}
	return "Verified: " + shown + ", and what the result claims is true."
}

// Percent returns the agent's part of the whole, for people.
func (s Share) Percent() string { return percent(s.Part) }

// isMoney reports whether the values are amounts of money.
func (d *Document) isMoney() bool { return d.HasRents || d.HasPayments }

// Figure returns a value for people: to the cent if values are money, and otherwise in short.
func (d *Document) Figure(x float64) string {
	if d.isMoney() {
		return money(x)
	}
	return brief(x)
}

func readable(x float64) string { return output.Rounded(output.FormatNumber(x)) }

func money(x float64) string { return strconv.FormatFloat(toCents(x), 'f', 2, 64) }

func percent(part float64) string { return strconv.FormatFloat(100*part, 'g', 4, 64) + "%" }

package division

import (
	"fmt"
	"strings"

	"example.com/rematch/internal/output"
)

// Outcome is View together with the money that the other receives or pays.
func (d *Document) Outcome(agent, other int) float64 {
	return d.View(agent, other) + d.Shares[other].Settlement
}

// OutcomeEnvy returns the envy that is left in the end, which with payments is after them.
func (d *Document) OutcomeEnvy() []Envy {
	if d.HasPayments {
		return d.Settled.Envy
	}
	return d.Envy
}

// Verdict says in plain words how fair the outcome is: in one sentence, and in any more that it takes.
func (d *Document) Verdict() (headline, detail string) {
	headline, detail = d.envyVerdict()
	return headline, strings.TrimSpace(detail + " " + d.costOfRestrictions())
}

func (d *Document) envyVerdict() (headline, detail string) {
	shareForShare := ""
	if d.HasShares {
		shareForShare = ", share for share"
	}
	switch {
	case d.HasRents && d.EnvyFree:
		return "Nobody would rather have someone else's room at its rent.", d.roundingNote()
	case d.HasRents:
		return "Someone would rather have another's room at its rent.", ""
	case d.HasPayments && d.Settled.EnvyFree:
		return "With the money, nobody would swap places with anyone" + shareForShare + ".", d.roundingNote()
	case d.HasPayments && d.Settled.Proportional:
		return "With the money, everyone has at least " + d.fairShareName() + ", but some envy remains.", ""
	case d.HasPayments:
		return "Even with the money, someone has less than " + d.fairShareName() + ".", ""
	case d.Flags.Chores:
		return d.choreVerdict()
	case d.EnvyFree:
		return "Nobody would rather have someone else's bundle" + shareForShare + ".", ""
	case !d.EF1:
		return "Some envy here goes beyond a single item" + shareForShare + ".", "At least one person would rather have another's bundle, whichever one item were left out."
	}
	detail = "Whoever would rather have another's bundle would no longer do so if one item were left out of it"
	if d.HasChores {
		detail += ", or one chore out of their own"
	}
	return "Any envy comes down to a single item" + shareForShare + ".", detail + "."
}

// roundingNote explains the Reasons of an envy-free outcome in which another's is a little better.
func (d *Document) roundingNote() string {
	if len(d.Shares) > maxSentences {
		return ""
	}
	for agent := range d.Shares {
		if other, worth := d.bestOther(agent); other >= 0 && cents(worth) > cents(d.Outcome(agent, agent)) {
			return "Where another's looks better by a cent or so, that comes from paying in whole cents."
		}
	}
	return ""
}

func (d *Document) choreVerdict() (headline, detail string) {
	switch {
	case d.EnvyFree:
		return "Nobody would rather do someone else's chores.", ""
	case d.EF1:
		return "Any envy comes down to a single chore.", "Whoever would rather do another's chores would no longer do so if spared one of their own."
	}
	return "Some envy here goes beyond a single chore.", "At least one person would rather do another's chores, whichever one of their own they were spared."
}

// bestOther returns the other agent whose outcome an agent likes best, and what it is worth to the agent,
// scaled to their own share. Without another agent, it returns -1.
func (d *Document) bestOther(agent int) (best int, worth float64) {
	best = -1
	for other, s := range d.Shares {
		x := d.Outcome(agent, other)
		if d.HasShares {
			x *= d.Shares[agent].Part / s.Part
		}
		isBetter := x > worth
		if d.Flags.Chores {
			isBetter = x < worth
		}
		if other != agent && (best < 0 || isBetter) {
			best, worth = other, x
		}
	}
	return best, tidy(worth, max(worth, -worth))
}

// Reasons returns a sentence for each agent that compares their outcome with the others' by their own
// figures. A crowd gets none, since each looks at everyone. The names in them are not escaped.
func (d *Document) Reasons() (sentences []string) {
	if len(d.Shares) > maxSentences {
		return nil
	}
	own, best, whole := "their bundle is worth", "best", "everything"
	switch {
	case d.HasRents:
		own = "their room less its rent leaves"
	case d.HasPayments:
		own = "their bundle with the money is worth"
	case d.Flags.Chores:
		own, best, whole = "their burden is", "lightest", "all chores"
	}
	for agent, s := range d.Shares {
		clauses := []string{own + " " + d.Figure(d.Outcome(agent, agent))}
		if other, worth := d.bestOther(agent); other >= 0 {
			whose := d.Shares[other].Agent + "'s"
			if d.HasShares {
				whose += ", share for share"
			}
			clauses = append(clauses, fmt.Sprintf("the %s other (%s) %s", best, whose, d.Figure(worth)))
		}
		if d.HasFairShares() {
			clauses = append(clauses, fmt.Sprintf("%s of %s %s", d.fairShareName(), whole, d.Figure(s.FairShare)))
		}
		if last := len(clauses) - 1; last > 0 {
			clauses[last] = "and " + clauses[last]
		}
		sentences = append(sentences, fmt.Sprintf("By %s's figures, %s.", s.Agent, strings.Join(clauses, ", ")))
	}
	return sentences
}

// Explain says in one sentence who prefers whose bundle, and without which item they would
// not. The names in it are not escaped.
func (d *Document) Explain(e Envy) string {
	agent, other, view, figure := d.Shares[e.Agent], d.Shares[e.Other], d.View, readable
	if e.WithMoney {
		view = d.Outcome
	}
	if d.isMoney() {
		figure = money
	}
	theirs, own := figure(view(e.Agent, e.Other)), figure(view(e.Agent, e.Agent))
	if d.HasShares {
		theirs, own = theirs+" for a share of "+percent(other.Part), own+" for "+percent(agent.Part)
	}
	sentence := fmt.Sprintf("%s prefers %s's bundle (%s against %s)", agent.Agent, other.Agent, theirs, own)
	switch {
	case d.HasRents:
		return fmt.Sprintf("%s prefers %s's room at its rent (%s left against %s).", agent.Agent, other.Agent, theirs, own)
	case e.WithMoney:
		return "With the money, " + sentence + "."
	case d.HasPayments:
		sentence = "Without the money, " + sentence
	case d.Flags.Chores:
		sentence = fmt.Sprintf("%s would rather do %s's chores (a burden of %s against %s)", agent.Agent, other.Agent, theirs, own)
	}
	switch {
	case e.EndsWithout == nil && d.Flags.Chores:
		return sentence + ", whichever one chore they were spared."
	case e.EndsWithout == nil:
		return sentence + ", whichever single item is left out."
	case e.EndsWithout.Chore:
		return sentence + ", but would not if spared " + e.EndsWithout.Item + "."
	default:
		return sentence + ", but would not without " + e.EndsWithout.Item + " in it."
	}
}

func (d *Document) explainPrintably(e Envy) string { return output.Printable(d.Explain(e)) }

package division

import "example.com/rematch/internal/output"

// Property is a notion of fairness and whether an allocation has it.
type Property struct {
	Name    string
	Holds   bool
	Meaning string // a clause in plain words, without a full stop
}

// Properties returns the four notions that are checked.
func (d *Document) Properties() []Property {
	anyItem := "any envy ends if any one item leaves the envied bundle"
	someItem := "any envy ends if the right item leaves the envied bundle"
	if d.HasChores {
		anyItem = "any envy ends if any one good leaves the envied bundle, or any one chore one's own"
		someItem = "any envy ends if the right good leaves the envied bundle, or the right chore one's own"
	}
	return []Property{
		{"envy-free", d.EnvyFree, "nobody prefers another's bundle"},
		{"EFX", d.EFX, anyItem},
		{"EF1", d.EF1, someItem},
		{"proportional", d.Proportional, "everyone gets at least an equal share of the whole, by their own values"},
	}
}

// Explain says in one sentence who prefers whose bundle, and without which item they would
// not. The names in it are not escaped.
func (d *Document) Explain(e Envy) string {
	agent, other := d.Shares[e.Agent], d.Shares[e.Other]
	sentence := agent.Agent + " prefers " + other.Agent + "'s bundle (" +
		readable(agent.Views[e.Other]) + " against " + readable(agent.Value) + ")"
	switch {
	case e.EndsWithout == nil:
		return sentence + ", whichever single item is left out."
	case e.EndsWithout.Chore:
		return sentence + ", but would not if spared " + e.EndsWithout.Item + "."
	default:
		return sentence + ", but would not without " + e.EndsWithout.Item + " in it."
	}
}

func readable(x float64) string { return output.Rounded(output.FormatNumber(x)) }

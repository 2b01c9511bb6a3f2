package job

import (
	"errors"
	"fmt"
	"strings"

	"example.com/rematch/assign"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
)

// NamesInMessage is how many names a sentence lists before it counts the rest.
const NamesInMessage = 50

// NameError says with names what an error of package assign says with indexes. Any other error is returned as it is.
func (p *Problem) NameError(err error) error {
	if proof, ok := errors.AsType[*assign.InfeasibleError](err); ok && proof.Wanted > 0 {
		return p.infeasible(proof, p.describeCollision(proof))
	} else if ok {
		return p.infeasible(proof, adviseMost(p.describeShortage(proof)))
	}
	if e, ok := errors.AsType[*assign.CostError](err); ok {
		return message.Errorf("%s%v", p.Place(e.Row, e.Col), e.Err).Restating(err)
	}
	if e, ok := errors.AsType[*assign.VerifyError](err); ok {
		return message.Errorf("%s%s", p.Place(e.Row, e.Col), e.Reason).Restating(err)
	}
	return err
}

// Place names a row, a column, both or neither, as the start of a message.
func (p *Problem) Place(row, col int) string {
	var parts []string
	for side, i := range [...]int{row, col} {
		if names := p.Side(side).Names; 0 <= i && i < len(names) {
			parts = append(parts, fmt.Sprintf("%s %q", p.Flags.Sides()[side].Noun, names[i]))
		}
	}
	if parts == nil {
		return ""
	}
	return strings.Join(parts, ", ") + ": "
}

func (p *Problem) infeasible(proof *assign.InfeasibleError, cause *message.Message) error {
	m := message.Errorf("%s%w", message.Infeasible, cause).Restating(proof)
	m.Members = [2][]string{p.subset(0, proof.Rows).names, p.subset(1, proof.Cols).names}
	return m
}

func adviseMost(m *message.Message) *message.Message {
	return m.Advise("%s would go on and make as many pairs as it can", setting.Match.Is(string(MatchMost)))
}

// subset is some rows, or some columns.
type subset struct {
	noun   Noun
	names  []string
	places int // their capacities, added up
}

func (p *Problem) subset(side int, members []int) subset {
	t, capacity := subset{noun: p.Noun(side)}, p.Flags.Sides()[side].Capacity
	for _, i := range members {
		t.names = append(t.names, p.Side(side).Names[i])
		t.places += capacity.Of(i)
	}
	return t
}

func (t subset) String() string {
	return t.noun.Listed(t.names)
}

func (t subset) withPlaces() string {
	if t.places == len(t.names) {
		return t.String()
	}
	return t.String() + " with " + output.Count(t.places, "place")
}

// verb picks the form that agrees with a count.
func verb(count int, one, many string) string {
	if count == 1 {
		return one
	}
	return many
}

func (p *Problem) describeShortage(proof *assign.InfeasibleError) *message.Message {
	competing, scarce := p.subset(0, proof.Rows), p.subset(1, proof.Cols)
	if proof.ColsCompete {
		competing, scarce = scarce, competing
	}
	count := len(competing.names)
	if len(scarce.names) == 0 {
		return message.Errorf("%s %s no allowed %s", competing.withPlaces(), verb(count, "has", "have"), scarce.noun.One)
	}
	text := fmt.Sprintf("%s %s only %s", competing.withPlaces(), verb(count, "can be paired with", "compete for"), scarce.withPlaces())
	if competing.places <= scarce.places {
		text += ", and a pair is made at most once"
	}
	return message.Errorf("%s", text)
}

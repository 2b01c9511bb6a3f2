package board

import (
	"fmt"
	"iter"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/names"
)

// roster ties the names of one side to a Solver's indexes, and keeps their order of creation.
//
// A member removed during a change keeps its index until the change ends, and has it back if it
// is created again. So within a change an index means one name and a name one index, which makes
// the Solver's moves exact by name too.
type roster struct {
	side    Side
	index   names.Index
	members []member // by index
	births  []birth  // oldest first; some have died since
	count   int      // members present
	bytes   int      // of their names
	clock   int

	// What the open change replaced.
	journal                                []replaced
	birthsBefore, countBefore, bytesBefore int
}

type member struct {
	name     string // "" at a vacant index
	born     int
	present  bool
	listedIn int // the last list of costs that named it
}

type birth struct{ at, time int }

type replaced struct {
	at  int
	was member
}

func newRoster(side Side, list []string) (*roster, error) {
	r := &roster{side: side}
	for at, name := range list {
		if _, taken := r.index.Find(name); taken || name == "" {
			return nil, fmt.Errorf("%s %d needs a name of its own, not %q", side, at+1, name)
		}
		r.enter(name, at)
		r.commit()
	}
	return r, nil
}

// find returns the index of a member that is present.
func (r *roster) find(name string) (int, error) {
	at, known := r.index.Find(name)
	if !known || !r.members[at].present {
		return 0, fmt.Errorf("unknown %s %q", r.side, name)
	}
	return at, nil
}

// name returns the name at an index, and "" for assign.Unmatched.
func (r *roster) name(at int) string {
	if at < 0 {
		return ""
	}
	return r.members[at].name
}

// inOrder yields the position and the index of each member, in order of creation.
func (r *roster) inOrder() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		position := 0
		for _, b := range r.births {
			if r.died(b) {
				continue
			}
			if !yield(position, b.at) {
				return
			}
			position++
		}
	}
}

// indexes returns the index of the member at each position in the order of creation.
func (r *roster) indexes() []int {
	list := make([]int, r.count)
	for position, at := range r.inOrder() {
		list[position] = at
	}
	return list
}

// positions is the inverse of indexes, with assign.Unmatched at a vacant index.
func (r *roster) positions() []int {
	list := slices.Repeat([]int{assign.Unmatched}, len(r.members))
	for position, at := range r.inOrder() {
		list[at] = position
	}
	return list
}

func (r *roster) died(b birth) bool {
	return !r.members[b.at].present || r.members[b.at].born != b.time
}

// enter makes name the newest member, at an index that is vacant or was its own.
func (r *roster) enter(name string, at int) {
	for at >= len(r.members) {
		r.members = append(r.members, member{})
	}
	r.journal = append(r.journal, replaced{at, r.members[at]})
	r.clock++
	r.members[at] = member{name: name, born: r.clock, present: true}
	r.births = append(r.births, birth{at, r.clock})
	r.index.Add(name, at)
	r.count, r.bytes = r.count+1, r.bytes+len(name)
}

func (r *roster) leave(at int) {
	r.journal = append(r.journal, replaced{at, r.members[at]})
	r.members[at].present = false
	r.count, r.bytes = r.count-1, r.bytes-len(r.members[at].name)
}

// departed returns the indexes of those whom the open change has removed, ascending.
func (r *roster) departed() []int {
	var list []int
	for _, step := range r.journal {
		if !r.members[step.at].present {
			list = append(list, step.at)
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}

// commit ends a change that was accepted.
func (r *roster) commit() {
	for _, at := range r.departed() {
		r.index.Remove(r.members[at].name)
		r.members[at] = member{}
	}
	if len(r.births) > 2*r.count {
		r.births = slices.DeleteFunc(r.births, r.died)
	}
	r.journal, r.birthsBefore, r.countBefore, r.bytesBefore = r.journal[:0], len(r.births), r.count, r.bytes
}

// rollBack ends a change that was refused or only tried.
func (r *roster) rollBack() {
	for _, step := range slices.Backward(r.journal) {
		if step.was.name == "" {
			r.index.Remove(r.members[step.at].name)
		}
		r.members[step.at] = step.was
	}
	r.journal, r.births, r.count, r.bytes = r.journal[:0], r.births[:r.birthsBefore], r.countBefore, r.bytesBefore
}

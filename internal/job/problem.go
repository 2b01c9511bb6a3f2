package job

import (
	"cmp"
	"strings"

	"example.com/rematch/internal/message"
)

// Problem is the one description of an assignment: who there is, what the pairs cost, and which assignment counts as the best.
type Problem struct {
	Rows, Cols Members
	Costs
	Flags   Flags           // the mode, the rules and the goals
	Notices message.Notices // about how it was read
}

// Members are the rows, or the columns.
type Members struct {
	Names   []string
	Named   bool   // or else Names are positions
	Heading string // above the names in their file; may be empty
	Noun    Noun   // from another file, if that has a better word than Heading
	Details []Detail
}

// Detail is something that is known of each member and is no cost, such as a class or an address.
type Detail struct {
	Heading string
	Values  []string // by member
}

// Side returns the rows (side 0) or the columns (side 1).
func (p *Problem) Side(side int) *Members { return [...]*Members{&p.Rows, &p.Cols}[side] }

// With sets the flags, and returns p.
func (p *Problem) With(flags Flags) *Problem {
	p.Flags = flags
	return p
}

// Size returns the numbers of rows and of columns.
func (p *Problem) Size() (rows, cols int) { return len(p.Rows.Names), len(p.Cols.Names) }

// Headings are a file's own words for its rows, columns and costs. Any may be empty.
type Headings struct{ Row, Col, Cost string }

// Headings returns those of p.
func (p *Problem) Headings() Headings { return Headings{p.Rows.Heading, p.Cols.Heading, p.CostHeading} }

// Noun returns the word for the members of a side: the file's own, if it has one.
func (p *Problem) Noun(side int) Noun {
	usual := [...]Noun{{"row", "rows"}, {"column", "columns"}}
	if p.Choices != nil {
		usual = [...]Noun{{"person", "people"}, {"option", "options"}}
	}
	return cmp.Or(p.Side(side).Noun, NounOf(p.Side(side).Heading), usual[side])
}

// Title returns the heading for a list of a side's members.
func (p *Problem) Title(side int) string {
	if members := p.Side(side); members.Heading != "" && members.Noun == (Noun{}) {
		return members.Heading
	}
	noun := p.Noun(side).One
	return strings.ToUpper(noun[:1]) + noun[1:]
}

// Places returns how many partners the members of a side can take together. An empty name is nobody's.
func (p *Problem) Places(side int) (places int64) {
	capacity := p.Flags.Sides()[side].Capacity
	for i, name := range p.Side(side).Names {
		if name != "" {
			places += int64(capacity.Of(i))
		}
	}
	return places
}

package job

import (
	"strconv"
	"strings"

	"example.com/rematch/assign"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/output"
)

// SetEarlier makes some pairs of names the earlier result. People edit results, so a name that is nobody's
// is taken for the one member whom it is like. Any other has gone. The notices tell of both.
func (p *Problem) SetEarlier(pairs [][2]string) (notices message.Notices, err error) {
	p.Flags.From = append([][2]string{}, pairs...)
	if len(pairs) == 0 {
		return message.Notices{message.Errorf("there are no earlier pairs, so everybody is new")}, nil
	}
	for side := range 2 {
		notices = append(notices, p.respellEarlier(side)...)
	}
	earlier := p.earlier()
	if err := p.checkEarlier(earlier); err != nil {
		return nil, err
	}
	gone := p.compare(earlier, nil)
	for side, list := range [...][]string{gone.GoneRows, gone.GoneCols} {
		if len(list) > 0 {
			notices = append(notices, message.Errorf("passed over, as no longer there: %s", p.Noun(side).Listed(list)))
		}
	}
	if crowded := p.rowsWithTooMany(earlier); crowded != nil {
		notices = append(notices, message.Errorf("listed with more partners than they may now have, so that one counts as lost: %s", p.Noun(0).Listed(crowded)))
	}
	return notices, nil
}

func (p *Problem) respellEarlier(side int) (notices message.Notices) {
	members := p.Side(side).Names
	index, isNamed := names.NewIndex(members), make([]bool, len(members))
	var unknown []*string
	for k := range p.Flags.From {
		name := &p.Flags.From[k][side]
		if at, found := index.Find(*name); found {
			*name, isNamed[at] = members[at], true
		} else if *name != "" {
			unknown = append(unknown, name)
		}
	}
	if unknown == nil {
		return nil
	}
	alike := map[string][]string{}
	for at, name := range members {
		// A row with one partner has one line, so a second spelling is a second person.
		if side == 1 || !isNamed[at] || p.Flags.RowCapacity.Of(at) > 1 {
			alike[editedForm(name)] = append(alike[editedForm(name)], name)
		}
	}
	var taken []string
	for _, name := range unknown {
		if meant := alike[editedForm(*name)]; len(meant) == 1 {
			taken = append(taken, strconv.Quote(*name)+" for "+strconv.Quote(meant[0]))
			*name = meant[0]
		}
	}
	if taken == nil {
		return nil
	}
	return message.Notices{message.Errorf("taken as the same %s: %s", p.Noun(side).One, output.List(eachOnce(taken), NamesInMessage))}
}

// editedForm is what stays of a name that is typed again, or that a spreadsheet takes for a number.
func editedForm(name string) string {
	const exactDigits = 15
	if x, err := strconv.ParseFloat(name, 64); err == nil && len(strings.TrimLeft(name, "0")) <= exactDigits {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return names.Bare(name)
}

// checkEarlier refuses an earlier result that shares hardly a name with the problem, on either side.
func (p *Problem) checkEarlier(earlier []earlierPair) error {
	const fewest = 10 // one in so many must be there
	for side := range 2 {
		var all, gone []string
		for _, pair := range earlier {
			if name := pair.names[side]; name != "" {
				all = append(all, name)
				if [...]int{pair.Row, pair.Col}[side] == assign.Unmatched {
					gone = append(gone, name)
				}
			}
		}
		all, gone = eachOnce(all), eachOnce(gone)
		if known := len(all) - len(gone); fewest*known < min(len(all), len(p.Side(side).Names)) {
			return message.Errorf("this looks like the result of another problem: it names %s, such as %q, and this one has %s of them",
				p.Noun(side).Count(len(all)), gone[0], output.Grouped(known))
		}
	}
	return nil
}

// rowsWithTooMany finds those who stand on two lines, as when somebody copies a line in place of moving it.
func (p *Problem) rowsWithTooMany(earlier []earlierPair) (rows []string) {
	partners := make([]int, len(p.Rows.Names))
	for _, pair := range earlier {
		if pair.isThere() {
			partners[pair.Row]++
		}
	}
	for row, count := range partners {
		if count > max(p.Flags.RowCapacity.Of(row), 1) {
			rows = append(rows, p.Rows.Names[row])
		}
	}
	return rows
}

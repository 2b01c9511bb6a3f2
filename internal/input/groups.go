package input

import (
	"errors"
	"slices"
	"strings"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/output"
)

// groupReader reads lines of a group, its capacity and some of its members.
type groupReader struct {
	*reader
	side *members
	stem string // that every name of the side has before its number, if there is one

	name, capacity, member int  // the columns
	isOpenEnded            bool // members run on to the end of a line

	groups    []job.Group
	index     *members
	sizedAt   []source.Place // by group; the zero Place until it has a capacity
	placeOf   map[int]source.Place
	unknown   []string
	unknownAt source.Place
	byNumber  number.Example
}

// readGroups passes over some members that are unknown if those may be options that nobody has chosen.
func (r *reader) readGroups(side *members, mayBeUnchosen bool) ([]job.Group, error) {
	f, err := r.detect()
	if err != nil {
		return nil, err
	}
	lines, err := r.readLines(f)
	if err != nil {
		return nil, err
	}
	g := &groupReader{reader: r, side: side, index: newMembers("group", nil), stem: stemOf(side.names), capacity: 1, member: 2, isOpenEnded: true, groups: []job.Group{}, placeOf: map[int]source.Place{}}
	if len(lines) > 0 && !slices.ContainsFunc(lines[0].Cells, isNumber) {
		if len(lines[0].Cells) < 3 || strings.Count(lines[0].Cell(0), ",") >= 2 {
			return nil, lines[0].At.Errorf("expected a group, its capacity and a member; if commas part them, start the file with the line group,capacity,member")
		}
		if g.isHeader(lines[0]) {
			g.followHeader(lines[0], lines[1:])
			lines = lines[1:]
		}
	}
	for _, line := range lines {
		if err := g.add(line); err != nil {
			return nil, err
		}
	}
	if k := slices.Index(g.sizedAt, source.Place{}); k >= 0 {
		return nil, errors.New("the group " + source.Quote(g.groups[k].Name) + " has no capacity; each line is a group, its capacity and a member")
	}
	if len(g.unknown) > 0 && (!mayBeUnchosen || len(g.placeOf) == 0) {
		return nil, g.unknownAt.Errorf("%s is not a %s", source.Quote(g.unknown[0]), side.noun)
	} else if len(g.unknown) > 0 {
		const mostShown = 10
		r.file.Noticef("members that nobody has chosen are left out: %s", output.List(g.unknown, mostShown))
	}
	if len(g.placeOf) == 0 {
		r.file.Noticef("no group has a member")
	}
	if g.byNumber.Found() {
		r.file.Noticef("%s is read as %s, and other numbers likewise", g.byNumber, source.Quote(g.stem+g.byNumber.Text))
	}
	return g.groups, nil
}

func isNumber(cell string) bool { return number.Classify([]byte(cell)) == number.Numeric }

// isHeader tells a header from a first group whose capacity is missing or mistyped.
func (g *groupReader) isHeader(line table.Line) bool {
	return table.HeadingMentions(line.Cell(g.capacity), capacityHeadings) || !g.namesMember(line.Cell(g.member))
}

func (g *groupReader) namesMember(cell string) bool {
	return slices.ContainsFunc(g.split(cell), g.side.has)
}

// followHeader allows the three columns in another order, and further ones.
func (g *groupReader) followHeader(header table.Line, lines []table.Line) {
	first := func(test func(at int) bool, otherwise int) int {
		for at := range header.Cells {
			if test(at) {
				return at
			}
		}
		return otherwise
	}
	hasMembers := func(at int) bool {
		return slices.ContainsFunc(lines, func(line table.Line) bool { return g.namesMember(line.Cell(at)) })
	}
	g.capacity = first(func(at int) bool { return table.HeadingMentions(header.Cell(at), capacityHeadings) }, g.capacity)
	if g.member == g.capacity || !hasMembers(g.member) {
		g.member = first(func(at int) bool { return at != g.capacity && hasMembers(at) }, g.member)
	}
	g.name = first(func(at int) bool { return at != g.capacity && at != g.member }, g.name)
	g.isOpenEnded = g.member == len(header.Cells)-1 || len(header.Cells) > g.member && strings.HasSuffix(header.Cell(g.member), "1")
}

func (g *groupReader) add(line table.Line) error {
	name := names.Key(line.Cell(g.name))
	if name == "" && len(g.groups) > 0 && line.Cell(g.capacity) == "" {
		name = g.groups[len(g.groups)-1].Name // as people fill in a sheet
	} else if name == "" {
		return line.Place(g.name).Errorf("a name is missing")
	}
	k, found := g.index.Find(name)
	if !found {
		if err := g.index.add(name, line.Place(g.name)); err != nil {
			return err
		}
		k = len(g.groups)
		g.groups = append(g.groups, job.Group{Name: name, Members: []int{}})
		g.sizedAt = append(g.sizedAt, source.Place{})
	}
	if err := g.setCapacity(k, line); err != nil {
		return err
	}
	for at := g.member; at < len(line.Cells) && (at == g.member || g.isOpenEnded); at++ {
		for _, member := range g.split(line.Cell(at)) {
			if err := g.addMember(k, member, line.Place(at)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (g *groupReader) setCapacity(k int, line table.Line) error {
	text, at, group := line.Cell(g.capacity), line.Place(g.capacity), &g.groups[k]
	if text == "" {
		return nil
	}
	value, _ := number.Worth.Plain([]byte(text)) // countOf says what is wrong with any other
	capacity, err := countOf(grid.Entry{Name: group.Name, Value: value, At: at}, "the capacity")
	if err == nil && g.sizedAt[k].Line > 0 && capacity != group.Capacity {
		return at.Errorf("%s has the capacity %d here, and %d at %s", source.Quote(group.Name), capacity, group.Capacity, g.sizedAt[k])
	}
	group.Capacity, g.sizedAt[k] = capacity, at
	return err
}

// split cuts a cell into members, unless it is one name.
func (g *groupReader) split(cell string) (pieces []string) {
	if g.side.has(cell) {
		return []string{cell}
	}
	separators := ";\n|"
	if !strings.ContainsAny(cell, separators) {
		separators = ","
	}
	for _, piece := range strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		words := strings.Fields(piece)
		isList := !slices.ContainsFunc(words, func(word string) bool { return !g.isMember(word) && !strings.ContainsAny(word, "0123456789") })
		if !g.side.has(piece) && isList {
			pieces = append(pieces, words...)
		} else if len(words) > 0 {
			pieces = append(pieces, names.Trim(piece))
		}
	}
	return pieces
}

func (g *groupReader) isMember(word string) bool {
	return g.side.has(word) || g.stem != "" && isNumber(word) && g.side.has(g.stem+word)
}

func (g *groupReader) addMember(k int, name string, at source.Place) error {
	member, found := g.side.Find(name)
	if !found && g.isMember(name) {
		member, found = g.side.Find(g.stem + name)
		if !g.byNumber.Found() {
			g.byNumber = number.Example{At: at, Text: name}
		}
	}
	if !found {
		g.unknown = append(g.unknown, name)
		if len(g.unknown) == 1 {
			g.unknownAt = at
		}
		return g.side.checkNew(name, at)
	}
	if earlier, isTaken := g.placeOf[member]; isTaken {
		return at.Errorf("%s is in a group already, at %s; groups may not overlap", source.Quote(name), earlier)
	}
	g.placeOf[member] = at
	g.groups[k].Members = append(g.groups[k].Members, member)
	return nil
}

// stemOf returns "Project " if every name is like "Project 7".
func stemOf(list []string) string {
	stem := ""
	for k, name := range list {
		own := strings.TrimRight(name, "0123456789")
		if own == name || !strings.HasSuffix(own, " ") || k > 0 && own != stem {
			return ""
		}
		stem = own
	}
	return stem
}

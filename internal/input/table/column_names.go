package table

import (
	"cmp"
	"slices"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/setting"
)

// Unless a flag says which columns name the rows, each column is scored by its role and its position, and the best
// one is taken. A first name and a surname are taken together.

// chooseNames returns the columns that name the rows, if there are any.
func (r *reader) chooseNames() []*column {
	if r.names != nil {
		return filter(r.columns, func(c *column) bool { return slices.Contains(r.names, c.at) })
	}
	candidates := filter(r.columns, func(c *column) bool { return r.fitnessAsNames(c) > 0 })
	if r.Labels == "cols" || r.Labels == "none" || len(candidates) == 0 {
		return nil
	}
	best := slices.MaxFunc(candidates, func(a, b *column) int { return cmp.Compare(r.fitnessAsNames(a), r.fitnessAsNames(b)) })
	parts := filter(candidates, func(c *column) bool { return c.role == name && c.heading.isNamePart() })
	if len(parts) == 1 && best.heading.isOwnName() { // as in "Name, Surname"
		parts = filter(candidates, func(c *column) bool { return c == best || c == parts[0] })
	} else if best.heading.isOwnName() {
		parts = nil
	}
	if len(parts) == 2 {
		return parts
	}
	return []*column{best}
}

// fitnessAsNames is higher for a column that people would sooner know the rows by, and 0 if it cannot serve.
func (r *reader) fitnessAsNames(c *column) int {
	const (
		unfit = iota
		lastResort
		phoneNumbers
		lineNumbers
		identifiers
		firstText
		repeatedNames
		names
		ownNames
	)
	k := slices.Index(r.columns, c)
	if c.isBlank() || k > 0 && 2*c.empties > c.size {
		return unfit
	}
	when := func(holds bool, then, otherwise int) int {
		if holds {
			return then
		}
		return otherwise
	}
	switch c.role {
	case name:
		return when(c.heading.isOwnName(), ownNames, when(c.repeats, repeatedNames, names))
	case text:
		if k == 0 {
			return when(c.heading.namesRows() && !c.repeats, names, firstText)
		}
		return when(count(r.columns[:k], (*column).isMetadata) == k && r.mayNameRows(c), firstText, unfit)
	case identifier:
		return when(c.heading.mentions(phoneWords) || c.mostly(phone), phoneNumbers, identifiers)
	case index:
		return lineNumbers
	case comment:
		if k == 1 && r.columns[0].role == index && !c.repeats && c.empties == 0 {
			return firstText
		}
		return when(k == 0, lastResort, unfit)
	case timestamp:
		return when(k == 0, lastResort, unfit)
	default:
		return unfit
	}
}

// mayNameRows tells names that follow an index or a timestamp from costs in words.
func (r *reader) mayNameRows(c *column) bool {
	return c.areNames() && (c.heading.namesRows() || !c.repeats && !slices.ContainsFunc(r.columns, func(other *column) bool {
		return other != c && other.role == text && (areSeries(c.heading.text, other.heading.text) || slices.ContainsFunc(c.examples, other.holds))
	}))
}

// nameRemedies are other columns that may name the rows, alone or together with the present ones.
func (r *reader) nameRemedies() (remedies []remedy) {
	present := filter(r.all, func(c *column) bool { return slices.Contains(r.names, c.at) })
	for _, c := range r.all {
		if c.role != name && c.role != identifier && c.role != text && c.role != index || slices.Contains(present, c) {
			continue
		}
		when := "each line is a row of its own"
		remedies = append(remedies, remedy{when, job.Reading{NameColumn: r.formatColumns(append(slices.Clone(present), c)...)}})
	}
	return remedies
}

func (r *reader) noticeNames(nameColumns []*column) {
	if len(nameColumns) > 1 || len(nameColumns) == 1 && nameColumns[0] != r.all[0] {
		r.file.Noticef("the rows are named by %s", describe(nameColumns)).Advise("%s chooses otherwise", setting.NameColumn)
	}
}

// headingOfNames is what the file calls a row, if it has a word for that.
func headingOfNames(nameColumns []*column) string {
	switch {
	case len(nameColumns) == 0:
		return ""
	case len(nameColumns) > 1, nameColumns[0].heading.isOwnName():
		return "Name"
	}
	return nameColumns[0].heading.text
}

package table

import (
	"fmt"
	"slices"
)

// Headings such as "First choice" say which columns hold choices, and of which rank. Without them, the columns that
// do not describe the person are ranked from left to right, and the first line may be a header or a person.

// assignColumns finds the columns of names and of choices, and passes over the header.
func (t *choiceTable) assignColumns() error {
	all, headed := t.columns, filter(t.columns, hasRole(choice))
	t.columns = filter(all, func(c *column) bool { return c.role != choice })
	nameColumns := t.chooseNames()
	if nameColumns == nil && len(t.columns) > 0 && len(all) > 1 && t.columns[0] == all[0] && t.Labels != "cols" && t.Labels != "none" {
		nameColumns = all[:1] // numbered people
	}
	t.columns = all
	if t.names == nil {
		t.names = placesOf(nameColumns)
		t.noticeNames(nameColumns)
	}
	t.takeOutOfPlay(t.names)
	var err error
	t.chosen = headed
	if len(headed) > 0 {
		err = t.rankByHeadings()
	} else {
		err = t.rankByPlace(nameColumns)
	}
	if err != nil {
		return err
	}
	t.leaveOut(filter(t.columns, func(c *column) bool { return !slices.Contains(t.chosen, c) }))
	if !t.isHeaderless {
		t.grid.Headings.Row = headingOfNames(nameColumns)
		t.scanner.sample = t.scanner.sample[1:]
	}
	t.isList = len(t.chosen) == 1 && t.rankOf(t.chosen[0]) < 0
	t.grid.Headings.Col = "Option"
	return nil
}

// withUnstudied adds the middle of a very wide table, which was taken for costs unseen.
func (t *choiceTable) withUnstudied(columns []*column) []*column {
	studied := placesOf(t.columns)
	for _, at := range t.cells[:t.countBefore(t.width)] {
		if _, found := slices.BinarySearch(studied, at); !found {
			columns = append(columns, &column{at: at, heading: newHeading(string(t.scanner.first.cell(at)))})
		}
	}
	return slices.SortedFunc(slices.Values(columns), func(x, y *column) int { return x.at - y.at })
}

func (t *choiceTable) rankByHeadings() error {
	if ranked := filter(t.withUnstudied(t.chosen), func(c *column) bool { return t.rankOf(c) >= 0 }); len(ranked) > 0 {
		t.chosen = ranked
	}
	const mostDuplicates = 200 // that advice lists
	var firsts, seconds []*column
	byRank := map[int]*column{}
	for _, c := range t.chosen {
		rank := t.rankOf(c)
		t.ranks = append(t.ranks, rank)
		if byRank[rank] == nil {
			byRank[rank] = c
		} else if len(seconds) < mostDuplicates {
			firsts = append(firsts, byRank[rank])
			seconds = append(seconds, c)
		}
	}
	if seconds != nil {
		return refuseAmbiguous(fmt.Errorf("%s ask for the same choice", describe([]*column{firsts[0], seconds[0]})),
			t.ignoring("the first counts", seconds...), t.ignoring("the second counts", slices.Compact(firsts)...))
	}
	// Headings may count from 0, and a list has no number.
	shift := 1 - min(slices.Min(t.ranks), 1)
	for k := range t.ranks {
		t.ranks[k] += shift
	}
	return nil
}

// rankByPlace takes the columns in order, where no heading says that they are choices.
func (t *choiceTable) rankByPlace(nameColumns []*column) error {
	mayBeChoice := func(c *column) bool { return !c.isMetadata() && c.role != detail }
	t.chosen = filter(t.columns, mayBeChoice)
	if len(t.chosen) == 0 {
		return fmt.Errorf("no column is left for the choices in %s", t.scanner.first.At)
	}
	hasHeader, err := t.findHeader(nameColumns)
	if err != nil {
		return err
	}
	t.isHeaderless = !hasHeader
	if t.isHeaderless {
		t.studyWithoutHeader() // the first person may have chosen "Code", which passes for a heading
		t.chosen = filter(t.columns, mayBeChoice)
	}
	lists := filter(t.chosen, func(c *column) bool { return slices.ContainsFunc(c.examples, list.MatchString) })
	switch asksSeveral := hasHeader && !t.shareOptions(); {
	case asksSeveral && len(lists) == 1:
		t.chosen = lists
	case asksSeveral && len(t.chosen) > 1 && slices.ContainsFunc(t.columns, hasRole(timestamp)):
		var remedies []remedy
		for _, c := range t.chosen {
			remedies = append(remedies, t.ignoring("they are in "+c.String(), filter(t.chosen, func(other *column) bool { return other != c })...))
		}
		return refuseAmbiguous(fmt.Errorf("it is not clear which of %s holds the choices", describe(t.chosen)), remedies...)
	default:
		t.chosen = t.withUnstudied(t.chosen)
	}
	for k := range t.chosen {
		t.ranks = append(t.ranks, k+1)
	}
	return nil
}

// shareOptions reports whether the columns ask one question, as they do if an option stands in two of them.
func (t *choiceTable) shareOptions() bool {
	return slices.ContainsFunc(t.chosen, func(c *column) bool {
		return slices.ContainsFunc(t.chosen, func(other *column) bool {
			return other != c && (slices.ContainsFunc(c.examples, other.holds) || areSeries(c.heading.text, other.heading.text))
		})
	})
}

// findHeader tells a header from a first person, whose choices others have too.
func (t *choiceTable) findHeader(nameColumns []*column) (bool, error) {
	first, top := t.scanner.first, t.scanner.first.profileAt(placesOf(t.chosen))
	isKnown := func(c *column) bool {
		return c.heading.namesRows() || c.heading.isName() || c.isMetadata() && c.heading.mentions(stampWords) || len(first.cell(c.at)) == 0
	}
	isChosenAgain := slices.ContainsFunc(t.chosen, func(c *column) bool {
		return slices.ContainsFunc(splitList(string(first.cell(c.at)), separatorOf(c.examples)), func(option string) bool {
			return slices.ContainsFunc(t.chosen, func(other *column) bool {
				return slices.ContainsFunc(other.examples, func(cell string) bool { return slices.Contains(splitList(cell, separatorOf(other.examples)), option) })
			})
		})
	})
	switch {
	case t.Labels != "":
		return t.Labels == "both" || t.Labels == "cols", nil
	case t.hasHeader, slices.ContainsFunc(nameColumns, isKnown), slices.ContainsFunc(filter(t.columns, hasRole(timestamp)), isKnown),
		top.isText() && t.chosen[0].numbers > 0 && t.chosen[0].texts == 0:
		return true, nil
	case isChosenAgain, !top.isText(), len(t.scanner.sample) == 1:
		return false, nil
	}
	return false, refuseAmbiguous(fmt.Errorf("%s is ambiguous", first.At), withLabels("it is a header", "both"), withLabels("it is a person", "rows"))
}

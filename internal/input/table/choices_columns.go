package table

import (
	"fmt"
	"slices"
)

// arrange finds the columns of names and of choices, and passes over the header.
func (b *ballots) arrange() error {
	all, headed := b.columns, those(b.columns, has(choice))
	b.columns = those(all, func(c *column) bool { return c.role != choice })
	namers := b.chooseNames()
	if namers == nil && len(b.columns) > 0 && len(all) > 1 && b.columns[0] == all[0] && b.Labels != "cols" && b.Labels != "none" {
		namers = all[:1] // numbered people
	}
	b.columns = all
	if b.names == nil {
		b.names = placesOf(namers)
		b.noticeNames(namers)
	}
	b.takeOutOfPlay(b.names)
	var err error
	b.chosen = headed
	if len(headed) > 0 {
		err = b.rankByHeadings()
	} else {
		err = b.rankByPlace(namers)
	}
	if err != nil {
		return err
	}
	b.leaveOut(those(b.columns, func(c *column) bool { return !slices.Contains(b.chosen, c) }))
	if !b.isOpen {
		b.grid.Headings.Row = headingOfNames(namers)
		b.feed.sample = b.feed.sample[1:]
	}
	b.isList = len(b.chosen) == 1 && b.rankOf(b.chosen[0]) < 0
	b.grid.Headings.Col = "Option"
	return nil
}

// withUnstudied adds the middle of a very wide table, which was taken for costs unseen.
func (b *ballots) withUnstudied(columns []*column) []*column {
	studied := placesOf(b.columns)
	for _, at := range b.cells[:b.countBefore(b.width)] {
		if _, found := slices.BinarySearch(studied, at); !found {
			columns = append(columns, &column{at: at, heading: newHeading(string(b.feed.first.cell(at)))})
		}
	}
	return slices.SortedFunc(slices.Values(columns), func(x, y *column) int { return x.at - y.at })
}

func (b *ballots) rankByHeadings() error {
	if ranked := those(b.withUnstudied(b.chosen), func(c *column) bool { return b.rankOf(c) >= 0 }); len(ranked) > 0 {
		b.chosen = ranked
	}
	const mostTwins = 200 // that advice lists
	var firsts, seconds []*column
	byRank := map[int]*column{}
	for _, c := range b.chosen {
		rank := b.rankOf(c)
		b.ranks = append(b.ranks, rank)
		if byRank[rank] == nil {
			byRank[rank] = c
		} else if len(seconds) < mostTwins {
			firsts = append(firsts, byRank[rank])
			seconds = append(seconds, c)
		}
	}
	if seconds != nil {
		return doubt(fmt.Errorf("%s ask for the same choice", describe([]*column{firsts[0], seconds[0]})),
			b.ignoring("the first counts", seconds...), b.ignoring("the second counts", slices.Compact(firsts)...))
	}
	// Headings may count from 0, and a list has no number.
	shift := 1 - min(slices.Min(b.ranks), 1)
	for k := range b.ranks {
		b.ranks[k] += shift
	}
	return nil
}

// rankByPlace takes the columns in order, where no heading says that they are choices.
func (b *ballots) rankByPlace(namers []*column) error {
	mayBeChoice := func(c *column) bool { return !c.isAside() && c.role != detail }
	b.chosen = those(b.columns, mayBeChoice)
	if len(b.chosen) == 0 {
		return fmt.Errorf("no column is left for the choices in %s", b.feed.first.At)
	}
	hasHeader, err := b.findHeader(namers)
	if err != nil {
		return err
	}
	b.isOpen = !hasHeader
	if b.isOpen {
		b.studyWithoutHeader() // the first person may have chosen "Code", which passes for a heading
		b.chosen = those(b.columns, mayBeChoice)
	}
	lists := those(b.chosen, func(c *column) bool { return slices.ContainsFunc(c.examples, list.MatchString) })
	switch asksSeveral := hasHeader && !b.shareOptions(); {
	case asksSeveral && len(lists) == 1:
		b.chosen = lists
	case asksSeveral && len(b.chosen) > 1 && slices.ContainsFunc(b.columns, has(timestamp)):
		var ways []way
		for _, c := range b.chosen {
			ways = append(ways, b.ignoring("they are in "+c.String(), those(b.chosen, func(other *column) bool { return other != c })...))
		}
		return doubt(fmt.Errorf("it is not clear which of %s holds the choices", describe(b.chosen)), ways...)
	default:
		b.chosen = b.withUnstudied(b.chosen)
	}
	for k := range b.chosen {
		b.ranks = append(b.ranks, k+1)
	}
	return nil
}

// shareOptions reports whether the columns ask one question, as they do if an option stands in two of them.
func (b *ballots) shareOptions() bool {
	return slices.ContainsFunc(b.chosen, func(c *column) bool {
		return slices.ContainsFunc(b.chosen, func(other *column) bool {
			return other != c && (slices.ContainsFunc(c.examples, other.holds) || areSeries(c.heading.text, other.heading.text))
		})
	})
}

// findHeader tells a header from a first person, whose choices others have too.
func (b *ballots) findHeader(namers []*column) (bool, error) {
	first, top := b.feed.first, b.feed.first.strip(placesOf(b.chosen))
	isKnown := func(c *column) bool {
		return c.heading.namesRows() || c.heading.isName() || c.isAside() && c.heading.mentions(stampWords) || len(first.cell(c.at)) == 0
	}
	isChosenAgain := slices.ContainsFunc(b.chosen, func(c *column) bool {
		return slices.ContainsFunc(splitList(string(first.cell(c.at)), separatorOf(c.examples)), func(option string) bool {
			return slices.ContainsFunc(b.chosen, func(other *column) bool {
				return slices.ContainsFunc(other.examples, func(cell string) bool { return slices.Contains(splitList(cell, separatorOf(other.examples)), option) })
			})
		})
	})
	switch {
	case b.Labels != "":
		return b.Labels == "both" || b.Labels == "cols", nil
	case b.hasHeader, slices.ContainsFunc(namers, isKnown), slices.ContainsFunc(those(b.columns, has(timestamp)), isKnown),
		top.isText() && b.chosen[0].numbers > 0 && b.chosen[0].texts == 0:
		return true, nil
	case isChosenAgain, !top.isText(), len(b.feed.sample) == 1:
		return false, nil
	}
	return false, doubt(fmt.Errorf("%s is ambiguous", first.At), withLabels("it is a header", "both"), withLabels("it is a person", "rows"))
}

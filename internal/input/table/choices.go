package table

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/output"
)

// ballots reads a table in which a line is a person, and its cells name their choices.
type ballots struct {
	*reader
	chosen   []*column
	ranks    []int // of each of chosen
	isOpen   bool  // there is no header, so a line's choices run to its end
	isList   bool  // one column has all of a person's choices
	people   grid.Side
	options  grid.Side
	answers  []answer
	declined number.Example // the first cell such as "none"
}

// answer is a cell that names choices.
type answer struct {
	person, rank int
	text         string
	at           source.Place
}

func (r *reader) holdsChoices() bool {
	return r.Layout == "choices" || r.Layout == "" && r.EdgeColumns == "" && slices.ContainsFunc(r.columns, has(choice))
}

func (r *reader) readChoices() error {
	b := &ballots{reader: r}
	if err := b.file.Limits.CheckSides(0, b.width); err != nil {
		return err
	}
	if err := b.arrange(); err != nil {
		return err
	}
	if err := b.feed.each(b.addPerson, nil); err != nil {
		return err
	}
	return b.finish()
}

func (b *ballots) addPerson(r *row) error {
	if r.afterGap && r.isNote() {
		b.noticeNote(r)
		return nil
	}
	if first := b.feed.first; !b.isOpen && r.used() > len(first.Cells) {
		return fmt.Errorf("%w; a cell that holds a list must be in quotes", ragged(r.At, r.used(), first.At, len(first.Cells)))
	} else if !b.isOpen && slices.EqualFunc(r.Cells, first.Cells, bytes.Equal) {
		return r.At.Errorf("this repeats the header, as in files that were joined; remove it")
	}
	if err := cmp.Or(b.checkMargin(&r.Record), b.addName(r)); err != nil {
		return err
	}
	for k, c := range b.chosen {
		if err := b.addAnswer(r, c.at, b.ranks[k]); err != nil {
			return err
		}
	}
	for at := b.width; b.isOpen && at < r.used(); at++ {
		b.isList = false
		if slices.Contains(b.leftOut, at) {
			continue
		}
		rank := len(b.chosen) + 1 + at - b.width
		if err := b.addAnswer(r, at, rank); err != nil {
			return err
		}
	}
	b.addDetails(r)
	b.grid.Rows++
	return cmp.Or(b.file.Limits.CheckSides(b.grid.Rows, 0), b.file.Limits.CheckCells(len(b.answers)))
}

func (b *ballots) addName(r *row) error {
	if len(b.names) == 0 {
		return nil
	}
	name, err := nameIn(&r.Record, b.names)
	if err != nil {
		return err
	}
	err = b.people.Add(name, r.At.Cell(b.names[0]))
	if err == nil {
		return nil
	}
	if len(name) > 0 {
		err = fmt.Errorf("%w; if one person answered twice, remove one of the two lines", err)
	}
	return refuse(err, b.nameWays()...)
}

func (b *ballots) addAnswer(r *row, at, rank int) error {
	switch text := string(r.cell(at)); {
	case r.kind(at) == Uncomputed:
		return r.At.Cell(at).Errorf("%w", errUncomputed)
	case number.IsFailed(r.cell(at)) && !isNoChoice(text):
		return r.At.Cell(at).Errorf("%s is an error of the spreadsheet, not a choice", source.Quote(text))
	case text != "":
		b.answers = append(b.answers, answer{b.grid.Rows, rank, text, r.At.Cell(at)})
	}
	return nil
}

// finish turns the answers into pairs. That waits for the end, as only all the cells show which of them are lists.
func (b *ballots) finish() error {
	g := b.grid
	split := b.newSplitter()
	repeats, firstRepeat := 0, number.Example{}
	lastPerson := map[int]int{} // by option, plus 1
	slices.SortStableFunc(b.answers, func(x, y answer) int { return cmp.Or(x.person-y.person, x.rank-y.rank) })
	for _, a := range b.answers {
		for k, name := range split(a) {
			if isNoChoice(name) {
				if !b.declined.Found() && name != "" {
					b.declined = number.Example{At: a.at, Text: name}
				}
				continue
			}
			option, err := b.options.Intern([]byte(optionName(name)), a.at)
			if err := cmp.Or(err, b.file.Limits.CheckCells(len(g.Pairs)+1)); err != nil {
				return err
			}
			if lastPerson[option] == a.person+1 {
				repeats++
				firstRepeat = cmp.Or(firstRepeat, number.Example{At: a.at, Text: name})
				continue
			}
			lastPerson[option] = a.person + 1
			rank := a.rank
			if b.isList {
				rank += k
			}
			g.AddPair(a.person, option, number.OfInt(int64(rank)), a.at)
		}
	}
	if repeats > 0 {
		b.file.Noticef("a choice that is repeated counts at its best rank: %s, first %s", output.Count(repeats, "time"), firstRepeat)
	}
	if b.declined.Found() {
		b.file.Noticef("%s is read as no choice", b.declined)
	}
	b.noticeUncutList()
	b.options.NoticeMisspellings(b.file)
	b.people.NoticeLookalikes(b.file)
	g.Sparse, g.Ranked = true, true
	g.Cols = len(b.options.Names)
	g.ColNames = append([]string{}, b.options.Names...)
	if len(b.names) > 0 {
		g.RowNames = append([]string{}, b.people.Names...)
	}
	return b.file.Limits.CheckSides(g.Rows, g.Cols)
}

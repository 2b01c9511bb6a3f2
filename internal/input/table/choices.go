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

// A table of choices has a line for each person. Either each rank has a column, or one column holds a list with the
// best first. An option is anything that somebody chose, and an answer is a cell that names options. The answers
// are collected and then turned into pairs of a person and an option, with the rank as the cost.

// choiceTable reads a table in which a line is a person, and its cells name their choices.
type choiceTable struct {
	*reader
	chosen        []*column
	ranks         []int // of each of chosen
	isHeaderless  bool  // so a line's choices run to its end
	isList        bool  // one column has all of a person's choices
	people        grid.Side
	options       grid.Side
	answers       []answer
	firstNoChoice number.Example // the first cell such as "none"
}

// answer is a cell that names choices.
type answer struct {
	person, rank int
	text         string
	at           source.Place
}

func (r *reader) holdsChoices() bool {
	return r.Layout == "choices" || r.Layout == "" && r.EdgeColumns == "" && slices.ContainsFunc(r.columns, hasRole(choice))
}

func (r *reader) readChoices() error {
	t := &choiceTable{reader: r}
	if err := t.file.Limits.CheckSides(0, t.width); err != nil {
		return err
	}
	if err := t.assignColumns(); err != nil {
		return err
	}
	if err := t.scanner.each(t.addPerson, nil); err != nil {
		return err
	}
	return t.finish()
}

func (t *choiceTable) addPerson(r *row) error {
	if r.afterGap && r.isNote() {
		t.noticeNote(r)
		return nil
	}
	if first := t.scanner.first; !t.isHeaderless && r.used() > len(first.Cells) {
		return fmt.Errorf("%w; a cell that holds a list must be in quotes", ragged(r.At, r.used(), first.At, len(first.Cells)))
	} else if !t.isHeaderless && slices.EqualFunc(r.Cells, first.Cells, bytes.Equal) {
		return r.At.Errorf("this repeats the header, as in files that were joined; remove it")
	}
	if err := cmp.Or(t.checkMargin(&r.Record), t.addName(r)); err != nil {
		return err
	}
	for k, c := range t.chosen {
		if err := t.addAnswer(r, c.at, t.ranks[k]); err != nil {
			return err
		}
	}
	for at := t.width; t.isHeaderless && at < r.used(); at++ {
		t.isList = false
		if slices.Contains(t.leftOut, at) {
			continue
		}
		rank := len(t.chosen) + 1 + at - t.width
		if err := t.addAnswer(r, at, rank); err != nil {
			return err
		}
	}
	t.addDetails(r)
	t.grid.Rows++
	return cmp.Or(t.file.Limits.CheckSides(t.grid.Rows, 0), t.file.Limits.CheckCells(len(t.answers)))
}

func (t *choiceTable) addName(r *row) error {
	if len(t.names) == 0 {
		return nil
	}
	name, err := nameIn(&r.Record, t.names)
	if err != nil {
		return err
	}
	err = t.people.Add(name, r.At.Cell(t.names[0]))
	if err == nil {
		return nil
	}
	if len(name) > 0 {
		err = fmt.Errorf("%w; if one person answered twice, remove one of the two lines", err)
	}
	return refuse(err, t.nameRemedies()...)
}

func (t *choiceTable) addAnswer(r *row, at, rank int) error {
	switch text := string(r.cell(at)); {
	case r.kind(at) == Uncomputed:
		return r.At.Cell(at).Errorf("%w", errUncomputed)
	case number.IsFailed(r.cell(at)) && !isNoChoice(text):
		return r.At.Cell(at).Errorf("%s is an error of the spreadsheet, not a choice", source.Quote(text))
	case text != "":
		t.answers = append(t.answers, answer{t.grid.Rows, rank, text, r.At.Cell(at)})
	}
	return nil
}

// finish turns the answers into pairs. That waits for the end, as only all the cells show which of them are lists.
func (t *choiceTable) finish() error {
	g := t.grid
	split := t.newSplitter()
	repeats, firstRepeat := 0, number.Example{}
	lastPerson := map[int]int{} // by option, plus 1
	slices.SortStableFunc(t.answers, func(x, y answer) int { return cmp.Or(x.person-y.person, x.rank-y.rank) })
	for _, a := range t.answers {
		for k, name := range split(a) {
			if isNoChoice(name) {
				if !t.firstNoChoice.Found() && name != "" {
					t.firstNoChoice = number.Example{At: a.at, Text: name}
				}
				continue
			}
			option, err := t.options.Intern([]byte(optionName(name)), a.at)
			if err := cmp.Or(err, t.file.Limits.CheckCells(len(g.Pairs)+1)); err != nil {
				return err
			}
			if lastPerson[option] == a.person+1 {
				repeats++
				firstRepeat = cmp.Or(firstRepeat, number.Example{At: a.at, Text: name})
				continue
			}
			lastPerson[option] = a.person + 1
			rank := a.rank
			if t.isList {
				rank += k
			}
			g.AddPair(a.person, option, number.OfInt(int64(rank)), a.at)
		}
	}
	if repeats > 0 {
		t.file.Noticef("a choice that is repeated counts at its best rank: %s, first %s", output.Count(repeats, "time"), firstRepeat)
	}
	if t.firstNoChoice.Found() {
		t.file.Noticef("%s is read as no choice", t.firstNoChoice)
	}
	t.noticeUncutList()
	t.options.NoticeMisspellings(t.file)
	t.people.NoticeLookalikes(t.file)
	g.Sparse, g.Ranked = true, true
	g.Cols = len(t.options.Names)
	g.ColNames = append([]string{}, t.options.Names...)
	if len(t.names) > 0 {
		g.RowNames = append([]string{}, t.people.Names...)
	}
	return t.file.Limits.CheckSides(g.Rows, g.Cols)
}

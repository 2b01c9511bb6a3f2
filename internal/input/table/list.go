package table

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/output"
)

// A list gives members a number each, such as a capacity or a share. It is often part of a wider table, so its
// columns are searched for: the names are where a known name stands, and the numbers are under a heading that the
// caller expects, or else in the only column of numbers.

// List says what a list of names and numbers is about.
type List struct {
	IsKnown func(name string) bool
	// Headings are words, in lower case and the likeliest first, that tell the
	// column of the numbers from others.
	Headings []string

	Minimums      bool // a column headed so is read too
	MinimumsAlone bool // beside that column, another is read only if it has one of Headings
	NoMain        bool // or not at all
}

// Lists are the columns of numbers that were read, each with the names.
type Lists struct {
	Heading  string // of the names; may be empty
	Main     []grid.Entry
	Minimums []grid.Entry // nil unless they have a column of their own
}

var minimumWords = []string{"min", "minimum"}

// ReadList reads lines of a name and a number, and passes over further columns. A first
// line with text for its number is a header, unless its name is a known one.
func ReadList(file *source.File, from Source, opts Options, about List) (lists Lists, err error) {
	scanner, err := newRowScanner(from)
	if err != nil {
		return lists, err
	}
	r, err := newReader(file, scanner, opts)
	if err != nil {
		return lists, err
	}
	named := r.findListNames(about)
	main, minimums, err := r.findListNumbers(named, about)
	if err != nil {
		return lists, err
	}
	used := slices.DeleteFunc([]*column{named, main, minimums}, func(c *column) bool { return c == nil })
	first := scanner.sample[0]
	if name := first.cell(named.at); (first.class(used[1].at) == number.Text || len(name) == 0) && !about.IsKnown(string(name)) {
		lists.Heading = string(name)
		scanner.sample = scanner.sample[1:]
	}
	end := max(first.used(), slices.Max(placesOf(used))+1)
	unused := filter(r.columns, func(c *column) bool { return !slices.Contains(used, c) && (c.at < end || c.texts > c.numbers) })
	end = max(end, slices.Max(append(placesOf(unused), 0))+1)
	r.leaveOut(unused)
	r.observe(placesOf(used[1:])...)
	if minimums != nil {
		lists.Minimums = []grid.Entry{}
	}
	err = scanner.each(func(line *row) (err error) {
		name := string(line.cell(named.at))
		if isTotal(name) && !about.IsKnown(name) {
			file.Noticef("%s is taken as a total and left out", line.At)
			return nil
		}
		if main != nil && len(line.cell(main.at)) == 0 && line.used()-line.firstFilled() > 1 {
			return line.At.Cell(main.at).Errorf("the number is missing; each line is a name and a number")
		}
		if len(name) == 0 || main != nil && len(line.cell(main.at)) == 0 || line.used() > end || line.firstFilled() < r.margin {
			return line.At.Errorf("expected a name and a number, and found %s", output.Count(line.used()-line.firstFilled(), "cell"))
		}
		if main != nil {
			lists.Main, err = r.appendEntry(lists.Main, name, line, main.at)
		}
		if err == nil && minimums != nil && len(line.cell(minimums.at)) > 0 {
			lists.Minimums, err = r.appendEntry(lists.Minimums, name, line, minimums.at)
		}
		return err
	}, nil)
	return lists, err
}

func (r *reader) appendEntry(entries []grid.Entry, name string, line *row, at int) ([]grid.Entry, error) {
	v, err := r.value(&line.Record, at)
	if errors.Is(err, number.ErrNotNumber) {
		err = line.At.Cell(at).Errorf("%s %w; each line is a name and then a number", source.Quote(line.Cells[at]), number.ErrNotNumber)
	} else if v.Kind == number.Whole && bytes.HasSuffix(line.cell(at), []byte("%")) { // a share's is a Part
		err = line.At.Cell(at).Errorf("%s is a percentage, and a count is needed", source.Quote(line.Cells[at]))
	}
	return append(entries, grid.Entry{Name: name, Value: v, At: line.At}), cmp.Or(err, r.file.Limits.CheckSides(len(entries)+1, 0))
}

// findListNames returns the first column with a known name, or else the first but for an index.
func (r *reader) findListNames(about List) *column {
	candidates := r.columns
	if len(candidates) > 2 && candidates[0].role == index {
		candidates = slices.Concat(candidates[1:], candidates[:1])
	}
	known := filter(candidates, func(c *column) bool {
		mayBeNames := c.numbers == 0 || c.at == r.margin || len(candidates) > 2 && (c.heading.namesRows() || c.at == r.margin+1 && c.couldBeIDs() && r.columns[0].heading.text == "")
		return mayBeNames && (slices.ContainsFunc(c.examples, about.IsKnown) || c.size == 0 && about.IsKnown(string(r.scanner.first.cell(c.at))))
	})
	return append(known, candidates[0])[0]
}

// findListNumbers returns at least one column.
func (r *reader) findListNumbers(named *column, about List) (main, minimums *column, err error) {
	others := filter(r.columns, func(c *column) bool { return c != named && c.role != index })
	isOfMinimums := func(c *column) bool { return c.heading.mentions(minimumWords) && !c.areNames() }
	rest := filter(others, func(c *column) bool {
		return !isOfMinimums(c) && !c.areNames() && (c.numbers > 0 || c.heading.mentions(about.Headings))
	})
	k := slices.IndexFunc(others, isOfMinimums)
	switch isHeaded := slices.ContainsFunc(rest, func(c *column) bool { return c.heading.mentions(about.Headings) }); {
	case k >= 0 && about.MinimumsAlone && (about.NoMain || !isHeaded):
		return nil, others[k], nil
	case k >= 0 && len(rest) > 0:
		if about.Minimums {
			minimums = others[k]
		}
		others = rest
	}
	main, err = r.findMainNumbers(named, others, about)
	return main, minimums, err
}

func (r *reader) findMainNumbers(named *column, others []*column, about List) (*column, error) {
	for _, word := range about.Headings {
		headed := filter(others, func(c *column) bool { return slices.Contains(c.heading.words, word) && !c.areNames() })
		if len(headed) > 0 {
			others = headed
			break
		}
	}
	first := r.scanner.first
	numeric := filter(others, func(c *column) bool {
		return (c.numbers > 0 || c.size == 0 && first.class(c.at) == number.Numeric) && c.at < first.used() && (len(others) == 1 || !c.isMetadata())
	})
	switch {
	case len(numeric) == 0 && len(others) > 0:
		return others[0], nil
	case len(numeric) == 0:
		return &column{at: named.at + 1}, nil
	case len(numeric) > 1:
		return nil, fmt.Errorf("the columns %d and %d both hold numbers; head only the one that counts with %q",
			numeric[0].at+1, numeric[1].at+1, about.Headings[0])
	}
	return numeric[0], nil
}

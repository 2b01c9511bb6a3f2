package input

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/jsondoc"
	"example.com/rematch/internal/input/npy"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
)

// Capacities say how many partners each member of one side may take.
type Capacities struct {
	Of      []int // by position in the side
	Notices message.Notices
}

var capacityHeadings = strings.Fields("capacity cap max maximum seats places slots spots spaces quota limit size")

// ReadCapacities reads a file of name and number for the members of one side.
// A member that is not listed takes one partner.
func ReadCapacities(ctx context.Context, path string, side []string, opts Options) (*Capacities, error) {
	opts = opts.forList()
	var found counts
	notices, err := read(ctx, path, opts, func(r *reader) (err error) {
		found, err = r.readCounts(newMembers("name", side), countsWanted{capacities: true})
		return err
	})
	if err != nil {
		return nil, err
	}
	return &Capacities{Of: found.capacities, Notices: notices}, nil
}

// counts are by position in a side. A list that the file does not give is nil.
type counts struct {
	capacities, minimums []int
	heading              string // of the names
}

type countsWanted struct {
	capacities, minimums bool
	isOfMinimums         bool // a lone column of numbers holds those
	mayGrow              bool // an unknown name is a new member
}

func (r *reader) readCounts(side *members, wanted countsWanted) (found counts, err error) {
	f, err := r.detect()
	if err != nil {
		return found, err
	}
	var lists table.Lists
	if f == formatNumPy {
		lists.Main, err = r.readVector(side)
	} else {
		lists, err = r.readLists(f, number.Worth, table.List{
			IsKnown: side.has, Headings: capacityHeadings, Minimums: wanted.minimums, MinimumsAlone: wanted.isOfMinimums, NoMain: !wanted.capacities,
		})
	}
	if err != nil {
		return found, err
	}
	found.heading = lists.Heading
	if wanted.isOfMinimums && lists.Minimums == nil {
		lists = table.Lists{Minimums: append([]grid.Entry{}, lists.Main...)}
	} else if !wanted.isOfMinimums && lists.Main == nil {
		lists.Main = []grid.Entry{}
	}
	if wanted.mayGrow {
		if err := r.addOptions(side, slices.Concat(lists.Main, lists.Minimums)); err != nil {
			return found, err
		}
	}
	found.capacities, err = r.countsOf(lists.Main, side, "capacity", 1)
	if err != nil {
		return found, err
	}
	found.minimums, err = r.countsOf(lists.Minimums, side, "minimum", 0)
	return found, err
}

// addOptions makes members of the names that are not yet.
func (r *reader) addOptions(side *members, entries []grid.Entry) error {
	known := len(side.names)
	side.names = slices.Clip(side.names)
	for _, e := range entries {
		if side.has(e.Name) {
			continue
		}
		if err := side.add(e.Name, e.At); err != nil {
			return err
		}
	}
	if added := side.names[known:]; len(added) > 0 {
		const mostShown = 10
		r.file.Noticef("%s that nobody has chosen: %s", output.Count(len(added), "option"), output.List(added, mostShown))
	}
	return nil
}

func (r *reader) countsOf(entries []grid.Entry, side *members, noun string, otherwise int) ([]int, error) {
	if entries == nil {
		return nil, nil
	}
	const unlisted = -1
	of := slices.Repeat([]int{unlisted}, len(side.names))
	err := eachEntry(entries, side.Index, "a name on that side of the table", func(member int, e grid.Entry) (err error) {
		of[member], err = countOf(e, "the "+noun)
		return err
	})
	if first := slices.Index(of, unlisted); first >= 0 && otherwise > 0 {
		r.file.Noticef("names that are not listed have the %s %d: %d of %d, first %s",
			noun, otherwise, len(of)-len(entries), len(of), source.Quote(side.names[first]))
	}
	for i := range of {
		if of[i] == unlisted {
			of[i] = otherwise
		}
	}
	return of, err
}

func padded(counts []int, length, with int) []int {
	return append(counts, slices.Repeat([]int{with}, length-len(counts))...)
}

// readVector reads an array with a number for each member, in their order.
func (r *reader) readVector(side *members) ([]grid.Entry, error) {
	array, err := npy.Open(r.file)
	if err != nil {
		return nil, err
	}
	if len(array.Shape) != 1 || array.Len() != len(side.names) {
		return nil, fmt.Errorf("the array has the shape %v, and must have one number for each of the %s", array.Shape, output.Count(len(side.names), side.noun))
	}
	if err := array.Load(); err != nil {
		return nil, err
	}
	entries := make([]grid.Entry, array.Len())
	for k, name := range side.names {
		v, err := array.At(k, number.Worth)
		if err != nil || v.Kind != number.Whole || v.Bits < 0 {
			return nil, fmt.Errorf("number %d of the array, for %s, must be whole and not negative", k+1, source.Quote(name))
		}
		entries[k] = grid.Entry{Name: name, Value: v, At: source.Place{Line: k + 1}}
	}
	return entries, nil
}

func (r *reader) readLists(f format, use number.Use, about table.List) (lists table.Lists, err error) {
	if f == formatJSON {
		document, err := jsondoc.Load(r.file)
		if err == nil {
			lists.Main, err = document.List(use)
		}
		return lists, err
	}
	if f != formatText && f != formatWorkbook {
		return lists, fmt.Errorf("expected a list of names and numbers, and this is %s", f)
	}
	r.isName = about.IsKnown
	err = r.withRecords(f, r.file.Lines(), use, func(records table.Source, opts table.Options) (err error) {
		lists, err = table.ReadList(r.file, records, opts, about)
		return err
	})
	return lists, err
}

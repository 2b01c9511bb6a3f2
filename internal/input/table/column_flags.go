package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/setting"
)

// parseColumns finds the columns that a flag lists. A heading may itself hold commas, so
// the longest run of pieces that is one wins.
func (r *reader) parseColumns(name setting.Name, list string) (places []int, err error) {
	if list == "" {
		return nil, nil
	}
	pieces := strings.Split(list, ",")
	for len(pieces) > 0 {
		n := len(pieces)
		for n > 1 && r.columnsHeaded(strings.Join(pieces[:n], ",")) == nil {
			n--
		}
		at, err := r.findColumn(strings.Join(pieces[:n], ","))
		if err != nil && r.OnMissingColumn != nil && r.columnsHeaded(pieces[0]) == nil {
			r.OnMissingColumn(pieces[0])
			pieces = pieces[1:]
			continue
		} else if err != nil {
			return nil, message.Errorf("%s: %w", name, err)
		}
		places = append(places, at)
		pieces = pieces[n:]
	}
	return places, nil
}

func (r *reader) findColumn(given string) (int, error) {
	first, found := r.scanner.first, r.columnsHeaded(given)
	if n, err := strconv.Atoi(names.Trim(given)); err == nil && n > r.margin && n <= len(first.Cells) {
		if found != nil && found[0] != n-1 && first.profileFrom(r.margin).texts > 1 {
			r.file.Noticef("%d is taken as a column's number; the column headed so is number %d", n, found[0]+1)
		}
		return n - 1, nil
	}
	switch {
	case found == nil:
		const mostShown = 12
		var shown []string
		for _, cell := range first.Cells[r.margin:min(first.used(), r.margin+mostShown)] {
			shown = append(shown, source.Quote(cell))
		}
		return 0, fmt.Errorf("%s is neither a heading nor a column's number from %d to %d; %s begins %s",
			source.Quote(given), r.margin+1, len(first.Cells), first.At, strings.Join(shown, ", "))
	case len(found) > 1:
		return 0, fmt.Errorf("%s heads the columns %d and %d; give the one that you mean by its number", source.Quote(given), found[0]+1, found[1]+1)
	}
	r.hasHeader = true
	return found[0], nil
}

// columnsHeaded returns the columns with this heading, or failing that with one like it: in
// another case, or as the line of a grid.
func (r *reader) columnsHeaded(given string) (places []int) {
	var alike []int
	given = names.Key(given)
	for at, cell := range r.scanner.first.Cells {
		switch heading := names.Key(string(cell)); {
		case heading == "":
		case heading == given:
			places = append(places, at)
		case strings.EqualFold(heading, given) || strings.HasSuffix(heading, "["+given+"]"):
			alike = append(alike, at)
		}
	}
	if places == nil {
		return alike
	}
	return places
}

// formatColumns is the inverse of parseColumns: by heading where that is easy to type, else by number.
func (r *reader) formatColumns(columns ...*column) string {
	const longest = 40
	pieces := make([]string, len(columns))
	for k, c := range columns {
		pieces[k] = c.heading.text
		if h := c.heading.text; h == "" || len(h) > longest || strings.ContainsAny(h, `,'"`) || !isPrintable(h) || !r.startsWithWords() ||
			strings.HasPrefix(h, "-") || len(r.columnsHeaded(h)) > 1 {
			pieces[k] = strconv.Itoa(c.at + 1)
		}
	}
	return strings.Join(pieces, ",")
}

// applyColumnFlags takes the ignored columns out of play, and notes those that name the rows.
func (r *reader) applyColumnFlags() (err error) {
	r.leftOut, err = r.parseColumns(setting.IgnoreColumns, r.IgnoreColumns)
	if err != nil {
		return err
	}
	r.names, err = r.parseColumns(setting.NameColumn, r.NameColumn)
	if err != nil {
		return err
	}
	r.cells = make([]int, 0, len(r.scanner.first.Cells))
	for at := r.margin; at < len(r.scanner.first.Cells); at++ {
		if !slices.Contains(r.leftOut, at) {
			r.cells = append(r.cells, at)
		}
	}
	if k := slices.IndexFunc(r.names, func(at int) bool { return slices.Contains(r.leftOut, at) }); k >= 0 {
		return message.Errorf("column %d is given to both %s and %s", r.names[k]+1, setting.NameColumn, setting.IgnoreColumns)
	}
	if r.countBefore(r.width) == 0 {
		return message.Errorf("%s %s leaves no column", setting.IgnoreColumns, source.Quote(r.IgnoreColumns))
	}
	return nil
}

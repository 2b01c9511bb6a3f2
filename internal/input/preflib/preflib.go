// Package preflib reads the orders and categories of PrefLib: soc, soi, toc, toi and cat.
package preflib

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

var (
	dataType = regexp.MustCompile(`(?m)^# DATA TYPE: *([a-z]{3})\s*$`)
	property = regexp.MustCompile(`^# (NUMBER ALTERNATIVES|NUMBER VOTERS|ALTERNATIVE NAME (\d+)):(.*)`)
)

// TypeOf returns the type of PrefLib data that a text declares, or "".
func TypeOf(head []byte) string {
	if found := dataType.FindSubmatch(head); found != nil {
		return string(found[1])
	}
	return ""
}

// Detect reports whether text declares one of the five types of rankings.
func Detect(head []byte) bool {
	return slices.Contains([]string{"soc", "soi", "toc", "toi", "cat"}, TypeOf(head))
}

type reader struct {
	file         *source.File
	grid         *grid.Grid
	alternatives grid.Side
	positions    map[int]int // of the alternatives, by their numbers in the file
	stated       map[string]int
}

// Read returns each voter's ranks as a sparse grid. A rank is the position of a tie or category.
func Read(lines *source.Lines) (*grid.Grid, error) {
	r := &reader{file: lines.File(), grid: &grid.Grid{Sparse: true, Ranked: true}, positions: map[int]int{}, stated: map[string]int{}}
	r.grid.Headings.Row, r.grid.Headings.Col = "Voter", "Alternative"
	for {
		line, err := lines.Next()
		if errors.Is(err, io.EOF) {
			return r.finish()
		} else if err != nil {
			return nil, err
		}
		line = bytes.TrimSpace(line)
		if bytes.HasPrefix(line, []byte("#")) {
			err = r.note(line, lines.Place())
		} else if len(line) > 0 {
			err = r.addVoters(line, lines.Place())
		}
		if err != nil {
			return nil, err
		}
	}
}

func (r *reader) note(line []byte, at source.Place) error {
	found := property.FindSubmatch(line)
	if found == nil {
		return nil
	}
	value := bytes.TrimSpace(found[3])
	if id, isName := number.Count(found[2]); isName {
		if len(value) == 0 {
			value = found[2]
		}
		return r.addAlternative(id, value, at)
	}
	n, ok := number.Count(value)
	if !ok {
		return at.Errorf("%s is not a count", source.Quote(value))
	}
	r.stated[string(found[1])] = n
	return r.file.Limits.CheckSides(r.stated["NUMBER VOTERS"], r.stated["NUMBER ALTERNATIVES"])
}

func (r *reader) addAlternative(id int, name []byte, at source.Place) error {
	if _, found := r.positions[id]; found {
		return at.Errorf("the alternative %d is named twice", id)
	}
	r.positions[id] = len(r.alternatives.Names)
	return cmp.Or(r.alternatives.Add(name, at), r.file.Limits.CheckSides(r.grid.Rows, len(r.positions)))
}

// numberAlternatives names them from 1 if the header has not named them.
func (r *reader) numberAlternatives(at source.Place) (err error) {
	if len(r.positions) > 0 {
		return nil
	}
	for id := 1; id <= r.stated["NUMBER ALTERNATIVES"] && err == nil; id++ {
		err = r.addAlternative(id, []byte(strconv.Itoa(id)), at)
	}
	return err
}

// addVoters reads a line such as "3: 1,{2,4},3", which stands for three voters.
func (r *reader) addVoters(line []byte, at source.Place) error {
	if err := r.numberAlternatives(at); err != nil {
		return err
	}
	head, order, _ := bytes.Cut(line, []byte(":"))
	voters, ok := number.Count(bytes.TrimSpace(head))
	if !ok {
		return at.Errorf(`expected a count of voters and their order, as in "3: 1,{2,4},3"`)
	}
	ranks, err := r.parseOrder(order)
	if err != nil {
		return at.Errorf("%w", err)
	}
	g, limits := r.grid, r.file.Limits
	if err := limits.CheckSides(g.Rows+voters, len(r.positions)); err != nil {
		return at.Errorf("%w", err)
	}
	if err := limits.CheckCells(len(g.Pairs) + voters*len(ranks)); err != nil {
		return at.Errorf("%w", err)
	}
	for range voters {
		for _, ranked := range ranks {
			g.AddPair(g.Rows, ranked.col, number.OfInt(ranked.rank), at)
		}
		g.Rows++
	}
	return nil
}

type ranked struct {
	col  int
	rank int64
}

func (r *reader) parseOrder(order []byte) (ranks []ranked, err error) {
	rank, isTied := int64(0), false
	for piece := range bytes.SplitSeq(order, []byte(",")) {
		piece, opens := bytes.CutPrefix(bytes.TrimSpace(piece), []byte("{"))
		piece, closes := bytes.CutSuffix(piece, []byte("}"))
		if opens && isTied || closes && !opens && !isTied {
			return nil, errBraces
		}
		if !isTied {
			rank++
		}
		isTied = (isTied || opens) && !closes
		piece = bytes.TrimSpace(piece)
		if len(piece) == 0 {
			continue
		}
		id, isNumber := number.Count(piece)
		col, found := r.positions[id]
		if !isNumber || !found {
			return nil, fmt.Errorf("%s is not one of the %d alternatives that the header gives", source.Quote(piece), len(r.positions))
		}
		ranks = append(ranks, ranked{col, rank})
	}
	if isTied {
		return nil, errBraces
	}
	return ranks, nil
}

var errBraces = errors.New("the braces do not pair up")

func (r *reader) finish() (*grid.Grid, error) {
	if err := r.numberAlternatives(source.Place{Line: 1}); err != nil {
		return nil, err
	}
	g := r.grid
	if voters, found := r.stated["NUMBER VOTERS"]; found && voters != g.Rows {
		return nil, fmt.Errorf("the header claims %d voters, but the file holds %d", voters, g.Rows)
	}
	g.ColNames = append([]string{}, r.alternatives.Names...)
	g.Cols = len(r.alternatives.Names)
	return g, g.CheckPairs()
}

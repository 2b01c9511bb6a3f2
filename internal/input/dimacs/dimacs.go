// Package dimacs reads the assignment format of the first DIMACS challenge.
package dimacs

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

var opening = regexp.MustCompile(`^\s*(c[^\r\n]*[\r\n]\s*)*p[ \t]+(asn|min|max|sp|edge)[ \t]+\d`)

// Detect reports whether text starts with a problem line, after any comments.
func Detect(head []byte) bool { return opening.Match(head) }

type reader struct {
	file *source.File
	use  number.Use
	grid *grid.Grid // pairs hold node numbers until finish

	problem     source.Place
	nodes, arcs int
	rowNodes    map[int]source.Place
}

// Read makes the nodes of the n lines rows and all others columns, each named
// by its number and in ascending order.
func Read(lines *source.Lines, use number.Use) (*grid.Grid, error) {
	r := reader{file: lines.File(), use: use, grid: &grid.Grid{Sparse: true}, rowNodes: map[int]source.Place{}}
	for words, err := range lines.Statements('c') {
		if err != nil {
			return nil, err
		}
		if err := r.statement(words, lines.Place()); err != nil {
			return nil, lines.Place().Errorf("%w", err)
		}
	}
	return r.finish()
}

func (r *reader) statement(words [][]byte, at source.Place) error {
	switch kind := string(words[0]); {
	case r.problem.Line == 0:
		r.problem = at
		return r.readProblem(words)
	case kind == "n" && len(words) == 2:
		return r.readNode(words[1], at)
	case kind == "a" && len(words) == 4:
		return r.readArc(words[1:], at)
	}
	return errors.New(`expected "n NODE", "a FROM TO COST" or a comment that starts with c`)
}

func (r *reader) readProblem(words [][]byte) error {
	var nodesOK, arcsOK bool
	if len(words) == 4 && string(words[0]) == "p" && string(words[1]) == "asn" {
		r.nodes, nodesOK = number.Count(words[2])
		r.arcs, arcsOK = number.Count(words[3])
	}
	if !nodesOK || !arcsOK {
		return errors.New(`expected "p asn NODES ARCS"; no other kind of DIMACS problem is read`)
	}
	if !r.file.CanHold(r.arcs, len("a 1 2 3\n")) {
		return fmt.Errorf("the header claims %d arcs, but the file is too short to hold them", r.arcs)
	}
	return cmp.Or(r.file.Limits.CheckSides(r.nodes/2, r.nodes-r.nodes/2), r.file.Limits.CheckCells(r.arcs))
}

func (r *reader) node(word []byte) (int, error) {
	n, ok := number.Count(word)
	if !ok || n < 1 || n > r.nodes {
		return 0, fmt.Errorf("the node %s is not from 1 to %d", source.Quote(word), r.nodes)
	}
	return n, nil
}

func (r *reader) readNode(word []byte, at source.Place) error {
	node, err := r.node(word)
	if err != nil {
		return err
	}
	if earlier, found := r.rowNodes[node]; found {
		return fmt.Errorf("duplicate node %d, first given at %s", node, earlier)
	}
	r.rowNodes[node] = at
	return nil
}

func (r *reader) readArc(words [][]byte, at source.Place) error {
	if len(r.grid.Pairs) == r.arcs {
		return fmt.Errorf("there are more than the %d arcs that %s claims", r.arcs, r.problem)
	}
	from, fromErr := r.node(words[0])
	to, toErr := r.node(words[1])
	cost, costErr := r.use.Plain(words[2])
	r.grid.AddPair(from, to, cost, at)
	return cmp.Or(fromErr, toErr, costErr)
}

func (r *reader) finish() (*grid.Grid, error) {
	g := r.grid
	if r.problem.Line == 0 {
		return nil, errors.New(`the line "p asn NODES ARCS" is missing`)
	}
	if len(g.Pairs) < r.arcs {
		return nil, r.problem.Errorf("the header claims %d arcs, but the file holds %d", r.arcs, len(g.Pairs))
	}
	isRow, position := make([]bool, r.nodes+1), make([]int32, r.nodes+1)
	for node := 1; node <= r.nodes; node++ {
		side := &g.ColNames
		_, isRow[node] = r.rowNodes[node]
		if isRow[node] {
			side = &g.RowNames
		}
		position[node] = int32(len(*side))
		*side = append(*side, strconv.Itoa(node))
	}
	g.Rows, g.Cols = len(g.RowNames), len(g.ColNames)
	for k, arc := range g.Pairs {
		if !isRow[arc.Row] || isRow[arc.Col] {
			return nil, arc.At.Errorf("the arc from %d to %d must lead from a node that has an n line to one that has none", arc.Row, arc.Col)
		}
		g.Pairs[k].Row, g.Pairs[k].Col = position[arc.Row], position[arc.Col]
	}
	return g, g.CheckPairs()
}

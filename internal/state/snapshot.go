package state

import (
	"crypto/sha256"
	"encoding/json"
	"iter"
	"math"
	"slices"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
)

// Origin is what a stream began with, kept to tell whether a later command line means the same.
type Origin struct {
	Problem Fingerprint

	// If capacities or minimums came from a file: the names of that side, and what the file gave them.
	CapacityFile  bool
	CapacityNames []string
	Capacities    []int
	Minimums      []int
	Pins          [][2]int
}

// Fingerprint identifies a problem's names and costs, however its file spelled them.
type Fingerprint [sha256.Size]byte

// FingerprintOf returns the fingerprint of a problem. Its cells must come by row, then column.
func FingerprintOf(names [2][]string, cells iter.Seq[board.Cell]) Fingerprint {
	const blockSize = 1 << 16
	hash := sha256.New()
	var e encoder
	encodeList(&e, names[board.Rows], e.text)
	encodeList(&e, names[board.Cols], e.text)
	for cell := range cells {
		e.count(cell.Row)
		e.count(cell.Col)
		e.cost(cell.Cost)
		if len(e.data) >= blockSize {
			hash.Write(e.data)
			e.data = e.data[:0]
		}
	}
	hash.Write(e.data)
	return Fingerprint(hash.Sum(nil))
}

// holdsPoints follows 0 for whole numbers and 1 for floats.
const holdsPoints = 2

func encodeSnapshot(origin Origin, s *board.Snapshot) []byte {
	e := &encoder{data: slices.Clone(origin.Problem[:])}
	e.flag(origin.CapacityFile)
	encodeList(e, origin.CapacityNames, e.text)
	encodeList(e, origin.Capacities, e.count)

	flags, points := s.Problem.Flags, s.Problem.Points()
	side, counts := board.CapacitySide(flags)
	members := len(s.Problem.Side(int(side)).Names)
	newCapacity, capacities := listCounts(counts.Capacity, members)
	newMinimum, minimums := listCounts(counts.Minimum, members)
	e.flag(flags.Maximize)
	e.text(string(flags.Match))
	e.text(string(flags.Limit))
	e.flag(flags.HasCapacities())
	e.count(int(side))
	e.count(newCapacity)
	e.uint(s.Seq)
	if points != nil {
		e.count(holdsPoints)
	} else {
		e.flag(s.Floats)
	}
	encodeList(e, s.Problem.Rows.Names, e.text)
	encodeList(e, s.Problem.Cols.Names, e.text)
	encodeList(e, capacities, e.count)
	encodeList(e, s.Pairs, func(pair board.Pair) { e.pair([2]int{pair.Row, pair.Col}) })

	encodeList(e, origin.Minimums, e.count)
	encodeList(e, origin.Pins, e.pair)
	e.count(newMinimum)
	encodeList(e, minimums, e.count)
	encodeList(e, flags.Pin, e.pair)
	e.text(string(flags.MoveCost))
	if points != nil {
		e.text(points.Metric)
		e.text(string(points.Within))
		e.count(points.Dims)
		encodeList(e, points.Coordinates[board.Rows], e.float)
		encodeList(e, points.Coordinates[board.Cols], e.float)
	}

	var previous board.Cell
	for cell := range s.Cells {
		step := zigzag(int64(cell.Col-previous.Col)) << 1
		if cell.Row == previous.Row {
			e.uint(step)
		} else {
			e.uint(step | 1)
			e.count(cell.Row)
		}
		e.cost(cell.Cost)
		previous = cell
	}
	return e.data
}

func (e *encoder) pair(pair [2]int) {
	e.count(pair[0])
	e.count(pair[1])
}

// listCounts returns a newcomer's count and each member's, or nothing for nil.
func listCounts(counts *job.Capacity, members int) (usual int, each []int) {
	if counts == nil {
		return 0, nil
	}
	return counts.All, counts.Slice(members)
}

// decodeSnapshot checks all of data. The snapshot's Cells read data again each time.
func decodeSnapshot(data []byte, version int) (Origin, *board.Snapshot, error) {
	d := &decoder{data: data}
	origin := Origin{Problem: Fingerprint(d.bytes(sha256.Size)), CapacityFile: d.flag()}
	origin.CapacityNames = decodeList(d, d.text)
	origin.Capacities = decodeList(d, d.capacity)

	p := &job.Problem{Flags: job.Flags{Maximize: d.flag(), Match: job.Match(d.text()), Limit: json.Number(d.text())}}
	d.require(slices.Contains([]job.Match{job.MatchAll, job.MatchMost, job.MatchAny}, p.Flags.Match))
	d.require((p.Flags.Match == job.MatchAny) == (p.Flags.Limit != ""))
	hasCapacities, side := d.flag(), int(d.side())
	capacity, minimum := &job.Capacity{All: d.capacity()}, new(job.Capacity)
	s := &board.Snapshot{Problem: p, Seq: d.uint()}
	holds := d.upTo(holdsPoints)
	s.Floats = holds > 0
	p.Rows.Names, p.Cols.Names = decodeList(d, d.text), decodeList(d, d.text)
	rows, cols := p.Size()
	capacity.Each = decodeList(d, d.capacity)
	d.require(!hasCapacities || len(capacity.Each) == len(p.Side(side).Names))
	s.Pairs = decodeList(d, func() board.Pair { return board.Pair{Row: d.below(rows), Col: d.below(cols)} })

	if version >= 2 {
		origin.Minimums = decodeList(d, d.capacity)
		origin.Pins = decodeList(d, func() [2]int { return [2]int{d.capacity(), d.capacity()} })
		minimum.All = d.capacity()
		if each := decodeList(d, d.capacity); len(each) > 0 {
			d.require(len(each) == len(capacity.Each))
			minimum.Each = each
		}
		p.Flags.Pin = decodeList(d, func() [2]int { return [2]int{d.below(rows), d.below(cols)} })
	}
	if version >= 3 {
		p.Flags.MoveCost = json.Number(d.text())
	}
	if minimum.All == 0 && minimum.Each == nil {
		minimum = nil
	}
	if hasCapacities {
		p.Flags.SetCounts(side, capacity, minimum)
	}
	if holds == holdsPoints {
		p.Flags.Space = job.Space{Metric: d.text(), Within: json.Number(d.text())}
		points := &job.Points{Space: p.Flags.Space, Dims: d.upTo(math.MaxInt32)}
		points.Coordinates = [2][]float64{decodeList(d, d.float), decodeList(d, d.float)}
		d.require(version >= 2 && points.Metric != "" && points.Validate() == nil && len(d.data) == 0)
		d.require(len(points.Coordinates[board.Rows]) == rows*points.Dims && len(points.Coordinates[board.Cols]) == cols*points.Dims)
		p.Floats = &job.Numbers[float64]{Points: points}
	}

	cells := d.data
	d.cells(rows, cols, func(board.Cell) bool { return true })
	s.Cells = func(yield func(board.Cell) bool) { (&decoder{data: cells}).cells(rows, cols, yield) }
	return origin, s, d.err
}

func (d *decoder) cells(rows, cols int, yield func(board.Cell) bool) {
	var cell board.Cell
	for len(d.data) > 0 {
		step := d.uint()
		if step&1 == 1 {
			cell.Row = d.below(rows)
		}
		cell.Col += int(unzigzag(step >> 1))
		cell.Cost = d.cost()
		d.require(cell.Row < rows && 0 <= cell.Col && cell.Col < cols && cell.Cost.Allowed())
		if d.err != nil || !yield(cell) {
			return
		}
	}
}

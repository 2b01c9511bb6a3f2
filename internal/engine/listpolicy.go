package engine

import "example.com/rematch/internal/kernel"

type listKind uint8

const (
	noLists  listKind = iota
	oneSided          // while solving from scratch
	twoSided          // while following changes
)

// listPolicy decides whether short lists pay on the costs at hand. It counts
// work, not time, so that every run makes the same choices.
type listPolicy[T Number] struct {
	kind     listKind
	side     Side // which has the lists, if one-sided
	headroom T    // of a ceiling over its dual

	credit   int64 // the work saved lately, in costs read
	warmup   int   // first builds that are not held against the lists
	wait     int64 // scans to go before lists are tried again
	patience int64 // the next wait, in passes over the matrix
	lastSeen int64 // Engine.scans at the last review
}

// Prices, in costs read by a plain scan.
const (
	listScanPrice   = 350
	listBuildPrice  = 2500
	listInsertPrice = 100
)

// shortestListed is the line length from which lists can pay.
const shortestListed = 512

func (p *listPolicy[T]) hit(length int) { p.credit += int64(length - listScanPrice) }

func (p *listPolicy[T]) miss(length, inserted int, first bool) {
	if first && p.warmup > 0 {
		p.warmup--
		p.credit -= int64(length - listScanPrice)
		return
	}
	p.credit -= int64(2*length + listBuildPrice + inserted*listInsertPrice)
}

// balance steers the headroom towards the median reach of a fresh list, where
// a vertex is as likely to meet its ceiling as its bound.
func (p *listPolicy[T]) balance(reach T) {
	switch step := p.headroom / 16; {
	case reach <= p.headroom:
		p.headroom -= max(step, smallestStep(p.headroom))
	case reach >= distant[T]()/8:
	case p.headroom == 0:
		p.headroom = reach / 2
	default:
		p.headroom += max(step, smallestStep(p.headroom))
	}
}

// smallestStep keeps a small integer from being stuck by a division.
func smallestStep[T Number](x T) T {
	if kernel.IsFloat[T]() || x == 0 {
		return 0
	}
	return 1
}

func (e *Engine[T]) listsFit(length int) bool {
	return e.dense && !e.grouped && !e.split && e.tuning.Lists.or(length >= shortestListed)
}

// keepsLists reports whether a change must keep the lists up. A trial leaves
// them alone, and they are right again when it is rolled back.
func (e *Engine[T]) keepsLists() bool { return e.lists.kind == twoSided && !e.journal.trial }

// listsServe reports whether a search from near may use the lists.
func (e *Engine[T]) listsServe(near *side[T]) bool {
	if e.lists.kind == oneSided && e.lists.side != near.id {
		e.dropLists() // the search will raise the duals that the bounds rely on
	}
	return e.keepsLists() || e.lists.kind == oneSided && e.lists.wait <= 0
}

func (e *Engine[T]) dropLists() {
	if e.lists.kind == oneSided {
		e.lists = listPolicy[T]{lastSeen: e.scans}
	}
	e.lists.kind = noLists
}

// reviewLists runs before each search. It rests lists that do not pay, for
// twice as long each time, and starts them when their rest is over.
func (e *Engine[T]) reviewLists() {
	p := &e.lists
	passed := e.scans - p.lastSeen
	p.lastSeen = e.scans
	if e.journal.trial && p.kind != oneSided {
		return
	}
	vertices := int64(e.sides[Rows].count + e.sides[Cols].count)
	p.wait -= passed
	p.credit = min(p.credit, 1000*vertices)
	if p.kind != noLists && p.credit < -200*vertices && e.tuning.Lists != Always {
		p.patience = 2*p.patience + 1
		p.wait, p.credit = p.patience*vertices/4, 0
		if p.kind == twoSided {
			p.kind, p.wait = noLists, 256*p.wait
		}
	}
	if p.kind == noLists && p.wait <= 0 && !e.solving && e.listsFit(min(e.sides[Rows].count, e.sides[Cols].count)) {
		e.startTwoSided()
	}
}

func (e *Engine[T]) startOneSided(near *side[T]) {
	e.lists = listPolicy[T]{kind: oneSided, side: near.id, lastSeen: e.scans}
	near.lists.resize(near.count)
}

// startTwoSided begins with empty lists; each is built when first needed.
func (e *Engine[T]) startTwoSided() {
	p := &e.lists
	p.kind, p.credit, p.headroom = twoSided, 0, 0
	p.warmup = e.sides[Rows].count + e.sides[Cols].count
	e.guessHeadroom()
	for id := range e.sides {
		s := &e.sides[id]
		s.growLists()
		for v := range int32(s.count) {
			s.lists.forget(v)
			s.lists.ceiling[v] = s.dual[v] + p.headroom
		}
	}
}

// guessHeadroom takes half the least positive reach of a few rows' lists.
func (e *Engine[T]) guessHeadroom() {
	const samples = 5
	p, rows, cols := &e.lists, &e.sides[Rows], &e.sides[Cols]
	for v := 0; v < rows.count; v += rows.count/samples + 1 {
		cut := cutBelow(e.crew.workers[0].scratch(cols.count), e.costs.line(Rows, int32(v)).Dense, cols.dual)
		if cut >= distant[T]()/8 {
			continue
		}
		if half := (cut - rows.dual[v]) / 2; half > 0 && half < distant[T]()/8 && (p.headroom == 0 || half < p.headroom) {
			p.headroom = half
		}
	}
}

func (s *side[T]) growLists() {
	s.lists.resize(s.count)
	s.lists.ceiling = extend(s.lists.ceiling, s.count, 0)
	s.lists.version = extend(s.lists.version, s.count, 0)
}

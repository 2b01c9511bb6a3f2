package engine

import "example.com/rematch/internal/kernel"

// listKind is a way to search a dense problem.
type listKind uint8

const (
	noLists  listKind = iota // read every line in full
	oneSided                 // while solving: the leading side has lists, and searches go one way
	twoSided                 // while following changes
)

// listPolicy decides whether lists pay while following changes. They do where
// duals move little. Where whole regions move together, as with distances,
// bounds and ceilings break all the time. The policy counts work, not time, so
// that every run makes the same choices.
type listPolicy[T Number] struct {
	kind     listKind
	side     Side // which has the lists, if one-sided
	headroom T    // of a ceiling over its dual, if two-sided

	scans, spent int64 // since the last review; spent is in costs read by a plain scan
	wait         int64 // scans to go before lists are tried again
	failures     int   // reviews in a row that found them too dear
}

// Prices, in costs read by a plain scan.
const (
	listScanPrice   = 300
	listBuildPrice  = 1500
	listInsertPrice = 200
)

// shortestListed is the line length from which lists can pay.
const shortestListed = 512

// charge enters the reading of a line to keep lists up. Building a list for the
// first time says nothing about its worth.
func (p *listPolicy[T]) charge(length, inserted int, first bool) {
	if !first {
		p.spent += int64(length + length/2 + listBuildPrice + inserted*listInsertPrice)
	}
}

// balance steers the headroom towards the median reach of a fresh list, where
// a vertex is as likely to meet its ceiling as its bound.
func (p *listPolicy[T]) balance(reach T) {
	step := p.headroom / 16
	if !kernel.IsFloat[T]() && p.headroom > 0 {
		step++
	}
	switch {
	case reach <= p.headroom:
		p.headroom -= step
	case reach >= distant[T]()/8:
	case p.headroom == 0:
		p.headroom = reach / 2
	default:
		p.headroom += step
	}
}

func (e *Engine[T]) listsFit(length int) bool {
	return e.dense && !e.grouped && !e.split && !e.journal.trial && e.tuning.Lists.or(length >= shortestListed)
}

// hasLists reports whether searches from s use lists.
func (e *Engine[T]) hasLists(s *side[T]) bool {
	return e.lists.kind == twoSided || e.lists.kind == oneSided && e.lists.side == s.id
}

func (e *Engine[T]) dropLists() { e.lists.kind = noLists }

// reviewLists runs after each search that follows a change, with its scans.
func (e *Engine[T]) reviewLists(scans int64) {
	p, rows, cols := &e.lists, e.sides[Rows].count, e.sides[Cols].count
	if e.solving || !e.listsFit(min(rows, cols)) {
		return
	}
	if p.kind == noLists {
		if p.wait -= scans; p.wait <= 0 {
			e.startLists(twoSided, e.leader())
		}
		return
	}
	spell := 2 * int64(rows+cols)
	if p.scans += scans; p.scans < spell {
		return
	}
	// A plain search can use two cores, and the upkeep of lists cannot.
	if plain := p.scans * int64(max(rows, cols)) / 2; e.tuning.Lists.or(p.spent+p.scans*listScanPrice/2 < plain) {
		p.failures = 0
	} else {
		p.failures = min(p.failures+1, 5)
		p.kind, p.wait = noLists, spell*128<<p.failures
	}
	p.scans, p.spent = 0, 0
}

// startLists begins with empty lists; each is built when first needed.
func (e *Engine[T]) startLists(kind listKind, near *side[T]) {
	p := &e.lists
	p.kind, p.side, p.headroom, p.scans, p.spent = kind, near.id, 0, 0, 0
	if kind == twoSided {
		e.guessHeadroom()
	}
	for id := range e.sides {
		s := &e.sides[id]
		e.growLists(s)
		for v := range int32(s.count) {
			e.forgetList(s, v)
		}
	}
}

// guessHeadroom takes half the least positive reach of a few rows' lists.
func (e *Engine[T]) guessHeadroom() {
	const samples = 5
	p, rows, cols := &e.lists, &e.sides[Rows], &e.sides[Cols]
	for v := 0; v < rows.count; v += rows.count/samples + 1 {
		cut := cutBelow(e.crew.workers[0].scratch(cols.count), e.costs.denseLine(Rows, int32(v)), cols.dual)
		if cut >= distant[T]()/8 {
			continue
		}
		if half := (cut - rows.dual[v]) / 2; half > 0 && half < distant[T]()/8 && (p.headroom == 0 || half < p.headroom) {
			p.headroom = half
		}
	}
}

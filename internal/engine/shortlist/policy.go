package shortlist

import (
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/kernel"
)

// kind says which sides have lists.
type kind uint8

const (
	dropped kind = iota
	oneSided
	twoSided
)

// policy decides whether lists pay while following changes. They do where
// duals move little. Where whole regions move together, as with distances,
// bounds and ceilings break all the time.
type policy[T costs.Number] struct {
	kind     kind
	side     costs.Side // which has the lists, if one-sided
	headroom T          // of a ceiling over its dual, if two-sided

	scans, spent int64 // since the last review; spent is in costs read by a plain scan
	wait         int64 // scans to go before lists are tried again
	failures     int   // reviews in a row that found them too dear
}

// What things take, in costs read by a plain scan.
const (
	ScanWork   = 300
	buildWork  = 1500
	insertWork = 200
)

// ShortestLine is the length from which lists can pay.
const ShortestLine = 512

// Suit reports whether near can have one-sided lists now. With capacities both sides must
// have them, or searches would raise far duals, and partners must leave room in a list.
func (l *Lists[T]) Suit(near *matching.Side[T]) bool {
	far := near.Other()
	if !near.HasCapacities() && !far.HasCapacities() {
		return l.suitLength(far.Count())
	}
	return near.HasCapacities() && far.HasCapacities() && !near.IsBounded() && !far.IsBounded() && !l.g.HasTrees() &&
		near.Room() <= listLen/3*int64(near.Occupied()) && l.suitLength(far.Count())
}

func (l *Lists[T]) suitLength(length int) bool {
	return l.tuning.Lists.Or(length >= ShortestLine) && l.g.IsDense() && !l.suspended && !l.rows.IsSplit()
}

// suitBothSides leaves out points with trees, where upkeep would cost more than a query does.
func (l *Lists[T]) suitBothSides() bool {
	return !l.g.HasTrees() && !l.rows.HasCapacities() && !l.cols.HasCapacities() && l.suitLength(min(l.rows.Count(), l.cols.Count()))
}

// Review comes after each search that follows a change, with its scans. It drops
// two-sided lists that do not pay, and now and then tries them again.
func (l *Lists[T]) Review(scans int64) {
	rows, cols := l.rows.Count(), l.cols.Count()
	if !l.suitBothSides() {
		return
	}
	if l.kind == dropped {
		l.wait -= scans
		if l.wait <= 0 {
			l.start(twoSided, costs.Rows)
		}
		return
	}
	spell := 2 * int64(rows+cols)
	l.scans += scans
	if l.scans < spell {
		return
	}
	// A plain search can use two cores, and the upkeep of lists cannot.
	if plain := l.scans * int64(max(rows, cols)) / 2; l.tuning.Lists.Or(l.spent+l.scans*ScanWork/2 < plain) {
		l.failures = 0
	} else {
		l.failures = min(l.failures+1, 5)
		l.kind, l.wait = dropped, spell*128<<l.failures
	}
	l.scans, l.spent = 0, 0
}

// charge enters the reading of a line to keep lists up. Building a list for the
// first time says nothing about its worth.
func (p *policy[T]) charge(length, inserted int, first bool) {
	if !first {
		p.spent += int64(length + length/2 + buildWork + inserted*insertWork)
	}
}

// steerHeadroom moves the headroom towards the median reach of a fresh list,
// where a vertex is as likely to meet its ceiling as its bound.
func (p *policy[T]) steerHeadroom(reach T) {
	step := p.headroom / 16
	if !kernel.IsFloat[T]() && p.headroom > 0 {
		step++
	}
	switch {
	case reach <= p.headroom:
		p.headroom -= step
	case reach >= kernel.Distant[T]()/8:
	case p.headroom == 0:
		p.headroom = reach / 2
	default:
		p.headroom += step
	}
}

// guessHeadroom takes half the least positive reach of a few rows' lists.
func (l *Lists[T]) guessHeadroom() {
	const samples = 5
	r, far := l.g.Reader(), kernel.Distant[T]()/8
	for v := 0; v < l.rows.Count(); v += l.rows.Count()/samples + 1 {
		cut := cutBelow(r.SpareSet(l.cols.Count()), r.Dense(l.rows, int32(v)), l.cols.Duals())
		if cut >= far {
			continue
		}
		if half := (cut - l.rows.Dual(int32(v))) / 2; half > 0 && half < far && (l.headroom == 0 || half < l.headroom) {
			l.headroom = half
		}
	}
}

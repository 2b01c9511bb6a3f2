package table

import (
	"math"
	"slices"
)

// Rows and columns may be named by numbers, which must then be told from costs. Two patterns give such numbers
// away: they count up by one, or they are codes, which are whole numbers of one length such as 1042 and 2317.

// ids are numbers that may be names.
type ids []float64

// tooLongForChance is a length from which numbers are not in order by accident.
const tooLongForChance = 8

func isNoIndex(x float64) bool { return x < 0 || x != math.Trunc(x) || math.IsInf(x, 0) }

// countUp reports whether there are several, each one more than the last.
func (list ids) countUp() bool {
	for i, x := range list {
		if x != math.Trunc(list[0])+float64(i) || math.IsInf(x, 0) {
			return false
		}
	}
	return len(list) >= 2
}

// areCodes reports whether they are whole and of one length, of three digits or more.
func (list ids) areCodes() bool {
	if len(list) == 0 || slices.ContainsFunc(list, isNoIndex) {
		return false
	}
	least := slices.Min(list)
	return least >= 100 && math.Floor(math.Log10(least+0.5)) == math.Floor(math.Log10(slices.Max(list)+0.5))
}

// areRound reports whether all end in 0, as estimates do and identifiers do not.
func (list ids) areRound() bool {
	return !slices.ContainsFunc(list, func(x float64) bool { return math.Mod(x, 10) != 0 })
}

// distinct returns each number once, ascending.
func (list ids) distinct() ids { return slices.Compact(slices.Sorted(slices.Values(list))) }

func (list ids) areDistinct() bool { return len(list.distinct()) == len(list) }

// lookLikeNames reports whether they have a pattern that costs seldom have.
func (list ids) lookLikeNames() bool { return list.countUp() || list.areCodes() }

// standOutFrom is stricter: they count from 0 or 1, or are codes beside numbers that are not.
func (list ids) standOutFrom(beside ids) bool {
	return list.countUp() && list[0] <= 1 || list.areCodes() && (!beside.areCodes() || list.countUp() && !beside.countUp())
}

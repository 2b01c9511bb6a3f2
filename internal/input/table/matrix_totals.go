package table

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/message"
)

// Lines are the rows, or the columns, of a matrix.
type Lines struct {
	Side   string   // "row" or "column"
	Names  []string // nil if they have none
	Length int      // of each
	At     func(line, k int) number.Value
}

// Totals returns the lines that are named as a summary and are one. A line with only
// the name or only the numbers of one may be a member, and gets a notice.
func (l Lines) Totals() (totals []int, notices message.Notices) {
	plain, worded := l.namedAsTotals()
	named := slices.Concat(plain, worded)
	for _, line := range named {
		// A name such as "Total Recall" may be a member's, and then counts towards a total.
		if l.sumsUp(line, named) || l.sumsUp(line, plain) {
			totals = append(totals, line)
			continue
		}
		notices = append(notices, message.Errorf("the %s %s is kept, as it is not the sum of the others; remove it if it is a summary", l.Side, source.Quote(l.Names[line])))
	}
	if line, found := l.findExactSum(slices.Concat(plain, totals)); found {
		notices = append(notices, message.Errorf("the %s %s is kept, although it is exactly the sum of the others; remove it if it is a summary", l.Side, source.Quote(l.Names[line])))
	}
	return totals, notices
}

// namedAsTotals returns the lines whose name is a word for a total, and those whose name has one among others.
func (l Lines) namedAsTotals() (plain, worded []int) {
	const most = 8
	for line, name := range l.Names {
		if isTotal(name) {
			plain = append(plain, line)
		} else if hasWord(name, totalWords) {
			worded = append(worded, line)
		}
	}
	if len(worded) > most {
		worded = nil // that is how the members are named
	}
	return plain[:min(len(plain), most)], worded
}

func hasWord(name string, words []string) bool {
	for word := range strings.FieldsFuncSeq(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) }) {
		if slices.Contains(words, word) {
			return true
		}
	}
	return false
}

// sumsUp reports whether each number of a line is the sum or the mean of the lines that
// are not skipped, as far as numbers that were rounded for display can be.
func (l Lines) sumsUp(line int, skipped []int) bool {
	isPlain := isTotal(l.Names[line])
	allSums, allMeans := true, isPlain || hasWord(l.Names[line], meanWords)
	mostTerms := 0.0
	for k := range l.Length {
		stated := l.At(line, k)
		if !stated.IsNumber() {
			continue
		}
		var sum, size, n float64
		for i := range l.Names {
			if v := l.At(i, k); v.IsNumber() && i != line && !slices.Contains(skipped, i) {
				sum += v.Float()
				size += math.Abs(v.Float())
				n++
			}
		}
		slack := min(size/50, (n+1)/2) + size*1e-9
		allSums = allSums && math.Abs(stated.Float()-sum) <= slack
		allMeans = allMeans && math.Abs(stated.Float()*n-sum) <= size/50
		mostTerms = max(mostTerms, n)
	}
	hasTerms := mostTerms >= 2 || isPlain && len(l.Names) > len(skipped)
	return hasTerms && (allSums || allMeans)
}

// findExactSum looks for a line that is half of all that are not skipped, at every place. Most tables rule that out at the first.
func (l Lines) findExactSum(skipped []int) (line int, found bool) {
	const fewestTerms = 3 // fewer add up by chance
	var lines []int
	for i := range l.Names {
		if !slices.Contains(skipped, i) {
			lines = append(lines, i)
		}
	}
	candidates, terms := slices.Clone(lines), make([]bool, len(l.Names))
	for k := 0; k < l.Length && len(candidates) > 0; k++ {
		var sum, size float64
		for _, i := range lines {
			x := l.numberAt(i, k)
			sum += x
			size += math.Abs(x)
			terms[i] = terms[i] || x != 0
		}
		candidates = slices.DeleteFunc(candidates, func(i int) bool { return math.Abs(2*l.numberAt(i, k)-sum) > size*1e-12 })
	}
	candidates = slices.DeleteFunc(candidates, func(i int) bool { return !terms[i] })
	if len(candidates) == 0 || count(terms, func(isTerm bool) bool { return isTerm }) <= fewestTerms {
		return 0, false
	}
	return candidates[0], true
}

func (l Lines) numberAt(line, k int) float64 {
	if v := l.At(line, k); v.IsNumber() {
		return v.Float()
	}
	return 0
}

func (m *matrix) markTotals(l Lines, drop []bool) {
	totals, notices := l.Totals()
	for _, line := range totals {
		drop[line] = true
		m.file.Noticef("the %s %s sums up the others and is left out", l.Side, source.Quote(l.Names[line]))
	}
	for _, notice := range notices {
		m.file.Noticef("%w", notice)
	}
}

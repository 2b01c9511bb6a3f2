package table

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/job"
)

func decimalRemedies(cause error) []remedy {
	if !errors.Is(cause, number.ErrOtherMark) {
		return nil
	}
	return []remedy{{"the decimal mark is a point", job.Reading{Decimal: "point"}}, {"the decimal mark is a comma", job.Reading{Decimal: "comma"}}}
}

// wordRemedies offers --words with a start at the list: this cell's word, and the others in
// columns of costs. Sentences that come once are a comment rather than words.
func (r *reader) wordRemedies(cell []byte, columns []*column) []remedy {
	const mostWords, wordsInSentence = 12, 4
	var words []string
	var prose []*column
	for _, c := range columns {
		if c.numbers == 0 && !c.repeats && c.heading.label == "" && len(columns) > 1 &&
			slices.ContainsFunc(c.examples, func(example string) bool { return len(strings.Fields(example)) >= wordsInSentence }) &&
			!slices.ContainsFunc(columns, func(other *column) bool { return other != c && slices.ContainsFunc(c.examples, other.holds) }) {
			prose = append(prose, c)
			continue
		}
		for i := range r.scanner.sample {
			if sample := &r.scanner.sample[i]; r.isUnknownWord(sample.cell(c.at)) && sample.kind(c.at) == Written {
				words = appendWord(words, string(sample.cell(c.at)))
			}
			if len(words) > mostWords {
				return nil
			}
		}
	}
	if !slices.ContainsFunc(prose, func(c *column) bool { return c.holds(string(cell)) }) {
		words = appendWord(words, string(cell))
	}
	if len(words) == 0 || len(words) == 1 && leadingDigits(words[0]) != "" {
		return nil // a mistyped number
	}
	when := "words stand for numbers (put in your own)"
	if r.Use.IsBurden() {
		when = "words say that somebody cannot do a chore (give any other its number)"
	}
	offer := r.ignoring(when, prose...)
	for k, word := range words {
		words[k] += "=" + r.sampleCost(word, k, len(words))
	}
	offer.flags.Words = extend(r.Words, strings.Join(words, ","))
	return []remedy{offer}
}

func (r *reader) isUnknownWord(cell []byte) bool {
	_, err := r.Use.Plain(cell)
	return err != nil && (number.Classify(cell) != number.Numeric || number.IsFailed(cell))
}

func appendWord(words []string, word string) []string {
	if slices.ContainsFunc(words, func(known string) bool { return strings.EqualFold(known, word) }) {
		return words
	}
	return append(words, word)
}

// sampleCost is the number shown for the k-th of n words.
func (r *reader) sampleCost(word string, k, n int) string {
	switch digits := leadingDigits(word); {
	case digits != "" && !number.IsFailed([]byte(word)):
		return digits
	case n == 1 && !strings.EqualFold(word, "x"), number.IsFailed([]byte(word)), r.Use.IsBurden():
		return r.Use.Nothing()
	}
	return strconv.Itoa(k + 1)
}

func leadingDigits(word string) string {
	return word[:len(word)-len(strings.TrimLeft(word, "0123456789"))]
}

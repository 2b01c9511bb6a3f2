package number

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// written is a number as people write it, read under both conventions.
type written struct {
	asPoint, asComma     Value // with a decimal point, and with a decimal comma
	withPoint, withComma bool  // whether that reading is possible
	unit                 string
}

// currencies are the units that are more than a single currency sign.
var currencies = []string{"US$", "R$", "A$", "C$", "CHF", "EUR", "USD", "GBP", "kr.", "kr", "zł", "Kč"}

func readWritten(text []byte) (w written) {
	const longest = 400
	if len(text) > longest || !bytes.ContainsFunc(text, unicode.IsDigit) {
		return w
	}
	if bytes.ContainsFunc(text, func(r rune) bool { return r >= '！' }) {
		text = width.Narrow.Bytes(text)
	}
	digits, unit, negative := cutSignAndUnit(string(text))
	if digits == "" || digits[0] == '-' || digits[0] == '+' {
		return w
	}
	w.unit = unit
	w.asPoint, w.withPoint = scanGrouped(digits, '.', ',')
	w.asComma, w.withComma = scanGrouped(digits, ',', '.')
	if negative {
		w.asPoint, w.asComma = w.asPoint.Negated(), w.asComma.Negated()
	}
	return w
}

// cutSignAndUnit takes one sign and one unit off a number, in either order. Brackets are a minus.
func cutSignAndUnit(text string) (digits, unit string, negative bool) {
	digits, unit = cutUnit(text)
	if len(digits) > 2 && digits[0] == '(' && digits[len(digits)-1] == ')' {
		digits, negative = digits[1:len(digits)-1], true
	} else if sign, size := utf8.DecodeRuneInString(digits); strings.ContainsRune("+-−–", sign) {
		digits, negative = digits[size:], sign != '+'
	}
	if unit == "" {
		digits, unit = cutUnit(digits)
	}
	return digits, unit, negative
}

func cutUnit(text string) (rest, unit string) {
	for _, currency := range currencies {
		// A code in front needs its space: EUR1 may well be a name.
		if rest, found := strings.CutPrefix(text, currency); found && (strings.HasSuffix(currency, "$") || rest != strings.TrimSpace(rest)) {
			return strings.TrimSpace(rest), currency
		}
		if rest, found := strings.CutSuffix(text, currency); found {
			return strings.TrimSpace(rest), currency
		}
	}
	if first, size := utf8.DecodeRuneInString(text); unicode.Is(unicode.Sc, first) {
		return strings.TrimSpace(text[size:]), text[:size]
	}
	if last, size := utf8.DecodeLastRuneInString(text); unicode.Is(unicode.Sc, last) || last == '%' {
		return strings.TrimSpace(text[:len(text)-size]), text[len(text)-size:]
	}
	return text, ""
}

// scanGrouped reads digits whose whole part may be in groups of three, or of
// two before the last as in India, all parted by the same character.
func scanGrouped(text string, point byte, group rune) (Value, bool) {
	end := strings.IndexFunc(text, func(r rune) bool { return r < '0' || r > '9' })
	if end < 0 {
		return scan([]byte(text), point)
	}
	parting, _ := utf8.DecodeRuneInString(text[end:])
	if parting != group && !strings.ContainsRune(" \u00a0\u202f\u2009'’", parting) {
		return scan([]byte(text), point)
	}
	whole, fraction, _ := strings.Cut(text, string(rune(point)))
	groups := strings.Split(whole, string(parting))
	if !wellGrouped(groups, parting == ',') {
		return Value{}, false
	}
	return scan([]byte(strings.Join(groups, "")+string(rune(point))+fraction), point)
}

func wellGrouped(groups []string, allowPairs bool) bool {
	first, middle, last := groups[0], groups[1:len(groups)-1], groups[len(groups)-1]
	size := 3
	if allowPairs && len(middle) > 0 && len(middle[0]) == 2 {
		size = 2
	}
	return len(first) >= 1 && len(first) <= size && first[0] != '0' && len(last) == 3 &&
		!slices.ContainsFunc(middle, func(group string) bool { return len(group) != size }) &&
		strings.Trim(strings.Join(groups, ""), "0123456789") == ""
}

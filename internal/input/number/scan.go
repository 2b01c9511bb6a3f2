package number

import (
	"bytes"
	"math"
	"strconv"
)

// scan reads [sign] digits [point digits] [exponent], and nothing else. It
// decides from the digits whether the number is whole, as a float could not
// past 2⁵³.
func scan(text []byte, point byte) (Value, bool) {
	if n, ok := Count(text); ok {
		return Value{Whole, int64(n)}, true
	}
	unsigned, negative := cutSign(text)
	var d decimal
	rest := d.readDigits(unsigned, 0)
	digits := len(unsigned) - len(rest)
	if len(rest) > 0 && rest[0] == point && point != 0 {
		fraction := rest[1:]
		rest = d.readDigits(fraction, -1)
		digits += len(fraction) - len(rest)
	}
	if digits == 0 {
		return Value{}, false
	}
	if len(rest) > 0 {
		if ok := d.readExponent(rest); !ok {
			return Value{}, false
		}
	}
	v, ok := d.exactly()
	if !ok {
		v = nearestFloat(unsigned, point)
	}
	if negative {
		v = v.Negated()
	}
	return v, true
}

func nearestFloat(text []byte, point byte) Value {
	if point == ',' {
		text = bytes.Replace(text, []byte(","), []byte("."), 1)
	}
	x, _ := strconv.ParseFloat(string(text), 64) // the syntax is checked, and too large is +Inf
	return ofReal(x)
}

func cutSign(text []byte) (rest []byte, negative bool) {
	if len(text) > 0 && (text[0] == '-' || text[0] == '+') {
		return text[1:], text[0] == '-'
	}
	return text, false
}

// decimal is mantissa × 10^exponent, with the first 19 digits of a number.
type decimal struct {
	mantissa  uint64
	exponent  int
	truncated bool
}

// readDigits takes the leading digits, each of which adds shift to the exponent.
func (d *decimal) readDigits(text []byte, shift int) (rest []byte) {
	mantissa, kept := d.mantissa, 0
	for ; kept < len(text) && isDigit(text[kept]) && mantissa < 1e18; kept++ {
		mantissa = mantissa*10 + uint64(text[kept]-'0')
	}
	d.mantissa = mantissa
	d.exponent += shift * kept
	rest = text[kept:]
	for ; len(rest) > 0 && isDigit(rest[0]); rest = rest[1:] {
		d.truncated = d.truncated || rest[0] != '0'
		d.exponent += shift + 1
	}
	return rest
}

func (d *decimal) readExponent(text []byte) bool {
	if text[0] != 'e' && text[0] != 'E' {
		return false
	}
	digits, negative := cutSign(text[1:])
	exponent, ok := Count(digits)
	if negative {
		exponent = -exponent
	}
	d.exponent += exponent
	return ok
}

// exactly returns the number if it is whole, or if one division of exact floats gives it.
func (d decimal) exactly() (Value, bool) {
	const exactPowers = 22
	if d.truncated {
		return Value{}, false
	}
	if d.mantissa == 0 {
		return Value{Whole, 0}, true
	}
	for d.exponent < 0 && d.mantissa%10 == 0 {
		d.mantissa, d.exponent = d.mantissa/10, d.exponent+1
	}
	for d.exponent > 0 && d.mantissa <= math.MaxInt64/10 {
		d.mantissa, d.exponent = d.mantissa*10, d.exponent-1
	}
	switch {
	case d.exponent == 0 && d.mantissa < math.MaxInt64:
		return Value{Whole, int64(d.mantissa)}, true
	case d.exponent < 0 && d.exponent >= -exactPowers && d.mantissa < 1<<53:
		return ofReal(float64(d.mantissa) / math.Pow10(-d.exponent)), true
	}
	return Value{}, false
}

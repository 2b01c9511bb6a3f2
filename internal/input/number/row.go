package number

import "bytes"

// QuickRow reads a line of exactly len(row) bare numbers and marks, cutting
// and parsing in one pass. It gives up on any cell that Parse would have to
// think about, and on an empty one unless those are allowed.
func (s *Style) QuickRow(row []Value, line []byte, separator byte, allowEmpty bool) bool {
	start := 0
	for k := range row {
		if start > len(line) {
			return false
		}
		n, end := leadingDigits(line, start, 0)
		if (end == len(line) || line[end] == separator) && uint(end-start-1) < mostDigits {
			row[k] = Value{Whole, n}
			start = end + 1
			continue
		}
		v, length, ok := s.quickCell(line[start:], separator)
		if !ok || length == 0 && !allowEmpty {
			return false
		}
		row[k] = v
		start += length + 1
	}
	return start == len(line)+1
}

// leadingDigits appends the digits from an index on to n, which overflows past mostDigits.
func leadingDigits(text []byte, at int, n int64) (_ int64, end int) {
	for ; at < len(text) && isDigit(text[at]); at++ {
		n = n*10 + int64(text[at]-'0')
	}
	return n, at
}

// quickCell reads the first cell of the rest of a line, and returns its length.
func (s *Style) quickCell(rest []byte, separator byte) (v Value, length int, ok bool) {
	v, length, ok = shortDecimal(rest, s.Point, separator)
	if ok {
		return v, length, true
	}
	if more := bytes.IndexByte(rest[length:], separator); more >= 0 {
		rest = rest[:length+more]
	}
	v, ok = s.Quick(rest)
	if ok {
		return v, len(rest), true
	}
	if _, isMark := findMark(rest); !isMark {
		return v, 0, false
	}
	v, err := s.Use.mark(rest)
	return v, len(rest), err == nil
}

// shortDecimal reads a cell such as -12.75. If it is not one, the length is as
// much of the cell as has been passed.
func shortDecimal(rest []byte, point, separator byte) (v Value, length int, ok bool) {
	start := 0
	if len(rest) > 0 && rest[0] == '-' {
		start++
	}
	n, end := leadingDigits(rest, start, 0)
	digits, decimals := end-start, 0
	if end < len(rest) && rest[end] == point && point != separator && point != 0 {
		afterPoint := end + 1
		n, end = leadingDigits(rest, afterPoint, n)
		decimals = end - afterPoint
	}
	if digits == 0 || digits+decimals > mostDigits || end < len(rest) && rest[end] != separator {
		return v, end, false
	}
	v, ok = decimal{mantissa: uint64(n), exponent: -decimals}.exactly()
	if !ok {
		v = nearestFloat(rest[start:end], point)
	}
	if start > 0 {
		v = v.Negated()
	}
	return v, end, true
}

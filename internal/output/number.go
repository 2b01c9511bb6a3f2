package output

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
)

// spreadsheetDigits is how many significant digits survive a trip through a float64 and back.
const spreadsheetDigits = 15

// FormatNumber returns the shortest decimal that reads back as exactly x, which must be finite.
func FormatNumber[T int | int64 | float64](x T) json.Number {
	f, isFloat := any(x).(float64)
	switch size := math.Abs(f); {
	case !isFloat:
		return json.Number(strconv.FormatInt(int64(x), 10))
	case size == 0:
		return "0" // also for −0
	case size < 1e-6 || size >= 1<<53:
		// An exponent keeps a large float from passing for an exact whole number.
		return json.Number(strconv.FormatFloat(f, 'e', -1, 64))
	default:
		return json.Number(strconv.FormatFloat(f, 'f', -1, 64))
	}
}

// Rounded returns a number as people want to read it: 0.30000000000000004 becomes 0.3.
// Whole numbers, fractions of up to 15 digits and numbers from 1e15 up are left as they are.
func Rounded[S ~string](number S) string {
	s := string(number)
	if len(s) <= spreadsheetDigits || !strings.Contains(s, ".") {
		return s
	}
	exact, err := strconv.ParseFloat(s, 64)
	if err != nil || math.Abs(exact) >= 1e15 { // rounded, it could pass for another whole number
		return s
	}
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(exact, 'e', spreadsheetDigits-1, 64), 64)
	if err != nil {
		return s
	}
	return FormatNumber(rounded).String()
}

package report

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"

	"example.com/rematch/internal/output"
)

// shorten rounds a long fraction to four digits, or to two decimals where that keeps more.
// Whole numbers stay exact.
func shorten(n json.Number) string {
	const mostLength = 8
	text := output.Rounded(n)
	if len(text) <= mostLength || !strings.Contains(text, ".") {
		return text
	}
	x := approximate(n)
	if magnitude := math.Abs(x); magnitude >= 10 && magnitude < 1e15 {
		return strconv.FormatFloat(x, 'f', 2, 64)
	}
	return strconv.FormatFloat(x, 'g', 4, 64)
}

func number[T int64 | float64](x T) string { return shorten(output.FormatNumber(x)) }

func approximate(n json.Number) float64 {
	x, _ := strconv.ParseFloat(string(n), 64) // a document's numbers are well formed
	return x
}

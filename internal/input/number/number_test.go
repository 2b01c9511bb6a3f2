package number

import (
	"math"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/rematch/internal/input/source"
)

var plainSyntax = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?(\d{1,18}))?$`)

// checkScan holds scan to strconv for floats, and to exact fractions for whole numbers.
func checkScan(t *testing.T, text string) {
	t.Helper()
	v, ok := scan([]byte(text), '.')
	syntax := plainSyntax.FindStringSubmatch(text)
	if ok != (syntax != nil) {
		t.Fatalf("scan(%q) accepts it: %t", text, ok)
	}
	if !ok || len(syntax[3]) > 3 {
		return
	}
	if want, _ := strconv.ParseFloat(text, 64); v.Float() != want {
		t.Fatalf("scan(%q) = %v; want %v", text, v.Float(), want)
	}
	exact, _ := new(big.Rat).SetString(text)
	whole := exact.IsInt() && exact.Num().CmpAbs(big.NewInt(math.MaxInt64)) < 0
	if whole != (v.Kind == Whole) || whole && exact.Num().Int64() != v.Bits {
		t.Fatalf("scan(%q) = %+v; want %v", text, v, exact)
	}
}

func TestScanAgreesWithExactArithmetic(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	digits := func() (text string) {
		for range rng.IntN(24) {
			text += string("00000123456789"[rng.IntN(14)])
		}
		return text
	}
	for range 30_000 {
		text := []string{"", "-", "+"}[rng.IntN(3)] + digits()
		if rng.IntN(2) == 0 {
			text += "." + digits()
		}
		if rng.IntN(2) == 0 {
			text += "e" + strconv.Itoa(rng.IntN(60)-30)
		}
		checkScan(t, text)
	}
}

func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"9223372036854775806", "9223372036854775807", "-1.50e1", "1e-999", "(€1.234,5)", "12,34,567", "1 000%", "1_0"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		checkScan(t, text)
		var style Style
		if v, err := style.Parse([]byte(text), source.Place{}); err == nil && v.Kind != Absent && Classify([]byte(text)) != Numeric {
			t.Errorf("%q is read as %v, but not classed as a number", text, v.Float())
		}
	})
}

func TestMalformedNumbersAreText(t *testing.T) {
	for _, text := range []string{"1,23,4", "1.2.3", "12 34", "0,123.5", "1,234,5", "--1", "-(1)", "$1€", "1e", "1_000", "5-", "3 km", "EUR1", "2026-03-02", "1.234.5,6"} {
		if class := Classify([]byte(text)); class != Text {
			t.Errorf("Classify(%q) = %d", text, class)
		}
	}
}

// A row that QuickRow declines is read cell by cell, so nothing else would show if it declined all.
func TestQuickRowTakesPlainCells(t *testing.T) {
	for _, cell := range []string{"1", "-2.50", "3e2", "x", ""} {
		style := Style{Point: '.'}
		if !style.QuickRow(make([]Value, 2), []byte("7;"+cell), ';', true) {
			t.Errorf("a row with %q is declined", cell)
		}
	}
}

// FuzzQuickRow holds the one-pass reading of a line to that of its cells one by one.
func FuzzQuickRow(f *testing.F) {
	f.Add("1;-2.50;3e2;x;;0.1234567890123456789;999999999999999999;9999999999999999999;123456789.123456789", byte('.'))
	f.Add("1,5;-0,0;inf;7,", byte(','))
	f.Add("1;1.5", byte(0))
	f.Fuzz(func(t *testing.T, line string, point byte) {
		if point != '.' && point != ',' {
			point = 0
		}
		cells, style := strings.Split(line, ";"), Style{Point: point}
		row := make([]Value, len(cells)+1)
		if style.QuickRow(row, []byte(line), ';', true) || style.QuickRow(row[2:], []byte(line), ';', true) {
			t.Errorf("%q is taken for another number of cells", line)
		}
		if row = row[1:]; !style.QuickRow(row, []byte(line), ';', true) {
			return
		}
		for i, cell := range cells {
			if want, err := style.Parse([]byte(cell), source.Place{}); err != nil || want != row[i] {
				t.Errorf("%q is %+v in a row, and alone %+v, %v", cell, row[i], want, err)
			}
		}
	})
}

package output

import (
	"math"
	"testing"
)

func TestWording(t *testing.T) {
	tenth := 0.1
	for _, c := range []struct{ got, want string }{
		{Printable("Zoë 山"), "Zoë 山"},
		{Printable("a\x1b]0;x\a\r\n\t\x7f\u009b\u202e\xff"), `a\x1b]0;x\a\r\n\t\x7f\u009b\u202e\xff`},
		{PrintableLines("a\nb\r"), "a\nb\\r"},
		{Count(1, "row"), "1 row"},
		{Count(0, "row"), "0 rows"},
		{Count(1_002_003, "pair"), "1,002,003 pairs"},
		{List([]string{"Lee, Ana", "B\n", "C", "D"}, 2), `"Lee, Ana", B\n and 2 more`},
		{FormatNumber(int64(1<<53 + 1)).String(), "9007199254740993"},
		{FormatNumber(float64(1 << 53)).String(), "9.007199254740992e+15"},
		{FormatNumber(1234567.0).String(), "1234567"},
		{FormatNumber(math.Copysign(0, -1)).String(), "0"},
		{FormatNumber(tenth + 0.2).String(), "0.30000000000000004"},
		{Rounded("0.30000000000000004"), "0.3"},
		{Rounded("3.0000000000000004e-13"), "3e-13"},
		{Rounded("9.007199254740992e+15"), "9.007199254740992e+15"},
		{Rounded("123456789012345678"), "123456789012345678"},
		{string(FormatFor("out/Result.XLSX")), "xlsx"},
		{string(FormatFor("result.txt")), "table"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

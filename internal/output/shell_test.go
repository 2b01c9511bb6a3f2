package output

import "testing"

func TestWordsForWindows(t *testing.T) {
	for word, want := range map[string]string{
		"costs.csv":    `costs.csv`,
		"1,4,9":        `"1,4,9"`,
		"Ana's choice": `"Ana's choice"`,
		"a & b":        `"a & b"`,
		`5" disk`:      `"5"" disk"`,
		`a\b c\`:       `"a\b c\\"`,
		"%PATH%":       `""^%"PATH"^%""`,
		"":             `""`,
	} {
		if got := windowsWord(word); got != want {
			t.Errorf("%s is typed as %s, want %s", word, got, want)
		}
	}
}

package output

import (
	"regexp"
	"runtime"
	"strings"
)

var plainWord = regexp.MustCompile(`^[\pL\d_,=./-]+$`)

// ShellWord returns a word as it is typed in a shell of this system.
func ShellWord(word string) string {
	if runtime.GOOS == "windows" {
		return windowsWord(word)
	}
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

var backslashesBeforeQuote = regexp.MustCompile(`(\\*)("|$)`)

// windowsWord uses double quotes, the only ones that cmd.exe knows. PowerShell makes a list of a bare word with commas.
func windowsWord(word string) string {
	if plainWord.MatchString(word) && !strings.Contains(word, ",") {
		return word
	}
	// A quote within quotes is doubled, and so is each backslash that comes right before a quote.
	quoted := `"` + backslashesBeforeQuote.ReplaceAllString(word, "$1$1$2$2") + `"`
	// cmd.exe expands %NAME% even within quotes. With a caret in it, there is no such name.
	return strings.ReplaceAll(quoted, "%", `"^%"`)
}

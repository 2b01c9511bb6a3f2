package job

import (
	"regexp"
	"strings"

	"example.com/rematch/internal/output"
)

// Noun is a word for members.
type Noun struct{ One, Many string }

var (
	oneWord = regexp.MustCompile(`^[a-z]{3,}$`)
	// oddPlural also matches a word that is a plural already.
	oddPlural = regexp.MustCompile(`(person|man|child|staff|[sxz]|[cs]h|[^aeiou]y)$`)
	// aboutNames are headings that say what the cells are, and not whom they stand for.
	aboutNames = regexp.MustCompile(`name$|^(col|from|label|email|mail|number|code|key|timestamp)$`)
)

// NounOf returns the noun in a heading such as "Pupil", or the zero Noun unless that is one word whose plural adds an s.
func NounOf(heading string) Noun {
	word := strings.ToLower(heading)
	if !oneWord.MatchString(word) || oddPlural.MatchString(word) || aboutNames.MatchString(word) {
		return Noun{}
	}
	return Noun{word, word + "s"}
}

// Count returns "1 pupil" or "2,500 pupils".
func (n Noun) Count(count int) string {
	if count == 1 {
		return "1 " + n.One
	}
	return output.Grouped(count) + " " + n.Many
}

// Listed counts some members and names them, as in "2 clubs (Art, Chess)".
func (n Noun) Listed(members []string) string {
	return n.Count(len(members)) + " (" + output.List(members, NamesInMessage) + ")"
}

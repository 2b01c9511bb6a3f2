package grid

import (
	"slices"
	"strings"
	"unicode"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/names"
)

// NoticeLookalikes points out names with the same loose form. Where names repeat, one is likely a typo.
func (s *Side) NoticeLookalikes(file *source.File) {
	s.noticeAlike(file, 1, func(name string) []string { return []string{names.Loose(name)} })
}

// NoticeMisspellings is for names that many people have typed. It also points out
// those that differ in accents, in punctuation or by one letter of a long word.
func (s *Side) NoticeMisspellings(file *source.File) {
	const mostNotices, mostNames = 10, 100_000
	if len(s.Names) > mostNames {
		s.NoticeLookalikes(file)
		return
	}
	s.noticeAlike(file, mostNotices, spellingVariants)
}

// noticeAlike reports two names that have a form in common.
func (s *Side) noticeAlike(file *source.File, most int, formsOf func(name string) []string) {
	seen := make(map[string]int, len(s.Names))
	for i := 0; i < len(s.Names) && most > 0; i++ {
		forms := formsOf(s.Names[i])
		if k := slices.IndexFunc(forms, func(form string) bool { return seen[form] > 0 }); k >= 0 {
			earlier := seen[forms[k]] - 1
			file.Noticef("%s (%s) and %s (%s) are read as different names",
				source.Quote(s.Names[earlier]), s.places[earlier], source.Quote(s.Names[i]), s.places[i])
			most--
			continue
		}
		for _, form := range forms {
			seen[form] = i + 1
		}
	}
}

// spellingVariants returns a name's bare letters and digits, and those with any one letter of a long word left out.
func spellingVariants(name string) []string {
	const shortestWord, longestName = 5, 60
	bare := strings.ToLower(names.WithoutAccents(strings.ReplaceAll(name, "&", " and ")))
	words := strings.FieldsFunc(bare, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsPunct(r) && r != '#' })
	if len(words) == 0 || len(name) > longestName || !strings.ContainsFunc(bare, unicode.IsLetter) {
		return []string{bare}
	}
	forms := []string{strings.Join(words, "")}
	for k, word := range words {
		letters := []rune(word)
		if len(letters) < shortestWord || strings.ContainsFunc(word, unicode.IsDigit) {
			continue
		}
		for i := range letters {
			forms = append(forms, strings.Join(words[:k], "")+string(letters[:i])+string(letters[i+1:])+strings.Join(words[k+1:], ""))
		}
	}
	return forms
}

package command

import (
	"github.com/spf13/pflag"

	"example.com/rematch/internal/setting"
)

const (
	sectionAnnotation    = "section"
	completionAnnotation = "completions"
)

// SectionOf returns the heading that a flag is listed under.
func SectionOf(flag *pflag.Flag) setting.Section {
	if listed := flag.Annotations[sectionAnnotation]; listed != nil {
		return setting.Section(listed[0])
	}
	return setting.Main
}

// Completions returns the words to offer as a flag's value, and whether they are all that is to be offered.
func Completions(flag *pflag.Flag) (words []string, only bool) {
	words, only = flag.Annotations[completionAnnotation]
	return words, only
}

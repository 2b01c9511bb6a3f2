package command

import "github.com/spf13/pflag"

const (
	sectionAnnotation    = "section"
	completionAnnotation = "completions"
)

const (
	sectionMain     = "Flags"
	sectionRules    = "Rules and goals"
	sectionChoices  = "Flags for ranked choices"
	sectionPoints   = "Flags for points"
	sectionDivision = "Flags for a result of divide"
	sectionReading  = "Flags for a FILE that is ambiguous"
	sectionLimits   = "Limits on input"
)

// Sections returns the headings of the flags in --help, in order.
func Sections() []string {
	return []string{sectionMain, sectionRules, sectionChoices, sectionPoints, sectionDivision, sectionReading, sectionLimits}
}

// SectionOf returns the heading that a flag is listed under.
func SectionOf(flag *pflag.Flag) string {
	if listed := flag.Annotations[sectionAnnotation]; listed != nil {
		return listed[0]
	}
	return sectionMain
}

// IsReading reports whether a flag only says how the input becomes costs or values.
func IsReading(flag *pflag.Flag) bool {
	section := SectionOf(flag)
	return section == sectionReading || section == sectionChoices || section == sectionPoints || flag.Name == "transpose"
}

// Completions returns the words to offer as a flag's value, and whether they are all that is to be offered.
func Completions(flag *pflag.Flag) (words []string, only bool) {
	words, only = flag.Annotations[completionAnnotation]
	return words, only
}

// listUnder moves flags to a section of --help.
func listUnder(set *pflag.FlagSet, section string, names ...string) {
	for _, name := range names {
		annotate(set, name, sectionAnnotation, section)
	}
}

// completeWith makes the shell offer words, and no file names, as a flag's value.
func completeWith(set *pflag.FlagSet, flag string, words ...string) {
	annotate(set, flag, completionAnnotation, words...)
}

func annotate(set *pflag.FlagSet, flag, key string, values ...string) {
	if err := set.SetAnnotation(flag, key, values); err != nil {
		panic(err) // the flag is misspelt in this package
	}
}

package command

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// choice is a flag value that must be one of a few words.
type choice[S ~string] struct {
	value *S
	words []string
}

// choiceFlag adds a flag that takes one of values, lists them in --help and completes them.
// What *value holds is the default.
func choiceFlag[S ~string](set *pflag.FlagSet, value *S, name, usage string, values ...S) {
	words := make([]string, len(values))
	for i, v := range values {
		words[i] = string(v)
	}
	set.Var(choice[S]{value, words}, name, usage)
	set.Lookup(name).Annotations = map[string][]string{completionAnnotation: words}
}

func (c choice[S]) String() string { return string(*c.value) }

func (c choice[S]) Type() string { return strings.Join(c.words, "|") }

func (c choice[S]) Set(word string) error {
	word = strings.ToLower(word)
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("choose one of %s", strings.Join(c.words, ", "))
	}
	*c.value = S(word)
	return nil
}

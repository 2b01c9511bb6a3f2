package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// choice is a flag value that must be one of a few words.
type choice[S ~string] struct {
	value *S
	words []string
}

// choiceFlag adds a flag that takes one of values, lists them in --help and completes them.
// What *value holds is the default.
func choiceFlag[S ~string](cmd *cobra.Command, value *S, name, usage string, values ...S) {
	words := make([]string, len(values))
	for i, v := range values {
		words[i] = string(v)
	}
	cmd.Flags().Var(choice[S]{value, words}, name, usage)
	completeWith(cmd, name, words...)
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

// completeWith makes the shell offer words, and no file names, as a flag's value.
func completeWith(cmd *cobra.Command, flag string, words ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}

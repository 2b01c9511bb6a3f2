package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/rematch/internal/command"
	"example.com/rematch/internal/setting"
)

const helpWidth = 80

// setUpHelp makes --help list flags in sections that fit a terminal, and makes a mistyped
// flag or shell a usage error with a hint.
func setUpHelp(root *cobra.Command) {
	cobra.AddTemplateFunc("flagSections", flagSections)
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), "Flags:\n{{.LocalFlags.FlagUsages", "{{flagSections .", 1))
	root.SetFlagErrorFunc(suggestFlag)

	for _, cmd := range root.Commands() {
		cmd.Flags().SortFlags = false
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if words, only := command.Completions(flag); only {
				cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag.Name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
			}
		})
	}
	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
	}
}

func flagSections(cmd *cobra.Command) string {
	var text strings.Builder
	for _, section := range setting.Sections() {
		members := &pflag.FlagSet{}
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			if command.SectionOf(flag) == section {
				members.AddFlag(flag)
			}
		})
		if members.HasAvailableFlags() {
			fmt.Fprintf(&text, "%s:\n%s\n", section, members.FlagUsagesWrapped(helpWidth))
		}
	}
	return text.String()
}

// suggestFlag adds to an unknown flag's error the flags that start most like it.
func suggestFlag(cmd *cobra.Command, err error) error {
	const shortestLikeness = 3
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	for start := unknown.GetSpecifiedName(); len(start) >= shortestLikeness; start = start[:len(start)-1] {
		var alike []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if strings.HasPrefix(flag.Name, start) {
				alike = append(alike, "--"+flag.Name)
			}
		})
		if len(alike) > 0 {
			return fmt.Errorf("%w; did you mean %s?", err, strings.Join(alike, " or "))
		}
	}
	return err
}

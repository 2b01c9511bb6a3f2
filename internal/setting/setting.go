// Package setting lists every setting of a job, once. The command's flags and HTTP's parameters are made
// from the list, and Python's keywords, a result's JSON and the manual's combinations are tested against it.
package setting

import (
	"slices"
	"strings"

	"example.com/rematch/internal/output"
)

// Name is a setting's name: its flag without the dashes.
type Name string

// String returns the flag.
func (n Name) String() string { return "--" + string(n) }

// Key returns the name in a result's JSON.
func (n Name) Key() string { return strings.ReplaceAll(string(n), "-", "_") }

// Keyword returns the name in Python, where "from" is a reserved word.
func (n Name) Keyword() string {
	if n == From {
		return "previous"
	}
	return n.Key()
}

// Is returns the setting with a value.
func (n Name) Is(value string) Given { return Given{n, value} }

// Given is a setting with a value. The empty value stands for any.
type Given struct {
	Name  Name   `json:"name"`
	Value string `json:"value"`
}

// String returns the setting as it is typed in a shell.
func (g Given) String() string {
	if g.Value == "" {
		return g.Name.String()
	}
	return g.Name.String() + " " + output.ShellWord(g.Value)
}

// Commands is a set of commands.
type Commands uint8

// The commands that take settings.
const (
	Solve Commands = 1 << iota
	Stream
	Divide
	Verify
)

// Section is a heading in a command's help.
type Section string

// The sections.
const (
	Main     Section = "Flags"
	Rules    Section = "Rules and goals"
	Choices  Section = "Flags for ranked choices"
	Points   Section = "Flags for points"
	Division Section = "Flags for a result of divide"
	Reading  Section = "Flags for a FILE that is ambiguous"
	Limits   Section = "Limits on input"
)

// Sections returns them in order.
func Sections() []Section { return []Section{Main, Rules, Choices, Points, Division, Reading, Limits} }

// Setting is one thing that can be said about a job.
type Setting struct {
	Name    Name
	Of      Commands // those that take it
	Hidden  Commands // those that know it without listing it, to refuse it by name or to let it pass
	Section Section
	Help    string // a word in backquotes stands for the value

	Values      []string // all that it takes, if it takes one of a few words
	Suggestions []string // for a shell to offer
	TakesFile   bool     // its value may be the name of a file
}

// Find returns the first setting of a name, and whether there is one.
func Find(name Name) (Setting, bool) {
	k := slices.IndexFunc(All, func(s Setting) bool { return s.Name == name })
	if k < 0 {
		return Setting{}, false
	}
	return All[k], true
}

// IsReading reports whether the setting only says how the input becomes costs or values.
func (s Setting) IsReading() bool {
	return s.Section == Reading || s.Section == Choices || s.Section == Points || s.Name == Transpose
}

// IsInPython reports whether Python has a keyword for it. Python is given tables, not files, and sets no limits.
func (s Setting) IsInPython() bool {
	return s.Section == Points || !s.IsReading() && s.Section != Limits
}

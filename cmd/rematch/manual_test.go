package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const repositoryRoot = "../.."

// TestManual runs the console blocks of the README and the docs that call rematch, and compares
// what they print, on either stream, with what the page shows. A line of "..." stands for any
// lines. Commands that install or build are left out. A page's blocks share one directory that
// holds a copy of examples/, as the repository's root does.
func TestManual(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the manual's commands need a POSIX shell")
	}
	pages, err := filepath.Glob(filepath.Join(repositoryRoot, "docs", "*.md"))
	if err != nil {
		t.Fatal(err)
	}
	readme, _ := filepath.Glob(filepath.Join(repositoryRoot, "README.md"))
	for _, page := range append(readme, pages...) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		commands := shownCommands(string(text))
		if len(commands) == 0 && slices.Contains(readme, page) {
			t.Error("the README shows no command to check")
		}
		if len(commands) > 0 {
			t.Run(filepath.Base(page), func(t *testing.T) { runShown(t, commands) })
		}
	}
}

func runShown(t *testing.T, commands []shownCommand) {
	t.Parallel()
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(filepath.Join(repositoryRoot, "examples"))); err != nil {
		t.Fatal(err)
	}
	status := 0 // of the command before, for "echo $?"
	for _, shown := range commands {
		shell := exec.CommandContext(t.Context(), "sh", "-c", fmt.Sprintf("(exit %d); %s", status, shown.command))
		shell.Dir = dir
		got, err := shell.CombinedOutput()
		if shell.ProcessState == nil {
			t.Fatal(err)
		}
		status = shell.ProcessState.ExitCode()
		if !shown.matches(string(got)) {
			t.Errorf("$ %s\nprints:\n%s\nbut the page shows:\n%s", shown.command, got, strings.Join(shown.output, "\n"))
		}
	}
}

type shownCommand struct {
	command string
	output  []string
}

var (
	consoleBlock  = regexp.MustCompile("(?ms)^```console\n(.*?)^```")
	fromCheckout  = regexp.MustCompile(`go run \./cmd/rematch\b|\./rematch\b`)
	callsRematch  = regexp.MustCompile(`(^|[|;&]\s*)rematch(\s|$)`)
	setsUp        = regexp.MustCompile(`^(go|git|cd|export) `)
	heredocMarker = regexp.MustCompile(`<<\s*['"]?(\w+)`)
)

func shownCommands(page string) (commands []shownCommand) {
	for _, match := range consoleBlock.FindAllStringSubmatch(strings.ReplaceAll(page, "\r\n", "\n"), -1) {
		block := parseBlock(match[1])
		if slices.ContainsFunc(block, func(c shownCommand) bool { return callsRematch.MatchString(c.command) }) {
			commands = append(commands, slices.DeleteFunc(block, func(c shownCommand) bool { return setsUp.MatchString(c.command) })...)
		}
	}
	return commands
}

func parseBlock(block string) (commands []shownCommand) {
	for line := range strings.SplitSeq(strings.TrimSuffix(block, "\n"), "\n") {
		last := len(commands) - 1
		switch command, isCommand := strings.CutPrefix(line, "$ "); {
		case last >= 0 && commands[last].isUnfinished():
			commands[last].command += "\n" + line
		case isCommand:
			commands = append(commands, shownCommand{command: fromCheckout.ReplaceAllString(command, "rematch")})
		case last >= 0:
			commands[last].output = append(commands[last].output, line)
		}
	}
	return commands
}

func (c shownCommand) isUnfinished() bool {
	if marker := heredocMarker.FindStringSubmatch(c.command); marker != nil {
		return !strings.HasSuffix(c.command, "\n"+marker[1])
	}
	return strings.HasSuffix(c.command, `\`) || strings.HasSuffix(c.command, "|")
}

// matches ignores blank lines at the end, which a page may put between commands.
func (c shownCommand) matches(got string) bool {
	var pattern strings.Builder
	for line := range strings.SplitSeq(strings.TrimRight(strings.Join(c.output, "\n"), "\n"), "\n") {
		if strings.TrimSpace(line) == "..." {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(regexp.QuoteMeta(line) + `\n`)
		}
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\z`).MatchString(strings.TrimRight(got, "\n") + "\n")
}

func TestManualNoticesDifferences(t *testing.T) {
	commands := shownCommands("```console\n$ go install ./cmd/rematch\n$ go run ./cmd/rematch solve - <<END\n$ 1\nEND\none\n...\nlast\n\n```\n" +
		"```console\n$ ls\n```\n")
	if len(commands) != 1 || commands[0].command != "rematch solve - <<END\n$ 1\nEND" {
		t.Fatalf("parsed %q", commands)
	}
	for got, want := range map[string]bool{"one\nlast\n": true, "one\n2\n3\nlast\n": true, "one\n": false, "one!\nlast\n": false, "one\nlast\nmore\n": false} {
		if commands[0].matches(got) != want {
			t.Errorf("%q: match should be %v", got, want)
		}
	}
}

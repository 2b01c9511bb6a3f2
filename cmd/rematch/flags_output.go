package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"example.com/rematch/internal/command"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
)

// outputFlags say where a result goes, and in which form.
type outputFlags struct {
	command.Form
	path   string
	report string
}

func (f *outputFlags) register(cmd *cobra.Command) {
	f.Register(cmd.Flags(), "write the result as `FORMAT`: table, csv, tsv, json or xlsx (default table, or by the extension of -o)")
	cmd.Flags().StringVarP(&f.path, "output", "o", "", "write the result to `FILE`, replacing it only when complete")
	cmd.Flags().StringVar(&f.report, "report", "", "also write a page to look at, to `FILE.html`")
	cobra.CheckErr(cmd.MarkFlagFilename("report", "html"))
}

// check finds what would stop the result from being written, before any work is done.
// No output may replace one of inputs.
func (f *outputFlags) check(inputs ...string) error {
	if f.Format == "" {
		// A text table under such a name would not open as its name promises.
		switch strings.ToLower(filepath.Ext(f.path)) {
		case ".xls", ".ods":
			return message.Usagef("-o %s: the spreadsheet formats are .xlsx, .csv and .tsv", f.path)
		case ".html", ".htm":
			return message.Usagef("-o %s: a page is written by --report %[1]s", f.path)
		}
		f.Format = output.FormatFor(f.path)
	}
	switch {
	case f.toStdout() && f.Format == output.FormatXLSX && term.IsTerminal(int(os.Stdout.Fd())):
		return message.Usagef("--format xlsx cannot be shown on a terminal; add -o FILE.xlsx")
	case f.report == "-":
		return message.Usagef("--report needs the name of a file")
	case f.report != "" && (filepath.Clean(f.report) == filepath.Clean(f.path) || sameFile(f.report, f.path)):
		return message.Usagef("--report and -o both name %s", f.path)
	}
	if err := checkDestination("-o", f.path, inputs); err != nil {
		return err
	}
	return checkDestination("--report", f.report, inputs)
}

func checkDestination(flag, path string, inputs []string) error {
	if path == "" || path == "-" {
		return nil
	}
	for _, input := range inputs {
		if sameFile(path, input) {
			return message.Usagef("%s %s would replace the input; choose another name", flag, path)
		}
	}
	return output.CheckFile(path)
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
}

func (f *outputFlags) toStdout() bool { return f.path == "" || f.path == "-" }

// write writes the result, and the page if --report asks for it. Call check first.
func (f *outputFlags) write(cmd *cobra.Command, result output.Lister, writePage func(io.Writer) error) error {
	// The page goes first: a reader that closes standard output ends the process.
	if f.report != "" {
		if err := output.WriteFile(cmd.Context(), f.report, writePage); err != nil {
			return err
		}
	}
	writeResult := func(w io.Writer) error { return f.Write(w, result) }
	if f.toStdout() {
		return writeResult(cmd.OutOrStdout())
	}
	return output.WriteFile(cmd.Context(), f.path, writeResult)
}

package command

import (
	"io"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/output"
)

// Form says how a result is written.
type Form struct {
	Format output.Format
	lists  bool
}

// Register adds the flags to set. What Format holds is the default.
func (f *Form) Register(set *pflag.FlagSet, formatHelp string) {
	choiceFlag(set, &f.Format, "format", formatHelp, output.FormatTable, output.FormatCSV, output.FormatTSV, output.FormatJSON, output.FormatXLSX)
	set.BoolVar(&f.lists, "lists", false, "write the result as lists for people, with the file's own headings and details")
}

// Write writes a result in that form.
func (f *Form) Write(w io.Writer, result output.Lister) error {
	if f.lists {
		return output.Write(w, f.Format, output.AsLists(result))
	}
	return output.Write(w, f.Format, result)
}

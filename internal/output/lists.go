package output

import (
	"fmt"
	"io"
)

// Lister is a Result that also has tables for people, with the file's own headings. Unlike those of Tables,
// their columns are no promise to programs.
type Lister interface {
	Result
	// Lists returns at least one table. CSV holds the first; a workbook has a sheet for each.
	Lists() []Table
}

// AsLists returns a result that is written as its lists, in every format but JSON.
func AsLists(r Lister) Result { return lists{r} }

type lists struct{ Lister }

func (l lists) Tables() []Table {
	tables := l.Lists()
	tables[0].startsWithMark = true
	return tables
}

func (l lists) WriteText(w io.Writer) error {
	for k, table := range l.Lists() {
		if k > 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintf(w, "%s\n\n", Printable(table.Name))
		if err := table.WriteText(w); err != nil {
			return err
		}
	}
	return nil
}

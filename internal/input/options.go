package input

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

// Options say what a file is. The zero value finds everything out from the file.
type Options struct {
	Layout    string // --layout: matrix or edges
	Labels    string // --labels: none, rows, cols or both; the sides that have names
	Sheet     string // --sheet: a worksheet's name, or its number from 1
	Decimal   string // --decimal: point or comma; also "." or ","
	Encoding  string // --encoding: a name such as windows-1252
	Transpose bool   // --transpose: a value table has items down and agents across
	Maximize  bool   // minus infinity is a forbidden pair, not an error
	Limits    Limits

	// Stdin is read for the path "-". Nil means os.Stdin.
	Stdin io.Reader
	// Progress, if set, is told now and then how many of the file's bytes have
	// been read. The total is -1 when it is not known.
	Progress func(done, total int64)
}

// Limits bound what a file may ask for. A zero field takes its default.
type Limits struct {
	Cells    int64 // --max-cells: cells of a table, or edges
	Line     int64 // --max-line: bytes in one line
	Depth    int64 // --max-depth: nesting of JSON
	Unpacked int64 // --max-unpacked: bytes that a gzip or xlsx file unpacks to
}

// DefaultLimits returns the limits that hold unless they are raised.
func DefaultLimits() Limits {
	return Limits{Cells: 500_000_000, Line: 64 << 20, Depth: 64, Unpacked: 4 << 30}
}

// Validate reports an option that no file could make sense of, by its flag.
func (o Options) Validate() error {
	if err := oneOf("--layout", o.Layout, "matrix", "edges"); err != nil {
		return err
	}
	if err := oneOf("--labels", o.Labels, "none", "rows", "cols", "both"); err != nil {
		return err
	}
	return oneOf("--decimal", o.Decimal, "point", "comma", ".", ",")
}

func oneOf(flag, value string, choices ...string) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	return fmt.Errorf("%s %q is not one of %s", flag, value, strings.Join(choices, " "))
}

package input

import (
	"io"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// Options say what a file is. The zero value finds everything out from the file.
type Options struct {
	job.Reading
	Maximize bool // minus infinity is a forbidden pair, not an error
	Seats    bool // the capacities and conflicts in a document of values apply
	Chores   bool // the values are burdens
	Limits   Limits

	// Stdin is read for the path "-". Nil means os.Stdin.
	Stdin io.Reader
	// Open, if set, gives the content of every path, "-" too, in place of the file system.
	// What it returns for any other path is closed if it can be.
	Open func(path string) (io.Reader, error)
	// Preview, if set, is told how each table of costs, values or points was read.
	Preview func(path string, preview table.Preview)
	// Progress, if set, is told now and then how many of the file's bytes have
	// been read. The total is -1 when it is not known.
	Progress func(done, total int64)

	isList bool // the file is one that a flag names
}

// Limits bound what a file may ask for. A zero field takes its default.
type Limits = source.Limits

// DefaultLimits returns the limits that hold unless they are raised.
func DefaultLimits() Limits { return Limits{}.WithDefaults() }

// Validate reports an option that no file could make sense of, by its flag.
func (o Options) Validate() error {
	if err := o.Reading.Validate(); err != nil {
		return err
	}
	if o.Encoding != "" {
		if _, err := source.Encoding(o.Encoding); err != nil {
			return err
		}
	}
	if _, err := number.Profit.WithWords(o.Words); err != nil {
		return err
	}
	if l := o.Limits; min(l.Cells, l.Line, l.Depth, l.Unpacked) < 0 {
		return message.Errorf("%s, %s, %s and %s cannot be negative", setting.MaxCells, setting.MaxLine, setting.MaxDepth, setting.MaxUnpacked)
	}
	return nil
}

// forList returns the options for a file that a flag names. Those that describe the main table do not apply to it.
func (o Options) forList() Options {
	o.Reading = job.Reading{Decimal: o.Decimal, Encoding: o.Encoding}
	o.isList = true
	return o
}

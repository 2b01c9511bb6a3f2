// Package output writes results as aligned text, CSV, JSON or xlsx. Names stay text in all
// of them: a spreadsheet does not run one as a formula, nor a terminal as a control sequence.
package output

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"strings"
)

// Format is a way of writing a result.
type Format string

// The formats, by the names that users give them.
const (
	FormatTable Format = "table"
	FormatCSV   Format = "csv"
	FormatTSV   Format = "tsv"
	FormatJSON  Format = "json"
	FormatXLSX  Format = "xlsx"
)

// FormatFor returns the format that a file's extension asks for, or else FormatTable.
func FormatFor(path string) Format {
	switch f := Format(strings.TrimPrefix(strings.ToLower(filepath.Ext(path)), ".")); f {
	case FormatCSV, FormatTSV, FormatJSON, FormatXLSX:
		return f
	default:
		return FormatTable
	}
}

// Result is something that can be written in every format.
type Result interface {
	// WriteText writes the form for people. Names must pass through Printable or a Table.
	WriteText(w io.Writer) error
	// WriteJSON writes the form for programs, usually by calling this package's WriteJSON.
	WriteJSON(w io.Writer) error
	// Tables returns at least one table. CSV holds the first; a workbook has a sheet for each.
	Tables() []Table
}

// Write writes r to w. It buffers, and reports a failed write even if r overlooked it.
func Write(w io.Writer, format Format, r Result) error {
	buffered := bufio.NewWriterSize(w, 64<<10)
	var err error
	switch format {
	case FormatTable:
		err = r.WriteText(buffered)
	case FormatCSV:
		err = r.Tables()[0].writeDelimited(buffered, ',')
	case FormatTSV:
		err = r.Tables()[0].writeDelimited(buffered, '\t')
	case FormatJSON:
		err = r.WriteJSON(buffered)
	case FormatXLSX:
		err = writeXLSX(buffered, r.Tables())
	default:
		err = fmt.Errorf("unknown output format %q", format)
	}
	if err != nil {
		return err
	}
	return buffered.Flush()
}

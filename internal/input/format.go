package input

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"example.com/rematch/internal/input/delimited"
	"example.com/rematch/internal/input/dimacs"
	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/jsondoc"
	"example.com/rematch/internal/input/mtx"
	"example.com/rematch/internal/input/npy"
	"example.com/rematch/internal/input/npz"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/orlib"
	"example.com/rematch/internal/input/preflib"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/input/xlsx"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

type format string

const (
	formatText     format = "a text table"
	formatWorkbook format = "a workbook"
	formatNumPy    format = "a NumPy array"
	formatArchive  format = "a NumPy archive"
	formatMarket   format = "a Matrix Market file"
	formatDIMACS   format = "a DIMACS file"
	formatPrefLib  format = "a PrefLib file"
	formatJSON     format = "JSON"
)

const compoundFileMagic = "\xd0\xcf\x11\xe0"

const saveFromMATLAB = `to save its variable C, run writematrix(C, "costs.csv") in MATLAB, or in Python `

var (
	errMATLAB = errors.New(`this is a MATLAB .mat file, which is not read; ` + saveFromMATLAB +
		`scipy.io.mmwrite("costs.mtx", scipy.io.loadmat(FILE)["C"]), which also keeps a sparse matrix sparse`)
	errMATLABInHDF5 = errors.New(`this is a MATLAB .mat file of version 7.3 (HDF5), which is not read; ` + saveFromMATLAB +
		`numpy.save("costs.npy", h5py.File(FILE)["C"][()].T)`)
)

// detect finds the format and, for text, the encoding.
func (r *reader) detect() (format, error) {
	head, err := r.file.Head()
	switch {
	case err != nil:
		return "", err
	case bytes.HasPrefix(head, []byte(source.ZipMagic)):
		r.archive, err = r.file.Archive()
		if err != nil || !npz.Detect(r.archive) {
			return formatWorkbook, err
		}
	case bytes.HasPrefix(head, []byte(compoundFileMagic)):
		return "", errors.New("this is an old xls workbook, or one with a password; save it as plain xlsx or CSV")
	case bytes.HasPrefix(head, []byte("MATLAB 5.0 MAT-file")):
		return "", errMATLAB
	case bytes.HasPrefix(head, []byte("MATLAB 7.3 MAT-file")):
		return "", errMATLABInHDF5
	}
	if r.Sheet != "" {
		r.file.Noticef("%s is not applied, as this is not a workbook", setting.Sheet)
	}
	if r.archive != nil {
		return formatArchive, nil
	}
	if bytes.HasPrefix(head, []byte(npy.Magic)) {
		return formatNumPy, nil
	}
	if err := r.file.Decode(r.Encoding); err != nil {
		return "", err
	}
	head, err = r.file.Head()
	if err != nil {
		return "", err
	}
	return r.detectText(head)
}

// detectText goes by the extension only where the start of the text may not tell.
func (r *reader) detectText(head []byte) (format, error) {
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(r.path), ".gz"))
	switch {
	case isBinary(head) && extension == ".mat": // version 4 has no mark
		return "", errMATLAB
	case isBinary(head):
		return "", message.Errorf("this is neither text nor an xlsx, npy, npz or gzip file").
			Advise("if it is text, name its encoding with %s", setting.Encoding)
	case mtx.Detect(head):
		return formatMarket, nil
	case extension == ".mtx" && r.Layout == "" && r.EdgeColumns == "":
		return "", message.Errorf(`line 1 is not a banner such as "%%MatrixMarket matrix coordinate real general"`).
			If("each line is a row, a column and a number", setting.Layout.Is("edges"))
	case preflib.Detect(head):
		return formatPrefLib, nil
	case preflib.TypeOf(head) != "" && r.Layout == "" && r.EdgeColumns == "":
		return "", message.Errorf("this is a PrefLib file of type %s, and only the rankings soc, soi, toc, toi and cat are read", preflib.TypeOf(head)).
			If("each line is a row, a column and a number", setting.Layout.Is("edges"))
	case jsondoc.Detect(head) || extension == ".json":
		return formatJSON, nil
	case dimacs.Detect(head) || extension == ".asn":
		return formatDIMACS, nil
	}
	return formatText, nil
}

// isBinary lets a stray NUL pass, as some exports leave one in a name.
func isBinary(head []byte) bool {
	const strays = 2
	return bytes.Count(head, []byte{0}) > strays+len(head)/512
}

// readGrid reads a table in any format.
func (r *reader) readGrid(f format, use number.Use) (*grid.Grid, error) {
	if err := r.checkColumnFlags(f); err != nil {
		return nil, err
	}
	if f != formatText && f != formatWorkbook && (r.Labels != "" && r.Labels != "none" || r.Layout == "edges" && (f == formatNumPy || f == formatArchive)) {
		r.file.Noticef("%s and %s are not applied to %s", setting.Labels, setting.Layout, f)
	}
	switch f {
	case formatNumPy:
		return npy.Read(r.file, use)
	case formatArchive:
		return npz.Read(r.file, r.archive, use)
	case formatMarket:
		return mtx.Read(r.file.Lines(), use)
	case formatPrefLib:
		return preflib.Read(r.file.Lines())
	case formatDIMACS:
		return dimacs.Read(r.file.Lines(), use)
	case formatJSON:
		document, err := jsondoc.Load(r.file)
		if err != nil {
			return nil, err
		}
		return document.Table(use, r.Layout)
	default:
		return r.readTable(f, use)
	}
}

func (r *reader) checkColumnFlags(f format) error {
	switch {
	case f == formatText || f == formatWorkbook:
	case r.Layout == "choices" && f != formatPrefLib:
		return fmt.Errorf("choices are read from a text table, a workbook or a PrefLib file, and this is %s", f)
	case r.PicksColumns():
		return fmt.Errorf("columns can be picked only in a text table or a workbook, and this is %s", f)
	}
	return nil
}

func (r *reader) readTable(f format, use number.Use) (*grid.Grid, error) {
	lines := r.file.Lines()
	if f == formatText && (r.Layout == "" || r.Layout == "matrix") && !r.PicksColumns() && (r.Labels == "" || r.Labels == "none") {
		sample, all, err := lines.Peek()
		if err != nil {
			return nil, err
		}
		if orlib.Detect(sample, all, r.Layout != "" || r.Labels != "") {
			return orlib.Read(lines, use)
		}
	}
	var g *grid.Grid
	err := r.withRecords(f, lines, use, func(records table.Source, opts table.Options) (err error) {
		g, err = table.Read(r.file, records, opts)
		return err
	})
	return g, err
}

// withRecords runs work on the records of a workbook or of text, with what is known of them.
func (r *reader) withRecords(f format, lines *source.Lines, use number.Use, work func(table.Source, table.Options) error) error {
	opts := table.Options{Reading: r.Reading, Use: use, DecimalFallback: number.AssumePoint, NoChoices: r.favoursLastChoices()}
	if r.Preview != nil {
		opts.Preview = func(preview table.Preview) { r.Preview(r.path, preview) }
	}
	if f == formatText {
		records, err := delimited.NewReader(lines, r.isName)
		if err != nil {
			return err
		}
		opts.DecimalFallback = records.DecimalFallback()
		return work(records, opts)
	}
	howToChoose := message.Errorf("choose with %s", setting.Sheet)
	if r.isList {
		howToChoose = message.Errorf("save another as a file of its own to use it")
	}
	sheet, err := xlsx.Read(r.file, r.archive, r.Sheet, howToChoose, use)
	if err != nil {
		return err
	}
	if err := work(sheet, opts); err != nil {
		return fmt.Errorf("sheet %s: %w", source.Quote(sheet.Name()), err)
	}
	return nil
}

package output

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// oneTable is the simplest Result.
type oneTable struct{ Table }

func (r oneTable) WriteJSON(w io.Writer) error { return WriteJSON(w, r.Header) }

func (r oneTable) Tables() []Table { return []Table{r.Table} }

func written(t *testing.T, format Format, table Table) string {
	t.Helper()
	var b strings.Builder
	if err := Write(&b, format, oneTable{table}); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestColumnsLineUpWithWideCharacters(t *testing.T) {
	got := written(t, FormatTable, Table{
		Header: []string{"row", "cost", "note"},
		Rows: [][]Cell{
			{Text("山田太郎"), Number("3"), Text("wide")},
			{Text("Zoe\u0308"), Number("0.30000000000000004")},
			{Text("👩‍🚀"), Number("-12345"), Text("")},
			{Text("a\x1b[2J"), Text("none"), Text("b\nc")},
		},
	})
	want := "" +
		"row         cost  note\n" +
		"山田太郎       3  wide\n" +
		"Zoe\u0308          0.3\n" +
		"👩‍🚀        -12345\n" +
		`a\x1b[2J    none  b\nc` + "\n"
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestOneLongNameDoesNotWidenEveryRow(t *testing.T) {
	long := strings.Repeat("n", 5000)
	got := written(t, FormatTable, Table{Header: []string{"a", "b"}, Rows: [][]Cell{{Text(long), Text("x")}}})
	if header, row, _ := strings.Cut(got, "\n"); len(header) > 80 || row != long+"  x\n" {
		t.Errorf("header of %d bytes, row of %d", len(header), len(row))
	}
}

func TestCSVKeepsNamesText(t *testing.T) {
	for name, want := range map[string]string{
		"=1+1":       "'=1+1",
		"+49 30 123": "'+49 30 123",
		"-2+3":       "'-2+3",
		"@SUM(A1)":   "'@SUM(A1)",
		" \t=1":      "' \t'=1",
		"-7":         "-7",
		"a=b":        "a=b",
		"Lee, Ana":   `"Lee, Ana"`,
		"two\nlines": "\"two\nlines\"",
		"\x1b[31m\r": `\x1b[31m\r`,
	} {
		got := written(t, FormatCSV, Table{Header: []string{"name", "n"}, Rows: [][]Cell{{Text(name), Number("-1e-9")}}})
		if want = "name,n\n" + want + ",-1e-9\n"; got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}

func TestJSONEscapesControlsAndReadsBack(t *testing.T) {
	names := []string{"a\x1b\x7f\u009b\u202eb", "<é>"}
	got := written(t, FormatJSON, Table{Header: names})
	if !strings.Contains(got, `"a\u001b\u007f\u009b\u202eb"`) || !strings.Contains(got, `"<é>"`) {
		t.Errorf("got %s", got)
	}
	var back []string
	if err := json.Unmarshal([]byte(got), &back); err != nil || !slices.Equal(back, names) {
		t.Errorf("read back %q, %v", back, err)
	}
}

func TestXLSXKeepsNamesTextAndNumbersExact(t *testing.T) {
	data := written(t, FormatXLSX, Table{
		Name:   "Pairs",
		Header: []string{"a", "b", "c", "d"},
		Rows:   [][]Cell{{Text("=1+1"), Text("007"), Number("2.5"), Number("9007199254740993")}},
	})
	book, err := excelize.OpenReader(bytes.NewReader([]byte(data)))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	for cell, want := range map[string]string{"A2": "=1+1", "B2": "007", "C2": "2.5", "D2": "9007199254740993"} {
		value, errValue := book.GetCellValue("Pairs", cell)
		formula, errFormula := book.GetCellFormula("Pairs", cell)
		kind, errKind := book.GetCellType("Pairs", cell)
		if err := errors.Join(errValue, errFormula, errKind); err != nil {
			t.Fatal(err)
		}
		if isText := kind == excelize.CellTypeInlineString; value != want || formula != "" || isText == (cell == "C2") {
			t.Errorf("%s: value %q, formula %q, type %v", cell, value, formula, kind)
		}
	}
}

type fullDisk struct{}

var errFull = errors.New("no space left")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestFailedWritesAreReported(t *testing.T) {
	for _, format := range []Format{FormatTable, FormatCSV, FormatTSV, FormatJSON, FormatXLSX} {
		if err := Write(fullDisk{}, format, oneTable{Table{Header: []string{"a"}}}); !errors.Is(err, errFull) {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

func TestXLSXRefusesANameThatACellWouldCut(t *testing.T) {
	for name, fits := range map[string]bool{strings.Repeat("😀", 16_383): true, strings.Repeat("😀", 20_000): false, strings.Repeat("é", 32_767): true} {
		err := Write(io.Discard, FormatXLSX, oneTable{Table{Name: "Pairs", Header: []string{"row"}, Rows: [][]Cell{{Text(name)}}}})
		if (err == nil) != fits {
			t.Errorf("a name of %d bytes gives %v", len(name), err)
		}
	}
}

func TestAnyTextCanNameASheet(t *testing.T) {
	taken, book := map[string]bool{}, excelize.NewFile()
	long := strings.Repeat("😀", 40)
	for k, text := range []string{"Art", "ART", "a/b: [c]?", "'x'", "", "?", long, long + "!", "tab\tand\x1b"} {
		name := sheetName(text, taken)
		if _, err := book.NewSheet(name); err != nil || book.SheetCount != k+2 {
			t.Errorf("%q gives %q: %v", text, name, err)
		}
	}
}

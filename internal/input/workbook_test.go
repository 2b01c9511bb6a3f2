package input

import (
	"archive/zip"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"example.com/rematch/internal/job"
)

// parts are the files of a zip archive, by name.
type parts map[string]string

func (p parts) zipped(t testing.TB) string {
	t.Helper()
	var out strings.Builder
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		member, err := archive.CreateHeader(&zip.FileHeader{Name: name}) // stored, so that a test can damage it
		if err == nil {
			_, err = member.Write([]byte(p[name]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// replaced edits every part.
func (p parts) replaced(old, replacement string) parts {
	for name, content := range p {
		p[name] = strings.ReplaceAll(content, old, replacement)
	}
	return p
}

// bookOf has sheets named S1, S2 and so on. Style 1 is a date and style 2 has the format CODE.
func bookOf(sheets ...string) parts {
	p := parts{
		"xl/sharedStrings.xml": `<sst><si><t>Ana</t></si><si><r><t>Z</t></r><r><rPr><b/></rPr><t>oë</t></r><rPh><t>zo-e</t></rPh></si></sst>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="71" formatCode="CODE"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>` +
			`<cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="71"/></cellXfs></styleSheet>`,
	}
	var tabs, links strings.Builder
	for i, sheet := range sheets {
		fmt.Fprintf(&tabs, `<sheet name="S%d" r:id="r%[1]d"/>`, i+1)
		fmt.Fprintf(&links, `<Relationship Id="r%d" Type="t/worksheet" Target="worksheets/sheet%[1]d.xml"/>`, i+1)
		p[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = "<worksheet>" + sheet + "</worksheet>"
	}
	p["xl/workbook.xml"] = `<workbook xmlns:r="r"><workbookPr/><sheets>` + tabs.String() + `</sheets><calcPr/></workbook>`
	p["xl/_rels/workbook.xml.rels"] = "<Relationships>" + links.String() + "</Relationships>"
	return p
}

func withSheetXML(t testing.TB, rows string) string {
	t.Helper()
	return bookOf("<sheetData>" + rows + "</sheetData>").zipped(t)
}

// sheetOf takes lines of cells parted by commas. A cell is its XML, a number or a text.
func sheetOf(lines string, merged ...string) string {
	var xml strings.Builder
	xml.WriteString("<sheetData>")
	for line := range strings.SplitSeq(lines, "\n") {
		xml.WriteString("<row>")
		for cell := range strings.SplitSeq(line, ",") {
			switch {
			case cell == "":
				xml.WriteString("<c/>")
			case cell[0] == '<':
				xml.WriteString(cell)
			case cell[0] <= '9':
				fmt.Fprintf(&xml, "<c><v>%s</v></c>", cell)
			default:
				fmt.Fprintf(&xml, `<c t="inlineStr"><is><t>%s</t></is></c>`, cell)
			}
		}
		xml.WriteString("</row>")
	}
	xml.WriteString("</sheetData><mergeCells>")
	for _, area := range merged {
		fmt.Fprintf(&xml, `<mergeCell ref="%s"/>`, area)
	}
	return xml.String() + "</mergeCells>"
}

func aroundCost(cell string) parts { return bookOf(sheetOf(",Mon,Tue\nAna,3," + cell + "\nBen,4,9")) }

func TestWorkbookCostIsReadOrRefused(t *testing.T) {
	const unsaved, damaged = "cell C2 & no saved result", "cell C2 & damaged"
	var examples []example
	for _, c := range []struct{ cell, calculation, want, err string }{
		{cell: `<c s=""><v>5</v></c>`, want: "5"},
		{cell: `<c r="" t="" s="99"><v> 5.0E0 </v></c>`, want: "5"},
		{cell: `<c><v>9007199254740993.0</v></c>`, want: "9007199254740993"},
		{cell: `<c t="inlineStr"><v>5</v></c>`, want: "5"},
		{cell: `<c s="1" t="n"></c>`, want: "x"},
		{cell: `<c t="str"><f>""</f><v/></c>`, want: "x"},
		{cell: `<c><f>1-1</f><v>0</v></c>`, want: "0"},
		{cell: `<c><f>2+3</f><v>5</v></c>`, calculation: `fullCalcOnLoad="1"`, want: "5"},
		{cell: `<c><v>0</v></c>`, calculation: `fullCalcOnLoad="1"`, want: "0"},
		{cell: `<c><f>2+3</f><v>0</v></c>`, calculation: `fullCalcOnLoad="true"`, err: unsaved},
		{cell: `<c><f>2+3</f><v>0</v></c>`, calculation: `calcMode="manual" calcOnSave="0"`, err: unsaved},
		{cell: `<c t="str"><f>2+3</f><v/></c>`, calculation: `fullCalcOnLoad="1"`, err: unsaved},
		{cell: `<c t="str"><f>2+3</f></c>`, err: unsaved},
		{cell: `<c><f t="shared" si="0"/><v/></c>`, err: unsaved},
		{cell: `<c t="e"><v>#REF!</v></c>`, err: `cell C2 & "#REF!"`},
		{cell: `<c t="d"><v>2026-01-05T00:00:00Z</v></c>`, err: `cell C2 & "2026-01-05"`},
		{cell: `<c t="e"/>`, err: damaged},
		{cell: `<c><v>x</v></c>`, err: damaged},
		{cell: `<c t="s"><v>-1</v></c>`, err: damaged},
		{cell: `<c t="b"><v>7</v></c>`, err: damaged},
		{cell: `<c t="q"><v>5</v></c>`, err: damaged},
		{cell: `<c r="B2"><v>5</v></c>`, err: "cell B2 & twice"},
		{cell: `<c r="2C"><v>5</v></c>`, err: `"2C" is no place`},
		{cell: strings.Repeat("<c>", 999), err: "nested deeper"},
	} {
		e := example{name: fmt.Sprintf("%.60s", c.cell), err: c.err, content: aroundCost(c.cell).replaced("<calcPr", "<calcPr "+c.calculation).zipped(t)}
		if c.want != "" {
			e.want = "rows Ana,Ben; cols Mon,Tue; 3 " + c.want + " / 4 9"
		}
		examples = append(examples, e)
	}
	check(t, append(examples, example{name: "XlsxWriter", content: written(t, "xlsxwriter.xlsx"), err: "cell C3 & no saved result"}))
}

func TestWorkbookNamesAreAsShown(t *testing.T) {
	var examples []example
	for _, c := range []struct{ cell, code, want string }{
		{cell: "101.0", want: "101"},
		{cell: "1.1000000000000001", want: "1.1"},
		{cell: "2.0260105E7", want: "20260105"},
		{cell: `<c t="s"><v>1</v></c>`, want: "Zoë"},
		{cell: "a_x005F_x000D_b_xD83D__xDE00__x000D_", want: "a_x000D_b😀"},
		{cell: `<c s="1"><v>46027.375821759</v></c>`, want: "2026-01-05 09:01:11"},
		{cell: `<c t="d"><v>2026-01-05T09:01:11.2</v></c>`, want: "2026-01-05 09:01:11"},
		{cell: `<c t="d"><v>09:30:00</v></c>`, want: "09:30"},
		{code: "h:mm", want: "09:00"},
		{code: "[h]", want: "09:00"},
		{code: "[$-409]mm:ss.00;@", want: "09:00"},
		{code: "0.00", want: "0.375"},
		{code: "0.0 km", want: "0.375"},
		{code: "[Red]General&quot; days&quot;", want: "0.375"},
	} {
		if c.cell == "" {
			c.cell = `<c s="2"><v>0.375</v></c>`
		}
		examples = append(examples, example{
			name: c.code + c.want, content: bookOf(sheetOf(","+c.cell+",Tue\nAna,3,5\nBen,4,9")).replaced("CODE", c.code).zipped(t),
			want: "rows Ana,Ben; cols " + c.want + ",Tue; 3 5 / 4 9",
		})
	}
	dated := bookOf(sheetOf(`,<c s="1"><v>1</v></c>,Tue` + "\nAna,3,5\nBen,4,9"))
	check(t, append(examples,
		example{name: "1904", content: dated.replaced("<workbookPr", `<workbookPr date1904="true"`).zipped(t), want: "rows Ana,Ben; cols 1904-01-02,Tue; 3 5 / 4 9"},
		example{name: "numbered with points", content: bookOf(sheetOf(",1.0,2.0\n1.0,30.0,50.0\n2.0,40.0,90.0")).zipped(t), want: "rows 1,2; cols 1,2; 30 50 / 40 90"},
		example{name: "unsaved heading", content: bookOf(sheetOf(",<c><f>Z9</f></c>,Tue\nAna,3,5\nBen,4,9")).zipped(t), err: "cell B1 & no saved result"},
	))
}

func TestWorkbookMergedCells(t *testing.T) {
	book := func(lines string, merged ...string) string {
		return bookOf(sheetOf(lines, merged...)).replaced("CODE", "0 &quot;km&quot;").zipped(t)
	}
	const header, named = ",Mon,Tue\n", "rows Ana,Ben; cols Mon,Tue; "
	check(t, []example{
		{name: "stacked", content: book("worker,day,cost\nAna,Mon,3\n,Tue,5\nBen,Mon,4\n,Tue,9", "A4:A5", "A2:A3", "A2:A3"), want: named + "3 5 / 4 9"},
		{name: "stacked numbers", content: book("row,col,cost\n0,0,3\n,1,5\n1,0,4\n,1,9", "A2:A3", "A4:A5"), want: "rows 0,1; cols 0,1; 3 5 / 4 9"},
		{name: "title", content: book("March\n\n"+header+"Ana,3,5\nBen,4,9", "A1:XFD2"), want: named + "3 5 / 4 9", notice: "title"},
		{name: "mark", content: book(header+"Ana,x,7\nBen,4,9", "B2:C2"), want: named + "x x / 4 9"},
		{name: "number with a unit", content: book(header+`Ana,<c s="2"><v>1</v></c>`+"\nBen,4,9", "B2:C2"), err: "B2:C2 & merged"},
		{name: "number down", content: book(header+"Ana,3,5\nBen,,9", "B2:B3"), err: "cell B3 & merged"},
		{name: "name over a cost", content: book(header+"Ana,,5\nBen,4,9", "A2:B2"), err: "cell B2 & merged"},
		{name: "overlap", content: book(header+"Ana,3,5\nBen,4,9", "A2:A3", "A3:A4"), err: "A3:A4 & overlap"},
		{name: "backwards", content: book(header+"Ana,3,5\nBen,4,9", "C2:B2"), err: "C2:B2 & no place"},
	})
}

func TestWorkbookSheetThatCannotBeReadIsNotPassedOver(t *testing.T) {
	good, chosen := sheetOf(",Mon,Tue\nAna,3,5\nBen,4,9"), sheetOf("Name,First choice\nAna,Art")
	before := func(cell string) parts { return bookOf(sheetOf(",Mon,Tue\nAna,"+cell+","+cell), good) }
	const read = "rows Ana,Ben; cols Mon,Tue; 3 5 / 4 9"
	check(t, []example{
		{name: "unsaved", content: before("<c><f>S2!B2</f><v/></c>").zipped(t), err: `sheet "S1" & cell B2 & no saved result`},
		{name: "errors", content: before(`<c t="e"><v>#REF!</v></c>`).zipped(t), err: `sheet "S1" & #REF!`},
		{name: "damaged", content: before("<c>").zipped(t), err: `sheet "S1" & damaged`},
		{name: "damaged, and another chosen", content: before("<c>").zipped(t), opts: Options{Reading: job.Reading{Sheet: "s2"}}, want: read},
		{name: "notes", content: before("see").zipped(t), want: read},
		{name: "words", content: before("Yes").zipped(t), opts: Options{Reading: job.Reading{Words: "yes=1"}}, want: "rows Ana; cols Mon,Tue; 1 1", notice: `not "S2"`},
		{name: "hidden", content: before("7").replaced(`name="S1"`, `name="S1" state="veryHidden"`).zipped(t), want: read},
		{name: "choices", content: bookOf(chosen, good).zipped(t), want: read, notice: `not "S1"`},
		{name: "text before choices", content: bookOf(sheetOf("some,words"), chosen).zipped(t), want: "rows Ana; cols Art; 1"},
		{name: "empty before text", content: bookOf("", sheetOf("some,words")).zipped(t), err: `sheet "S2"`},
	})
}

func TestWorkbookPackaging(t *testing.T) {
	plain := func() parts { return bookOf(sheetOf(",Mon,Tue\nAna,3,5\n" + `<c t="s"><v>1</v></c>,4,9`)) }
	encoded := func(name string, as encoding.Encoding) parts {
		p := plain()
		for part, content := range p {
			var err error
			if p[part], err = as.NewEncoder().String(`<?xml version="1.0" encoding="` + name + `"?>` + content); err != nil {
				t.Fatal(err)
			}
		}
		return p
	}
	elsewhere := parts{"_rels/.rels": `<Relationships><Relationship Type="t/officeDocument" Target="/XL/main.xml"/></Relationships>`}
	for name, content := range plain().replaced(`Target="`, `Target="/xl/`) {
		elsewhere[strings.NewReplacer("/", `\`, "workbook", "Main").Replace(name)] = content
	}
	examples := []example{
		{name: "changed byte", content: strings.Replace(plain().zipped(t), "<v>9", "<v>8", 1), err: "damaged & checksum"},
		{name: "lost sheet", content: plain().replaced("sheet1.xml", "other.xml").zipped(t), err: "other.xml & missing"},
		{name: "ods", content: parts{"content.xml": ""}.zipped(t), err: "not an xlsx"},
		{name: "one text many times", opts: Options{Limits: Limits{Unpacked: 100_000}}, err: "--max-unpacked",
			content: bookOf(sheetOf(strings.Repeat(`<c t="s"><v>0</v></c>,`, 200))).replaced("Ana", strings.Repeat("a", 1000)).zipped(t)},
		{name: "out of order", want: "7 2 / 3 9", content: withSheetXML(t,
			`<row r="2"><c r="B2"><v>9</v></c><c r="A2"><v>3</v></c></row><row r="1"><c><v>7</v></c><c><v>2</v></c></row>`)},
	}
	for name, p := range map[string]parts{
		"UTF-16LE":        encoded("UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE, bare":  encoded("UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-8 with mark": encoded("UTF-8", unicode.UTF8BOM),
		"Latin-1":         encoded("ISO-8859-1", charmap.ISO8859_1),
		"other names":     elsewhere,
		"prefixes":        plain().replaced("<c", "<x:c").replaced("</c", "</x:c"),
	} {
		examples = append(examples, example{name: name, content: p.zipped(t), want: "rows Ana,Zoë; cols Mon,Tue; 3 5 / 4 9"})
	}
	check(t, examples)
}

func FuzzWorkbookPart(f *testing.F) {
	book := func() parts {
		return bookOf(sheetOf(`,<c s="2"><v>1</v></c>,b`+"\n"+`<c t="s"><v>1</v></c>,3,<c><f>A1</f><v>0</v></c>`+"\n,x,4", "A2:A3", "B3:C3"))
	}
	names := slices.Sorted(maps.Keys(book()))
	for i, name := range names {
		f.Add(uint8(i), book()[name])
	}
	f.Fuzz(func(t *testing.T, which uint8, content string) {
		p := book()
		p[names[int(which)%len(names)]] = content
		readEveryWay(t, p.zipped(t), 0)
	})
}

// BenchmarkWorkbook reports the time for a cell, which stays level as the width or the merged cells grow.
func BenchmarkWorkbook(b *testing.B) {
	run := func(name string, cells int, sheet string) {
		b.Run(name, func(b *testing.B) {
			path := writeFile(b, bookOf(sheet).zipped(b))
			for b.Loop() {
				if _, err := ReadCosts(b.Context(), path, Options{}); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*cells), "ns/cell")
		})
	}
	for _, width := range []int{160, 1600, 16_000} {
		const height = 20
		var lines strings.Builder
		for i := range height * width {
			address, _ := excelize.CoordinatesToCellName(i%width+1, i/width+1)
			if i%width == 0 {
				lines.WriteString("\n")
			}
			fmt.Fprintf(&lines, `<c r="%s"><v>%d</v></c>`, address, i*i%997)
		}
		run(fmt.Sprint("width/", width), height*width, sheetOf(lines.String()))
	}
	for _, count := range []int{500, 5000, 50_000} {
		var lines strings.Builder
		var merged []string
		for i := range count {
			fmt.Fprintf(&lines, "\nw%d,Mon,3\n,Tue,5", i)
			merged = append(merged, fmt.Sprintf("A%d:A%d", 2*i+2, 2*i+3))
		}
		run(fmt.Sprint("merged/", count), 6*count, sheetOf("worker,day,cost"+lines.String(), merged...))
	}
}

package output

import (
	"bufio"
	"io"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// WriteCSV writes the table as FormatCSV does.
func (t Table) WriteCSV(w io.Writer) error { return t.writeDelimited(w, ',') }

// SurvivesCSV reports whether CSV holds a text as it is, with nothing added to keep it from being a formula.
func SurvivesCSV(text string) bool { return Text(text).field(',') == text }

// Spellings returns a text as the cells of CSV, TSV and xlsx hold it.
func Spellings(text string) [3]string {
	return [3]string{Text(text).field(','), Text(text).field('\t'), escapeControls(text, "\t\n")}
}

// writeDelimited does without encoding/csv, which cannot be told to quote a cell.
func (t Table) writeDelimited(w io.Writer, separator rune) error {
	out := bufio.NewWriter(w)
	var line []byte
	write := func(row []Cell) error {
		line = line[:0]
		for j := range t.Header {
			if j > 0 {
				line = append(line, byte(separator))
			}
			if j < len(row) {
				line = row[j].appendField(line, separator, j == 0)
			}
		}
		line = append(line, '\n')
		_, err := out.Write(line)
		return err
	}
	if t.startsWithMark {
		_, _ = out.WriteString("\ufeff") // Flush reports a failure
	}
	if err := write(t.headerCells()); err != nil {
		return err
	}
	for _, row := range t.Rows {
		if err := write(row); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (c Cell) appendField(line []byte, separator rune, isFirst bool) []byte {
	field := c.field(separator)
	if !needsQuotes(field, byte(separator)) && (!isFirst || !startsLikeComment(field)) {
		return append(line, field...)
	}
	return append(line, `"`+strings.ReplaceAll(field, `"`, `""`)+`"`...)
}

func needsQuotes(field string, separator byte) bool {
	for i := range len(field) {
		if c := field[i]; c == separator || c == '"' || c == '\n' {
			return true
		}
	}
	first, _ := utf8.DecodeRuneInString(field)
	return unicode.IsSpace(first)
}

// startsLikeComment reports whether a reader, ours or another, might pass over a line that starts with the field.
func startsLikeComment(field string) bool {
	return field != "" && strings.IndexByte("#%/`", field[0]) >= 0
}

func (c Cell) field(separator rune) string {
	if c.isNumber {
		return c.value
	}
	text := escapeControls(c.value, "\t\n")
	if !strings.ContainsAny(text, formulaSigns) {
		return text
	}
	if looksLikeFormula(text) {
		text = "'" + text
	}
	return formulaAfterBreak[separator].ReplaceAllString(text, "$1'$2")
}

const formulaSigns = "=+@-"

// formulaAfterBreak finds, for each separator, what would start a formula in a spreadsheet that
// splits at another, as many split CSV at semicolons. Our quotes mean nothing to it then.
var formulaAfterBreak = map[rune]*regexp.Regexp{
	',':  regexp.MustCompile(`([;\t\n])([\pZ"]*[` + formulaSigns + `])`),
	'\t': regexp.MustCompile(`([;,\t\n])([\pZ"]*[` + formulaSigns + `])`),
}

var negativeNumber = regexp.MustCompile(`^-[0-9]+(\.[0-9]+)?$`)

// looksLikeFormula reports whether a spreadsheet might evaluate text found in a CSV file.
func looksLikeFormula(text string) bool {
	text = strings.TrimSpace(text)
	return text != "" && strings.ContainsRune(formulaSigns, rune(text[0])) && !negativeNumber.MatchString(text)
}

var apostropheAfterBreak = regexp.MustCompile(`([;,\t\n])'([\pZ"]*[` + formulaSigns + `])`)

// WithoutApostrophes takes from a cell of CSV or TSV the marks that have kept it from being a formula.
func WithoutApostrophes(field string) string {
	if !strings.Contains(field, "'") {
		return field
	}
	if rest, marked := strings.CutPrefix(field, "'"); marked && looksLikeFormula(rest) {
		field = rest
	}
	return apostropheAfterBreak.ReplaceAllString(field, "$1$2")
}

package delimited

import (
	"bytes"
	"regexp"
	"unicode"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/output"
)

func (s *splitter) isComment(line []byte) bool {
	if !looksLikeComment(line) {
		return false
	}
	first, _, hasMore := s.cut(line)
	return s.isName == nil || !hasMore || !s.isName(string(first))
}

// looksLikeComment also holds for a code fence and a rule. A # that is a cell of its
// own, or starts a name such as #1 or an error such as #N/A, is no comment.
func looksLikeComment(line []byte) bool {
	line = bytes.TrimLeft(line, " ")
	if len(line) == 0 {
		return false
	}
	switch line[0] {
	case '#':
		return len(line) == 1 || !bytes.ContainsAny(line[1:2], "0123456789,;|\t") && !spreadsheetError.Match(line)
	case '%', '/', '`':
		return bytes.HasPrefix(line, []byte("% ")) || bytes.HasPrefix(line, []byte("//")) || bytes.HasPrefix(line, []byte("```"))
	case '-', '=', '+', '|', ':':
		return len(bytes.TrimLeft(line, "-=+|: ")) == 0 && (bytes.Contains(line, []byte("--")) || bytes.Contains(line, []byte("==")))
	}
	return false
}

var spreadsheetError = regexp.MustCompile(`^#(N/A|NAME\?|[A-Z/0]+!)`)

// ambiguousComments are those that might be rows whose names start with #.
type ambiguousComments struct {
	count int
	first source.Place
	name  string // in the first
}

func (r *Reader) passComment(line []byte) {
	if !r.looksLikeRow(line) {
		return
	}
	r.ambiguous.count++
	if r.ambiguous.count == 1 {
		name, _, _ := r.splitter.cut(line)
		r.ambiguous.first, r.ambiguous.name = r.lines.Place(), string(trim(name))
	}
}

func (r *Reader) noticeComments() {
	if r.ambiguous.count == 0 {
		return
	}
	others := ""
	if more := r.ambiguous.count - 1; more > 0 {
		others = " with " + output.Count(more, "more line") + " like it"
	}
	r.lines.File().Noticef("%s is left out as a comment%s", r.ambiguous.first, others).Advise("if %s is a name, put it in quotes", source.Quote(r.ambiguous.name))
	r.ambiguous = ambiguousComments{}
}

func (r *Reader) looksLikeRow(line []byte) bool {
	cells, err := r.splitter.split(line)
	switch {
	case err != nil || len(cells) < 2:
		return false
	case r.splitter.holdsData(cells) && bytes.ContainsAny(line, "0123456789"):
		return r.fit.linesOfWidth[len(cells)] > 0 || r.splitter.isName != nil
	}
	// Among rows of text, such as choices, a sentence shows by the space after its comma, and a rule has no letter.
	separator := r.splitter.separator
	isSentence := usesSpaces(separator) || bytes.Count(line, []byte{separator, ' '}) == len(cells)-1
	isAmongText := r.splitter.isName != nil || r.fit.linesOfWidth[len(cells)] > r.fit.dataLines+1
	return isAmongText && !isSentence && bytes.ContainsFunc(cells[1], unicode.IsLetter)
}

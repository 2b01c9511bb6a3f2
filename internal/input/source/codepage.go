package source

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

//nolint:errname // it is a clause of several errors
var encodingAdvice = message.Errorf("name the file's encoding with %s, such as windows-1252, windows-1250, windows-1251 or shift_jis", setting.Encoding)

// textChecker makes sure that lines are UTF-8. A file that is not, and says
// nothing about itself, is taken as Windows-1252 only while it reads as a
// Western language: any other code page would give wrong names.
type textChecker struct {
	file                *File
	sawUTF8, sawWestern bool
}

func (c *textChecker) check(line []byte, at Place) ([]byte, error) {
	switch {
	case isASCII(line):
		return line, nil
	case c.file.recoded && bytes.ContainsRune(line, utf8.RuneError):
		return nil, at.Errorf("%s is not valid in the file's encoding; %s", Quote(line), encodingAdvice)
	case utf8.Valid(line) && !c.sawWestern:
		c.sawUTF8 = true
		return line, nil
	}
	word := Quote(firstForeignWord(line))
	if c.sawUTF8 || c.file.declared || utf8.Valid(line) {
		return nil, at.Errorf("at %s, the file is UTF-8 only in part; save it again as UTF-8, or %s", word, encodingAdvice)
	}
	decoded, err := charmap.Windows1252.NewDecoder().Bytes(line)
	if err != nil || !looksWestern([]rune(string(decoded))) {
		return nil, at.Errorf("%s is not UTF-8; %s", word, encodingAdvice)
	}
	if !c.sawWestern {
		c.sawWestern = true
		c.file.Noticef("the text is not UTF-8 and is read as windows-1252, which gives %s on %s", Quote(firstForeignWord(decoded)), at).
			Advise("if that is wrong, use %s", setting.Encoding)
	}
	return decoded, nil
}

func isASCII(text []byte) bool {
	var seen uint64
	for ; len(text) >= 8; text = text[8:] {
		seen |= binary.LittleEndian.Uint64(text)
	}
	for _, b := range text {
		seen |= uint64(b)
	}
	return seen&0x8080808080808080 == 0
}

func firstForeignWord(line []byte) []byte {
	isBreak := func(r rune) bool { return strings.ContainsRune(",;|\t\" ", r) }
	for word := range bytes.FieldsFuncSeq(line, isBreak) {
		if !isASCII(word) {
			return word
		}
	}
	return line
}

// looksWestern wants accented letters to stand among plain ones, and signs apart from letters.
func looksWestern(text []rune) bool {
	const (
		letters     = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœšžÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜŒŠŽ"
		signs       = "€£¥¢×²³½"
		punctuation = "\u00a0‘’“”„–—…«»°ºª·´®©™"
	)
	isPlain := func(i int) bool {
		return i >= 0 && i < len(text) && text[i] < utf8.RuneSelf && unicode.IsLetter(text[i])
	}
	isForeign := func(i int) bool {
		return i >= 0 && i < len(text) && text[i] >= utf8.RuneSelf && unicode.IsLetter(text[i])
	}
	for i, r := range text {
		inWord, inRun := isPlain(i-1) || isPlain(i+1), isForeign(i-1) || isForeign(i+1)
		switch {
		case r < utf8.RuneSelf:
		case strings.ContainsRune(letters, r) && (inWord || !inRun):
		case strings.ContainsRune(signs, r) && !inWord && !inRun:
		case strings.ContainsRune(punctuation, r) && (!inRun || r == '\u00a0' || r == '’'):
		default:
			return false
		}
	}
	return true
}

// ReadUnicode returns all the content, which must be UTF-8 once decoded.
func (f *File) ReadUnicode() ([]byte, error) {
	all, err := f.ReadAll()
	if err != nil {
		return nil, err
	}
	checker := textChecker{file: f}
	var text []byte // stays nil unless a line is decoded
	at, done := Place{}, 0
	for line := range bytes.Lines(all) {
		at.Line++
		checked, err := checker.check(line, at)
		if err != nil {
			return nil, err
		}
		if checker.sawWestern {
			if text == nil {
				text = append(text, all[:done]...)
			}
			text = append(text, checked...)
		}
		done += len(line)
	}
	if text != nil {
		return text, nil
	}
	return all, nil
}

package source

import (
	"bytes"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

// byteOrderMarks has UTF-32 first, as its mark starts with that of UTF-16.
var byteOrderMarks = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", utf16LE},
	{"\xfe\xff", utf16BE},
	{"\xef\xbb\xbf", unicode.UTF8},
}

// aliases are the Windows and Python names that neither index knows.
var aliases = map[string]string{
	"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "cp874": "windows-874",
	"utf16": "utf-16", "utf-16-le": "utf-16le", "utf-16-be": "utf-16be", "utf-8-sig": "utf-8",
	"latin-1": "latin1", "mac-roman": "macintosh", "macroman": "macintosh",
}

// Encoding finds an encoding by any of its usual names.
func Encoding(name string) (encoding.Encoding, error) {
	key := strings.ToLower(name)
	if alias, ok := aliases[key]; ok {
		key = alias
	}
	if found, err := htmlindex.Get(key); err == nil && found != encoding.Replacement {
		return found, nil
	}
	if found, err := ianaindex.IANA.Encoding(key); err == nil && found != nil {
		return found, nil
	}
	return nil, message.Errorf("%s %q is not known; try utf-8, utf-16, windows-1252, windows-1251, shift_jis or gbk", setting.Encoding, name)
}

// Decode makes the content UTF-8. A byte-order mark decides; without one, the
// encoding that the user named, if any.
func (f *File) Decode(name string) error {
	head, err := f.Head()
	if err != nil {
		return err
	}
	for _, known := range byteOrderMarks {
		if bytes.HasPrefix(head, []byte(known.mark)) {
			f.decodeAs(known.encoding, len(known.mark))
			return nil
		}
	}
	if name != "" {
		named, err := Encoding(name)
		if err == nil {
			f.decodeAs(named, 0)
		}
		return err
	}
	if unmarked := unmarkedUTF16(head); unmarked != nil {
		f.decodeAs(unmarked, 0)
	}
	return nil
}

func (f *File) decodeAs(from encoding.Encoding, markLength int) {
	_, _ = f.content.Discard(markLength) // the mark is in the buffer
	f.declared = true
	if from != unicode.UTF8 {
		f.stored, f.recoded = nil, true
		f.setContent(transform.NewReader(f.content, from.NewDecoder()))
	}
}

// unmarkedUTF16 knows UTF-16 by the zero half of its digits and separators.
func unmarkedUTF16(head []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch often := len(head) / 4; {
	case zeros[1] > often && zeros[0] <= often/8:
		return utf16LE
	case zeros[0] > often && zeros[1] <= often/8:
		return utf16BE
	}
	return nil
}

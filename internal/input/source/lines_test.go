package source

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func FuzzLineEnds(f *testing.F) {
	for _, seed := range []string{"", "a", "a\r\nb\rc\n\nd", "\r\r\n\n\r", strings.Repeat("ab\r", 100) + "\n"} {
		f.Add(seed)
	}
	lineEnd := regexp.MustCompile("\r\n|\r|\n")
	f.Fuzz(func(t *testing.T, text string) {
		want := lineEnd.Split(text, -1)
		if last := len(want) - 1; want[last] == "" {
			want = want[:last]
		}
		for _, from := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			scanner := lineScanner{from: from, limits: Limits{}.WithDefaults()}
			var got []string
			line, err := scanner.next()
			for ; err == nil; line, err = scanner.next() {
				got = append(got, string(line))
			}
			if !errors.Is(err, io.EOF) || !slices.Equal(got, want) {
				t.Errorf("lines %q, %v; want %q", got, err, want)
			}
		}
	})
}

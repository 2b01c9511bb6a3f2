package message

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"

	"example.com/rematch/internal/setting"
)

func TestErrorfWordsAsFmtDoes(t *testing.T) {
	for format, args := range map[string][]any{
		"plain":              nil,
		"100%% of %q, %5.1f": {"a\tb", 2.25},
		"%s and %v: %w":      {setting.Pin, setting.Words.Is("a b"), io.EOF},
		"%[2]s before %[1]d": {1, Stream},
		"%*d":                {4, 2},
		"%s%w, and %+d more": {Place{Line: 3}, fmt.Errorf("in %w, too", Errorf("%s", setting.Seed)), 2},
	} {
		if got, want := Errorf(format, args...).Error(), fmt.Errorf(format, args...).Error(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestDataSurvivesWrapping(t *testing.T) {
	cause := Limitf(setting.MaxCells, "%s is past %w", setting.Best, io.EOF).If("it is sparse", setting.Layout.Is("edges"))
	cause.Members[1] = []string{"Mon"}
	at := Place{Line: 2, Col: 28, Sheet: true}
	err := InFile("a.xlsx", fmt.Errorf("sheet 1: %w", at.Errorf("%w", cause)))

	m := Of(fmt.Errorf("reading: %w", err))
	const want = "reading: a.xlsx: sheet 1: cell AB2: --best is past EOF; raise it with --max-cells; if it is sparse, use --layout edges"
	if m.Error() != want {
		t.Errorf("got %q, want %q", m, want)
	}
	if m.Kind != Limit || KindOf(m) != Limit || m.At != at || !slices.Equal(m.Members[1], []string{"Mon"}) || !errors.Is(m, io.EOF) {
		t.Errorf("got %#v", m)
	}
	if last := m.Remedies[1]; last.When != "it is sparse" || !slices.Equal(last.Settings, []setting.Given{setting.Layout.Is("edges")}) {
		t.Errorf("the last remedy is %+v", last)
	}
	bare := m.Words(func(part Part) string {
		if part.IsPlace {
			return ""
		}
		return cmp.Or(part.Setting.Name.Keyword(), part.Text)
	})
	if want := "reading: sheet 1: best is past EOF; raise it with max_cells; if it is sparse, use layout"; bare != want {
		t.Errorf("got %q, want %q", bare, want)
	}
}

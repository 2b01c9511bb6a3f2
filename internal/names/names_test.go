package names

import (
	"slices"
	"testing"
)

func TestIndexIgnoresPaddingAndUnicodeForm(t *testing.T) {
	index := NewIndex([]string{"Ana", " Zoe\u0308"})
	for _, name := range []string{"Zoë", "Zoe\u0308", "\u00a0Zoë\t", "\ufeffZoë\u200b"} {
		if at, found := index.Find(name); !found || at != 1 {
			t.Errorf("Find(%q) = %d, %t; want 1", name, at, found)
		}
	}
	for _, name := range []string{"Zoe", "ana", "A na", ""} {
		if at, found := index.Find(name); found {
			t.Errorf("Find(%q) = %d; want no match", name, at)
		}
	}
}

func TestAddKeepsTheFirstPositionUntilRemoved(t *testing.T) {
	var index Index
	index.Add("Zoë", 3)
	if at, added := index.Add("Zoe\u0308 ", 4); added || at != 3 {
		t.Errorf("second Add = %d, %t; want 3, false", at, added)
	}
	index.Remove(" Zoë")
	if at, added := index.Add("Zoë", 4); !added || at != 4 || index.Len() != 1 {
		t.Errorf("Add after Remove = %d, %t with %d names", at, added, index.Len())
	}
}

func TestPositionsCountFromOne(t *testing.T) {
	if got := Positions(3); !slices.Equal(got, []string{"1", "2", "3"}) {
		t.Errorf("Positions(3) = %q", got)
	}
}

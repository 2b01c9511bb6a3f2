package output

import (
	"strings"
	"testing"
)

func TestJSONListIsWhatOneValueWouldBe(t *testing.T) {
	type object struct {
		Before map[string][]int
		Items  [][]string
		After  int
	}
	for _, items := range [][][]string{{{"<a>", "\u202e"}, {}, {"b"}}, {{"a"}}, {}} {
		var got, want strings.Builder
		frame := object{map[string][]int{"Items": {}}, [][]string{}, 3}
		whole := object{frame.Before, items, frame.After}
		if WriteJSONList(&got, frame, "Items", items) != nil || WriteJSON(&want, whole) != nil || got.String() != want.String() {
			t.Errorf("got\n%swant\n%s", got.String(), want.String())
		}
	}
}

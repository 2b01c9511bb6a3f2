package bridge

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// failure is an error as Python raises it.
type failure struct {
	Kind    string   `json:"kind"` // value, infeasible or misuse
	Message string   `json:"message"`
	Rows    []string `json:"rows,omitempty"` // those who take part in a shortage
	Cols    []string `json:"cols,omitempty"`
}

// misuseError is an error that no other input would cure.
type misuseError struct{ error }

func failureOf(err error) *failure {
	m := message.Of(err)
	f := &failure{Kind: "value", Message: inPythonWords(m)}
	switch {
	case errors.As(err, new(misuseError)):
		f.Kind = "misuse"
	case errors.Is(err, assign.ErrInfeasible):
		f.Kind, f.Rows, f.Cols = "infeasible", m.Members[0], m.Members[1]
	case errors.Is(err, assign.ErrNaN):
		f.Message += "; inf forbids a pair"
	}
	return f
}

var pythonTerms = map[message.Term]string{message.Stream: "the Solver", message.Input: "the input", message.PointFiles: "sets of points"}

// inPythonWords has keywords for flags. It leaves out remedies for which Python has no keyword,
// and places in a text that the caller never saw.
func inPythonWords(m *message.Message) string {
	lacksKeyword := func(part message.Part) bool {
		s, isSetting := setting.Find(part.Setting.Name)
		return isSetting && !s.IsInPython()
	}
	usable := *m
	usable.Remedies = slices.DeleteFunc(slices.Clone(m.Remedies), func(r message.Remedy) bool { return slices.ContainsFunc(r.Parts, lacksKeyword) })
	return usable.Words(func(part message.Part) string {
		switch given := part.Setting; {
		case part.IsPlace:
			return ""
		case given.Value != "":
			return fmt.Sprintf("%s=%q", given.Name.Keyword(), given.Value)
		case given.Name != "":
			return given.Name.Keyword()
		}
		return cmp.Or(pythonTerms[part.Term], part.Text)
	})
}

func worded(notices ...*message.Message) (texts []string) {
	for _, notice := range notices {
		texts = append(texts, inPythonWords(notice))
	}
	return texts
}

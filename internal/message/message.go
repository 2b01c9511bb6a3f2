// Package message holds errors and notices as data: what went wrong, where, which members and settings
// are concerned, and what would help. Error words a message for a terminal; Python and the page put
// their own words in place of its Parts.
package message

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"example.com/rematch/internal/setting"
)

// Kind says what sort of fault an error is. The zero value is a fault in a file or a request.
type Kind uint8

// The other kinds.
const (
	Usage Kind = iota + 1 // in the settings or the arguments
	Limit                 // in the size of something, and not in what it says
)

// Message is an error or a notice.
type Message struct { //nolint:errname // it is a notice as often
	Kind     Kind        `json:"-"`
	At       Place       `json:"-"`     // zero if there is none
	Members  [2][]string `json:"-"`     // the rows and the columns concerned
	Parts    []Part      `json:"parts"` // the cause, as a sentence
	Remedies []Remedy    `json:"remedies,omitempty"`

	wrapped error
}

// Part is a piece of a sentence. Text is how a terminal has it; at most one other field says what it stands for.
type Part struct {
	Text    string        `json:"text"`
	Setting setting.Given `json:"setting,omitzero"`
	Term    Term          `json:"term,omitempty"`
	IsPlace bool          `json:"-"` // it names a file or a place in one, with the punctuation that joins it
}

// Term is something for which each way in has its own word.
type Term string

// The terms, as a terminal has them.
const (
	Stream     Term = "the stream"
	Input      Term = "the file"
	PointFiles Term = "files of points"
	Infeasible Term = "infeasible: "
)

// Remedy is something that would help.
type Remedy struct {
	Parts []Part `json:"parts"`
	// If there are Settings, giving them is the whole remedy, in the case that When describes.
	When     string          `json:"when,omitempty"`
	Settings []setting.Given `json:"settings,omitempty"`
}

// Errorf is fmt.Errorf, but keeps as data every argument that is a setting, a Term, a Part or an error.
// With an index or a star in the format, all is plain text.
func Errorf(format string, args ...any) *Message {
	m := &Message{wrapped: fmt.Errorf(format, args...)}
	if strings.Contains(format, "%[") || strings.Contains(format, "*") {
		return Of(m.wrapped)
	}
	for format != "" {
		var text, verb string
		text, verb, format = cutAtVerb(format)
		m.add(Part{Text: text})
		if verb == "%%" {
			m.add(Part{Text: "%"})
		} else if verb != "" {
			m.addArgument(verb, args[0])
			args = args[1:]
		}
	}
	return m
}

// cutAtVerb cuts a format before and after its first verb, if it has one.
func cutAtVerb(format string) (before, verb, after string) {
	before, rest, found := strings.Cut(format, "%")
	if !found {
		return format, "", ""
	}
	end := len(rest) - len(strings.TrimLeft(rest, "+-# .0123456789")) + 1
	return before, "%" + rest[:end], rest[end:]
}

func (m *Message) addArgument(verb string, arg any) {
	switch arg := arg.(type) {
	case setting.Name:
		m.add(Part{Text: arg.String(), Setting: setting.Given{Name: arg}})
	case setting.Given:
		m.add(Part{Text: arg.String(), Setting: arg})
	case Term:
		m.add(Part{Text: string(arg), Term: arg})
	case Part:
		m.add(arg)
	case error:
		m.absorb(Of(arg))
	default:
		m.add(Part{Text: fmt.Sprintf(verb, arg)})
	}
}

func (m *Message) add(part Part) {
	if part.Text != "" {
		m.Parts = append(m.Parts, part)
	}
}

// absorb makes another message a clause of m. Its remedies go to the end.
func (m *Message) absorb(inner *Message) {
	m.Kind, m.At = cmp.Or(m.Kind, inner.Kind), cmp.Or(m.At, inner.At)
	m.Parts, m.Remedies = append(m.Parts, inner.Parts...), append(m.Remedies, inner.Remedies...)
	for side, names := range inner.Members {
		m.Members[side] = append(m.Members[side], names...)
	}
}

// Of returns any error as a new Message. It keeps the data of one that other errors have wrapped.
func Of(err error) *Message {
	m, text := &Message{wrapped: err}, err.Error()
	if inner, ok := errors.AsType[*Message](err); ok {
		if before, after, found := strings.Cut(text, inner.Error()); found {
			m.add(Part{Text: before})
			m.absorb(inner)
			text = after
		}
	}
	m.add(Part{Text: text})
	return m
}

// Limitf is Errorf for a size that is past the limit which a setting raises.
func Limitf(limit setting.Name, format string, args ...any) *Message {
	return Errorf(format, args...).OfKind(Limit).Advise("raise it with %s", limit)
}

// Usagef is Errorf for a fault in the settings or the arguments.
func Usagef(format string, args ...any) *Message { return Errorf(format, args...).OfKind(Usage) }

// OfKind sets the kind of m, and returns m.
func (m *Message) OfKind(kind Kind) *Message {
	m.Kind = kind
	return m
}

// Restating makes m stand for another error in errors.Is and errors.As, and returns m.
func (m *Message) Restating(cause error) *Message {
	m.wrapped = cause
	return m
}

// Advise adds a remedy in words, and returns m.
func (m *Message) Advise(format string, args ...any) *Message {
	m.Remedies = append(m.Remedies, Remedy{Parts: Errorf(format, args...).Parts})
	return m
}

// If adds the remedy of giving some settings in a certain case, and returns m.
func (m *Message) If(when string, settings ...setting.Given) *Message {
	advice := Errorf("if %s, use", when)
	for _, given := range settings {
		advice = Errorf("%w %s", advice, given)
	}
	m.Remedies = append(m.Remedies, Remedy{Parts: advice.Parts, When: when, Settings: settings})
	return m
}

// Words returns the cause and the remedies as one sentence, with word's text for each part.
func (m *Message) Words(word func(Part) string) string {
	var text strings.Builder
	for _, part := range m.Parts {
		text.WriteString(word(part))
	}
	for _, remedy := range m.Remedies {
		text.WriteString("; ")
		for _, part := range remedy.Parts {
			text.WriteString(word(part))
		}
	}
	return text.String()
}

func (m *Message) Error() string { return m.Words(Part.String) }

func (m *Message) Unwrap() error { return m.wrapped }

func (p Part) String() string { return p.Text }

// Join is strings.Join for settings or messages.
func Join[E setting.Given | *Message](list []E, separator string) *Message {
	m := new(Message)
	for k, item := range list {
		if k > 0 {
			m.add(Part{Text: separator})
		}
		m.addArgument("%s", item)
	}
	return m
}

// Notices are messages about something that is no error.
type Notices []*Message

// Texts returns them as a terminal has them.
func (n Notices) Texts() (texts []string) {
	for _, notice := range n {
		texts = append(texts, notice.Error())
	}
	return texts
}

// KindOf returns the kind of any error.
func KindOf(err error) Kind {
	if m, ok := errors.AsType[*Message](err); ok {
		return m.Kind
	}
	return 0
}

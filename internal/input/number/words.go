package number

import (
	"fmt"
	"strings"

	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/setting"
)

// WithWords returns the use with numbers for words, from a list such as
// "Yes=1,Maybe=5,Conflict=x". A word may hold commas, and may be empty.
func (u Use) WithWords(list string) (Use, error) {
	if list == "" {
		return u, nil
	}
	words, pending := map[string]Value{}, ""
	for piece := range strings.SplitSeq(list, ",") {
		equals := strings.LastIndexByte(piece, '=')
		if equals < 0 {
			if pending == "" && Classify([]byte(names.Trim(piece))) == Numeric {
				return u, message.Errorf("%s: %s has no word; write a fraction with a point, as in Maybe=2.5", setting.Words, source.Quote(piece))
			}
			pending += piece + ","
			continue
		}
		word := wordKey(pending + piece[:equals])
		v, err := u.valueOfWord(word, names.Trim(piece[equals+1:]))
		if earlier, found := words[word]; err == nil && found && earlier != v {
			err = fmt.Errorf("%s is given twice", source.Quote(word))
		}
		if err != nil {
			return u, message.Errorf("%s: %w", setting.Words, err)
		}
		words[word] = v
		pending = ""
	}
	if rest := strings.Trim(pending, ", "); rest != "" {
		return u, message.Errorf("%s: %s has no number; write each as in Yes=1,No=%s", setting.Words, source.Quote(rest), u.Nothing())
	}
	u.words = words
	return u, nil
}

func (u Use) valueOfWord(word, written string) (Value, error) {
	if w := readWritten([]byte(word)); w.withPoint || w.withComma {
		return Value{}, fmt.Errorf("%s is a number, and only a word can be given one", source.Quote(word))
	}
	if _, isNumber := scan([]byte(written), '.'); !isNumber && (u.purpose == worth && !u.burdens || !strings.EqualFold(written, cross)) {
		meaning := "nothing"
		if u.burdens {
			meaning = "a chore that somebody cannot do"
		}
		return Value{}, fmt.Errorf("%s is given %s; write a number, or %s for %s", source.Quote(word), source.Quote(written), u.Nothing(), meaning)
	}
	return u.Plain([]byte(written))
}

func wordKey(word string) string { return strings.ToLower(names.Key(word)) }

// Word returns the number that has been given to a word, in any letter case. The words
// of a Share are fractions.
func (u Use) Word(text []byte) (v Value, found bool) {
	if u.parts {
		return readPart(text)
	}
	if u.words == nil {
		return v, false
	}
	v, found = u.words[wordKey(string(text))]
	return v, found
}

// HasWords reports whether any word has been given a number.
func (u Use) HasWords() bool { return u.words != nil }

// IsBurden reports whether the numbers are those of chores.
func (u Use) IsBurden() bool { return u.burdens }

// Nothing is what to give a word that stands for no pair, or for no value. A burden of 0 would attract the chore.
func (u Use) Nothing() string {
	if u.purpose == worth && !u.burdens {
		return "0"
	}
	return cross
}

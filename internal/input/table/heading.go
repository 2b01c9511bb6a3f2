package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A heading is cut into words in lower case, which are looked up in the lists below. Most tests go by the last
// word, so that "Travel cost" heads a cost and "Cost centre" does not.
//
// A key is a heading that stands above names or identifiers, such as "Name" or "ID". An end is the row or the
// column of an edge. A grid is a question of a form that has a line for each option; the export gives each line a
// column, headed "Question [Label]".

// The words that headings and summary rows are known by.
var (
	nameWords = strings.Fields("name names fullname nom nombre nome naam")
	// namePartWords make, alone or before a name word, the heading of a part of a name.
	namePartWords = strings.Fields(`first given last family sur firstname givenname forename lastname surname familyname
		vorname nachname prénom prenom apellido apellidos cognome voornaam achternaam`)
	idWords = strings.Fields("id ids uid uuid")
	// numberWords end the heading of an identifier if another word comes first, as in "Student no."
	numberWords = strings.Fields("no nr num number nummer #")
	// codeWords head an identifier, or something to assign: a task "code", an heirloom "phone".
	codeWords  = strings.Fields("index key label code")
	phoneWords = strings.Fields("phone telephone tel mobile fax whatsapp telefon téléphone teléfono zip postcode")
	mailWords  = strings.Fields("email mail username")
	// roleWords usually head a column of names, but may be names themselves.
	roleWords = strings.Fields(`row col column agent person people worker employee staff student driver nurse
		doctor reviewer player member user customer team vehicle machine job task item shift order course
		project paper room slot day who`)
	// directionWords head the two ends of an edge; endWords may.
	directionWords = strings.Fields("from to source target src dst origin orig destination dest pickup dropoff")
	endWords       = strings.Fields("i j u v o d left right start end")
	// A column headed by one of costWords is the cost rather than one headed by measureWords.
	costWords    = strings.Fields("cost costs weight value score price distance dist profit time hours minutes bid utility")
	measureWords = strings.Fields("rank rating preference duration length seconds km miles")
	unitWords    = strings.Fields("km m mi miles meters metres s sec min mins h eur usd gbp")
	// detailWords head numbers that describe a row.
	detailWords = strings.Fields("age grade year class gpa priority capacity quota seats")
	remarkWords = strings.Fields(`note notes remark remarks comment comments feedback description title
		reason address gender department`)
	// reasonWords head a question about a choice, rather than the choice.
	reasonWords = strings.Fields("why reason reasons comment comments explain explanation motivation note notes justify justification how score")
	stampWords  = strings.Fields("timestamp start completion submitted submission modified created zeitstempel horodateur")
	listWords   = strings.Fields("choices preferences prefs wishes ranking rankings")
	fillerWords = strings.Fields("what is s your please enter full my the")
	weekdays    = strings.Fields("mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday")
	meanWords   = strings.Fields("average mean")
	totalWords  = []string{
		"total", "totals", "sum", "grand total", "row total", "column total", "subtotal", "average", "mean",
		"summe", "gesamt", "gesamtergebnis", "somme", "totaal", "totale", "suma", "summa", "итого", "合計", "合计",
	}
	// axes gives each heading of a coordinate its axis.
	axes = map[string]string{
		"lat": "lat", "latitude": "lat", "northing": "lat", "x": "x", "y": "y", "z": "z",
		"lon": "lon", "lng": "lon", "long": "lon", "longitude": "lon", "easting": "lon",
	}
)

var ordinals = strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth")

const choiceWord = `(?:choice|preference|pref|rank|wish|wahl|wunsch|choix|keuze)`

var (
	rankedChoice = regexp.MustCompile(`\b(?:(` + strings.Join(ordinals, "|") + `|top|\d+ (?:st|nd|rd|th))(?: \pL+)? ` + choiceWord + `\b|` +
		choiceWord + `(?: no| number| #)? (\d+)$|^(\d+) ` + choiceWord + `$|(erst|zweit|dritt)(?:wahl|wunsch)\b)`)
	// Google Forms heads each line of a grid question "Question [Line]".
	gridHeading = regexp.MustCompile(`(?s)^(.*\s|)\[(.+)\]$`)
	headingWord = regexp.MustCompile(`\p{Lu}+\p{Ll}*|\pL\p{Ll}*|\d+|#`)
)

// heading is the text above a column.
type heading struct {
	text  string
	words []string // in lower case, so that "Worker ID", "worker_id" and "workerId" are alike

	question, label string // of a line of a grid; the label is empty for any other heading
}

func newHeading(text string) heading {
	const longest = 2000
	h := heading{text: text}
	if len(text) > longest {
		return h
	}
	if grid := gridHeading.FindStringSubmatch(text); grid != nil {
		question, label := grid[1], grid[2]
		isCapital := len(label) == 1 && unicode.IsUpper(rune(label[0]))
		if slices.Contains(unitWords, strings.ToLower(label)) && !isCapital {
			text = question
		} else {
			h.question, h.label = strings.TrimSpace(question), label
			text = label
		}
	}
	text, _, _ = strings.Cut(text, "(")
	for _, word := range headingWord.FindAllString(text, -1) {
		h.words = append(h.words, strings.ToLower(word))
	}
	return h
}

func (h heading) last() string {
	if len(h.words) == 0 {
		return ""
	}
	return h.words[len(h.words)-1]
}

func (h heading) endsIn(lists ...[]string) bool {
	return slices.ContainsFunc(lists, func(list []string) bool { return slices.Contains(list, h.last()) })
}

func (h heading) mentions(list []string) bool {
	return slices.ContainsFunc(h.words, func(word string) bool { return slices.Contains(list, word) })
}

// isKey reports whether it heads names and nothing else, when it stands first. That
// includes pandas' name for a lost index, and a corner such as "worker\task".
func (h heading) isKey() bool {
	if down, _, found := strings.Cut(strings.ReplaceAll(h.text, `\`, "/"), "/"); found {
		return newHeading(down).namesRows()
	}
	return h.text == "Unnamed: 0" || h.endsIn(nameWords, idWords, numberWords, codeWords) || h.isID()
}

func (h heading) namesRows() bool {
	return h.isKey() || slices.Contains(roleWords, strings.TrimSuffix(h.last(), "s"))
}

func (h heading) isID() bool {
	stem, hasSuffix := strings.CutSuffix(h.last(), "id")
	return h.endsIn(idWords) || len(h.words) > 1 && (h.endsIn(numberWords) || h.words[0] == "id" && !isDigits(h.last())) ||
		hasSuffix && slices.Contains(roleWords, stem) || strings.HasSuffix(h.last(), "nummer")
}

// isBareKey reports whether it says no more than that the lines are numbered.
func (h heading) isBareKey() bool { return len(h.words) <= 1 || h.text == "Unnamed: 0" }

func (h heading) isName() bool { return h.mentions(nameWords) || h.isNamePart() }

// isOwnName tells "Name" and "What is your name?" from "Team name".
func (h heading) isOwnName() bool {
	return h.mentions(nameWords) && !slices.ContainsFunc(h.words, func(word string) bool {
		return !slices.Contains(nameWords, word) && !slices.Contains(fillerWords, word) && !isDigits(word)
	})
}

func (h heading) isNamePart() bool {
	return h.mentions(namePartWords) && (h.mentions(nameWords) || len(h.words) == 1 && len(h.last()) > len("given"))
}

func (h heading) isDirection() bool {
	return len(h.words) > 0 && (h.endsIn(directionWords) || slices.Contains(directionWords, h.words[0]) && len(h.words) == 2 && !h.isCost())
}

func (h heading) isEnd() bool { return h.namesRows() || h.isDirection() || h.endsIn(endWords) }

func (h heading) isCost() bool { return h.isPlainCost() || h.endsIn(measureWords) }

func (h heading) isPlainCost() bool {
	n := len(h.words)
	return h.endsIn(costWords) || n > 1 && h.endsIn(unitWords) && slices.Contains(costWords, h.words[n-2])
}

// isDetail reports whether all that it says is something such as "Age" or "Total score".
func (h heading) isDetail() bool {
	return (h.endsIn(detailWords) || h.isCost()) && !slices.ContainsFunc(h.words[:len(h.words)-1], func(word string) bool {
		return word != "total" && !slices.Contains(fillerWords, word)
	})
}

// rank is the number in a heading such as "Second choice" or "pref2", and negative for any other.
func (h heading) rank() int {
	found := rankedChoice.FindStringSubmatch(strings.Join(h.words, " "))
	if found == nil || h.mentions(reasonWords) {
		return -1
	}
	word, _, _ := strings.Cut(strings.Join(found[1:], ""), " ")
	if isDigits(word) {
		n, _ := strconv.Atoi(word) // one out of range is the largest int
		return n
	}
	return 1 + max(slices.Index(ordinals, word), slices.Index([]string{"erst", "zweit", "dritt"}, word), 0)
}

// axis is empty unless it heads a coordinate, as "lat", "pickup_lat" and "x coord" do.
func (h heading) axis() string {
	if len(h.words) == 2 && strings.HasPrefix(h.last(), "coord") {
		return axes[h.words[0]]
	}
	return axes[h.last()]
}

func isDigits(word string) bool { return word != "" && strings.Trim(word, "0123456789") == "" }

// seriesOf names the series that a name belongs to, such as weekdays or
// "task 1", "task 2", and is empty if there is none.
func seriesOf(name string) string {
	name = strings.ToLower(name)
	switch stem := strings.TrimRight(name, "0123456789"); {
	case slices.Contains(weekdays, name):
		return "weekday"
	case stem != name:
		return stem + "1"
	case len(name) == 1:
		return "letter"
	}
	return ""
}

// areSeries reports whether there are several names, all of one series.
func areSeries(names ...string) bool {
	return len(names) >= 2 && seriesOf(names[0]) != "" &&
		!slices.ContainsFunc(names, func(name string) bool { return seriesOf(name) != seriesOf(names[0]) })
}

// isTotal reports whether a name is that of a summary row or column.
func isTotal(name string) bool {
	const longest = 16
	return len(name) <= longest && slices.Contains(totalWords, strings.ToLower(strings.TrimRight(name, ": ")))
}

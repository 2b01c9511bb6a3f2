package table

import (
	"regexp"
	"slices"
	"strings"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/names"
)

var (
	spacedNumbers = regexp.MustCompile(`^\d+( +\d+)*$`)
	floatedNumber = regexp.MustCompile(`^(\d+)\.0$`)
	noChoices     = []string{"", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none", "no choice", "no preference"}
)

// separatorOf finds what parts the lists in some cells. The rarer mark wins, as names may hold commas.
func separatorOf(cells []string) string {
	for _, separator := range []string{";", "\n", "|", ">", ","} {
		if slices.ContainsFunc(cells, func(cell string) bool { return strings.Contains(cell, separator) }) {
			return separator
		}
	}
	if count(cells, spacedNumbers.MatchString) == len(cells) {
		return " "
	}
	return ","
}

// splitList also reads a list as Python prints it.
func splitList(cell, separator string) []string {
	if separator == " " {
		return strings.Fields(cell)
	}
	isBracketed := strings.HasPrefix(cell, "[") && strings.HasSuffix(cell, "]") && strings.Count(cell, "[") == 1
	if isBracketed {
		cell = cell[1 : len(cell)-1]
	}
	pieces := strings.Split(cell, separator)
	for k, piece := range pieces {
		pieces[k] = names.Trim(piece)
		if isBracketed {
			pieces[k] = strings.Trim(pieces[k], `'"`)
		}
	}
	return pieces
}

func isNoChoice(text string) bool { return slices.Contains(noChoices, strings.ToLower(text)) }

// optionName undoes what pandas does to a column of numbers with a blank in it.
func optionName(text string) string { return floatedNumber.ReplaceAllString(text, "$1") }

// newSplitter returns what cuts a cell into options. Where each rank has its column, a cell is a
// list of equal choices only if all its pieces are options elsewhere; "Art, Design" may be one name.
func (t *choiceTable) newSplitter() func(answer) []string {
	cells, alone := make([]string, len(t.answers)), map[string]bool{"": true}
	for k, a := range t.answers {
		cells[k] = a.text
		alone[a.text] = true
	}
	separator, isNoticed := separatorOf(cells), false
	return func(a answer) []string {
		pieces := splitList(a.text, separator)
		if t.isList {
			return pieces
		}
		if len(pieces) < 2 || count(pieces, func(piece string) bool { return alone[piece] }) < len(pieces) {
			return []string{a.text}
		}
		if !isNoticed {
			isNoticed = true
			t.file.Noticef("%s is read as several choices of one rank", number.Example{At: a.at, Text: a.text})
		}
		return pieces
	}
}

// noticeUncutList points out an option that is a list of others, parted by another mark than the one that was found.
func (t *choiceTable) noticeUncutList() {
	options := names.NewIndex(t.options.Names)
	isOption := func(name string) bool {
		_, found := options.Find(name)
		return found
	}
	for _, name := range t.options.Names {
		if pieces := splitList(name, separatorOf([]string{name})); len(pieces) > 1 && count(pieces, isOption) == len(pieces) {
			t.file.Noticef("%s is read as one option; if it is a list, part all lists with the same mark", source.Quote(name))
			return
		}
	}
}

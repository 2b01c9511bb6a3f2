package table

import (
	"slices"
	"strings"
	"unicode"
)

// The words that headings and summary rows are known by.
var (
	// keyWords head a column of names and nothing else.
	keyWords = strings.Fields("id ids name names index key label no nr number code nom nombre nome naam #")
	// roleWords usually head a column of names, but may be names themselves.
	roleWords = strings.Fields(`row col column agent person people worker employee staff student driver nurse
		doctor reviewer player member user customer team vehicle machine job task item shift order course
		project paper room slot day who`)
	// endWords head the first two columns of an edge list.
	endWords    = strings.Fields("i j u v from to source target src dst left right")
	costWords   = strings.Fields("cost costs weight value score price distance dist profit time hours minutes bid utility")
	remarkWords = strings.Fields("note notes remark remarks comment comments description")
	weekdays    = strings.Fields("mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday")
	totalWords  = []string{
		"total", "totals", "sum", "grand total", "row total", "column total", "subtotal", "average", "mean",
		"summe", "gesamt", "gesamtergebnis", "somme", "totaal", "totale", "suma", "summa", "итого", "合計", "合计",
	}
)

// heading reduces a heading to its last word, so that "Worker ID", "worker_id",
// "workerId" and "cost (EUR)" are found in the lists.
func heading(cell []byte) string {
	text, _, _ := strings.Cut(string(cell), "(")
	if stem, found := strings.CutSuffix(text, "ID"); found && stem != strings.ToUpper(stem) || strings.HasSuffix(text, "Id") {
		return "id"
	}
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("_.:", r) })
	if len(words) == 0 {
		return ""
	}
	return words[len(words)-1]
}

// isKeyHeading also knows pandas' name for a lost index, and a corner such as "worker\task".
func isKeyHeading(cell []byte) bool {
	if down, _, found := strings.Cut(strings.ReplaceAll(string(cell), `\`, "/"), "/"); found {
		return isNameHeading([]byte(down))
	}
	return string(cell) == "Unnamed: 0" || slices.Contains(keyWords, heading(cell))
}

func isNameHeading(cell []byte) bool {
	return isKeyHeading(cell) || slices.Contains(roleWords, strings.TrimSuffix(heading(cell), "s"))
}

func isEndHeading(cell []byte) bool {
	return isNameHeading(cell) || slices.Contains(endWords, heading(cell))
}

func isCostHeading(cell []byte) bool { return slices.Contains(costWords, heading(cell)) }

func isRemarkHeading(cell []byte) bool { return slices.Contains(remarkWords, heading(cell)) }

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
func areSeries(names []string) bool {
	return len(names) >= 2 && seriesOf(names[0]) != "" &&
		!slices.ContainsFunc(names, func(name string) bool { return seriesOf(name) != seriesOf(names[0]) })
}

// isTotal reports whether a name is that of a summary row or column.
func isTotal(name string) bool {
	const longest = 16
	return len(name) <= longest && slices.Contains(totalWords, strings.ToLower(strings.TrimRight(name, ": ")))
}

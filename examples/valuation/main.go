// Valuation divides donated books among three school libraries, by a valuation that no table of values
// can express: a library gains from each subject that its books cover, and nothing from covering it twice.
package main

import (
	"context"
	"fmt"
	"log"
	"strings"

	"example.com/rematch/fair"
)

var books = []struct {
	title    string
	subjects []string
}{
	{"Atlas", []string{"geography", "history"}},
	{"Inventions", []string{"history", "science"}},
	{"Oceans", []string{"geography", "science"}},
	{"Painters", []string{"art", "history"}},
	{"Planets", []string{"science"}},
	{"Poems", []string{"literature"}},
	{"Theatre", []string{"art", "literature"}},
}

var libraries = []struct {
	name  string
	needs map[string]float64
}{
	{"North", map[string]float64{"science": 8, "geography": 4, "history": 2, "art": 1}},
	{"Harbour", map[string]float64{"geography": 6, "literature": 5, "science": 3, "history": 1}},
	{"Old Town", map[string]float64{"history": 7, "art": 5, "literature": 2, "science": 1}},
}

// coverage is monotone, which is all that package fair asks: one more book never lowers it.
func coverage(library int, bundle []int) float64 {
	worth, covered := 0.0, map[string]bool{}
	for _, book := range bundle {
		for _, subject := range books[book].subjects {
			if !covered[subject] {
				covered[subject] = true
				worth += libraries[library].needs[subject]
			}
		}
	}
	return worth
}

func main() {
	valuation := fair.Func(len(libraries), len(books), coverage)
	bundles, err := fair.Divide(context.Background(), valuation, fair.Auto)
	if err != nil {
		log.Fatal(err)
	}
	report, err := fair.Check(valuation, bundles)
	if err != nil {
		log.Fatal(err)
	}
	for library, bundle := range bundles {
		var titles []string
		for _, book := range bundle {
			titles = append(titles, books[book].title)
		}
		fmt.Printf("%s gets %s, worth %g\n", libraries[library].name, strings.Join(titles, ", "), report.Values[library][library])
	}
	fmt.Println("envy-free up to one book:", report.EF1)
	for _, envy := range report.Envy {
		fmt.Printf("%s prefers the books of %s, but would not without %s\n",
			libraries[envy.Agent].name, libraries[envy.Other].name, books[envy.EndsWithout].title)
	}
}

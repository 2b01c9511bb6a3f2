package input

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	piecesOfAdvice = regexp.MustCompile(`, use ((?: ?--[a-z-]+ (?:(?:'[^']*'|\\')+|[^ ;']+))+)`)
	flagAndValue   = regexp.MustCompile(`--([a-z-]+) ((?:'[^']*'|\\')+|[^ ;']+)`)
	quotedPart     = regexp.MustCompile(`'([^']*)'|\\(')`)
)

// advised returns the options that result from typing each piece of advice in an error.
func advised(err error, given Options) (all []Options) {
	for _, advice := range piecesOfAdvice.FindAllStringSubmatch(err.Error(), -1) {
		opts := given
		fields := map[string]*string{
			"layout": &opts.Layout, "labels": &opts.Labels, "decimal": &opts.Decimal, "words": &opts.Words,
			"name-column": &opts.NameColumn, "ignore-columns": &opts.IgnoreColumns, "edge-columns": &opts.EdgeColumns,
		}
		for _, flag := range flagAndValue.FindAllStringSubmatch(advice[1], -1) {
			if field, found := fields[flag[1]]; found {
				*field = quotedPart.ReplaceAllString(flag[2], "$1$2")
			}
		}
		all = append(all, opts)
	}
	return all
}

// Each file is refused; every piece of advice reads it, and the first reads it as it was meant.
func TestAdviceWorks(t *testing.T) {
	const numbered = "rows 11,12; cols 21,22; 3 5 / 4 9"
	long := ",Mon,Tue\n"
	for i := range 3000 {
		long += "r" + strings.Repeat("x", i%7) + string(rune('一'+i)) + ",1,2\n"
	}
	for _, e := range []example{
		{name: "a class", content: lines("Name,Class,Mon,Tue", "Ana,7a,*", "Zoë,7a,*"), want: cleanRead},
		{name: "an age", content: lines("Name,Age,Mon,Tue", "Ana,12,*", "Zoë,13,*"), want: cleanRead},
		{name: "a score", content: lines("Name,Mon,Tue,score", "Ana,*,7", "Zoë,*,8"), want: cleanRead},
		{name: "a team and a score", content: lines("Name,Team,Mon,Tue,score", "Ana,red,*,7", "Zoë,blue,*,8"), want: cleanRead},
		{name: "a team first", content: lines("Team,Name,Mon,Tue,score", "red,Ana,*,7", "red,Zoë,*,8"), want: cleanRead},
		{name: "small ids", content: lines("Name,Student ID,Mon,Tue", "Ana,17,*", "Zoë,4,*"), want: cleanRead},
		{name: "unheard-of ids", content: lines("Name,Legajo,Mon,Tue", "Ana,20231,*", "Zoë,19874,*"), want: cleanRead},
		{name: "numbers before the names", content: lines("Locker,Name,Mon,Tue", "17,Ana,*", "4,Zoë,*"), want: cleanRead},
		{name: "places beside costs", content: lines("Name,lat,lon,Mon,Tue", "Ana,52.1,0.1,*", "Zoë,52.2,0.2,*"), want: cleanRead},
		{name: "names last", content: lines("Mon,Tue,n", "*,Ana", "*,Zoë"), want: cleanRead},
		{name: "two grids", content: lines("Timestamp,Name,Rank [Mon],Rank [Tue],Free [Mon],Free [Tue]", "1/5/2026 9:01:11,Ana,*,1,1", "1/5/2026 9:01:12,Zoë,*,1,0"), want: cleanRead},
		{name: "namesakes", content: lines("Name,Student ID,Mon,Tue", "Ana,101,*", "Ana,102,*"), want: "rows Ana 101,Ana 102; cols Mon,Tue; 3 5 / 4 9"},
		{name: "words", content: "Name,Mon,Tue\nAna,Happy,Busy\nBen,happy,Can't\n", want: "rows Ana,Ben; cols Mon,Tue; 1 2 / 1 3"},
		{name: "a backslash before a quote", content: "Name,Mon,Tue\nAna,Can\\'t,5\nBen,4,Can\\'t\n", want: "rows Ana,Ben; cols Mon,Tue; x 5 / 4 x"},
		{name: "words of rank", content: "Timestamp,Name,Rank [Art],Rank [Chess]\n1/5/2026 9:01:11,Ana,2nd choice,1st choice\n1/5/2026 9:01:12,Ben,1st choice,2nd choice\n",
			want: "rows Ana,Ben; cols Art,Chess; 2 1 / 1 2"},
		{name: "words and a sentence", content: "Name,Mon,Tue,And?\nAna,Yes,No,I work on most days\nBen,No,Yes,\n", want: "rows Ana,Ben; cols Mon,Tue; 1 2 / 2 1"},
		{name: "words beside numbers", content: "Name,Mon,Tue\nAna,off,5\nBen,4,off\n", want: "rows Ana,Ben; cols Mon,Tue; x 5 / 4 x"},
		{name: "NaN", content: ",Mon,Tue\nAna,NaN,5\nBen,4,#N/A\n", want: "rows Ana,Ben; cols Mon,Tue; x 5 / 4 x"},
		{name: "NaN in JSON", content: "[[NaN, 1]]", want: "x 1"},
		{name: "a word far down", content: long + "Ana,off,5\n"},
		{name: "words on edges", content: "who,day,wish\nAna,Mon,Yes\nAna,Tue,Maybe\n", want: "rows Ana; cols Mon,Tue; 1 2"},
		{name: "bare pairs", content: "Ana,Mon\nAna,Tue\nBen,Mon\n", want: "rows Ana,Ben; cols Mon,Tue; 0 0 / 0 x"},
		{name: "ends alone", content: "origin,destination\n11,21\n11,22\n12,21\n", want: "rows 11,12; cols 21,22; 0 0 / 0 x"},
		{name: "two measures", content: "origin,destination,distance,duration\n11,21,3,1\n11,22,5,1\n12,21,4,1\n12,22,9,1\n", want: numbered},
		{name: "unheard-of ends", content: "von,nach,weg,zeit\n11,21,3,1\n11,22,5,1\n12,21,4,1\n12,22,9,1\n13,21,1,1\n13,22,1,1\n",
			want: "rows 11,12,13; cols 21,22; 3 5 / 4 9 / 1 1"},
		{name: "codes without a header", content: "101,201,3,1\n101,202,5,1\n102,201,4,1\n102,202,9,1\n", want: "rows 101,102; cols 201,202; 3 5 / 4 9"},
		{name: "bids", content: "paper,title,given_name,email,conflict,bid\n1,Cats,Ana,a@b.org,,20\n1,Cats,Ben,b@b.org,yes,\n2,Dogs,Ana,a@b.org,,5\n",
			want: "rows 1,2; cols a@b.org,b@b.org; 20 x / 5 x"},
		{name: "ticks", content: "Timestamp,Name,Which?\n1/5/2026 9:01:11,Ana,\"Art, Chess\"\n1/5/2026 9:01:12,Ben,Art\n", want: "rows Ana,Ben; cols Art,Chess; 1 2 / 1 x"},
		{name: "two rounds of choices", content: "Name,Mon 1st choice,Tue 1st choice\nAna,Art,Golf\n", want: "rows Ana; cols Art; 1"},
		{name: "choosers of one name", content: "Name,Email,Choice 1\nAna,a@b.org,Art\nAna,c@b.org,Art\n", want: "rows Ana a@b.org,Ana c@b.org; cols Art; 1 / 1"},
		{name: "a header or a person", opts: with(choiceLayout), content: "Kind,Liebstes\nAna,Art\n", want: "rows Ana; cols Art; 1"},
		{name: "x and y", content: "id,x,y\na,1.5,2\nb,3,4\n", want: "rows a,b; cols x,y; floats 1.5 2 / 3 4"},
		{name: "row ids", content: "Crew,Mon,Tue\n101,3,5\n102,4,9\n", want: "rows 101,102; cols Mon,Tue; 3 5 / 4 9"},
		{name: "a size line", opts: with(edgeLayout), content: "2 2 3\n1 1 5\n1 2 4\n2 2 1\n", want: "rows 1,2; cols 1,2; 5 4 / x 1"},
		{name: "a fourth number", opts: with(edgeLayout), content: "a,p,1,7\nb,q,2,7\n", want: "rows a,b; cols p,q; 1 x / x 2"},
	} {
		t.Run(e.name, func(t *testing.T) {
			path := writeFile(t, e.content)
			c, err := ReadCosts(t.Context(), path, e.opts)
			if err == nil {
				t.Fatalf("read as %q", show(c))
			}
			var readings []string
			for _, opts := range advised(err, e.opts) {
				c, failure := ReadCosts(t.Context(), path, opts)
				if failure != nil {
					t.Fatalf("%v\nand then: %v", err, failure)
				}
				readings = append(readings, show(c))
			}
			if len(readings) == 0 || e.want != "" && slices.Index(readings, e.want) != 0 {
				t.Errorf("%v\nleads to %q; want first %q", err, readings, e.want)
			}
		})
	}
}

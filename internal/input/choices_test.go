package input

import (
	"fmt"
	"strings"
	"testing"

	"example.com/rematch/internal/job"
)

var choiceLayout = job.Reading{Layout: "choices"}

func TestChoices(t *testing.T) {
	const (
		read  = "rows Ana,Ben; cols Art,Chess,Drama; 1 2 3 / x 1 2"
		plain = "Name,Choice 1,Choice 2,Choice 3\nAna,Art,Chess,Drama\nBen,Chess,Drama,\n"
		stamp = "1/5/2026 9:01:11,"
	)
	check(t, []example{
		{name: "numbered headings", content: plain, want: read},
		{name: "from 0, out of order", content: "who,pref1,pref0,pref2\nAna,Chess,Art,Drama\nBen,Drama,Chess\n", want: read},
		{name: "a form", want: read, notice: `"Why is that your first choice?" & "score"`,
			content: "Timestamp,Name,Your first choice,Why is that your first choice?,2nd Preference,Clubs [Third choice],score\n" +
				stamp + "Ana,Art,\"paint,\nclay\",Chess,Drama,9\n" + stamp + "Ben,Chess,,Drama,,7\n"},
		{name: "no choice", content: "Name,rank1,rank2,rank3\nAna,Art,Chess,Drama\nBen,Chess,Drama,None\n", want: read, notice: `"None" (line 3, column 4) is read as no choice`},
		{name: "a repeat", content: "Name,rank1,rank2,rank3\nAna,Art,Chess,Drama\nBen,Chess,Drama,Chess\n", want: read, notice: `best rank & "Chess" (line 3, column 4)`},
		{name: "a blank", content: "Name,rank1,rank2,rank3\nAna,Art,,Drama\nBen,,,\n", want: "rows Ana,Ben; cols Art,Drama; 1 3 / x x"},
		{name: "numbers", content: "Student,Choice 1,Choice 2\n7,4,2.0\n3,2,\n", want: "rows 7,3; cols 4,2; 1 2 / x 1"},
		{name: "no names", content: "Choice 1,Choice 2\n4,2\n2,4\n", want: "cols 4,2; 1 2 / 2 1"},
		{name: "numbers as costs", opts: with(job.Reading{Layout: "matrix"}), content: "Name,Choice 1,Choice 2\nAna,4,2\n", want: "rows Ana; cols Choice 1,Choice 2; 4 2"},
		{name: "lists between tabs", content: "name\tchoices\nAna\t3,2,1\nBen\t2,1\n", want: "rows Ana,Ben; cols 3,2,1; 1 2 3 / x 1 2"},
		{name: "lists of Microsoft", content: "Name,Ranking\nAna,\"Art, Design;Chess;\"\nBen,\"Chess;Art, Design;\"\n", want: "rows Ana,Ben; cols Art, Design,Chess; 1 2 / 2 1"},
		{name: "lists of Python", content: "name,prefs\nAna,\"['Art', 'Chess', 'Drama']\"\nBen,\"['Chess', 'Drama']\"\n", want: read},
		{name: "ticks", opts: with(choiceLayout), want: read, notice: `"Class"`,
			content: "Timestamp,Name,Class,Which clubs?\n" + stamp + "Ana,7a,\"Art, Chess, Drama\"\n" + stamp + "Ben,7b,\"Chess, Drama\"\n"},
		{name: "a tie", content: "Name,Choice 1,Choice 2\nAna,\"Art, Chess\",\"Song, Dance\"\nBen,Chess,Art\n",
			want: "rows Ana,Ben; cols Art,Chess,Song, Dance; 1 1 2 / 2 1 x", notice: "several choices of one rank"},
		{name: "no header", opts: with(choiceLayout), content: "Ben,Chess,Drama\nAna,Art,Chess,Drama\n", want: "rows Ben,Ana; cols Chess,Drama,Art; 1 2 x / 2 3 1"},
		{name: "any header", opts: with(choiceLayout), content: "Name,a,b,c\nAna,Art,Chess,Drama\nBen,Chess,Drama,\n", want: read},
		{name: "spellings", content: "Name,Choice 1,Choice 2\nAna,Robotics,Art & Craft\nBen,Robotcs,art and craft\nCy,Group A,Group B\n",
			want:   "rows Ana,Ben,Cy; cols Robotics,Art & Craft,Robotcs,art and craft,Group A,Group B; 1 2 x x x x / x x 1 2 x x / x x x x 1 2",
			notice: `"Robotics" (line 2 & "Robotcs" (line 3 & "art and craft"`},
		{name: "rank costs", opts: with(job.Reading{RankCosts: "0, 10"}), content: plain, want: "rows Ana,Ben; cols Art,Chess,Drama; 0 10 10 / x 0 10"},
		{name: "unranked", opts: with(job.Reading{Unranked: "9.5"}), content: plain, want: "rows Ana,Ben; cols Art,Chess,Drama; floats 1 2 3 / 9.5 1 2"},
		{name: "a gap below the header", content: strings.Replace(plain, "\n", "\n\n", 1), want: read},
		{name: "a gap below every line", content: strings.ReplaceAll(plain, "\n", "\r\r\n"), want: read},
		{name: "a title", content: "Clubs,autumn\n\n" + plain, want: read, notice: "line 1 is taken as a title"},
		{name: "an option like a heading", opts: with(choiceLayout), content: "Ana,Code,Chess\nBen,Chess,Chess\n", want: "rows Ana,Ben; cols Code,Chess; 1 2 / x 1", notice: "repeated"},
		{name: "lists parted in two ways", content: "Name,Choices\nAna,\"Art, Chess\"\nBen,Chess;Art\n",
			want: "rows Ana,Ben; cols Art, Chess,Chess,Art; 1 x x / x 1 2", notice: `"Art, Chess" is read as one option`},
		{name: "years", content: "Name,Rank 2024,Rank 2025\nAna,4,2\n", want: "rows Ana; cols Rank 2024,Rank 2025; 4 2"},
		{name: "no rank", content: "Name,Choice 1,Choice 99999999999,Choice 99999999999999999999\nAna,Art,Go,Golf\n", want: "rows Ana; cols Art; 1", notice: "is not used"},
		{name: "answered twice", content: plain + "Ana,Art,,\n", err: `line 4 & "Ana" & line 2 & answered twice`},
		{name: "one rank twice", content: "Name,Choice 1,Choice 2,2nd choice\nAna,Art,Go,Golf\n", err: "the second counts, use --ignore-columns 'Choice 2'"},
		{name: "two files joined", content: plain + plain, err: "line 4 & repeats the header"},
		{name: "a bare list", content: "Name,Choice 1\nAna,Art\nBen,Art,Chess\n", err: "line 3 has 3 cells & quotes"},
		{name: "a broken cell", content: "Name,Choice 1\nAna,#REF!\n", err: `line 2, column 2 & "#REF!"`},
		{name: "with words", opts: with(job.Reading{Words: "Yes=1"}), content: plain, err: "--words is for cells"},
		{name: "maximised", opts: Options{Maximize: true}, content: plain, err: "--rank-costs 9,4,1"},
		{name: "rank costs of costs", opts: with(job.Reading{RankCosts: "1"}), content: clean, err: "for ranked choices"},
		{name: "bad rank costs", opts: with(job.Reading{RankCosts: "1,x"}), content: plain, err: `"x"`},
	})
}

func TestChoicesInVeryManyColumns(t *testing.T) {
	var headings, options, ranks []string
	for rank := 1; rank <= 1100; rank++ {
		headings, options, ranks = append(headings, fmt.Sprint("Choice ", rank)), append(options, fmt.Sprint("o", rank)), append(ranks, fmt.Sprint(rank))
	}
	chosen, ranked := strings.Join(options, ","), strings.Join(ranks, " ")
	people, want := "Ana,"+chosen+"\nBen,"+chosen+"\n", "rows Ana,Ben; cols "+chosen+"; "+ranked+" / "+ranked
	check(t, []example{
		{name: "by heading", content: "Name," + strings.Join(headings, ",") + "\n" + people, want: want},
		{name: "by place", opts: with(choiceLayout), content: people, want: want},
	})
}

func TestPrefLib(t *testing.T) {
	header := func(kind string) string {
		return "# DATA TYPE: " + kind + "\n# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 3\n"
	}
	const named = "# ALTERNATIVE NAME 1: Art\n# ALTERNATIVE NAME 2: Chess: blitz\n# ALTERNATIVE NAME 3: Drama\n"
	check(t, []example{
		{name: "orders", content: header("soi") + "2: 3,1\n1: 2\n", want: "cols 1,2,3; 2 x 1 / 2 x 1 / x 1 x"},
		{name: "ties", content: header("toc") + named + "3: {3, 1},2\n", want: "cols Art,Chess: blitz,Drama; 1 2 1 / 1 2 1 / 1 2 1"},
		{name: "categories", content: header("cat") + "2: {},{1,2},3\n1: 2,{},{}\n", want: "cols 1,2,3; 2 2 3 / 2 2 3 / x 1 x"},
		{name: "a graph", content: header("wmd") + "1,2,5\n2,3,7\n3,1,4\n", err: "type wmd & --layout edges"},
		{name: "a graph as edges", content: header("wmd") + "1,2,5\n2,1,7\n", opts: Options{Reading: job.Reading{Layout: "edges"}}, want: "rows 1,2; cols 2,1; 5 x / x 7"},
		{name: "cut short", content: header("soc") + "2: 1,2,3\n", err: "claims 3 voters & holds 2"},
		{name: "unknown", content: header("soc") + "3: 1,4\n", err: `line 4 & "4"`},
		{name: "twice", content: header("soi") + "3: 1,1\n", err: "line 4 & duplicate"},
		{name: "braces", content: header("toi") + "3: {1,2\n", err: "line 4 & braces"},
		{name: "a crowd", content: header("soi") + "999999999999: 1\n", err: "line 4 & limit"},
	})
}

func FuzzPrefLib(f *testing.F) {
	fuzz(f, "# DATA TYPE: toi\n", "# NUMBER ALTERNATIVES: 3\n2: {1,2},3\n", "# ALTERNATIVE NAME 0: a\n1: 0,{}\n")
}

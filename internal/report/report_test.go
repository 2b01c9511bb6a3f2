package report

import (
	"errors"
	"html"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/internal/division"
	"example.com/rematch/internal/job"
)

var tag = regexp.MustCompile(`</?(?:bdi|b|i)>|(<[^>]*>)`)

// wantText looks for phrases in what a reader sees, with a space between table cells.
func wantText(t *testing.T, page string, phrases ...string) {
	t.Helper()
	_, body, _ := strings.Cut(page, "<body>")
	spaced := tag.ReplaceAllStringFunc(body, func(found string) string {
		if tag.FindStringSubmatch(found)[1] == "" {
			return ""
		}
		return " "
	})
	text := html.UnescapeString(strings.Join(strings.Fields(spaced), " "))
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("no %q in: %.2000s", phrase, text)
		}
	}
}

func TestSolutionSaysWhatWasAskedFor(t *testing.T) {
	for _, test := range []struct {
		flags job.Flags
		want  []string
	}{
		{job.Flags{}, []string{"Total cost 3", "1 forbidden pair. Every row has a partner, at the lowest", "Columns without a partner: Wed"}},
		{job.Flags{Maximize: true, Match: job.MatchMost}, []string{"Total value 12", "As many pairs as possible are made, at the highest"}},
		{job.Flags{Match: job.MatchAny, Limit: "2"}, []string{"its cost is below 2", "Ana Mon 1"}},
		{job.Flags{Match: job.MatchAny, Limit: "0"}, []string{"No pair is made.", "Nurse without a partner: Ana, Ben"}},
		{job.Flags{Match: job.MatchAny, Limit: "3", Best: 2}, []string{"2 1 Ben unmatched"}},
		{job.Flags{RowCapacity: &job.Capacity{All: 2}}, []string{"within its capacity", "Ana Mon 1 Ben Tue 2 Ben Wed 7"}},
	} {
		wantText(t, solvePage(t, readCosts(t, shifts), test.flags), test.want...)
	}
}

func TestTheFilesHeadingsAreUsed(t *testing.T) {
	wantText(t, solvePage(t, readCosts(t, "driver,order,minutes\nAna,o1,4\nAna,o2,5\n"), job.Flags{}), "driver order minutes Ana o1 4", "order without a partner: o2")
	wantText(t, solvePage(t, readCosts(t, "1,2\n3,5\n"), job.Flags{}), "Row Column cost 1 2 2")
}

func TestChoicesGiveRanksLoadsAndLists(t *testing.T) {
	flags := job.Flags{
		Match: job.MatchMost, ColCapacity: &job.Capacity{Each: []int{2, 2, 1}},
		Rules: job.Rules{ColMin: &job.Capacity{Each: []int{0, 1, 0}}, ColGroups: []job.Group{{Name: "Hall", Capacity: 1, Members: []int{1, 2}}}},
	}
	wantText(t, solvePage(t, readCosts(t, pupils), flags),
		"the choices of 4 people among 3 options", "keeps to the minimums and 1 group", "by lot from the seed 0",
		"1st choice 2 67% 2nd choice 1 33%", "Who got nothing: Dev", "Options that nobody got: Judo",
		"Option Has Min Max Art 2 0 2 full Chess 1 1 2 at its minimum Judo 0 0 1", "Option group Has Max Hall 1 1 full",
		"Art Ana Ben Chess Chloe Judo Nobody.", "Pupil Option Rank cost Ana Art 1st choice 1")
}

func TestWholeCostsStayExact(t *testing.T) {
	page := solvePage(t, readCosts(t, ",a,b\nr,9007199254740993,x\ns,x,2\n"), job.Flags{})
	wantText(t, page, "Total cost 9007199254740995", "r 9007199254740993 ×")
}

func TestLongFractionsAreShortened(t *testing.T) {
	for x, want := range map[float64]string{
		1000.0 / 3: "333.33", -2.0 / 3: "-0.6667", 1234567.89: "1234567.89", 0.123456: "0.123456", 123456789012: "123456789012",
	} {
		if got := number(x); got != want {
			t.Errorf("number(%v) = %s, want %s", x, got, want)
		}
	}
}

func TestControlCharactersAreShown(t *testing.T) {
	wantText(t, solvePage(t, readCosts(t, `{"a\u202eb": {"c\u001b": 1}}`), job.Flags{}), `a\u202eb c\x1b 1`)
}

func TestEmptyResults(t *testing.T) {
	wantText(t, solvePage(t, readCosts(t, `{"a": {}}`), job.Flags{}), "1 row and 0 columns")
	wantText(t, solvePage(t, readCosts(t, `{"a": {"b": null}}`), job.Flags{Match: job.MatchMost}), "No pair is made.", "a ×")
	wantText(t, dividePage(t, `{"Ana": {}}`, false), "0 items for one person", "No items.")
}

func TestALargeProblemGivesASummary(t *testing.T) {
	page := solvePage(t, bandedCosts(t, 4000), job.Flags{})
	if len(page) >= 2_000_000 {
		t.Errorf("the page has %d bytes", len(page))
	}
	if dots := strings.Count(page, "h0M") + 1; dots < 4000 {
		t.Errorf("%d pairs are marked", dots)
	}
	wantText(t, page, "Of 4,000 pairs, these are the 100 with the highest cost", "32 rows by 32 columns")
}

func TestTheWorstPairsAreListedFirst(t *testing.T) {
	var edges strings.Builder
	edges.WriteString("row,column,cost\n")
	for _, k := range numbered("", mostPairs+1) {
		edges.WriteString("r" + k + ",c" + k + "," + k + "\n")
	}
	costs := readCosts(t, edges.String())
	wantText(t, solvePage(t, costs, job.Flags{}), "from 1 to 501, with a median of 251", "cost r501 c501 501 r500")
	wantText(t, solvePage(t, costs, job.Flags{Maximize: true}), "lowest value; the command's own output lists them all. row column cost r1 c1 1 r2")
}

func TestDivisionVerdicts(t *testing.T) {
	wantText(t, dividePage(t, ",a,b\nAna,9,1\nBen,1,9\n", false), "Nobody would rather", "Nobody envies anyone.")
	wantText(t, dividePage(t, estate, false), "Any envy comes down to a single item.", "Ana house 70 Worth to them 70")
	wantText(t, dividePage(t, ",dishes\nAna,-3\nBen,-5\n", false), "one chore out of their own", "if spared dishes")
	unfair, _ := division.Verify(t.Context(), readValues(t, estate), &division.Claim{Bundles: map[string][]string{"Ana": {"house", "car", "ring"}}})
	wantText(t, divisionPageOf(t, unfair), "beyond a single item", "EF1 ✗ no")
}

func TestPayments(t *testing.T) {
	page := dividePage(t, ",house\nAna,100\nBen,60\n", true)
	wantText(t, page, "With the money, nobody would swap", "Pays 30.00.", "Receives 30.00.", "Ana pays Ben 30.00.",
		"their bundle with the money is worth 30.00, the best other (Ana's) 30.00", "Nobody envies anyone.", "envy-free ✓ yes")
}

func TestTerms(t *testing.T) {
	wantText(t, dividePage(t, estate, false), "No division has a higher Nash welfare", "by lot from the seed 0")
	wantText(t, termsPage(t, ",big,box\nAna,90,0\nBen,80,0\n", job.Terms{Rent: new(10.0)}),
		"splits a rent of 10.00", "Ben has a negative rent, and is paid 40.00", "big 90.00 Rent 50.00 Left to them 40.00")
	wantText(t, termsPage(t, estate, job.Terms{Shares: map[string]float64{"Ana": 3, "Ben": 1}}), "Their share is 75%.", "their share of everything 75.", "weighted EF1 ✓ yes")
	wantText(t, termsPage(t, estate, job.Terms{ItemCapacity: &job.Capacity{All: 3}}), "house 2 3", "no waste ✓ yes")
}

func TestChoresAndSpareRooms(t *testing.T) {
	page := termsPage(t, ",dishes,bins\nAna,30,5\nBen,40,10\n", job.Terms{Chores: true})
	wantText(t, page, "divides 2 chores", "dishes 30 Burden to them 30", "Ana would rather do Ben's chores (a burden of 5 against 30)")
	if _, body, _ := strings.Cut(page, "<body>"); regexp.MustCompile(`bundle|Worth|value|>-\d`).MatchString(body) {
		t.Errorf("the page speaks of goods: %s", body)
	}
	wantText(t, termsPage(t, ",big,box\nAna,90,0\n", job.Terms{Rent: new(90.0)}), "gives out 1 room", "Nobody gets box.")
}

func TestOnlyTheStrongestEnviesAreTold(t *testing.T) {
	page := dividePage(t, ",a,b,c,d,e,f,g\n"+strings.Join(numbered("p", 8), ",1,2,3,4,5,6,7\n")+",1,2,3,4,5,6,7\n", false)
	wantText(t, page, "(7 against 0)", "(3 against 0)", "also prefers 2 other bundles.")
}

func TestAFailedWriteIsReported(t *testing.T) {
	reader, writer := io.Pipe()
	reader.Close()
	if err := Division(writer, &division.Document{}); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestOneHugeCostDoesNotFlattenTheScale(t *testing.T) {
	values := []float64{1, 2, 2, 3, 4, 5, 1e18}
	s := newScale(values)
	var got []int
	for _, value := range values {
		got = append(got, s.shadeOf(value))
	}
	if want := []int{0, 1, 1, 2, 3, 4, 5}; !slices.Equal(got, want) {
		t.Errorf("got shades %v, want %v", got, want)
	}
}

func TestBlocksAreOpaqueExactlyWhereNothingIsForbidden(t *testing.T) {
	const rows, cols = 317, 131 // neither is a multiple of the number of blocks
	b := newBlocks(numbered("", rows), numbered("", cols))
	for k := 1; k < rows*cols; k++ {
		b.add(k/cols, k%cols, 1)
	}
	img := b.image(newScale([]float64{1}))
	for k := range mostBlocks * mostBlocks {
		if _, _, _, alpha := img.At(k%mostBlocks, k/mostBlocks).RGBA(); (alpha == 0xffff) != (k > 0) {
			t.Fatalf("block %d has opacity %#x", k, alpha)
		}
	}
}

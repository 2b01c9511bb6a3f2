package page_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestPage(t *testing.T) {
	b := startTab(t)
	b.visit("token", needsToken)
	b.visit("choices", placesByChoices)
	b.visit("costs", pairsByCosts)
	b.visit("locations", matchesLocations)
	b.visit("divide", dividesThings)
	b.visit("rent", splitsRent)
	b.visit("reading", correctsReading)
	b.visit("shortage", explainsShortage)
	b.visit("names", keepsNamesText)
	b.visit("keyboard", worksByKeyboard)
	b.visit("large", takesLargeProblems)
}

const status = "[role=status]"

func (b tab) example(task string) {
	b.Helper()
	b.click("#task-"+task+" button", "Try an example")
	b.see(".headline", "")
}

func (b tab) start(task string) {
	b.Helper()
	b.click("#task-"+task+" a", "Start")
	b.see(".drop", "")
}

// evictDrafts does the work of many other tabs.
func (b tab) evictDrafts() {
	for range 20 {
		eval[bool](b, `fetch("page/solve", {method: "POST", body: "1", headers: {Authorization: "Bearer " + %s}}).then(r => r.ok)`, token)
	}
}

func needsToken(b tab) {
	if address := eval[string](b, `location.href`); address != b.address {
		b.Errorf("the address bar still shows %s", address)
	}
	b.inspect("home")
	b.do(`sessionStorage.clear()`)
	run(b, chromedp.Reload())
	b.fill("input", "", "wrong")
	b.click("#task-costs button", "Try an example")
	b.see("h1", "That token was not accepted")
	b.inspect("token")
	b.fill("input", "", token)
	b.see(".headline", "The lowest total is")
}

func placesByChoices(b tab) {
	b.example("choices")
	b.see(".headline", "Everyone has a place")
	first := b.texts(".group")
	b.inspect("choices")

	b.click(".person", "Aisha")
	b.see("dialog", "Aisha has")
	b.inspect("choices-person")
	third := b.texts(".options b")[2]
	b.click("dialog button", "Pin "+third)
	b.see(status, "Aisha is pinned to "+third)
	b.see(".moves li", "to "+third)
	b.see(".person.moved", "Aishapinned3")
	b.inspect("choices-pinned")
	if csv := b.download("Download CSV", "result.csv"); !strings.Contains(csv, "Aisha,"+third+",3") {
		b.Errorf("the download lacks the pin:\n%s", csv)
	}

	b.evictDrafts() // the page must make its own again, pin and all
	b.click(".person", "Bruno")
	b.click("dialog button", "Remove Bruno")
	b.see(".headline", "of 31")
	b.click(".person", "Aisha")
	b.see("dialog", "Aisha has")
	b.do(`dispatchEvent(new KeyboardEvent("keydown", {key: "z", ctrlKey: true}))`)
	b.see(".headline", "of 32")
	b.wantTexts("dialog[open]")
	b.click("button", "Undo")
	b.see(".moves li", "Aisha from "+third)
	b.wantTexts(".group", first...)

	b.click("summary", "Places for each option")
	b.fill("#places label", "Robotics", "4")
	b.see(".group", "Robotics4 of 4 places taken")
	b.click("summary", "Do the same in a terminal")
	b.wantTexts("#command", "rematch solve clubs.csv --col-capacity places.json")
}

func pairsByCosts(b tab) {
	b.start("costs")
	b.inspect("costs-empty")
	b.do(`test.paste("textarea", %s)`, "Nurse\tMon\tTue\tWed\nAna\t1\t5\t9\nBen\t2\t3\t8\nCleo\tx\t6\t4\n")
	b.see(".headline", "The lowest total is 8.")
	b.wantTexts("#pairs tbody tr", "AnaMon1", "BenTue3", "CleoWed4")

	b.fill("input", "Ana, Mon", "6.5")
	b.see(status, "Ana with Mon now counts 6.5. 2 nurses move, and the total rises from 8 to 11.")
	b.wantTexts(".moves li", "Ana from Mon to Tue", "Ben from Tue to Mon")
	b.fill("input", "Ben, Mon", "x")
	b.see(".headline", "is 13.5.")
	b.fill("input", "Ana, Mon", "x")
	b.see(status, "cannot be made")
	b.see(status, "only with Tue and Wed")
	b.inspect("costs-refused")
	b.fill("input", "Ana, Tue", "many")
	b.see(status, "is not a number")

	b.click("label", "Higher numbers are better") // the edits hold under other rules
	b.see(".headline", "The highest total is 20.5.")
	for label, file := range map[string][2]string{"for Excel": {"result.xlsx", "xl/workbook.xml"}, "a report": {"report.html", "20.5"}} {
		if !strings.Contains(b.download(label, file[0]), file[1]) {
			b.Errorf("%s lacks %s", file[0], file[1])
		}
	}
	b.click("summary", "Do the same in a terminal")
	b.click("button", "Copy the command")
	b.see(status, "command is")
	if !strings.Contains(b.download("its files", "files.zip"), "changed-costs.csv") {
		b.Error("the files lack the changed costs")
	}

	b.click("a", "Choose another task")
	b.example("costs")
	b.fill("input", "Alice, Wiring", "9")
	b.see(".moves", "")
	b.inspect("costs")
}

func matchesLocations(b tab) {
	b.start("locations")
	b.do(`test.drop("#source-rows", "vans.csv", %s)`, "Van,x,y\nA,0,0\nB,10,0\n")
	b.do(`test.drop("#source-cols", "stops.csv", %s)`, "Stop,x,y\nWest,0,3\nEast,10,3\nFar,20,3\n")
	b.see(".headline", "The shortest total distance is 6.")
	a, other := b.centre(".point circle", ""), b.centre(".point + .point circle", "")
	run(b, chromedp.DragAndDropXY(a[0], a[1], 2*other[0]-a[0], a[1], 8)) // to 20, 0
	b.see(".moves li", "A from West to Far")
	b.click("button", "Undo") // the whole drag is one change
	b.see(".headline", "is 6.")
	b.see("#undo[aria-disabled=true]", "")

	b.click("a", "Choose another task")
	b.example("locations")
	b.see(".headline", " km.")
	b.do(`test.find(".point", "Dov").focus()`)
	for range 16 {
		b.press(kb.ArrowRight)
	}
	b.see(status, "Dov is in a new place.")
	b.inspect("locations")
	b.click("#pairs button", "Ava")
	b.click("dialog button", "Forbid")
	b.see(".moves li", "Ava from")
	b.click("#pairs button", "Gil")
	b.see("dialog", "Gil has")
	b.inspect("locations-person")
	b.fill("dialog input", "", "53")
	b.see(status, "Gil is in a new place.")
	b.click("#pairs button", "Gil")
	b.click(".danger + .danger", "Remove")
	b.see(".detail", "1 courier of 8 has no partner.")
}

func dividesThings(b tab) {
	b.example("divide")
	b.see(".group", "Marta")
	if items := b.texts("#shares .chip"); len(items) != 7 || !slices.Contains(items, "Piano") {
		b.Errorf("the items given out are %q", items)
	}
	b.inspect("divide")
	b.fill("input", "Owen, Piano", "5000")
	b.see(".moves li", "Piano from Marta to Owen")
	b.click("button", "Undo")
	b.see(".moves li", "Piano from Owen to Marta")
}

func splitsRent(b tab) {
	b.start("rent")
	b.upload("file", "flat.csv", ",Big,Small\nAna,700,300\nBen,500,500\n")
	b.see(".empty", "Fill in “The whole rent”")
	b.fill("input[name=rent]", "", "1000")
	b.see(".headline", "nobody would rather swap")
	b.wantTexts("#shares :is(h4, .amount, .chip)", "Ana", "Pays 600", "Big", "Ben", "Pays 400", "Small")
	b.click("a", "Choose another task")
	b.example("rent")
	b.inspect("rent")
}

func correctsReading(b tab) {
	b.start("costs")
	b.upload("file", "staff.csv", "Name,Age,Mon,Tue\nAna,34,1,5\nBen,51,4,2\n")
	b.see(".failure", `"Age" may describe the rows`)
	b.inspect("reading-doubt")
	b.click(".failure button", "They do")
	b.see(".headline", "is 3.")
	b.do(`test.choose("select", "column 4", "unused")`)
	b.see(".headline", "is 1.")
	b.do(`test.choose("select", "column 2", "data")`)
	b.see(".headline", "is 38.")
	b.inspect("reading")

	b.click("button", "Remove: The table")
	b.see(".drop", "")
	b.upload("file", "slip.csv", ",Mon,Tue\n"+strings.ReplaceAll("a b c d e f g h ", " ", ",1,2\n")+"Zoe,3,4o\n")
	b.see(".failure", "Line 10, column 3")
	b.wantTexts(".preview mark", "4o")
	b.inspect("reading-slip")
}

func explainsShortage(b tab) {
	b.start("choices")
	b.upload("file", "form.csv", "Name,First choice,Second choice\nAna,Art,Chess\nBen,Chess,Art\nCleo,Art,Chess\nDev,Drama,Judo\n")
	b.see(".failure", "Ana, Ben and Cleo need 3 places, but can be paired only with Art and Chess, where there is room for 2.")
	b.inspect("shortage")
	b.click("button", "Give each option 2 places")
	b.see(".headline", "Everyone has a place, and 4 of 4 have their first choice.")
	b.fill("input[name=col-min]", "", "2")
	b.see(".failure", "Because of the minimums (“Fewest people in each option”)")
	b.fill("input[name=col-min]", "", "1.5")
	b.see(".failure", `“Fewest people in each option” cannot be "1.5"; give a whole number`)
	b.fill("input[name=col-min]", "", "0")
	b.fill("input[name=col-capacity]", "", "1")
	b.click("button", "Place as many as possible")
	b.see(".unplaced", "1 person")
	b.click("summary", "More rules")
	b.upload("col-capacity", "sizes.csv", "Club,Max\nArt,2\nChess,1\nDrama,1\nJudo,0\n")
	b.see(".headline", "Everyone has a place")
}

func keepsNamesText(b tab) {
	const name = "<img src=x onerror=alert(1)>"
	b.start("costs")
	b.upload("file", "<b>.csv", ",<i>Mon</i>,__proto__\n"+name+",1,2\n"+strings.Repeat("long", 30)+",2,1\n")
	b.click("#pairs button", name)
	b.click("dialog button", "Pin __proto__")
	b.see(".moves li", name+" from <i>Mon</i> to __proto__")
	b.wantTexts("main img, main i")
	b.inspect("names")
}

func worksByKeyboard(b tab) {
	activate := func(text string) {
		b.Helper()
		b.see("main", "")
		for range 100 {
			if b.press(kb.Tab); eval[bool](b, `(e => e != document.body && (e.ariaLabel ?? e.textContent).includes(%s))(document.activeElement)`, text) {
				b.press(kb.Enter)
				return
			}
		}
		b.Fatalf("Tab never reaches %q", text)
	}
	activate("Try an example: Pair by costs")
	b.see(".headline", "")
	before := b.texts("#pairs td bdi")
	b.do(`test.find("input", "Find a name").focus()`)
	activate("Cora")
	b.see("dialog", "Cora has")
	activate("Pin Wiring")
	b.see(status, "Cora is pinned to Wiring.")
	if focused := eval[string](b, `document.activeElement.textContent`); focused != "Cora" {
		b.Errorf("after the dialog, the focus is on %.40q", focused)
	}
	activate("Undo")
	b.see(status, "undone")
	b.wantTexts("#pairs td bdi", before...)
}

func takesLargeProblems(b tab) {
	random := rand.New(rand.NewPCG(1, 2))
	var costs, choices strings.Builder
	for range 2000 {
		for range 1999 {
			fmt.Fprintf(&costs, "%d,", 10+random.IntN(990))
		}
		costs.WriteString("500\n")
	}
	choices.WriteString("Name,Choice 1,Choice 2,Choice 3\n")
	for i := range 20_000 {
		options := random.Perm(200)
		fmt.Fprintf(&choices, "Pupil %d,Club %d,Club %d,Club %d\n", i, options[0], options[1], options[2])
	}
	isLight := func() {
		b.Helper()
		if n := eval[int](b, `document.querySelectorAll("*").length`); n > 6000 {
			b.Errorf("the page has %d elements", n)
		}
	}

	b.start("costs")
	// Cancel is pressed as soon as it is there, however quick the server is.
	b.do(`new MutationObserver((_, watch) => { const c = document.querySelector(".busy button"); if (c) { watch.disconnect(); c.click() } })
		.observe(document.body, {childList: true, subtree: true})`)
	b.upload("file", "large.csv", costs.String())
	b.see(".failure", "You stopped the work")
	b.click("button", "Try again")
	b.see(".pager", "Page 1 of 80")
	b.click("#pairs button", "7")
	b.fill("dialog input.cell", "", "-5000")
	b.see(status, "the total falls")
	isLight()

	b.click("a", "Choose another task")
	b.start("choices")
	b.fill("input[name=col-capacity]", "", "102")
	b.upload("file", "school.csv", choices.String())
	b.see(".headline", "of 20,000")
	isLight()
	b.inspect("large")
	b.fill("input", "Find a name", "Pupil 19999")
	b.click(".person", "Pupil 19999")
	b.click("dialog .held button", "Forbid")
	b.see(".moves li", "Pupil 19999 from")
	if moves := len(b.texts(".moves li")); moves > 20 {
		b.Errorf("one forbidden pair moves %d people", moves)
	}
}

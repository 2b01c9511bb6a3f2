package table

import (
	"cmp"
	"regexp"
	"slices"

	"example.com/rematch/internal/input/number"
)

// Each column gets one role, from its heading and from its cells in the sample. The tests in roleOf run from the
// surest sign to the weakest, and the first that holds decides. Numbers with no sign of being anything else are
// costs.

// role is what a column holds. Every layout goes by it.
type role uint8

const (
	costs role = iota // numbers, marks or nothing
	text              // names, or costs in words: only its place can tell
	name
	index // the numbers that pandas, R and forms put before each line
	identifier
	timestamp
	comment
	coordinate
	choice
	detail // numbers that may describe the row, or be costs
)

var (
	date      = regexp.MustCompile(`^\d{1,4}[-/.] ?\d{1,2}[-/.] ?\d{1,4}\b`)
	oddSecond = regexp.MustCompile(`\d:\d\d:(0[1-9]|[1-5]\d)`)
	email     = regexp.MustCompile(`^[^@\s]+@[^@\s]+\.\w+$`)
	phone     = regexp.MustCompile(`^((\+|0|\()[\d ()/-]{8,}|\d{3}[-. ]\d{3}[-. ]\d{4}|\d{3}-\d{4})$`)
	point     = regexp.MustCompile(`^(\(?-?\d+\.\d+[, ] ?-?\d+\.\d+\)?$|POINT ?\()`)
	list      = regexp.MustCompile(`\S ?[,;>] ?\S`)
)

// studyColumns gives a role to the columns in play. Of a very wide table it takes the
// outer ones, as what lies between them is costs.
func (r *reader) studyColumns() {
	const eachSide, mostCells, fewestRows = 200, 200_000, 12
	cells := r.cells[:r.countBefore(r.width)]
	if len(cells) > 2*eachSide {
		cells = slices.Concat(cells[:eachSide], cells[len(cells)-eachSide:])
	}
	first, body := &r.scanner.sample[0], r.scanner.sample
	mayBeHeaded := r.Labels != "none" && r.Labels != "rows"
	if mayBeHeaded {
		body = body[1:]
	}
	body = body[:min(len(body), max(fewestRows, mostCells/max(len(cells), 1)))]
	for _, at := range cells {
		c := &column{at: at, profile: profileColumn(body, at), examples: examplesOf(body, at)}
		if class := first.class(at); mayBeHeaded && (class == number.Text || class == number.Mark) {
			c.heading = newHeading(string(first.cell(at)))
		}
		r.columns = append(r.columns, c)
	}
	if len(body) == 0 || r.Labels == "none" {
		return
	}
	for k, c := range r.columns {
		c.role = r.roleOf(c, k)
	}
	r.findOutsizedCodes()
}

// studyWithoutHeader judges the columns again, once the first line has turned out to be data.
func (r *reader) studyWithoutHeader() {
	if r.Labels == "" {
		r.Labels, r.columns = "rows", nil
		r.studyColumns()
		r.Labels = ""
	}
}

func examplesOf(rows []row, at int) (examples []string) {
	const enough = 50
	for i := 0; i < len(rows) && len(examples) < enough; i++ {
		if cell := rows[i].cell(at); len(cell) > 0 {
			examples = append(examples, string(cell))
		}
	}
	return examples
}

// roleOf judges the k-th of the columns, after those before it.
func (r *reader) roleOf(c *column, k int) role {
	h := c.heading
	switch {
	case r.rankOf(c) >= 0, h.mentions(listWords) && !h.mentions(reasonWords) && h.label == "" && c.mostly(list):
		return choice
	case h.label != "":
		return costs
	case h.axis() != "" && c.numbers > c.texts, c.texts > 0 && c.mostly(point):
		return coordinate
	case c.texts > 0 && c.mostly(date) && (h.mentions(stampWords) || slices.ContainsFunc(c.examples, oddSecond.MatchString)):
		return timestamp
	case c.mostly(email), c.mostly(phone) && !c.mostly(date):
		return identifier
	case c.isBlank() || c.texts+c.totals > c.numbers:
		return c.roleOfText()
	case k == 0 && r.isIndex(c):
		return index
	case (k == 0 && !h.isBareKey() || k == 1 && r.columns[0].role == index) && h.isKey() && c.couldBeIDs():
		return identifier
	}
	return c.roleOfNumbers()
}

func (c *column) roleOfText() role {
	switch h := c.heading; {
	case h.isName() && !h.mentions(mailWords):
		return name
	case c.isBlank() && (h.endsIn(remarkWords) || h.mentions(mailWords)), len(c.seen) == 1 && c.seen["anonymous"]:
		return comment
	case c.isBlank():
		return costs
	case h.isID(), h.mentions(mailWords), h.endsIn(codeWords, phoneWords, numberWords):
		return identifier
	case h.mentions(remarkWords):
		return comment
	}
	return text
}

func (r *reader) isIndex(c *column) bool {
	first := r.scanner.first
	isHeaded := len(first.cell(c.at)) == 0 || c.heading.text == "X" || c.heading.isKey()
	return isHeaded && c.heading.isBareKey() && c.couldBeIDs() && first.class(c.at+1) != number.Numeric && first.profileFrom(c.at).texts > 0
}

func (c *column) roleOfNumbers() role {
	const smallestID, smallestCode, smallestPhone = 100, 10_000, 1e7
	h, isPhone := c.heading, c.heading.mentions(phoneWords)
	switch {
	case c.numbers == 0:
		return costs
	case h.isID() && (c.smallest >= smallestID || len(c.wholes) == c.numbers && c.wholes.countUp()),
		isPhone && c.smallest >= smallestPhone,
		(isPhone || h.isKey()) && c.smallest >= smallestCode && !c.wholes.areRound():
		return identifier
	case h.isID(), h.isDetail():
		return detail
	}
	return costs
}

// findOutsizedCodes gives the role of a detail to a column of distinct whole numbers that dwarf all other costs.
func (r *reader) findOutsizedCodes() {
	const smallestCode, leastRatio = 1000, 50
	isCodes := func(c *column) bool {
		return c.role == costs && c.heading.label == "" && c.heading.text != "" && len(c.wholes) >= 2 && len(c.wholes) == c.numbers &&
			c.marks == 0 && !c.repeats && slices.Min(c.wholes) >= smallestCode && !c.wholes.areRound()
	}
	codes := filter(r.columns, isCodes)
	others := filter(r.columns, func(c *column) bool {
		return c.role == costs && c.largest > 0 && !isCodes(c) && (c != r.columns[0] || !c.couldBeIDs())
	})
	if len(codes) == 0 || len(codes) > len(others) {
		return
	}
	largest := slices.MaxFunc(others, func(a, b *column) int { return cmp.Compare(a.largest, b.largest) }).largest
	for _, c := range codes {
		if slices.Min(c.wholes) > leastRatio*largest {
			c.role = detail
		}
	}
}

// rankOf is negative unless a column is headed as a choice. The number in "Rank 2025" is no rank.
func (r *reader) rankOf(c *column) int {
	const alwaysRank = 999
	if rank := c.heading.rank(); rank <= max(alwaysRank, r.width) {
		return rank
	}
	return -1
}

func (c *column) mostly(shape *regexp.Regexp) bool {
	return 2*count(c.examples, shape.MatchString) > len(c.examples)
}

// isMetadata reports whether the column is about its line, and no part of the problem unless it names it.
func (c *column) isMetadata() bool {
	return c.role == name || c.role == index || c.role == identifier || c.role == timestamp || c.role == comment
}

func hasRole(role role) func(*column) bool { return func(c *column) bool { return c.role == role } }

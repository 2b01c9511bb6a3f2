package stream

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/input"
	"example.com/rematch/internal/job"
)

func TestRefusedLinesNameTheirCauseAndChangeNothing(t *testing.T) {
	c := connect(t, shifts(t), Options{})
	defer c.close()
	const anaMon = `{"op": "set_cost", "row": "Ana", "col": "Mon", `
	for i, test := range []struct{ line, want string }{
		{`hello`, `must be a JSON object such as {"op": "get"}, not hello`},
		{`[{"op": "get"}]`, `must be a JSON object`},
		{`{"op": "get"`, `the line ends inside the object`},
		{`{"op": get}`, `invalid JSON at byte 8`},
		{`{"op": "get",}`, `invalid JSON at byte 13`},
		{`{"op": "get"} {"op": "get"}`, `one request a line`},
		{"{\"op\": \"remove_row\", \"row\": \"Zo\xeb\"}", `not UTF-8`},
		{`{}`, `"op" is missing`},
		{`{"op": "fly"}`, `unknown op "fly"; it is one of set_cost,`},
		{`{"op": 1}`, `unknown op 1`},
		{`{"op": "get", "op": "get"}`, `"op" is given twice`},
		{`{"op": "get", "row": "Ana"}`, `unknown field "row"; get takes an optional "id"`},
		{anaMon + `"Cost": 1}`, `unknown field "Cost"; set_cost takes "row", "col", "cost"`},
		{anaMon + `"id": 1}`, `set_cost needs the field "cost"`},
		{anaMon + `"cost": "1"}`, `the cost of row "Ana" with column "Mon" must be a number or null, not "1"`},
		{anaMon + `"cost": NaN}`, `row "Ana" with column "Mon" must be a number or null, not "NaN"`},
		{anaMon + `"cost": -Infinity}`, `counts as minus infinity`},
		{anaMon + `"cost": -1e300}`, `counts as minus infinity`},
		{`{"op": "remove_row", "row": 1}`, `"row" must be a name in quotes, not 1`},
		{`{"op": "remove_row", "row": "ana"}`, `unknown row "ana"`},
		{`{"op": "remove_col", "col": "Ana"}`, `unknown column "Ana"`},
		{`{"op": "set_row", "row": " ", "costs": [1, 2]}`, `cannot be empty`},
		{`{"op": "set_row", "row": "Cy", "costs": null}`, `"costs" must be an object by name or an array, not null`},
		{`{"op": "set_row", "row": "Cy", "costs": [1]}`, `row "Cy" has 1 cost for 2 columns`},
		{`{"op": "set_row", "row": "Cy", "costs": [1, [2]]}`, `costs[1] of row "Cy" must be a number`},
		{`{"op": "set_row", "row": "Cy", "costs": {"Wed": null}}`, `unknown column "Wed"`},
		{`{"op": "set_row", "row": "Cy", "costs": {"Mon": 1, "Mon ": 2}}`, `name column "Mon" twice`},
		{`{"op": "set_row", "row": "Ana", "costs": {}}`, `Ana`},
		{`{"op": "set_row_capacity", "row": "Ana", "capacity": 2}`, `began without --row-capacity`},
		{`{"op": "set_col_capacity", "col": "Mon", "capacity": 1.5}`, `"capacity" must be a whole number from 0`},
		{`{"op": "set_col_capacity", "col": "Mon", "capacity": -1}`, `"capacity" must be a whole number from 0`},
		{`{"op": "batch", "ops": {}}`, `"ops" must be an array of changes`},
		{`{"op": "batch", "ops": [1]}`, `ops[0]: a request must be a JSON object`},
		{`{"op": "what_if", "ops": [{"op": "batch", "ops": []}]}`, `ops[0]: batch cannot stand inside "ops"`},
		{`{"op": "batch", "ops": [{"op": "remove_row", "row": "Ana"}, ` + anaMon + `"cost": 0.5}]}`, `ops[1]: unknown row "Ana"`},
		{`{"op": "get", "id": ` + strings.Repeat("[", 64) + strings.Repeat("]", 64) + `}`, `--max-depth`},
	} {
		if r := c.send(test.line); !strings.Contains(r.Error, test.want) || r.Line != 2*i+1 {
			t.Errorf("%s\ngot %swant line %d and %s", test.line, r.text, 2*i+1, test.want)
		}
		if r := c.get(); r.text != c.first.text {
			t.Fatalf("%s changed the state to %s", test.line, r.text)
		}
	}
}

func TestReplies(t *testing.T) {
	const cheaper = `{"op": "set_cost", "row": "Ana", "col": "Mon", "cost": 1}`
	const cheaperReply = `{"seq":2,"total":5,"size":2,"moves":[]}`
	const swapped = `{"seq":2,"total":11,"size":2,"moves":[{"row":"Ana","from":"Mon","to":"Tue"},{"row":"Ben","from":"Tue","to":"Mon"}]}`
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(cheaper + "\r\n")
	if err != nil {
		t.Fatal(err)
	}
	for name, test := range map[string]struct{ input, want string }{
		"no line end":                {cheaper, cheaperReply},
		"BOM, CRLF and blank lines":  {"\ufeff\r\n \t\n " + cheaper + " \r\n\n", cheaperReply},
		"UTF-16":                     {utf16, cheaperReply},
		"escapes and spaces in name": {`{"\u006fp": "set_cost", "row": " \u0041na\t", "col": "Mon", "cost": 1.0}`, cheaperReply},
		"null forbids":               {`{"op": "set_cost", "row": "Ana", "col": "Mon", "cost": null}`, swapped},
		"Infinity forbids":           {`{"op": "set_row", "row": "Ana", "costs": [Infinity, 5]}`, swapped},
		"the largest float forbids":  {`{"op": "set_col", "col": "Mon", "costs": [1.7976931348623157e308, 6]}`, swapped},
		"whole numbers past 2^53": {
			`{"op": "set_row", "row": "Ana", "costs": [9007199254740993.0, 1e17]}`,
			`{"seq":2,"total":9007199254740997,"size":2,"moves":[]}`,
		},
		"the largest integer is a cost": {
			`{"op": "set_row", "row": "Ana", "costs": [9223372036854775807, null]}`,
			`{"seq":2,"total":9.223372036854776e+18,"size":2,"moves":[]}`,
		},
		"ids are echoed as written": {
			`{"id": {"n": 12345678901234567890.0}, "op": "batch", "ops": []}` + "\n" + `{"op": "remove_row", "row": "NaN", "id": null}`,
			`{"seq":2,"total":7,"size":2,"moves":[],"id":{"n": 12345678901234567890.0}}` + "\n" + `{"error":"unknown row \"NaN\"","line":2,"id":null}`,
		},
		"another name takes a removed one's place": {
			`{"op": "batch", "ops": [{"op": "remove_row", "row": "Ana"}, {"op": "set_row", "row": "Cy", "costs": [3, 5]}]}`,
			`{"seq":2,"total":7,"size":2,"moves":[{"row":"Ana","from":"Mon","to":null},{"row":"Cy","from":null,"to":"Mon"}]}`,
		},
		"a name created again keeps its partner and comes last": {
			`{"op": "batch", "ops": [{"op": "remove_col", "col": "Mon"}, {"op": "set_col", "col": "Mon", "costs": [3, 6]}]}` + "\n" +
				`{"op": "set_row", "row": "Ana", "costs": [5, 1]}`,
			`{"seq":2,"total":7,"size":2,"moves":[]}` + "\n" + `{"seq":3,"total":5,"size":2,"moves":[]}`,
		},
		"Unicode forms match, and controls are escaped": {
			`{"op": "set_col", "col": "Zoe\u0308\u001b\u009b", "costs": [0, 9]}` + "\n" + `{"op": "remove_col", "col": "Zo\u00eb\u001b\u009b"}`,
			"{\"seq\":2,\"total\":4,\"size\":2,\"moves\":[{\"row\":\"Ana\",\"from\":\"Mon\",\"to\":\"Zoe\u0308\\u001b\\u009b\"}]}\n" +
				"{\"seq\":3,\"total\":7,\"size\":2,\"moves\":[{\"row\":\"Ana\",\"from\":\"Zoe\u0308\\u001b\\u009b\",\"to\":\"Mon\"}]}",
		},
	} {
		if got := strings.Join(answers(t, shifts(t), Options{}, test.input), "\n"); got != test.want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, test.want)
		}
	}
}

func TestLongLineIsRefusedAndTheStreamGoesOn(t *testing.T) {
	const request = `{"op": "batch", "ops": []}`
	for _, limit := range []int{100, readSize - 1, readSize, 3*readSize - 1, 3 * readSize} {
		padded := func(size int) string { return strings.Repeat(" ", size-len(request)) + request }
		lines := padded(limit) + "\r\n" + padded(limit+1) + "\n" + padded(limit+2*readSize) + "\n" + request + "\n" + padded(limit+1)
		var refused []bool
		for _, text := range answers(t, shifts(t), Options{Limits: input.Limits{Line: int64(limit)}}, lines) {
			refused = append(refused, strings.Contains(text, "--max-line"))
		}
		if want := []bool{false, true, true, false, true}; !slices.Equal(refused, want) {
			t.Errorf("limit %d: refused %v, want %v", limit, refused, want)
		}
	}
}

func TestOnlyAnAcceptedChangeTurnsToFloats(t *testing.T) {
	for _, cost := range []string{"0.5", "4000000000000000000", "1e25"} {
		var notices []string
		b := shifts(t)
		opts := Options{Notify: func(notice string) { notices = append(notices, notice) }}
		edit := `{"op": "set_cost", "row": "Ben", "col": "Mon", "cost": ` + cost + `}`
		got := answers(t, b, opts, `{"op": "what_if", "ops": [`+edit+`]}`+"\n"+
			`{"op": "batch", "ops": [`+edit+`, {"op": "set_row", "row": "Ana", "costs": {}}]}`)
		if strings.Contains(got[0], "error") || !strings.Contains(got[1], "error") || b.Floats() || notices != nil {
			t.Errorf("%s: floats %t and notices %q after %q", cost, b.Floats(), notices, got)
		}
		if got = answers(t, b, opts, edit+"\n"+edit); !b.Floats() || len(notices) != 1 {
			t.Errorf("%s: floats %t and notices %q after %q", cost, b.Floats(), notices, got)
		}
	}
}

func TestReplyDoesNotWaitForTheRestOfALine(t *testing.T) {
	c := connect(t, shifts(t), Options{})
	defer c.close()
	if _, err := c.in.Write([]byte(`{"op": "batch", "ops": []}` + "\n" + `{"op": "ba`)); err != nil {
		t.Fatal(err)
	}
	if first, second := c.read(), c.send(`tch", "ops": []}`); first.Seq != 2 || second.Seq != 3 {
		t.Errorf("got %s%s", first.text, second.text)
	}
}

func FuzzServe(f *testing.F) {
	const costs, rules, points = uint8(0), uint8(1), uint8(2)
	f.Add(costs, `{"op": "set_row", "row": "Cy", "costs": {"Mon": 1e17, "Tue": Infinity}, "id": [1]}`)
	f.Add(costs, `{"op": "what_if", "ops": [{"op": "remove_col", "col": "Mon"}, {"op": "set_col", "col": "é", "costs": [0.5, null]}]}`)
	f.Add(costs, `{"op": "set_cost", "row": "Ana", "col": "Tue", "cost": -2}`+"\n"+`{"op": "set_row_capacity", "row": "Ana", "capacity": 2}`)
	f.Add(rules, `{"op": "pin", "row": "Ana", "col": "Tue"}`+"\n"+`{"op": "set_col_capacity", "col": "Mon", "capacity": 1}`)
	f.Add(points, `{"op": "set_row", "row": "Ana", "at": [1, 2]}`+"\n"+`{"op": "set_col", "col": "Mon", "at": [0.5, 3]}`)
	f.Fuzz(func(t *testing.T, kind uint8, lines string) {
		var b *board.Board
		switch kind % 3 {
		case costs:
			b = shifts(t)
		case rules:
			b = shiftsUnder(t, everyMode()["most,maximize=false,col-min"])
		case points:
			b = emptyBoard(t, job.Flags{Match: job.MatchMost, Reading: job.Reading{Space: job.Space{Metric: "euclidean", Within: "5"}}})
		}
		before, seq := answers(t, b, Options{}, `{"op": "get"}`), b.Seq()
		for _, text := range answers(t, b, Options{}, lines) {
			if err := json.Unmarshal([]byte(text), new(reply)); err != nil {
				t.Fatalf("%v in the reply %s", err, text)
			}
		}
		if after := answers(t, b, Options{}, `{"op": "get"}`); b.Seq() == seq && after[0] != before[0] {
			t.Errorf("no change was accepted, but the state became %s", after[0])
		}
		if _, err := board.Restore(t.Context(), b.Snapshot()); err != nil {
			t.Errorf("the pairs have no certificate: %v", err)
		}
	})
}

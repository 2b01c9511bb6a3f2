package input

import (
	"fmt"
	"testing"

	"example.com/rematch/internal/job"
)

func TestValues(t *testing.T) {
	const (
		table     = "[Ana Ben] [sofa lamp] [[40 0] [-10 0.5]]"
		none      = " map[] map[] map[]"
		valuation = `"valuations": {"Ana": {"sofa": 40}, "Ben": {"sofa": -10, "lamp": 0.5}}`
	)
	checkWith(t, []example{
		{name: "table", content: ",sofa,lamp\nAna,40,\nBen,-10,0.5\n", want: table + none},
		{name: "transposed", content: "item,Ana,Ben\nsofa,40,-10\nlamp,-,0.5\n", opts: Options{Reading: job.Reading{Transpose: true}}, want: table + none},
		{name: "items down", content: "Items,Ana,Ben\nsofa,40,-10\nlamp,-,0.5\n", err: `"Items" & --transpose & --name-column Items`},
		{name: "a corner for the items", content: "Item,sofa,lamp\nAna,40,\nBen,-10,0.5\n", opts: with(job.Reading{NameColumn: "Item"}), want: table + none, notice: "--transpose"},
		{name: "a corner for people", content: "Room mate,sofa,lamp\nAna,40,\nBen,-10,0.5\n", want: table + none},
		{name: "a list with items first", content: "item,heir,value\nsofa,Ana,40\nsofa,Ben,-10\n", err: "--transpose & --edge-columns item,heir,value"},
		{name: "list", content: "Ana,sofa,40\nBen,sofa,-10\nBen,lamp,0.5\n", want: table + none},
		{name: "objects", content: "{" + valuation + "}", want: table + none},
		{name: "bare objects", content: valuation[len(`"valuations": `):], want: table + none},
		{name: "arrays", content: `{"valuations": [[1, null]]}`, want: "[1] [1 2] [[1 0]]" + none},
		{name: "no items", content: `{"Ana": {}}`, want: "[Ana] [] [[]]" + none},
		{name: "agent called valuations", content: `{"valuations": {"sofa": 1}}`, want: "[valuations] [sofa] [[1]]" + none},
		{
			name: "all keys",
			content: `{"best": {"Ben": 1}, "budgets": {" Ana": 42, "Ben": null}, "conflicts": {"a": [1]}, ` + valuation +
				`, "bonuses": {"Ben": [{"value": 10, "items": ["lamp", "sofa"]}]}, "note": 1}`,
			want: table + " map[0:42] map[1:1] map[1:[{[1 0] 10}]]", notice: `not applied: "conflicts", "note"`,
		},
		{name: "cross", content: ",sofa\nAna,x\n", err: `line 2, column 2 & "x" & empty cell is 0`},
		{name: "infinite", content: `[[Infinity]]`, err: "finite"},
		{name: "unknown agent", content: "{" + valuation + `, "budgets": {"Anna": 1}}`, err: `"Anna" is not an agent`},
		{name: "negative budget", content: "{" + valuation + `, "budgets": {"Ana": -1}}`, err: "negative"},
		{name: "fractional best", content: "{" + valuation + `, "best": {"Ana": 1.5}}`, err: "whole number"},
		{name: "unknown item", content: "{" + valuation + `, "bonuses": {"Ana": [{"items": ["rug"], "value": 1}]}}`, err: `"rug" is not an item`},
		{name: "item twice", content: "{" + valuation + `, "bonuses": {"Ana": [{"items": ["lamp", "lamp"], "value": 1}]}}`, err: "duplicate"},
		{name: "bonus without value", content: "{" + valuation + `, "bonuses": {"Ana": [{"items": ["lamp"]}]}}`, err: "expected a bonus"},
		{name: "key twice", content: "{" + valuation + "," + valuation + "}", err: `duplicate name "valuations"`},
	}, func(path string, opts Options) (string, []string, error) {
		v, err := ReadValues(t.Context(), path, opts)
		if err != nil {
			return "", nil, err
		}
		return fmt.Sprint(v.Agents, v.Items, v.Worth, v.Budgets, v.Best, v.Bonuses), v.Notices.Texts(), nil
	})
}

func TestBurdens(t *testing.T) {
	const want = "[[40 0 0] [10 0 25]] [[0 2]] [[0 1]]"
	checkWith(t, []example{
		{name: "table", content: "Name,dishes,bins,shop\nAna,40,,X\nBen,10,0,25\n", want: want},
		{name: "percentages", content: "Name,dishes,bins,shop\nAna,40%,,x\nBen,10%,0%,25%\n", want: want},
		{name: "transposed", content: "Chore,Ana,Ben\ndishes,40,10\nbins,-,0\nshop,x,25\n", opts: with(job.Reading{Transpose: true}), want: want},
		{name: "words", content: "Name,dishes,bins,shop\nAna,40,,no\nBen,10,0,25\n", opts: with(job.Reading{Words: "no=x"}), want: want},
		{name: "list", content: "name,chore,minutes\nAna,dishes,40\nBen,dishes,10\nBen,bins,0\nAna,shop,x\nBen,shop,25\n", want: want},
		{name: "json", content: `[[40, null, "x"], [10, 0, 25]]`, want: want},
		{name: "a total", content: "Name,dishes,bins,shop,Total\nAna,40,,x,40\nBen,10,0,25,35\n", want: want, notice: "left out"},
		{name: "not a total", content: "Name,a,b,Total\nAna,x,3,7\n", want: "[[0 3 7]] [[0 0]] []", notice: "is kept"},
	}, func(path string, opts Options) (string, []string, error) {
		opts.Chores = true
		v, err := ReadValues(t.Context(), path, opts)
		if err != nil {
			return "", nil, err
		}
		return fmt.Sprint(v.Worth, v.Cannot, v.Blank), v.Notices.Texts(), nil
	})
}

func TestCapacities(t *testing.T) {
	checkWith(t, []example{
		{name: "plain", content: "Room 1,2\nCafé,0\n7,30\n", want: "[0 2 30]"},
		{name: "header", content: "room;seats\n7;30\n Cafe\u0301 ;0\nRoom 1;2.0\n", opts: Options{Reading: job.Reading{Labels: "none"}}, want: "[0 2 30]"},
		{name: "pandas series", content: ",0\nRoom 1,2\nCafé,0\n7,30\n", want: "[0 2 30]"},
		{name: "aligned", content: "Room 1   2\nCafé     0\n7       30\n", want: "[0 2 30]"},
		{name: "json", content: `{"7": 30, "Room 1": 2, "Café": 0}`, want: "[0 2 30]"},
		{name: "notes", content: "room,seats,Notes\nRoom 1,2,ok\nCafé,0,\n7,30,\n", want: "[0 2 30]", notice: `"Notes" is not used`},
		{name: "notes with no header", content: "Room 1,2,\nCafé,0,shut\n7,30,\n", want: "[0 2 30]", notice: "column 3"},
		{name: "further numbers", content: "Host,Room,Min Size,Max Size,Floor\nKim,Room 1,1,2,4\nLee,Café,0,0,4\nLee,7,5,30,1\n", want: "[0 2 30]", notice: "Host & Min Size & Floor"},
		{name: "indexed", content: ",room,n\n5,Room 1,2\n6,Café,0\n7,7,30\n", want: "[0 2 30]", notice: "index"},
		{name: "number first", content: "n,room\n2,Room 1\n0,Café\n", want: "[0 2 1]", notice: "not listed"},
		{name: "the table's flags", content: "Room 1,2\nCafé,0\n7,30\n", opts: with(job.Reading{IgnoreColumns: "2", NameColumn: "Name"}), want: "[0 2 30]"},
		{name: "two numbers", content: "room,a,b\nCafé,1,2\n", err: `2 and 3 & "capacity"`},
		{name: "total", content: "Room 1,2\nCafé,0\n7,30\nTotal,32\n", want: "[0 2 30]", notice: "total"},
		{name: "not all listed", content: "7 30\n", want: "[1 1 30]", notice: `capacity 1 & 2 of 3 & "Café"`},
		{name: "unknown", content: "Cafe,2\n", err: `line 1 & "Cafe" is not a name`},
		{name: "typo on the first line", content: "Café,two\n7,1\n", err: `line 1, column 2 & "two"`},
		{name: "twice", content: "7,1\n7,2\n", err: "line 2 & duplicate & line 1"},
		{name: "negative", content: "7,-1\n", err: "whole number"},
		{name: "no number", content: "Café,1\n7,\n", err: "line 2 & a name and a number"},
	}, func(path string, opts Options) (string, []string, error) {
		c, err := ReadCapacities(t.Context(), path, []string{"Café", "Room 1", "7"}, opts)
		if err != nil {
			return "", nil, err
		}
		return fmt.Sprint(c.Of), c.Notices.Texts(), nil
	})
}

func TestSeats(t *testing.T) {
	const valuation = `{"valuations": {"Ana": {"art": 1, "law": 2}, "Ben": {}}`
	checkWith(t, []example{
		{name: "none", content: valuation + "}", want: "none"},
		{
			name: "all keys", want: "&{0 [2 1]} &{3 []} [[1 0] [1 1]] [[0 1]]",
			content: valuation + `, "agent_capacities": {"Ben": 1, "Ana": 2}, "item_capacities": 3,
				"agent_conflicts": {"Ben": ["art", "law"]}, "item_conflicts": {"art": ["law"]}}`,
		},
		{
			name: "not all listed", content: valuation + `, "agent_capacities": {"Ana": 0}, "item_capacities": {"art": 5, "law": null}}`,
			want: "&{0 [0 2]} &{0 [5 1]} [] []", notice: `no limit & "Ben" & one seat & "law"`,
		},
		{name: "half a seat", content: valuation + `, "item_capacities": {"art": 1.5}}`, err: "whole number"},
		{name: "unknown agent", content: valuation + `, "agent_conflicts": {"Al": []}}`, err: `"Al" is not an agent`},
		{name: "unknown item", content: valuation + `, "item_conflicts": {"art": ["gym"]}}`, err: `column & "gym" is not an item`},
		{name: "no array", content: valuation + `, "item_conflicts": {"art": "law"}}`, err: "an array of names"},
	}, func(path string, opts Options) (string, []string, error) {
		opts.Seats = true
		v, err := ReadValues(t.Context(), path, opts)
		if err != nil {
			return "", nil, err
		}
		if v.Seats == nil {
			return "none", v.Notices.Texts(), nil
		}
		return fmt.Sprint(v.Seats.AgentCapacity, v.Seats.ItemCapacity, v.Seats.AgentConflicts, v.Seats.ItemConflicts), v.Notices.Texts(), nil
	})
}

func TestShares(t *testing.T) {
	const quarters = "map[Ana:0.75 Ben:0.25]"
	checkWith(t, []example{
		{name: "whole numbers", content: "Ben,1\nAna,3\n", want: "map[Ana:3 Ben:1]"},
		{name: "fractions", content: "Heir,Age,Share\nAna,50,3 / 4\nBen,20,¼\n", want: quarters, notice: "Age"},
		{name: "mixed", content: "Ana,75%\nBen,0.25\n", want: quarters},
		{name: "decimal comma", content: "Ana;87,5 %\nBen;1/8\n", want: "map[Ana:0.875 Ben:0.125]"},
		{name: "json", content: `{"Ana": "75%", "Ben": "1/4"}`, want: quarters},
		{name: "short of a whole", content: "Ana,1/2\nBen,1/4\n", want: "map[Ana:0.5 Ben:0.25]", notice: "add up to 75%"},
		{name: "a sign left off", content: "Ana,75%\nBen,25\n", err: `line 2 & "Ben" & alike`},
		{name: "not listed", content: "Ana,1\n", err: `"Ben" has no share`},
		{name: "unknown", content: "Ana,1\nBen,1\nAl,1\n", err: `line 3 & "Al" is not an agent`},
		{name: "zero", content: "Ana,1\nBen,0%\n", err: "line 2 & more than 0"},
		{name: "a dash", content: "Ana,1\nBen,-\n", err: "line 2 & more than 0"},
		{name: "over zero", content: "Ana,1/0\nBen,1\n", err: `"1/0" is not a number`},
	}, func(path string, opts Options) (string, []string, error) {
		s, err := ReadShares(t.Context(), path, []string{"Ana", "Ben"}, opts)
		if err != nil {
			return "", nil, err
		}
		return fmt.Sprint(s.Of), s.Notices.Texts(), nil
	})
}

func TestReadJSON(t *testing.T) {
	checkWith(t, []example{
		{name: "as PowerShell redirects it", content: "\xff\xfe{\x00}\x00", want: "{}"},
		{name: "gzip", content: gzipped(t, `{"total": 7}`), want: `{"total": 7}`},
		{name: "a table", content: "row,col\n", err: "line 1 & not valid JSON"},
		{name: "empty", err: "empty"},
	}, func(path string, opts Options) (string, []string, error) {
		text, err := ReadJSON(t.Context(), path, opts)
		return string(text), nil, err
	})
}

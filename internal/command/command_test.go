package command

import (
	"fmt"
	"io"
	"io/fs"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

type noStep struct{}

func (noStep) Update(_, _ int64) {}

func (noStep) End() {}

// envOf serves files from memory, and gathers the notices.
func envOf(files map[string]string, notices *message.Notices) Env {
	return Env{
		Open: func(name string) (io.Reader, error) {
			if content, found := files[name]; found {
				return strings.NewReader(content), nil
			}
			return nil, fs.ErrNotExist
		},
		Notify: func(more ...*message.Message) { *notices = append(*notices, more...) },
		Start:  func(string) Step { return noStep{} },
	}
}

func parse(t *testing.T, register func(*pflag.FlagSet), args string) []string {
	t.Helper()
	set := pflag.NewFlagSet("", pflag.ContinueOnError)
	register(set)
	if err := set.Parse(strings.Fields(args)); err != nil {
		t.Fatal(err)
	}
	return set.Args()
}

// Two settings that were bound to one field, or one to none, would leave the same values behind.
func TestEachSettingHasAFieldOfItsOwn(t *testing.T) {
	for _, command := range []setting.Commands{setting.Solve, setting.Stream, setting.Divide, setting.Verify} {
		seen := map[string]setting.Name{}
		for _, listed := range append([]setting.Setting{{}}, setting.All...) {
			if listed.Name != "" && listed.Of&command == 0 {
				continue
			}
			var s Settings
			set := new(pflag.FlagSet)
			s.RegisterFor(command, set)
			value := slices.Concat([]string{"1"}, listed.Values)
			if err := set.Set(string(listed.Name), value[len(value)-1]); err != nil && listed.Name != "" {
				t.Fatal(err)
			}
			s.set = nil
			state := fmt.Sprintf("%+v", s)
			if other, found := seen[state]; found {
				t.Errorf("%s changes the same as %q", listed.Name, string(other))
			}
			seen[state] = listed.Name
		}
	}
	for name := range new(Settings).bindings() {
		if _, found := setting.Find(name); !found {
			t.Errorf("%s is bound, and not listed", name)
		}
	}
}

var school = map[string]string{
	"form.csv":  "Pupil,Email,First choice,Second choice\nAna,a@x.org,Art,Chess\nBen,b@x.org,Art,Chess\nCy,c@x.org,Chess,Art\nDev,d@x.org,Art,Drama\n",
	"clubs.csv": "Club,Max\nArt,1\nChess,1\nDrama,1\n",
	"pins.csv":  "Ben,Art\n",
}

func TestReadGivesOneDescription(t *testing.T) {
	var c Solve
	var notices message.Notices
	files := parse(t, c.Register, "form.csv --col-capacity clubs.csv --pin pins.csv --rank-costs 1,4 --balance")
	p, err := c.Read(t.Context(), envOf(school, &notices), files)
	if err != nil {
		t.Fatal(err)
	}
	wantRows := job.Members{
		Names: []string{"Ana", "Ben", "Cy", "Dev"}, Named: true, Heading: "Pupil",
		Details: []job.Detail{{Heading: "Email", Values: []string{"a@x.org", "b@x.org", "c@x.org", "d@x.org"}}},
	}
	if !reflect.DeepEqual(p.Rows, wantRows) || p.Noun(1).Many != "clubs" {
		t.Errorf("the rows are %+v, and the columns %+v", p.Rows, p.Cols)
	}
	if f := p.Flags; !slices.Equal(f.Pin, [][2]int{{1, 0}}) || !f.Balance || f.Match != job.MatchAll || p.Places(1) != 3 || p.Ints.Edges[1].Cost != 4 {
		t.Errorf("the flags are %+v, and the costs %+v", f, p.Ints)
	}
}

func TestRunSaysThatPlacesAreShort(t *testing.T) {
	var c Solve
	var notices message.Notices
	files := parse(t, c.Register, "form.csv --col-capacity clubs.csv")
	if _, err := c.Run(t.Context(), envOf(school, &notices), files); err != nil {
		t.Fatal(err)
	}
	if got := notices[len(notices)-1].Error(); !strings.HasPrefix(got, "3 clubs have 3 places for 4 pupils, too few by 1") {
		t.Errorf("the last notice is %q", got)
	}
}

func TestErrorsKnowTheirKindAndPlace(t *testing.T) {
	files := map[string]string{"costs.csv": ",Mon,Tue\nAna,1,2\nBen,3,4\n", "pins.csv": "Ana,Mon\nBen,Wed\n"}
	for args, want := range map[string]message.Message{
		"missing.csv --best 2 --explain": {Kind: message.Usage},
		"missing.csv --best 0":           {Kind: message.Usage},
		"costs.csv --within 3":           {Kind: message.Usage},
		"costs.csv --max-cells 1000":     {Kind: message.Limit, At: message.Place{Line: 3}},
		"costs.csv --pin pins.csv":       {At: message.Place{Line: 2, Col: 2}},
	} {
		var c Solve
		env := envOf(files, new(message.Notices))
		if want.Kind == message.Limit {
			env.Ceiling.Cells = 3 // which no flag may raise
		}
		_, err := c.Run(t.Context(), env, parse(t, c.Register, args))
		if err == nil {
			t.Errorf("%s is accepted", args)
		} else if got := message.Of(err); got.Kind != want.Kind || got.At != want.At {
			t.Errorf("%s: %v is of kind %d at %+v", args, got, got.Kind, got.At)
		}
	}
}

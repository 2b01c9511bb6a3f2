package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/internal/setting"
)

// feature is a flag or a kind of input, by the name that the manual gives it.
type feature struct {
	name, args string
	slot       string // features of one slot are alternatives
}

const inputSlot = "input"

// The four inputs have the same names, and every pair of features is feasible on each.
var combinationFiles = map[string]string{
	"matrix.csv":     ",W,X,Y,Z\nAna,3,5,8,2\nBen,4,2,7,6\nCy,1,6,3,4\nDev,7,2,4,9\n",
	"edges.csv":      "row,col,cost\nAna,W,3\nAna,X,5\nAna,Z,2.5\nBen,X,2\nBen,Y,7\nBen,W,4\nCy,Y,3\nCy,Z,4\nCy,W,1\nDev,Z,9\nDev,X,2\nDev,Y,4\n",
	"choices.csv":    "Name,Choice 1,Choice 2,Choice 3\nAna,W,X,Z\nBen,W,X,Y\nCy,W,Z,Y\nDev,X,Y,Z\n",
	"rows.csv":       "name,x,y\nAna,0,0\nBen,1,3\nCy,4,1\nDev,2,2\n",
	"cols.csv":       "name,x,y\nW,1,1\nX,3,3\nY,0,4\nZ,5,0\n",
	"row-groups.csv": "early,2,Ana,Ben\n",
	"col-groups.csv": "hall,2,W,X\n",
	"pin.csv":        "Ana,X\n",
	"forbid.csv":     "Cy,W\n",
	"from.csv":       "Ana,Z\nBen,W\nCy,Y\nEve,X\n",
	"shares.csv":     "Ana,3\nBen,1\nCy,1\nDev,2\n",
	"values.json":    `{"valuations": {"Ana": {"W": 3, "X": 5, "Y": 8, "Z": 2}, "Ben": {"W": 4, "X": 2, "Y": 7, "Z": 6}, "Cy": {"W": 1, "X": 6, "Y": 3, "Z": 4}, "Dev": {"W": 7, "X": 2, "Y": 4, "Z": 9}}, "item_capacities": {"W": 2, "X": 1, "Y": 2, "Z": 1}}`,
}

func flagFeature(args string) feature {
	name := strings.Fields(args)[0]
	if slices.Contains([]string{"--match", "--goal", "--method"}, name) {
		return feature{args, args, name}
	}
	return feature{name, args, name}
}

func featuresOf(command string) (features []feature) {
	flags := []string{"--payments", "--shares shares.csv", "--rent 20", "--seats", "--chores", "--pin pin.csv", "--forbid forbid.csv", "--seed 3", "--method least-envy", "--method matching", "--method round-robin"}
	features = []feature{{"values", "values.json", inputSlot}}
	if command != "divide" {
		features = []feature{
			{"matrix", "matrix.csv", inputSlot}, {"edges", "edges.csv", inputSlot}, {"choices", "choices.csv --rank-costs 1,4", inputSlot},
			{"points", "rows.csv cols.csv --within 4.5", inputSlot},
		}
		flags = []string{
			"--maximize", "--match most", "--limit 3", "--row-capacity 2", "--col-capacity 2", "--row-min 1", "--col-min 1",
			"--row-groups row-groups.csv", "--col-groups col-groups.csv", "--pin pin.csv", "--forbid forbid.csv", "--goal worst", "--balance", "--seed 3",
			"--from from.csv", "--move-cost 1",
		}
	}
	more := map[string][]string{"solve": {"--explain", "--best 3", "--report page.html"}, "stream": {"--state s.db"}, "divide": {"--report page.html"}}
	for _, args := range append(flags, more[command]...) {
		features = append(features, flagFeature(args))
	}
	return features
}

func TestEverySettingIsAFeature(t *testing.T) {
	for name, command := range map[string]setting.Commands{"solve": setting.Solve, "stream": setting.Stream, "divide": setting.Divide} {
		for _, s := range setting.All {
			countsAsSeats := s.Name == setting.AgentCapacity || s.Name == setting.ItemCapacity
			if (s.Of|s.Hidden)&command == 0 || s.IsReading() || s.Section == setting.Limits || countsAsSeats {
				continue
			}
			if !slices.ContainsFunc(featuresOf(name), func(f feature) bool { return f.slot == s.Name.String() }) {
				t.Errorf("%s %s is not tried with the other features", name, s.Name)
			}
		}
	}
}

// refusedPairs reads a command's table in the manual.
func refusedPairs(t *testing.T, command string) map[[2]string]bool {
	t.Helper()
	page, err := os.ReadFile(filepath.Join(repositoryRoot, "docs", "combinations.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "## "+command+"\n")
	section, _, _ = strings.Cut(section, "\n## ")
	refused, code := map[[2]string]bool{}, regexp.MustCompile("`([^`]+)`")
	for _, row := range regexp.MustCompile("(?m)^\\| `([^`]+)` \\|([^|]+)\\|").FindAllStringSubmatch(section, -1) {
		for _, other := range code.FindAllStringSubmatch(row[2], -1) {
			refused[[2]string{row[1], other[1]}], refused[[2]string{other[1], row[1]}] = true, true
		}
	}
	return refused
}

// combination is a command with two features, and what else they need to run.
type combination struct {
	command  string
	features []feature
}

func combinationsOf(command string) (all []combination) {
	features := featuresOf(command)
	for k, a := range features {
		for _, b := range features[k+1:] {
			if a.slot == b.slot {
				continue
			}
			c := combination{command, []feature{a, b}}
			if a.slot != inputSlot {
				c.features = append(c.features, features[0])
			}
			for _, side := range []string{"--row", "--col"} {
				if command == "stream" && c.has(side+"-min") && !c.has(side+"-capacity") {
					c.features = append(c.features, flagFeature(side+"-capacity 2"))
				}
			}
			if command == "solve" && c.has("--move-cost") && !c.has("--from") {
				c.features = append(c.features, flagFeature("--from from.csv"))
			}
			all = append(all, c)
		}
	}
	return all
}

func (c combination) has(name string) bool {
	return slices.ContainsFunc(c.features, func(f feature) bool { return f.name == name })
}

func (c combination) args(keep func(feature) bool) (args []string) {
	for _, f := range c.features {
		if keep(f) {
			args = append(args, strings.Fields(f.args)...)
		}
	}
	return args
}

// clash returns the two names for which the manual says that c is refused, or nil.
func (c combination) clash(refused map[[2]string]bool) []string {
	a, b := c.features[0].name, c.features[1].name
	for _, pair := range [][2]string{{c.command, a}, {c.command, b}, {a, b}} {
		if refused[pair] {
			return pair[:]
		}
	}
	return nil
}

func enterCombinationFiles(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range combinationFiles {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func runInProcess(t *testing.T, stdin string, args ...string) (status int, stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	root := newRootCommand()
	root.SetArgs(args)
	root.SetIn(strings.NewReader(stdin))
	root.SetOut(&out)
	root.SetErr(&errs)
	return execute(t.Context(), root), out.String(), errs.String()
}

func (c combination) run(t *testing.T) (status int, result, stderr string) {
	t.Helper()
	args := append([]string{c.command}, c.args(func(feature) bool { return true })...)
	if c.command != "stream" {
		args = append(args, "--format", "json")
	}
	defer os.Remove("s.db")
	status, result, stderr = runInProcess(t, "", args...)
	if status == 0 && c.has("--state") { // what counts is what it resumes
		return runInProcess(t, "", args...)
	}
	return status, result, stderr
}

func TestEachPairOfFeaturesWorksOrIsRefusedByName(t *testing.T) {
	for _, command := range []string{"solve", "stream", "divide"} {
		refused := refusedPairs(t, command)
		t.Run(command, func(t *testing.T) {
			enterCombinationFiles(t)
			for _, c := range combinationsOf(command) {
				if err := c.check(t, refused); err != nil {
					t.Errorf("%s: %v", c.args(func(feature) bool { return true }), err)
				}
			}
		})
	}
}

func (c combination) check(t *testing.T, refused map[[2]string]bool) error {
	t.Helper()
	status, result, stderr := c.run(t)
	if clash := c.clash(refused); clash != nil {
		isNamed := func(name string) bool { return strings.Contains(stderr, name) }
		if status != exitUsage || !c.namesAClash(refused, isNamed) {
			return fmt.Errorf("the manual says that %q is refused, but the status is %d: %s", clash, status, stderr)
		}
		return nil
	}
	if status != 0 {
		return fmt.Errorf("status %d: %s", status, stderr)
	}
	// The flags are given again, so that a result that has dropped one fails.
	given := c.args(func(f feature) bool {
		return !slices.Contains([]string{"--explain", "--best", "--report", "--state", "--payments", "--method", "--seed"}, f.slot)
	})
	if status, _, stderr = runInProcess(t, result, append(append([]string{"verify"}, given...), "-")...); status != 0 {
		return fmt.Errorf("verify: %s", stderr)
	}
	return nil
}

// namesAClash reports whether a message names both of any two features of c that are refused together.
func (c combination) namesAClash(refused map[[2]string]bool, isNamed func(string) bool) bool {
	for pair := range refused {
		if (pair[0] == c.command || c.has(pair[0])) && c.has(pair[1]) && isNamed(pair[0]) && isNamed(pair[1]) {
			return true
		}
	}
	return false
}

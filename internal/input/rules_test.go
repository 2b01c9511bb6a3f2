package input

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"example.com/rematch/internal/job"
)

const (
	week   = ",Mon,Tue,Wed\nAna,1,2,3\nBen,2,3,1\n"
	wishes = "Name,Choice 1,Choice 2\nAna,Project 1,Project 2\nBen,Project 2,Project 3\n"
)

func readProblem(t *testing.T, content string) *job.Problem {
	t.Helper()
	costs, err := ReadCosts(t.Context(), "-", Options{Stdin: strings.NewReader(content)})
	if err != nil {
		t.Fatal(err)
	}
	return costs
}

// checkRules reads each example as the file that as names, and wants the flags that come of it, in JSON without quotes.
func checkRules(t *testing.T, problem string, as func(path string) RuleFiles, examples []example) {
	t.Helper()
	checkWith(t, examples, func(path string, opts Options) (string, []string, error) {
		p := readProblem(t, problem)
		notices, err := ReadRules(t.Context(), as(path), p, opts)
		if err != nil {
			return "", nil, err
		}
		text, err := json.Marshal(p.Flags)
		return strings.TrimPrefix(strings.ReplaceAll(string(text[:len(text)-1]), `"`, ""), "{maximize:false,match:,"), notices.Texts(), err
	})
}

func TestCapacitiesWithMinimums(t *testing.T) {
	asCapacities := func(path string) RuleFiles { return RuleFiles{Capacity: [2]string{1: path}} }
	checkRules(t, week, asCapacities, []example{
		{name: "both", content: "Day,Max Size,Min\nTue,3,1\nMon,2,0\nWed,1,1\n", want: "col_capacity:[2,3,1],col_min:[0,1,1]"},
		{name: "no minimums", content: "Mon,2\nTue,3\nWed,0\n", want: "col_capacity:[2,3,0]"},
		{name: "a negative minimum", content: "Day,Min,Max\nMon,-1,2\n", err: "--col-capacity & line 2 & minimum"},
		{name: "an unknown name", content: "Mon,2\nSun,3\n", err: `line 2 & "Sun"`},
		{name: "no maximum", content: "Day,Min,Max\nMon,1,\n", err: "line 2, column 3 & the number is missing"},
		{name: "a percentage", content: "Mon,50%\n", err: `line 1, column 2 & "50%" is a percentage`},
		{name: "two sheets", content: bookOf(sheetOf("Mon,2\nTue,3\nWed,0"), sheetOf("Mon,1\nTue,1")).zipped(t), want: "col_capacity:[2,3,0]", notice: "a file of its own"},
		{name: "an array", content: vector(2, 0, 5), want: "col_capacity:[2,0,5]"},
		{name: "a short array", content: vector(2, 0), err: "each of the 3 columns"},
		{name: "a negative number in an array", content: vector(2, -1, 5), err: `number 2 & "Tue"`},
	})
	checkRules(t, wishes, asCapacities, []example{{
		name: "an option that nobody chose", content: "Project 1,1\nProject 2,2\nProject 3,3\nProject 9,4\n",
		want: "col_capacity:[1,2,3,4],more_options:[Project 9]", notice: "1 option that nobody has chosen: Project 9",
	}, {
		name: "a misspelt option", content: "Project 1,1\nPROJECT 2,2\n", err: `line 2 & looks like the column "Project 2"`,
	}})
}

func TestOneFileForCapacitiesAndMinimums(t *testing.T) {
	checkRules(t, week, func(path string) RuleFiles { return RuleFiles{Capacity: [2]string{path}, Minimum: [2]string{path}} }, []example{
		{name: "both", content: "Name,Min,Max\nAna,1,2\nBen,0,3\n", want: "row_capacity:[2,3],row_min:[1,0]"},
	})
}

func TestMinimums(t *testing.T) {
	checkRules(t, week, func(path string) RuleFiles { return RuleFiles{Minimum: [2]string{path}} }, []example{
		{name: "alone", content: "Ben,1\n", want: "row_min:[0,1]"},
		{name: "JSON", content: `{"Ana": 1}`, want: "row_min:[1,0]"},
		{name: "with capacities", content: "Name,Min,Max\nAna,1,2\nBen,0,3\n", want: "row_capacity:[2,3],row_min:[1,0]"},
		{name: "a fraction", content: "Ana,0.5\n", err: "--row-min & line 1 & whole"},
	})
}

func TestGroups(t *testing.T) {
	asGroups := func(path string) RuleFiles { return RuleFiles{Groups: [2]string{1: path}} }
	const early = "col_groups:[{name:early,capacity:1,members:[0,1]}]"
	checkRules(t, week, asGroups, []example{
		{name: "a member a line", content: "group,capacity,member\nearly,1,Mon\nearly,1,Tue\n", want: early},
		{name: "a list", content: "early,1,\"Mon, Tue\"\n", want: early},
		{name: "a cell each", content: "early,1,Mon,Tue\n", want: early},
		{name: "left blank below", content: "group,capacity,member\nearly,1,Mon\n,,Tue\n", want: early},
		{name: "another order", content: "Day,Part,Max\nMon,early,1\nTue,early,1\n", want: early},
		{name: "the capacity on a later line", content: "early,,Mon\nearly,1,Tue\n", want: early},
		{name: "a capacity in words", content: "a,one,Mon\nb,1,Tue\n", err: "line 1, column 2 & whole number"},
		{name: "overlapping", content: "a,1,Mon\nb,1,Mon\n", err: "line 2 & in a group already & line 1"},
		{name: "two capacities", content: "a,1,Mon\na,2,Tue\n", err: "line 2 & capacity 2 here, and 1"},
		{name: "no capacity", content: "group,capacity,member\na,,Mon\n", err: `"a" has no capacity`},
		{name: "two separators", content: "a,1,Mon;Tue;Wed\n", err: "line 1 & start the file with the line group,capacity,member"},
		{name: "two spellings", content: "Early,1,Mon\nearly,1,Tue\n", err: `line 2 & "early" looks like the group "Early"`},
		{name: "no members", content: "group,capacity,member\na,1,\n", want: "col_groups:[{name:a,capacity:1,members:[]}]", notice: "no group has a member"},
		{name: "an unknown member", content: "a,1,Sun\n", err: `--col-groups & "Sun" is not a column`},
	})
	checkRules(t, wishes, asGroups, []example{
		{name: "by number", content: "Kay,1,1 3\n", want: "col_groups:[{name:Kay,capacity:1,members:[0,2]}]", notice: `is read as "Project 1"`},
		{name: "misspelt", content: "Kay,1,Project 2\nKay,1,project 3\n", err: `line 2 & looks like the column "Project 3"`},
		{name: "not chosen", content: "group,capacity,member\nKay,1,Project 2;Project 9\n", want: "col_groups:[{name:Kay,capacity:1,members:[1]}]", notice: "left out: Project 9"},
	})
}

func TestPairs(t *testing.T) {
	checkRules(t, week, func(path string) RuleFiles { return RuleFiles{Pin: path} }, []example{
		{name: "plain", content: "Ben,Mon\nAna,Wed\n", want: "pin:[[1,0],[0,2]]"},
		{name: "a result", content: "row,col,cost\nBen,Mon,2\n", want: "pin:[[1,0]]"},
		{name: "with gaps", content: "Ben,Mon\n\nAna,Wed\n", want: "pin:[[1,0],[0,2]]"},
		{name: "twice", content: "Ben,Mon\nBen,Mon\n", want: "pin:[[1,0]]"},
		{name: "a header turned round", content: "col,row\n1,2\n", err: "line 1, column 2 & rows must come first"},
		{name: "turned round", content: "Mon,Ben\n", err: "line 1 & the row comes first"},
		{name: "two columns", content: "Ben,Mon,Tue\n", err: "one pair on each line"},
		{name: "an unknown row", content: "Ben,Mon\nAnna,Tue\n", err: `--pin & line 2 & "Anna" is not a row`},
		{name: "a lone unknown pair", content: "Anna,Sun\n", err: `"Anna" is not a row`},
	})
}

func TestPairsFromAResultWithEscapedNames(t *testing.T) {
	checkRules(t, ",Mon,+1\n=Ana,1,2\n'Ben,2,3\n", func(path string) RuleFiles { return RuleFiles{Pin: path} }, []example{
		{name: "both sides", content: "row,col,cost\n'=Ana,'+1,2\n'Ben,Mon,2\n", want: "pin:[[0,1],[1,0]]"},
	})
}

// vector is a NumPy file of single bytes.
func vector(numbers ...int8) string {
	file := fmt.Appendf(nil, "\x93NUMPY\x01\x00\x76\x00%-117s\n", fmt.Sprintf("{'descr': '|i1', 'fortran_order': False, 'shape': (%d,), }", len(numbers)))
	for _, n := range numbers {
		file = append(file, byte(n))
	}
	return string(file)
}

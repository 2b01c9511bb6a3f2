package job

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/fair"
	"example.com/rematch/internal/setting"
)

// fill sets every field that JSON has, and returns their names there.
func fill(value reflect.Value) (keys []string) {
	for _, field := range reflect.VisibleFields(value.Type()) {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if key == "" || key == "-" {
			continue
		}
		keys = append(keys, key)
		switch target := value.FieldByIndex(field.Index); target.Kind() {
		case reflect.Bool:
			target.SetBool(true)
		case reflect.String:
			target.SetString("1")
		case reflect.Int:
			target.SetInt(1)
		case reflect.Pointer:
			target.Set(reflect.New(field.Type.Elem()))
		case reflect.Map:
			target.Set(reflect.MakeMap(field.Type))
		default:
			target.Set(reflect.MakeSlice(field.Type, 1, 1))
		}
	}
	return keys
}

func TestAResultRecordsEverySetting(t *testing.T) {
	var flags Flags
	var division DivideFlags
	recorded := map[setting.Commands][]string{setting.Solve: fill(reflect.ValueOf(&flags).Elem()), setting.Divide: fill(reflect.ValueOf(&division).Elem())}
	given := slices.Concat(flags.Given(), division.Given())
	for _, s := range setting.All {
		for command, keys := range recorded {
			if s.Of&command != 0 && s.Section != setting.Limits && !slices.Contains(keys, s.Name.Key()) {
				t.Errorf("%s is not recorded", s.Name)
			}
		}
		isJudged := slices.ContainsFunc(given, func(g setting.Given) bool { return g.Name == s.Name })
		if s.Of&setting.Verify != 0 && !s.IsReading() && s.Section != setting.Limits && !isJudged {
			t.Errorf("%s is not among those given, so no conflict of it would be found", s.Name)
		}
	}
	for _, key := range slices.Concat(recorded[setting.Solve], recorded[setting.Divide]) {
		if _, found := setting.Find(setting.Name(strings.ReplaceAll(key, "_", "-"))); !found && key != "more_options" {
			t.Errorf("%s is no setting", key)
		}
	}
}

func TestTheListHasTheWordsOfThePackages(t *testing.T) {
	var methods []string
	for _, method := range fair.Methods() {
		methods = append(methods, string(method))
	}
	for name, want := range map[setting.Name][]string{setting.Method: methods, setting.Metric: Metrics} {
		if s, _ := setting.Find(name); !slices.Equal(s.Values, want) {
			t.Errorf("%s takes %q, want %q", name, s.Values, want)
		}
	}
}

func TestValidateNamesWhatCollides(t *testing.T) {
	one := &Capacity{All: 1}
	for want, err := range map[string]error{
		"--best cannot be combined with --row-capacity or --pin":   Flags{Best: 2, RowCapacity: one, Rules: Rules{Pin: [][2]int{}}}.Validate(setting.Solve),
		"the stream cannot be combined with --balance":             Flags{Goals: Goals{Balance: true}}.Validate(setting.Stream),
		`--match must be all, most or any, not "some"`:             Flags{Match: "some"}.Validate(setting.Solve),
		"--seats cannot be combined with --method matching; leave": DivideFlags{Method: fair.Matching, Terms: Terms{Seats: true}}.Validate(),
	} {
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if err := (Flags{RowCapacity: one, ColCapacity: one, Goals: Goals{Balance: true}}).Validate(setting.Solve); err != nil {
		t.Errorf("solve refuses what only a stream does: %v", err)
	}
}

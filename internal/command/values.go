package command

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// pathValue is the name of a file. An empty one, as from a shell variable that is not set, would drop a rule in silence.
type pathValue string

func (v *pathValue) String() string { return string(*v) }

func (*pathValue) Type() string { return "file" }

func (v *pathValue) Set(path string) error {
	if path == "" {
		return errors.New("give the name of a file")
	}
	*v = pathValue(path)
	return nil
}

// listValue is a list parted by commas. Giving the flag again adds to it.
type listValue string

func (v *listValue) String() string { return string(*v) }

func (*listValue) Type() string { return "list" }

func (v *listValue) Set(text string) error {
	if *v != "" {
		text = string(*v) + "," + text
	}
	*v = listValue(text)
	return nil
}

// numberValue is a number, kept as text so that a whole one stays exact.
type numberValue json.Number

func (v *numberValue) String() string { return string(*v) }

func (*numberValue) Type() string { return "number" }

func (v *numberValue) Set(text string) error {
	if whole, err := strconv.ParseInt(text, 10, 64); err == nil {
		*v = numberValue(output.FormatNumber(whole))
		return nil
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(x) || math.Abs(x) > job.LargestFinite {
		return errors.New("give a finite number, such as 10 or 2.5")
	}
	*v = numberValue(output.FormatNumber(x))
	return nil
}

// seedValue sets a seed, which is nil until it is given.
type seedValue struct{ given **uint64 }

func (v seedValue) String() string {
	if *v.given == nil {
		return ""
	}
	return strconv.FormatUint(**v.given, 10)
}

func (seedValue) Type() string { return "number" }

func (v seedValue) Set(text string) error {
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return errors.New("give a whole number from 0 up")
	}
	*v.given = &seed
	return nil
}

// rentValue sets a rent, which is nil until it is given.
type rentValue struct{ given **float64 }

func (v rentValue) String() string {
	if *v.given == nil {
		return ""
	}
	return fmt.Sprint(**v.given)
}

func (rentValue) Type() string { return "number" }

// mayBeThousands matches a number whose point parts thousands in some countries.
var mayBeThousands = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}\.\d{3}$`)

func (v rentValue) Set(text string) error {
	if mayBeThousands.MatchString(text) {
		return fmt.Errorf("three decimals are ambiguous; write %s if the point parts thousands, and otherwise two decimals at most", strings.Replace(text, ".", "", 1))
	}
	total, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return errors.New("give a plain number, such as 1500 or 1499.50")
	}
	*v.given = &total
	return nil
}

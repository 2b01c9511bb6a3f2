package solution

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"

	"example.com/rematch/internal/job"
)

// Claim is a JSON result that is yet to be checked. Another program may have written it,
// so all but the pairs may be missing.
type Claim struct {
	claimedSolution
	Solutions []claimedSolution `json:"solutions"`
	claimedChanges
	job.Proof
	Flags job.Flags `json:"flags"`
	// Bundles is set if this is the result of a division, which is not for this package to check.
	Bundles json.RawMessage `json:"bundles"`
}

type claimedSolution struct {
	Total         json.Number    `json:"total"`
	Pairs         []claimedPair  `json:"pairs"`
	UnmatchedRows []string       `json:"unmatched_rows"`
	UnmatchedCols []string       `json:"unmatched_cols"`
	Ranks         map[string]int `json:"ranks"`
}

type claimedChanges struct {
	Moved     *int        `json:"moved"`
	Moves     []job.Move  `json:"moves"`
	NewRows   []string    `json:"new_rows"`
	GoneRows  []string    `json:"gone_rows"`
	GoneCols  []string    `json:"gone_cols"`
	BestTotal json.Number `json:"best_total"`
}

type claimedPair struct {
	Row         *string               `json:"row"`
	Col         *string               `json:"col"`
	RowIndex    json.Number           `json:"row_index"`
	ColIndex    json.Number           `json:"col_index"`
	Cost        json.Number           `json:"cost"`
	Rank        *int                  `json:"rank"`
	Regret      nullable[json.Number] `json:"regret"`
	Alternative nullable[string]      `json:"alternative"`
}

// nullable tells a field that is null from one that is absent.
type nullable[T any] struct {
	present bool
	value   *T
}

func (n *nullable[T]) UnmarshalJSON(data []byte) error {
	n.present = true
	return json.Unmarshal(data, &n.value)
}

// ParseClaim reads a result.
func ParseClaim(data []byte) (*Claim, error) {
	claim := new(Claim)
	err := json.Unmarshal(data, claim)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if wrong.Field == "" {
			return nil, fmt.Errorf("a result is a JSON object, and this is a JSON %s", wrong.Value)
		}
		return nil, fmt.Errorf("%q holds a JSON %s in place of %s", fieldName(wrong.Field), wrong.Value, expected(wrong.Type))
	}
	switch {
	case errors.As(err, new(*json.SyntaxError)):
		return nil, fmt.Errorf("a result must be strict JSON, with null in place of NaN or Infinity: %w", err)
	case err != nil:
		return nil, err
	case claim.Pairs == nil && claim.Solutions == nil && claim.Bundles == nil:
		return nil, errors.New(`this is not a result: it has no "pairs", "solutions" or "bundles"`)
	case claim.Pairs != nil && claim.Solutions != nil:
		return nil, errors.New(`a result has "pairs" or "solutions", not both`)
	}
	return claim, nil
}

// fieldName drops the names of embedded structs, which package json puts in a field's path.
func fieldName(path string) string {
	return strings.NewReplacer("claimedSolution.", "", "claimedChanges.", "", "Reading.", "", "Space.", "", "Rules.", "", "Goals.", "", "Proof.", "", "Duals.", "").Replace(path)
}

func expected(t reflect.Type) string {
	switch kind := t.Kind(); {
	case t == reflect.TypeFor[json.Number]():
		return "a number"
	case kind == reflect.String:
		return "a string"
	case kind == reflect.Int:
		return "a whole number"
	case kind == reflect.Bool:
		return "true or false"
	case kind == reflect.Slice:
		return "an array"
	default:
		return "an object"
	}
}

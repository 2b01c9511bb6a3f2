package solution

import "cmp"

// Reading is the flags that said what an input file is. A result records them, so that
// verify reads the file in the same way.
type Reading struct {
	Layout    string `json:"layout,omitempty"`
	Labels    string `json:"labels,omitempty"`
	Sheet     string `json:"sheet,omitempty"`
	Decimal   string `json:"decimal,omitempty"`
	Encoding  string `json:"encoding,omitempty"`
	Transpose bool   `json:"transpose,omitempty"`
}

// Or returns r with what it leaves open taken from recorded.
func (r Reading) Or(recorded Reading) Reading {
	return Reading{
		Layout:    cmp.Or(r.Layout, recorded.Layout),
		Labels:    cmp.Or(r.Labels, recorded.Labels),
		Sheet:     cmp.Or(r.Sheet, recorded.Sheet),
		Decimal:   cmp.Or(r.Decimal, recorded.Decimal),
		Encoding:  cmp.Or(r.Encoding, recorded.Encoding),
		Transpose: r.Transpose || recorded.Transpose,
	}
}

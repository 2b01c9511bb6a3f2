package server

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

type operation struct {
	Parameters []parameter
	Responses  map[string]struct {
		Content map[string]struct{ Schema schema }
	}
}

type schema struct {
	Ref          string `json:"$ref"`
	Required     []string
	AllOf, AnyOf []schema
}

type description struct {
	Paths      map[string]map[string]json.RawMessage
	Components struct{ Schemas map[string]schema }
}

// fits reports whether an object has the fields that a schema requires.
func (d description) fits(s schema, object map[string]json.RawMessage) bool {
	if s.Ref != "" {
		named, found := d.Components.Schemas[strings.TrimPrefix(s.Ref, "#/components/schemas/")]
		return found && d.fits(named, object)
	}
	return !slices.ContainsFunc(s.Required, func(field string) bool { return object[field] == nil }) &&
		!slices.ContainsFunc(s.AllOf, func(part schema) bool { return !d.fits(part, object) }) &&
		(s.AnyOf == nil || slices.ContainsFunc(s.AnyOf, func(part schema) bool { return d.fits(part, object) }))
}

func TestOpenAPIDescribesTheRoutes(t *testing.T) {
	c := start(t)
	var d description
	must(0, json.Unmarshal([]byte(c.want(200, `"openapi": "3.1.0"`, "GET /openapi.json", "").body), &d))
	operations := map[string]operation{}
	for path, item := range d.Paths {
		delete(item, "parameters")
		for method, text := range item {
			var op operation
			must(0, json.Unmarshal(text, &op))
			operations[strings.ToUpper(method)+" "+path] = op
		}
	}
	public := slices.DeleteFunc(slices.Sorted(maps.Keys(c.server.routes())), func(route string) bool { return strings.Contains(route, " /page/") })
	if described := slices.Sorted(maps.Keys(operations)); !slices.Equal(described, public) {
		t.Fatalf("described are %q, served %q", described, public)
	}

	for pattern, op := range operations {
		c.do(c.request("PUT /v1/problems/a", strings.NewReader(shifts)))
		succeeded := false
		for _, name := range []string{"a", "b"} {
			for _, body := range []string{"nonsense", ",Mon,Tue\nAna,1,x\nBen,2,x\n", shifts, setCost(1)} {
				response := must(c.http.Do(c.request(strings.Replace(pattern, "{name}", name, 1), strings.NewReader(body))))
				described, found := op.Responses[fmt.Sprint(response.StatusCode)]
				if mediaType := response.Header.Get("Content-Type"); found && response.StatusCode < 300 {
					succeeded = true
					content, hasType := described.Content[mediaType]
					var object map[string]json.RawMessage
					found = mediaType == "" || hasType && (mediaType != jsonType || json.NewDecoder(response.Body).Decode(&object) == nil && d.fits(content.Schema, object))
				}
				if response.Body.Close(); !found {
					t.Errorf("%s: the reply %s to %q is not as described", pattern, response.Status, body)
				}
			}
		}
		if c.do(c.request("DELETE /v1/problems/b", nil)); !succeeded {
			t.Errorf("%s never succeeds", pattern)
		}
		if _, found := op.Responses["400"]; !found || c.do(c.request(pattern+"?nonsense", nil)).status != 400 {
			t.Errorf("%s: the refusal of an unknown parameter is not as described", pattern)
		}
		c.wantParameters(pattern, op)
	}
	if !slices.ContainsFunc(operations["POST /v1/solve"].Parameters, func(p parameter) bool { return p.Name == "match" && len(p.Schema.Enum) == 3 }) {
		t.Error("the flags of solve are not described")
	}
}

func (c client) wantParameters(pattern string, op operation) {
	for _, p := range op.Parameters {
		for _, format := range p.Schema.Enum {
			if p.Name != "format" {
				break
			}
			response := must(c.http.Do(c.request(pattern+"?format="+format, strings.NewReader(shifts))))
			response.Body.Close()
			if _, found := op.Responses["200"].Content[response.Header.Get("Content-Type")]; !found || response.StatusCode != 200 {
				c.Errorf("%s: the reply in %s is not described", pattern, format)
			}
		}
		if p.In == "query" && strings.Contains(c.do(c.request(pattern+"?"+p.Name, nil)).body, "no parameter") {
			c.Errorf("%s does not take %s", pattern, p.Name)
		}
	}
}

package server

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/command"
	"example.com/rematch/internal/stream"
)

// openAPI has a string in capitals wherever the flags, the formats or the version belong.
//
//go:embed openapi.json
var openAPI string

type parameter struct {
	Name        string `json:"name"`
	In          string `json:"in"`
	Description string `json:"description"`
	Schema      struct {
		Type string   `json:"type"`
		Enum []string `json:"enum,omitempty"`
	} `json:"schema"`
}

func (s *Server) describeRoutes(w http.ResponseWriter, _ *http.Request) error {
	version, _ := json.Marshal(s.opts.Version) // a string cannot fail
	filled := strings.NewReplacer(
		`"VERSION"`, string(version),
		`"OTHER FORMATS": {}`, otherFormats(),
		`"FLAGS OF SOLVE"`, parametersOf(flagsOf(new(command.Solve), new(command.Form))),
		`"FLAGS OF DIVIDE"`, parametersOf(flagsOf(new(command.Divide), new(command.Form))),
		`"FLAGS OF STREAM"`, parametersOf(flagsOf(new(stream.Command), nil)),
	).Replace(openAPI)
	var indented bytes.Buffer
	err := json.Indent(&indented, []byte(filled), "", "  ")
	if err == nil {
		send(w, http.StatusOK, jsonType, indented.Bytes())
	}
	return err
}

// otherFormats describes the replies of a job that are not JSON.
func otherFormats() string {
	var members []string
	for _, mediaType := range slices.Sorted(maps.Values(mediaTypes)) {
		if mediaType != jsonType {
			members = append(members, fmt.Sprintf(`%q: {"schema": {"type": "string", "contentMediaType": %[1]q}}`, mediaType))
		}
	}
	return strings.Join(members, ",")
}

func parametersOf(set *pflag.FlagSet) string {
	var parameters []parameter
	set.VisitAll(func(flag *pflag.Flag) {
		p := parameter{Name: flag.Name, In: "query"}
		_, p.Description = pflag.UnquoteUsage(flag)
		switch kind := flag.Value.Type(); {
		case kind == "bool":
			p.Schema.Type = "boolean"
		case kind == "int" || kind == "int64":
			p.Schema.Type = "integer"
		case strings.Contains(kind, "|"):
			p.Schema.Type, p.Schema.Enum = "string", strings.Split(kind, "|")
		default:
			p.Schema.Type = "string"
		}
		if !flag.Hidden {
			parameters = append(parameters, p)
		}
	})
	text, _ := json.Marshal(parameters) // nor can these
	return string(text)
}

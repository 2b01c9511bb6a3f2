package server

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"mime"
	"mime/multipart"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/command"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// upload is the files that came with a request. They are all that its command can open.
type upload struct {
	parts   []*part
	notices message.Notices
}

type part struct {
	field, name string // in the form, and as messages call it
	content     []byte
	isOfFlag    bool // its field is a flag
	isNamed     bool // a flag takes it as its file
}

// receive sets the flags from a request's query and parts, and reads its body.
func (s *Server) receive(w http.ResponseWriter, r *http.Request, set *pflag.FlagSet) (*upload, error) {
	if err := setFlagsFromQuery(set, r); err != nil {
		return nil, err
	}
	body, err := s.readBody(w, r, s.opts.Limits.Body)
	if err != nil {
		return nil, err
	}
	u := &upload{}
	if mediaType, params, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); mediaType == "multipart/form-data" {
		return u, u.readParts(multipart.NewReader(bytes.NewReader(body), params["boundary"]), set)
	}
	if len(body) > 0 {
		u.parts = []*part{{name: "the body", content: body}}
	}
	return u, nil
}

func setFlagsFromQuery(set *pflag.FlagSet, r *http.Request) error {
	query, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return fmt.Errorf("the query is malformed: %w", err)
	}
	for _, name := range slices.Sorted(maps.Keys(query)) {
		if err := setFlag(set, name, query[name]...); err != nil {
			return err
		}
	}
	return nil
}

func setFlag(set *pflag.FlagSet, name string, values ...string) error {
	flag := set.Lookup(name)
	if flag == nil {
		return fmt.Errorf("this route has no parameter %q; /openapi.json lists them", name)
	}
	for _, value := range values {
		if err := set.Set(name, cmp.Or(value, flag.NoOptDefVal)); err != nil {
			return message.Errorf("%s cannot be %q; %w", setting.Name(name), value, cmp.Or(errors.Unwrap(err), err))
		}
	}
	return nil
}

// readParts takes a part that is called after a flag as that flag's file, or as its value if it has no file name.
func (u *upload) readParts(form *multipart.Reader, set *pflag.FlagSet) error {
	const mostParts = 64
	for range mostParts + 1 {
		next, err := form.NextPart()
		if err == io.EOF { //nolint:errorlint // a wrapped EOF is a form that is cut short
			return nil
		}
		var content []byte
		if err == nil {
			content, err = io.ReadAll(next)
		}
		if err != nil {
			return fmt.Errorf("the multipart body is malformed: %w", err)
		}
		field := next.FormName()
		flag, fileName := set.Lookup(field), next.FileName()
		switch {
		case flag == nil, flag.Changed && (flag.Value.String() == field || fileName != "" && flag.Value.String() == fileName):
			u.add(field, fileName, content)
		case flag.Changed:
			err = fmt.Errorf("%q is given twice; with a part of that name, leave it out of the query", field)
		case fileName == "":
			err = setFlag(set, field, string(content))
		default:
			p := u.add(field, fileName, content)
			p.isOfFlag, err = true, setFlag(set, field, p.name)
		}
		if err != nil {
			return err
		}
	}
	return fmt.Errorf("the body has more than %d parts", mostParts)
}

// add gives the part a name by which only it is found, and which no flag takes for a number or for standard input.
func (u *upload) add(field, fileName string, content []byte) *part {
	name := cmp.Or(fileName, field)
	for name == "" || name == "-" || command.IsNumber(name) || u.find(name) != nil {
		name = "_" + name
	}
	p := &part{field: field, name: name, content: content}
	u.parts = append(u.parts, p)
	return p
}

// find goes by the name of a file, and failing that of a field.
func (u *upload) find(name string) *part {
	k := slices.IndexFunc(u.parts, func(p *part) bool { return p.name == name })
	if k < 0 {
		k = slices.IndexFunc(u.parts, func(p *part) bool { return p.field == name })
	}
	if k < 0 {
		return nil
	}
	return u.parts[k]
}

// arguments returns the parts that are not among those that flags name: the command's own files.
func (u *upload) arguments(named []string, fewest, most int) (files []string, err error) {
	for _, name := range named {
		if p := u.find(name); name != "" && p == nil {
			return nil, fmt.Errorf("%s: %w", name, errNotSent)
		} else if name != "" {
			p.isNamed = true
		}
	}
	for _, p := range u.parts {
		switch {
		case p.isNamed:
		case p.isOfFlag:
			return nil, fmt.Errorf("%q takes a value, not a file", p.field)
		case files != nil && isMisspeltFlag(p.field):
			return nil, fmt.Errorf("no flag is called %q; call that part %q", p.field, strings.ReplaceAll(p.field, "_", "-"))
		case p.field == "rows":
			files = slices.Insert(files, 0, p.name)
		default:
			files = append(files, p.name)
		}
	}
	switch {
	case len(files) < fewest:
		return nil, errors.New(`the input is missing; send it as the body, or as the part "file" of a multipart body`)
	case len(files) > most:
		return nil, fmt.Errorf("there are too many files that no flag names: %s", strings.Join(files, ", "))
	}
	return files, nil
}

// isMisspeltFlag knows the spelling of JSON and Python. Such a part would pass for a second file of points.
func isMisspeltFlag(field string) bool {
	return strings.Contains(field, "_") && slices.ContainsFunc(setting.All, func(s setting.Setting) bool { return s.Name.Key() == field })
}

var errNotSent = errors.New("the request has no such file, and the server opens none of its own; send it as a part of a multipart body")

func (s *Server) envOf(u *upload) command.Env {
	return command.Env{
		Open: func(name string) (io.Reader, error) {
			p := u.find(name)
			if p == nil {
				return nil, errNotSent
			}
			return io.NewSectionReader(bytes.NewReader(p.content), 0, int64(len(p.content))), nil
		},
		Notify:  func(notices ...*message.Message) { u.notices = append(u.notices, notices...) },
		Start:   func(string) command.Step { return unseenStep{} },
		Ceiling: s.ceiling(),
	}
}

type unseenStep struct{}

func (unseenStep) Update(_, _ int64) {}

func (unseenStep) End() {}

package server

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strconv"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/command"
	"example.com/rematch/internal/draft"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
)

// draftReply is the answer to the page. A file or an edit that cannot be used is an answer too, as there is much to show of it.
type draftReply struct {
	ID       string               `json:"id,omitempty"`
	View     *draft.View          `json:"view,omitempty"`
	Outline  *draft.Outline       `json:"outline,omitempty"` // if the input was read, but there is no view
	Error    *message.Message     `json:"error,omitempty"`
	Shortage *draft.ShortageError `json:"shortage,omitempty"`
	Tables   []namedPreview       `json:"tables,omitempty"`
	Notices  message.Notices      `json:"notices,omitempty"`
}

type namedPreview struct {
	File string `json:"file"`
	table.Preview
}

func (reply *draftReply) send(w http.ResponseWriter, d draft.Draft, err error) error {
	if err != nil {
		reply.Error = message.Of(err)
		reply.Shortage, _ = errors.AsType[*draft.ShortageError](err)
	} else {
		reply.View, reply.Outline = new(d.View()), nil
	}
	return sendJSON(w, http.StatusOK, reply)
}

// starter reads a job and starts its draft.
type starter func(context.Context, command.Env, []string, draft.Recipe, *draftReply) (draft.Draft, error)

func (s *Server) draftSolve(w http.ResponseWriter, r *http.Request) error {
	var c command.Solve
	return s.startDraft(w, r, "solve", &c, mostFiles, func(ctx context.Context, env command.Env, files []string, recipe draft.Recipe, reply *draftReply) (draft.Draft, error) {
		p, err := c.Read(ctx, env, files)
		if p != nil {
			reply.Outline = new(draft.OutlineOf(p))
		}
		if err != nil {
			return nil, err
		}
		d, err := draft.Solve(ctx, p, recipe)
		if err == nil {
			env.Notify(p.LeftOut()...)
		}
		return d, err
	})
}

func (s *Server) draftDivide(w http.ResponseWriter, r *http.Request) error {
	var c command.Divide
	return s.startDraft(w, r, "divide", &c, 1, func(ctx context.Context, env command.Env, files []string, recipe draft.Recipe, _ *draftReply) (draft.Draft, error) {
		values, flags, err := c.Read(ctx, env, files[0])
		if err != nil {
			return nil, err
		}
		return draft.Divide(ctx, values, flags, recipe)
	})
}

func (s *Server) startDraft(w http.ResponseWriter, r *http.Request, name string, c jobCommand, most int, start starter) error {
	set := flagsOf(c, nil)
	u, files, err := s.receiveJob(w, r, set, c, most)
	if err != nil {
		return err
	}
	reply, env := &draftReply{}, s.envOf(u)
	env.Preview = func(file string, preview table.Preview) {
		reply.Tables = append(reply.Tables, namedPreview{file, preview})
	}
	d, err := start(r.Context(), env, files, u.recipe(name, files, set), reply)
	reply.Notices = u.notices
	if err == nil {
		reply.ID = s.drafts.Add(d)
	}
	return reply.send(w, d, err)
}

// recipe returns the command line that a request stands for.
func (u *upload) recipe(name string, files []string, set *pflag.FlagSet) draft.Recipe {
	recipe := draft.Recipe{Command: name}
	for _, file := range files {
		recipe.Inputs = append(recipe.Inputs, u.find(file).file())
	}
	set.Visit(func(given *pflag.Flag) {
		listed, _ := setting.Find(setting.Name(given.Name))
		flag := draft.Flag{Name: given.Name, Value: given.Value.String(), IsReading: listed.IsReading()}
		if p := u.find(flag.Value); p != nil && p.isNamed {
			flag.File = new(p.file())
		} else if given.NoOptDefVal != "" && flag.Value != given.NoOptDefVal {
			return // a switch that is off
		} else if given.NoOptDefVal != "" {
			flag.Value = ""
		}
		recipe.Flags = append(recipe.Flags, flag)
	})
	return recipe
}

func (p *part) file() draft.File {
	return draft.File{Name: p.name, Write: func(w io.Writer) error { _, err := w.Write(p.content); return err }}
}

func (s *Server) dropDraft(w http.ResponseWriter, r *http.Request) error {
	s.drafts.Drop(r.PathValue("id"))
	w.WriteHeader(http.StatusNoContent)
	return nil
}

func (s *Server) editDraft(w http.ResponseWriter, r *http.Request) error {
	const longestEdit = 1 << 20
	body, err := s.readBody(w, r, longestEdit)
	if err != nil {
		return err
	}
	var edit draft.Edit
	if err := json.Unmarshal(body, &edit); err != nil {
		return err
	}
	return s.drafts.With(r.PathValue("id"), func(d draft.Draft) error { return new(draftReply).send(w, d, d.Edit(r.Context(), edit)) })
}

func (s *Server) undoDraft(w http.ResponseWriter, r *http.Request) error {
	return s.drafts.With(r.PathValue("id"), func(d draft.Draft) error { return new(draftReply).send(w, d, d.Undo()) })
}

func (s *Server) draftRow(w http.ResponseWriter, r *http.Request) error {
	row, err := strconv.Atoi(r.PathValue("row"))
	if err != nil {
		return err
	}
	return s.drafts.With(r.PathValue("id"), func(d draft.Draft) error {
		options, err := d.Options(row)
		if err != nil {
			return err
		}
		return sendJSON(w, http.StatusOK, options)
	})
}

func (s *Server) downloadDraft(w http.ResponseWriter, r *http.Request) error {
	return s.drafts.With(r.PathValue("id"), func(d draft.Draft) error {
		switch kind := r.PathValue("kind"); kind {
		case "csv", "xlsx":
			w.Header().Set("Content-Type", mediaTypes[output.Format(kind)])
			abortIf(output.Write(w, output.Format(kind), d.Result()))
		case "html":
			w.Header().Set("Content-Type", "text/html; charset=utf-8")
			abortIf(d.WriteReport(w))
		case "zip":
			w.Header().Set("Content-Type", "application/zip")
			abortIf(d.Recipe().WriteZip(w))
		default:
			return refuse(http.StatusNotFound, "a draft has no file of the kind %q", kind)
		}
		return nil
	})
}

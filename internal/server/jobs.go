package server

import (
	"net/http"
	"strconv"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/command"
	"example.com/rematch/internal/output"
)

// mostFiles is two, for the rows' points and the columns'.
const mostFiles = 2

var mediaTypes = map[output.Format]string{
	output.FormatJSON:  jsonType,
	output.FormatTable: "text/plain; charset=utf-8",
	output.FormatCSV:   "text/csv; charset=utf-8",
	output.FormatTSV:   "text/tab-separated-values; charset=utf-8",
	output.FormatXLSX:  "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

// flagsOf returns a command's flags, and with a form those too.
func flagsOf(c interface{ Register(*pflag.FlagSet) }, form *command.Form) *pflag.FlagSet {
	set := &pflag.FlagSet{}
	c.Register(set)
	if form != nil {
		form.Format = output.FormatJSON
		form.Register(set, "the form of the reply")
	}
	return set
}

// jobCommand is solve or divide.
type jobCommand interface {
	Register(*pflag.FlagSet)
	Named() []string
}

// receiveJob sets the flags of c, which are in set, and returns the files that are its arguments.
func (s *Server) receiveJob(w http.ResponseWriter, r *http.Request, set *pflag.FlagSet, c jobCommand, most int) (*upload, []string, error) {
	u, err := s.receive(w, r, set)
	if err != nil {
		return nil, nil, err
	}
	files, err := u.arguments(c.Named(), 1, most)
	return u, files, err
}

func (s *Server) solve(w http.ResponseWriter, r *http.Request) error {
	var c command.Solve
	var form command.Form
	u, files, err := s.receiveJob(w, r, flagsOf(&c, &form), &c, mostFiles)
	if err != nil {
		return err
	}
	answer, err := c.Run(r.Context(), s.envOf(u), files)
	u.sendNotices(w)
	if err == nil {
		sendInForm(w, form, answer)
	}
	return err
}

func (s *Server) divide(w http.ResponseWriter, r *http.Request) error {
	var c command.Divide
	var form command.Form
	u, files, err := s.receiveJob(w, r, flagsOf(&c, &form), &c, 1)
	if err != nil {
		return err
	}
	doc, err := c.Run(r.Context(), s.envOf(u), files[0])
	u.sendNotices(w)
	if err == nil {
		sendInForm(w, form, doc)
	}
	return err
}

// sendNotices puts in headers what the command would print on standard error.
func (u *upload) sendNotices(w http.ResponseWriter) {
	const mostBytes = 3000 // proxies refuse a reply with long headers
	size := 0
	for k, notice := range u.notices.Texts() {
		quoted := strconv.QuoteToASCII(notice)
		size += len(quoted)
		if size > mostBytes {
			w.Header().Add("Rematch-Notice", strconv.Quote("not shown: "+output.Count(len(u.notices)-k, "more notice")))
			return
		}
		w.Header().Add("Rematch-Notice", quoted)
	}
}

func sendInForm(w http.ResponseWriter, form command.Form, result output.Lister) {
	w.Header().Set("Content-Type", mediaTypes[form.Format])
	abortIf(form.Write(w, result))
}

// abortIf breaks the connection, so that half a reply cannot pass for a whole one.
func abortIf(err error) {
	if err != nil {
		panic(http.ErrAbortHandler)
	}
}

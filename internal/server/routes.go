package server

import (
	"net/http"
	"strings"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/page"
)

// handler answers a request, unless it returns an error to be sent instead.
type handler func(http.ResponseWriter, *http.Request) error

// routes are those of openapi.json, and the page's own under /page/, which may change with any release.
func (s *Server) routes() map[string]handler {
	return map[string]handler{
		"POST /v1/solve":                   s.asJob(s.solve),
		"POST /v1/divide":                  s.asJob(s.divide),
		"GET /v1/problems":                 withoutQuery(s.listProblems),
		"PUT /v1/problems/{name}":          s.asJob(s.createProblem),
		"GET /v1/problems/{name}":          withoutQuery(s.getProblem),
		"DELETE /v1/problems/{name}":       withoutQuery(s.deleteProblem),
		"POST /v1/problems/{name}/changes": withoutQuery(s.changeProblem),
		"GET /v1/problems/{name}/events":   withoutQuery(s.followProblem),
		"GET /healthz":                     withoutQuery(health),
		"GET /openapi.json":                withoutQuery(s.describeRoutes),

		"POST /page/solve":                   s.asJob(s.draftSolve),
		"POST /page/divide":                  s.asJob(s.draftDivide),
		"DELETE /page/drafts/{id}":           withoutQuery(s.dropDraft),
		"GET /page/drafts/{id}/rows/{row}":   withoutQuery(s.draftRow),
		"POST /page/drafts/{id}/edits":       withoutQuery(s.asJob(s.editDraft)),
		"POST /page/drafts/{id}/undo":        withoutQuery(s.undoDraft),
		"GET /page/drafts/{id}/files/{kind}": withoutQuery(s.asJob(s.downloadDraft)),
	}
}

func (s *Server) handler() http.Handler {
	mux, methods := http.NewServeMux(), map[string][]string{}
	for pattern, answer := range s.routes() {
		mux.Handle(pattern, answer)
		method, path, _ := strings.Cut(pattern, " ")
		methods[path] = append(methods[path], method)
	}
	for path, allowed := range methods {
		mux.Handle(path, wrongMethod(allowed))
	}
	mux.Handle("/", handler(pageFile))
	return s.outlastBody(s.guard(mux))
}

// withoutQuery refuses every parameter, for a route that has none. Ignored, one such as ?dry-run would seem to work.
func withoutQuery(next handler) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		if err := setFlagsFromQuery(&pflag.FlagSet{}, r); err != nil {
			return err
		}
		return next(w, r)
	}
}

func wrongMethod(allowed []string) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		w.Header().Set("Allow", strings.Join(allowed, ", "))
		return refuse(http.StatusMethodNotAllowed, "this route takes %s, not %s", strings.Join(allowed, " or "), r.Method)
	}
}

func pageFile(w http.ResponseWriter, r *http.Request) error {
	content, mediaType, found := page.File(r.URL.Path)
	if !found {
		return refuse(http.StatusNotFound, "there is no such route; /openapi.json lists them")
	}
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		return wrongMethod([]string{http.MethodGet})(w, r)
	}
	w.Header().Set("Content-Type", mediaType)
	_, _ = w.Write(content)
	return nil
}

func health(w http.ResponseWriter, _ *http.Request) error {
	return sendJSON(w, http.StatusOK, map[string]string{"status": "ok"})
}

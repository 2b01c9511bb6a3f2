package server

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"
	"strconv"
	"strings"

	"example.com/rematch/assign"
	"example.com/rematch/internal/draft"
	"example.com/rematch/internal/live"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/state"
)

const jsonType = "application/json"

// statusError is a refusal that knows its status.
type statusError struct {
	error
	status int
}

func refuse(status int, format string, args ...any) error {
	return statusError{fmt.Errorf(format, args...), status}
}

func statusOf(err error) int {
	if refused, ok := errors.AsType[statusError](err); ok {
		return refused.status
	}
	switch {
	case errors.Is(err, live.ErrStorage), errors.Is(err, state.ErrWrite), errors.Is(err, context.Canceled):
		return http.StatusServiceUnavailable
	case errors.Is(err, assign.ErrInfeasible):
		return http.StatusUnprocessableEntity
	case message.KindOf(err) == message.Limit:
		return http.StatusRequestEntityTooLarge
	case errors.Is(err, live.ErrUnknown), errors.Is(err, draft.ErrUnknown):
		return http.StatusNotFound
	case errors.Is(err, live.ErrExists):
		return http.StatusConflict
	case errors.Is(err, live.ErrBusy):
		return http.StatusTooManyRequests
	case errors.Is(err, os.ErrDeadlineExceeded):
		return http.StatusRequestTimeout
	}
	return http.StatusBadRequest
}

type refusal struct {
	Error string           `json:"error"`
	Cause *message.Message `json:"cause,omitempty"` // for the page to put into its own words
}

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	err := h(w, r)
	if err == nil {
		return
	}
	status := statusOf(err)
	if status == http.StatusTooManyRequests || status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "1")
	}
	reply := refusal{Error: err.Error()}
	if strings.HasPrefix(r.URL.Path, "/page/") {
		reply.Cause = message.Of(err)
	}
	_ = sendJSON(w, status, reply)
}

func sendJSON[T any](w http.ResponseWriter, status int, value T) error {
	text, err := json.Marshal(value)
	if err == nil {
		send(w, status, jsonType, append(text, '\n'))
	}
	return err
}

// send passes over a failed write: the client has gone, and there is nobody to tell.
func send(w http.ResponseWriter, status int, mediaType string, body []byte) {
	w.Header().Set("Content-Type", mediaType)
	w.Header().Set("Content-Length", strconv.Itoa(len(body)))
	w.WriteHeader(status)
	_, _ = w.Write(body)
}

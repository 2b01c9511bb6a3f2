package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"mime/multipart"
	"net"
	"net/http"
	"slices"
	"strings"
	"testing"

	"example.com/rematch/internal/server"
)

// form sends each file as a part, under the name of its flag if it has one, and each other flag as a value.
func (c combination) form() (body *bytes.Buffer, contentType string, err error) {
	body = new(bytes.Buffer)
	form := multipart.NewWriter(body)
	args := c.args(func(feature) bool { return true })
	for k := 0; k < len(args) && err == nil; k++ {
		field, value := "file", args[k]
		if flag, isFlag := strings.CutPrefix(args[k], "--"); isFlag {
			if field, value = flag, ""; k+1 < len(args) && !slices.Contains([]string{"maximize", "balance", "explain", "payments", "seats", "chores"}, flag) {
				k++
				value = args[k]
			}
		}
		content, isFile := combinationFiles[value]
		if !isFile {
			err = form.WriteField(field, value)
		} else if part, partErr := form.CreateFormFile(field, value); partErr == nil {
			_, err = io.WriteString(part, content)
		}
	}
	return body, form.FormDataContentType(), cmp.Or(err, form.Close())
}

func (c combination) send(ctx context.Context, host string, number int) (status int, reply string, err error) {
	method, path := http.MethodPost, c.command
	if c.command == "stream" {
		method, path = http.MethodPut, fmt.Sprint("problems/p", number)
	}
	body, contentType, err := c.form()
	if err != nil {
		return 0, "", err
	}
	request, err := http.NewRequestWithContext(ctx, method, "http://"+host+"/v1/"+path, body)
	if err != nil {
		return 0, "", err
	}
	request.Header = http.Header{"Authorization": {"Bearer secret"}, "Content-Type": {contentType}}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return 0, "", err
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	return response.StatusCode, string(text), err
}

// The Python package is compared with the command by its own tests.
func TestHTTPAnswersEachPairAsTheCommandDoes(t *testing.T) {
	s, err := server.New(t.Context(), server.Options{Token: "secret", Limits: server.DefaultLimits(), Notify: func(string) {}})
	listener, listenErr := net.Listen("tcp", "127.0.0.1:0")
	if err := cmp.Or(err, listenErr); err != nil {
		t.Fatal(err)
	}
	done := make(chan error, 1)
	go func() { done <- s.Serve(t.Context(), listener) }()
	t.Cleanup(func() {
		if err := <-done; err != nil {
			t.Error(err)
		}
	})
	enterCombinationFiles(t)
	for _, command := range []string{"solve", "stream", "divide"} {
		for number, c := range combinationsOf(command) {
			if c.has("--report") || c.has("--state") { // they name files of the server's
				continue
			}
			exit, want, stderr := c.run(t)
			status, got, err := c.send(t.Context(), listener.Addr().String(), number)
			if exit != exitDone {
				message, _, _ := strings.Cut(strings.TrimPrefix(stderr, "rematch: "), "\n")
				want = fmt.Sprintf("{\"error\":%q}\n", message)
			}
			if err != nil || got != want || (status == http.StatusBadRequest) != (exit != exitDone) {
				t.Errorf("%s %s: got %d %v %s\nwant %s", command, c.args(func(feature) bool { return true }), status, err, got, want)
			}
		}
	}
}

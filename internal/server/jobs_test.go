package server

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/command"
	"example.com/rematch/internal/stream"
)

func TestJobs(t *testing.T) {
	c := start(t)
	c.want(200, `"total": 7`, "POST /v1/solve", shifts, "Content-Type", "application/x-www-form-urlencoded")
	c.want(200, `"total": 10`, "POST /v1/solve?maximize", shifts)
	c.want(200, `"total": 3`, "POST /v1/solve?maximize=false&col-capacity=2", shifts)
	c.want(200, "Ana,Tue,5", "POST /v1/solve?format=csv", shifts)
	c.want(200, `"rents"`, "POST /v1/divide?rent=10", shifts)
	got := c.want(200, `"total": 7`, "POST /v1/solve?sheet=2", shifts)
	if notice := got.header.Get("Rematch-Notice"); !strings.Contains(notice, "--sheet is not applied") {
		t.Errorf("the notice is %s", notice)
	}

	c.want(400, `no parameter \"maximise\"`, "POST /v1/solve?maximise", shifts)
	c.want(400, "choose one of all, most, any", "POST /v1/solve?match=some", shifts)
	c.want(400, "cannot be combined", "POST /v1/divide?rent=10&payments", shifts)
	c.want(400, "line 3, column 3", "POST /v1/solve", ",Mon,Tue\nAna,1,5\nBen,2,9o\n")
	c.want(400, "the input is missing", "POST /v1/solve", "")
	c.want(400, "malformed", "POST /v1/solve", shifts, "Content-Type", "multipart/form-data; boundary=x")
	c.want(422, "Ana, Ben", "POST /v1/solve", ",Mon,Tue\nAna,1,x\nBen,2,x\n")
	c.want(404, "no such route", "GET /v1/solver", "")
	c.want(405, "takes POST", "GET /v1/solve", "")
}

func TestEveryRouteRefusesAnUnknownParameter(t *testing.T) {
	c := start(t)
	c.want(201, "", "PUT /v1/problems/a", shifts)
	for pattern := range c.server.routes() {
		route := strings.NewReplacer("{name}", "a", "{", "", "}", "").Replace(pattern)
		c.want(400, `no parameter \"dry-run\"`, route+"?dry-run", setCost(1))
		c.want(400, "the query is malformed", route+"?%zz", setCost(1))
	}
	c.want(200, `{"seq":0,`, "GET /v1/problems/a", "")
}

func TestFilesComeAsParts(t *testing.T) {
	c := start(t)
	const places = "Mon,2\nTue,0\n"
	c.wantForm(200, `"total": 3`, "POST /v1/solve", "col-capacity", "places.csv", places, "file", "shifts.csv", shifts)
	c.wantForm(200, `"total": 3`, "POST /v1/solve?col-capacity=places.csv", "file", "shifts.csv", shifts, "a", "places.csv", places)
	c.wantForm(200, `"total": 3`, "POST /v1/solve?col-capacity=a", "file", "", shifts, "a", "", places)
	c.wantForm(200, `"total": 3`, "POST /v1/solve", "file", "1", shifts, "col-capacity", "1", places)
	c.wantForm(200, `"total": 10`, "POST /v1/solve", "file", "shifts.csv", shifts, "maximize", "", "true")
	c.wantForm(200, `"row": "Van"`, "POST /v1/solve", "cols", "p.csv", "name,lat,lon\nStop,1,2\n", "rows", "p.csv", "name,lat,lon\nVan,1,3\n")
	c.wantForm(400, "too many files", "POST /v1/divide", "file", "shifts.csv", shifts, "share", "shares.csv", places)
	c.wantForm(400, `call that part \"col-capacity\"`, "POST /v1/solve", "file", "shifts.csv", shifts, "col_capacity", "places.csv", places)
	c.wantForm(400, "takes a value, not a file", "POST /v1/solve", "file", "shifts.csv", shifts, "sheet", "places.csv", places)
	c.wantForm(400, "given twice", "POST /v1/solve?col-capacity=2", "file", "shifts.csv", shifts, "col-capacity", "", "1")
}

// Every flag that takes a file is found by trying them all, so that one added later is tested too.
func TestNoRequestNamesAFileOfTheServer(t *testing.T) {
	c, dir := start(t), t.TempDir()
	path := filepath.Join(dir, "private.csv")
	must(0, os.WriteFile(path, []byte("PRIVATE,1\n"), 0o600))
	refused := 0
	for route, flags := range map[string]jobCommand{"POST /v1/solve": new(command.Solve), "POST /v1/divide": new(command.Divide), "PUT /v1/problems/p": new(stream.Command)} {
		flagsOf(flags, nil).VisitAll(func(flag *pflag.Flag) {
			for _, name := range []string{path, "-"} {
				got := c.do(c.request(route+"?"+flag.Name+"="+url.QueryEscape(name), strings.NewReader(shifts)))
				if strings.Contains(got.body, "PRIVATE") {
					t.Errorf("%s read the file for %s", route, flag.Name)
				}
				refused += strings.Count(got.body, errNotSent.Error())
			}
		})
		for _, name := range []string{"output", "report", "state"} {
			c.want(400, "no parameter", route+"?"+name+"="+url.QueryEscape(filepath.Join(dir, "written")), shifts)
		}
	}
	if refused < 2*(8+3+8) {
		t.Errorf("only %d requests were refused for naming a file", refused)
	}
	c.want(404, "no such route", "GET /..%2fpage.go", "")
}

func TestGuards(t *testing.T) {
	c := start(t, func(o *Options) { o.Hosts = []string{"rematch.example"} })
	for pattern := range c.server.routes() {
		route := strings.NewReplacer("{", "", "}", "").Replace(pattern)
		for _, given := range []string{"", "Bearer", "Bearer secre", "Basic " + token} {
			if route == "GET /healthz" || route == "GET /openapi.json" {
				c.want(200, "", route, "", "Authorization", given)
			} else {
				c.want(401, "token", route, "", "Authorization", given)
			}
		}
		c.want(403, "--allow-host", route, "", "Host", "other.example")
		c.want(403, "may not use", route, "", "Origin", "https://other.example")
	}
	for _, origin := range []string{"null", "http://127.0.0.1:1", "http://rematch.example.other.example"} {
		c.want(403, "may not use", "GET /v1/problems", "", "Origin", origin)
	}
	c.want(200, "", "GET /v1/problems", "", "Origin", "http://"+c.host)
	c.want(200, "", "GET /v1/problems", "", "Origin", "https://rematch.example")
	for _, host := range []string{"localhost:8080", "[::1]:8080", "Rematch.example"} {
		c.want(200, "", "GET /v1/problems", "", "Host", host)
	}
	page := c.want(200, "<title>", "GET /", "", "Authorization", "")
	if policy := page.header.Get("Content-Security-Policy"); !strings.Contains(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
		t.Errorf("the policy is %q", policy)
	}
}

func TestLimits(t *testing.T) {
	c := start(t, func(o *Options) { o.Limits = Limits{Body: 100, Cells: 5, Problems: 1, Jobs: 1, Connections: 100} })
	c.want(413, "100 bytes", "POST /v1/solve", strings.Repeat("1", 101))
	if got := c.do(c.request("POST /v1/solve", io.MultiReader(strings.NewReader(strings.Repeat("1", 101))))); got.status != 413 {
		t.Errorf("a long body of unstated length gives %v", got)
	}
	c.want(413, "limit of 5 cells", "POST /v1/solve?max-cells=1000", shifts+"Cleo,1,1\n")
	c.want(201, "", "PUT /v1/problems/a", shifts)
	c.want(413, "limit of 5", "POST /v1/problems/a/changes", `{"op":"set_row","row":"Cleo","costs":[1,2]}`)
	c.want(429, "--max-problems", "PUT /v1/problems/b", "")

	finish := c.beginJob()
	if got := c.want(429, "--max-jobs", "POST /v1/divide", shifts); got.header.Get("Retry-After") == "" {
		t.Error("the refusal does not say when to try again")
	}
	c.want(200, `"seq":1`, "POST /v1/problems/a/changes", `{"op":"remove_row","row":"Ben"}`)
	if got := finish(); got.status != 200 {
		t.Error(got)
	}
}

func TestConnectionsPastTheLimitAreRefused(t *testing.T) {
	c := start(t, func(o *Options) { o.Limits.Connections = 1 })
	finish := c.beginJob()
	c.want(503, "--max-connections", "GET /healthz", "")
	finish()
	c.until("there is room again", func() bool { return c.do(c.request("GET /healthz", nil)).status == 200 })
}

func TestAnIdleConnectionOutlastsTheProxyOfTheManual(t *testing.T) {
	const caddyKeepalive = 2 * time.Minute
	if idleTime <= caddyKeepalive {
		t.Errorf("an idle connection is closed after %v, while Caddy may still use it", idleTime)
	}
}

// sendHead opens a connection, and sends on it the head of a solve whose body has that many bytes.
func (c client) sendHead(givenToken string, length int, headers ...string) net.Conn {
	conn := must(net.Dial("tcp", c.host))
	c.Cleanup(func() { conn.Close() })
	lines := append([]string{"POST /v1/solve HTTP/1.1", "Host: " + c.host, "Authorization: Bearer " + givenToken}, headers...)
	must(fmt.Fprintf(conn, "%s\r\nContent-Length: %d\r\n\r\n", strings.Join(lines, "\r\n"), length))
	return conn
}

func (c client) wantReplyOn(conn net.Conn, status int, text string) {
	c.Helper()
	response := must(http.ReadResponse(bufio.NewReader(conn), nil))
	body := string(must(io.ReadAll(response.Body)))
	if response.StatusCode != status || !strings.Contains(body, text) {
		c.Errorf("got %d %s, want %d with %s", response.StatusCode, body, status, text)
	}
}

func TestARefusalReachesAClientThatSendsAllBeforeItReads(t *testing.T) {
	body := make([]byte, 30<<20) // more than sockets hold
	wantRefusal := func(c client, givenToken string, status int, text string) {
		for _, header := range []string{"Connection: close", "Connection: keep-alive"} {
			conn := c.sendHead(givenToken, len(body), header)
			if _, err := conn.Write(body); err != nil {
				t.Fatalf("status %d, %s: %v", status, header, err)
			}
			c.wantReplyOn(conn, status, text)
		}
	}
	c := start(t, func(o *Options) { o.Limits.Body, o.Limits.Jobs = 100, 1 })
	wantRefusal(c, "wrong", 401, "token")
	wantRefusal(c, token, 413, "100 bytes")
	finish := c.beginJob()
	wantRefusal(c, token, 429, "--max-jobs")
	finish()

	c = start(t, func(o *Options) { o.Limits.Connections = 1 })
	finish = c.beginJob()
	wantRefusal(c, token, 503, "--max-connections")
	finish()
}

func TestARefusedBodyHoldsUpNeitherItsReplyNorAJob(t *testing.T) {
	c := start(t, func(o *Options) { o.Limits.Body, o.Limits.Jobs = 100, 1 })
	c.wantReplyOn(c.sendHead(token, 1<<20), 413, "100 bytes")
	c.wantReplyOn(c.sendHead(token, 1<<20, "Expect: 100-continue"), 413, "100 bytes")
	c.want(200, `"total": 7`, "POST /v1/solve", shifts)
}

func TestARefusedBodyIsNotReadWithoutEnd(t *testing.T) {
	const length = 2 * discardedPastLimit
	c := start(t, func(o *Options) { o.Limits.Body = 100 })
	conn, piece := c.sendHead("wrong", length), make([]byte, 1<<20)
	for range length / len(piece) {
		if _, err := conn.Write(piece); err != nil {
			return
		}
	}
	t.Error("the server read all of it")
}

func TestAStalledBodyIsDropped(t *testing.T) {
	s := must(New(t.Context(), Options{Token: token, Limits: DefaultLimits()}))
	s.stallTime = 50 * time.Millisecond
	c := serve(t, s)
	// On a busy machine the reply may miss so short a deadline too.
	c.until("the reply is 408, and the connection ends", func() bool {
		text := must(io.ReadAll(c.sendHead(token, 100)))
		return strings.HasPrefix(string(text), "HTTP/1.1 408")
	})
	if len(s.jobs) > 0 {
		t.Error("the job goes on")
	}
}

func TestAClientThatLeavesCancelsItsJob(t *testing.T) {
	c := start(t)
	var costs strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	for range 30 {
		fmt.Fprintln(&costs, strings.Trim(fmt.Sprint(random.Perm(30)), "[]"))
	}
	ended := make(chan error)
	job := c.server.asJob(func(w http.ResponseWriter, r *http.Request) error {
		err := c.server.solve(w, r)
		ended <- err
		return err
	})
	web := httptest.NewServer(c.server.guard(job))
	defer web.Close()
	c.host = web.Listener.Addr().String()
	ctx, leave := context.WithCancel(t.Context())
	go c.http.Do(c.request("POST /?best=80000", strings.NewReader(costs.String())).WithContext(ctx)) //nolint:errcheck // it is cancelled
	c.until("the job runs", func() bool { return len(c.server.jobs) == 1 })
	time.AfterFunc(50*time.Millisecond, leave)
	if err := <-ended; !errors.Is(err, context.Canceled) {
		t.Errorf("the job ended with %v", err)
	}
}

func TestDrainingFinishesWhatHasBegun(t *testing.T) {
	c := start(t)
	c.want(201, "", "PUT /v1/problems/a", shifts)
	events := c.follow()
	finish := c.beginJob()
	go c.stop()
	if event := events(); event != "" {
		t.Errorf("the events end with %q", event)
	}
	if got := finish(); got.status != 200 {
		t.Error(got)
	}
}

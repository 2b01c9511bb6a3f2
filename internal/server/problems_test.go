package server

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"sync"
	"testing"

	"example.com/rematch/internal/live"
)

const changes = "POST /v1/problems/a/changes"

func setCost(cost int) string {
	return fmt.Sprintf(`{"op":"set_cost","row":"Ben","col":"Tue","cost":%d}`, cost)
}

// follow returns a function that waits for the next event of the problem "a". That is empty at the end.
func (c client) follow(headers ...string) (next func() string) {
	response := must(c.http.Do(c.request("GET /v1/problems/a/events", nil, headers...)))
	c.Cleanup(func() { response.Body.Close() })
	lines := bufio.NewReader(response.Body)
	return func() (event string) {
		for {
			line, err := lines.ReadString('\n')
			if err != nil || line == "\n" && event != "" {
				return event
			} else if line != ":\n" && line != "\n" {
				event += line
			}
		}
	}
}

func (c client) wantEvent(next func() string, start string) {
	c.Helper()
	if got := next(); !strings.HasPrefix(got, start) {
		c.Errorf("got the event %.200q, want %q", got, start)
	}
}

func TestLifeOfAProblem(t *testing.T) {
	dir := t.TempDir()
	stored := func(o *Options) { o.StateDir = dir }
	c := start(t, stored)
	c.want(201, `"total":7`, "PUT /v1/problems/a", shifts)
	c.want(409, "exists", "PUT /v1/problems/a", "")
	c.want(201, `"rows":[]`, "PUT /v1/problems/fleet?metric=earth&match=most", "")
	c.want(422, "infeasible", "PUT /v1/problems/b", ",Mon,Tue\nAna,1,x\nBen,2,x\n")
	c.want(400, "no parameter", "PUT /v1/problems/b?best=2", shifts)
	for _, name := range []string{"..%2Fb", ".b", "b%00", "b%5Cc", strings.Repeat("b", 101)} {
		c.want(400, "a problem's name", "PUT /v1/problems/"+name, "")
	}
	c.want(200, `{"seq":1,"total":4,"size":2,"moves":[{"row":"Ana","from":"Tue","to":"Mon"},{"row":"Ben","from":"Mon","to":"Tue"}]}`, changes, setCost(3))
	c.want(200, `"seq":1,`, "POST /v1/problems/fleet/changes", "{\n \"op\": \"set_row\",\n \"row\": \"Van\",\n \"at\": [52, 0]\n}\n")
	c.want(400, `"id":7`, changes, `{"op":"remove_row","row":"Zoe","id":7}`)
	c.want(400, "", changes, "")
	c.want(400, "one request", changes, setCost(1)+"\n"+setCost(2))
	c.want(422, "infeasible", changes, `{"op":"set_row","row":"Ana","costs":{}}`)
	c.want(404, "no such problem", "POST /v1/problems/b/changes", setCost(1))
	c.stop()

	c = start(t, stored)
	c.want(200, `{"problems":["a","fleet"]}`, "GET /v1/problems", "")
	c.want(200, `{"seq":1,"size":2,"total":4,`, "GET /v1/problems/a", "")
	c.wantEvent(c.follow("Last-Event-ID", "0"), "event: reset\nid: 1\n")
	c.want(204, "", "DELETE /v1/problems/a", "")
	c.want(404, "", "DELETE /v1/problems/a", "")
	c.want(404, "", "GET /v1/problems/a/events", "")
	if files := must(os.ReadDir(dir)); len(files) != 1 || files[0].Name() != "fleet.db" {
		t.Errorf("the directory holds %v", files)
	}
}

func TestEveryoneSeesOneOrder(t *testing.T) {
	const clients, each = 8, 40
	c := start(t, func(o *Options) { o.StateDir = t.TempDir() })
	c.want(201, "", "PUT /v1/problems/a", shifts)
	var replies [clients*each + 1]string
	var group sync.WaitGroup
	for k := range clients {
		group.Go(func() {
			for n := range each {
				var got struct{ Seq int }
				body := c.want(200, "", changes, setCost((k+n)%12)).body
				must(0, json.Unmarshal([]byte(body), &got))
				replies[got.Seq] = body
				c.want(200, "", changes, `{"op":"what_if","ops":[`+setCost(n)+`]}`)
			}
		})
	}
	var heard []string
	for len(heard) < clients*each { // a listener that keeps reconnecting
		next := c.follow("Last-Event-ID", fmt.Sprint(len(heard)))
		for range each {
			heard = append(heard, next())
		}
	}
	group.Wait()
	for k, event := range heard {
		if want := fmt.Sprintf("id: %d\ndata: %s", k+1, replies[k+1]); event != want {
			t.Fatalf("got %q, want %q", event, want)
		}
	}
}

func TestAListenerIsToldWhenItHasMissedSomething(t *testing.T) {
	c := start(t)
	c.want(201, "", "PUT /v1/problems/a", shifts)
	c.want(200, "", changes, setCost(1))
	c.want(400, "Last-Event-ID", "GET /v1/problems/a/events", "", "Last-Event-ID", "x")
	c.wantEvent(c.follow("Last-Event-ID", "5"), "event: reset\nid: 1\ndata: {\"seq\":1}\n")
	next := c.follow()
	c.want(200, "", changes, setCost(2))
	c.want(204, "", "DELETE /v1/problems/a", "")
	c.wantEvent(next, "id: 2\n")
	c.wantEvent(next, "event: deleted\n")

	c.want(201, "", "PUT /v1/problems/a", shifts)
	for range 3 {
		c.want(200, "", changes, setCost(1))
	}
	c.wantEvent(c.follow("Last-Event-ID", "2"), "event: reset\nid: 3\n") // that seq was of the other problem
}

func TestASlowListenerHoldsUpNobody(t *testing.T) {
	const idSize, count = 1 << 20, 10 * live.KeptBytes >> 20 // far more than sockets hold
	c := start(t)
	c.want(201, "", "PUT /v1/problems/a", shifts)
	slow, quick := c.follow(), c.follow()
	request := strings.TrimSuffix(setCost(1), "}") + `,"id":"` + strings.Repeat("x", idSize) + `"}`
	for k := range count {
		c.want(200, "", changes, request)
		c.wantEvent(quick, fmt.Sprintf("id: %d\n", k+1))
	}
	for seq := 1; ; seq++ {
		if event := slow(); strings.HasPrefix(event, "event: reset\n") {
			return
		} else if !strings.HasPrefix(event, fmt.Sprintf("id: %d\n", seq)) || seq == count {
			t.Fatalf("in place of change %d or a reset, the slow listener got %.40q", seq, event)
		}
	}
}

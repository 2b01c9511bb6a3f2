package main

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/exec"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"example.com/rematch/internal/message"
	"example.com/rematch/internal/server"
)

type serveCommand struct {
	listen string
	noOpen bool
	opts   server.Options
}

func newServeCommand() *cobra.Command {
	var c serveCommand
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Open a page to work in, and serve jobs and live problems over HTTP",
		Long: `Start a server on this computer and open its page in the browser. There you can
place people by their choices, pair by costs, match locations, divide things
and split the rent. The first line out is the page's address.

Programs use the same server; /openapi.json describes its routes. They send
"Authorization: Bearer TOKEN". The token is REMATCH_TOKEN if that is set.
Otherwise it is made at the start, and ends the page's address.

Ctrl-C or SIGTERM lets the requests under way finish, for up to 10 seconds.`,
		Example: `  rematch serve                                # open the page
  rematch serve --listen 127.0.0.1:8080 --state-dir problems --no-open`,
		Args: cobra.NoArgs,
		RunE: c.run,
	}
	flags, limits, defaults := cmd.Flags(), &c.opts.Limits, server.DefaultLimits()
	flags.StringVar(&c.listen, "listen", "127.0.0.1:0", "listen on `HOST:PORT`; port 0 picks a free one")
	flags.StringVar(&c.opts.StateDir, "state-dir", "", "store every change to a live problem in `DIR` before answering it, and resume the problems there")
	flags.BoolVar(&c.noOpen, "no-open", false, "do not open the page in a browser")
	flags.StringSliceVar(&c.opts.Hosts, "allow-host", nil, "also answer to the host `NAME`, such as that of a proxy")
	flags.Int64Var(&limits.Body, "max-body", defaults.Body, "bodies of up to `N` bytes")
	flags.Int64Var(&limits.Cells, "max-cells", defaults.Cells, "up to `N` cells or edges in a problem")
	flags.IntVar(&limits.Problems, "max-problems", defaults.Problems, "up to `N` live problems")
	flags.IntVar(&limits.Jobs, "max-jobs", defaults.Jobs, "up to `N` jobs at once")
	flags.IntVar(&limits.Connections, "max-connections", defaults.Connections, "up to `N` open connections")
	cobra.CheckErr(cmd.MarkFlagDirname("state-dir"))
	return cmd
}

func (c *serveCommand) run(cmd *cobra.Command, _ []string) error {
	if l := c.opts.Limits; min(l.Body, l.Cells, int64(l.Problems), int64(l.Jobs), int64(l.Connections)) < 1 || l.Body > 1<<40 {
		return message.Usagef("each limit must be 1 or more, and --max-body at most 1 TiB")
	}
	if cmd.Flags().Changed("state-dir") && c.opts.StateDir == "" {
		return message.Usagef("--state-dir needs the name of a directory")
	}
	if _, _, err := net.SplitHostPort(c.listen); err != nil {
		return message.Usagef("--listen takes HOST:PORT, such as 127.0.0.1:8080, not %q", c.listen)
	}
	fragment := ""
	c.opts.Token = strings.TrimSpace(os.Getenv("REMATCH_TOKEN"))
	if c.opts.Token == "" {
		c.opts.Token = rand.Text()
		fragment = "#token=" + c.opts.Token
	}
	c.opts.Version, c.opts.Notify = buildVersion(), func(notice string) { notify(cmd, notice) }

	listener, err := net.Listen("tcp", c.listen)
	if err != nil {
		return err
	}
	defer listener.Close()
	s, err := server.New(cmd.Context(), c.opts)
	if err != nil {
		return err
	}
	at := *listener.Addr().(*net.TCPAddr)
	if !at.IP.IsLoopback() {
		notify(cmd, "other computers can reach this server, and the token travels unencrypted unless a proxy adds TLS")
	}
	if at.IP.IsUnspecified() {
		at.IP = net.IPv4(127, 0, 0, 1)
	}
	address := "http://" + at.String() + "/" + fragment
	drainTime.Store(int64(server.DrainTime))
	if _, err := fmt.Fprintln(cmd.OutOrStdout(), address); err != nil {
		return err
	}
	if !c.noOpen {
		go func() {
			if openInBrowser(address) != nil {
				notify(cmd, "no browser could be started; open the address above in one")
			}
		}()
	}
	return s.Serve(cmd.Context(), listener)
}

func openInBrowser(address string) error {
	switch runtime.GOOS {
	case "darwin":
		return exec.Command("open", address).Run()
	case "windows":
		return exec.Command("rundll32", "url.dll,FileProtocolHandler", address).Run()
	}
	return exec.Command("xdg-open", address).Run()
}

// Bench compares rematch with other solvers on generated instances. See README.md.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"

	"example.com/rematch/bench/internal/family"
	"example.com/rematch/bench/internal/peer"
	"example.com/rematch/bench/internal/summary"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	o, err := parseOptions(args, stderr)
	if err != nil {
		return err
	}
	peers, err := parseEach(o.builtin, func(name string) (peer.Peer, error) { return peer.Builtin(ctx, name) })
	if err != nil {
		return err
	}
	field, err := peer.NewField(append(peers, o.outside...), o.timeout, o.saved)
	if err != nil {
		return err
	}
	var results summary.Results
	for _, spec := range o.instances {
		fmt.Fprintln(stderr, "measuring", spec)
		comparison, err := compare(ctx, o, field, spec)
		if err != nil {
			return fmt.Errorf("%s: %w", spec, err)
		}
		results = append(results, comparison)
	}
	results.Print(stdout)
	return errors.Join(results.CheckTotals(), drawChart(results, o.chart, stderr))
}

func compare(ctx context.Context, o *options, field *peer.Field, spec family.Spec) (summary.Comparison, error) {
	peers, err := field.Results(ctx, spec.Generate(o.plan.Seed))
	if err != nil {
		return summary.Comparison{}, err
	}
	figures, err := o.plan.Run(ctx, spec)
	if err != nil {
		return summary.Comparison{}, err
	}
	return summary.Comparison{Spec: spec, Target: targets[spec.String()], Peers: peers, Plain: figures[0], Variants: figures[1:]}, nil
}

func drawChart(results summary.Results, path string, stderr io.Writer) error {
	if path == "" {
		return nil
	}
	svg, err := results.Chart()
	if errors.Is(err, summary.ErrNoRatios) {
		fmt.Fprintln(stderr, "no chart:", err)
		return nil
	}
	if err != nil {
		return err
	}
	return os.WriteFile(path, svg, 0o644)
}

package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"example.com/rematch/bench/internal/family"
	"example.com/rematch/bench/internal/measure"
	"example.com/rematch/bench/internal/peer"
)

type options struct {
	instances []family.Spec
	plan      measure.Plan
	builtin   []string
	outside   []peer.Peer
	timeout   time.Duration
	saved     string
	chart     string
}

func parseOptions(args []string, stderr io.Writer) (*options, error) {
	var o options
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(stderr)
	instances := flags.String("instances", "main,sparse,other",
		"a `list` of groups (main, sparse, other, huge) and of instances such as uniform-500 or gated-200x300;\nthe families are "+strings.Join(family.Names(), ", "))
	variants := flags.String("variants", "", "a `list` of further ways to run rematch: int64, float64, maximize, most, any, tight, or all")
	builtin := flags.String("builtin", "scipy,lemon", "the `list` of built-in peers to run; empty for none")
	flags.Func("peer", "a further peer, as `name=command`; may be repeated", func(text string) error {
		outside, err := peer.Parse(text)
		o.outside = append(o.outside, outside)
		return err
	})
	flags.IntVar(&o.plan.Updates, "updates", 1000, "how many row updates to time, and as many column updates")
	flags.Uint64Var(&o.plan.Seed, "seed", 1, "the seed of the instances")
	flags.DurationVar(&o.timeout, "timeout", 2*time.Minute, "stop a peer after this long on one instance")
	flags.StringVar(&o.saved, "saved", "", "keep the peers' times in this `file` and reuse those it holds")
	flags.StringVar(&o.chart, "chart", "ratios.svg", "draw the chart in this SVG `file`; empty for none")
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	if flags.NArg() > 0 {
		return nil, fmt.Errorf("unexpected argument %q: name instances with -instances", flags.Arg(0))
	}
	if o.plan.Updates < 0 {
		return nil, errors.New("-updates cannot be negative")
	}
	o.builtin = splitList(*builtin)
	o.plan.Variants = measure.Variants
	var variantErr error
	if *variants != "all" {
		o.plan.Variants, variantErr = parseEach(splitList(*variants), measure.ParseVariant)
	}
	specs, instanceErr := parseEach(splitList(*instances), parseInstances)
	o.instances = slices.Concat(specs...)
	return &o, errors.Join(variantErr, instanceErr)
}

func splitList(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == ' ' })
}

func parseEach[T any](names []string, parse func(string) (T, error)) ([]T, error) {
	parsed := make([]T, len(names))
	for k, name := range names {
		var err error
		parsed[k], err = parse(name)
		if err != nil {
			return nil, err
		}
	}
	return parsed, nil
}

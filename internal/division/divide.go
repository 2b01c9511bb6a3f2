package division

import (
	"context"

	"example.com/rematch/fair"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// Divide gives out the items and describes the outcome. With payments, the method auto means
// matching, after which payments that remove all envy are sure to exist.
func Divide(ctx context.Context, values *job.Values, flags job.DivideFlags) (*Document, error) {
	flags = flags.WithDefaults()
	if err := flags.Validate(); err != nil {
		return nil, err
	}
	t, err := newTask(values, flags)
	if err != nil {
		return nil, err
	}
	division, method, err := t.divide(ctx)
	if err != nil {
		return nil, err
	}
	a, err := t.check(ctx, division.Bundles, division.Rents)
	if err != nil {
		return nil, err
	}
	doc := a.describe()
	doc.Method, doc.BestNash = string(method), division.BestNash
	if method == fair.Auto && doc.HasChores {
		doc.Method = "double-round-robin"
	}
	if flags.Payments {
		if err := a.addPayments(ctx, doc); err != nil {
			return nil, message.Errorf("%s after %s: %w", setting.Payments, setting.Method.Is(string(flags.Method)), err).
				Advise("%s always has payments", setting.Method.Is("matching"))
		}
	}
	return doc, nil
}

// divide returns the division that the flags ask for, and the method that made it.
func (t task) divide(ctx context.Context) (*fair.Division, fair.Method, error) {
	method := t.flags.Method
	if t.flags.Rent != nil {
		division, err := fair.Rent(ctx, t.table, *t.flags.Rent, t.lottery())
		return division, method, t.named(err)
	}
	auto := setting.Method.Is(string(fair.Auto))
	flag, advice := setting.Method.Is(string(method)), message.Errorf("use %s", auto)
	switch {
	case t.flags.Payments && method == fair.Auto:
		method, flag = fair.Matching, setting.Given{Name: setting.Payments}
		advice = message.Errorf("%s divides without payments", auto)
	case t.flags.Payments:
		advice = message.Errorf("use %s, without %s", auto, setting.Payments)
	}
	division, err := fair.Allocate(ctx, t.table, method, t.lottery())
	return division, method, t.refusal(err, flag, advice)
}

package division

import (
	"context"
	"errors"

	"example.com/rematch/fair"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// Divide gives out the items and describes the outcome.
func Divide(ctx context.Context, values *job.Values, flags job.DivideFlags) (*Document, error) {
	flags = flags.WithDefaults()
	if err := flags.Validate(); err != nil {
		return nil, err
	}
	t, err := newTask(values, flags)
	if err != nil {
		return nil, t.infeasible(err)
	}
	division, method, err := t.divide(ctx)
	if err != nil {
		return nil, t.infeasible(err)
	}
	a, err := t.check(ctx, division.Bundles, division.Rents)
	if err != nil {
		return nil, err
	}
	doc := a.describe()
	doc.Method, doc.BestNash, doc.NoEF1 = string(method), division.BestNash, division.NoEF1
	if method == fair.Auto && doc.HasChores && doc.restrictions == "" {
		doc.Method = "double-round-robin"
	}
	if flags.Payments {
		if err := a.addMoney(ctx, doc, division.Settlement); err != nil {
			return nil, err
		}
	}
	return doc, nil
}

// divide returns the division that the flags ask for, and the method that made it. With payments, auto
// means matching, which keeps them small, unless there are shares or pins, of which that knows nothing.
func (t task) divide(ctx context.Context) (*fair.Division, fair.Method, error) {
	method := t.flags.Method
	if t.flags.Rent != nil {
		division, err := fair.Rent(ctx, t.table, *t.flags.Rent, t.lottery())
		return division, method, t.named(err)
	}
	auto := setting.Method.Is(string(fair.Auto))
	flag := setting.Method.Is(string(method))
	if !t.flags.Payments {
		division, err := fair.Allocate(ctx, t.table, method, t.lottery())
		return division, method, t.refusal(err, flag, message.Errorf("use %s", auto))
	}
	advice, sure := message.Errorf("use %s, without %s", auto, setting.Payments), auto
	if t.shares == nil && t.restrictions() == "" {
		sure = setting.Method.Is(string(fair.Matching))
		if method == fair.Auto {
			method, flag = fair.Matching, setting.Given{Name: setting.Payments}
			advice = message.Errorf("%s divides without payments", auto)
		}
	}
	division, err := fair.Settle(ctx, t.table, method, t.lottery())
	if errors.Is(err, fair.ErrEnvyCycle) {
		return nil, method, message.Errorf("%s after %s: %w", setting.Payments, setting.Method.Is(string(t.flags.Method)), err).
			Advise("%s always has payments", sure)
	}
	return division, method, t.refusal(err, flag, advice)
}

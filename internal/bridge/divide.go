package bridge

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"slices"

	"example.com/rematch/internal/division"
	"example.com/rematch/internal/input"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// divideFlags are a job's flags. Those that it has by index are given by name.
type divideFlags struct {
	job.DivideFlags
	AgentCapacity *counts     `json:"agent_capacity"`
	ItemCapacity  *counts     `json:"item_capacity"`
	Pin           [][2]string `json:"pin"`
	Forbid        [][2]string `json:"forbid"`
	Seed          json.Number `json:"seed"`

	WrittenShares json.RawMessage `json:"written_shares"` // in place of Shares, if some are text such as "1/3"
	IndexName     *string         `json:"index_name"`     // set if the values are a frame
}

func divide(ctx context.Context, r *request) (reply, error) {
	values, err := r.values(ctx)
	if err != nil {
		return reply{}, err
	}
	if err := cmp.Or(r.checkFrame(values), r.readShares(ctx, values)); err != nil {
		return reply{}, err
	}
	var names resolver
	flags, sides := r.Terms.DivideFlags, [2]*side{{noun: "agent", names: values.Agents}, {noun: "item", names: values.Items}}
	flags.AgentCapacity = names.counts(setting.AgentCapacity, r.Terms.AgentCapacity, sides[0], 1)
	flags.ItemCapacity = names.counts(setting.ItemCapacity, r.Terms.ItemCapacity, sides[1], 1)
	flags.Pin, flags.Forbid = names.pairs(setting.Pin, r.Terms.Pin, sides), names.pairs(setting.Forbid, r.Terms.Forbid, sides)
	flags.Seed = names.seed(r.Terms.Seed)
	if names.err != nil {
		return reply{}, names.err
	}
	doc, err := division.Divide(ctx, values, flags)
	if err != nil {
		return reply{}, err
	}
	notices := slices.Concat(values.Notices, division.Notices(values, flags))
	var text bytes.Buffer
	err = doc.WriteJSON(&text)
	return reply{Division: text.Bytes(), Named: &[2]bool{values.AgentsNamed, values.ItemsNamed}, Notices: worded(notices...)}, err
}

func (r *request) checkFrame(values *job.Values) error {
	if r.Terms.IndexName == nil {
		return nil
	}
	notices, err := input.CheckFrame(values, *r.Terms.IndexName)
	values.Notices = append(values.Notices, notices...)
	return err
}

func (r *request) readShares(ctx context.Context, values *job.Values) error {
	if r.Terms.WrittenShares == nil {
		return nil
	}
	shares, err := input.ReadShares(ctx, "-", values.Agents, input.Options{Stdin: bytes.NewReader(r.Terms.WrittenShares)})
	if err != nil {
		return message.Errorf("%s: %w", setting.Shares, err)
	}
	r.Terms.Shares = shares.Of
	values.Notices = append(values.Notices, shares.Notices...)
	return nil
}

func (r *request) values(ctx context.Context) (*job.Values, error) {
	if r.Document != nil {
		return r.readDocument(ctx)
	}
	sides, err := r.Table.sides("agent", "item")
	if err != nil {
		return nil, err
	}
	v := &job.Values{Agents: sides[0].names, Items: sides[1].names, AgentsNamed: sides[0].named, ItemsNamed: sides[1].named}
	cells, items := view[float64](r.memory, r.Table.Cells), len(v.Items)
	for agent := range v.Agents {
		v.Worth = append(v.Worth, slices.Clip(cells[agent*items:(agent+1)*items]))
	}
	return v, nil
}

func (r *request) readDocument(ctx context.Context) (*job.Values, error) {
	seats := r.Terms.Seats || cmp.Or(r.Terms.AgentCapacity, r.Terms.ItemCapacity) != nil
	v, err := input.ReadValues(ctx, "-", input.Options{Stdin: bytes.NewReader(r.Document), Seats: seats, Chores: r.Terms.Chores})
	if err != nil {
		return nil, err
	}
	if !v.AgentsNamed {
		v.Agents = indexNames(len(v.Agents))
	}
	if !v.ItemsNamed {
		v.Items = indexNames(len(v.Items))
	}
	return v, nil
}

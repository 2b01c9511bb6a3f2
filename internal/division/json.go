package division

import (
	"bytes"
	"encoding/json"
	"io"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

type jsonDocument struct {
	Method       string               `json:"method,omitempty"`
	Bundles      byAgent[[]string]    `json:"bundles"`
	Values       byAgent[json.Number] `json:"values"`
	Rents        byAgent[json.Number] `json:"rents,omitempty"`
	EnvyFree     bool                 `json:"envy_free"`
	EF1          bool                 `json:"ef1"`
	EFX          bool                 `json:"efx"`
	Proportional *bool                `json:"proportional,omitempty"`
	BestNash     bool                 `json:"best_nash,omitempty"`
	FairShares   byAgent[json.Number] `json:"fair_shares,omitempty"`
	Payments     byAgent[json.Number] `json:"payments,omitempty"`
	Transfers    byAgent[json.Number] `json:"transfers,omitempty"`
	Settlement   byAgent[json.Number] `json:"settlement,omitempty"`
	Debts        []jsonDebt           `json:"debts,omitzero"`
	Settled      *jsonSettled         `json:"settled,omitempty"`
	Envy         []jsonEnvy           `json:"envy"`
	UnlistedEnvy int                  `json:"unlisted_envy,omitempty"`
	Flags        job.DivideFlags      `json:"flags"`
}

type jsonDebt struct {
	From   string  `json:"from"`
	To     string  `json:"to"`
	Amount float64 `json:"amount"`
}

type jsonSettled struct {
	EnvyFree     *bool `json:"envy_free"`
	Proportional *bool `json:"proportional"`
}

type jsonEnvy struct {
	Agent          string      `json:"agent"`
	Envies         string      `json:"envies"`
	Value          json.Number `json:"value"`
	EndsWithout    *string     `json:"ends_without"`
	RemainsWithout *string     `json:"remains_without"`
}

// WriteJSON writes the document for programs, with the agents in the order of the input.
func (d *Document) WriteJSON(w io.Writer) error {
	doc := jsonDocument{
		Method: d.Method, EnvyFree: d.EnvyFree, EF1: d.EF1, EFX: d.EFX, BestNash: d.BestNash,
		Envy: make([]jsonEnvy, len(d.Envy)), UnlistedEnvy: d.UnlistedEnvy, Flags: d.Flags,
	}
	if !d.HasSeats {
		doc.Proportional = &d.Proportional
	}
	for _, s := range d.Shares {
		doc.Bundles.add(s.Agent, append([]string{}, s.Items...))
		doc.Values.add(s.Agent, output.FormatNumber(s.Value))
		if d.HasFairShares() {
			doc.FairShares.add(s.Agent, output.FormatNumber(s.FairShare))
		}
		if d.HasRents {
			doc.Rents.add(s.Agent, output.FormatNumber(s.Rent))
		}
		if d.HasPayments {
			doc.Settlement.add(s.Agent, output.FormatNumber(s.Settlement))
		}
		if d.HasSubsidies {
			doc.Payments.add(s.Agent, output.FormatNumber(s.Payment))
			doc.Transfers.add(s.Agent, output.FormatNumber(s.Transfer))
		}
	}
	if d.HasPayments {
		doc.Debts, doc.Settled = []jsonDebt{}, &jsonSettled{&d.Settled.EnvyFree, &d.Settled.Proportional}
	}
	for _, debt := range d.Debts() {
		doc.Debts = append(doc.Debts, jsonDebt{d.Shares[debt.From].Agent, d.Shares[debt.To].Agent, debt.Amount})
	}
	for i, e := range d.Envy {
		doc.Envy[i] = jsonEnvy{
			Agent: d.Shares[e.Agent].Agent, Envies: d.Shares[e.Other].Agent, Value: output.FormatNumber(d.View(e.Agent, e.Other)),
			EndsWithout: e.EndsWithout.itemOrNil(), RemainsWithout: e.RemainsWithout.itemOrNil(),
		}
	}
	return output.WriteJSON(w, doc)
}

func (r *Removal) itemOrNil() *string {
	if r == nil {
		return nil
	}
	return &r.Item
}

// byAgent is a JSON object whose members keep their order.
type byAgent[T []string | json.Number] []member[T]

type member[T []string | json.Number] struct {
	agent string
	value T
}

func (b *byAgent[T]) add(agent string, value T) { *b = append(*b, member[T]{agent, value}) }

// MarshalJSON implements json.Marshaler.
func (b byAgent[T]) MarshalJSON() ([]byte, error) {
	object := bytes.NewBufferString("{")
	for i, m := range b {
		if i > 0 {
			object.WriteByte(',')
		}
		if err := output.WriteJSON(object, m.agent); err != nil {
			return nil, err
		}
		object.WriteByte(':')
		if err := output.WriteJSON(object, m.value); err != nil {
			return nil, err
		}
	}
	object.WriteByte('}')
	return object.Bytes(), nil
}

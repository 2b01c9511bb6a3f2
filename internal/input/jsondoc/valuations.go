package jsondoc

import (
	"cmp"
	"slices"
	"strings"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/setting"
)

// Valuations are a value table with what is said about agents by name.
type Valuations struct {
	Table         *grid.Grid
	Budgets, Best []grid.Entry
	Bonuses       []Bonus
	Seats         *Seats // nil if there are none, or they were not asked for
}

// Bonus is an agent's extra value for a set of items. The entry names the agent.
type Bonus struct {
	grid.Entry
	Items []grid.Entry // names and places only
}

// Valuations reads a document with the key "valuations", or else a bare table.
func (d *Document) Valuations(use number.Use, layout string, withSeats bool) (*Valuations, error) {
	v := &Valuations{}
	wrapped, err := d.isWrapped()
	if err != nil {
		return nil, err
	}
	if !wrapped {
		v.Table, err = d.Table(use, layout)
		return v, err
	}
	var keys grid.Side
	var unused, unapplied []string
	c := d.cursorAt(0)
	err = c.members("an object", func(key []byte, at source.Place) (err error) {
		if err := keys.Add(key, at); err != nil {
			return err
		}
		switch name := string(key); {
		case c.kind() == 'n':
			_, err = c.raw()
		case name == "valuations":
			v.Table, err = c.table(use, layout)
		case name == "budgets":
			v.Budgets, err = c.list(number.Worth)
		case name == "best":
			v.Best, err = c.list(number.Worth)
		case name == "bonuses":
			v.Bonuses, err = c.bonuses()
		case slices.Contains(seatKeys, name) && withSeats:
			v.Seats = cmp.Or(v.Seats, &Seats{})
			err = c.seats(name, v.Seats)
		case slices.Contains(seatKeys, name):
			unapplied = append(unapplied, source.Quote(key))
			_, err = c.raw()
		default:
			unused = append(unused, source.Quote(key))
			_, err = c.raw()
		}
		return err
	})
	if len(unapplied) > 0 {
		d.file.Noticef("not applied: %s", strings.Join(unapplied, ", ")).
			Advise("%s applies capacities and conflicts", setting.Seats)
	}
	if len(unused) > 0 {
		d.file.Noticef("not applied: %s", strings.Join(unused, ", "))
	}
	return v, err
}

// isWrapped looks for a key "valuations" that holds a table, not the values of an agent of that name.
func (d *Document) isWrapped() (wrapped bool, err error) {
	c := d.cursorAt(0)
	if c.kind() != '{' {
		return false, nil
	}
	err = c.members("an object", func(key []byte, _ source.Place) error {
		if string(key) == "valuations" {
			opening := c.peek(3)
			wrapped = wrapped || opening == `{"{` || opening == `{"[` || opening == "{}" || opening == "[]" || strings.HasPrefix(opening, "[[")
		}
		_, err := c.raw()
		return err
	})
	return wrapped, err
}

func (c *cursor) bonuses() (all []Bonus, err error) {
	var agents grid.Side
	err = c.members("an object of bonuses by agent", func(agent []byte, at source.Place) error {
		if err := agents.Add(agent, at); err != nil {
			return err
		}
		return c.elements("an array of bonuses", func() error {
			bonus, err := c.bonus(string(agent))
			all = append(all, bonus)
			return err
		})
	})
	return all, err
}

func (c *cursor) bonus(agent string) (Bonus, error) {
	const want = `a bonus: {"items": [names], "value": number}`
	b := Bonus{Entry: grid.Entry{Name: agent, At: c.place()}}
	var keys grid.Side
	err := c.members(want, func(key []byte, at source.Place) (err error) {
		if err := keys.Add(key, at); err != nil {
			return err
		}
		switch string(key) {
		case "items":
			b.Items, err = c.names()
		case "value":
			b.Value, err = c.cell(number.Worth)
		default:
			c.file.Noticef("not applied: %s at %s", source.Quote(key), at)
			_, err = c.raw()
		}
		return err
	})
	if err == nil && (len(b.Items) == 0 || b.Value.Kind == number.Absent) {
		err = b.At.Errorf("expected %s, with at least one item", want)
	}
	return b, err
}

func (c *cursor) names() (list []grid.Entry, err error) {
	err = c.elements("an array of names", func() error {
		at := c.place()
		name, err := c.name()
		list = append(list, grid.Entry{Name: string(name), At: at})
		return err
	})
	return list, err
}

package pcdu

// output is one LCL. What it feeds and its state are in its circuit.
type output struct {
	LCL
	circuit *circuit
	shorted bool
}

// circuit is what switches as one: a gang, or a single LCL.
type circuit struct {
	members []*output
	loads   []connection
	steady  float64 // the sum of the constant draws that came before any other
	draws   []Draw
	on      bool
	tripped bool
	proven  bool // its draw is constant, and a check has passed it
}

type connection struct {
	load Load
	told bool
}

func (c *circuit) join(o *output) {
	o.circuit, c.on = c, o.On
	c.members = append(c.members, o)
	for _, load := range o.Loads {
		c.loads = append(c.loads, connection{load: load})
	}
	for _, d := range o.Draws {
		c.add(d)
	}
}

func (c *circuit) add(d Draw) {
	c.proven = false
	if w, constant := d.(Watts); constant && w >= 0 && len(c.draws) == 0 {
		c.steady += float64(w)
	} else {
		c.draws = append(c.draws, d)
	}
}

// tell brings the loads up to date. Each remembers what it was told, so a load
// that switches the LCL in its turn cannot leave the others with stale news.
func (c *circuit) tell() {
	for i := range c.loads {
		if l := &c.loads[i]; l.told != c.on {
			l.told = c.on
			l.load.SetPower(c.on)
		}
	}
}

// share returns the watts through each member.
func (c *circuit) share() (watts float64) {
	if !c.on {
		return 0
	}
	watts = c.steady
	for _, d := range c.draws {
		if w := d.Watts(); w > 0 {
			watts += w
		}
	}
	if len(c.members) == 1 {
		return watts
	}
	return watts / float64(len(c.members))
}

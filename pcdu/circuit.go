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
	draws   []Draw
	on      bool
	tripped bool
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
	c.draws = append(c.draws, o.Draws...)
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
	for _, d := range c.draws {
		if w := d.Watts(); w > 0 {
			watts += w
		}
	}
	return watts / float64(len(c.members))
}

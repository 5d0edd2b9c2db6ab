package mil1553

// SetCounts puts both ends where they are after count packets each way.
func SetCounts(c *Controller, rt Address, t *Terminal, count uint8) {
	c.remotes[rt].tcCount = count
	t.tcConfirmation = newControl(12, tcMark|uint16(count))
	t.request = newControl(12, flowFinished|uint16(count))
}

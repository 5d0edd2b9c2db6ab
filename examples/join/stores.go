package join

import (
	"math"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/store"
)

// storeArgs reads the arguments of the stores' commands.
type storeArgs struct {
	*bench.Args
	j      *Joint
	memory *store.Memory
}

func (a storeArgs) on() bool { return a.Next().Choice("setting", "on", "off") == "on" }

func (a storeArgs) store() string {
	var names []string
	for _, s := range a.memory.Stores() {
		names = append(names, s.Name())
	}
	return a.Next().Choice("store", names...)
}

func (a storeArgs) stores() (names []string) {
	for a.More() {
		names = append(names, a.store())
	}
	return names
}

func (a storeArgs) time(otherwise pus.Time) pus.Time {
	if !a.More() {
		return otherwise
	}
	return a.j.run.Origin().Add(a.Next().Time())
}

// kinds reads UNIT|APID|all [SERVICE [SUBTYPE]]. A unit stands for all its APIDs.
func (a storeArgs) kinds() (kinds []store.Kind) {
	apids := []pus.APID{0}
	if from := a.Next(); from.IsNumber() {
		apids[0] = from.APID()
	} else if from.Text() != "all" {
		u := from.Unit()
		if apids = append([]pus.APID{u.APID}, u.Others...); u.Redundant != 0 {
			apids = append(apids, u.Redundant)
		}
	}
	var numbers [2]uint8
	for i := 0; i < len(numbers) && a.More(); i++ {
		numbers[i] = uint8(a.Next().Number(math.MaxUint8))
	}
	for _, apid := range apids {
		kinds = append(kinds, store.Kind{APID: apid, Service: numbers[0], Subtype: numbers[1]})
	}
	return kinds
}

func (j *Joint) storeCommands(memory *store.Memory) []bench.Command {
	c := store.Commands{Profile: j.profile}
	command := func(usage, effect string, build func(storeArgs) (pus.TC, error)) bench.Command {
		return bench.Command{Usage: usage, Effect: effect, Build: func(a *bench.Args) pus.TC {
			tc, err := build(storeArgs{a, j, memory})
			a.Node.Check(err)
			return tc
		}}
	}
	return []bench.Command{
		command("storage on|off [STORE...]", "switch storing, in these stores or in all", func(a storeArgs) (pus.TC, error) {
			if a.on() {
				return c.Enable(a.stores()...)
			}
			return c.Disable(a.stores()...)
		}),
		command("store-select STORE on|off UNIT|all [SERVICE [SUBTYPE]]", "choose what a store takes", func(a storeArgs) (pus.TC, error) {
			name := a.store()
			if a.on() {
				return c.Select(name, a.kinds()...)
			}
			return c.Deselect(name, a.kinds()...)
		}),
		command("dumping on|off [STORE...]", "resume or suspend the dump of what ground lacks", func(a storeArgs) (pus.TC, error) {
			if a.on() {
				return c.Resume(a.stores()...)
			}
			return c.Suspend(a.stores()...)
		}),
		command("store-dump STORE [FROM [TO]]", "dump a span first, even if ground has it", func(a storeArgs) (pus.TC, error) {
			return c.Dump(a.store(), a.time(j.run.Origin()), a.time(pus.MaxTime))
		}),
		command("store-abort [STORE...]", "end the dump of a span", func(a storeArgs) (pus.TC, error) { return c.Abort(a.stores()...) }),
		command("store-delete STORE [UP_TO]", "delete up to a time, or all", func(a storeArgs) (pus.TC, error) {
			name := a.store()
			return c.Delete(a.time(pus.MaxTime), name)
		}),
		command("store-catalogue [STORE...]", "report what the stores hold", func(a storeArgs) (pus.TC, error) { return c.ReportCatalogue(a.stores()...) }),
		command("live on|off UNIT|all [SERVICE [SUBTYPE]]", "choose what may go to ground live", func(a storeArgs) (pus.TC, error) {
			return downlink.Commands{Profile: j.profile}.Live(a.on(), a.kinds()...)
		}),
	}
}

package obcp

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

// DescribeTC puts a telecommand of service 18 in words, as a [pus.Describer]. A
// procedure that names does not know takes the name that it has on board.
func (e *Engine) DescribeTC(tc pus.TC, names pus.Names) (string, bool) {
	r, err := e.parse(tc)
	if err != nil {
		return "", false
	}
	if r.verb == verbSetParams {
		return fmt.Sprintf("set %s in %s", phrase.List(e.describeArgs(r), "nothing"), e.name(r.id, names)), true
	}
	text := [...]string{
		verbLoad: "load ", verbDelete: "delete ", verbStart: "start ", verbStop: "stop ", verbSuspend: "suspend ",
		verbResume: "resume ", verbStatus: "report the status of ", verbDump: "dump the code of ",
		verbAbort: "abort ", verbStopAndDelete: "stop and delete ",
		verbList: "list the procedures", verbListActive: "list the active procedures", verbAbortAll: "stop all procedures",
		verbStartService: "start the procedure service", verbStopService: "stop the procedure service",
	}[r.verb]
	if r.verb == verbLoad && r.segment != lastSegment {
		text += fmt.Sprintf("segment %d of ", r.segment)
	}
	if r.verb.hasID() {
		text += e.name(r.id, names)
	}
	if args := e.describeArgs(r); len(args) > 0 {
		text += " with " + phrase.List(args, "")
	}
	return text, true
}

// describeArgs leaves out of a start what it would have had anyway.
func (e *Engine) describeArgs(r request) (texts []string) {
	for _, a := range r.args {
		name := fmt.Sprint("argument ", a.Param)
		if s := e.stored[r.id]; s != nil && a.Param >= 1 && int(a.Param) <= len(s.Params) {
			param := s.Params[a.Param-1]
			if r.verb == verbStart && a.Value == param.Default {
				continue
			}
			name = cmp.Or(param.Name, name)
		}
		texts = append(texts, fmt.Sprintf("%s = %d", name, a.Value))
	}
	return texts
}

func (e *Engine) name(id ID, names pus.Names) string {
	switch s := e.stored[id]; {
	case id == All:
		return "all procedures"
	case s != nil && (names.OfProcedure == nil || names.OfProcedure(uint16(id)) == ""):
		return s.label()
	}
	return names.Procedure(uint16(id))
}

// DescribeEvent puts one of the engine's events in words, as a [pus.Describer].
func (e *Engine) DescribeEvent(event pus.Event, names pus.Names) (string, bool) {
	i := slices.Index(e.cfg.Events.list(), event.ID)
	if i < 0 {
		return "", false
	}
	return e.name(ID(event.Params), names) + " " + [...]string{"starts", "ends", "is stopped", "fails", "times out"}[i], true
}

func (ids Events) list() []uint16 {
	return []uint16{ids.Started, ids.Ended, ids.Stopped, ids.Failed, ids.TimedOut}
}

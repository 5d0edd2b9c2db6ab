package scenario_test

import (
	"errors"
	"fmt"
	"log"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/campaign"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
)

// mine is Planck with a procedure, an entry and an invariant of one's own.
var mine = scenario.Design{
	Mission: spacecraft.Planck,
	Procedures: []obcp.Procedure{{ID: 0x7001, Name: "DCE_REST", Run: func(p *obcp.Proc) {
		p.Send(pcdu.Off(36))
		p.Wait(30 * time.Second)
		p.Send(pcdu.On(36))
	}}},
	Entries: []eat.Entry{{Key: eat.Key{APID: 0x580, Event: 77}, Action: obcp.Start(0x7001).To(spacecraft.CDMS)}},
	Extend: func(craft *spacecraft.Spacecraft, c *bench.Catalogue) {
		c.Invariants = append(c.Invariants, bench.Invariant{Name: "dce-with-dpu", Always: func() error {
			if craft.Procedures.Status(0x7001) == obcp.Running && !craft.Power.IsOn(36) {
				return errors.New("the DCE is resting")
			}
			return nil
		}})
	},
}

func ExampleDesign() {
	b, err := bench.New(mine)
	if err != nil {
		log.Fatal(err)
	}
	s, err := b.Read("example", strings.NewReader("{spacecraft: planck, duration: 1m, steps: [{at: 10s, raise: {unit: HFI, event: 77}}]}"))
	if err != nil {
		log.Fatal(err)
	}
	run, err := s.Start(bench.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer run.Close()
	run.Advance(s.Duration)
	fmt.Println(run.Unmet())
	// Output: [the invariant dce-with-dpu is broken (the DCE is resting), want kept always]
}

func TestAUsersProcedureAndInvariantReachACampaign(t *testing.T) {
	design := mine
	design.Extend = func(craft *spacecraft.Spacecraft, c *bench.Catalogue) {
		mine.Extend(craft, c)
		c.Faults = c.Faults[:0] // so that a few seeds draw the user's event
	}
	b, err := bench.New(design)
	require.NoError(t, err)
	base, err := b.Read("base", strings.NewReader("{spacecraft: planck, duration: 1m}"))
	require.NoError(t, err)
	r, err := campaign.Run(t.Context(), campaign.Config{Base: base, First: 1, Last: 20})
	require.NoError(t, err)
	require.NotEmpty(t, r.Failures)
	assert.Equal(t, "dce-with-dpu", r.Failures[0].Invariant)
	assert.Contains(t, r.Failures[0].Scenario, "raise: {unit: HFI, event: 77}")
}

func TestAStepBuiltByHandRunsOrIsRefused(t *testing.T) {
	s := &scenario.Scenario{Spacecraft: spacecraft.Planck, Duration: 5 * time.Second, Steps: []scenario.Step{
		{At: time.Second, Verb: "fault", Fault: spacecraft.Fault{Kind: "bus-dead", Bus: "A"}},
	}}
	_, story, _ := play(t, s, time.Minute)
	assert.Contains(t, story, "moves to bus B")
	for _, step := range []scenario.Step{{}, {Verb: "command"}, {Verb: "fault"}} {
		_, err := s.With([]scenario.Step{step}).Start(scenario.Options{})
		assert.Error(t, err, step.Verb)
	}
}

func TestAliasesOfAnUploadAreCountedAsWhatTheyBuild(t *testing.T) {
	_, err := scenario.Read("test.yaml", strings.NewReader("spacecraft: herschel\nduration: 1m\nsteps:\n"+
		"- &a {at: 1s, upload: {unit: PACS, sample: 60000}}\n"+strings.Repeat("- *a\n", 10_000)))
	assert.ErrorContains(t, err, "build more than 256 MiB")
}

package dpuboot

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// The ends of an upload that no [Refusal] or [LoadFailure] explains.
var (
	ErrNoAnswer  = errors.New("no acknowledgement")
	ErrRestarted = errors.New("the unit keeps losing the upload")
	ErrStopped   = errors.New("upload stopped")
)

// UploaderConfig configures an [Uploader].
type UploaderConfig struct {
	// APID and CommandAPID are those of the unit, as in [Config].
	APID, CommandAPID pus.APID
	// Commands takes the telecommands. It is required.
	Commands pus.Commander
	// Skip lists pages of data memory to avoid, beside those that reports name.
	Skip []int
	// Batch is how many pages go before each Load and Wait. With zero the program
	// goes in one set, unless too few pages are usable.
	Batch int
	// Timeout is the wait for each answer. The default is 8 s.
	Timeout time.Duration
	// Attempts limits how often one telecommand is sent, and how often the upload
	// is begun. The default is 4.
	Attempts int
}

// Progress is the state of an upload.
type Progress struct {
	Active bool
	// Started says that the unit has confirmed the start of the program.
	Started bool
	// Err is why the upload failed. It may wrap a [Refusal] or a [LoadFailure].
	Err error
	// Acknowledged and Total count the telecommands of the present plan.
	Acknowledged, Total int
	// Resent counts the telecommands that went again after no answer or a bad checksum.
	Resent int
}

// Uploader is the ground side: it uploads a program and starts it, sending each
// telecommand once the one before is acknowledged.
//
// Let it observe from before the unit is switched on. The unit names its bad
// pages of data memory then, and afterwards repeats only its last report. It is
// not safe for concurrent use.
type Uploader struct {
	cfg      UploaderConfig
	bad      []int // as reported
	progress Progress
	inbox    []Report

	chunks []chunk
	steps  []step
	begun  int

	// These belong to the step under way.
	attempts int
	refs     []pus.Ref
	unsent   bool
	deadline pus.Time
}

// A step is one telecommand of the plan.
type step struct {
	tc       pus.TC
	page     int // written to, or -1
	endsPage bool
}

// maxInbox is far more than can answer one telecommand. Beyond it, a lost
// answer is made good by the time-out.
const maxInbox = 64

// NewUploader returns an idle uploader.
func NewUploader(cfg UploaderConfig) (*Uploader, error) {
	cfg.CommandAPID, cfg.Skip = cmp.Or(cfg.CommandAPID, cfg.APID), pageSet(cfg.Skip)
	cfg.Timeout, cfg.Attempts = cmp.Or(cfg.Timeout, 8*time.Second), cmp.Or(cfg.Attempts, 4)
	switch err := cmp.Or(checkAPIDs(cfg.APID, cfg.CommandAPID), checkPages("page to skip", cfg.Skip, DataPages)); {
	case err != nil:
		return nil, err
	case cfg.Commands == nil:
		return nil, fmt.Errorf("dpuboot: %w: Commands is nil", pus.ErrConfig)
	case cfg.Batch < 0 || cfg.Timeout < 0 || cfg.Attempts < 0:
		return nil, fmt.Errorf("dpuboot: %w: Batch %d, Timeout %v and Attempts %d, want none negative",
			pus.ErrConfig, cfg.Batch, cfg.Timeout, cfg.Attempts)
	}
	return &Uploader{cfg: cfg}, nil
}

// Start begins to upload p at the next tick. While another upload is active the
// error wraps [pus.ErrState].
func (u *Uploader) Start(p Program) error {
	if u.progress.Active {
		return fmt.Errorf("dpuboot: %w: an upload is active", pus.ErrState)
	}
	chunks, err := p.cut()
	if err != nil {
		return err
	}
	u.chunks, u.begun, u.progress = chunks, 1, Progress{Active: true}
	u.plan()
	return u.progress.Err
}

// Stop abandons an active upload, with [ErrStopped].
func (u *Uploader) Stop() {
	if u.progress.Active {
		u.fail(ErrStopped)
	}
}

// Progress returns the state of the latest upload.
func (u *Uploader) Progress() Progress { return u.progress }

// Avoided returns the pages of data memory that an upload goes round.
func (u *Uploader) Avoided() []int { return pageSet(slices.Concat(u.cfg.Skip, u.bad)) }

// Observe watches for the unit's reports.
func (u *Uploader) Observe(tm pus.TM) {
	if tm.APID != u.cfg.APID || !tm.IsEvent() {
		return
	}
	report, err := ParseReport(tm)
	if err != nil {
		return
	}
	switch r := report.(type) {
	case Ready:
		u.bad = nil
	case MemoryTest:
		if r.Memory == DataMemory {
			u.bad = slices.DeleteFunc(pageSet(append(u.bad, r.Pages...)), func(n int) bool { return n >= DataPages })
		}
	}
	if u.progress.Active && len(u.inbox) < maxInbox {
		u.inbox = append(u.inbox, report)
	}
}

// Tick acts on the reports seen, and sends at most one telecommand.
func (u *Uploader) Tick(now pus.Time) {
	for i := 0; i < len(u.inbox) && u.progress.Active; i++ {
		u.react(u.inbox[i])
	}
	u.inbox = u.inbox[:0]
	if !u.progress.Active {
		return
	}
	if u.attempts == 0 || now >= u.deadline {
		if u.attempts == u.cfg.Attempts {
			u.fail(fmt.Errorf("%w after %d attempts", ErrNoAnswer, u.attempts))
			return
		}
		u.attempts, u.unsent, u.deadline = u.attempts+1, true, now.Add(u.cfg.Timeout)
	}
	if u.unsent {
		u.send()
	}
}

func (u *Uploader) send() {
	ref, err := u.cfg.Commands.Send(u.steps[u.progress.Acknowledged].tc)
	switch {
	case err == nil:
		u.progress.Resent += min(len(u.refs), 1)
		u.refs, u.unsent = append(u.refs, ref), false
	case !errors.Is(err, pus.ErrFull):
		u.fail(err)
	}
}

func (u *Uploader) react(report Report) {
	current := u.steps[u.progress.Acknowledged]
	switch r := report.(type) {
	case Ready, MemoryTest:
		// Before the first acknowledgement this may be only a repeat.
		if u.progress.Acknowledged > 0 {
			u.beginAgain()
		} else if slices.ContainsFunc(u.steps, func(s step) bool { return slices.Contains(u.bad, s.page) }) {
			u.plan()
		}
	case LoadFailure:
		if current.page < 0 && len(u.refs) > 0 {
			u.fail(r)
		}
	case Refusal:
		switch {
		case !slices.Contains(u.refs, r.Ref):
		case r.Reason == PageLost: // left by an earlier upload; our write was taken
		case r.Reason.hasChecksums() && u.attempts < u.cfg.Attempts:
			u.deadline = 0 // damaged on the way
		default:
			u.fail(r)
		}
	case Ack:
		switch {
		case !slices.Contains(u.refs, r.Ref):
		case r.InProgress && current.endsPage: // the unit restarted unseen
			u.beginAgain()
		case u.progress.Acknowledged+1 < len(u.steps):
			u.moveTo(u.progress.Acknowledged + 1)
		default:
			u.progress.Acknowledged, u.progress.Started = len(u.steps), true
			u.end()
		}
	}
}

func (u *Uploader) beginAgain() {
	if u.begun == u.cfg.Attempts {
		u.fail(fmt.Errorf("%w, %d times", ErrRestarted, u.begun))
		return
	}
	u.begun++
	u.plan()
}

// plan lays the program out round the bad pages, and goes to the first step.
func (u *Uploader) plan() {
	free := freePages(u.Avoided())
	batch := min(cmp.Or(u.cfg.Batch, DataPages), len(free))
	u.steps = nil
	u.moveTo(0)
	if batch == 0 {
		u.fail(fmt.Errorf("%w: no page of data memory is usable", ErrTooLarge))
		return
	}
	places := make([]int, len(u.chunks))
	for i := range places {
		places[i] = free[i%batch]
	}
	im, last := chain(u.chunks, places, 0), LoadAndBoot
	for i := range im {
		if i > 0 && i%batch == 0 {
			u.steps, last = append(u.steps, step{tc: LoadAndWait.TC().To(u.cfg.CommandAPID), page: -1}), LoadAndWaitBoot
		}
		for j, w := range im[i].Writes() {
			tc, _ := w.TC() // a page's own writes are valid
			u.steps = append(u.steps, step{tc.To(u.cfg.CommandAPID), places[i], j == writesPerPage-1})
		}
	}
	u.steps = append(u.steps, step{tc: last.TC().To(u.cfg.CommandAPID), page: -1})
	u.progress.Total = len(u.steps)
}

func (u *Uploader) moveTo(step int) { u.progress.Acknowledged, u.attempts, u.refs = step, 0, nil }

func (u *Uploader) fail(cause error) {
	where := "upload"
	if i := u.progress.Acknowledged; i < len(u.steps) {
		where = fmt.Sprintf("telecommand %d of %d, %v", i+1, len(u.steps), u.steps[i].tc)
	}
	u.progress.Err = fmt.Errorf("dpuboot: %s: %w", where, cause)
	u.end()
}

func (u *Uploader) end() { u.progress.Active, u.chunks, u.steps, u.inbox = false, nil, nil, nil }

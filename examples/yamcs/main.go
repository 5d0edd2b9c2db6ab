// Yamcs starts a simulated spacecraft together with the control system Yamcs,
// both on loopback:
//
//	go run ./examples/yamcs ./examples/smallsat
//	go run ./examples/yamcs ./examples/mission planck-day
//
// The first argument is a Go package, or a built program, whose main function is
// that of package cli. The rest go to that program. Yamcs itself is not part of
// Lagrange: see docs/link.md.
package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/lagrange/lagrange/internal/program"
)

const usage = `Usage: yamcs [flags] PROGRAM [ITS ARGUMENTS]

Starts Yamcs with the database of a simulated spacecraft, then that spacecraft,
and connects the two. PROGRAM is a Go package or a built program. Ctrl-C ends both.

Examples:
  yamcs ./examples/smallsat
  yamcs ./examples/mission -speed 10 planck-day
`

func main() { program.Main("yamcs", run) }

func run(args []string, stdout, stderr io.Writer) error {
	flags := flag.NewFlagSet("yamcs", flag.ContinueOnError)
	lib := flags.String("lib", "", "the `folder` of Yamcs's jars (default: where internal/interop/install put them)")
	port := flags.Uint("http", 8090, "the `port` on loopback of Yamcs's pages and API; 0 picks a free one")
	dir := flags.String("dir", "", "keep the database, Yamcs's archive and its log in this new `folder`")
	// Flags after PROGRAM are its own. Each of ours takes a value.
	own := 0
	for own < len(args) && strings.HasPrefix(args[own], "-") {
		if own++; !strings.Contains(args[own-1], "=") {
			own = min(own+1, len(args))
		}
	}
	if _, err := program.Parse(flags, args[:own], usage, stdout); err != nil {
		return err
	}
	if args = args[own:]; len(args) == 0 {
		return errors.New("name the spacecraft's program, as in: yamcs ./examples/smallsat")
	}
	jars, err := findJars(*lib)
	if err != nil {
		return err
	}
	temporary, err := os.MkdirTemp("", "lagrange-yamcs-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(temporary)
	ctx, stop := program.Interruptible(stdout)
	defer stop()

	p := pair{ctx: ctx, stdout: stdout, stderr: stderr, dir: cmp.Or(*dir, filepath.Join(temporary, "yamcs")), args: args[1:]}
	if p.program, err = p.build(args[0], temporary); err == nil {
		err = p.run(jars, *port)
	}
	if ctx.Err() != nil {
		return nil
	}
	return err
}

// pair is the spacecraft's program, and the folder in which Yamcs runs.
type pair struct {
	ctx            context.Context
	stdout, stderr io.Writer
	program, dir   string
	args           []string
}

// command returns a process that is asked to end when ctx does, and is then killed.
func command(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.WaitDelay = 15 * time.Second
	cmd.Cancel = func() error {
		if cmd.Process.Signal(os.Interrupt) != nil { // as on Windows
			return cmd.Process.Kill()
		}
		return nil
	}
	return cmd
}

// step runs a command that is silent unless it fails.
func (p *pair) step(what, name string, args ...string) error {
	if out, err := command(p.ctx, name, args...).CombinedOutput(); err != nil {
		_, _ = p.stderr.Write(out)
		return fmt.Errorf("%s: %w", what, err)
	}
	return nil
}

func (p *pair) build(name, into string) (string, error) {
	if info, err := os.Stat(name); err == nil && info.Mode().IsRegular() && filepath.Ext(name) != ".go" {
		return filepath.Abs(name)
	}
	built := filepath.Join(into, "spacecraft.exe")
	return built, p.step("building "+name, "go", "build", "-o", built, name)
}

func (p *pair) run(jars string, port uint) error {
	if err := p.step("writing the database", p.program, append([]string{"-check", "-database", p.dir}, p.args...)...); err != nil {
		return err
	}
	// The port is held while Yamcs starts, so that the spacecraft begins its scenario
	// only when somebody listens.
	link, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return err
	}
	defer link.Close()
	fmt.Fprintln(p.stderr, "starting Yamcs")
	server, err := startServer(p.ctx, jars, p.dir, port, link.Addr().(*net.TCPAddr).Port)
	if err != nil {
		return err
	}
	defer server.stop()
	link.Close()
	if err := p.fly(server, link.Addr().String()); err != nil {
		return err
	}
	fmt.Fprintln(p.stderr, "the scenario has ended; Yamcs runs on until Ctrl-C")
	<-server.ctx.Done()
	return server.failure()
}

// fly runs the spacecraft, and has Yamcs connect as soon as it listens.
func (p *pair) fly(s *server, address string) error {
	ctx, cancel := context.WithCancel(s.ctx)
	defer cancel()
	craft := command(ctx, p.program, append([]string{"-listen", address}, p.args...)...)
	craft.Stdout = p.stdout
	news, err := craft.StderrPipe()
	if err == nil {
		err = craft.Start()
	}
	if err != nil {
		return err
	}
	for lines := bufio.NewScanner(news); lines.Scan(); {
		fmt.Fprintln(p.stderr, lines.Text())
		if !strings.Contains(lines.Text(), "listening on "+address) {
			continue
		}
		if err = s.post("links/"+s.instance+"/link:enable", nil); err != nil {
			cancel()
		} else {
			fmt.Fprintf(p.stderr, "Yamcs is at %s, instance %s\n", s.url, s.instance)
		}
	}
	// Exit code 1 is an unmet expectation, which an operator may well cause.
	if ended := craft.Wait(); err == nil && s.ctx.Err() == nil && ended != nil && craft.ProcessState.ExitCode() != 1 {
		err = fmt.Errorf("the spacecraft: %w", ended)
	}
	if err == nil && s.ctx.Err() != nil {
		err = s.failure()
	}
	return err
}

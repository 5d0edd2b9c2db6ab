package interop

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/mib"
)

// patience is how long anything may take on a busy machine.
const patience = 2 * time.Minute

// station is the program examples/yamcs at work. Beside Yamcs, a second client of
// the spacecraft keeps its packets.
type station struct {
	t                  *testing.T
	url, instance, dir string

	lock    sync.Mutex
	packets [][]byte
}

func startYamcs(t *testing.T, program, scenario string) *station {
	needYamcs(t)
	return runYamcs(t, exec.Command(example(t, "yamcs"), example(t, program), "-speed", "5", filepath.Join("testdata", scenario)))
}

func needYamcs(t *testing.T) {
	peers(t)
	if _, err := exec.LookPath("java"); err != nil {
		absent(t, "java is not on PATH")
	}
}

// runYamcs starts a command line of examples/yamcs, on a free port.
func runYamcs(t *testing.T, pair *exec.Cmd) *station {
	y := &station{t: t, dir: filepath.Join(t.TempDir(), "yamcs")}
	pair.Args = append([]string{pair.Args[0], "-http", "0", "-dir", y.dir}, pair.Args[1:]...)
	news, err := pair.StderrPipe()
	require.NoError(t, err)
	require.NoError(t, pair.Start())
	t.Cleanup(func() {
		assert.NoError(t, pair.Process.Signal(os.Interrupt))
		_, _ = io.Copy(io.Discard, news)
		assert.NoError(t, pair.Wait())
		log, _ := os.ReadFile(filepath.Join(y.dir, "yamcs.log"))
		if complaints := regexp.MustCompile(`(?m)^.*: INFO .*\n`).ReplaceAllString(string(log), ""); t.Failed() {
			t.Log(complaints)
		} else {
			assert.NotRegexp(t, `Exception|SEVERE|WARNING.*(template|extract|[Aa]lgorithm)`, complaints)
		}
	})
	said := ""
	for lines := bufio.NewScanner(news); y.url == "" && lines.Scan(); said += lines.Text() + "\n" {
		if m := regexp.MustCompile(`listening on (127\.0\.0\.1:\d+)`).FindStringSubmatch(lines.Text()); m != nil {
			y.listen(m[1])
		}
		if m := regexp.MustCompile(`Yamcs is at (http://127\.0\.0\.1:\d+), instance (\w+)`).FindStringSubmatch(lines.Text()); m != nil {
			y.url, y.instance = m[1], m[2]
		}
	}
	require.NotEmpty(t, y.url, said)
	y.await("the link", func() bool {
		var link struct{ Status string }
		y.call("links/"+y.instance+"/link", nil, &link)
		return link.Status == "OK"
	})
	return y
}

func (y *station) listen(address string) {
	conn, err := net.Dial("tcp", address)
	require.NoError(y.t, err)
	y.t.Cleanup(func() { conn.Close() })
	go func() {
		for in := bufio.NewReader(conn); ; {
			head, _ := in.Peek(pus.HeaderSize) // short at the end
			h, err := pus.ParseHeader(head)
			packet := make([]byte, h.Size)
			if _, cut := io.ReadFull(in, packet); err != nil || cut != nil {
				return
			}
			y.lock.Lock()
			y.packets = append(y.packets, packet)
			y.lock.Unlock()
		}
	}()
}

func (y *station) received() [][]byte {
	y.lock.Lock()
	defer y.lock.Unlock()
	return y.packets
}

var client = http.Client{Transport: &http.Transport{}, Timeout: patience}

// call gets a path of the API, or posts to it if there is a request.
func (y *station) call(path string, request, reply any) {
	y.t.Helper()
	method, body := http.MethodGet, []byte(nil)
	if request != nil {
		method = http.MethodPost
		body, _ = json.Marshal(request)
	}
	r, err := http.NewRequest(method, y.url+"/api/"+path, bytes.NewReader(body))
	require.NoError(y.t, err)
	r.Header.Set("Content-Type", "application/json")
	response, err := client.Do(r)
	require.NoError(y.t, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	require.NoError(y.t, err)
	require.Equal(y.t, http.StatusOK, response.StatusCode, "%s %s: %s", path, body, text)
	require.NoError(y.t, json.Unmarshal(text, reply))
}

func (y *station) await(what string, done func() bool) {
	y.t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(200 * time.Millisecond) {
		require.True(y.t, time.Now().Before(deadline), "waited in vain for %s", what)
	}
}

// value is one of Yamcs's, of any type.
type value map[string]any

// plain returns a number, a text, bytes in hexadecimal or a date.
func (v value) plain() any {
	for _, key := range []string{"stringValue", "doubleValue", "floatValue", "uint32Value", "sint32Value"} {
		if x, ok := v[key]; ok {
			return x
		}
	}
	if text, ok := v["binaryValue"].(string); ok {
		b, _ := base64.StdEncoding.DecodeString(text)
		return hex.EncodeToString(b)
	}
	x, _ := strconv.ParseFloat(fmt.Sprint(v["uint64Value"]), 64)
	return x
}

type issued struct {
	ID     string
	Binary []byte
}

// issue sends a command; with the option dryRun it is only built.
func (y *station) issue(name string, request map[string]any) (c issued) {
	y.t.Helper()
	y.call("processors/"+y.instance+"/realtime/commands/"+y.instance+"/"+name, request, &c)
	return c
}

// history waits until a command's history has an attribute, and returns them all.
func (y *station) history(c issued, attribute string) map[string]any {
	y.t.Helper()
	all := map[string]any{}
	y.await(attribute+" of "+c.ID, func() bool {
		var list struct {
			Commands []struct {
				ID   string
				Attr []struct {
					Name  string
					Value value
				}
			}
		}
		y.call("archive/"+y.instance+"/commands", nil, &list)
		for _, entry := range list.Commands {
			for _, a := range entry.Attr {
				if entry.ID == c.ID {
					all[a.Name] = a.Value.plain()
				}
			}
		}
		return all[attribute] != nil
	})
	return all
}

// send returns the history of a command that has come to an end.
func (y *station) send(name string, args map[string]any) map[string]any {
	y.t.Helper()
	return y.history(y.issue(name, map[string]any{"args": args}), "CommandComplete_Status")
}

type event struct {
	Message, Severity string
	GenerationTime    time.Time
}

// event waits for the first event with a message.
func (y *station) event(message string) (found event) {
	y.t.Helper()
	y.await("the event "+message, func() bool {
		var list struct{ Events []event }
		y.call("archive/"+y.instance+"/events?limit=1000", nil, &list)
		for _, e := range list.Events {
			if e.Message == message {
				found = e
			}
		}
		return found.Message != ""
	})
	return found
}

type parameter struct {
	ID                                  struct{ Name string }
	EngValue                            value
	GenerationTime                      time.Time
	AcquisitionStatus, MonitoringResult string
}

// parameters returns the latest value of each of these that has one.
func (y *station) parameters(names ...string) map[string]parameter {
	y.t.Helper()
	var ids []map[string]string
	for _, name := range names {
		ids = append(ids, map[string]string{"name": "/" + y.instance + "/" + name})
	}
	var reply struct{ Value []parameter }
	y.call("processors/"+y.instance+"/realtime/parameters:batchGet", map[string]any{"id": ids, "fromCache": true}, &reply)
	all := map[string]parameter{}
	for _, p := range reply.Value {
		all[filepath.Base(p.ID.Name)] = p
	}
	return all
}

// agrees compares Yamcs's latest value and alarm of each parameter with ours from
// a packet of the time that Yamcs gives it, and returns the names compared.
func (y *station) agrees(db ours, names []string) map[string]bool {
	y.t.Helper()
	theirs := y.parameters(names...)
	n := len(y.received())
	y.await("our copy of those packets", func() bool { return len(y.received()) > n+2 })

	compared, differ, decoder := map[string]bool{}, map[string]string{}, db.NewDecoder()
	levels := map[mib.Limit]string{mib.InLimits: "IN_LIMITS", mib.SoftLimit: "WARNING", mib.HardLimit: "CRITICAL"}
	for _, packet := range y.received() {
		p, err := decoder.Decode(packet)
		require.NoError(y.t, err)
		for _, s := range p.Samples {
			name := db.name(s.Parameter)
			their, ok := theirs[name]
			if !ok || !s.Valid || compared[name] || p.TM.Form == pus.Bare {
				continue
			}
			x := their.EngValue.plain()
			equal := same(s.Value, x)
			if date, isTime := db.UTC(s); isTime {
				shown, err := time.Parse(time.RFC3339, fmt.Sprint(x))
				equal = err == nil && shown.Sub(date).Abs() <= time.Millisecond
			}
			// A parameter may have several samples at one time, of which Yamcs shows the last.
			differ[name] = fmt.Sprintf("ours %v %v at %v, theirs %v %s at %v", s.Value, s.Limit, p.TM.Time.UTC(), x, their.MonitoringResult, their.GenerationTime)
			if equal && their.GenerationTime.Sub(p.TM.Time.UTC()).Abs() <= time.Millisecond && their.MonitoringResult == levels[s.Limit] {
				compared[name] = true
				delete(differ, name)
			}
		}
	}
	assert.Empty(y.t, differ)
	return compared
}

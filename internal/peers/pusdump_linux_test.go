package peers

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/sigurn/crc16"
)

func must(b *testing.B, err error) {
	if err != nil {
		b.Helper()
		b.Fatal(err)
	}
}

// processorTime is the user and system time of this process and its ended children.
func processorTime() (total time.Duration) {
	for _, who := range []int{syscall.RUSAGE_SELF, syscall.RUSAGE_CHILDREN} {
		var usage syscall.Rusage
		_ = syscall.Getrusage(who, &usage) // fails only for bad arguments
		total += time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	return total
}

// recording writes packets whose sizes take turns, and returns how many.
func recording(b *testing.B, path string, total int, sizes []int) (packets int) {
	f, err := os.Create(path)
	must(b, err)
	w := bufio.NewWriterSize(f, 4<<20) // a file written in small pieces is slower to read back
	turn := make([][]byte, 16384)
	for count := range turn {
		turn[count] = packet(b, sizes[count%len(sizes)], uint16(count))
	}
	for ; total > 0; packets++ {
		n, err := w.Write(turn[packets%len(turn)])
		must(b, err)
		total -= n
	}
	must(b, w.Flush())
	must(b, f.Close())
	return packets
}

// checksumFile is the baseline: it reads the file and computes one CRC over it.
func checksumFile(b *testing.B, path string) {
	f, err := os.Open(path)
	must(b, err)
	defer f.Close()
	h := crc16.New(table)
	_, err = io.CopyBuffer(h, struct{ io.Reader }{f}, make([]byte, 128<<10))
	must(b, err)
	sink += uint32(h.Sum16())
}

// peakMiB pipes the file to the program, and reads its peak resident memory just
// before it ends. The figure from wait4 would include this process's own.
func peakMiB(b *testing.B, program, path string) (peak float64) {
	f, err := os.Open(path)
	must(b, err)
	defer f.Close()
	cmd := exec.Command(program, "-summary", "-")
	stdin, err := cmd.StdinPipe()
	must(b, err)
	must(b, cmd.Start())
	_, err = io.Copy(stdin, f)
	must(b, err)
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
	must(b, err)
	must(b, stdin.Close())
	must(b, cmd.Wait())
	_, rest, _ := bytes.Cut(status, []byte("VmHWM:"))
	_, err = fmt.Sscan(string(rest), &peak)
	must(b, err)
	return peak / 1024
}

// BenchmarkPusdump runs the program with -summary on 256 MiB, and on a tenth of that.
func BenchmarkPusdump(b *testing.B) {
	dir := b.TempDir()
	program, large, small := filepath.Join(dir, "pusdump"), filepath.Join(dir, "large"), filepath.Join(dir, "small")
	if out, err := exec.Command("go", "build", "-C", "../..", "-o", program, "./examples/pusdump").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	for _, mix := range []struct {
		name  string
		sizes []int
	}{{"1024", []int{1024}}, {"mixed", []int{1024, 172, 22, 172, 280, 32}}, {"64", []int{64}}} {
		b.Run(mix.name, func(b *testing.B) {
			summarise := func(path string, size int, unit string) func() {
				want := fmt.Appendf(nil, "\n%d packets, 0 bytes skipped", recording(b, path, size, mix.sizes))
				peak := peakMiB(b, program, path)
				return func() {
					out, err := exec.Command(program, "-summary", path).Output()
					if err != nil || !bytes.Contains(out, want) {
						b.Fatalf("%v\n%s", err, out)
					}
					b.ReportMetric(peak, unit)
				}
			}
			best := fastest(b, processorTime, summarise(large, 256<<20, "peak-MiB"), summarise(small, 256<<20/10, "peak-MiB-of-a-tenth"),
				func() { checksumFile(b, large) })
			b.ReportMetric(best[0]/1e6, "ms")
			b.ReportMetric(best[2]/best[0], "x-faster-than-crc16")
			b.ReportMetric(best[0]/best[1], "x-time-of-a-tenth")
		})
	}
}

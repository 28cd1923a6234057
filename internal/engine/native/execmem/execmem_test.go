//go:build linux && (amd64 || arm64) && !purego

package execmem

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestProgramsShareChunksAndGiveThemBack(t *testing.T) {
	a, r := &arena{system: system{}, limit: Cap}, rand.New(rand.NewPCG(1, 1))
	live, total := map[Block][]byte{}, 0
	for i := range 600 {
		code := bytes.Repeat([]byte{byte(i)}, 1+r.IntN(1<<r.IntN(16)))
		b, err := a.place(code)
		if err != nil {
			t.Fatal(err)
		}
		live[b], total = code, total+len(code)
		for old, code := range live {
			if r.IntN(100) == 0 {
				old.Release()
				delete(live, old)
				total -= len(code)
			}
		}
	}
	if a.mapped > 3*total+2*a.system.chunkSize() {
		t.Errorf("%d bytes of code take %d", total, a.mapped)
	}
	for b, code := range live {
		if !bytes.Equal(bytesAt(b.Address(), len(code)), code) {
			t.Fatalf("the code at %#x has changed", b.Address())
		}
		b.Release()
	}
	if a.mapped != 0 || len(a.chunks) != 0 {
		t.Errorf("%d bytes are still mapped", a.mapped)
	}
}

func TestNoPageIsWritableAndExecutable(t *testing.T) {
	a, done := &arena{system: system{}, limit: Cap}, make(chan struct{})
	go func() {
		defer close(done)
		for range 2000 {
			if _, err := a.place(make([]byte, 100)); err != nil {
				t.Error(err)
				return
			}
		}
	}()
	for running := true; running; {
		select {
		case <-done:
			running = false
		default:
		}
		maps, err := os.ReadFile("/proc/self/maps")
		if err != nil {
			t.Skip(err)
		}
		for line := range strings.Lines(string(maps)) {
			if mode := strings.Fields(line)[1]; mode[2] == 'x' && (mode[1] == 'w' || mode[3] == 's') {
				t.Fatalf("mapped: %s", line)
			}
		}
	}
}

func TestTheCapHoldsUntilCodeIsReleased(t *testing.T) {
	size := system{}.chunkSize()
	a := &arena{system: system{}, limit: size}
	b, err := a.place(make([]byte, size))
	if _, second := a.place([]byte{1}); err != nil || !errors.Is(second, errFull) {
		t.Fatalf("got %v, and then %v", err, second)
	}
	b.Release()
	if _, err := a.place([]byte{1}); err != nil {
		t.Error(err)
	}
}

type refusing struct {
	system
	asked int
}

func (r *refusing) create(uintptr, int, []byte, int) (uintptr, error) {
	r.asked++
	return 0, syscall.EACCES
}

func TestARefusalIsRemembered(t *testing.T) {
	s := new(refusing)
	a := &arena{system: s, limit: Cap}
	for range 3 {
		if _, err := a.place([]byte{1}); !errors.Is(err, syscall.EACCES) || s.asked != 1 || a.mapped != 0 {
			t.Errorf("got %v after asking %d times", err, s.asked)
		}
	}
}

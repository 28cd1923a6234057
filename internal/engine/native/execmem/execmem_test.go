package execmem

import (
	"bytes"
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/regex/regex/internal/testkit/guard"
)

func TestMain(m *testing.M) {
	if Supported {
		m.Run()
	}
}

func TestProgramsKeepTheirBytesUntilTheyAreReleased(t *testing.T) {
	a, r := &allocator{system: host{}, limit: Cap}, rand.New(rand.NewPCG(1, 1))
	var blocks []Block
	var codes [][]byte
	release := func(i int) {
		if !bytes.HasPrefix(blocks[i].pages, codes[i]) || len(blocks[i].pages)-len(codes[i]) >= os.Getpagesize() {
			t.Fatalf("program %d, of %d bytes, is not what its %d bytes of pages hold", i, len(codes[i]), len(blocks[i].pages))
		}
		blocks[i].Release()
	}
	for i := range 200 {
		code := bytes.Repeat([]byte{byte(i)}, 1+r.IntN(1<<r.IntN(16)))
		b, err := a.place(code)
		if err != nil {
			t.Fatal(err)
		}
		blocks, codes = append(blocks, b), append(codes, code)
		if i%2 == 1 {
			release(i / 2)
		}
	}
	for i := len(blocks) / 2; i < len(blocks); i++ {
		release(i)
	}
	if left := a.mapped.Load(); left != 0 {
		t.Errorf("%d bytes are still mapped", left)
	}
}

func TestCodeCannotBeWritten(t *testing.T) {
	guard.Pages(t, 1) // which skips the test if this system's faults are not known to be panics
	b, err := Place([]byte{1})
	if err != nil {
		t.Fatal(err)
	}
	defer b.Release()
	if address, _ := guard.Fault(func() { b.pages[0] = 2 }); address != b.Address() {
		t.Errorf("the fault is at %#x, not at %#x", address, b.Address())
	}
}

func TestNoPageIsWritableAndExecutable(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux lists the mappings in a file")
	}
	a, done := &allocator{system: host{}, limit: Cap}, make(chan struct{})
	go func() {
		defer close(done)
		for range 2000 {
			b, err := a.place(make([]byte, 100))
			if err != nil {
				t.Error(err)
				return
			}
			b.Release()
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
	size := os.Getpagesize()
	a := &allocator{system: host{}, limit: int64(size)}
	b, err := a.place(make([]byte, size))
	if _, second := a.place([]byte{1}); err != nil || !errors.Is(second, errFull) {
		t.Fatalf("got %v, and then %v", err, second)
	}
	b.Release()
	if _, err := a.place([]byte{1}); err != nil {
		t.Error(err)
	}
}

var errShortage, errForbidden = errors.New("out of memory"), errors.New("forbidden")

// failing is the host, but for the errors that are set.
type failing struct {
	host
	mapping, protecting error
}

func (f *failing) mapWritable(size int) ([]byte, error) {
	if f.mapping != nil {
		return nil, f.mapping
	}
	return f.host.mapWritable(size)
}

func (f *failing) makeExecutable(pages []byte) error {
	return cmp.Or(f.protecting, f.host.makeExecutable(pages))
}

func (*failing) isShortage(err error) bool { return err == errShortage }

func TestOnlyARefusalIsFinal(t *testing.T) {
	for _, c := range []struct {
		system      failing
		first, then error
	}{
		{failing{mapping: errShortage}, errShortage, nil},
		{failing{protecting: errShortage}, errShortage, nil},
		{failing{mapping: errForbidden}, errForbidden, errRefused},
		{failing{protecting: errForbidden}, errForbidden, errRefused},
	} {
		s := c.system
		a := &allocator{system: &s, limit: Cap}
		if _, err := a.place([]byte{1}); err != c.first || a.mapped.Load() != 0 {
			t.Errorf("%+v: got %v with %d bytes mapped", c.system, err, a.mapped.Load())
		}
		s = failing{}
		if _, err := a.place([]byte{1}); err != c.then {
			t.Errorf("%+v: afterwards got %v, want %v", c.system, err, c.then)
		}
	}
}

func TestMoreThanTheAddressSpaceIsAShortage(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows takes the size for a mistake")
	}
	if _, err := (host{}).mapWritable(math.MaxInt >> 3); !(host{}).isShortage(err) {
		t.Errorf("got %v", err)
	}
}

//go:build !race

// The race detector makes these large patterns slow to compile.

package regex_test

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/force"
	"github.com/regex/regex/internal/testkit/trial"
)

// This pattern takes a second to parse, which no context could interrupt. Nearly all that its
// compilation allocates is the parser's, so a search that parsed it again would allocate as much.
func TestASearchDoesNotParseASlowPatternAgain(t *testing.T) {
	var re *regex.Regexp
	compiling := trial.Allocated(func() {
		re = regex.MustCompileWith(`(?i)`+strings.Repeat(`[Ā-𐀀]`, 1000), regex.Options{Dialect: regex.Go})
	})
	subject := strings.Repeat("Āā ", 1000)
	for _, c := range []struct {
		name   string
		search func() (*regex.Match, error)
	}{
		{"cold", func() (*regex.Match, error) { return re.ExecString(t.Context(), subject, nil) }},
		{"hot", func() (m *regex.Match, err error) {
			for i := 0; i < 500 && m == nil && err == nil; i++ {
				m, err = re.ExecString(t.Context(), subject, nil)
			}
			return m, err
		}},
		{"of a reader", func() (*regex.Match, error) {
			return firstYielded(re.MatchesReader(t.Context(), strings.NewReader(subject), nil))
		}},
	} {
		searching := trial.Allocated(func() {
			if m, err := c.search(); m != nil || err != nil {
				t.Errorf("%s: got %v, %v, want no match", c.name, m, err)
			}
		})
		if searching > compiling/2 {
			t.Errorf("%s: a search allocates %d bytes, and compiling %d", c.name, searching, compiling)
		}
	}
}

// A memoryBound is a context that ends once so many bytes have been allocated in all.
type memoryBound struct {
	context.Context
	end uint64
}

func (c memoryBound) Err() error {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	if stats.TotalAlloc > c.end {
		return context.Canceled
	}
	return nil
}

func TestThePikeVMAsksTheContextWhileItAllocates(t *testing.T) {
	const allowed = 8 << 20 // a small part of what each of these takes
	for name, pattern := range map[string]string{
		"half a million instructions to build": `c|` + strings.Repeat(`[xy]{1000}`, 500),
		"a step that copies a million groups":  strings.Repeat(`(x)?`, 1000) + `(?:c|yz)`,
	} {
		re := force.Without(regex.MustCompileWith(pattern, regex.Options{Dialect: regex.Go}), "defer-pikevm")
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		var err error
		taken := trial.Allocated(func() {
			_, err = re.ExecString(memoryBound{t.Context(), stats.TotalAlloc + allowed}, "xbc", nil)
		})
		if !errors.Is(err, context.Canceled) || taken > 2*allowed {
			t.Errorf("%s: got error %v after allocating %d bytes, of which the context allowed %d", name, err, taken, allowed)
		}
		if m, err := re.ExecString(t.Context(), "xbc", nil); err != nil || m.String() != "c" {
			t.Errorf("%s: the next search gives %v, %v, want c", name, m, err)
		}
	}
}

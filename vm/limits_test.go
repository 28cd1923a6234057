package vm_test

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"sync"
	"testing"
	"unsafe"
	"weak"

	"github.com/regex/regex/vm"
)

func searchError(m *vm.Machine, subject string, config *vm.Config) error {
	m.Reset(subject, config)
	_, err := m.Search(0, len(subject), 0)
	return err
}

func TestLimits(t *testing.T) {
	nested := strings.Repeat("(", 2000) + strings.Repeat(")", 2000)
	const balanced = `\((?R)?\)`
	for _, c := range []struct {
		name, pattern string
		limits        vm.Limits
		want          error
		limit         int64
	}{
		{"defaults", balanced, vm.Limits{}, nil, 0},
		{"steps", balanced, vm.Limits{Steps: 100}, vm.ErrStepLimit, 100},
		{"memory", balanced, vm.Limits{Memory: 10_000}, vm.ErrMemoryLimit, 10_000},
		{"depth", balanced, vm.Limits{Depth: 1000}, vm.ErrDepthLimit, 1000},
		{"depth that is enough", balanced, vm.Limits{Depth: 2000}, nil, 0},
		{"the pattern lowers steps", `(*LIMIT_MATCH=50)` + balanced, vm.Limits{Steps: 100}, vm.ErrStepLimit, 50},
		{"the pattern lowers memory", `(*LIMIT_HEAP=4)` + balanced, vm.Limits{}, vm.ErrMemoryLimit, 4096},
		{"the pattern lowers depth", `(*LIMIT_DEPTH=5)` + balanced, vm.Limits{Depth: -1}, vm.ErrDepthLimit, 5},
		{"the pattern cannot raise a limit", `(*LIMIT_MATCH=999999)` + balanced, vm.Limits{Steps: 100}, vm.ErrStepLimit, 100},
		{"a linear pattern heeds a limit that is asked for", `(?:\(|\(\()*\)x`, vm.Limits{Steps: 100}, vm.ErrStepLimit, 100},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := machine(t, c.pattern, "prefilter")
			for range 2 { // the second time with the buffers of the first
				err := searchError(m, nested, &vm.Config{Limits: c.limits})
				var limitErr *vm.LimitError
				if !errors.Is(err, c.want) || c.want != nil && (!errors.As(err, &limitErr) || limitErr.Limit != c.limit) {
					t.Errorf("got %v, want %v at %d", err, c.want, c.limit)
				}
			}
		})
	}
}

func TestAMachineWorksAfterGivingUp(t *testing.T) {
	m := machine(t, `(\((?1)?\))(x)?`)
	if err := searchError(m, "((((()))))x", &vm.Config{Limits: vm.Limits{Depth: 2}}); !errors.Is(err, vm.ErrDepthLimit) {
		t.Fatalf("got %v", err)
	}
	if got, want := search(m, "a(())", nil, 0), "[1 5 1 5 -1 -1]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestARunawaySearchEndsUnderTheDefaults(t *testing.T) {
	if testing.Short() {
		t.Skip("spends the whole default budget")
	}
	err := searchError(machine(t, `^(a(?1)?(?1)?)b`), strings.Repeat("a", 100)+"!ab", nil)
	if !errors.Is(err, vm.ErrStepLimit) {
		t.Errorf("got %v", err)
	}
}

func TestEndlessRecursionIsAnError(t *testing.T) {
	if err := searchError(machine(t, `(?R)?a`), "ba", nil); !errors.Is(err, vm.ErrRecursionLoop) {
		t.Errorf("got %v", err)
	}
	if got := search(machine(t, `(?R)?a`), "b", nil, 0); got != "none" {
		t.Errorf("without the byte that a match needs: got %s", got)
	}
}

func TestEndlessRecursionInASubstringIsAnErrorToo(t *testing.T) {
	if err := searchError(machine(t, `()(*scs:(1)(?2))b((?2)?){0}`), "b", nil); !errors.Is(err, vm.ErrRecursionLoop) {
		t.Errorf("got %v", err)
	}
}

func TestLargeHonestInputsPassUnderTheDefaults(t *testing.T) {
	for _, c := range []struct{ pattern, subject, want string }{
		{`\((?R)?\)`, strings.Repeat("(", 100_000) + strings.Repeat(")", 100_000), "[0 200000]"},
		{`^(?:(a)|(b))*$`, strings.Repeat("ab", 5_000_000), "[0 10000000 9999998 9999999 9999999 10000000]"},
		{`^(.)(?:\1|b)*$`, strings.Repeat("ab", 500_000), "[0 1000000 0 1]"},
	} {
		if got := search(machine(t, c.pattern), c.subject, nil, 0); got != c.want {
			t.Errorf("%#q: got %s, want %s", c.pattern, got, c.want)
		}
	}
}

// A countdown is a context that is cancelled once it has been asked often enough.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestEveryKindOfLongWorkAsksTheContext(t *testing.T) {
	subject := strings.Repeat("a", 8<<20)
	for _, c := range []struct {
		name, pattern string
		disable       []string
		policy        vm.InvalidUTF8
	}{
		{"backtracking", `(a+)+b`, []string{"prefilter", "dfa", "memo"}, 0},
		{"memo", `(a+)+b`, []string{"prefilter", "dfa", "defer-memo"}, 0},
		{"run", `^a*`, nil, 0},
		{"first byte", `b`, []string{"prefilter"}, 0},
		{"dense first byte", `[b-z ]`, []string{"prefilter"}, 0},
		{"filter", `needle`, nil, 0},
		{"automaton", `a[ab]*[bc]`, []string{"prefilter", "defer-plan"}, 0},
		{"script run", `^(*sr:a{65000})`, nil, 0},
		{"validation", `^`, nil, vm.RejectInvalid},
	} {
		ctx := &countdown{context.Background(), 5}
		err := searchError(machine(t, c.pattern, c.disable...), subject, &vm.Config{Context: ctx, InvalidUTF8: c.policy})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", c.name, err)
		}
	}
}

func TestReleaseLetsGoOfTheSubjectAndOfLargeBuffers(t *testing.T) {
	heap := func() int64 {
		runtime.GC()
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	for _, pattern := range []string{`^(?:(a)|.)*$`, `^(?=(a+)+b)`, `^(a(?1)?)`, `\X`} {
		m := machine(t, pattern, "dfa", "prefilter")
		before := heap()
		subject := strings.Repeat("a", 200_000)
		alive := weak.Make(unsafe.StringData(subject))
		if err := searchError(m, subject, nil); err != nil {
			t.Fatal(err)
		}
		m.Release()
		if kept := heap() - before; kept > 1<<20 || alive.Value() != nil {
			t.Errorf("%#q: keeps %d bytes; keeps the subject: %v", pattern, kept, alive.Value() != nil)
		}
		runtime.KeepAlive(m)
	}
}

func TestMachinesShareAProgram(t *testing.T) {
	prog := mustCompile(t, mustParse(t, `(\w+\s?)+:(\d)`, 0))
	subject := strings.Repeat("word ", 2000) + "!a:1"
	var wg sync.WaitGroup
	for i := range 12 {
		wg.Add(1)
		go func() { // each kind of search needs a variant of its own
			defer wg.Done()
			flags := []vm.Flags{0, vm.NoGroups, vm.PartialSoft}[i%3]
			if got := search(vm.New(prog), subject, nil, flags); !strings.HasPrefix(got, "[10001 10004") {
				t.Errorf("got %s", got)
			}
		}()
	}
	wg.Wait()
}

func TestCalloutsRunOnceEachAndSteerTheMatch(t *testing.T) {
	var seen []int
	config := &vm.Config{Callout: func(c *vm.Callout) (bool, error) {
		seen = append(seen, c.Spans[3])
		return c.Pos == 2, nil
	}}
	if got, want := search(machine(t, `(a+)(?C1)`), "aaaa", config, 0), "[0 2 0 2]"; got != want || len(seen) != 3 || seen[0] != 4 {
		t.Errorf("got %s after callouts at %v, want %s after 4, 3 and 2", got, seen, want)
	}
}

func TestABadStartOffsetIsAnError(t *testing.T) {
	m := machine(t, `.`)
	m.Reset("é", nil)
	for _, start := range []int{-1, 1, 3} {
		var offsetErr *vm.OffsetError
		if _, err := m.Search(start, 2, 0); !errors.As(err, &offsetErr) || offsetErr.Offset != start {
			t.Errorf("from %d: got %v", start, err)
		}
	}
}

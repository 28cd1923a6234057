//go:build !race

// The race detector makes sync.Pool drop items, and these searches slow.

package regexp

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	std "regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/trial"
)

const searchBytes = 32 << 20

func TestASearchTakesBoundedMemory(t *testing.T) {
	const size = 3 << 20 // a stack for so much would be several times the bound
	for _, c := range []struct{ expr, unit string }{
		{`^(\w+\s?)*$`, "ab cd "},
		{`^(?:\w+,)*\w*$`, "ab,"},
		{`^((a*)|(b*)|é)*$`, "abé"},
		{`(?s)(?:(.)(.)?)+?\z`, "\xffя\n"},
	} {
		subject := strings.Repeat(c.unit, size/len(c.unit))
		// The groups are as far from the end whatever the length.
		short := strings.Repeat(c.unit, 6)
		want := std.MustCompile(c.expr).FindStringSubmatchIndex(short)
		for i := 1; i < len(want); i++ {
			if want[i] > 0 {
				want[i] += len(subject) - len(short)
			}
		}
		for name, find := range map[string]func() []int{
			"a string": func() []int { return MustCompile(c.expr).FindStringSubmatchIndex(subject) },
			"a reader": func() []int { return MustCompile(c.expr).FindReaderSubmatchIndex(strings.NewReader(subject)) },
			"package regex": func() []int {
				m, _ := regex.MustCompile(c.expr).ExecString(t.Context(), subject, nil)
				_, end := m.Span(0)
				return slices.Concat([]int{0, end}, want[2:])
			},
		} {
			var got []int
			if bytes := trial.Allocated(func() { got = find() }); bytes > searchBytes || !slices.Equal(got, want) {
				t.Errorf("%#q in %s: got %v with %d bytes, want %v", c.expr, name, got, bytes, want)
			}
		}
	}
}

// lines is an "a" and then so many bytes of lines.
type lines struct{ at, size int }

func (r *lines) ReadRune() (rune, int, error) {
	switch r.at++; {
	case r.at == 1:
		return 'a', 1, nil
	case r.at > r.size:
		return 0, 0, io.EOF
	}
	return rune("some line\n"[r.at%10]), 1, nil
}

func TestAReaderIsNotKept(t *testing.T) {
	const size = 4 << 20
	text := "a" + strings.Repeat("some line\n", size/10)
	re := MustCompile(`(?s)a.*z`)
	for name, matches := range map[string]func() bool{
		"runes":          func() bool { return re.MatchReader(&lines{size: size}) },
		"bytes":          func() bool { return re.MatchReader(strings.NewReader(text)) },
		"runes, offsets": func() bool { return re.FindReaderIndex(&lines{size: size}) != nil },
		"bytes, offsets": func() bool { return re.FindReaderIndex(strings.NewReader(text)) != nil },
	} {
		var got bool
		if bytes := trial.Allocated(func() { got = matches() }); got || bytes > size*3/4 {
			t.Errorf("%s: got %t with %d bytes, for a text of %d", name, got, bytes, size)
		}
	}
}

func live() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // which empties the pools
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

type submatcher interface{ FindStringSubmatchIndex(string) []int }

// heap returns what the rules hold when they are compiled, and after searching.
func heap[R submatcher](compile func(string) R, rules, subjects []string) (compiled, used int64) {
	before := live()
	var all []R
	for _, rule := range rules {
		all = append(all, compile(rule))
	}
	compiled = live() - before
	for _, subject := range subjects {
		for _, re := range all {
			re.FindStringSubmatchIndex(subject)
		}
	}
	used = live() - before
	runtime.KeepAlive(all)
	return compiled, used
}

func TestARuleSetTakesLessHeapThanInTheStandardPackage(t *testing.T) {
	if os.Getenv("REGEX_CASES") == "" {
		t.Skip("REGEX_CASES does not name a folder beside the benchmark's data")
	}
	folder := filepath.Join(os.Getenv("REGEX_CASES"), "..", "bench")
	data, err := os.ReadFile(filepath.Join(folder, "sets.json"))
	if err != nil {
		t.Fatal(err)
	}
	var sets []struct{ Patterns []string }
	if err := json.Unmarshal(data, &sets); err != nil {
		t.Fatal(err)
	}
	if data, err = os.ReadFile(filepath.Join(folder, "haystacks", "user-agents.txt")); err != nil {
		t.Fatal(err)
	}
	rules, agents := sets[0].Patterns, strings.Split(string(data), "\n")[:300]
	compiled, used := heap(MustCompile, rules, agents)
	stdCompiled, stdUsed := heap(std.MustCompile, rules, agents)
	t.Logf("%d rules: %.2f of the standard package's heap, and %.2f after use", len(rules), float64(compiled)/float64(stdCompiled), float64(used)/float64(stdUsed))
	if 2*compiled > stdCompiled || used > stdUsed {
		t.Error("want at most 0.5 and 1")
	}
}

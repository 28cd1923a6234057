package native_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/pprof"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/regex/regex"
	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/engine/native"
	"github.com/regex/regex/internal/engine/native/execmem"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/internal/testkit/force"
	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/internal/testkit/guard"
	"github.com/regex/regex/internal/testkit/trial"
	"github.com/regex/regex/vm"
)

func TestMain(m *testing.M) {
	if !execmem.Supported {
		return
	}
	trial.SetDefaults(1500)
	os.Exit(m.Run())
}

// translated returns a pattern that becomes native code for its first search, unless it forbids that.
func translated(pattern string, flags regex.Flags) *regex.Regexp {
	return force.Without(regex.MustCompileWith(pattern, regex.Options{Flags: flags}), "defer-native")
}

// A pair is a pattern as native code and in the VM.
type pair struct {
	native, vm *regex.Regexp
	gaveUp     bool
}

func newPair(pattern string, opts regex.Options) (*pair, error) {
	p := new(pair)
	opts.OnError = func(error) { p.gaveUp = true }
	var err error
	if p.native, err = force.CompileWith("defer-native")(pattern, opts); err != nil {
		return nil, err
	}
	opts.Flags |= regex.NoJIT
	opts.Limits.Steps = 1 << 17
	p.vm, err = regex.CompileWith(pattern, opts)
	return p, err
}

// answers goes in by each way that there is: with a machine and without, for one
// match and for many, with groups and without.
func (p *pair) answers(re *regex.Regexp, s string) string {
	var b strings.Builder
	fmt.Fprint(&b, re.MatchString(s), re.FindStringIndex(s), re.FindStringSubmatchIndex(s), re.FindAllStringIndex(s, -1),
		re.FindAllStringSubmatchIndex(s, -1), re.ReplaceAllString(s, "<$1>"))
	for m, err := range re.MatchesString(context.Background(), s, nil) {
		if err != nil {
			p.gaveUp = true
			break
		}
		start, end := m.Span(0)
		fmt.Fprint(&b, start, end, m.Mark(), ";")
	}
	return b.String()
}

func (p *pair) check(t interface{ Fatalf(string, ...any) }, s string) {
	p.gaveUp = false
	if want := p.answers(p.vm, s); !p.gaveUp {
		if got := p.answers(p.native, s); got != want {
			t.Fatalf("%#q with %+v on %q:\n got %s\nwant %s", p.vm, p.native.Options(), s, got, want)
		}
	}
}

var optionSets = []regex.Options{
	{}, {}, {Flags: regex.Bytes}, {Flags: regex.UCP | regex.Caseless}, {Flags: regex.Multiline | regex.AllowLongLookbehind},
	{Dialect: regex.ECMAScript}, {Dialect: regex.DotNet}, {Dialect: regex.Oniguruma},
}

func TestRandomPatternsGiveTheAnswersOfTheVM(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		src := gen.SourceFunc(func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "choice") })
		opts, features := optionSets[src.IntN(len(optionSets))], gen.All
		if opts.Dialect != nil || opts.Flags&regex.AllowLongLookbehind != 0 {
			features = gen.Regular | gen.Lookaround | gen.LongLookbehind
		}
		g := gen.New(src, features.Subset(src))
		p, err := newPair(g.String(), opts)
		if err != nil {
			return
		}
		for _, size := range []int{0, 12, 40, 200} {
			s := g.Subject(src)
			for len(s) < size {
				s += strings.Repeat([]string{g.Subject(src), "a", "-", "é", "\xe4\xb8", "😀", "\x80"}[src.IntN(7)], 1+src.IntN(1+size/8))
			}
			p.check(t, s)
		}
	})
}

// samples have every instruction that reads the subject.
var samples = []string{
	`a`, `abc`, `(?i)abcdefghi`, `abcdefghijklmnopq`, `\d{3}-\d`, `[a-z]+`, `[^;]*;`, `\w{2,9}\b`, `\w{5,40}`, `.*c`, `.*?c$`, `\s*\S`,
	`\pL+`, `\PL{2,5}`, `.{3}$`, `\b\w`, `\B.`, `(?m)^.`, `(?m).$`, `.\Z`, `(*CRLF)(?m)^.*$`, `(?<=ab)c`, `(?<!\pL).`, `(?<=.{2,5})c`, `(?<=\w+)c`,
	`(\w)\1`, `(?i)(\pL+)\1*\b`, `(?:..)*a`, `(?:(?!ab).)*c`, `(?<=^.(?:..)*)`, `(?i)(\pL+)\1`, `\X`, `(?:a|b|c|d|é|f)+`, `\((?:[^()]++|(?R))*\)`, `[ab][bc].[cd]`, `[a-c]{4}`, `\b\w{12,}`, `a.*\K.(?=é)`, `"[^"]*"(*SKIP)(*F)|\w+`, `\C`,
}

func TestNothingOutsideTheSubjectIsRead(t *testing.T) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	page := guard.Pages(t, 1)
	fillers := []string{"a", "abcdefghijklmnopq", "é世😀", "\x80", "1 (c)\r\n"}
	for i, pattern := range samples {
		for _, flags := range []regex.Flags{regex.UCP, regex.Bytes} {
			p, err := newPair(pattern, regex.Options{Flags: flags | regex.AllowLongLookbehind})
			if err != nil {
				t.Fatal(err)
			}
			for n := range 90 {
				for j, filler := range fillers {
					if testing.Short() && (i+j+n)%5 != 0 {
						continue
					}
					guard.AtBothEdges(page, strings.Repeat(filler, 2*n+1)[n%3:][:n], func(s string) { p.check(t, s) })
				}
			}
		}
	}
}

func TestEverySampleIsTranslated(t *testing.T) {
	for _, pattern := range samples {
		built, err := compile.Compile(trial.Parse(t, pattern, regex.AllowLongLookbehind), compile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		code := program.Open((*program.Handle)(built)).First
		if got, want := native.Translate(code) != nil, pattern != `\C`; got != want {
			t.Errorf("%#q: translated is %v; the obstacle is %q", pattern, got, native.Obstacle(code))
		}
	}
}

func TestLongSubjectsOutlastTheFuelAndTheStack(t *testing.T) {
	const n = 300_000
	for _, c := range []struct {
		pattern, subject string
		want             []int
	}{
		{`^[a-z]*\d`, strings.Repeat("a", n) + "1", []int{0, n + 1}},
		{`^\pL*a`, "a" + strings.Repeat("é", n), []int{0, 1}},
		{`^(?:(a)|ab)*c`, "ab" + strings.Repeat("a", n) + "c", []int{0, n + 3, n + 1, n + 2}},
		{`^(?!(?:(a)|b|ab)*c)|$`, strings.Repeat("ab", n/2) + "c", []int{1 + n, 1 + n, -1, -1}},
		{`^(?>(?:(a)|ab?)*)c`, strings.Repeat("a", n) + "c", []int{0, n + 1, n - 1, n}},
		{`\((?R)?\)`, strings.Repeat("(", n) + strings.Repeat(")", n), []int{0, 2 * n}},
		{`^(a+)-\1$`, strings.Repeat("a", n) + "-" + strings.Repeat("a", n), []int{0, 2*n + 1, 0, n}},
	} {
		if got := translated(c.pattern, 0).FindStringSubmatchIndex(c.subject); !slices.Equal(got, c.want) {
			t.Errorf("%#q: got %v, want %v", c.pattern, got, c.want)
		}
	}
}

// deeply calls f under frames that make the goroutine's stack grow, and so move.
func deeply(depth int, f func()) {
	var frame [256]byte
	frame[depth%len(frame)]++
	if depth == 0 {
		f()
		return
	}
	deeply(depth-1, f)
}

func TestItSurvivesTheRuntime(t *testing.T) {
	if err := pprof.StartCPUProfile(new(bytes.Buffer)); err == nil {
		defer pprof.StopCPUProfile()
	}
	shared := translated(`(\w+)=(\((?:[^()]++|(?2))*\))`, 0)
	var wg sync.WaitGroup
	var busy atomic.Int32
	for worker := range 6 {
		wg.Add(1)
		busy.Add(1)
		go func() {
			defer wg.Done()
			defer busy.Add(-1)
			r := rand.New(rand.NewPCG(uint64(worker), 1))
			for round := range 300 {
				// New code is put beside that which is running, and old code is freed.
				own, n := translated(fmt.Sprintf(`k%d=\((?=\()`, round%7), 0), 1+r.IntN(1<<r.IntN(10))
				s := strings.Repeat(fmt.Sprintf("k%d=((a)b) ", round%7), n)
				done := make(chan struct{})
				go deeply(r.IntN(40), func() {
					defer close(done)
					if a, b := len(shared.FindAllStringSubmatchIndex(s, -1)), len(own.FindAllStringIndex(s, -1)); a != n || b != n {
						t.Errorf("got %d and %d matches, want %d", a, b, n)
					}
				})
				<-done
			}
		}()
	}
	for busy.Load() > 0 {
		runtime.GC()
	}
	wg.Wait()
}

func TestASearchWithoutEndDoesNotHoldUpACollection(t *testing.T) {
	// Without the memo nothing else takes this over.
	built, err := compile.Compile(trial.Parse(t, `^(?:a|(?=a)aa?)*\1(b)`, 0), compile.Options{Disable: []string{"memo", "dfa", "prefilter"}})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	m, ended := vm.New(built), make(chan error)
	m.Reset(strings.Repeat("a", 100), &vm.Config{Context: ctx, Limits: vm.Limits{Steps: -1}})
	go func() {
		_, err := m.Search(0, 100, 0)
		ended <- err
	}()
	for range 10 {
		runtime.Gosched()
		runtime.GC() // which would never return
	}
	cancel()
	if err := <-ended; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// settle collects garbage until the mapped memory is at most limit, or the test has
// clearly failed. Cleanups run in the background.
func settle(limit int) int {
	for try := 0; try < 500 && execmem.Mapped() > limit; try++ {
		runtime.GC()
		time.Sleep(time.Millisecond)
	}
	return execmem.Mapped()
}

func TestADeadRegexpGivesItsCodeBack(t *testing.T) {
	if left := settle(0); left != 0 {
		t.Fatalf("%d bytes are still mapped for the earlier tests", left)
	}
	var live []*regex.Regexp
	for i := range 200 {
		live = append(live, translated(fmt.Sprintf(`(\w+) (?=%d)`, i), 0))
		live[i].FindStringSubmatch(fmt.Sprint("a ", i))
	}
	runtime.GC()
	if used := execmem.Mapped(); used == 0 || used > 200*os.Getpagesize() {
		t.Errorf("200 small programs take %d bytes", used)
	}
	runtime.KeepAlive(live)
	if left := settle(0); left != 0 {
		t.Errorf("%d bytes are still mapped", left)
	}
}

func FuzzNativeCodeAgainstTheVM(f *testing.F) {
	for i, pattern := range samples {
		f.Add(pattern, "abc (é世)c 123-4 \"aa\"\r\nabcdefghijklmnopq;\xff", uint8(i))
	}
	f.Add(`(?<o>a)+(?<c-o>b)+(?(o)(?!))`, "aabb", uint8(6))
	f.Add(`(a(*:m)b(*THEN)c|a(*SKIP:m)b|(?1(2))(.)(*PRUNE)x)(*COMMIT)(*ACCEPT)`, "abdab", uint8(0))
	f.Fuzz(func(t *testing.T, pattern, subject string, mode uint8) {
		if len(pattern) > 120 || len(subject) > 200 || strings.Contains(pattern, "(*LIMIT_") {
			return
		}
		if p, err := newPair(pattern, optionSets[int(mode)%len(optionSets)]); err == nil {
			p.check(t, subject)
		}
	})
}

func TestNoJITKeepsAPatternInTheVM(t *testing.T) {
	stored := new(regex.Regexp)
	text, _ := regex.MustCompileWith(`(a+)b`, regex.Options{Flags: regex.NoJIT}).MarshalText()
	if err := stored.UnmarshalText(text); err != nil {
		t.Fatal(err)
	}
	for _, re := range []*regex.Regexp{force.Without(stored, "defer-native"), translated(`(*NO_JIT)(a+)b`, 0), translated(`(a+)b`, regex.NoJIT)} {
		before := settle(0)
		if re.FindStringSubmatch("aab") == nil || execmem.Mapped() > before {
			t.Errorf("%s: native code has grown from %d bytes to %d", re, before, execmem.Mapped())
		}
		runtime.KeepAlive(re)
	}
}

func TestRunsOfAClassAreFoundAtEveryOffset(t *testing.T) {
	for _, pattern := range []string{`[a-c]{4}`, `[a-z]{7,9}-`, `\b\w{12,}`, `(?<![a-c])[ab][bc][a-c]{9}`, `\pL{5}`} {
		p, err := newPair(pattern, regex.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for offset := range 140 {
			for _, run := range []int{3, 4, 5, 7, 11, 12, 70} {
				p.check(t, strings.Repeat("-", offset)+strings.Repeat("b", run)+"-bbb bbbbbbbbbbbb"+strings.Repeat(" ", offset%3*40))
			}
		}
	}
}

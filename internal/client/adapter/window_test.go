package adapter

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/internal/strategy"
	"github.com/regex/regex/internal/testkit/trial"
)

func mustCompile(t *testing.T, expr string, flags Flags) *Pattern {
	t.Helper()
	p, err := Compile(expr, Options{Flags: flags})
	if err != nil {
		t.Fatal(err)
	}
	return &p
}

// A span is a capture, and a list of them a group.
type span struct{ index, length int }

type shape struct{}

func (shape) Capture(index, length int, _ *Place) span  { return span{index, length} }
func (shape) Group(_ span, _ string, all []span) []span { return all }

type record = Record[span, []span, shape]

// captures lists those of each group of r.
func captures(r *record) string {
	return fmt.Sprint(r.Groups(nil, &[]span{{r.start.index, r.end.index - r.start.index}}))
}

// stepAll steps over the matches as FindNextMatch does, and calls visit with each. If
// forget is set, each search starts afresh.
func stepAll(t *testing.T, p *Pattern, in Input, start int, forget bool, visit func(*Search, *record)) {
	t.Helper()
	fill := func(r *record, s *Search) *record {
		r.Fill(s)
		visit(s, r)
		return r
	}
	r, err := Find(p, in, start, Forever, fill)
	for ; r != nil; r, err = FindNext(p, &r.Place, Forever, fill) {
		if forget {
			r.text.parked.Store(nil)
		}
	}
	if err != nil {
		t.Fatalf("%#q: %v", p, err)
	}
}

func allCaptures(t *testing.T, p *Pattern, in Input, start int, forget bool) (all []string) {
	t.Helper()
	stepAll(t, p, in, start, forget, func(_ *Search, r *record) { all = append(all, captures(r)) })
	return all
}

func randomPattern(r *rand.Rand, depth int) string {
	pick := func(words string) string {
		list := strings.Fields(words)
		return list[r.IntN(len(list))]
	}
	var b strings.Builder
	for range 1 + r.IntN(3) {
		switch n := r.IntN(10); {
		case n < 2:
			b.WriteString(pick(`^ $ \b \B \A \z \Z \G (?m:^) (?m:$) |`))
			continue
		case n < 5 && depth > 0:
			b.WriteString(pick(`( ( (?: (?> (?= (?! (?<= (?<! (?i: (?s:`) + randomPattern(r, depth-1) + ")")
		default:
			b.WriteString(pick(`a a b ab é K \n \x20 . . \w \W \s [^b] [^\n] [aé] [\s\S] \uE03D [\uE000-\uE3FF] [^\uE600] \1 \R \X`))
		}
		if r.IntN(2) == 0 {
			b.WriteString(pick(`* * + ? *? +? {2} {0,3} {1,40}`))
		}
	}
	return b.String()
}

// randomRunes has long runs, so that attempts cross the ends of windows.
func randomRunes(r *rand.Rand, length int) (runes []rune) {
	alphabet := []rune("aaabb é\u212A\n\r😀🇩\uE03D\uE600")[:4+r.IntN(11)]
	for len(runes) < length {
		c, run := alphabet[r.IntN(len(alphabet))], 1
		if r.IntN(30) == 0 {
			run = r.IntN(length/3 + 1)
		}
		runes = append(runes, slices.Repeat([]rune{c}, run)...)
	}
	return runes
}

// A string is searched whole, so it shows what the windows on its runes must find. In
// the runes, and in their pattern, surrogates stand where it has private characters.
func TestWindowsFindWhatTheWholeTextHas(t *testing.T) {
	const toSurrogate = 0xE000 - 0xD800
	surrogates := strings.NewReplacer(`\uE0`, `\uD8`, `\uE3`, `\uDB`, `\uE6`, `\uDE`)
	matches := 0
	for seed := range uint64(trial.Count(windowSeeds)) {
		r := rand.New(rand.NewPCG(seed, 0))
		expr := []string{"", "", `\G`}[r.IntN(3)] + randomPattern(r, 2)
		flags := []Flags{0, 0, 0, RightToLeft, ECMAScript | Unicode | Multiline}[r.IntN(5)]
		whole, err := Compile(expr, Options{Flags: flags})
		if err != nil {
			continue
		}
		runes := randomRunes(r, []int{10, 100, 100, 1200}[r.IntN(4)])
		if !whole.compiled.narrow.First.Linear {
			runes = runes[:min(len(runes), 70)]
		}
		text, windowed := string(runes), mustCompile(t, surrogates.Replace(expr), flags)
		start, offset := -1, -1
		if r.IntN(2) == 0 {
			start = r.IntN(len(runes) + 1)
			offset = len(string(runes[:start]))
		}
		for i, c := range runes {
			if 0xE000 <= c && c <= 0xE7FF {
				runes[i] -= toSurrogate
			}
		}
		want := allCaptures(t, &whole, String(text), offset, false)
		matches += len(want)
		if got := allCaptures(t, windowed, Runes(runes), start, len(runes) < 200 && r.IntN(2) == 0); !slices.Equal(got, want) {
			t.Fatalf("seed %d: %#q with flags %#x from %d of %q:\n got %.300s\nwant %.300s", seed, expr, flags, start, text, got, want)
		}
		if windowed.Shuts(runes, start) && want != nil {
			t.Fatalf("seed %d: the gate of %#q shuts out %s", seed, expr, want[0])
		}
		got, _ := windowed.Matches(Runes(runes), Forever)
		if want, _ := whole.Matches(String(text), Forever); got != want {
			t.Fatalf("seed %d: whether %#q matches is %v, want %v", seed, expr, got, want)
		}
	}
	if matches < trial.Count(windowSeeds) {
		t.Errorf("only %d matches were compared", matches)
	}
}

const windowSeeds = 1500

func TestALexerEncodesOnlyWhatIsNear(t *testing.T) {
	line := `naïve = f("a \"b\"", 12) /* c */ # d` + "\n"
	runes := []rune(strings.Repeat(line, 5000))
	for _, expr := range []string{
		`\G\w+`, `\G\s+`, `\G#.*$`, `\G"(\\.|[^"])*"`, `(?s)\G/\*.*?\*/`, `\G(?<==\s*)\w+`, `\G(["'])[^\n]*?\1`, `\)`, `"[^"]*"`,
	} {
		p, found := mustCompile(t, expr, Multiline), 0
		for start := len(runes) / 2; start < len(runes)/2+20*len(line); start++ {
			s := p.compiled.newSearch(Runes(runes), Deferred, Forever)
			err, outcome := s.firstWindow(start, false), strategy.NoMatch
			for err == nil {
				outcome, err = s.search()
				if err != nil || outcome == strategy.Matched || !s.goesOn(outcome) {
					break
				}
				err = s.nextWindow(outcome)
			}
			if outcome == strategy.Matched {
				found++
			}
			if err != nil || s.window.encoded > 500 {
				t.Fatalf("%#q encodes %d runes, with the error %v", expr, s.window.encoded, err)
			}
			s.close()
		}
		if found < 19 {
			t.Errorf("%#q matches %d times", expr, found)
		}
	}
}

func TestAHotRuleGivesTheSameAnswers(t *testing.T) {
	runes := []rune("key = 'naïve' # 12\n  x=''")
	for _, expr := range []string{`\G(\w+)(?=\s*=)`, `\G'([^'])*'`, `\G^\s+`, `\G(?<=#.*)\d`, `\G`} {
		p := mustCompile(t, expr, Multiline)
		pass := func() (all [][]string) {
			for start := range len(runes) + 1 {
				all = append(all, allCaptures(t, p, Runes(runes), start, true), allCaptures(t, p, String(string(runes)), len(string(runes[:start])), true))
			}
			return all
		}
		want := pass()
		for range 100 {
			if got := pass(); !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("%#q: got %q, want %q", expr, got, want)
			}
		}
	}
}

func TestSteppingDoesLinearWork(t *testing.T) {
	const carriedOn = 1 // a harmless value of Want, which a new series does not have
	for _, test := range []struct {
		expr  string
		flags Flags
	}{
		{`a(?=.*z)`, 0}, {`a(?=(?s:.*)(z))`, 0}, {`(a)+(?=.*z)`, 0}, {`(a)+(?=(?s:.*)(z))`, 0}, {`(?<=(y).*)a`, 0}, {`é|a.*!`, 0}, {`\G.(?=.*z)`, 0}, {`(?<=y.*)a`, RightToLeft},
	} {
		for _, kind := range []string{"string", "runes"} {
			work := func(n int) (total int64) {
				text := "y" + strings.Repeat("aé", n) + "z"
				in := String(text)
				if kind == "runes" {
					in = Runes([]rune(text))
				}
				var counted [3]int64
				var replayed int64
				matches := 0
				stepAll(t, mustCompile(t, test.expr, test.flags), in, -1, false, func(s *Search, r *record) {
					captures(r)
					if replayer := r.text.replayer.Load(); replayer != nil {
						done := replayer.series.Steps() + int64(replayer.ruler.counted)/16
						if replayer.series.Want != carriedOn {
							replayed = 0
						}
						replayer.series.Want, total, replayed = carriedOn, total+done-replayed, done
					}
					now := [3]int64{0, int64(s.window.encoded), int64(s.ruler.counted) / 16}
					matches++
					if s.running {
						now[0] = s.series.Steps()
					}
					if s.series.Want != carriedOn || !s.running {
						counted[0] = 0
					}
					if !s.clock.v1 { // likewise harmless, and false in a new Search
						counted = [3]int64{}
					}
					s.series.Want, s.clock.v1 = carriedOn, true
					for i := range now {
						total += max(now[i]-counted[i], 0)
					}
					counted = now
				})
				if matches < n {
					t.Errorf("%#q has %d matches in %d pairs", test.expr, matches, n)
				}
				return total
			}
			// A search that does without a series has a fixed budget, and is not counted.
			if small, large := work(2000), work(16000); large > 24*max(small, 50*2000) { // 8 times if linear, 64 if quadratic
				t.Errorf("%#q on %s: the work grows from %d to %d", test.expr, kind, small, large)
			}
		}
	}
}

func TestAnEmptyMatchAtTheEdgeOfAWindowIsFoundOnce(t *testing.T) {
	for _, expr := range []string{`(?<=a)|b(?s:.*)c`, `(?<=a)|a??b(?s:.*)c`, `\b|b(?s:.*)c`} {
		p := mustCompile(t, expr, 0)
		for at := range 300 {
			text := strings.Repeat(" ", at) + "a" + strings.Repeat(" ", 20_000)
			got, want := allCaptures(t, p, Runes([]rune(text)), -1, false), allCaptures(t, p, String(text), -1, false)
			all, _ := p.FindAll(Runes([]rune(text)), -1, Forever)
			if len(want) == 0 || !slices.Equal(got, want) || len(all) != len(want) {
				t.Fatalf("%#q with its letter at %d: got %s and %v, want %s", expr, at, got, all, want)
			}
		}
	}
}

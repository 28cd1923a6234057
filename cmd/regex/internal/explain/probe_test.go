package explain

import (
	"bufio"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// The callouts must not change whether a pattern matches, and a search that fails must
// have an item to blame unless a verb ends it, or a call into a part that is not probed.
func TestProbeAgreesWithThePattern(t *testing.T) {
	dialects := []*parse.Dialect{parse.PCRE2, parse.PCRE2, parse.Perl, parse.Boost, parse.ECMAScript, parse.DotNet, parse.Oniguruma, parse.Go, parse.POSIX}
	random, out, blamed := rand.New(rand.NewPCG(1, 2)), bufio.NewWriter(io.Discard), 0
	for range 3000 {
		features := gen.All.Subset(random)
		drawn := gen.New(random, features)
		opts := parse.Options{Dialect: dialects[random.IntN(len(dialects))], Flags: parse.NoStartOptimize}
		opts.Flags |= []parse.Flags{0, 0, 0, parse.RightToLeft, parse.Caseless, parse.MatchWord, parse.Bytes}[random.IntN(7)]
		text, subject := drawn.String(), drawn.Subject(random)
		tree, err := parse.Parse(text, opts)
		if err != nil {
			continue
		}
		program, err := compile.Compile(tree, compile.Options{})
		if err != nil {
			continue
		}
		machine := vm.New(program)
		machine.Reset(subject, nil)
		outcome, err := machine.Search(0, len(subject), 0)
		if err != nil {
			continue
		}
		p := Pattern{Text: text, Tree: WithPositions(tree, text, opts)}
		probe, probed, err := newProbe(p.Tree, false)
		if err != nil {
			t.Fatalf("%#q: %v", text, err)
		}
		tr := &tracer{wording: wording{p, probe, subject}, most: 1000}
		tr.follower = &follower{probe: probe, observer: tr, subject: subject}
		if matched, finished := tr.search(probed, 0, len(subject)); finished && matched != (outcome == vm.Matched) {
			t.Errorf("%#q (%v, %#x) on %q: with callouts, matched is %v", text, opts.Dialect, opts.Flags, subject, matched)
		}
		if outcome == vm.Matched {
			continue
		}
		if _, b, _, _ := p.furthest(subject); b.items != nil {
			blamed++
		} else if features&(gen.Verbs|gen.Calls) == 0 {
			t.Errorf("%#q (%v, %#x) on %q: nothing is blamed", text, opts.Dialect, opts.Flags, subject)
		}
		if _, err := p.WriteWhy(out, false, subject); err != nil {
			t.Errorf("%#q on %q: %v", text, subject, err)
		}
	}
	if blamed < 200 {
		t.Errorf("only %d searches failed", blamed)
	}
}

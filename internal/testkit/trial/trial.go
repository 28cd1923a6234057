// Package trial draws random patterns and subjects for the accelerators' tests,
// and says what the VM, with every optimisation off, makes of them.
package trial

import (
	"flag"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// SetDefaults fixes rapid's seed and its number of checks. Called from TestMain,
// it leaves the command line free to override both.
func SetDefaults(checks int) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": strconv.Itoa(checks)} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
}

// Count returns how many of n random cases to run: under -short a fifth, as rapid does.
func Count(n int) int {
	if testing.Short() {
		return (n + 4) / 5
	}
	return n
}

// Parse returns the tree of a pattern that must be valid.
func Parse(t testing.TB, pattern string, flags parse.Flags) *parse.Tree {
	t.Helper()
	tree, err := parse.Parse(pattern, parse.Options{Flags: flags})
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

// A Trial is one random pattern.
type Trial struct {
	Tree *parse.Tree

	t       *rapid.T
	src     gen.Source
	pattern *gen.Pattern
	options parse.Options
	machine *vm.Machine
}

// Draw returns a pattern with some of the features, under random options.
func Draw(t *rapid.T, features gen.Features) *Trial {
	src := gen.SourceFunc(func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "choice") })
	features = features.Subset(src)
	tr := &Trial{t: t, src: src, pattern: gen.New(src, features)}
	if features&gen.NonASCII == 0 && src.IntN(2) == 1 {
		tr.options.Flags |= parse.Bytes
	}
	for _, flag := range []parse.Flags{parse.Caseless, parse.UCP, parse.Multiline, parse.EndAnchored} {
		if src.IntN(8) == 5 {
			tr.options.Flags |= flag
		}
	}
	if features&^gen.Regular == 0 && src.IntN(3) == 1 {
		tr.options = parse.Options{Dialect: parse.Go, Flags: parse.Longest * parse.Flags(src.IntN(2))}
	}
	var err error
	if tr.Tree, err = parse.Parse(tr.pattern.String(), tr.options); err != nil {
		t.Skip(err)
	}
	built, err := compile.Compile(tr.Tree, compile.Options{Disable: compile.Optimizations()})
	if err != nil {
		t.Skip(err)
	}
	// The compiler may set options of its own on a copy of the tree.
	tr.Tree, tr.machine = program.Open((*program.Handle)(built)).Source.Tree(), vm.New(built)
	return tr
}

func (tr *Trial) String() string {
	return fmt.Sprintf("%#q (flags %#x, dialect %v)", tr.pattern, tr.options.Flags, tr.options.Dialect)
}

// Subject returns a likely match, at times with invalid UTF-8, a long run or a
// final newline added.
func (tr *Trial) Subject() string {
	s := tr.pattern.Subject(tr.src)
	extras := []string{
		"\xff", "\x80", "\xc3", "\xe4\xb8", "\xed\xa0\x80", "\xe0\x80\x80", "\ufffd", "\u2028",
		strings.Repeat("a", 90), strings.Repeat("я-", 30), strings.Repeat("世", 30),
	}
	for tr.src.IntN(4) == 2 {
		at := tr.src.IntN(len(s) + 1)
		s = s[:at] + extras[tr.src.IntN(len(extras))] + s[at:]
	}
	return s + []string{"", "", "", "\n", "\r\n"}[tr.src.IntN(5)]
}

// Boundaries returns the offsets in s that are not inside a character.
func (tr *Trial) Boundaries(s string) []int {
	var offsets []int
	for i, size := 0, 1; i < len(s); i += size {
		offsets = append(offsets, i)
		if tr.Tree.Flags&parse.Bytes == 0 {
			_, size = utf8.DecodeRuneInString(s[i:])
		}
	}
	return append(offsets, len(s))
}

// Search returns where the first attempt from first to last that succeeds
// starts and ends. It discards the trial if the VM gives up.
func (tr *Trial) Search(s string, first, last int) (start, end int, ok bool) {
	tr.machine.Reset(s, &vm.Config{Limits: vm.Limits{Steps: 1 << 18}})
	outcome, err := tr.machine.Search(first, last, 0)
	if err != nil {
		tr.t.Skip(err)
	}
	if outcome != vm.Matched {
		return -1, -1, false
	}
	return tr.machine.Attempt(), tr.machine.Spans()[1], true
}

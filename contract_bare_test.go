package regex_test

// This file says what the matches are: those of the VM with every optimisation off,
// stepped over by a plain loop.

import (
	"context"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex"
	"github.com/regex/regex/compile"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// An afterEmpty is a rule for going on after an empty match.
type afterEmpty uint8

const (
	retryNotEmpty   afterEmpty = iota // search again from there, for a match that is not empty there
	retryThenMoveOn                   // the same for one attempt, and then as moveOn
	moveOn                            // start a new search a character on
	moveOnInSearch                    // the same, but \G stays
	moveOnLikeGo                      // the same, and drop an empty match that directly follows any other
)

// contractDialects has the syntax of each dialect, its rule, and its template for the whole match.
var contractDialects = map[*regex.Dialect]struct {
	syntax *parse.Dialect
	rule   afterEmpty
	whole  string
}{
	nil:              {parse.PCRE2, retryNotEmpty, `$0`},
	regex.PCRE2:      {parse.PCRE2, retryNotEmpty, `$0`},
	regex.Perl:       {parse.Perl, retryNotEmpty, `$&`},
	regex.PHP:        {parse.PHP, retryThenMoveOn, `$0`},
	regex.ECMAScript: {parse.ECMAScript, moveOn, `$&`},
	regex.Oniguruma:  {parse.Oniguruma, moveOn, `\0`},
	regex.DotNet:     {parse.DotNet, moveOnInSearch, `$0`},
	regex.Python:     {parse.Python, retryNotEmpty, `\g<0>`},
	regex.Java:       {parse.Java, moveOnInSearch, `$0`},
	regex.Go:         {parse.Go, moveOnLikeGo, `$0`},
}

func (p *specimen) tree() *parse.Tree {
	return sure(parse.Parse(p.expr, parse.Options{Flags: p.opts.Flags, Dialect: contractDialects[p.opts.Dialect].syntax, Newline: p.opts.Newline}))
}

func (p *specimen) backwards() bool { return p.opts.Flags&regex.RightToLeft != 0 }

// A found is one match.
type found struct {
	spans   []int
	mark    string
	partial bool
	history []int // of each group in turn, if it was asked for
}

// A walk is a series of searches by a vm.Machine.
type walk struct {
	subject string
	opts    *regex.ExecOptions
	flags   vm.Flags // besides those of opts
	rule    afterEmpty
	once    bool // only the first match is wanted
}

// run calls yield with each match, until it returns false.
func (w walk) run(p *specimen, program *compile.Program, ctx context.Context, yield func(found) bool) error {
	m, tree, length := vm.New(program), p.tree(), len(w.subject)
	m.Reset(w.subject, &vm.Config{Context: ctx, Limits: w.opts.Limits, InvalidUTF8: p.opts.InvalidUTF8, Callout: w.opts.Callout})
	defer m.Release()
	flags, last := vmFlags(w.opts)|w.flags, length
	if w.opts.StartBefore > 0 {
		last = min(last, w.opts.StartBefore-1)
	}
	origin, pos, previous, retry := w.opts.Start, w.opts.Start, -1, false
	for {
		var outcome vm.Outcome
		var err error
		switch {
		case retry && w.rule == retryThenMoveOn:
			outcome, err = m.Search(pos, min(pos, last), flags|vm.NotEmptyAtStart|vm.Anchored)
		case retry:
			outcome, err = m.Search(pos, last, flags|vm.NotEmptyAtStart)
		default:
			outcome, err = m.Resume(origin, pos, last, flags)
		}
		switch {
		case err != nil:
			return err
		case pos > last && outcome != vm.NoMatch:
			return errors.New("the VM made an attempt after the last")
		case outcome == vm.Partial:
			yield(found{spans: slices.Clone(m.Spans()[:2]), partial: true})
			return nil
		case outcome == vm.Matched:
			start, end := m.Spans()[0], m.Spans()[1]
			if p.backwards() {
				start, end = length-end, length-start
			}
			if w.rule == moveOnLikeGo && (start > end || start < origin) {
				return regex.ErrKeepOutside
			}
			if (w.rule != moveOnLikeGo || end != previous) && !yield(found{spans: slices.Clone(m.Spans()), mark: m.Mark()}) || w.once {
				return nil
			}
			stuck := start == end && (w.rule != moveOnLikeGo || m.Attempt() == end)
			origin, pos, previous, retry = end, end, end, stuck && w.rule <= retryThenMoveOn
			if !stuck || retry && pos < length {
				continue
			}
		case !retry || w.rule != retryThenMoveOn:
			return nil
		}
		if pos == length {
			return nil
		}
		pos, retry = pos+w.nextChar(tree, pos), false
		if w.rule < moveOnInSearch {
			origin = pos
		}
	}
}

// nextChar returns the size of the character that a search from pos comes to first.
func (w walk) nextChar(tree *parse.Tree, pos int) (size int) {
	switch {
	case tree.Flags&parse.RightToLeft != 0:
		_, size = utf8.DecodeLastRuneInString(w.subject[:len(w.subject)-pos])
	case tree.SkipCRLF && w.rule != retryThenMoveOn && strings.HasPrefix(w.subject[pos:], "\r\n"):
		size = 2
	case tree.Flags&parse.Bytes != 0:
		size = 1
	default:
		_, size = utf8.DecodeRuneInString(w.subject[pos:])
	}
	return size
}

// errTooSlow says that the bare VM has no answer, so that there is nothing to compare.
var errTooSlow = errors.New("the bare VM gave up")

// bare returns the matches that the bare VM finds, up to any error.
func (w walk) bare(p *specimen) (all []found, err error) {
	kept := p.needs
	if strings.Contains(p.expr, "(*") || w.opts.Partial != 0 {
		kept = append(slices.Clip(kept), "start-checks") // to skip an attempt is to skip its verbs and its partial match
	}
	off := slices.DeleteFunc(compile.Optimizations(), func(name string) bool { return slices.Contains(kept, name) })
	opts := *w.opts
	opts.Limits = regex.Limits{Steps: 100_000_000}
	if p.drawn {
		opts.Limits.Steps = 100_000
	}
	w.opts = &opts
	tree := p.tree()
	switchAnchorsOff(tree.Root, w.opts)
	err = w.run(p, sure(compile.Compile(tree, compile.Options{Disable: off})), nil, func(f found) bool {
		all = append(all, f)
		return true
	})
	if p.drawn && errors.Is(err, regex.ErrStepLimit) {
		return nil, errTooSlow
	}
	if opts.History {
		w.addHistory(p, all)
	}
	return all, err
}

// addHistory gives the matches their captures. Package vm does not report those, so
// they come from the plainest search that the root package can make.
func (w walk) addHistory(p *specimen, all []found) {
	opts, i := p.opts, 0
	opts.Flags |= regex.NoJIT | regex.NoAutoPossess
	plain := *w.opts
	plain.Reuse = nil
	for m := range sure(regex.CompileWith(p.expr, opts)).MatchesString(context.Background(), w.subject, &plain) {
		if m == nil || i == len(all) {
			break
		}
		all[i].history = historyOf(m, len(all[i].spans)/2)
		i++
	}
}

func historyOf(m *regex.Match, groups int) (history []int) {
	for g := range groups {
		for start, end := range m.History(g) {
			history = append(history, g, start, end)
		}
	}
	return history
}

// sure returns a value whose making cannot fail unless the test is wrong.
func sure[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

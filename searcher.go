package regex

import (
	"cmp"
	"context"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/vm"
)

// A searcher is the state of one call: a machine, a place in the subject and
// scratch space. Each Regexp has a pool of them.
//
// Nothing defers the return to the pool. If a caller's function panics, the
// searcher is dropped, whatever state it was in.
type searcher struct {
	machine *vm.Machine
	cursor

	offsets  []int   // see gather
	blocks   [][]int // see gather
	output   []byte  // see replace
	template cachedTemplate
}

// A cursor is a place in the series of matches of one subject.
type cursor struct {
	subject string
	spans   []int // of the latest match; the machine owns them

	origin int // where the search for the next match began, which is where \G is
	pos    int // where its next attempt starts
	last   int // where its last attempt starts

	// decided, with vm.MoreFollows, is an offset before which no attempt can
	// depend on what follows the subject.
	decided int

	flags    vm.Flags
	stepping stepping
	utf      bool
	skipCRLF bool

	matched    bool // a match ended at origin
	afterEmpty bool // it was empty, so that the next may not be empty there too
	skip       bool // the attempt at pos is known to find nothing new
}

func (re *Regexp) acquire() *searcher {
	if s, ok := re.shared.searchers.Get().(*searcher); ok {
		return s
	}
	return &searcher{machine: vm.New(re.program)}
}

// release returns to the pool a searcher whose cursor was not used.
func (re *Regexp) release(s *searcher) {
	s.machine.Release()
	re.shared.searchers.Put(s)
}

// finish returns to the pool a searcher from begin or beginWith.
func (re *Regexp) finish(s *searcher) {
	s.subject = ""
	re.release(s)
}

// begin starts on the matches of subject by package regexp's rules.
func (re *Regexp) begin(subject string, flags vm.Flags) *searcher {
	s := re.acquire()
	s.machine.Reset(subject, re.config)
	s.cursor = cursor{subject: subject, last: len(subject), flags: flags, stepping: stepLikeGo, utf: re.utf, skipCRLF: re.skipCRLF}
	return s
}

// beginWith starts on the matches of subject by the dialect's rules.
func (re *Regexp) beginWith(ctx context.Context, subject string, opts *ExecOptions, flags vm.Flags) *searcher {
	s := re.acquire()
	config := re.configure(ctx, opts)
	if config.Context == nil && config.Callout == nil && opts.Limits == (Limits{}) {
		s.machine.Reset(subject, re.config) // mostly nil, which is quicker
	} else {
		s.machine.Reset(subject, &config)
	}
	s.cursor = cursor{
		subject:  subject,
		origin:   opts.Start,
		pos:      opts.Start,
		last:     opts.lastStart(0, len(subject)),
		flags:    flags | opts.flags(),
		stepping: re.opts.Dialect.orDefault().stepping,
		utf:      re.utf,
		skipCRLF: re.skipCRLF,
	}
	return s
}

func (re *Regexp) configure(ctx context.Context, opts *ExecOptions) vm.Config {
	if ctx != nil && ctx.Done() == nil {
		ctx = nil
	}
	return vm.Config{
		Context:     ctx,
		InvalidUTF8: re.invalidUTF8,
		Callout:     opts.Callout,
		Limits: Limits{
			Steps:  cmp.Or(opts.Limits.Steps, re.opts.Limits.Steps),
			Memory: cmp.Or(opts.Limits.Memory, re.opts.Limits.Memory),
			Depth:  cmp.Or(opts.Limits.Depth, re.opts.Limits.Depth),
		},
	}
}

// next finds the next match and leaves it in s.spans. It is the one loop that
// steps over matches. With vm.MoreFollows, the outcome Partial means that the
// search goes on from s.pos once the subject is longer.
func (s *searcher) next() (vm.Outcome, error) {
	for {
		flags := s.flags
		if s.skip && s.pos < len(s.subject) {
			s.skipCharacter()
		}
		if s.pos == len(s.subject) {
			if flags&vm.MoreFollows != 0 {
				return vm.Partial, nil
			}
			if s.skip || s.afterEmpty {
				return vm.NoMatch, nil
			}
		}
		if s.afterEmpty {
			flags |= vm.NotEmptyAtStart
		}
		last := s.last
		if s.pos < s.decided {
			last, flags = min(last, s.decided-1), flags&^vm.MoreFollows
		}
		outcome, err := s.machine.Resume(s.origin, s.pos, last, flags)
		if outcome == vm.NoMatch && err == nil && last < s.last {
			s.pos, s.afterEmpty = s.decided, false
			continue
		}
		if outcome == vm.NoMatch || err != nil {
			return vm.NoMatch, err
		}
		s.spans = s.machine.Spans()
		start, end := s.spans[0], s.spans[1]
		if outcome == vm.Partial {
			s.afterEmpty = s.afterEmpty && start == s.origin
			s.pos = start
			return outcome, nil
		}

		abuts := s.matched && end == s.origin
		outside := start > end || start < s.origin
		s.matched = true
		if s.stepping == stepLikePerl {
			s.afterEmpty = start == end
			s.skip = start != end && end <= s.origin // \K in a lookaround, and no progress
			s.origin = max(end, s.pos)
			s.pos = s.origin
			return outcome, nil
		}
		if outside {
			return vm.NoMatch, ErrKeepOutside
		}
		s.origin, s.pos = end, end
		s.skip = start == end && s.machine.Attempt() == end
		if !abuts {
			return outcome, nil
		}
	}
}

func (s *searcher) skipCharacter() {
	rest, size := s.subject[s.pos:], 1
	switch {
	case s.skipCRLF && strings.HasPrefix(rest, "\r\n"):
		size = 2
	case s.utf:
		_, size = utf8.DecodeRuneInString(rest)
	}
	s.pos += size
	s.skip, s.afterEmpty = false, false
	if s.stepping == stepLikePerl {
		s.origin = s.pos
	}
}

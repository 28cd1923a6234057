package patternset

// This file has what all kinds of search share.

import (
	"math"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/sets/atom"
	"github.com/regex/regex/internal/sets/multidfa"
	"github.com/regex/regex/internal/strategy"
)

// A Query is the search that each member is asked for.
type Query struct {
	Text        string
	Start, Last int // of the attempts
	Flags       search.Flags

	// Config has limits that override the members' own. Its policy for invalid UTF-8 is unused.
	strategy.Config
}

// An Error is the error of a member's search.
type Error struct {
	Index int
	Err   error
}

func (e *Error) Error() string { return e.Err.Error() }

// A Search is the scratch space of one call. All sets share a pool of them. It is not safe
// for concurrent use.
type Search struct {
	Query
	index *Index
	terms meter.Terms
	meter meter.Meter

	finder
	verifier
	merger merger

	running, credited int64 // see work; since settle
	cost              int64 // of the call before that, apart from building

	prefilterTally, prefixesTally tally
}

// A finder is the part of a Search that finds candidates.
type finder struct {
	hits       multidfa.Hits
	candidates candidateSet
	block      block
	plain      answer // see isPlain
	valid      answer // see isValid

	exceptionsAdded bool
	provesMatches   bool // candidates may be marked as Sure

	indexes   []int32                  // see nextPrefix
	backwards [atom.MaxPrefix + 1]byte // the text before a position
}

// An answer is that to a question that is asked only if it matters.
type answer uint8

const (
	unasked answer = iota
	yes
	no
)

// never is an offset beyond all others.
const never = math.MaxInt

var searches = sync.Pool{New: func() any { return new(Search) }}

// Begin returns a Search for one call, whose caller sets every field of the Query but those that are
// to be nil. Nothing has to defer its End: if a caller's function panics, the Search is dropped.
func (x *Index) Begin() *Search {
	s := searches.Get().(*Search)
	s.index = x
	s.candidates.reserve(x.Len())
	return s
}

// start starts on the query.
func (s *Search) start() {
	s.meter.Reset(&s.terms, len(s.Text))
	if s.Context != nil {
		s.terms.Context = s.Context
		s.meter.Poll()
	}
	s.verifier.reset(s.index.Len())
	s.settle()
	s.cost = 0
	s.block.reset(s.index.blockSize)
	s.plain, s.valid, s.exceptionsAdded, s.provesMatches = unasked, unasked, false, false
}

// End lets go of the query. The results of s are void after it.
func (s *Search) End() {
	s.candidates.drain()
	s.hits.Release()
	s.verifier.release()
	s.Text, s.index = "", nil
	if s.Context != nil || s.Callout != nil {
		s.Config, s.config, s.terms.Context = strategy.Config{}, strategy.Config{}, nil
	}
	searches.Put(s)
}

// startsWell reports whether Start is an offset that no member turns down.
func (s *Search) startsWell() bool {
	return s.Start == 0 || uint(s.Start) <= uint(len(s.Text)) && (s.index.any&isUTF == 0 || search.IsCharStart(s.Text, s.Start))
}

func (s *Search) isAnchored() bool { return s.Flags&search.Anchored != 0 }

// isPartial reports whether the query asks for partial matches, which need no atom or prefix.
func (s *Search) isPartial() bool { return s.Flags&(search.PartialSoft|search.PartialHard) != 0 }

// addExceptions adds the members that must be run as they are asked, whatever the automata say.
func (s *Search) addExceptions(unordered bool) {
	x := s.index
	s.exceptionsAdded = true
	if s.merger.window != nil {
		s.addStreamExceptions()
	}
	if s.Callout != nil {
		s.addWhole(x.callouts...)
	}
	if unordered {
		s.addWhole(x.unordered...)
	}
	if x.any&validates != 0 && !s.isValid() {
		s.addWhole(x.validating...)
	}
}

func (s *Search) addWhole(members ...int32) {
	for _, i := range members {
		s.candidates.add(i, false)
		s.progressOf(i).whole = true
	}
}

// isValid reports whether all the text that a member would check is UTF-8.
func (s *Search) isValid() bool {
	if s.valid == unasked {
		from := max(max(s.Start, 0)-s.index.checked, 0)
		for back := 1; back < utf8.UTFMax && from > 0 && from < len(s.Text) && !utf8.RuneStart(s.Text[from]); back++ {
			from--
		}
		s.valid = no
		end := search.ValidEnd(s.Text, min(from, len(s.Text)), &s.meter)
		if end == len(s.Text) || s.block.moreFollows && !utf8.FullRuneInString(s.Text[end:]) {
			s.valid = yes
		}
	}
	return s.valid == yes
}

// isPlain reports whether the subject is what superset.IfPlain asks for.
func (s *Search) isPlain() bool {
	if s.plain == unasked {
		s.plain = yes
		for text := s.Text; text != "" && s.plain == yes; {
			piece := text[:min(len(text), meter.Stride)]
			text = text[len(piece):]
			if strings.IndexByte(piece, '\n') >= 0 || !isASCII(piece) || !s.meter.Pass(len(piece)) {
				s.plain = no
			}
		}
	}
	return s.plain == yes
}

func isASCII(text string) bool {
	var all byte
	for ; len(text) >= 4; text = text[4:] {
		all |= text[0] | text[1] | text[2] | text[3]
	}
	for i := range len(text) {
		all |= text[i]
	}
	return all < utf8.RuneSelf
}

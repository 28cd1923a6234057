package patternset

import (
	"context"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/sets/multidfa"
	"github.com/regex/regex/internal/sets/sketch"
)

// A Query is a subject, and those options of a search that bear on its candidates.
// The others can only take matches away.
type Query struct {
	Text        string
	Start, Last int // of the attempts
	Anchored    bool
	Partial     bool
	Callouts    bool // someone sees them
}

// A Search is the scratch space for searches with one Index. It is not safe for
// concurrent use, and must not be copied.
type Search struct {
	Query
	index *Index
	terms meter.Terms
	meter meter.Meter

	clues, opened multidfa.Hits
	picked        picks
	plain         verdict
	race          race
	indexes       []int32                     // see open
	backwards     [sketch.MaxOpening + 1]byte // the text before a position
}

// A verdict is the answer to a question that is asked only if it matters.
type verdict uint8

const (
	unasked verdict = iota
	yes
	no
)

// Init makes a zero Search one for x.
func (s *Search) Init(x *Index) {
	s.index, s.picked = x, newPicks(x.Len())
	s.clues, s.opened = multidfa.NewHits(x.sieve.ids, &s.meter), multidfa.NewHits(x.Len()+1, &s.meter)
}

// Begin starts on the Query. ctx may be nil.
func (s *Search) Begin(ctx context.Context) {
	s.terms.Context, s.plain = ctx, unasked
	s.meter.Reset(&s.terms, len(s.Text))
	s.meter.Poll()
}

// End lets go of the subject and the context.
func (s *Search) End() { s.Text, s.terms.Context = "", nil }

// Candidates returns, in ascending order, the patterns whose search could find
// a match, be turned down for its subject or its start, or make a callout. The
// error is the context's. The next call overwrites the result.
func (s *Search) Candidates() ([]Candidate, error) {
	switch s.choose() {
	case everything, windows:
		s.pickAll()
	case walking:
		if s.isSingle() {
			_, opened := s.open(s.Start, s.Start, 0)
			s.picked.addAll(opened)
			break
		}
		fallthrough
	case sifting:
		s.sift()
	}
	return s.picked.drain(), s.meter.Err()
}

// A method is a way to find candidates.
type method uint8

const (
	everything method = iota // run each pattern as it is asked
	windows                  // run each on more and more of the subject
	sifting
	walking // with the openings, or sifting if that is cheaper
)

// choose picks the patterns that must be run whatever the subject has, and returns
// the best method for the others.
func (s *Search) choose() method {
	x := s.index
	if uint(s.Start) > uint(len(s.Text)) || x.any&isUTF != 0 && s.Start > 0 && !search.IsCharStart(s.Text, s.Start) {
		return everything
	}
	if s.Callouts {
		s.picked.addAll(x.callouts)
	}
	best := walking
	if x.sieveOnly {
		best = sifting
	}
	if x.any&isStrict != 0 && !s.isValid() {
		// Under SkipInvalid even an anchored search starts again after each bad byte.
		s.picked.addAll(x.rejecting)
		best = sifting
	}
	if x.any&isErratic != 0 {
		if s.Start == 0 && !s.Anchored && !s.Partial {
			best = sifting
		} else {
			s.picked.addAll(x.erratic)
		}
	}
	switch {
	case s.Partial && best == sifting:
		return everything
	case s.Partial:
		return windows // a partial match needs no clue
	}
	return best
}

// isSingle reports whether the only attempts that can succeed are at the start.
func (s *Search) isSingle() bool {
	return s.Anchored || s.Last <= s.Start || !s.index.openings.float
}

func (s *Search) pickAll() {
	for i := range int32(s.index.Len()) {
		s.picked.add(i, false)
	}
}

// isValid reports whether all the text that a pattern would check is UTF-8.
func (s *Search) isValid() bool {
	from := max(s.Start-s.index.checked, 0)
	for back := 1; back < utf8.UTFMax && from > 0 && from < len(s.Text) && !utf8.RuneStart(s.Text[from]); back++ {
		from--
	}
	return search.ValidEnd(s.Text, from, &s.meter) == len(s.Text)
}

// isPlain reports whether the subject is what sketch.IfPlain asks for.
func (s *Search) isPlain() bool {
	if s.plain == unasked {
		s.plain = yes
		for text := s.Text; text != "" && s.plain == yes; {
			piece := text[:min(len(text), meter.Stride)]
			if text = text[len(piece):]; strings.IndexByte(piece, '\n') >= 0 || !isASCII(piece) || !s.meter.Pass(len(piece)) {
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

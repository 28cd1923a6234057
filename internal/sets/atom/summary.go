// Package atom works out what the automata of a set look for in place of a pattern.
//
// The supersets of many patterns could be run together, but their states would multiply.
// So two smaller things are taken from each: atoms, which are pieces of text that a subject
// with a match contains (clauses.go), and a prefix, which every match starts with (prefix.go).
//
// Package prefilter reads the same supersets, but chooses otherwise. A vector scan wants
// one short list of texts of fixed length. An automaton can look for several atoms at once,
// with repeats and anchors, so that to find them is often to have the answer.
package atom

import (
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/analysis/superset"
	"github.com/regex/regex/parse"
)

// A Summary is all that a set needs of one pattern. It refers to no tree and to no
// other Summary, so it can be kept with the pattern and serve every set that has it.
type Summary struct {
	// Clauses has the ways to match. A subject with a match satisfies one of them.
	Clauses   []Clause
	Certainty superset.Certainty

	// Lookbehind is how many bytes before the start of an attempt its atoms, or the
	// text that Before describes, can begin.
	Lookbehind int32

	// One of Prefix matches at the start of each attempt that succeeds.
	Prefix []Code
	// Before, unless it is nil, tells more than Prefix does: one of them matches
	// the text before that start, read backwards.
	Before []Code
	// Anchored says that only the first attempt of a search can succeed.
	Anchored bool

	// SkipsAttempts says that one attempt can rule out others, by (*COMMIT) or (*SKIP).
	SkipsAttempts bool
}

// Unknown returns a summary that holds for any pattern.
func Unknown() *Summary {
	return &Summary{Clauses: make([]Clause, 1), Prefix: make([]Code, 1), SkipsAttempts: true}
}

// An Extractor makes summaries. It remembers the classes that it has met, so one
// should serve many patterns. It is not safe for concurrent use.
type Extractor struct{ superset.Builder }

// NewExtractor returns an Extractor.
func NewExtractor() *Extractor { return &Extractor{superset.Builder{ForDFA: true}} }

// Summarize returns the summary of a pattern. It calls goOn, which may be nil, every
// millisecond or so, and returns nil once that reports false.
func (x *Extractor) Summarize(tree *parse.Tree, goOn func() bool) *Summary {
	x.GoOn, x.Stopped = goOn, false
	survey := analysis.NewSurvey(tree)
	root, certainty := x.Widen(survey)
	s := &Summary{Clauses: x.clauses(root), Certainty: certainty, Lookbehind: root.Reach}
	s.SkipsAttempts = survey.Has(parse.OpCommit) || survey.Has(parse.OpSkip)
	prefix := x.bestPrefix(root)
	s.Prefix, s.Anchored = codesOf(prefix), prefix.Anchored
	const selective = 1e-3
	if before := x.lookbehindPrefix(root); before != nil && prefix.Rate >= max(before.Rate, selective) {
		s.Before = codesOf(before)
	}
	x.GoOn = nil
	if x.Stopped {
		return nil
	}
	return s
}

// Package atom works out what the automata of a set look for in place of a pattern.
//
// The pattern is first widened to a superset: a regular expression over bytes that
// matches wherever the pattern does, and maybe elsewhere. It has no groups, no order
// among alternatives and no mode, so those of any patterns can be run together.
// Two things are taken from it: atoms, which are pieces of text that a subject with a
// match contains (clauses.go), and a prefix, which every match starts with (prefix.go).
package atom

import (
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// A Summary is all that a set needs of one pattern. It refers to no tree and to no
// other Summary, so it can be kept with the pattern and serve every set that has it.
type Summary struct {
	// Clauses has the ways to match. A subject with a match satisfies one of them.
	Clauses   []Clause
	Certainty Certainty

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

// A Certainty says when a match of a superset proves one of its pattern, in a search
// of a whole subject without options.
type Certainty uint8

// The certainties, from the least.
const (
	Never   Certainty = iota
	IfPlain           // if the subject is ASCII, and has no LF
	Always
)

// Unknown returns a summary that holds for any pattern.
func Unknown() *Summary {
	return &Summary{Clauses: make([]Clause, 1), Prefix: make([]Code, 1), SkipsAttempts: true}
}

// An Extractor makes summaries. It remembers the classes that it has met, so one
// should serve many patterns. It is not safe for concurrent use.
type Extractor struct {
	empty, fail, origin, gap *expr

	singles [256]*expr
	sets    map[scan.ByteSet]*expr
	looks   map[[2]Test]*expr
	classes map[classKey]class

	goOn    func() bool
	work    int  // since it was last called
	stopped bool // by goOn
}

// NewExtractor returns an Extractor.
func NewExtractor() *Extractor {
	x := &Extractor{sets: map[scan.ByteSet]*expr{}, looks: map[[2]Test]*expr{}, classes: map[classKey]class{}}
	x.empty = &expr{op: Seq, measures: measures{rate: 1, optional: true}}
	x.fail = &expr{op: Alt, measures: measures{anchored: true}}
	x.origin = &expr{op: Origin, measures: measures{rate: 1, size: 1, anchored: true}}
	x.gap = x.repeat(x.set(scan.AllBytes), 0, Unbounded)
	return x
}

// Summarize returns the summary of a pattern. It calls goOn, which may be nil, every
// millisecond or so, and returns nil once that reports false.
func (x *Extractor) Summarize(tree *parse.Tree, goOn func() bool) *Summary {
	x.goOn, x.stopped = goOn, false
	survey := analysis.NewSurvey(tree)
	root, certainty := x.superset(survey)
	s := &Summary{Clauses: x.clauses(root), Certainty: certainty, Lookbehind: root.reach, SkipsAttempts: survey.Has(parse.OpCommit) || survey.Has(parse.OpSkip)}
	prefix := x.bestPrefix(root)
	s.Prefix, s.Anchored = prefix.codes(), prefix.anchored
	const selective = 1e-3
	if before := x.lookbehindPrefix(root); before != nil && prefix.rate >= max(before.rate, selective) {
		s.Before = before.codes()
	}
	x.goOn = nil
	if x.stopped {
		return nil
	}
	return s
}

// count notes work, of which making an expression is one.
func (x *Extractor) count(work int) {
	const interval = 2048
	x.work += work
	if x.work >= interval && x.goOn != nil && !x.stopped {
		x.work, x.stopped = 0, !x.goOn()
	}
}

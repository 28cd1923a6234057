package grep

import (
	"github.com/regex/regex/compile"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// A program is a compiled pattern, and what may be assumed when running it.
type program struct {
	code *compile.Program

	// whole says that the subject can be the whole buffer. Otherwise it has to
	// start with the line, and without -M end with it.
	whole bool

	// steady says that a match found from one offset is also the next match
	// from any later offset up to its start.
	steady bool

	bytes bool // one byte is one character
}

// programs are the patterns, compiled for the two jobs of a search.
type programs struct {
	// selectors find the lines in which a match starts. There is one for as
	// many patterns as can be joined.
	selectors []program

	// locators find the matches of such a line. There is one for each pattern,
	// or none if the output does not depend on where the matches are.
	locators []program
}

// A PatternError reports a pattern that parses, but does not compile.
type PatternError struct {
	Index int // in the list of patterns
	Err   error
}

func (e *PatternError) Error() string { return e.Err.Error() }

// Unwrap returns e.Err.
func (e *PatternError) Unwrap() error { return e.Err }

func compilePrograms(trees []*parse.Tree, opts *Options) (*programs, error) {
	type kind struct {
		flags     parse.Flags
		noRevisit bool
		whole     bool
	}
	type batch struct {
		trees   []*parse.Tree
		indexes []int
		whole   bool
	}
	var (
		p        programs
		batches  []*batch
		joinable = map[kind]*batch{}
	)
	for i, t := range trees {
		selector, whole := selectorTree(t, opts)
		if opts.needsLocators() {
			code, err := compile.Compile(t, compile.Options{})
			if err != nil {
				return nil, &PatternError{i, err}
			}
			steady := isOrdinary(t) && every(t.Root, ignoresStart)
			p.locators = append(p.locators, program{code, whole && opts.Multiline, steady, t.Flags&parse.Bytes != 0})
		}
		if !canJoin(selector) {
			code, err := compile.Compile(selector, compile.Options{})
			if err != nil {
				return nil, &PatternError{i, err}
			}
			p.selectors = append(p.selectors, program{code: code, whole: whole})
			continue
		}
		k := kind{t.Flags, t.NoRevisit, whole}
		if joinable[k] == nil {
			joinable[k] = &batch{whole: whole}
			batches = append(batches, joinable[k])
		}
		b := joinable[k]
		b.trees, b.indexes = append(b.trees, selector), append(b.indexes, i)
	}
	for _, b := range batches {
		if err := p.addJoined(b.trees, b.indexes, b.whole); err != nil {
			return nil, err
		}
	}
	return &p, nil
}

// selectorTree returns the tree that selects lines for t, and whether it can
// search a whole buffer.
func selectorTree(t *parse.Tree, opts *Options) (*parse.Tree, bool) {
	switch {
	case opts.Limits != vm.Limits{}:
		return t, false // the user's limits are for one line
	case opts.Multiline:
		return t, ignoresEarlierLines(t)
	}
	if confined := confine(t); confined != nil {
		return confined, true
	}
	return t, false
}

// addJoined adds a selector for all of trees, or several if one is too large.
func (p *programs) addJoined(trees []*parse.Tree, indexes []int, whole bool) error {
	code, err := compile.Compile(join(trees), compile.Options{})
	if err == nil {
		p.selectors = append(p.selectors, program{code: code, whole: whole})
		return nil
	}
	if len(trees) == 1 {
		return &PatternError{indexes[0], err}
	}
	half := len(trees) / 2
	if err := p.addJoined(trees[:half], indexes[:half], whole); err != nil {
		return err
	}
	return p.addJoined(trees[half:], indexes[half:], whole)
}

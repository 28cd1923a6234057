package grep

import (
	"slices"

	"github.com/regex/regex/cmd/regex/internal/input"
	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// A program is a compiled pattern, and what may be assumed when running it.
type program struct {
	code *compile.Program

	// whole says that the subject can be the whole buffer. Otherwise it has to
	// start with the line, and without -M end with it.
	whole bool

	// ignoresOrigin says that a match found from one offset is also the next match
	// from any later offset up to its start.
	ignoresOrigin bool

	bytes bool // one byte is one character
}

// programs are the patterns, compiled for the two jobs of a search.
type programs struct {
	// selectors find the lines in which a match starts. There is one for as
	// many patterns as can be joined.
	selectors []program

	// locators find the matches of such a line. There are none
	// if the output does not depend on where the matches are.
	locators []program

	// set does both jobs instead, for several patterns whose matches stay in a line.
	set *set
}

// A PatternError reports a pattern that parses, but does not compile.
type PatternError struct {
	Index int // in the list of patterns
	Err   error
}

func (e *PatternError) Error() string { return e.Err.Error() }

// Unwrap returns e.Err.
func (e *PatternError) Unwrap() error { return e.Err }

// An entry is a pattern on its way to being a program.
type entry struct {
	program     // without its code
	index   int // in the list of patterns
	tree    *parse.Tree
	join    bool // it may share its program
}

func compilePrograms(trees []*parse.Tree, opts *Options) (*programs, error) {
	if len(trees) > 1 && !opts.Multiline {
		if set, err := compileSet(trees, opts); err != nil || set.pays() {
			return &programs{set: set}, err
		}
	}
	return compileApart(trees, opts)
}

// compileApart makes programs that each search by themselves.
func compileApart(trees []*parse.Tree, opts *Options) (*programs, error) {
	var selectors, locators []entry
	for i, t := range trees {
		tree, whole := selectorTree(t, opts)
		selectors = append(selectors, entry{program{whole: whole}, i, tree, canJoin(tree)})
		if opts.needsLocators() {
			locators = append(locators, entry{program{nil, whole && opts.Multiline, ignoresOrigin(t), t.Flags&parse.Bytes != 0}, i, t, false})
		}
	}
	if opts.showsMatches() && !opts.needsGroups() {
		joinWords(locators)
	}
	var (
		p   programs
		err error
	)
	if p.selectors, err = compileEntries(selectors); err != nil {
		return nil, err
	}
	if p.locators, err = compileEntries(locators); err != nil {
		return nil, err
	}
	return &p, nil
}

func ignoresOrigin(t *parse.Tree) bool {
	return isOrdinary(t) && analysis.OpsIn(t.Root).IgnoresOrigin()
}

// joinWords lets locators of a fixed length, such as those of a list of words,
// share a program. With the longest first, an alternation picks the match that
// they would pick by competing.
func joinWords(locators []entry) {
	lengths := make([]int, len(locators))
	for i, e := range locators {
		s := analysis.NewSurvey(e.tree)
		length := s.MinLength()
		fixed := length == s.Longest(e.tree.Root, 1) && !s.Has(parse.OpKeep)
		lengths[e.index], locators[i].join = length, fixed && canJoin(e.tree)
	}
	slices.SortStableFunc(locators, func(a, b entry) int { return lengths[b.index] - lengths[a.index] })
}

// selectorTree returns the tree that selects lines for t, and whether it can
// search a whole buffer.
func selectorTree(t *parse.Tree, opts *Options) (*parse.Tree, bool) {
	switch {
	case opts.Limits != vm.Limits{}:
		return t, false // the user's limits are for one line
	case opts.Format.Newline != input.LF, opts.InvalidUTF8 != vm.ReplaceInvalid:
		return t, false // tree.go reasons about neither
	case opts.Multiline:
		return t, ignoresEarlierLines(t)
	}
	if confined := confine(t); confined != nil {
		return confined, true
	}
	return t, false
}

// compileEntries compiles entries, joining those that allow it and are alike.
func compileEntries(entries []entry) ([]program, error) {
	type kind struct {
		program
		flags     parse.Flags
		noRevisit bool
	}
	var batches [][]entry
	batchOf := map[kind]int{}
	for _, e := range entries {
		k := kind{e.program, e.tree.Flags, e.tree.NoRevisit}
		if i, found := batchOf[k]; found && e.join {
			batches[i] = append(batches[i], e)
			continue
		}
		if e.join {
			batchOf[k] = len(batches)
		}
		batches = append(batches, []entry{e})
	}
	var list []program
	for _, batch := range batches {
		var err error
		if list, err = appendBatch(list, batch); err != nil {
			return nil, err
		}
	}
	return list, nil
}

// appendBatch appends one program for batch, or several if one is too large.
func appendBatch(list []program, batch []entry) ([]program, error) {
	first := batch[0]
	if first.join {
		trees := make([]*parse.Tree, len(batch))
		for i, e := range batch {
			trees[i] = e.tree
		}
		first.tree = join(trees)
	}
	var err error
	if first.code, err = compile.Compile(first.tree, compile.Options{}); err == nil {
		return append(list, first.program), nil
	}
	if len(batch) == 1 {
		return nil, &PatternError{first.index, err}
	}
	if list, err = appendBatch(list, batch[:len(batch)/2]); err != nil {
		return nil, err
	}
	return appendBatch(list, batch[len(batch)/2:])
}

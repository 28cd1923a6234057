package bytecode

import (
	"strings"

	"github.com/regex/regex/internal/core/scan"
)

// Starts says where an attempt is worth making. The zero Starts allows every
// position.
type Starts struct {
	Anchored bool // only at the start of the search
	MinBytes int  // no nearer than this to the end
	Within   int  // and no further, unless it is 0

	// First has the bytes that an attempt can start at, and Before those that
	// can precede it. Either may be nil, for any. Neither rules out the ends of
	// the subject.
	First, Before *Class

	// AtOrigin says that Before does not rule out the start of the search either.
	AtOrigin bool

	// Dense says that First is too common for a vector scan to pay, and
	// RareBefore that Before is the better one to scan for.
	Dense, RareBefore bool

	// StepsPlainly says that a match can be empty, and that nothing can tell where its search
	// began. A search.AfterEmpty is then all that an engine needs in order to go on from one.
	StepsPlainly bool

	// Lead is the class of an unbounded run with which every attempt starts.
	// When one attempt fails, so would those from later in the same run.
	Lead *Class

	// Required has bytes of which every match has one. It is the last resort of
	// a search that might otherwise give up, and nil in code that needs none.
	Required *Class

	// Opener finds the bytes that can lie at each of the first offsets of an attempt,
	// which only native code asks for. See superset.Expr.Opening.
	Opener interface{ Opening() []scan.ByteSet }
}

// PlainlyAllows is a quick test of pos. It reports false if it cannot tell.
func (st *Starts) PlainlyAllows(s string, pos int) bool {
	if st.First == nil {
		return st.Before == nil
	}
	return pos < len(s) && st.First.Table[s[pos]] && (st.Before == nil || pos > 0 && st.Before.Table[s[pos-1]])
}

// A Gate turns down, without an engine, some searches that cannot match. The
// zero Gate turns down none.
type Gate struct {
	MinBytes int
	Anchored bool   // the only attempt is at the start of the search
	First    *Class // the bytes that an attempt can start at, or nil for any
	Prefix   string // text that it must start with
}

// ShutsStart reports whether an attempt at an offset before the end of text is sure to fail.
func (g *Gate) ShutsStart(text string, at int) bool {
	return g.First != nil && (!g.First.Table[text[at]] || len(g.Prefix) > 1 && !strings.HasPrefix(text[at:], g.Prefix))
}

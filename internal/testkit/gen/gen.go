// Package gen makes random patterns, and subjects that fit them, for property
// tests and differential runs. The alphabet is small and subjects are drawn
// from the pattern itself, so matches and near misses are both common.
//
// Nearly every pattern compiles. The exceptions are lookbehinds that come out
// too long, which callers skip or compare as errors.
package gen

// A Source makes the choices. A *rand.Rand of math/rand/v2 is one. Lower
// choices lead to simpler results, so a source that shrinks its choices shrinks
// the pattern.
type Source interface {
	// IntN returns a number from 0 to n-1.
	IntN(n int) int
}

// A SourceFunc is a function used as a Source. With rapid:
//
//	gen.SourceFunc(func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "choice") })
type SourceFunc func(n int) int

// IntN returns f(n).
func (f SourceFunc) IntN(n int) int { return f(n) }

// Features select constructs beyond the core, which is always on: literals,
// classes, dot, groups, alternation, and greedy ?, * and + of things that
// cannot match the empty string.
type Features uint32

// The features.
const (
	Anchors            Features = 1 << iota // ^ $ \A \z \b \B
	Lazy                                    // *? +? ??
	Counted                                 // {n} {n,} {n,m}
	EmptyLoops                              // repeats of what can match nothing
	InlineOptions                           // (?i) (?m) (?s) (?U), also scoped and negated
	NonASCII                                // characters of 2 to 4 bytes, \p; needs UTF-8 mode
	Lookaround                              // lookahead, and lookbehind of fixed length
	VariableLookbehind                      // lookbehind of bounded length
	Atomic                                  // atomic groups and possessive repeats
	Escapes                                 // \K \G \X \R \N \h \Z
	Newlines                                // a leading (*CRLF) or its kin, and CR in the text
	Backrefs                                // by number, name and distance
	Conditionals                            // on groups, assertions and calls; DEFINE
	Calls                                   // subroutine calls and recursion
	Verbs                                   // backtracking verbs and marks
	NonAtomic                               // (*napla:) and (*naplb:)
	ScanSubstring                           // (*scs:)
	ScriptRuns                              // (*sr:) and (*asr:)
	BranchReset                             // (?|)
	DuplicateNames                          // under a leading (?J)
	ReturnedCaptures                        // (?1(2))

	// LongLookbehind has any length, and needs parse.AllowLongLookbehind.
	LongLookbehind

	// All is every feature that PCRE2 has.
	All = LongLookbehind - 1

	// Regular is what package regexp accepts.
	Regular = Anchors | Lazy | Counted | EmptyLoops | InlineOptions | NonASCII

	// Linear is what the linear-time promise covers.
	Linear = Regular | Lookaround | VariableLookbehind | Atomic | Escapes | Newlines | BranchReset | DuplicateNames
)

// Subset returns about half of the features in f. A pattern drawn from a few
// features combines them more often than one drawn from all.
func (f Features) Subset(src Source) Features {
	var sub Features
	for bit := Features(1); bit <= f; bit <<= 1 {
		if f&bit != 0 && src.IntN(2) == 1 {
			sub |= bit
		}
	}
	return sub
}

// A Pattern is a random pattern that can make its own subjects.
type Pattern struct {
	text     string
	root     *node // nil if it is idiomatic
	alphabet []string
}

// New returns a random pattern that uses only the given features.
func New(src Source, features Features) *Pattern {
	b := &builder{chooser: chooser{src}, features: features, alphabet: alphabet(features)}
	b.budget = 2 + src.IntN(maxItems)
	root := &node{kind: group, branches: b.branches(scope{})}
	prefix := b.prefix()
	b.link(root)
	return &Pattern{text: prefix + root.String(), root: root, alphabet: b.alphabet}
}

// String returns the pattern's text.
func (p *Pattern) String() string { return p.text }

// alphabet returns the characters of literals and of noise, each as often as
// it should be drawn.
func alphabet(features Features) []string {
	letters := []string{"a", "a", "a", "a", "a", "b", "b", "b", "b", "c", "c", "A", "1", " ", "-", "\n"}
	if features&NonASCII != 0 {
		// The Kelvin sign is a case of k, and U+0301 joins the cluster before it.
		letters = append(letters, "é", "é", "É", "я", "世", "😀", "k", "\u212a", "\u0301")
	}
	if features&Newlines != 0 {
		letters = append(letters, "\r", "\r\n", "\r\n", "\n")
	}
	return letters
}

type chooser struct{ Source }

// oneIn is true one time in n, and false for the lowest choice.
func (c chooser) oneIn(n int) bool { return c.IntN(n) == n-1 }

func pick[T any](src Source, from ...T) T { return from[src.IntN(len(from))] }

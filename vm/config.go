package vm

import "context"

// A Config holds what stays the same over a series of searches of one subject.
// The zero Config selects the defaults.
type Config struct {
	// Context ends a search with its error once it is done. It may be nil.
	Context context.Context

	Limits      Limits
	InvalidUTF8 InvalidUTF8

	// Callout is called at each (?C) that the search reaches. It returns true
	// to go on, false to backtrack, or an error that ends the search.
	Callout func(*Callout) (bool, error)
}

// Limits bound one search. A zero field selects the default, and a negative
// one removes the limit. The pattern's own (*LIMIT_...) items can lower them.
type Limits struct {
	// Steps bounds the work done. By default a pattern that runs in linear
	// time has no limit, and any other has one that grows with the subject.
	Steps int64

	// Memory bounds the bytes of working memory, with the same kind of default.
	Memory int64

	// Depth bounds the nesting of recursion and subroutine calls.
	Depth int64
}

// InvalidUTF8 is a policy for bytes of a subject that are not valid UTF-8. It
// has no effect in byte mode.
type InvalidUTF8 uint8

// The policies.
const (
	// ReplaceInvalid reads each such byte as one U+FFFD.
	ReplaceInvalid InvalidUTF8 = iota
	// RejectInvalid ends the search with a *UTF8Error.
	RejectInvalid
	// SkipInvalid matches within the valid stretches alone.
	SkipInvalid
)

// Flags are options of one search.
type Flags uint32

// The flags.
const (
	Anchored        Flags = 1 << iota // the match starts at the start offset
	EndAnchored                       // the match ends at the end of the subject
	NotBOL                            // ^ does not match at the start of the subject
	NotEOL                            // $ does not match at the end of the subject
	NotEmpty                          // an empty match is no match
	NotEmptyAtStart                   // nor is an empty match at the start offset
	PartialSoft                       // report a partial match if there is no whole one
	PartialHard                       // report a partial match as soon as there is one

	// MoreFollows says that the subject is the first part of a longer text, cut
	// between two characters. An attempt whose result could depend on the rest
	// ends the search as Partial, even if it has matched nothing yet, so the
	// result is never NoMatch unless no continuation could match.
	MoreFollows

	// NoGroups says that the caller reads the span of group 0 alone.
	NoGroups
	// NoSpans says that the caller reads no span at all.
	NoSpans
)

// An Outcome is how a search ended.
type Outcome uint8

// The outcomes.
const (
	NoMatch Outcome = iota
	Matched
	Partial // group 0 runs from the start of the attempt to the end of the subject
)

// A Callout describes a (?C) that a search has reached. It is valid only
// during the call.
type Callout struct {
	Number int    // of (?Cn); 0 for a string callout
	Text   string // of (?C"text")
	Offset int    // in the pattern, just after the callout
	Start  int    // where this attempt started in the subject
	Pos    int    // how far it has come
	Spans  []int  // the captures so far; group 0 runs from the match's start to Pos
	Mark   string // the latest mark on this path
}

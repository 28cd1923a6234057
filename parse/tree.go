package parse

import "github.com/regex/regex/internal/charset"

// A Tree is a parsed pattern. Options and dialects have been lowered into its
// nodes, and every reference names groups that exist.
type Tree struct {
	Root   *Node
	Groups int              // number of capture groups, not counting group 0
	Names  map[string][]int // each name's group numbers, ascending

	// Flags are the options in force at the start of the pattern, after its
	// leading (*OPTION) items. Later stages read only Bytes, Anchored,
	// EndAnchored, FirstLine, Longest, RightToLeft and the flags that forbid
	// optimisations.
	Flags   Flags
	Newline Newline // what the line anchors take for a line end; never the zero value

	// NotEmpty and NotEmptyAtStart record (*NOTEMPTY) and (*NOTEMPTY_ATSTART).
	NotEmpty, NotEmptyAtStart bool

	// StepLimit, MemoryLimit (in bytes) and DepthLimit record (*LIMIT_MATCH=),
	// (*LIMIT_HEAP=) and (*LIMIT_DEPTH=). Each is Unbounded if absent.
	StepLimit, MemoryLimit, DepthLimit int64

	// Lookbehind is the most characters that one lookbehind steps back, with
	// \b, \B and \A counting as one. An OpBackward is not counted.
	Lookbehind int

	// SkipCRLF says that an attempt that fails at the CR of a CRLF is not
	// followed by one at the LF. It is set when CRLF is a newline and the
	// pattern names neither character.
	SkipCRLF bool

	// NoRevisit selects package regexp's rule for loops whose body can match
	// nothing: a path fails when it comes back to a point of the pattern
	// without having moved. Otherwise an empty iteration is kept, and ends the
	// loop. Beside what regexp accepts, a pattern that has it may have
	// lookarounds, atomic parts, backreferences and conditions. Such a loop
	// inside one of them has the Mode EmptyEnds, and follows that.
	NoRevisit bool

	// Restarts says that stepping over matches starts a new search even where a verb
	// has ended one at an empty match, as PHP does. A verb then cuts off no text for good.
	Restarts bool
}

// Unbounded stands for the absence of an upper bound.
const Unbounded = -1

// A Set is an immutable set of characters. Its methods are Contains, Len, All
// (which yields the ranges) and String.
type Set = charset.Set

// A Folding says which characters are equal when case is ignored. Its one
// method, Cases(c rune) Set, returns the characters that match c, or the empty
// set if only c does.
type Folding = charset.Folding

// A Node is one construct of a pattern. Its Op says which fields it uses.
type Node struct {
	Op       Op
	Greed    Greed
	Anchor   Anchor
	Mode     Mode
	Pos, End int32 // the construct's byte offsets in the pattern
	Min, Max int32
	Group    int32
	Sub      []*Node
	Text     string
	Set      Set
	Fold     Folding
	Refs     []int32
}

// An Op is a kind of Node. Later releases may add more.
type Op uint8

// The kinds of Node, with the fields that each uses.
const (
	// OpEmpty matches the empty string.
	OpEmpty Op = iota
	// OpLiteral matches Text, which is not empty; with Fold, in any case. In
	// UTF-8 mode Text is valid and has no U+FFFD, which is an OpClass because
	// it also matches an invalid byte.
	OpLiteral
	// OpClass matches one character of Set.
	OpClass
	// OpByte matches one byte, even inside a character: \C in UTF-8 mode.
	OpByte
	// OpGrapheme matches an extended grapheme cluster: \X.
	OpGrapheme
	// OpAnchor tests Anchor. For a word boundary, Set has the word characters.
	OpAnchor
	// OpKeep moves the start of the reported match here: \K.
	OpKeep
	// OpConcat matches each of Sub in turn.
	OpConcat
	// OpAlternate tries each of Sub, of which there are at least two.
	OpAlternate
	// OpRepeat matches Sub[0] from Min to Max times, as Greed says. Max may be
	// Unbounded, or 0 for text that is there only to be called. An iteration
	// that matches nothing ends a repeat that is Unbounded and has its Min,
	// unless Mode is EmptyFails, EmptyEnds or EmptyEndsEarly.
	OpRepeat
	// OpCapture records what Sub[0] matches as Group. Text is its name, if any.
	OpCapture
	// OpUnset unsets the groups Refs. Perl does that when a repeat skips them.
	OpUnset
	// OpAtomic matches Sub[0] and never backtracks into it.
	OpAtomic
	// OpLookahead tests for Sub[0] here. Mode may be Negative or NonAtomic.
	OpLookahead
	// OpLookbehind tests for Sub[0] ending here. Mode may be Negative or
	// NonAtomic. Sub[0] is an OpBack, an OpAlternate of them, or an OpBackward.
	OpLookbehind
	// OpBack is a branch of a lookbehind: Sub[0], which is Min to Max
	// characters long. The longest is tried first, unless Greed is Lazy. Only then
	// may Max be Unbounded, or Mode be Confined.
	OpBack
	// OpScanSubstring tests for Sub[0] at the start of the first of the groups
	// Refs that is set, as if the subject ended where that group does.
	OpScanSubstring
	// OpScriptRun matches Sub[0] if what that matches is a script run.
	OpScriptRun
	// OpBackref matches the text of the first of the groups Refs that is set;
	// with Fold, in any case. Mode may be UnsetMatches.
	OpBackref
	// OpCall matches the first group numbered Group, or the whole pattern for
	// 0, and then puts back every capture but those in Refs. Mode may be
	// KeepsCaptures.
	OpCall
	// OpConditional matches Sub[1] if Sub[0] holds, and Sub[2] otherwise.
	// Sub[0] is an OpIsSet, an OpInCall, an atomic lookaround, an OpConcat of
	// an OpCallout and a lookaround, OpEmpty (true) or OpFail (false, as in
	// DEFINE).
	OpConditional
	// OpIsSet holds if one of the groups Refs is set.
	OpIsSet
	// OpInCall holds if the latest call is to one of the groups Refs or, with
	// no Refs, inside any call.
	OpInCall
	// OpCallout calls the user's function with Min as its number or, if Mode
	// is Quoted, with Text.
	OpCallout
	// OpFail never matches: (*FAIL).
	OpFail
	// OpAccept ends the innermost assertion or call, or else the match, with
	// success: (*ACCEPT). It closes the groups open there, unless Mode is
	// LeaveOpen. A name is an OpMark before it, as it is for OpFail.
	OpAccept
	// OpMark is (*MARK:Text).
	OpMark
	// OpCommit is (*COMMIT), with its name, if any, in Text.
	OpCommit
	// OpPrune is (*PRUNE), with its name, if any, in Text.
	OpPrune
	// OpSkip is (*SKIP). Text, if any, names the mark to skip to.
	OpSkip
	// OpThen is (*THEN), with its name, if any, in Text.
	OpThen
	// OpBackward is the body of a lookbehind of any length. It matches Sub[0]
	// from right to left: a sequence starts with its last item, and whatever
	// consumes text takes it from before the position. A lookaround inside has
	// its own direction. Sub[0] has no OpByte, OpGrapheme, OpKeep, OpCall,
	// OpScanSubstring, OpScriptRun or verb, and nor has a pattern with the flag
	// RightToLeft, all of which is matched in this way.
	OpBackward
	// OpBalance matches Sub[0], and then takes back the latest capture of the
	// group Refs[0], so that the one before it counts again. It fails if there
	// is none. Unless Group is 0, the text between that capture and what Sub[0]
	// matched is recorded as Group.
	OpBalance
)

// Greed is the order in which a repeat tries its counts.
type Greed uint8

// The kinds of Greed.
const (
	Greedy     Greed = iota // the most first
	Lazy                    // the fewest first
	Possessive              // the most, and no other
)

// A Mode selects a variant of an Op.
type Mode uint8

// The variants. The zero Mode is the plain form.
const (
	Negative     Mode = iota + 1 // a lookaround holds if its body fails
	NonAtomic                    // a lookaround can be backtracked into
	UnsetMatches                 // a reference to an unset group matches the empty string
	Quoted                       // a callout has a string, not a number
	LeaveOpen                    // (*ACCEPT) does not set the groups that it is in

	EmptyFails     // an iteration after the first Min fails if it matches nothing
	EmptyEnds      // an iteration that matches nothing ends a repeat that has its Min, even a bounded one
	EmptyEndsEarly // it ends the repeat even before that
	KeepsCaptures  // a call records the group that it calls, puts no capture back, and fails if it would loop for ever
	Confined       // nothing in a branch of a lookbehind consumes the text after its end

	// These record how something is written. PCRE2 goes by that when it chooses where to
	// make attempts, which verbs, callouts and partial matches can show.

	Shorthand // it is a dot, an escape such as \d or \R, or in byte mode a caseless [k]
	Grouped   // it is a literal, a class or a reference, alone in a (?:) that is repeated
	EmptyElse // a conditional has a bar, and nothing after it
)

// An Anchor is a test of a position that looks at its neighbours at most.
type Anchor uint8

// The anchors. Those written ^ and $ heed the NotBOL and NotEOL match options.
const (
	AtTextStart       Anchor = iota // \A
	AtFirstLineStart                // ^
	AtLineStart                     // (?m)^, which fails after a newline that ends the subject
	AtAnyLineStart                  // (?m)^, also after a newline that ends the subject
	AtTextEnd                       // \z
	AtFinalNewline                  // \Z: at the end, or before a newline that ends the subject
	AtLastLineEnd                   // $, which matches where \Z does
	AtLastLineEndOnly               // $ at the very end alone
	AtLineEnd                       // (?m)$
	AtSearchStart                   // \G
	AtWordBoundary                  // \b
	AtNonBoundary                   // \B
)

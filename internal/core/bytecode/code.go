package bytecode

import (
	"slices"

	"github.com/regex/regex/parse"
)

// A Variant selects one of the ways to compile a pattern. The zero Variant is
// compiled at once, and the others when a search first needs them.
type Variant uint8

// The bits of a Variant.
const (
	Bare     Variant = 1 << iota // sets only the groups that the pattern itself reads
	Memoized                     // has Memo instructions
	Partial                      // takes no shortcut past a look at the end of the subject
	History                      // records every capture of a group that can have several

	// Variants is the number of variants.
	Variants
)

// Traits are the facts about a pattern that bear on how its code is run. All
// variants share them.
type Traits struct {
	Groups int32
	Reach  int32 // characters before an attempt's start that it can inspect, or AnyReach

	// Tables is how many lookaround tables the subject must have.
	Tables int32

	// NearStart is how many characters after the start of a search a state may depend on
	// where that is, since a lookbehind tests \G.
	NearStart int32

	Newline parse.Newline

	UTF         bool
	RightToLeft bool
	Longest     bool
	SkipCRLF    bool // see parse.Tree
	SplitsChars bool // the pattern has \C, so that a match may end inside a character
	Linear      bool // the memo makes every search take linear time

	// SharesMemo says that what the memo has learned in one search holds in the
	// next, apart from the states near its start.
	SharesMemo bool

	// EmptyPartial says that a partial match may be empty.
	EmptyPartial bool
}

// AnyReach is the Reach of a pattern that can look back any distance.
const AnyReach = 1 << 29

// ReachBytes returns how far before its start an attempt can go, in a subject
// of the given length.
func (t *Traits) ReachBytes(length int) int {
	if t.Reach == AnyReach {
		return length
	}
	return int(min(4*int64(t.Reach), int64(length)))
}

// Code is one variant's instructions.
type Code struct {
	Entry  *Inst
	Resume []*Inst  // where frames resume; see ResumeFail
	Marks  []string // Marks[0] is ""
	Texts  string   // the texts of the instructions, and then eight bytes of padding
	Starts Starts
	Traits

	// Watermarks are registers that keep their value from one attempt to the next. They
	// start at 0. See compile/emit_early.go.
	Watermarks []int32

	Variant Variant

	// Trimmable says that no register holds a height of the stack, so that the
	// oldest frames can be dropped.
	Trimmable bool

	// MovesEnd says that the code has a ScanEnter.
	MovesEnd bool

	Globals   int32 // the registers below this outlive an atomic group
	Registers int32 // outside any call
	Routines  int32
	Size      int32 // in instructions
}

// Every Code.Resume starts with these.
const (
	ResumeFail = iota // a Fail
	ResumeLost        // a Lost
)

// Text returns the text of in and, if it is a FoldedText, its mask.
func (c *Code) Text(in *Inst) (text, mask string) {
	at, n := in.Text()
	if in.Op == FoldedText {
		mask = c.Texts[at+n:][:n]
	}
	return c.Texts[at:][:n], mask
}

// Order returns the instructions that can be reached, each before the one that
// it goes on to as far as that is possible, and the index of each.
func (c *Code) Order() (order []*Inst, index map[*Inst]int) {
	order, index = make([]*Inst, 0, c.Size), make(map[*Inst]int, c.Size)
	for todo := []*Inst{c.Entry}; len(todo) > 0; {
		in := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if _, seen := index[in]; seen {
			continue
		}
		index[in] = len(order)
		order = append(order, in)
		n := len(todo)
		todo = slices.AppendSeq(todo, in.Successors())
		slices.Reverse(todo[n:])
	}
	return order, index
}

// The registers that every program has. The captures are followed by those of
// the history, if the code records any, and then by the main program's locals.
const (
	RegWindow   = iota // where the current call's window starts; 0 outside calls
	RegFree            // where the next call's window would start
	RegEnd             // the end of the subject, which a scan-substring moves, or WholeText
	RegMark            // index in Code.Marks
	RegCaptures        // start and end of group 0, of group 1, ...
)

// WholeText is the value of RegEnd outside a scan-substring.
const WholeText = -1

// SpansEnd returns the register after the captures.
func (t *Traits) SpansEnd() int { return RegCaptures + 2*int(t.Groups+1) }

// HistoryOf returns the first of two registers for the group that starts at reg:
// the index of its latest capture in the log, and the number of those before
// it. Both are -1 if it has none. Group 0's are the latest entries of the log and the trail.
func (t *Traits) HistoryOf(reg int) int { return reg - RegCaptures + t.SpansEnd() }

// A call's window starts with these locals. The captures that it puts back
// follow, and then the routine's own locals.
const (
	CallSite   = iota // the Call's Resume
	CallParent        // the caller's window
	CallHeight        // the stack height on entry
	CallPos           // the position on entry
	CallDepth         // the number of calls that are open
	CallStalls        // how many of them in a row started at CallPos
	CallSerial        // a number that no other call of the search has
	CallHeader
)

// A Routine is a group compiled apart, to be called.
type Routine struct {
	Group   int
	Entry   *Inst
	Saved   []int32 // the start registers of the groups that it may change
	Window  int     // the registers that a call needs
	Returns bool    // some call of it has Groups

	// LoopFails says that a call that would go on for ever at one position fails, and is no error.
	LoopFails bool
}

// A Key names something besides the instruction and the position on which the
// outcome of a state depends. Keys form lists that share their tails.
type Key struct {
	Kind  KeyKind
	Local bool
	Reg   int32
	Range int32 // for KeyCount and KeyDistance
	Next  *Key
}

// A KeyKind says what matters of a register.
type KeyKind uint8

// The kinds of Key. All but the first two have a range that the pattern bounds.
const (
	KeyValue    KeyKind = iota // its value
	KeyText                    // the text between the register before it and itself
	KeyCount                   // its value, from 0 to Range
	KeyHere                    // whether it is the position
	KeyIsSet                   // whether it is set
	KeyDistance                // its distance from the position, from -Range to Range
)

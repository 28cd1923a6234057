// Package bytecode defines what package compile produces and package vm runs.
//
// A program is a graph. Every instruction names its successor, so there are no
// jumps, and an instruction that leaves a choice open pushes a frame that names
// where to resume. All that can be known of the pattern is resolved into the
// operands: no instruction looks at another to decide what to do.
package bytecode

import "github.com/regex/regex/internal/charset"

// An Op is an operation. Unless its comment says otherwise, it goes on to Next
// or fails. "Local" registers are relative to the current call's window.
type Op uint8

// The operations of the dispatch loop itself.
const (
	Fail       Op = iota // backtrack
	Halt                 // leave the dispatch loop; the VM's own, never compiled
	Match                // succeed; Flag: by (*ACCEPT)
	Byte                 // consume Byte
	Text                 // consume Text, whose first eight bytes are Word, but for its top Byte bits
	FoldedText           // consume text: the first half of Text, with the bits of the second half ignored
	Char                 // consume a character of Class
	Run                  // consume Min to Max characters of Class; Alt, if any, is its GiveBack; see NoLimit
	GiveBack             // shorten a Run to the next place before a byte of Class; Flag: mind UTF-8
	Fork                 // go to Next, and on failure to Alt
	Split                // a Fork that leaves out the ways that Table rules out for the next byte
	Switch               // go to Targets[Table[next byte]]
	Save                 // set register Reg to the position
	SaveLocal            // set local Reg to the position
	SetLocal             // set local Reg to Min
	CountMin             // if local Reg is below Min, add one and go to Alt
	CountMax             // if local Reg is Max go to Alt, else add one
	IfEmpty              // if local Reg is the position, go to Alt
	Enter                // start an atomic part: set local Reg to the stack height and Reg+1 to the position
	Cut                  // drop the choices since Enter Reg, and Min more; Flag: go back to its position
	Start                // test the parse.Anchor in Byte, which mostly holds at the start
	End                  // test the parse.Anchor in Byte, which mostly holds at the end
	Boundary             // test for an edge of a run of Class; Flag: negated
	Ahead                // test that the next character is in Class; Flag: negated
	Behind               // test that the previous character is in Class; Flag: negated
	Backref              // consume the text of the first group at Refs that is set, under Fold; Flag: or nothing; Reg is Refs[0]; Min 1: optional
)

// The operations that the dispatch loop calls out for.
const (
	Anchor     Op = iota + Backref + 1 // test the parse.Anchor in Byte
	CutKeeping                         // a Cut over a part that may have captured or called; Max 1: keep the undoing of locals too
	Refute                             // undo all since Enter Reg, drop one more choice, and fail
	Back                               // step back Max characters and, with an Alt, as few as Min
	Forward                            // take back one character of a Back
	AtLocal                            // test that the position is local Reg
	Seek                               // set the position to local Reg
	Close                              // set registers Min and Min+1 to local Reg and the position
	Unset                              // unset the groups at the registers Refs
	IfSet                              // go to Alt unless a group at one of the registers Refs is set
	Grapheme                           // consume an extended grapheme cluster
	ScriptRun                          // test that the text since local Reg is a script run
	ScanEnter                          // move into the first set group of Refs; save position and end at local Reg
	ScanLeave                          // move back out
	Resync                             // take up the end of the subject from its register, and fail
	Call                               // run Routine, which returns to Alt, keeping the groups at Refs
	Return                             // return from Routine
	Callout                            // call the user with number Min or with Text; Max is the pattern offset
	Accept                             // note that (*ACCEPT) leaves by a shortcut
	Mark                               // make Marks[Min] the mark; with an Alt, leave a frame for Skip to find
	Marked                             // that frame's instruction: fail
	SaveHeight                         // set local Reg to the stack height
	Commit                             // a verb that is backtracked into: see WholeAttempt
	Prune                              // likewise, and (*THEN)
	Skip                               // likewise; to the frame of mark Min, if not 0, passing out to the Regs in Refs to find it; Flag: the memo survives
	Memo                               // fail if this state has been seen; with an Alt, replay its success to there
	Traced                             // the instruction of the frame that a Memo with an Alt leaves: fail
	Settle                             // record a success for each such frame since Enter Reg
	RunChunk                           // a Run up to the next multiple of Chunk, from where it goes to Targets[0]
)

// An Inst is an instruction. Its Op says which operands it uses.
type Inst struct {
	Op       Op
	Byte     byte
	Flag     bool
	Reg      int32
	Min, Max int32
	Resume   int32 // index in Code.Resume that this instruction's frames name
	Next     *Inst
	Alt      *Inst
	Class    *Class
	Table    *Table
	Text     string
	Word     uint64
	*Rare
}

// Rare holds the operands that few instructions have.
type Rare struct {
	Targets []*Inst
	Refs    []int32
	Fold    charset.Folding
	Routine *Routine
	Keys    *Key
}

// A Table has an entry for each byte, and one for the end of the subject.
type Table [257]uint8

// EndOfText is the index in a Table for the end of the subject.
const EndOfText = 256

// The bits of a Split's Table.
const (
	TryNext = 1 << iota
	TryAlt
)

// NoLimit is the Max of a Run without an upper bound.
//
// The other operands of a Run are hints. It tests its first Byte bytes itself,
// and leaves the rest to a vector scan. With Flag, its class is every byte but
// the two in Text.
const NoLimit = -1

// WholeAttempt is the Reg of a Commit, Prune or Skip that acts on the search.
// Any other Reg is a local that holds a stack height: the verb drops the
// choices above it, and fails.
const WholeAttempt = -1

// Chunk is the number of bytes of a run that share one entry in the memo.
const Chunk = 16

// The registers that every program has. The main program's locals follow the
// captures.
const (
	RegWindow   = iota // where the current call's window starts; 0 outside calls
	RegFree            // where the next call's window would start
	RegEnd             // the end of the subject, which a scan-substring moves
	RegMark            // index in Code.Marks
	RegCaptures        // start and end of group 0, of group 1, ...
)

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
	Group  int
	Entry  *Inst
	Saved  []int32 // the start registers of the groups that it may change
	Window int     // the registers that a call needs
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

// The kinds of Key. All but KeyValue have a range that the pattern bounds.
const (
	KeyValue    KeyKind = iota // its value
	KeyCount                   // its value, from 0 to Range
	KeyHere                    // whether it is the position
	KeyIsSet                   // whether it is set
	KeyDistance                // its distance from the position, from -Range to Range
)

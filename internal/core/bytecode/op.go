// Package bytecode defines what package compile produces, and what the
// backtracking VM and native code run.
//
// A program is a graph. Every instruction names its successor, so there are no
// jumps, and an instruction that leaves a choice open pushes a frame that names
// where to resume. All that can be known of the pattern is resolved into the
// operands: no instruction looks at another to decide what to do.
//
// The table in this file says what each operation is. inst.go has the accessor
// of each operand.
package bytecode

// An Op is an operation.
type Op uint8

// The operations. Those up to Backref are run by the VM's dispatch loop itself.
const (
	Fail Op = iota
	Match
	Byte
	Text
	FoldedText
	Char
	Run
	GiveBack
	Fork
	Split
	Switch
	Put
	Save
	SaveLocal
	SetLocal
	CountMin
	CountMax
	IfEmpty
	Repeat
	Advance
	Repeated
	Enter
	Cut
	CutKeeping
	Refute
	IfSet
	Start
	End
	Boundary
	Ahead
	Behind
	NotBefore
	Backref

	Anchor
	Back
	Forward
	Retreat
	RunBack
	TextBack
	InTable
	AtLocal
	Seek
	Close
	Unset
	Record
	Trail
	Balance
	Grapheme
	ScriptRun
	ScanEnter
	ScanLeave
	Resync
	Call
	Return
	Callout
	Accept
	Mark
	Marked
	SaveHeight
	Commit
	Prune
	Skip
	Memo
	Traced
	Settle
	RunChunk
	Lost

	// Ops is the number of operations.
	Ops
)

// A Layout describes an operation.
type Layout struct {
	Name     string
	Operands Operand // the only ones that may be set or read
	Flags    Flag    // the only ones that may be set
	Alt      AltRole
}

// An AltRole says what an instruction's Alt is, if it has one.
type AltRole uint8

// The roles.
const (
	NoAlt     AltRole = iota
	Branch            // a second way to go on
	Resumed           // where the frame that the instruction pushes resumes
	Shortened         // the same, for a frame that has an operand below it
)

// layouts defines the operations. Unless its comment says otherwise, each goes on
// to Next or fails. A local is a register relative to the current call's window.
var layouts = [Ops]Layout{
	// Backtrack.
	Fail: {"fail", 0, 0, NoAlt},
	// Succeed.
	Match: {"match", 0, Accepted, NoAlt},

	// Consume a byte.
	Byte: {"byte", OpByte, 0, NoAlt},
	// Consume a text.
	Text: {"text", OpText, 0, NoAlt},
	// Consume a text, with the bits of its mask ignored.
	FoldedText: {"folded-text", OpText, 0, NoAlt},
	// Consume a character of Class.
	Char: {"char", OpClass, 0, NoAlt},
	// Consume Min to Max characters of Class. Alt is its GiveBack.
	Run: {"run", OpClass | OpBounds | OpResume | OpInline, 0, Shortened},
	// Shorten a Run, or a Repeated, to the next place before a byte of Class.
	GiveBack: {"give-back", OpClass | OpResume, MindsUTF8, NoAlt},
	// A Run up to the next multiple of Chunk, from where it goes to Targets[0].
	RunChunk: {"run-chunk", OpClass | OpResume | OpTargets, 0, Shortened},
	// Consume an extended grapheme cluster.
	Grapheme: {"grapheme", 0, 0, NoAlt},
	// Consume the text of the first of Groups that is set, under Fold. Reg is
	// Groups[0].
	Backref: {"backref", OpReg | OpGroups | OpFold, OrEmpty | Optional | Backward, NoAlt},

	// Start a loop whose body has one length: a Fork to Alt, and then an Enter.
	Repeat: {"repeat", OpLocal | OpResume, 0, Resumed},
	// Drop the frames since the Repeat of Local, and make its choice resume here.
	Advance: {"advance", OpLocal, 0, NoAlt},
	// End that loop. If it has consumed anything, leave Alt the choice of less.
	Repeated: {"repeated", OpLocal | OpResume, 0, Shortened},
	// Take back one iteration: Value characters, and as many as each of Groups has.
	Retreat: {"retreat", OpValue | OpGroups | OpResume, Backward, NoAlt},

	// Step back Max characters and, with an Alt, as few as Min.
	Back: {"back", OpBounds | OpResume, 0, Shortened},
	// Consume Min to Max characters of Class, backwards.
	RunBack: {"run-back", OpClass | OpBounds | OpResume, 0, Shortened},
	// Take back one character of a Back or a RunBack.
	Forward: {"forward", OpResume, 0, NoAlt},
	// Consume a text, backwards.
	TextBack: {"text-back", OpText, 0, NoAlt},

	// Go to Next, and on failure to Alt.
	Fork: {"fork", OpResume, 0, Resumed},
	// A Fork that leaves out the ways that Table rules out for the next byte.
	Split: {"split", OpTable | OpResume, 0, Resumed},
	// Go to Targets[Table[next byte]].
	Switch: {"switch", OpTable | OpTargets, 0, NoAlt},
	// If Local is below Value, add one and go to Alt.
	CountMin: {"count-min", OpLocal | OpValue, 0, Branch},
	// If Local is Value go to Alt, and otherwise add one.
	CountMax: {"count-max", OpLocal | OpValue, 0, Branch},
	// If Local is the position, go to Alt.
	IfEmpty: {"if-empty", OpLocal, 0, Branch},
	// Go to Alt unless one of Groups is set.
	IfSet: {"if-set", OpGroups, 0, Branch},

	// Set Reg to the position.
	Save: {"save", OpReg, 0, NoAlt},
	// A Save that needs no undoing: each match passes it once, and nothing reads
	// Reg before that; or Reg is a watermark.
	Put: {"put", OpReg, 0, NoAlt},
	// Set Local to the position.
	SaveLocal: {"save-local", OpLocal, 0, NoAlt},
	// Set Local to Value.
	SetLocal: {"set-local", OpLocal | OpValue, 0, NoAlt},
	// Set Local to the stack's height.
	SaveHeight: {"save-height", OpLocal, 0, NoAlt},
	// Set the group at Target to the text between Local and the position.
	Close: {"close", OpLocal | OpTarget, Backward, NoAlt},
	// Unset Groups.
	Unset: {"unset", OpGroups, 0, NoAlt},
	// Add the capture of the group at Reg to its history.
	Record: {"record", OpReg, 0, NoAlt},
	// Add the position to the trail, from which Reg and its group's history are set after the match.
	Trail: {"trail", OpReg, 0, NoAlt},
	// Take the latest capture of Groups[0] out of its history. With a Target, set
	// that group to what lies between the capture and the text since Local.
	Balance: {"balance", OpLocal | OpTarget | OpGroups, 0, NoAlt},

	// Test Anchor, which mostly holds at the start of the subject.
	Start: {"anchor", OpAnchor, 0, NoAlt},
	// Test Anchor, which mostly holds at its end.
	End: {"anchor", OpAnchor, 0, NoAlt},
	// Test any other Anchor.
	Anchor: {"anchor", OpAnchor, 0, NoAlt},
	// Test for an edge of a run of Class.
	Boundary: {"boundary", OpClass, Negated, NoAlt},
	// Test that the next character is in Class.
	Ahead: {"ahead", OpClass, Negated, NoAlt},
	// Test that the previous character is in Class.
	Behind: {"behind", OpClass, Negated, NoAlt},
	// Test that the position is in lookaround table number Value.
	InTable: {"in-table", OpValue, Negated, NoAlt},
	// Test that the position is not before Reg, which is one of Code.Watermarks.
	NotBefore: {"not-before", OpReg, 0, NoAlt},
	// Test that the position is Local.
	AtLocal: {"at-local", OpLocal, 0, NoAlt},
	// Test that the text since Local is a script run.
	ScriptRun: {"script-run", OpLocal, 0, NoAlt},

	// Start an atomic part: set Local to the stack's height, and the next local
	// to the position.
	Enter: {"enter", OpLocal, 0, NoAlt},
	// Drop the choices since the Enter of Local.
	Cut: {"cut", OpLocal, Rewinds | DropsChoice, NoAlt},
	// A Cut over a part that may have captured or called.
	CutKeeping: {"cut-keeping", OpLocal, Rewinds | DropsChoice | KeepsLocals, NoAlt},
	// Undo all since the Enter of Local, drop one more choice, and fail.
	Refute: {"refute", OpLocal, 0, NoAlt},
	// Set the position to Local.
	Seek: {"seek", OpLocal, 0, NoAlt},
	// Move into the first of Groups that is set, saving the position and the end
	// of the subject from Local on. Alt is a Resync.
	ScanEnter: {"scan-enter", OpLocal | OpGroups | OpResume, 0, Resumed},
	// Move back out.
	ScanLeave: {"scan-leave", OpLocal | OpResume, 0, Resumed},
	// Take up the end of the subject from its register, and fail.
	Resync: {"resync", 0, 0, NoAlt},

	// Run Routine, which returns to Alt and keeps Groups as it has set them.
	Call: {"call", OpRoutine | OpGroups | OpResume, 0, Branch},
	// Return from Routine.
	Return: {"return", OpRoutine, 0, NoAlt},
	// Call the user's function with Note.
	Callout: {"callout", OpNote, 0, NoAlt},

	// Note that (*ACCEPT) leaves by a shortcut.
	Accept: {"accept", 0, 0, NoAlt},
	// Set the mark to Name. Alt is a Marked, whose frame a Skip can find.
	Mark: {"mark", OpName | OpResume, 0, Resumed},
	// Fail.
	Marked: {"marked", OpName, 0, NoAlt},
	// (*COMMIT) has been backtracked into: see WholeAttempt.
	Commit: {"commit", OpLocal, 0, NoAlt},
	// Likewise (*PRUNE) or (*THEN).
	Prune: {"prune", OpLocal, 0, NoAlt},
	// Likewise (*SKIP). With a Name it acts where the frame of that mark is, and
	// passes out through Scopes to find it.
	Skip: {"skip", OpLocal | OpName | OpScopes, KeepsMemo, NoAlt},

	// Fail if this state, which depends on Keys, has been seen. With an Alt, which
	// is a Settle, go there if it was seen to get there.
	Memo: {"memo", OpResume | OpKeys, Lasting, Branch},
	// Fail. The frames of a Memo with an Alt resume here.
	Traced: {"traced", 0, Lasting, NoAlt},
	// Record a success for each such frame since the Enter of Local.
	Settle: {"settle", OpLocal, Unmarks, NoAlt},

	// Give up, because the choice to resume has been dropped to save memory.
	Lost: {"lost", 0, 0, NoAlt},
}

// Layout returns the description of op.
func (op Op) Layout() *Layout { return &layouts[op] }

func (op Op) String() string { return layouts[op].Name }

// An Operand is a set of operands. Each has an accessor of the same name.
type Operand uint32

// The operands.
const (
	OpByte Operand = 1 << iota
	OpAnchor
	OpInline
	OpText
	OpClass
	OpTable
	OpBounds // Min and Max
	OpReg
	OpLocal
	OpTarget
	OpValue
	OpName
	OpResume
	OpTargets
	OpGroups
	OpScopes
	OpFold
	OpRoutine
	OpKeys
	OpNote
)

// A Flag is a set of variations on an operation.
type Flag uint16

// The flags.
const (
	Negated     Flag = 1 << iota // the test holds where it would fail
	Accepted                     // the match is made by (*ACCEPT)
	MindsUTF8                    // a byte of the class may be inside a character
	OrEmpty                      // an unset group matches the empty string
	Optional                     // the reference is the body of a repeat that can be skipped
	Backward                     // the text is before the position
	Rewinds                      // go back to the position of the Enter
	DropsChoice                  // drop the choice just below the Enter too
	KeepsLocals                  // keep the undoing of locals too
	KeepsMemo                    // the verb cuts off no state that a later attempt could reach
	Lasting                      // the state's outcome holds for every search of the subject
	Unmarks                      // the path cannot be replayed, so its states count as not seen
)

var flagNames = [...]string{
	"not", "accepted", "utf-8", "or-empty", "optional", "backward", "rewind", "drop", "locals", "keep-memo", "lasting", "unmark",
}

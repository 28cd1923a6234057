package compile

import (
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// An emitter turns exprs into instructions. It works from the end of the
// pattern to its start, so what follows an expr is known when it is emitted.
type emitter struct {
	*lowering
	scope
	tables

	code        *bytecode.Code
	fail        *bytecode.Inst
	slab        []bytecode.Inst
	locals      int32   // the next free local
	optionalRef *expr   // the body of the latest repeat that can be skipped
	early       []*expr // the repeats that fail early
	marks       map[string]int32
	compiled    map[int32]*bytecode.Routine
	pending     []*bytecode.Routine
	observed    []int32 // the start registers of the groups that the pattern reads
	keyLists    map[keyList]*bytecode.Key
	texts       []byte

	// These count what has been emitted, so that the end of an atomic part can
	// tell what its body does.
	saves, records int
}

// A label is a place in the program, with what is known of the path from there
// to the end of the innermost atomic part.
type label struct {
	inst  *bytecode.Inst
	first symbols // on any other symbol, the path fails without a trace
	live  liveSet

	certain  bool            // the path cannot fail
	boundary *bytecode.Class // the path fails without a trace unless it starts at an edge of this
}

// A scope is what the constructs around an expr mean for it.
type scope struct {
	keys   *bytecode.Key  // of the enclosing loops and the like
	settle *bytecode.Inst // the end of the innermost atomic part, for the memo

	// lasting says that the innermost atomic part does the same in every search.
	lasting bool
	// spine says that every match passes here exactly once.
	spine bool
	// inFixedRepeat says that this is the body of a repeat that has one length.
	inFixedRepeat bool

	verbs, then int32   // the Reg of a verb, and of (*THEN)
	outerVerbs  []int32 // the values that verbs had further out, innermost last
	inLook      bool
	limit       *bytecode.Key // has the local at which the innermost Confined lookbehind ends

	accept label       // where (*ACCEPT) goes
	open   []openGroup // the groups that it closes on the way
}

// All programs share these.
var (
	failInst = &bytecode.Inst{Op: bytecode.Fail}
	lostInst = &bytecode.Inst{Op: bytecode.Lost}
	noMarks  = []string{""}
)

// emit returns nil if the compilation is interrupted.
func (c *compiler) emit(l *lowering) *bytecode.Code {
	e := &emitter{lowering: l, code: &bytecode.Code{Marks: noMarks, Variant: l.variant, Trimmable: true, Traits: c.traits}}
	e.code.Globals = int32(e.code.SpansEnd())
	if l.variant&bytecode.History != 0 || c.survey.Has(parse.OpBalance) {
		e.code.Globals = int32(e.code.HistoryOf(e.code.SpansEnd()))
	}
	e.locals, e.fail = e.code.Globals, failInst
	e.code.Resume = append(make([]*bytecode.Inst, 0, 4), failInst, lostInst)
	e.scope = scope{verbs: bytecode.WholeAttempt, then: bytecode.WholeAttempt, spine: e.hasSpine()}
	if c.survey.Has(parse.OpKeep) {
		// Whether the match is empty can decide whether it counts.
		kind := bytecode.KeyHere
		if keepsInLook(l.root) {
			kind = bytecode.KeyValue
		}
		e.keys = &bytecode.Key{Kind: kind, Reg: startReg(0)}
	}
	if c.survey.Has(parse.OpAccept) {
		e.accept = anywhere(e.inst(bytecode.Match, nil))
		e.accept.inst.SetFlag(bytecode.Accepted, true)
	}
	e.findEarlyRepeats()
	e.code.Entry = e.expr(l.root, anywhere(e.inst(bytecode.Match, nil))).inst
	e.code.Registers = e.locals
	e.emitRoutines()
	if len(e.texts) > 0 {
		e.code.Texts = string(append(e.texts, make([]byte, 8)...))
	}
	e.code.Starts = e.starts()
	e.code.Starts.StepsPlainly = c.stepsPlainly() && !e.code.Starts.AtOrigin
	if e.stop.stopped {
		return nil
	}
	return e.code
}

// anywhere returns a label of which nothing is known.
func anywhere(in *bytecode.Inst) label { return label{inst: in, first: everySymbol} }

// at returns k's facts for an instruction that always goes on to k, at the same
// position.
func (k label) at(in *bytecode.Inst) label {
	k.inst = in
	return k
}

func (e *emitter) inst(op bytecode.Op, next *bytecode.Inst) *bytecode.Inst {
	if len(e.slab) == 0 {
		e.slab = make([]bytecode.Inst, min(max(e.root.size-e.code.Size, e.code.Size/2)/4+2, slabSize))
	}
	in := &e.slab[0]
	e.slab = e.slab[1:]
	in.Op, in.Next = op, next
	e.code.Size++
	e.stop.spend(1)
	return in
}

// localInst returns an instruction whose one operand is a local.
func (e *emitter) localInst(op bytecode.Op, local int32, next *bytecode.Inst) *bytecode.Inst {
	in := e.inst(op, next)
	in.SetLocal(local)
	if op == bytecode.Enter || op == bytecode.Repeat || op == bytecode.SaveHeight {
		e.code.Trimmable = false
	}
	return in
}

// regInst returns an instruction whose one operand is a register.
func (e *emitter) regInst(op bytecode.Op, reg int32, next *bytecode.Inst) *bytecode.Inst {
	in := e.inst(op, next)
	in.SetReg(reg)
	return in
}

// resumeAt makes in's frames resume at alt.
func (e *emitter) resumeAt(in, alt *bytecode.Inst) {
	in.Alt = alt
	in.SetResume(len(e.code.Resume))
	e.code.Resume = append(e.code.Resume, alt)
}

func (e *emitter) newLocals(n int32) int32 {
	e.locals += n
	return e.locals - n
}

// expr emits x followed by k.
func (e *emitter) expr(x *expr, k label) label {
	if e.stop.stopped {
		return k
	}
	const passedOnce = 1<<parse.OpConcat | 1<<parse.OpCapture | 1<<parse.OpAtomic | 1<<parse.OpLookahead | 1<<parse.OpLookbehind | 1<<parse.OpBack
	if e.spine && len(x.sub) > 0 && (!analysis.Ops(passedOnce).Has(x.Op) || x.Mode != 0) {
		e.spine = false
		k = e.expr(x, k)
		e.spine = true
		return k
	}
	var in *bytecode.Inst
	switch x.Op {
	case parse.OpEmpty:
		return k
	case parse.OpConcat:
		for i := range x.sub {
			if !x.backward {
				i = len(x.sub) - 1 - i
			}
			k = e.expr(x.sub[i], k)
		}
		return k
	case parse.OpBackward:
		return e.expr(x.sub[0], k)
	case parse.OpBalance:
		return e.balance(x, k)
	case parse.OpCapture:
		return e.capture(x, k)
	case parse.OpKeep:
		return k.at(e.regInst(bytecode.Save, startReg(0), k.inst))
	case parse.OpAnchor:
		return e.anchor(x, k)
	case parse.OpFail:
		in = e.fail
	case parse.OpLiteral:
		in = e.literal(x, k.inst)
	case parse.OpClass:
		in = e.char(x.Set, x.backward, k.inst)
	case parse.OpByte:
		in = e.inst(bytecode.Char, k.inst)
		in.SetClass(e.byteClass(scan.AllBytes))
	case parse.OpGrapheme:
		in = e.inst(bytecode.Grapheme, k.inst)
	case parse.OpAlternate:
		in = e.alternate(x, k)
	case parse.OpRepeat:
		in = e.failEarly(x, e.repeat(x, k))
	case parse.OpAtomic:
		in = e.atomic(x, k)
	case parse.OpLookahead, parse.OpLookbehind:
		in = e.look(x, k)
	case parse.OpBack:
		in = e.back(x, k)
	case parse.OpConditional:
		in = e.conditional(x, k)
	case parse.OpScanSubstring:
		in = e.scanSubstring(x, k)
	case parse.OpScriptRun:
		in = e.scriptRun(x, k)
	case parse.OpBackref:
		in = e.refsInst(bytecode.Backref, x, k.inst)
		in.SetReg(in.Groups()[0])
		in.SetFold(x.Fold)
		in.SetFlag(bytecode.OrEmpty, x.Mode == parse.UnsetMatches)
		in.SetFlag(bytecode.Optional, x == e.optionalRef)
		in.SetFlag(bytecode.Backward, x.backward)
	case parse.OpUnset:
		in = e.refsInst(bytecode.Unset, x, k.inst)
	case parse.OpCall:
		in = e.call(x, k)
	default:
		in = e.verb(x, k)
	}
	certain := k.certain && x.Op == parse.OpRepeat && x.Min == 0 && isQuiet(x)
	out := label{inst: in, first: x.before(k.first), live: k.live | x.reads, certain: certain}
	if (x.Op == parse.OpLookahead || x.Op == parse.OpLookbehind) && isQuiet(x) && !e.partial {
		out.boundary = k.boundary
	}
	return out
}

// isQuiet reports whether x is sure to have no verb or callout.
func isQuiet(x *expr) bool { return x.ops&(analysis.Visible|1<<parse.OpCall) == 0 }

func (e *emitter) refsInst(op bytecode.Op, x *expr, next *bytecode.Inst) *bytecode.Inst {
	in := e.inst(op, next)
	regs := make([]int32, len(x.Refs))
	e.stop.spend(1 + len(x.Refs)/32)
	for i, g := range x.Refs {
		regs[i] = startReg(g)
	}
	in.SetGroups(regs)
	return in
}

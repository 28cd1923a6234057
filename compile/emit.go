package compile

import (
	"slices"

	"github.com/regex/regex/internal/bytecode"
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
	locals      int32 // the next free local
	optionalRef *expr // the body of the latest repeat that can be skipped
	marks       map[string]int32
	compiled    map[int32]*bytecode.Routine
	pending     []*bytecode.Routine
	observed    []int32 // the start registers of the groups that the pattern reads
	keyLists    map[keyList]*bytecode.Key
}

// A label is a place in the program, with what is known of the path from there
// to the end of the innermost atomic part.
type label struct {
	inst  *bytecode.Inst
	first symbols // on any other symbol, the path fails without a trace
	live  liveSet

	certain  bool            // the path cannot fail
	boundary *bytecode.Class // the path starts by testing for an edge of this
}

// A scope is what the constructs around an expr mean for it.
type scope struct {
	keys   *bytecode.Key  // of the enclosing loops and the like
	settle *bytecode.Inst // the end of the innermost atomic part, for the memo

	verbs, then int32   // the Reg of a verb, and of (*THEN)
	outerVerbs  []int32 // the values that verbs had further out, innermost last
	inLook      bool

	accept label       // where (*ACCEPT) goes
	open   []openGroup // the groups that it closes on the way
}

// emit returns nil if the compilation is interrupted.
func (c *compiler) emit(l *lowering) *bytecode.Code {
	e := &emitter{
		lowering: l,
		code:     &bytecode.Code{Marks: []string{""}, Memoized: l.variant&bytecode.Memoized != 0},
		locals:   startReg(int32(c.tree.Groups) + 1),
	}
	e.fail = e.inst(bytecode.Fail, nil)
	e.code.Resume = append(make([]*bytecode.Inst, 0, 8), e.fail)
	e.scope = scope{verbs: bytecode.WholeAttempt, then: bytecode.WholeAttempt}
	if c.survey.has(parse.OpKeep) {
		// Whether the match is empty can decide whether it counts.
		kind := bytecode.KeyHere
		if keepsInLook(l.root) {
			kind = bytecode.KeyValue
		}
		e.keys = &bytecode.Key{Kind: kind, Reg: startReg(0)}
	}
	if c.survey.has(parse.OpAccept) {
		e.accept = anywhere(e.inst(bytecode.Match, nil))
		e.accept.inst.Flag = true
	}
	e.code.Entry = e.expr(l.root, anywhere(e.inst(bytecode.Match, nil))).inst
	e.code.Registers = int(e.locals)
	e.emitRoutines()
	e.code.Starts = e.starts()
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
		e.slab = make([]bytecode.Inst, min(max(int(e.root.size)-e.code.Size, e.code.Size/2)/2+4, slabSize))
	}
	in := &e.slab[0]
	e.slab = e.slab[1:]
	in.Op, in.Next = op, next
	e.code.Size++
	e.stop.spend(1)
	return in
}

// regInst returns an instruction whose one operand is a register.
func (e *emitter) regInst(op bytecode.Op, reg int32, next *bytecode.Inst) *bytecode.Inst {
	in := e.inst(op, next)
	in.Reg = reg
	return in
}

// resumeAt makes in's frames resume at alt.
func (e *emitter) resumeAt(in, alt *bytecode.Inst) {
	in.Alt, in.Resume = alt, int32(len(e.code.Resume))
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
	var in *bytecode.Inst
	switch x.Op {
	case parse.OpEmpty:
		return k
	case parse.OpConcat:
		for _, sub := range slices.Backward(x.sub) {
			k = e.expr(sub, k)
		}
		return k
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
		in = e.char(x.Set, k.inst)
	case parse.OpByte:
		in = e.inst(bytecode.Char, k.inst)
		in.Class = e.byteClass(allBytes)
	case parse.OpGrapheme:
		in = e.inst(bytecode.Grapheme, k.inst)
	case parse.OpAlternate:
		in = e.alternate(x, k)
	case parse.OpRepeat:
		in = e.repeat(x, k)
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
		in.Reg, in.Fold, in.Flag = in.Refs[0], x.Fold, x.Mode == parse.UnsetMatches
		if x == e.optionalRef {
			in.Min = 1
		}
	case parse.OpUnset:
		in = e.refsInst(bytecode.Unset, x, k.inst)
	case parse.OpCall:
		in = e.call(x, k)
	default:
		in = e.verb(x, k)
	}
	certain := k.certain && x.Op == parse.OpRepeat && x.Min == 0 && isQuiet(x)
	return label{inst: in, first: x.before(k.first), live: k.live | x.reads, certain: certain}
}

// isQuiet reports whether x is sure to have no verb or callout.
func isQuiet(x *expr) bool { return x.ops&(visibleOps|1<<parse.OpCall) == 0 }

func (e *emitter) refsInst(op bytecode.Op, x *expr, next *bytecode.Inst) *bytecode.Inst {
	in := e.inst(op, next)
	in.Rare = &bytecode.Rare{Refs: make([]int32, len(x.Refs))}
	e.stop.spend(1 + len(x.Refs)/32)
	for i, g := range x.Refs {
		in.Refs[i] = startReg(g)
	}
	return in
}

package compile

import (
	"slices"

	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/parse"
)

// verb emits a backtracking verb or a callout.
func (e *emitter) verb(x *expr, k label) *bytecode.Inst {
	switch x.Op {
	case parse.OpCallout:
		in := e.inst(bytecode.Callout, k.inst)
		in.Min, in.Max, in.Text = x.Min, x.End, x.Text
		return in
	case parse.OpAccept:
		k = e.accept
		if x.Mode != parse.LeaveOpen {
			for _, g := range slices.Backward(e.open) {
				k = e.closeGroup(g, k)
			}
		}
		return e.inst(bytecode.Accept, k.inst)
	case parse.OpMark:
		in := e.mark(x.Text, k.inst)
		if e.survey.has(parse.OpSkip) {
			marked := e.inst(bytecode.Marked, nil)
			marked.Min = in.Min
			e.resumeAt(in, marked)
		}
		return in
	}

	// The other verbs act when they are backtracked into.
	act := e.regInst(bytecode.Prune, e.verbs, nil)
	in := e.inst(bytecode.Fork, k.inst)
	e.resumeAt(in, act)
	switch x.Op {
	case parse.OpCommit:
		act.Op = bytecode.Commit
	case parse.OpThen:
		act.Reg = e.then
	case parse.OpSkip:
		act.Op, act.Min, act.Flag = bytecode.Skip, e.markIndex(x.Text), !e.inLook && x.Text == ""
		act.Rare = &bytecode.Rare{Refs: e.outerVerbs}
		return in
	}
	if x.Text != "" {
		return e.mark(x.Text, in)
	}
	return in
}

func (e *emitter) mark(name string, next *bytecode.Inst) *bytecode.Inst {
	in := e.inst(bytecode.Mark, next)
	in.Min = e.markIndex(name)
	return in
}

func (e *emitter) markIndex(name string) int32 {
	index, ok := e.marks[name]
	if !ok && name != "" {
		if e.marks == nil {
			e.marks = map[string]int32{}
		}
		index = int32(len(e.code.Marks))
		e.marks[name] = index
		e.code.Marks = append(e.code.Marks, name)
	}
	return index
}

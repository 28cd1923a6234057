package compile

import (
	"slices"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/parse"
)

// verb emits a backtracking verb or a callout.
func (e *emitter) verb(x *expr, k label) *bytecode.Inst {
	switch x.Op {
	case parse.OpCallout:
		in := e.inst(bytecode.Callout, k.inst)
		in.SetNote(&bytecode.Note{Number: int(x.Min), Offset: int(x.End), Text: x.Text})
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
		if e.survey.Has(parse.OpSkip) {
			marked := e.inst(bytecode.Marked, nil)
			marked.SetName(int32(in.Name()))
			e.resumeAt(in, marked)
		}
		return in
	}

	// The other verbs act when they are backtracked into.
	act := e.localInst(bytecode.Prune, e.verbs, nil)
	in := act
	if k.inst != e.fail {
		in = e.inst(bytecode.Fork, k.inst)
		e.resumeAt(in, act)
	}
	switch x.Op {
	case parse.OpCommit:
		act.Op = bytecode.Commit
	case parse.OpThen:
		act.SetLocal(e.then)
	case parse.OpSkip:
		act.Op = bytecode.Skip
		act.SetName(e.markIndex(x.Text))
		act.SetFlag(bytecode.KeepsMemo, !e.inLook && x.Text == "")
		act.SetScopes(e.outerVerbs)
		return in
	}
	if x.Text != "" {
		return e.mark(x.Text, in)
	}
	return in
}

func (e *emitter) mark(name string, next *bytecode.Inst) *bytecode.Inst {
	in := e.inst(bytecode.Mark, next)
	in.SetName(e.markIndex(name))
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

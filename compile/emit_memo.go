package compile

import (
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/parse"
)

// A keyList identifies the keys of a Memo.
type keyList struct {
	scope  *bytecode.Key
	live   liveSet
	inCall bool
}

// pushKey makes the states in the current scope depend on a local.
func (e *emitter) pushKey(kind bytecode.KeyKind, local, span int32) {
	if e.memoized {
		e.keys = &bytecode.Key{Kind: kind, Local: true, Reg: local, Range: span, Next: e.keys}
	}
}

// memo puts a Memo before a choice. Between two choices a path cannot branch,
// so that is enough to bound the work at each position.
func (e *emitter) memo(choice *bytecode.Inst, live liveSet) *bytecode.Inst {
	if !e.memoized || e.liveness.overflow {
		return choice
	}
	everything := e.root.ops.Has(parse.OpCall) || e.root.ops.Has(parse.OpBalance)
	if everything {
		live = e.liveness.all() // a routine may read anything, and return anywhere
	}
	id := keyList{e.keys, live, e.caller != noCall}
	keys, ok := e.keyLists[id]
	if !ok {
		keys = e.liveness.keysOf(live, !everything, e.keys)
		if id.inCall {
			keys = &bytecode.Key{Local: true, Reg: bytecode.CallSerial, Next: keys}
		}
		if e.survey.Has(parse.OpScanSubstring) {
			keys = &bytecode.Key{Reg: bytecode.RegEnd, Next: keys}
		}
		if e.keyLists == nil {
			e.keyLists = map[keyList]*bytecode.Key{}
		}
		e.keyLists[id] = keys
	}
	in := e.inst(bytecode.Memo, choice)
	e.resumeAt(in, e.inst(bytecode.Traced, nil))
	in.Alt.SetFlag(bytecode.Lasting, e.lasting)
	in.Alt = e.settle
	in.SetFlag(bytecode.Lasting, e.lasting)
	if keys != nil {
		in.SetKeys(keys)
	}
	return in
}

// keepsInLook reports whether \K may move the start of the match to somewhere
// other than the position on the main path.
func keepsInLook(x *expr) bool {
	if x.Op == parse.OpCall {
		return true
	}
	if x.Op == parse.OpLookahead || x.Op == parse.OpLookbehind || x.Op == parse.OpScanSubstring {
		return x.ops.Has(parse.OpKeep) || x.ops.Has(parse.OpCall)
	}
	for _, sub := range x.sub {
		if keepsInLook(sub) {
			return true
		}
	}
	return false
}

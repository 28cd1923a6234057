package compile

// This file makes a repeat fail early. Where every attempt comes to an unbounded repeat of
// one character after the same number of characters, as in a.*b|c, a later attempt enters
// it further on. If that is within the run that an earlier one took, each way out has been
// tried. So a register, the repeat's watermark, keeps the end of that run, and the repeat
// fails at once before there. That is a memo of one word, which native code can keep too.

import (
	"slices"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// findEarlyRepeats sets e.early.
func (e *emitter) findEarlyRepeats() {
	// With these, what follows a repeat depends on more than the position.
	const impure = analysis.Visible | analysis.SearchStart | 1<<parse.OpCall | 1<<parse.OpKeep | 1<<parse.OpByte | 1<<parse.OpBalance
	if !e.passes.has(earlyFail) || !e.passes.has(startChecks) || e.variant&^bytecode.Bare != 0 || e.code.Longest || e.survey.Ops&impure != 0 {
		return
	}
	if e.lead() == nil { // or else those attempts are not even made
		e.walkPrefix(e.root, scan.AllBytes, false)
	}
}

// walkPrefix adds the repeats of x to e.early, and reports whether x has a fixed number of
// characters. An attempt that comes to x starts with a byte of first. followed says that
// it must consume more after x.
func (e *emitter) walkPrefix(x *expr, first scan.ByteSet, followed bool) (fixed bool) {
	const most = 8
	switch x.Op {
	case parse.OpLiteral, parse.OpClass:
		return true
	case parse.OpCapture:
		return !e.survey.Groups[x.Group].Read && e.walkPrefix(x.sub[0], first, followed)
	case parse.OpConcat:
		if first == scan.AllBytes {
			first = x.viable().bytes
		}
		last := len(x.sub) - 1
		for last > 0 && x.sub[last].nullable {
			last--
		}
		for i, sub := range x.sub {
			if !e.walkPrefix(sub, first, followed || i < last) {
				return false
			}
		}
		return true
	case parse.OpAlternate:
		for _, sub := range x.sub {
			e.walkPrefix(sub, first, followed)
		}
	case parse.OpRepeat:
		_, single := e.oneChar(x.sub[0])
		if single && followed && x.Max == parse.Unbounded && x.starts.bytes.Intersects(first) && len(e.early) < most {
			e.early = append(e.early, x)
		}
		return single && x.Min == x.Max
	}
	return false
}

// failEarly gives a watermark to the repeat x, which has been emitted as in, if it is one of e.early.
func (e *emitter) failEarly(x *expr, in *bytecode.Inst) *bytecode.Inst {
	if !slices.Contains(e.early, x) {
		return in
	}
	watermark := e.newLocals(1)
	e.code.Watermarks = append(e.code.Watermarks, watermark)
	if x.Greed != parse.Lazy && e.passes.has(runs) {
		// It may yet match. But then the longer ways have failed, and the next search starts among those.
		in.Next = e.regInst(bytecode.Put, watermark, in.Next)
	} else {
		set, _ := e.oneChar(x.sub[0])
		in = e.inst(bytecode.Fork, in)
		e.resumeAt(in, e.runInst(e.class(set), 0, bytecode.NoLimit, e.regInst(bytecode.Put, watermark, e.fail)))
	}
	return e.regInst(bytecode.NotBefore, watermark, in)
}

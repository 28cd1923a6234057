package compile

import (
	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/scan"
	"github.com/regex/regex/parse"
)

// startsDespiteEffects completes s where a failed attempt can show: by a verb, a
// callout or a partial match.
func (e *emitter) startsDespiteEffects(s bytecode.Starts) bytecode.Starts {
	if s.Anchored {
		return s
	}
	before := allBytes
	if e.survey.opSet&(visibleOps&^(1<<parse.OpSkip)) == 0 {
		before = e.precedingBytes(e.root, allBytes)
	}
	if e.survey.opSet&visibleOps == 0 {
		s.Lead = e.lead()
	}
	return e.between(s, before, e.firstDespiteEffects())
}

// firstDespiteEffects returns the bytes that a match can start with, for a
// pattern in which a failed attempt can show. PCRE2 skips to a plausible first
// character all the same, and its answers depend on that: (*COMMIT)abc matches
// in "xabc". It looks through verbs only for a single literal character.
func (e *emitter) firstDespiteEffects() scan.ByteSet {
	plain := *e.compiler
	plain.passes = 0 // the answers must not depend on them
	l := &lowering{compiler: &plain, variant: bytecode.Bare, partial: e.partial, skipsAttempts: true, stop: e.stop}
	l.run()
	defer l.release()
	e.stop = l.stop
	if set, ok := e.firstLiteral(l.root); ok && !isEmpty(set) {
		return e.firstBytes(set)
	}
	if l.root.nullable {
		return allBytes
	}
	return l.root.starts.bytes
}

// firstLiteral returns the literal character, in all its cases, that x starts
// with, or the empty set if x consumes nothing. It reports false if neither.
func (e *emitter) firstLiteral(x *expr) (set charset.Set, ok bool) {
	switch x.Op {
	case parse.OpLiteral:
		r, _ := e.firstChar(x.Text)
		return charset.Union(charset.Of(r), cases(r, x.Fold)), true
	case parse.OpConcat:
		for _, sub := range x.sub {
			if set, ok = e.firstLiteral(sub); !ok || !isEmpty(set) {
				break
			}
		}
		return set, ok
	case parse.OpAlternate:
		for i, sub := range x.sub {
			other, ok := e.firstLiteral(sub)
			if !ok || i > 0 && !charset.Equal(set, other) {
				return set, false
			}
			set = other
		}
		return set, true
	case parse.OpCapture, parse.OpAtomic, parse.OpScriptRun:
		return e.firstLiteral(x.sub[0])
	case parse.OpRepeat:
		set, ok = e.firstLiteral(x.sub[0])
		return set, ok && (x.Min > 0 || isEmpty(set))
	case parse.OpLookahead:
		// Here PCRE2 does not look through a verb.
		if set, ok := e.firstLiteral(x.sub[0]); ok && x.Mode != parse.Negative && x.sub[0].starts != everySymbol {
			return set, true
		}
		return set, true
	}
	const zeroWidth = visibleOps&^(1<<parse.OpAccept) | 1<<parse.OpEmpty | 1<<parse.OpAnchor | 1<<parse.OpKeep | 1<<parse.OpLookbehind
	return set, zeroWidth.has(x.Op)
}

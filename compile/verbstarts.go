package compile

import (
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

// This file chooses the attempts where a failed one can show: by a verb, by a
// callout, or as a partial match. An attempt is skipped only if it would leave no
// trace, or if PCRE2 skips it too, which package analysis tells.

// startsDespiteEffects completes s for a pattern whose failed attempts can show.
func (e *emitter) startsDespiteEffects(s bytecode.Starts) bytecode.Starts {
	s.Anchored = s.Anchored || e.survey.PCRE2Anchors()
	if s.Anchored {
		return s
	}
	if e.survey.Ops&analysis.Visible == 0 {
		s.Lead = e.lead()
	}
	before, first := scan.AllBytes, e.root.viable().bytes.Both(e.survey.PCRE2FirstBytes())
	if e.survey.PCRE2StartsAtLines() {
		s = e.between(s, e.bytesBeforeAnchor(&expr{Node: lineStartNode}, scan.AllBytes), first)
		s.AtOrigin = true
		return s
	}
	if !e.partial || !peeksFirst(e.root) {
		before = e.precedingBytes(e.root, scan.AllBytes)
	}
	return e.between(s, before, first)
}

var lineStartNode = &parse.Node{Op: parse.OpAnchor, Anchor: parse.AtLineStart}

// peeksFirst reports whether x may look ahead before it consumes anything. It can
// then end in a partial match, whatever a later test says of the byte before.
func peeksFirst(x *expr) bool {
	if x.Op == parse.OpLookahead || x.Op == parse.OpAnchor && analysis.LooksAhead(x.Anchor) {
		return true
	}
	for _, sub := range x.sub {
		if peeksFirst(sub) {
			return true
		}
		if x.Op == parse.OpConcat && !sub.nullable {
			break
		}
	}
	return false
}

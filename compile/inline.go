package compile

import (
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/parse"
)

const noCall = -1

// A routine is a group as a call sees it.
type routine struct {
	body      *expr
	earlier   *expr // body as an earlier round lowered it
	progress  progress
	recursive bool
}

// A progress says how far a routine has been lowered.
type progress uint8

const (
	notStarted progress = iota
	started
	finished
)

func (l *lowering) call(n *parse.Node) *expr {
	r := l.routine(n.Group)
	if r.body != nil && l.inlines(r) {
		l.inlineBudget -= r.body.size
		return r.body
	}
	e := l.make(n)
	e.starts, e.passes, e.nullable = everySymbol, everySymbol, true
	known := r.body
	if known == nil {
		known = r.earlier
	}
	if known == nil {
		l.guessed = true
	} else if !known.ops.Has(parse.OpAccept) {
		e.starts, e.passes, e.nullable = known.starts, known.passes, known.nullable
	}
	return e
}

func (l *lowering) inlines(r *routine) bool {
	limit := int32(maxInlined)
	if l.variant != 0 {
		limit *= 4
	}
	// A call bounds the verbs inside it, and puts captures back.
	bounded := analysis.Cuts
	if !l.survey.CallsKeep {
		bounded |= 1<<parse.OpCapture | 1<<parse.OpUnset
	}
	return l.passes.has(inlineCalls) && !r.recursive && r.body.ops&bounded == 0 &&
		!(l.survey.Returns && r.body.ops.Has(parse.OpCall)) && r.body.size <= min(limit, l.inlineBudget)
}

// routine returns group g as a call sees it. Its body is nil while it is being
// lowered, or if calls are nested too deeply to follow now.
func (l *lowering) routine(g int32) *routine {
	r := l.routines[g]
	if r == nil {
		if l.routines == nil {
			l.routines = map[int32]*routine{}
		}
		r = new(routine)
		l.stop.spend(4)
		l.routines[g] = r
	}
	switch {
	case r.progress == started:
		r.recursive = true
	case r.progress == notStarted && l.nesting < analysis.MaxCallNesting:
		caller := l.caller
		r.progress, l.caller = started, g
		l.nesting++
		if l.survey.CallsKeep {
			r.body = l.node(l.survey.Groups[g].Node)
		} else {
			r.body = l.node(l.survey.Body(g))
		}
		l.nesting--
		r.progress, l.caller = finished, caller
	}
	return r
}

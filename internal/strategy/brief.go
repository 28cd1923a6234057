package strategy

// This file is the part of Quick that needs scratch space: the automaton and the VM.

import (
	"sync"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/engine/dfa"
	"github.com/regex/regex/internal/program"
)

// What a step of each counts for in Quick.
const (
	vmSteps  = vmStepCost / nativeStepCost
	dfaSteps = dfaStepCost / nativeStepCost
)

// A query is the arguments of Quick, with the first attempt that is worth making.
type query struct {
	text               string
	start, first, last int
	goal               Goal
}

// A brief is a small part of a Searcher.
type brief struct {
	subject search.Subject
	meter   meter.Meter
	machine backtrack.Machine
}

var briefs = sync.Pool{New: func() any {
	b := new(brief)
	b.machine.Init(&b.subject, &b.meter)
	return b
}}

// briefTerms stop an engine that does not pause. Nothing writes to them.
var briefTerms = meter.Terms{Asked: meter.Limits{Steps: quickSteps / dfaSteps}}

func newBrief() *brief {
	b := briefs.Get().(*brief)
	b.meter.Reset(&briefTerms, 0)
	b.meter.Grant(meter.Quantum)
	return b
}

// briefly follows a route, and returns what Quick does and the steps taken.
func (p *Pattern) briefly(l *learned, scans, fromEnd bool, q *query, out []int) (matches, steps int) {
	if (scans || fromEnd) && p.Has(program.MayScan) {
		if matches, steps = p.scanBriefly(q, fromEnd, out); matches != Unknown {
			return matches, steps
		}
	}
	if q.last-q.first > shortBytes {
		return Unknown, steps
	}
	if code := l.quick[q.goal&Groups].Load(); code != nil {
		matches, _, left := code.Quick(q.text, q.start, q.first, q.last, out, q.goal&All != 0, quickSteps)
		return matches, steps + quickSteps - left
	}
	code, hot := p.First, p.isHot(l)
	if hot && q.goal&Groups == 0 && p.First.Groups > 0 {
		code = p.Code(bytecode.Bare, nil)
	}
	if hot && p.Has(program.MayTranslate) && l.native[code.Variant].Due() {
		p.translate(l, code)
		return Unknown, steps
	}
	matches, taken := p.interpret(code, q, out)
	if !hot {
		p.strain(l, taken+searchHeat)
	}
	return matches, steps + taken*vmSteps
}

// scanBriefly runs the automaton. If that cannot tell, it may move q.first on.
func (p *Pattern) scanBriefly(q *query, fromEnd bool, out []int) (matches, steps int) {
	a := p.Automaton()
	if a == nil || q.first > q.last || p.First.SkipCRLF {
		return Unknown, 0
	}
	b := newBrief()
	scanner := a.Scanner(&b.meter)
	whole := a.Exact() && q.goal&All == 0 && (q.goal&Groups == 0 || p.First.Groups == 0)
	var found dfa.Result
	switch {
	case fromEnd:
		found = scanner.ToEnd(q.text, q.first)
		whole = whole && len(out) == 0 && found.Start <= q.last
	case a.Exact() && len(out) > 0:
		found = scanner.Search(q.text, q.first, q.last, dfa.Span)
	default:
		found = scanner.Search(q.text, q.first, q.last, dfa.Earliest)
	}
	steps = int(b.meter.Steps()) * dfaSteps
	briefs.Put(b)
	switch {
	case found.Status == dfa.NoMatch:
		return 0, steps
	case found.Status != dfa.Matched:
	case !whole:
		q.first = found.Start
	case len(out) > 0:
		out[0], out[1] = found.Start, found.End
		fallthrough
	default:
		return 1, steps
	}
	return Unknown, steps
}

// interpret runs the VM, and returns what Quick does and the VM's steps.
func (p *Pattern) interpret(code *bytecode.Code, q *query, out []int) (matches, steps int) {
	b := newBrief()
	m, width, first := &b.machine, 2, q.first
	if q.goal&Groups != 0 {
		width += 2 * int(code.Groups)
	}
	b.subject = search.Subject{Text: q.text, Origin: q.start, Touched: -1, Traits: p.Traits()}
	m.Forget()
	for {
		m.Load(code, first)
		if v := m.Attempts(first, q.last); v != backtrack.Matched {
			if v != backtrack.Failed && v != backtrack.Committed {
				matches = Unknown
			}
			break
		}
		spans := m.Spans()
		if q.goal&All == 0 {
			copy(out, spans[:width])
			matches = 1
			break
		}
		if spans[0] == spans[1] || len(out) < width {
			matches = Unknown
			break
		}
		out = out[copy(out, spans[:width]):]
		matches, first, b.subject.Origin = matches+1, spans[1], spans[1]
	}
	steps = int(b.meter.Steps())
	m.Release()
	b.subject = search.Subject{}
	briefs.Put(b)
	return matches, steps
}

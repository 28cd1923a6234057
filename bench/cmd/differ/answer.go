package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"strings"
	"time"

	"github.com/regex/regex"
	"github.com/regex/regex/bench/internal/pcre2"
)

type outcome string

const (
	rejected  outcome = "rejected"
	noMatch   outcome = "no match"
	matched   outcome = "match"
	partial   outcome = "partial"
	looped    outcome = "recursion loop"
	overLimit outcome = "limit"
	failed    outcome = "error"
	panicked  outcome = "panic"
)

// An answer is what an engine made of a query.
type answer struct {
	outcome outcome
	matches string // spans and marks
	message string // of an error; not compared
}

func (a answer) equal(b answer) bool { return a.outcome == b.outcome && a.matches == b.matches }

func (a answer) String() string {
	return strings.TrimSpace(fmt.Sprint(a.outcome, a.matches, " ", a.message))
}

// add records a match, to the detail that q's call can report.
func (a *answer) add(q query, m pcre2.Result) {
	a.outcome = matched
	if m.Partial {
		a.outcome = partial
	}
	switch {
	case q.has(boolOnly):
	case q.has(spanOnly):
		a.matches += fmt.Sprint(" ", m.Spans[:2])
	case m.Mark == "":
		a.matches += fmt.Sprint(" ", m.Spans)
	default:
		a.matches += fmt.Sprint(" ", m.Spans, " mark=", m.Mark)
	}
}

// flags translates the options of q that table names.
func flags[F ~uint32 | ~uint64](q query, table map[option]F) (all F) {
	for o, flag := range table {
		if q.has(o) {
			all |= flag
		}
	}
	return all
}

var (
	ourFlags = map[option]regex.Flags{
		byteMode: regex.Bytes, ucp: regex.UCP, dollarEndOnly: regex.DollarEndOnly, firstLine: regex.FirstLine,
		unoptimized: regex.NoStartOptimize | regex.NoAutoPossess | regex.NoDotStarAnchor,
	}
	compileFlags = map[option]pcre2.Flags{
		ucp: pcre2.UCP, dollarEndOnly: pcre2.DollarEndOnly, firstLine: pcre2.FirstLine, matchInvalid: pcre2.MatchInvalidUTF,
		unoptimized: pcre2.NoStartOptimize | pcre2.NoAutoPossess | pcre2.NoDotStarAnchor,
	}
	matchFlags = map[option]pcre2.Flags{
		anchored: pcre2.Anchored, endAnchored: pcre2.EndAnchored, notBOL: pcre2.NotBOL, notEOL: pcre2.NotEOL,
		notEmpty: pcre2.NotEmpty, notEmptyAtStart: pcre2.NotEmptyAtStart, partialSoft: pcre2.PartialSoft, partialHard: pcre2.PartialHard,
	}
)

// ourPattern is a pattern as this library compiled it.
type ourPattern struct {
	re      *regex.Regexp
	refusal answer // if re is nil
	err     error  // the latest that OnError got
}

func compileOurs(q query) (p *ourPattern) {
	p = &ourPattern{}
	defer catch(&p.refusal)
	opts := regex.Options{Flags: flags(q, ourFlags), OnError: func(err error) { p.err = err }}
	opts.Limits.Steps = 2_000_000 // well above PCRE2's limit here, yet quick to reach
	if q.has(matchInvalid) {
		opts.InvalidUTF8 = regex.SkipInvalid
	}
	var err error
	if p.re, err = regex.CompileWith(q.pattern, opts); err != nil {
		p.refusal = answer{outcome: rejected, message: err.Error()}
	}
	return p
}

func catch(a *answer) {
	if r := recover(); r != nil {
		*a = answer{outcome: panicked, message: fmt.Sprint(r)}
	}
}

func (p *ourPattern) answer(q query) (a answer) {
	if p.re == nil {
		return p.refusal
	}
	defer catch(&a)
	a.outcome, p.err = noMatch, nil
	switch {
	case q.has(boolOnly):
		if p.re.MatchString(q.subject) {
			a.add(q, pcre2.Result{})
		}
	case q.has(spanOnly):
		if span := p.re.FindStringIndex(q.subject); span != nil {
			a.add(q, pcre2.Result{Spans: span})
		}
	default:
		p.err = p.exec(q, &a)
	}
	if p.err == nil {
		return a
	}
	a = answer{outcome: failed, message: p.err.Error()}
	if _, ok := errors.AsType[*regex.LimitError](p.err); ok {
		a.outcome = overLimit
	} else if errors.Is(p.err, regex.ErrRecursionLoop) {
		a.outcome = looped
	}
	return a
}

func (p *ourPattern) exec(q query, a *answer) error {
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
	defer cancel()
	opts := &regex.ExecOptions{
		Start: q.start, Anchored: q.has(anchored), EndAnchored: q.has(endAnchored), NotBOL: q.has(notBOL), NotEOL: q.has(notEOL),
		NotEmpty: q.has(notEmpty), NotEmptyAtStart: q.has(notEmptyAtStart),
	}
	if q.has(partialSoft) {
		opts.Partial = regex.PartialSoft
	} else if q.has(partialHard) {
		opts.Partial = regex.PartialHard
	}
	if !q.has(allMatches) {
		m, err := p.re.ExecString(ctx, q.subject, opts)
		if m != nil {
			a.add(q, p.result(m))
		}
		return err
	}
	for m, err := range p.re.MatchesString(ctx, q.subject, opts) {
		if err != nil {
			return err
		}
		a.add(q, p.result(m))
	}
	return nil
}

func (p *ourPattern) result(m *regex.Match) pcre2.Result {
	r := pcre2.Result{Partial: m.Partial(), Mark: m.Mark()}
	for g := 0; g == 0 || g <= p.re.NumSubexp() && !r.Partial; g++ {
		start, end := m.Span(g)
		r.Spans = append(r.Spans, start, end)
	}
	return r
}

// trace gets each query before PCRE2 does, so that a crash can be pinned down.
var trace = log.New(io.Discard, "", 0)

// theirPattern is a pattern as PCRE2 compiled it.
type theirPattern struct {
	re  *pcre2.Regexp
	err error
}

func compilePCRE2(q query, extra pcre2.Flags) theirPattern {
	trace.Print(q)
	if !q.has(byteMode) {
		extra |= pcre2.UTF
	}
	re, err := pcre2.Compile(q.pattern, flags(q, compileFlags)|extra)
	if err == nil {
		re.Limit(50_000, 8<<10)
	}
	return theirPattern{re, err}
}

func (p theirPattern) close() {
	if p.re != nil {
		p.re.Close()
	}
}

func (p theirPattern) answer(q query) answer {
	if p.err != nil {
		return answer{outcome: rejected, message: p.err.Error()}
	}
	trace.Print(q)
	a := answer{outcome: noMatch}
	start, options := q.start, flags(q, matchFlags)
	for {
		m, err := p.re.Match(q.subject, start, options)
		if code, ok := errors.AsType[pcre2.Error](err); ok {
			a = answer{outcome: failed, message: err.Error()}
			if code.IsLimit() {
				a.outcome = overLimit
			} else if code == pcre2.ErrRecursionLoop {
				a.outcome = looped
			}
			return a
		}
		if m.Spans == nil {
			return a
		}
		a.add(q, m)
		if !q.has(allMatches) {
			return a
		}
		// This is the rule of pcre2_next_match, which older versions lack.
		options = flags(q, matchFlags)
		switch empty := m.Spans[0] == m.Spans[1]; {
		case empty && m.Spans[1] == len(q.subject):
			return a
		case empty:
			options |= pcre2.NotEmptyAtStart
		case m.Spans[1] <= start:
			return answer{outcome: failed, message: `\K in a lookaround keeps the search from advancing`}
		}
		start = m.Spans[1]
	}
}

func askPCRE2(q query, extra pcre2.Flags) answer {
	p := compilePCRE2(q, extra)
	defer p.close()
	return p.answer(q)
}

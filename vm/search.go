package vm

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/parse"
)

// Search looks for the first match of an attempt that starts from start to
// last, both included. The text before start is there for lookbehind to see,
// and \G holds at start.
//
// The error is the context's, the callout's, or one of this package's.
func (m *Machine) Search(start, last int, flags Flags) (Outcome, error) {
	return m.Resume(start, start, last, flags)
}

// Resume carries on, at start, a search that began at origin and has not
// matched so far. \G, NotEmptyAtStart and Anchored refer to origin, which may be
// negative if the subject is the later part of a text.
func (m *Machine) Resume(origin, start, last int, flags Flags) (Outcome, error) {
	s := m.subject
	if flags != m.prepared || uint(start) > uint(len(s)) || start > 0 && start < len(s) && !utf8.RuneStart(s[start]) ||
		m.configured && m.cancelled() {
		return m.prepareAndSearch(origin, start, last, flags)
	}
	if q := &m.queue; q.next < q.end && start == q.from && last >= len(s) {
		return m.dequeue(), nil
	}
	if last = min(last, len(s)); m.code.Starts.Anchored || flags&Anchored != 0 {
		if start != origin && flags&Anchored != 0 {
			return NoMatch, nil
		}
		last = min(last, start)
	}
	m.origin, m.queue.end, m.verdict = origin, 0, running
	outcome := NoMatch
	if m.find(start, last) == matched {
		outcome = m.report()
	}
	if m.verdict == stopped {
		return NoMatch, m.takeError()
	}
	return outcome, nil
}

// unprepared is a value that no search's flags have.
const unprepared = ^Flags(0)

// isPlain reports whether the pattern and the configuration let one search be
// set up like the last.
func (m *Machine) isPlain() bool {
	const special = parse.Anchored | parse.FirstLine | parse.Longest
	return !m.capped && !m.memoizing && m.config.InvalidUTF8 == ReplaceInvalid && m.treeFlags == 0 &&
		m.prog.Tree.Flags&special == 0 && len(m.code.Marks) == 1
}

func (m *Machine) takeError() error {
	err := m.err
	m.err, m.memo.valid, m.dirty, m.prepared = nil, false, m.globals-1, unprepared
	return err
}

func (m *Machine) prepareAndSearch(origin, start, last int, flags Flags) (Outcome, error) {
	m.prepared, m.err = unprepared, nil
	if uint(start) > uint(len(m.subject)) {
		return NoMatch, &OffsetError{start, len(m.subject)}
	}
	m.origin, m.flags, m.verdict, m.mark = origin, flags|m.treeFlags, running, ""
	last = min(last, len(m.subject))
	if m.capped {
		m.searchFrom = m.Steps()
		m.granted, m.fuel = m.searchFrom, 0
	}

	var outcome Outcome
	switch {
	case m.configured && m.cancelled():
	case m.config.InvalidUTF8 == RejectInvalid && m.prog.UTF:
		outcome = m.searchValid(start, last)
	case m.config.InvalidUTF8 == SkipInvalid && m.prog.UTF:
		outcome = m.searchFragments(start, last)
	case m.prog.UTF && !isCharStart(m.subject, start) && !m.prog.SplitsChars:
		return NoMatch, &OffsetError{start, len(m.subject)}
	default:
		outcome = m.search(start, last)
	}
	if m.verdict == stopped {
		return NoMatch, m.takeError()
	}
	if flags&^(Anchored|NoGroups|NoSpans) == 0 && m.plan != nil && m.isPlain() && !m.code.Memoized {
		m.prepared = flags
	}
	return outcome, nil
}

// search searches the fragment m.text.
func (m *Machine) search(start, last int) Outcome {
	m.s, m.bol, m.eol, m.verdict = m.text, 0, len(m.text), running
	m.queue.end = 0
	m.partial, m.picky = false, m.prog.Tree.Flags&parse.Longest != 0
	const unusual = NotBOL | NotEOL | NotEmpty | NotEmptyAtStart | EndAnchored | partialFlags
	if m.flags&unusual != 0 || m.base > 0 || m.cutShort {
		m.bol, m.eol, m.touched, m.picky = -1, -1, -1, true
		m.partial = m.flags&partialFlags != 0 && !m.cutShort
	}
	if m.plan == nil {
		m.warmUp()
	}
	if !m.selectCode(start) {
		return NoMatch
	}
	open := last == len(m.s) // more text would bring more attempts
	if m.code.Starts.Anchored || m.flags&Anchored != 0 {
		if start != m.origin && (m.config.InvalidUTF8 != SkipInvalid || !m.prog.UTF) && (m.flags&Anchored != 0 || m.prog.Tree.Flags&parse.Anchored != 0) {
			return NoMatch
		}
		last, open = min(last, start), false
	} else if m.prog.Tree.Flags&parse.FirstLine != 0 {
		lineEnd := m.firstLineEnd(max(m.origin, 0))
		last, open = min(last, lineEnd), open && lineEnd == len(m.s)
	}

	v := m.find(start, last)
	switch {
	case v == matched:
		return m.report()
	case !m.partial || v == stopped:
		return NoMatch
	case v == needsMore:
		return m.reportPartial(m.attempt)
	case m.touched >= 0:
		return m.reportPartial(m.touched)
	case m.flags&MoreFollows != 0 && open && v != committed:
		return m.reportPartial(len(m.s))
	}
	return NoMatch
}

// selectCode picks the variant for a search from start, or stops the search.
func (m *Machine) selectCode(start int) bool {
	var v bytecode.Variant
	if m.flags&(NoGroups|NoSpans) != 0 && m.plan != nil && m.globals > bytecode.RegCaptures+2 {
		v |= bytecode.Bare
	}
	if m.partial {
		v |= bytecode.Partial
	}
	if m.memoizing {
		v |= bytecode.Memoized
	}
	if v != m.variant {
		code := m.prog.Code(v, m.cancelled)
		if code == nil {
			return false
		}
		m.variant = v
		m.use(code)
	}
	if m.memoizing {
		m.prepareMemo(start)
	}
	return true
}

// report completes the spans of the match that ends at m.pos.
func (m *Machine) report() Outcome {
	regs := (*[bytecode.RegCaptures + 2]int)(m.regs)
	regs[bytecode.RegCaptures+1], regs[bytecode.RegFree] = m.pos, m.code.Registers
	m.dirty = m.globals - 1
	if len(m.code.Marks) > 1 {
		m.mark = m.code.Marks[regs[bytecode.RegMark]]
	}
	if m.code.Memoized {
		m.memo.forgetUpTo(m.pos)
	}
	if start := regs[bytecode.RegCaptures]; (start > m.pos || start < m.origin) && m.prog.Tree.Flags&parse.AllowLookaroundKeep == 0 {
		m.stop(ErrKeepOutside)
	}
	return Matched
}

func (m *Machine) reportPartial(start int) Outcome {
	m.dirty = m.globals - 1
	m.clearCaptures()
	m.attempt, m.regs[bytecode.RegCaptures], m.regs[bytecode.RegCaptures+1] = start, start, len(m.s)
	return Partial
}

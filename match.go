package regex

import (
	"iter"
	"slices"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/strategy"
)

// A Match is a match of a pattern in a subject, with its groups. Group 0 is the
// whole match, and a number that the pattern does not have is an unset group.
//
// A Match of a byte slice refers to that slice, and its methods read what the
// slice holds when they are called. The zero Match has no groups, and is ready
// for [ExecOptions.Reuse].
type Match struct {
	text    string // the subject, unless bytes is
	bytes   []byte
	base    int   // the offset in its stream of the subject's first byte
	spans   []int // offsets in the subject
	history []int // see strategy.Series.AppendHistories
	re      *Regexp
	mark    string
	partial bool
	stream  bool // the subject is only a part of the text
}

// Span returns the offsets in the subject at which group n starts and ends, or
// -1 and -1 if it is unset. Only with [AllowLookaroundKeep] can group 0 start
// after its end; its text is then empty.
func (m *Match) Span(n int) (start, end int) {
	if !m.IsSet(n) {
		return -1, -1
	}
	return m.base + m.spans[2*n], m.base + m.spans[2*n+1]
}

// IsSet reports whether group n took part in the match, which tells an unset
// group from one that matched the empty string.
func (m *Match) IsSet(n int) bool {
	return 0 <= n && n < len(m.spans)/2 && m.spans[2*n] >= 0
}

// String returns the text of the whole match.
func (m *Match) String() string { return m.Group(0) }

// Group returns the text of group n, or "" if it is unset.
func (m *Match) Group(n int) string {
	if !m.IsSet(n) {
		return ""
	}
	start, end := m.extent(n)
	if m.bytes != nil {
		return string(m.bytes[start:end])
	}
	return m.text[start:end]
}

// GroupBytes returns the text of group n, or nil if it is unset. If the subject
// is a byte slice the result is a part of it, not a copy.
func (m *Match) GroupBytes(n int) []byte {
	if !m.IsSet(n) {
		return nil
	}
	start, end := m.extent(n)
	if m.bytes != nil {
		return m.bytes[start:end:end]
	}
	return []byte(m.text[start:end])
}

func (m *Match) extent(n int) (start, end int) {
	end = m.spans[2*n+1]
	return min(m.spans[2*n], end), end
}

// Named returns the text of the group with the given name, or "" if it is unset
// or the pattern has none. It is m.Group(m.SubexpIndex(name)).
func (m *Match) Named(name string) string { return m.Group(m.SubexpIndex(name)) }

// SubexpIndex returns the number of the group with the given name, or -1 if the
// pattern has none. Of several groups with that name it picks the first that is
// set, or else the first.
func (m *Match) SubexpIndex(name string) int {
	if m.re == nil {
		return -1
	}
	groups := m.re.groups[name]
	if len(groups) == 0 {
		return -1
	}
	return groups[max(slices.IndexFunc(groups, m.IsSet), 0)]
}

// NamedGroups returns the text of each named group that is set, by its name. A
// group that is unset has no entry, which tells it from one that matched the
// empty string. Of several groups with one name the first that is set counts, as
// in [Match.Named]. The result is nil if m is, so that it can be called on a
// search that found nothing.
func (m *Match) NamedGroups() map[string]string {
	if m == nil || m.re == nil {
		return nil
	}
	texts := make(map[string]string, len(m.re.groups))
	for name := range m.re.groups {
		if n := m.SubexpIndex(name); m.IsSet(n) {
			texts[name] = m.Group(n)
		}
	}
	return texts
}

// History yields the offsets of each capture that group n made on the path that
// matched, oldest first, less those that a balancing group took back. Captures
// inside a subroutine call are not among them. Unless [ExecOptions.History] was
// set, it yields only what [Match.Span] returns, if the group is set.
func (m *Match) History(n int) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		var spans []int
		if 0 <= n && n < m.historyStart()-1 {
			spans = m.history[m.history[n]:m.history[n+1]]
		} else if m.IsSet(n) {
			spans = m.spans[2*n : 2*n+2]
		}
		for len(spans) > 0 && yield(m.base+spans[0], m.base+spans[1]) {
			spans = spans[2:]
		}
	}
}

func (m *Match) historyStart() int {
	if len(m.history) == 0 {
		return 0
	}
	return m.history[0]
}

// Mark returns the name of the last (*MARK:name), or other verb with a name, on
// the path that matched, or "" if there was none.
func (m *Match) Mark() string { return m.mark }

// Partial reports whether the subject ended before the match was decided. Group
// 0 then runs from the start of the attempt to the end of the subject, and no
// other group is set. See [ExecOptions.Partial].
func (m *Match) Partial() bool { return m.partial }

// newMatch returns a Match with room for its spans, in one allocation if they are few.
func newMatch(width int) *Match {
	const inline = 8
	if width > inline {
		return &Match{spans: make([]int, width)}
	}
	block := new(struct {
		Match
		room [inline]int
	})
	block.spans = block.room[:width]
	return &block.Match
}

// setSpans copies spans to m.
func (m *Match) setSpans(spans []int) {
	if len(spans) == 2 && len(m.spans) == 2 {
		m.spans[0], m.spans[1] = spans[0], spans[1] // spares the call of a copy
	} else {
		m.spans = append(m.spans[:0], spans...)
	}
}

// refer sets all of m but its spans, for a match without a mark or a history. The subject is
// bytes if that is not nil.
func (m *Match) refer(re *Regexp, text string, bytes []byte) {
	if bytes != nil {
		text = ""
	}
	m.text, m.bytes, m.base, m.history, m.re, m.mark, m.partial, m.stream = text, bytes, 0, m.history[:0], re, "", false, false
}

// record stores the latest match of s in m or, if that is nil, in a new Match. The
// context can end that, and m is then cleared.
func (re *Regexp) record(m *Match, s *strategy.Series, bytes []byte, partial bool) (_ *Match, err error) {
	if m == nil {
		m = newMatch(len(s.Spans()))
	}
	m.setSpans(s.Spans())
	m.refer(re, s.Text, bytes)
	m.mark, m.partial = s.Mark(), partial
	if s.HasHistory() && !partial {
		if m.history, err = s.AppendHistories(m.history); err != nil {
			m.clear("")
			return nil, err
		}
	}
	return m, nil
}

// clear leaves m, which may be nil, with no group set and the given mark.
func (m *Match) clear(mark string) {
	if m != nil && (m.re != nil || m.mark != mark) { // or else it is so already
		*m = Match{spans: m.spans[:0], history: m.history[:0], mark: mark}
	}
}

// An excerpt is a copy of some text of a stream.
type excerpt struct {
	text string
	base int
}

// detach makes m refer to a copy of the part of m.bytes that its groups cover.
// Groups in a lookaround can cover the same text in match after match. Those share
// kept, which grows by doubling, so that the copying stays linear. The error is that of w.
func (m *Match) detach(kept *excerpt, w *meter.Watch) error {
	lo, hi := len(m.bytes), 0
	for _, offset := range m.spans {
		if offset >= 0 {
			lo, hi = min(lo, offset), max(hi, offset)
		}
	}
	if from, to := kept.base-m.base, kept.base-m.base+len(kept.text); lo < from || hi > to {
		if size := hi - lo; 2*(to-lo) > size {
			lo, hi = max(lo-size, 0), min(hi+size, len(m.bytes))
		}
		text := w.Append(make([]byte, 0, hi-lo), view.String(m.bytes[lo:hi]))
		*kept = excerpt{view.String(text), m.base + lo}
	}
	lo = kept.base - m.base
	for i, offset := range m.spans {
		if offset >= 0 {
			m.spans[i] -= lo
		}
	}
	for i := m.historyStart(); i < len(m.history) && w.Pass(1); i++ {
		m.history[i] -= lo // these are only offsets, and may lie outside the copy
	}
	m.text, m.bytes = kept.text, nil
	m.base = kept.base
	return w.Err()
}

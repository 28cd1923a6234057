package regex

import (
	"slices"

	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/strategy"
)

// MatchString reports whether s contains a match.
func (re *Regexp) MatchString(s string) bool {
	if n := re.tryWhole(s, search.NoSpans, nil); n != strategy.Unknown {
		return n > 0
	}
	sr := re.begin(s, search.NoSpans)
	outcome, err := sr.Search()
	sr.release()
	if err != nil {
		re.report(err)
		return false
	}
	return outcome == strategy.Matched
}

// The most offsets that are asked of tryWhole: as a rule, and for one match of a pattern
// with many groups.
const fewSpans, manySpans = 32, 224

// spanRoom returns room for the spans of one match, unless they are too many. It is inlined, so that
// the room lies on the caller's stack. It has to be cleared, so it comes in several sizes.
func (re *Regexp) spanRoom() []int {
	switch width := 2 * len(re.subexpNames); {
	case width <= 8:
		return make([]int, 8)
	case width <= fewSpans:
		return make([]int, fewSpans)
	case width <= 96:
		return make([]int, 96)
	}
	return make([]int, manySpans)
}

// tryWhole is strategy.Try for a whole subject.
func (re *Regexp) tryWhole(subject string, flags search.Flags, out []int) int {
	c := re.compiled.Get()
	r := strategy.Request{Text: subject, Last: len(subject), Flags: flags}
	return strategy.Try(c.pattern, &r, c.config, out)
}

// Match reports whether b contains a match.
func (re *Regexp) Match(b []byte) bool { return re.MatchString(view.String(b)) }

// firstInSeries finds the leftmost match where strategy.Try could not. If there is one, it returns its
// spans, which belong to a searcher that the caller releases.
func (re *Regexp) firstInSeries(subject string, flags search.Flags) (*searcher, []int) {
	s := re.begin(subject, flags)
	outcome, err := s.Search()
	if outcome == strategy.Matched && err == nil {
		spans := s.Spans()
		if spans[0] <= spans[1] {
			return s, spans
		}
		err = ErrKeepOutside
	}
	s.release()
	if err != nil {
		re.report(err)
	}
	return nil, nil
}

// firstSpan returns the offsets of the leftmost match, or -1 and -1.
func (re *Regexp) firstSpan(subject string) (start, end int) {
	var room [2]int
	switch re.tryWhole(subject, search.NoGroups, room[:]) {
	case 0:
		return -1, -1
	case 1:
		return room[0], room[1]
	}
	s, spans := re.firstInSeries(subject, search.NoGroups)
	if spans == nil {
		return -1, -1
	}
	start, end = spans[0], spans[1]
	s.release()
	return start, end
}

// cutString returns the text of a span, or "" for an unset one.
func cutString(s string, start, end int) string {
	if start < 0 {
		return ""
	}
	return s[start:end]
}

// cutBytes returns the text of a span, or nil for an unset one. Appending to the
// result does not overwrite b.
func cutBytes(b []byte, start, end int) []byte {
	if start < 0 {
		return nil
	}
	return b[start:end:end]
}

// text is a kind of subject.
type text interface{ string | []byte }

// appendTexts appends the text of each span to dst.
func appendTexts[T text](dst []T, subject T, spans []int, cut func(T, int, int) T) []T {
	for i := 1; i < len(spans); i += 2 {
		dst = append(dst, cut(subject, spans[i-1], spans[i]))
	}
	return dst
}

// Find returns the text of the leftmost match in b, or nil if there is none.
func (re *Regexp) Find(b []byte) []byte {
	start, end := re.firstSpan(view.String(b))
	return cutBytes(b, start, end)
}

// FindString returns the text of the leftmost match in s. It returns "" both
// for no match and for an empty one; [Regexp.FindStringIndex] tells them apart.
func (re *Regexp) FindString(s string) string {
	start, end := re.firstSpan(s)
	return cutString(s, start, end)
}

// FindIndex returns the offsets of the leftmost match, which is
// b[loc[0]:loc[1]], or nil if there is none.
func (re *Regexp) FindIndex(b []byte) (loc []int) { return re.FindStringIndex(view.String(b)) }

// FindStringIndex returns the offsets of the leftmost match, which is
// s[loc[0]:loc[1]], or nil if there is none.
func (re *Regexp) FindStringIndex(s string) (loc []int) {
	start, end := re.firstSpan(s)
	if start < 0 {
		return nil
	}
	return []int{start, end}
}

// FindSubmatch returns the text of the leftmost match in b and of each of its
// groups, or nil if there is no match. An unset group is nil.
func (re *Regexp) FindSubmatch(b []byte) [][]byte {
	return findSubmatch(re, b, view.String(b), cutBytes)
}

// FindStringSubmatch returns the text of the leftmost match in s and of each of
// its groups, or nil if there is no match. An unset group is "".
func (re *Regexp) FindStringSubmatch(s string) []string { return findSubmatch(re, s, s, cutString) }

func findSubmatch[T text](re *Regexp, subject T, viewed string, cut func(T, int, int) T) []T {
	var s *searcher
	spans, groups := re.spanRoom(), len(re.subexpNames)
	n := re.tryWhole(viewed, 0, spans)
	if n == strategy.Unknown {
		s, spans = re.firstInSeries(viewed, 0)
	}
	if n == 0 || spans == nil {
		return nil
	}
	texts := appendTexts(make([]T, 0, groups), subject, spans[:2*groups], cut)
	s.release()
	return texts
}

// FindSubmatchIndex returns a pair of offsets for the leftmost match in b and
// for each of its groups, or nil if there is no match. An unset group has -1
// and -1.
func (re *Regexp) FindSubmatchIndex(b []byte) []int {
	return re.FindStringSubmatchIndex(view.String(b))
}

// FindStringSubmatchIndex is [Regexp.FindSubmatchIndex] for a string.
func (re *Regexp) FindStringSubmatchIndex(s string) []int {
	var sr *searcher
	c, spans := re.compiled.Get(), re.spanRoom()
	n := strategy.Try(c.pattern, &strategy.Request{Text: s, Last: len(s)}, c.config, spans) // tryWhole is not inlined
	if n == strategy.Unknown {
		sr, spans = re.firstInSeries(s, 0)
	}
	if n == 0 || spans == nil {
		return nil
	}
	spans = spans[:2*len(re.subexpNames)]
	result := make([]int, len(spans))
	copy(result, spans)
	sr.release()
	return result
}

// blockSize is the number of offsets after which gather starts a new block.
const blockSize = 1024

// gather finds at most n matches, or all if n is negative, and keeps the first
// width offsets of each: in s.blocks, which are newly allocated, and after those
// in s.offsets, which is scratch space. So no offset is moved more than once,
// and the result can be allocated at its final size. If there is a match, the
// caller hands the searcher to finishGather.
func (re *Regexp) gather(subject string, n, width int) (s *searcher, count int) {
	flags := search.Flags(0)
	if width == 2 {
		flags = search.NoGroups
	}
	s = re.begin(subject, flags)
	offsets := s.offsets[:0]
	for count != n {
		s.Want = max(n-count, -1)
		outcome, err := s.Next()
		if err != nil {
			s.finishGather()
			re.report(err)
			return nil, 0
		}
		if outcome != strategy.Matched {
			break
		}
		batch := s.Batch()
		count += int(uint32(len(batch)) / uint32(width))
		if len(offsets) > 0 && len(offsets)+len(batch) > blockSize {
			s.blocks, offsets = append(s.blocks, slices.Clone(offsets)), offsets[:0]
		}
		if len(offsets) == 0 && len(batch) > blockSize/2 {
			s.blocks = append(s.blocks, slices.Clone(batch))
		} else {
			offsets = append(offsets, batch...)
		}
	}
	if count == 0 {
		s.release()
		return nil, 0
	}
	s.offsets = offsets
	return s, count
}

func (s *searcher) finishGather() {
	s.blocks = nil
	s.release()
}

// appendRows cuts flat into rows of the given width, and appends them to rows.
func appendRows[E int | string | []byte](rows [][]E, flat []E, width int) [][]E {
	for ; len(flat) >= width; flat = flat[width:] {
		rows = append(rows, flat[:width:width])
	}
	return rows
}

// tryAll returns the first width offsets of each of at most n matches, in room, if
// they are few and quickly found.
func (re *Regexp) tryAll(subject string, n, width int, room *[fewSpans]int) (offsets []int, ok bool) {
	if n == 0 {
		return nil, true
	}
	count := re.tryWhole(subject, search.All|flagIf(width == 2, search.NoGroups), room[:])
	if count == strategy.Unknown {
		return nil, false
	}
	return room[:int(min(uint(count), uint(n)))*width], true
}

func (re *Regexp) findAllIndex(subject string, n, width int) [][]int {
	var room [fewSpans]int
	switch offsets, ok := re.tryAll(subject, n, width, &room); {
	case !ok:
	case len(offsets) == 0:
		return nil
	case len(offsets) == 2:
		block := &struct {
			rows [1][]int
			span [2]int
		}{span: [2]int(offsets)}
		block.rows[0] = block.span[:]
		return block.rows[:]
	default:
		flat := make([]int, len(offsets))
		copy(flat, offsets)
		return appendRows(make([][]int, 0, len(flat)/width), flat, width)
	}
	s, count := re.gather(subject, n, width)
	if s == nil {
		return nil
	}
	rows := make([][]int, 0, count)
	for _, block := range s.blocks {
		rows = appendRows(rows, block, width)
	}
	offsets := s.offsets
	tail := make([]int, len(offsets))
	copy(tail, offsets)
	s.finishGather()
	return appendRows(rows, tail, width)
}

// findAll returns the text of the first groups of each match, in one flat list.
func findAll[T text](re *Regexp, subject T, viewed string, n, groups int, cut func(T, int, int) T) []T {
	var room [fewSpans]int
	if offsets, ok := re.tryAll(viewed, n, 2*groups, &room); ok && len(offsets) == 0 {
		return nil
	} else if ok {
		return appendTexts(make([]T, 0, len(offsets)/2), subject, offsets, cut)
	}
	s, count := re.gather(viewed, n, 2*groups)
	if s == nil {
		return nil
	}
	texts := make([]T, 0, count*groups)
	for _, block := range s.blocks {
		texts = appendTexts(texts, subject, block, cut)
	}
	texts = appendTexts(texts, subject, s.offsets, cut)
	s.finishGather()
	return texts
}

func findAllSubmatch[T text](re *Regexp, subject T, viewed string, n int, cut func(T, int, int) T) [][]T {
	groups := len(re.subexpNames)
	texts := findAll(re, subject, viewed, n, groups, cut)
	if texts == nil {
		return nil
	}
	return appendRows(make([][]T, 0, len(texts)/groups), texts, groups)
}

// FindAll returns the text of successive matches in b, at most n if n >= 0, or
// nil if there is none.
func (re *Regexp) FindAll(b []byte, n int) [][]byte {
	return findAll(re, b, view.String(b), n, 1, cutBytes)
}

// FindAllString is [Regexp.FindAll] for a string.
func (re *Regexp) FindAllString(s string, n int) []string { return findAll(re, s, s, n, 1, cutString) }

// FindAllIndex returns the offsets of successive matches in b, at most n if
// n >= 0, or nil if there is none.
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int { return re.findAllIndex(view.String(b), n, 2) }

// FindAllStringIndex is [Regexp.FindAllIndex] for a string.
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int { return re.findAllIndex(s, n, 2) }

// FindAllSubmatch returns what [Regexp.FindSubmatch] does for successive matches
// in b, at most n if n >= 0, or nil if there is none.
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte {
	return findAllSubmatch(re, b, view.String(b), n, cutBytes)
}

// FindAllStringSubmatch is [Regexp.FindAllSubmatch] for a string.
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	return findAllSubmatch(re, s, s, n, cutString)
}

// FindAllSubmatchIndex returns what [Regexp.FindSubmatchIndex] does for
// successive matches in b, at most n if n >= 0, or nil if there is none.
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int {
	return re.FindAllStringSubmatchIndex(view.String(b), n)
}

// FindAllStringSubmatchIndex is [Regexp.FindAllSubmatchIndex] for a string.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int {
	return re.findAllIndex(s, n, 2*len(re.subexpNames))
}

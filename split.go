package regex

import (
	"context"
	"fmt"
	"slices"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/strategy"
)

// Split returns the parts of s between the matches that [Regexp.FindAllString]
// finds. An empty match at the start or the end of s makes no empty part. If
// n > 0 there are at most n parts, of which the last is the unsplit rest; if
// n == 0 the result is nil; and if n < 0 there is no limit.
func (re *Regexp) Split(s string, n int) []string {
	if n == 0 {
		return nil
	}
	if s == "" && re.expr != "" {
		return []string{""}
	}
	parts := []string{}
	from, lastMatch := 0, 0
	sr := re.begin(s, search.NoGroups)
	way := direction{sr.RightToLeft(), len(s)}
	for n < 0 || len(parts) < n-1 {
		outcome, err := sr.Next()
		if err != nil {
			sr.release()
			re.report(err)
			return nil
		}
		if outcome != strategy.Matched {
			break
		}
		start, end := way.turn(sr.Spans()[0], sr.Spans()[1])
		if end > 0 {
			parts = append(parts, way.cut(s, from, start))
		}
		lastMatch, from = start, end
	}
	sr.release()
	if lastMatch < len(s) {
		parts = append(parts, way.cut(s, from, len(s)))
	}
	if way.backwards {
		slices.Reverse(parts)
	}
	return parts
}

// A direction is the way that matches go through a subject.
type direction struct {
	backwards bool
	length    int
}

// turn converts a span between offsets and distances from where the matches
// begin. It is its own inverse.
func (d direction) turn(start, end int) (int, int) {
	if d.backwards {
		return d.length - end, d.length - start
	}
	return start, end
}

// cut returns the text between two such distances.
func (d direction) cut(s string, from, to int) string {
	from, to = d.turn(from, to)
	return s[from:to]
}

// A splitting is a dialect's rule for which matches make a cut, and which of
// their groups follow it.
type splitting uint8

const (
	splitLikePHP splitting = iota
	splitLikePerl
	splitLikeECMAScript
	splitLikeDotNet
	splitLikePython
	splitLikeJava
)

// SplitOptions are the options of [Regexp.SplitWith]. A nil *SplitOptions is the
// same as the zero value.
type SplitOptions struct {
	// ExecOptions apply to the searches. The text before Start belongs to the
	// first piece.
	ExecOptions

	// Max, if it is not zero, is the most pieces to return. The last is the
	// unsplit rest. Captures and what DropEmpty drops do not count.
	Max int

	Captures          bool // the groups of each match follow the piece before it
	DropEmpty         bool // empty pieces and captures are left out
	DropTrailingEmpty bool // those at the end of the result are left out
}

// SplitWith returns the pieces of s between the matches that [Regexp.Matches]
// finds, as PHP's preg_split does: every match makes a cut, even an empty one at
// either end, and the captures of a match stop at its last group that is set.
// opts may be nil.
//
// In the [Perl] dialect it follows Perl's split instead: an empty match at the
// start of a piece makes no cut, the captures include every group, and an empty
// s has no pieces. Perl's split without a limit is Captures and
// DropTrailingEmpty.
//
// In the [ECMAScript] dialect, with Captures, it is String.prototype.split: an
// empty match at the start of a piece or the end of s makes no cut, the captures
// include every group, an empty s that matches has no pieces, and the flag
// Anchored does not count.
//
// In the [DotNet] dialect, with Captures, it is Regex.Split: the captures are the
// groups that are set. With the flag RightToLeft the cuts are made from the
// right, and the whole result is then reversed.
//
// In the [Python] dialect, with Captures, it is re.split: the captures include
// every group.
//
// In the [Java] dialect it is Pattern.split: an empty match at the start of s makes
// no cut, and an empty s is one piece. Java's split without a limit is
// DropTrailingEmpty.
func (re *Regexp) SplitWith(ctx context.Context, s string, opts *SplitOptions) ([]string, error) {
	return splitInto(ctx, re, s, opts, func(pieces []string, spans []int) []string { return appendTexts(pieces, s, spans, cutString) })
}

// SplitIndexWith is like [Regexp.SplitWith], but returns the pair of offsets of
// each piece. An unset capture has -1 and -1.
func (re *Regexp) SplitIndexWith(ctx context.Context, s string, opts *SplitOptions) ([][]int, error) {
	return splitInto(ctx, re, s, opts, func(pieces [][]int, spans []int) [][]int { return appendRows(pieces, spans, 2) })
}

// splitInto returns what add makes of the offsets of the pieces.
func splitInto[P string | []int](ctx context.Context, re *Regexp, s string, opts *SplitOptions, add func([]P, []int) []P) ([]P, error) {
	spans, err := re.split(ctx, s, opts)
	if len(spans) == 0 || err != nil {
		return nil, err
	}
	pieces, watch := make([]P, 0, len(spans)/2), newWatch(ctx)
	for some := range slices.Chunk(spans, meter.Stride) {
		if !watch.Pass(len(some)) {
			return nil, watch.Err()
		}
		pieces = add(pieces, some)
	}
	return pieces, nil
}

// split returns the offsets of the pieces in one flat list.
func (re *Regexp) split(ctx context.Context, subject string, opts *SplitOptions) ([]int, error) {
	if opts == nil {
		opts = new(SplitOptions)
	}
	if opts.Max < 0 {
		return nil, fmt.Errorf("regex: SplitOptions.Max is %d: use 0 for no limit", opts.Max)
	}
	if err := opts.check(false); err != nil {
		return nil, err
	}
	rule := re.opts.Dialect.orDefault().splitting
	if rule == splitLikePerl && subject == "" {
		return nil, nil
	}
	if rule == splitLikeECMAScript && re.opts.Flags&Anchored != 0 {
		var err error
		if re, err = re.withoutAnchored(); err != nil {
			return nil, err
		}
	}
	s := re.beginWith(ctx, subject, &opts.ExecOptions, flagIf(!opts.Captures, search.NoGroups)|flagIf(rule == splitLikePerl, search.NotEmptyAtStart))
	defer s.release()
	way, from := direction{s.RightToLeft(), len(subject)}, 0

	// From right to left the whole list is reversed at last, and with it each pair.
	var spans []int
	add := func(start, end int) bool {
		keep := start < end || !opts.DropEmpty
		if way.backwards {
			start, end = end, start
		}
		spans = meter.Grow(&s.Watch, spans, 2)
		if keep && s.Watch.Err() == nil {
			spans = append(spans, start, end)
		}
		return keep
	}
	for pieces := 1; pieces != opts.Max; {
		outcome, err := s.Next()
		if err != nil {
			return nil, err
		}
		if outcome != strategy.Matched {
			break
		}
		start, end := way.turn(s.Spans()[0], s.Spans()[1])
		switch {
		case start > end || start < from:
			return nil, ErrKeepOutside
		case rule == splitLikeJava && end == 0:
			continue
		case rule != splitLikeECMAScript:
		case subject == "":
			return nil, nil
		case end == from || start == len(subject):
			continue
		}
		if add(way.turn(from, start)) {
			pieces++
		}
		from = end
		if !opts.Captures {
			continue
		}
		groups := s.Spans()[2:]
		for rule == splitLikePHP && len(groups) > 0 && groups[len(groups)-1] < 0 {
			groups = groups[:len(groups)-2]
		}
		for ; len(groups) > 0; groups = groups[2:] {
			if groups[0] >= 0 || rule != splitLikeDotNet {
				add(groups[0], groups[1])
			}
		}
	}
	add(way.turn(from, len(subject)))
	if way.backwards {
		meter.Reverse(&s.Watch, spans)
	}

	if rule == splitLikeJava && subject == "" {
		return spans, nil
	}
	for n := len(spans); opts.DropTrailingEmpty && n > 0 && spans[n-2] == spans[n-1] && s.Watch.Pass(2); n -= 2 {
		spans = spans[:n-2]
	}
	return spans, s.Watch.Err()
}

// withoutAnchored returns re without that flag, compiled at the first call.
func (re *Regexp) withoutAnchored() (*Regexp, error) {
	slot := &re.compiled.Get().unanchored
	if slot.Load() == nil {
		opts := re.opts
		opts.Flags &^= Anchored
		loose, err := CompileWith(re.expr, opts)
		if err != nil {
			return nil, err
		}
		slot.Store(loose)
	}
	return slot.Load(), nil
}

package regex

import (
	"context"

	"github.com/regex/regex/internal/sets/patternset"
)

// A setSearch is the scratch space of one call of a Set, and runs its candidates.
// As with a searcher, nothing defers its return to the pool.
type setSearch struct {
	patternset.Search
	set   *Set
	ctx   context.Context // nil if it cannot end
	bytes []byte          // the subject, if that is not a string

	// These serve Leftmost.
	opts  ExecOptions // the caller's, as changed for the latest window
	asked struct {
		startBefore     int
		notEmptyAtStart bool
	}
	best, latest *Match
	spare        Match // for the patterns that are run once there is a best
}

func (s *Set) begin(ctx context.Context, subject string, bytes []byte, opts *ExecOptions) *setSearch {
	c, _ := s.searches.Get().(*setSearch)
	if c == nil {
		c = &setSearch{set: s}
		c.Init(s.index)
	}
	if ctx != nil && ctx.Done() != nil {
		c.ctx = ctx
	}
	c.bytes = bytes
	c.Text, c.Start, c.Last = subject, opts.Start, opts.lastStart(len(subject))
	c.Anchored, c.Partial, c.Callouts = opts.Anchored, opts.Partial != 0, opts.Callout != nil
	c.Begin(c.ctx)
	return c
}

func (c *setSearch) end() {
	c.End()
	c.ctx, c.bytes = nil, nil
	c.set.searches.Put(c)
}

func (c *setSearch) matching() ([]int, error) {
	candidates, err := c.Candidates()
	if err != nil || len(candidates) == 0 {
		return nil, err
	}
	var indexes []int
	for k, candidate := range candidates {
		i, matches := int(candidate.Index), candidate.Sure
		if !matches {
			if matches, err = c.matches(&c.set.members[i]); err != nil {
				return nil, &SetError{i, err}
			}
		}
		if matches {
			if indexes == nil {
				indexes = make([]int, 0, min(len(candidates)-k, 64))
			}
			indexes = append(indexes, i)
		}
	}
	return indexes, nil
}

func (c *setSearch) matches(re *member) (bool, error) { return re.contains(c.ctx, c.Text, &noOptions) }

func (c *setSearch) first(opts *ExecOptions) (int, *Match, error) {
	candidates, err := c.Candidates()
	if err != nil {
		return -1, nil, err
	}
	for _, candidate := range candidates {
		i := int(candidate.Index)
		if m, err := c.set.members[i].exec(c.ctx, c.Text, c.bytes, opts); err != nil {
			return -1, nil, &SetError{i, err}
		} else if m != nil {
			return i, m, nil
		}
	}
	return -1, nil, nil
}

func (c *setSearch) leftmost(opts *ExecOptions) (int, *Match, error) {
	c.opts, c.asked.startBefore, c.asked.notEmptyAtStart = *opts, opts.StartBefore, opts.NotEmptyAtStart
	index, err := c.Leftmost(c)
	best := c.best
	c.opts.Callout, c.opts.Reuse, c.best, c.latest = nil, nil, nil, nil
	if c.spare.re != nil {
		c.spare.clear("")
	}
	return index, best, err
}

// Try implements patternset.Runner.
func (c *setSearch) Try(index int, w patternset.Window) (start int, partial bool, err error) {
	opts, asked := &c.opts, &c.asked
	opts.Start, opts.NotEmptyAtStart = w.From, asked.notEmptyAtStart && w.From == c.Start
	opts.Anchored, opts.StartBefore = c.Anchored || w.Anchored, asked.startBefore
	if !w.Anchored && w.Last < c.Last {
		opts.StartBefore = w.Last + 1
	}
	if c.best != nil {
		opts.Reuse = &c.spare
	}
	switch c.latest, err = c.set.members[index].exec(c.ctx, c.Text, c.bytes, opts); {
	case err != nil:
		return -1, false, &SetError{index, err}
	case c.latest == nil:
		return -1, false, nil
	}
	start, _ = c.latest.Span(0)
	return start, c.latest.Partial(), nil
}

// Keep implements patternset.Runner.
func (c *setSearch) Keep() {
	if c.best == nil {
		c.best = c.latest
		return
	}
	spans, history := append(c.best.spans[:0], c.spare.spans...), append(c.best.history[:0], c.spare.history...)
	*c.best = c.spare
	c.best.spans, c.best.history = spans, history
}

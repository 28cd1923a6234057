package regex

import (
	"context"
	"fmt"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/view"
)

// GrepOptions are the options of [Regexp.Grep]. A nil *GrepOptions is the same
// as the zero value.
type GrepOptions struct {
	// ExecOptions apply to the search of each item.
	ExecOptions

	Invert bool // keep the items that contain no match
}

// Grep returns the items of list that contain a match, in their order, or nil if
// there is none. An error names the index of the item whose search failed, and
// wraps that search's error. opts may be nil.
func (re *Regexp) Grep(ctx context.Context, list [][]byte, opts *GrepOptions) ([][]byte, error) {
	return grep(ctx, re, list, view.String, opts)
}

// GrepString is [Regexp.Grep] for strings.
func (re *Regexp) GrepString(ctx context.Context, list []string, opts *GrepOptions) ([]string, error) {
	return grep(ctx, re, list, itself, opts)
}

func itself(s string) string { return s }

func grep[T text](ctx context.Context, re *Regexp, list []T, viewOf func(T) string, opts *GrepOptions) ([]T, error) {
	if opts == nil {
		opts = new(GrepOptions)
	}
	if err := opts.check(false); err != nil {
		return nil, err
	}
	var kept []T
	watch := newWatch(ctx)
	for i, item := range list {
		found, err := re.contains(ctx, viewOf(item), &opts.ExecOptions)
		if err != nil {
			return nil, fmt.Errorf("%w (in item %d of the list)", err, i)
		}
		if found != opts.Invert {
			kept = meter.Grow(&watch, kept, 1)
			if watch.Err() != nil {
				return nil, watch.Err()
			}
			kept = append(kept, item)
		}
	}
	return kept, nil
}

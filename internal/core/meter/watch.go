package meter

import (
	"context"
	"slices"
)

// A Watch lets a context end the work that a call does between and after its searches,
// such as copying text. No limit applies to that work. A nil *Watch never ends it.
//
// Once it has ended, the functions that take it leave their work unfinished, and do no
// more. So whoever owns the Watch checks Err before using a result.
type Watch struct {
	ctx     context.Context
	unasked int // the bytes since the last look at ctx
	err     error
}

// Reset starts to watch ctx, which may be nil.
func (w *Watch) Reset(ctx context.Context) { *w = Watch{ctx: ctx} }

// Err returns what ended the work, or nil.
func (w *Watch) Err() error {
	if w == nil {
		return nil
	}
	return w.err
}

func (w *Watch) idle() bool { return w == nil || w.ctx == nil }

// Pass counts work that takes as long as a scan of so many bytes, and reports whether
// the work goes on.
func (w *Watch) Pass(bytes int) bool { return w.idle() || w.pass(bytes) }

func (w *Watch) pass(bytes int) bool {
	w.unasked += bytes
	if w.unasked >= Stride && w.err == nil {
		w.unasked, w.err = 0, w.ctx.Err()
	}
	return w.err == nil
}

// Append is the built-in function for text. If the work ends, it has appended a prefix.
func (w *Watch) Append(dst []byte, text string) []byte {
	if w.idle() {
		return append(dst, text...)
	}
	return w.appendInPieces(dst, text)
}

func (w *Watch) appendInPieces(dst []byte, text string) []byte {
	dst = Grow(w, dst, len(text))
	for n := min(len(text), Stride); n > 0 && w.pass(n); n = min(len(text), Stride) {
		dst, text = append(dst, text[:n]...), text[n:]
	}
	return dst
}

// Grow is slices.Grow. If the work ends, it returns s as it was.
func Grow[E any](w *Watch, s []E, n int) []E {
	if cap(s)-len(s) >= n {
		return s
	}
	if w.idle() || len(s) <= Stride {
		return slices.Grow(s, n)
	}
	grown := make([]E, 0, max(len(s)+n, len(s)+len(s)/2))
	for piece := range slices.Chunk(s, Stride) {
		if !w.pass(len(piece)) {
			return s
		}
		grown = append(grown, piece...)
	}
	return grown
}

// Reverse is slices.Reverse.
func Reverse[E byte | int](w *Watch, s []E) {
	for len(s) > 2*Stride {
		if !w.Pass(2 * Stride) {
			return
		}
		front, back := s[:Stride], s[len(s)-Stride:]
		for i := range front {
			front[i], back[Stride-1-i] = back[Stride-1-i], front[i]
		}
		s = s[Stride : len(s)-Stride]
	}
	w.Pass(len(s))
	slices.Reverse(s)
}

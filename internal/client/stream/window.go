package stream

// This file holds the text of a reader, and decides how much to read.

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/view"
)

const (
	firstBuffer      = 512
	usualBuffer      = 64 << 10 // the buffer grows to this size even if it need not, for the sake of long reads
	defaultMaxBuffer = 64 << 20
	maxRead          = 1 << 20 // so that a read, and what is done with it, does not keep the context waiting
	maxEmptyReads    = 100

	// An undecided attempt is run again from its start once there is more text.
	// That costs a credit for each byte, and only reading earns them, so the
	// total stays linear. The credit that a stream starts with, and can save up
	// to, lets every read of a short input be searched at once.
	savedCredit   = 1 << 20
	creditPerRead = 60
	creditPerByte = 4
)

var errTooLong = errors.New("regex: the stream is too long for its offsets to fit an int")

// A Window is the part of a reader's text that is still needed. The streams of several
// patterns can share one.
type Window struct {
	r     io.Reader
	ctx   context.Context // may be nil
	watch meter.Watch     // on ctx, for the loops over a long window
	err   error           // what r last returned
	limit int             // see Options.MaxBuffer

	buffer []byte
	bytes  []byte // in buffer: the subject, and any tail that is held back
	base   int    // the offset in the stream of bytes[0]

	credit int64
	fresh  bool // some of the bytes have not been searched
}

// NewWindow returns an empty window on r. ctx may be nil, and maxBuffer is as in Options.
func NewWindow(ctx context.Context, r io.Reader, maxBuffer int) *Window {
	if maxBuffer < 0 {
		maxBuffer = math.MaxInt
	}
	w := &Window{r: r, ctx: ctx, limit: cmp.Or(maxBuffer, defaultMaxBuffer), credit: savedCredit}
	w.watch.Reset(ctx)
	return w
}

// Text returns the text in the window, and its own offset in the stream.
func (w *Window) Text() (text []byte, base int) { return w.bytes, w.base }

// Limit returns the most bytes that may be undecided.
func (w *Window) Limit() int { return w.limit }

// Drop moves the start of the window on by n bytes.
func (w *Window) Drop(n int) { w.bytes, w.base = w.bytes[n:], w.base+n }

// Fill reads until there is new text and the credit to search it. That search will read the
// window from the offset from on. Fill reports whether the stream has ended.
func (w *Window) Fill(from int) (ended bool, err error) {
	for {
		pending := max(len(w.bytes)-from, 0)
		if w.err == nil {
			if pending >= w.limit {
				return false, &meter.LimitError{Err: ErrBufferLimit, Limit: int64(w.limit)}
			}
			n := w.read(w.limit - pending)
			pending, w.fresh = max(len(w.bytes)-from, 0), w.fresh || n > 0
			w.credit = min(w.credit+creditPerRead+creditPerByte*int64(n), max(savedCredit, int64(pending)))
		}
		switch {
		case len(w.bytes) > math.MaxInt-w.base:
			return false, errTooLong
		case w.err == io.EOF:
			return true, nil
		case w.fresh && (w.credit >= int64(pending) || w.err != nil || pending >= w.limit):
			w.credit, w.fresh = max(w.credit-int64(pending), 0), false
			return false, nil
		case w.err != nil:
			return false, w.err
		}
	}
}

// read appends at most limit bytes to the window and returns how many. It sets
// w.err if it appends none.
func (w *Window) read(limit int) (n int) {
	if w.ctx != nil {
		w.err = w.ctx.Err()
		if w.err != nil {
			return 0
		}
	}
	if cap(w.bytes)-len(w.bytes) <= len(w.buffer)/8 {
		w.makeRoom()
	}
	room := w.bytes[len(w.bytes):cap(w.bytes)]
	room = room[:min(len(room), limit, maxRead)]
	for tries := 0; n == 0 && w.err == nil; tries++ {
		if tries == maxEmptyReads {
			w.err = io.ErrNoProgress
			break
		}
		n, w.err = w.r.Read(room)
	}
	w.bytes = w.bytes[:len(w.bytes)+n]
	return n
}

// makeRoom moves the window, which ends in the last eighth of its buffer, to the start of one
// that it fills by half at most. The subject is stale afterwards, but for its length. The
// window's new place does not overlap the old, so if the context ends it stays where it was.
func (w *Window) makeRoom() {
	if size := len(w.buffer); size < usualBuffer || len(w.bytes) > size/8*3 {
		w.buffer = make([]byte, max(2*size, firstBuffer))
	}
	moved := w.watch.Append(w.buffer[:0], view.String(w.bytes))
	w.err = w.watch.Err()
	if w.err == nil {
		w.bytes = moved
	}
}

package stream

import (
	"context"
	"io"
)

const (
	firstBuffer   = 512
	steadyBuffer  = 64 << 10 // the buffer grows to this size even if it need not, for the sake of long reads
	maxEmptyReads = 100
)

// A window is the part of a reader's text that is still needed.
type window struct {
	r   io.Reader
	ctx context.Context // may be nil
	err error           // what r last returned

	buffer []byte
	bytes  []byte // in buffer: the subject, and any tail that is held back
	base   int    // the offset in the stream of bytes[0]
}

// read appends at most limit bytes to the window and returns how many. It sets
// w.err if it appends none.
func (w *window) read(limit int) (n int) {
	if w.ctx != nil {
		if w.err = w.ctx.Err(); w.err != nil {
			return 0
		}
	}
	if cap(w.bytes)-len(w.bytes) <= len(w.buffer)/8 {
		w.makeRoom()
	}
	room := w.bytes[len(w.bytes):cap(w.bytes)]
	room = room[:min(len(room), limit)]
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

// makeRoom moves the window to the start of a buffer that it fills by half at
// most. The subject is stale afterwards, but for its length.
func (w *window) makeRoom() {
	if size := len(w.buffer); size < steadyBuffer || len(w.bytes) > size/2 {
		w.buffer = make([]byte, max(2*size, firstBuffer))
	}
	w.bytes = w.buffer[:copy(w.buffer, w.bytes)]
}

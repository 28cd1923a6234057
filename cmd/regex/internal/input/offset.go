package input

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// A trailer is a second decoder that follows the Reader's through the undecoded
// bytes. Asked for some text, it tells which bytes of the file that came from.
type trailer struct {
	decoder   *encoding.Decoder
	undecoded bytes.Buffer
}

// take consumes the next len(text) bytes of text, which it overwrites, and
// returns the bytes that the file has for them.
func (t *trailer) take(text []byte) []byte {
	// The only possible error is that text is full, which is the aim.
	_, n, _ := t.decoder.Transform(text, t.undecoded.Bytes(), true)
	return t.undecoded.Next(n)
}

// A place is an offset of the window, and the offset in the file that it stands
// for.
type place struct {
	window int
	file   int64
}

// FileOffset returns the offset in the file, as it is stored, of an offset in
// the window. It needs Format.Offsets, and is quick if the offsets ascend.
func (r *Reader) FileOffset(offset int) int64 {
	if r.trailer == nil {
		removed, _ := slices.BinarySearch(r.crs, offset)
		return r.known.file + int64(offset+removed)
	}
	for offset > 0 && offset < r.end && !utf8.RuneStart(r.buf[offset]) {
		offset--
	}
	if offset < r.known.window {
		// A decoder cannot go back, so the text between is encoded again.
		r.scratch = r.AppendOriginal(r.scratch[:0], offset, r.known.window)
		between, _ := encoding.ReplaceUnsupported(r.encoding.codec.NewEncoder()).Bytes(r.scratch)
		return r.known.file - int64(len(between))
	}
	r.scratch = r.AppendOriginal(r.scratch[:0], r.known.window, offset)
	r.known = place{offset, r.known.file + int64(len(r.trailer.take(r.scratch)))}
	return r.known.file
}

// slideOffsets prepares for the window to lose its first drop bytes.
func (r *Reader) slideOffsets(drop int) {
	if r.known.window < drop {
		r.known = place{drop, r.FileOffset(drop)}
	}
	r.known.window -= drop
}

package input

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// An Editor copies a file while replacing parts of its text. What is not
// replaced comes out byte for byte as it went in, even where it cannot be
// decoded. Write errors stay in the bufio.Writer, for its owner to see.
type Editor struct {
	Reader
	out *bufio.Writer

	// A second decoder trails the Reader's through the undecoded bytes. Asked
	// for n bytes of text, it tells how many bytes of the file those came from.
	trailer *encoding.Decoder
	encoder *encoding.Encoder

	crlf    bool // whether the latest line end seen was a CRLF
	lineEnd int  // crlf holds for offsets below this, so a long line is scanned once
	scratch []byte
}

// NewEditor returns an Editor from src to out, having copied the byte-order
// mark. The caller passes each part of the text, in order, to Keep or Replace.
func NewEditor(out *bufio.Writer, src io.Reader, format Format) (*Editor, error) {
	e := &Editor{out: out}
	e.Reset(src, format)
	e.undecoded = new(bytes.Buffer)
	e.start()
	if e.encoding.shifts() {
		return nil, fmt.Errorf("cannot edit text in %v, which has shift states; convert it to UTF-8 first", e.encoding)
	}
	if codec := e.encoding.codec; codec != nil {
		e.trailer, e.encoder = codec.NewDecoder(), codec.NewEncoder()
	}
	out.WriteString(e.mark)
	return e, nil
}

// Keep copies Text()[from:to].
func (e *Editor) Keep(from, to int) {
	if from < to && e.buf[to-1] == '\n' {
		_, e.crlf = slices.BinarySearch(e.crs, to-1)
		e.lineEnd = 0
	}
	e.out.Write(e.take(from, to))
}

// Replace writes text in place of Text()[from:to], in the file's encoding and
// with the line end in use there. If it returns an error it has done nothing.
func (e *Editor) Replace(from, to int, text []byte) error {
	switch {
	case bytes.IndexByte(text, '\n') < 0:
	case e.onlyCRs:
		text = bytes.ReplaceAll(text, []byte("\n"), []byte("\r"))
	case e.usesCRLF(from):
		text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
		text = bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))
	}
	if e.encoder != nil {
		var err error
		if text, err = e.encode(text); err != nil {
			return err
		}
	}
	e.take(from, to)
	e.out.Write(text)
	return nil
}

// CanCut returns an error unless Keep and Replace can start or end at offset.
func (e *Editor) CanCut(offset int) error {
	if e.trailer != nil && offset < e.end && !utf8.RuneStart(e.buf[offset]) {
		return fmt.Errorf("the match covers part of a character, which cannot be replaced in %v", e.encoding)
	}
	return nil
}

// usesCRLF reports whether the line that holds offset ends in CRLF. A last line
// without an end follows the one before it.
func (e *Editor) usesCRLF(offset int) bool {
	if offset >= e.lineEnd {
		e.lineEnd = e.end + 1
		if i := bytes.IndexByte(e.buf[offset:e.end], '\n'); i >= 0 {
			e.lineEnd = offset + i + 1
			_, e.crlf = slices.BinarySearch(e.crs, offset+i)
		}
	}
	return e.crlf
}

func (e *Editor) encode(text []byte) ([]byte, error) {
	if !utf8.Valid(text) {
		return nil, fmt.Errorf("the replacement is not valid UTF-8, so it cannot be written in %v", e.encoding)
	}
	encoded, err := e.encoder.Bytes(text)
	if err == nil {
		return encoded, nil
	}
	for _, c := range string(text) {
		if _, err := e.encoder.String(string(c)); err != nil {
			return nil, fmt.Errorf("the replacement has %q (%U), which %v cannot hold", c, c, e.encoding)
		}
	}
	return nil, err
}

// take consumes Text()[from:to], and returns the bytes that the file has for
// it. They are valid until the next call.
func (e *Editor) take(from, to int) []byte {
	e.scratch = e.AppendOriginal(e.scratch[:0], from, to)
	if e.trailer == nil {
		if e.onlyCRs {
			replaceByte(e.scratch, '\n', '\r')
		}
		return e.scratch
	}
	// The only possible error is that scratch is full, which is the aim.
	_, n, _ := e.trailer.Transform(e.scratch, e.undecoded.Bytes(), true)
	return e.undecoded.Next(n)
}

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

	witness Witness // may be nil
	encoder *encoding.Encoder

	crlf    bool // whether the latest line end seen was a CRLF
	lineEnd int  // crlf holds for offsets below this, so a long line is scanned once
}

// A Witness is told of each part of an edited file in turn. It gets the text
// decoded, with the line ends that the file has, and must not keep it.
type Witness interface {
	Keep(text []byte)
	Replace(old, new []byte)
}

// NewEditor returns an Editor from src to out, having copied the byte-order
// mark. The caller passes each part of the text, in order, to Keep or Replace.
// witness may be nil.
func NewEditor(out *bufio.Writer, src io.Reader, format Format, witness Witness) (*Editor, error) {
	e := &Editor{out: out, witness: witness}
	e.Reset(src, format)
	e.editing = true
	e.start()
	if e.encoding.shifts() {
		return nil, fmt.Errorf("cannot edit text in %v, which has shift states; convert it to UTF-8 first", e.encoding)
	}
	if codec := e.encoding.codec; codec != nil {
		e.encoder = codec.NewEncoder()
	} else if witness != nil {
		witness.Keep([]byte(e.mark))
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
	text := e.original(from, to)
	if e.witness != nil {
		e.witness.Keep(text)
	}
	e.out.Write(e.take(text))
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
	encoded := text
	if e.encoder != nil {
		var err error
		if encoded, err = e.encode(text); err != nil {
			return err
		}
	}
	old := e.original(from, to)
	if e.witness != nil {
		e.witness.Replace(old, text)
	}
	e.take(old)
	e.out.Write(encoded)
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

// original returns Text()[from:to] with the file's line ends. It is valid until
// the next call.
func (e *Editor) original(from, to int) []byte {
	e.scratch = e.AppendOriginal(e.scratch[:0], from, to)
	if e.onlyCRs {
		replaceByte(e.scratch, '\n', '\r')
	}
	return e.scratch
}

// take consumes a result of original, and returns the bytes that the file has
// for it.
func (e *Editor) take(text []byte) []byte {
	if e.trailer == nil {
		return text
	}
	return e.trailer.take(text)
}

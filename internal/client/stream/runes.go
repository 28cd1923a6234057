package stream

import (
	"bufio"
	"bytes"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

// Runes reads an io.RuneReader as UTF-8, and ends at its first error.
type Runes struct {
	runes io.RuneReader
	bytes io.Reader // used instead of runes, if it is not nil
	err   error     // the error that ended it, unless that was io.EOF

	offset int     // the bytes returned so far
	base   *int    // no offset before this will be asked about
	drifts []drift // ascending
}

// NewRunes returns the text of r. It reads r's bytes if they can stand in for its
// runes: because it is known to decode them as UTF-8, or because the pattern wants
// bytes.
func NewRunes(r io.RuneReader, wantsBytes bool) *Runes {
	s := &Runes{runes: r}
	switch r.(type) {
	case *bufio.Reader, *bytes.Buffer, *bytes.Reader, *strings.Reader:
		wantsBytes = true
	}
	if wantsBytes {
		s.bytes, _ = r.(io.Reader)
	}
	return s
}

// Err returns the error that ended the text, unless that was io.EOF.
func (s *Runes) Err() error { return s.err }

// A drift says that from offset on, the source's own offsets are ahead of those
// in UTF-8 by ahead. A source in another encoding has them.
type drift struct{ offset, ahead int }

// Read returns one rune at a time, since the next could block. The stream always
// has room for one.
func (s *Runes) Read(p []byte) (n int, err error) {
	if s.bytes != nil {
		n, err = s.bytes.Read(p)
	} else {
		n, err = s.readRune(p)
	}
	if err != nil && err != io.EOF {
		s.err, err = err, io.EOF
	}
	return n, err
}

func (s *Runes) readRune(p []byte) (int, error) {
	c, size, err := s.runes.ReadRune()
	if err != nil {
		return 0, err
	}
	n := 1
	if c == utf8.RuneError && size == 1 {
		p[0] = 0xFF // like the byte that it stands for, this is never valid
	} else {
		n = utf8.EncodeRune(p, c)
	}
	ahead := s.offsetOf(s.offset) - s.offset
	s.offset += n
	if size != n {
		for len(s.drifts) > 1 && s.drifts[1].offset <= *s.base {
			s.drifts = s.drifts[1:]
		}
		s.drifts = append(s.drifts, drift{s.offset, ahead + size - n})
	}
	return n, nil
}

// offsetOf converts an offset in the UTF-8 text to the source's own.
func (s *Runes) offsetOf(offset int) int {
	if n := len(s.drifts); n == 0 {
		return offset
	} else if last := s.drifts[n-1]; last.offset <= offset {
		return offset + last.ahead
	}
	after, _ := slices.BinarySearchFunc(s.drifts, offset+1, func(d drift, target int) int { return d.offset - target })
	if after == 0 {
		return offset
	}
	return offset + s.drifts[after-1].ahead
}

// spansOf returns, in the source's own offsets, spans that count from base.
func (s *Runes) spansOf(spans []int, base int) []int {
	spans = slices.Clone(spans)
	for i, offset := range spans {
		if offset >= 0 {
			spans[i] = s.offsetOf(base + offset)
		}
	}
	return spans
}

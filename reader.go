package regex

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/vm"
)

// MatchReader reports whether the text that r returns contains a match. It reads
// as [Regexp.FindReaderIndex] does.
func (re *Regexp) MatchReader(r io.RuneReader) bool {
	return re.findReader(r, vm.NoGroups, true) != nil
}

// FindReaderIndex returns the byte offsets of the leftmost match in the text
// that r returns, or nil if there is none.
//
// It may read any distance beyond the match, and holds the text of an undecided
// attempt in memory however long it is. As in package regexp a read error ends
// the text, but it is also passed to [Options.OnError] if that is set.
// [Regexp.MatchesReader] has a limit on memory and returns errors.
func (re *Regexp) FindReaderIndex(r io.RuneReader) (loc []int) {
	if loc = re.findReader(r, vm.NoGroups, false); loc == nil {
		return nil
	}
	return loc[:2:2]
}

// FindReaderSubmatchIndex is like [Regexp.FindReaderIndex], but returns the
// offsets of each group too, as [Regexp.FindSubmatchIndex] does.
func (re *Regexp) FindReaderSubmatchIndex(r io.RuneReader) []int { return re.findReader(r, 0, false) }

// findReader returns the spans of the leftmost match. With anyMatch, all that
// counts is whether they are nil.
func (re *Regexp) findReader(r io.RuneReader, flags vm.Flags, anyMatch bool) []int {
	source := &runeSource{runes: r, bytes: re.byteReader(r)}
	st, _ := re.openStream(context.Background(), source, &ExecOptions{MaxBuffer: -1}) // these options are valid
	source.base = &st.base
	st.s.flags |= flags
	st.s.stepping = stepLikeGo
	st.anyMatch = anyMatch && !re.details().revocable

	var spans []int
	found, err := st.next()
	if found {
		spans = st.appendMoved(make([]int, 0, len(st.s.spans)), st.s.spans)
		for i, offset := range spans {
			spans[i] = source.sourceOffset(offset)
		}
	}
	re.finish(st.s)
	if err != nil {
		re.report(err)
	} else if source.err != nil && re.opts.OnError != nil {
		re.opts.OnError(source.err)
	}
	return spans
}

// byteReader returns r as an io.Reader if its bytes can stand in for its runes:
// because it is known to decode them as UTF-8, or because re wants bytes.
func (re *Regexp) byteReader(r io.RuneReader) io.Reader {
	switch r.(type) {
	case *bufio.Reader, *bytes.Buffer, *bytes.Reader, *strings.Reader:
	default:
		if re.utf {
			return nil
		}
	}
	reader, _ := r.(io.Reader)
	return reader
}

// A runeSource reads an io.RuneReader as UTF-8, and ends at its first error.
type runeSource struct {
	runes io.RuneReader
	bytes io.Reader // used instead of runes, if it is not nil
	err   error     // the error that ended it, unless that was io.EOF

	offset int     // the bytes returned so far
	base   *int    // no offset before this will be asked about
	drifts []drift // ascending
}

// A drift says that from offset on, the source's own offsets are ahead of those
// in UTF-8 by ahead. A source in another encoding has them.
type drift struct{ offset, ahead int }

// Read returns one rune at a time, since the next could block. The stream always
// has room for one.
func (s *runeSource) Read(p []byte) (n int, err error) {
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

func (s *runeSource) readRune(p []byte) (int, error) {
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
	ahead := s.sourceOffset(s.offset) - s.offset
	s.offset += n
	if size != n {
		for len(s.drifts) > 1 && s.drifts[1].offset <= *s.base {
			s.drifts = s.drifts[1:]
		}
		s.drifts = append(s.drifts, drift{s.offset, ahead + size - n})
	}
	return n, nil
}

// sourceOffset converts an offset in the UTF-8 text, or -1, to the source's own.
func (s *runeSource) sourceOffset(offset int) int {
	after, _ := slices.BinarySearchFunc(s.drifts, offset+1, func(d drift, target int) int { return d.offset - target })
	if after == 0 {
		return offset
	}
	return offset + s.drifts[after-1].ahead
}

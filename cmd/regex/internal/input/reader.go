// Package input reads files as people save them. Whatever the encoding, the
// byte-order mark and the line ends, the rest of the program sees UTF-8 with LF
// line ends, and can get back what the file had.
package input

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/core/view"
)

const (
	// blockSize keeps a block in the processor's cache between the read and the
	// search.
	blockSize = 128 << 10

	// binaryProbe is how far into a file pcre2grep looks for a NUL.
	binaryProbe = 1024
)

// A Format says how to read a file.
type Format struct {
	Encoding Encoding // of a file without a byte-order mark
	KeepCR   bool     // the CR of a CRLF is text, not part of the line end

	// Newline is what ends a line of the window. It is for callers that find the
	// lines themselves: Lines and the Editor need LF.
	Newline Newline

	Offsets bool // Reader.FileOffset will be called

	// WatchUTF8 says that it matters whether the file is really in UTF-8, as it
	// does when the pattern has letters outside ASCII. See Reader.Doubt.
	WatchUTF8 bool
}

// A Reader is a window that slides over a file. The window holds whole lines,
// however long; only the file's last line can lack its line end.
type Reader struct {
	src      io.Reader
	format   Format
	encoding Encoding
	mark     string
	binary   bool
	started  bool  // the byte-order mark has been dealt with
	probed   bool  // binary and onlyCRs are known
	onlyCRs  bool  // every LF of the window stands for a CR
	watching bool  // all the text so far is ASCII
	legacy   bool  // the first line that is not ASCII is not UTF-8 either
	err      error // io.EOF at the end

	buf []byte // the window, then the start of an unfinished line
	end int    // of the window
	crs []int  // ascending offsets of the window's LFs that followed a CR

	editing bool
	trailer *trailer // for a file that is decoded, if it is edited or offsets matter
	known   place    // without a trailer, the window's start
	scratch []byte
}

// Reset starts on a new file, with an empty window.
func (r *Reader) Reset(src io.Reader, format Format) {
	if r.buf == nil {
		r.buf = make([]byte, 0, blockSize)
	}
	*r = Reader{src: src, format: format, encoding: format.Encoding, watching: format.WatchUTF8, buf: r.buf[:0], crs: r.crs[:0]}
}

// Text returns the window without copying it. The string, and any part of it,
// is valid only until the next Advance or Reset.
func (r *Reader) Text() string { return view.String(r.buf[:r.end]) }

// Done reports whether the window reaches the end of what can be read.
func (r *Reader) Done() bool { return r.err != nil }

// Err returns the error that cut the file short, if any.
func (r *Reader) Err() error {
	if r.err == io.EOF {
		return nil
	}
	return r.err
}

// Binary reports whether the file has a NUL near its start. It is known after
// the first Advance.
func (r *Reader) Binary() bool { return r.binary }

// Advance drops the first drop bytes of the window, and adds at least one line
// to it unless the file has ended. It waits for no more than that, so a pipe is
// followed as it is written, except that it doubles a large window: a caller
// that keeps everything and rescans it still takes linear time.
func (r *Reader) Advance(drop int) {
	r.slide(drop)
	kept, want := r.end, r.end+1
	if kept > blockSize/2 {
		want = 2 * kept
	}
	if !r.started {
		r.start()
	}
	for seen := kept; ; r.fill() {
		if end := r.format.Newline.lastCertainStart(view.String(r.buf), seen); end > seen {
			r.end = end
		}
		seen = max(len(r.buf)-1, kept) // the last byte may have been in doubt
		if r.err != nil {
			r.end = len(r.buf)
		}
		if r.err != nil || r.end >= want {
			break
		}
	}
	if !r.probed {
		r.probe()
	}
	if !r.format.KeepCR {
		r.removeCRs(kept)
	}
	if r.watching {
		r.watch(r.Text()[kept:])
	}
}

// probe looks at the first window. That is the whole file if it has no LF, and
// any CRs in it are then the line ends of the classic Mac OS.
func (r *Reader) probe() {
	r.probed = true
	r.binary = r.format.Newline != NUL && bytes.IndexByte(r.buf[:min(len(r.buf), binaryProbe)], 0) >= 0
	if r.format.KeepCR || r.format.Newline != LF || r.binary || bytes.IndexByte(r.buf, '\n') >= 0 {
		return
	}
	r.onlyCRs = replaceByte(r.buf, '\r', '\n')
}

// replaceByte changes each from in b to to, and reports whether there was one.
func replaceByte(b []byte, from, to byte) (found bool) {
	for i := bytes.IndexByte(b, from); i >= 0; i = bytes.IndexByte(b, from) {
		b[i] = to
		b, found = b[i+1:], true
	}
	return found
}

var nonASCII = sync.OnceValue(func() *scan.Class {
	var set scan.ByteSet
	set.AddRange(utf8.RuneSelf, 0xFF)
	return scan.NewClass(set)
})

func (r *Reader) watch(text string) {
	if i := nonASCII().Index(text); i >= 0 {
		line, _, _ := strings.Cut(text[i:], "\n")
		r.watching, r.legacy = false, !r.binary && !utf8.ValidString(line)
	}
}

var errLegacy = errors.New("this is not UTF-8, so letters outside ASCII may not match; name its encoding, as in --encoding=windows-1252")

// Doubt returns a warning if the Format has WatchUTF8, and the text that has been
// read looks like a legacy encoding that nobody named.
func (r *Reader) Doubt() error {
	if r.legacy {
		return errLegacy
	}
	return nil
}

func (r *Reader) slide(drop int) {
	if drop == 0 {
		return
	}
	if r.format.Offsets {
		r.slideOffsets(drop)
	}
	r.buf = r.buf[:copy(r.buf, r.buf[drop:])]
	r.end -= drop
	gone, _ := slices.BinarySearch(r.crs, drop)
	r.crs = slices.Delete(r.crs, 0, gone)
	for i := range r.crs {
		r.crs[i] -= drop
	}
}

// start takes off the byte-order mark, and puts a decoder in place if need be.
func (r *Reader) start() {
	r.started = true
	for r.err == nil && couldGrowIntoMark(r.buf) {
		r.fill()
	}
	r.mark, r.encoding = sniff(r.buf, r.encoding)
	r.buf = slices.Delete(r.buf, 0, len(r.mark))
	r.known.file = int64(len(r.mark))
	if r.encoding.codec == nil {
		return
	}
	var rest io.Reader = bufio.NewReaderSize(r.src, blockSize)
	if r.err != nil {
		rest = endedReader{r.err}
	}
	raw := io.MultiReader(bytes.NewReader(bytes.Clone(r.buf)), rest)
	if r.editing || r.format.Offsets {
		r.trailer = &trailer{decoder: r.encoding.codec.NewDecoder()}
		raw = io.TeeReader(raw, &r.trailer.undecoded)
	}
	r.src = transform.NewReader(raw, r.encoding.codec.NewDecoder())
	r.buf, r.err = r.buf[:0], nil
}

// An endedReader stands for a source that has already returned its last error.
// A terminal would wait for more if it were asked again.
type endedReader struct{ err error }

func (e endedReader) Read([]byte) (int, error) { return 0, e.err }

func (r *Reader) fill() {
	if cap(r.buf)-len(r.buf) < blockSize/4 {
		r.buf = slices.Grow(r.buf, len(r.buf))
	}
	room := r.buf[len(r.buf):cap(r.buf)]
	n, err := r.src.Read(room[:min(len(room), blockSize)])
	r.buf, r.err = r.buf[:len(r.buf)+n], err
}

// removeCRs turns each CRLF in the window, from offset from on, into an LF.
func (r *Reader) removeCRs(from int) {
	window := r.buf[:r.end]
	src, dst := from, from
	for at := from; ; {
		i := bytes.IndexByte(window[at:], '\r')
		if i < 0 {
			break
		}
		if at += i + 1; at < len(window) && window[at] == '\n' {
			dst += copy(window[dst:], window[src:at-1])
			src = at
			r.crs = append(r.crs, dst)
		}
	}
	if src > dst {
		r.buf = r.buf[:dst+copy(r.buf[dst:], r.buf[src:])]
		r.end -= src - dst
	}
}

// AppendOriginal appends Text()[from:to] to dst, with the CRLFs that the file
// has.
func (r *Reader) AppendOriginal(dst []byte, from, to int) []byte {
	first, _ := slices.BinarySearch(r.crs, from)
	for _, lf := range r.crs[first:] {
		if lf >= to {
			break
		}
		dst = append(append(dst, r.buf[from:lf]...), '\r')
		from = lf
	}
	return append(dst, r.buf[from:to]...)
}

// A Subject is a stretch of a file to match against.
type Subject struct {
	Text  string // valid until the next Subject is read
	Line  int    // the number of its first line, from 1
	Start int    // its offset in the window
	Next  int    // the offset after it and its line end
}

// Lines yields each line of the file, without its line end.
func (r *Reader) Lines() iter.Seq[Subject] {
	return func(yield func(Subject) bool) {
		for number, done := 1, false; !done; done = r.Done() {
			r.Advance(r.end)
			start := 0
			for line := range strings.Lines(r.Text()) {
				next := start + len(line)
				if !yield(Subject{strings.TrimSuffix(line, "\n"), number, start, next}) {
					return
				}
				start = next
				number++
			}
		}
	}
}

// Whole yields the whole file as one subject, unless it cannot all be read.
func (r *Reader) Whole() iter.Seq[Subject] {
	return func(yield func(Subject) bool) {
		for done := false; !done; done = r.Done() {
			r.Advance(0)
		}
		if r.Err() == nil {
			yield(Subject{Text: r.Text(), Line: 1, Next: r.end})
		}
	}
}

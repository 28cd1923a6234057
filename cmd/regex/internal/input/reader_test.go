package input

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
)

func lookup(t *testing.T, name string) Encoding {
	t.Helper()
	e, err := LookupEncoding(name)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func readLines(src io.Reader, format Format) ([]string, *Reader) {
	var (
		r     Reader
		lines []string
	)
	r.Reset(src, format)
	for s := range r.Lines() {
		lines = append(lines, strings.Clone(s.Text))
	}
	return lines, &r
}

// cuts are ways for a file to arrive.
var cuts = map[string]func(io.Reader) io.Reader{
	"at once":           func(r io.Reader) io.Reader { return r },
	"byte by byte":      iotest.OneByteReader,
	"with its last EOF": iotest.DataErrReader,
}

func TestSavedFormsGiveTheSameLines(t *testing.T) {
	want := []string{"é1", "", "b"}
	tests := []struct{ name, encoding, file string }{
		{"clean", "utf-8", "é1\n\nb\n"},
		{"no final newline", "utf-8", "é1\n\nb"},
		{"CRLF", "utf-8", "é1\r\n\r\nb\r\n"},
		{"CR", "utf-8", "é1\r\rb\r"},
		{"mixed line ends", "utf-8", "é1\r\n\nb\r\n"},
		{"UTF-8 mark", "utf-8", "\xEF\xBB\xBFé1\n\nb\n"},
		{"UTF-16LE", "utf-8", "\xFF\xFE\xE9\x001\x00\r\x00\n\x00\n\x00b\x00"},
		{"UTF-16BE", "utf-8", "\xFE\xFF\x00\xE9\x001\x00\n\x00\n\x00b"},
		{"UTF-32LE", "utf-8", "\xFF\xFE\x00\x00\xE9\x00\x00\x001\x00\x00\x00\n\x00\x00\x00\n\x00\x00\x00b\x00\x00\x00"},
		{"UTF-16 without a mark", "UTF-16LE", "\xE9\x001\x00\n\x00\n\x00b\x00"},
		{"Latin-1", "latin-1", "\xE91\n\nb\n"},
		{"DOS", "cp437", "\x821\r\n\r\nb\r\n"},
		{"a mark overrides the option", "latin1", "\xEF\xBB\xBFé1\n\nb\n"},
	}
	for _, tt := range tests {
		for how, cut := range cuts {
			got, r := readLines(cut(strings.NewReader(tt.file)), Format{Encoding: lookup(t, tt.encoding)})
			if diff := cmp.Diff(want, got); diff != "" || r.Err() != nil || r.Binary() {
				t.Errorf("%s, %s: error %v, binary %v, lines (-want +got):\n%s", tt.name, how, r.Err(), r.Binary(), diff)
			}
		}
	}
}

func TestLines(t *testing.T) {
	long := strings.Repeat("x", 5*blockSize)
	tests := []struct {
		name, file string
		keepCR     bool
		want       []string
	}{
		{name: "empty"},
		{name: "only a mark", file: "\xFF\xFE"},
		{name: "part of a mark", file: "\xEF\xBB", want: []string{"\xEF\xBB"}},
		{name: "a lone CR is text where there are LFs", file: "a\rb\r\r\nc\r", want: []string{"a\rb\r", "c\r"}},
		{name: "CR kept", file: "a\r\nb", keepCR: true, want: []string{"a\r", "b"}},
		{name: "invalid bytes", file: "caf\xE9\n", want: []string{"caf\xE9"}},
		{name: "very long", file: "a\n" + long + "\r\nb\n", want: []string{"a", long, "b"}},
	}
	for _, tt := range tests {
		if got, _ := readLines(strings.NewReader(tt.file), Format{KeepCR: tt.keepCR}); !cmp.Equal(tt.want, got) {
			t.Errorf("%s: got %.40q, want %.40q", tt.name, got, tt.want)
		}
	}
}

func TestBinaryMeansAnEarlyNUL(t *testing.T) {
	for offset, want := range map[int]bool{0: true, binaryProbe - 1: true, binaryProbe: false} {
		if _, r := readLines(strings.NewReader(strings.Repeat("\n", offset)+"\x00x"), Format{}); r.Binary() != want {
			t.Errorf("NUL at %d: Binary() = %v", offset, r.Binary())
		}
	}
}

func TestReadErrorIsNotTakenForTheEnd(t *testing.T) {
	broken := errors.New("broken")
	for _, start := range []string{"", "a\n", "\xFF\xFE", "\xFF\xFEa\x00\n\x00"} {
		_, r := readLines(io.MultiReader(strings.NewReader(start), iotest.ErrReader(broken)), Format{})
		if r.Err() != broken {
			t.Errorf("after %q: Err() = %v", start, r.Err())
		}
	}
}

func TestAdvanceDoesNotWaitBeyondALine(t *testing.T) {
	var r Reader
	r.Reset(io.MultiReader(strings.NewReader("a\nb"), iotest.ErrReader(errors.New("read too far"))), Format{})
	r.Advance(0)
	if r.Text() != "a\n" || r.Done() {
		t.Errorf("window %q, error %v", r.Text(), r.Err())
	}
}

func TestKeptTextKeepsItsLineEnds(t *testing.T) {
	var r Reader
	r.Reset(iotest.OneByteReader(strings.NewReader("a\r\nb\r\nc\nd\r\n")), Format{})
	for _, drop := range []int{0, 0, 2, 0} {
		r.Advance(drop)
	}
	if got := string(r.AppendOriginal(nil, 0, len(r.Text()))); r.Text() != "b\nc\nd\n" || got != "b\r\nc\nd\r\n" {
		t.Errorf("window %q, original %q", r.Text(), got)
	}
}

func TestUnknownEncoding(t *testing.T) {
	for _, name := range []string{"", "klingon", "utf-7", "iso-2022-kr"} {
		if _, err := LookupEncoding(name); err == nil {
			t.Errorf("LookupEncoding(%q) succeeded", name)
		}
	}
}

package input

import (
	"bufio"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
)

// edit replaces the first old in each line of src.
func edit(src io.Reader, encoding Encoding, old, replacement string) (string, error) {
	var b strings.Builder
	out := bufio.NewWriter(&b)
	e, err := NewEditor(out, src, Format{Encoding: encoding}, nil)
	if err != nil {
		return "", err
	}
	for s := range e.Lines() {
		at := s.Start
		if i := strings.Index(s.Text, old); i >= 0 {
			e.Keep(at, at+i)
			at += i
			if err = e.Replace(at, at+len(old), []byte(replacement)); err == nil {
				at += len(old)
			}
		}
		e.Keep(at, s.Next)
	}
	out.Flush()
	return b.String(), err
}

func TestEditorKeepsWhatItDoesNotReplace(t *testing.T) {
	tests := []struct{ name, encoding, file, replacement, want, wantErr string }{
		{"UTF-8", "utf-8", "\xEF\xBB\xBF\xE9x\r\nx\n\xFFx", "é", "\xEF\xBB\xBF\xE9é\r\né\n\xFFé", ""},
		{"new line ends", "utf-8", "x\nx\r\nx", "\n", "\n\n\r\n\r\n\r\n", ""},
		{"UTF-16 with a lone surrogate and an odd byte", "utf-8",
			"\xFF\xFE\x00\xD8x\x00\r\x00\n\x00!", "é", "\xFF\xFE\x00\xD8\xE9\x00\r\x00\n\x00!", ""},
		{"CR line ends", "utf-8", "a\rx\r", "b\nc", "a\rb\rc\r", ""},
		{"an unassigned byte", "windows-1252", "\x81x\x80", "€", "\x81\x80\x80", ""},
		{"a character with two codes", "shift_jis", "\x87\x90x\x81\xE0", "あ", "\x87\x90\x82\xA0\x81\xE0", ""},
		{"no such character", "latin1", "axb\n", "€", "axb\n", "'€' (U+20AC), which latin1 cannot hold"},
		{"invalid replacement", "utf-16le", "x\x00", "\xE9", "x\x00", "not valid UTF-8"},
		{"shift states", "iso-2022-jp", "x", "y", "", "shift states"},
	}
	for _, tt := range tests {
		for how, cut := range cuts {
			got, err := edit(cut(strings.NewReader(tt.file)), lookup(t, tt.encoding), "x", tt.replacement)
			if got != tt.want || (err == nil) != (tt.wantErr == "") || err != nil && !strings.Contains(err.Error(), tt.wantErr) {
				t.Errorf("%s, %s: got %q, %v; want %q, %q", tt.name, how, got, err, tt.want, tt.wantErr)
			}
		}
	}
}

func TestEditorCopiesAnyBytesHoweverTheyAreCut(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"utf-8", "utf-16le", "utf-16be", "utf-32le", "ascii", "windows-1252", "shift_jis", "euc-jp", "euc-kr", "gb18030", "big5"} {
		for range 50 {
			file := make([]byte, random.IntN(200))
			for i := range file {
				file[i] = []byte{0, '\r', '\n', '1', 0xD8, 0xDC, byte(random.Uint32()), byte(random.Uint32())}[random.IntN(8)]
			}
			var b strings.Builder
			out := bufio.NewWriter(&b)
			e, err := NewEditor(out, iotest.HalfReader(strings.NewReader(string(file))), Format{Encoding: lookup(t, name)}, nil)
			if err != nil {
				t.Fatal(err)
			}
			for s := range e.Lines() {
				at := s.Start
				for i := range len(s.Text) {
					if e.CanCut(s.Start+i) == nil {
						e.Keep(at, s.Start+i)
						at = s.Start + i
					}
				}
				e.Keep(at, s.Next)
			}
			out.Flush()
			if b.String() != string(file) {
				t.Fatalf("%s: %q came out as %q", name, file, b.String())
			}
		}
	}
}

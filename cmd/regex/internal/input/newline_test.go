package input

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestEachNewlineCutsTheSameHoweverTheFileArrives(t *testing.T) {
	const file = "a\r\r\nb\n\x00c\f\u0085\u2029d\r"
	for newline, want := range map[Newline][]string{
		LF:      {"a\r\r\n", "b\n", "\x00c\f\u0085\u2029d\r"},
		CR:      {"a\r", "\r", "\nb\n\x00c\f\u0085\u2029d\r"},
		NUL:     {"a\r\r\nb\n\x00", "c\f\u0085\u2029d\r"},
		CRLF:    {"a\r\r\n", "b\n\x00c\f\u0085\u2029d\r"},
		AnyCRLF: {"a\r", "\r\n", "b\n", "\x00c\f\u0085\u2029d\r"},
		AnyByte: {"a\r", "\r\n", "b\n", "\x00c\f", "\u0085", "\u2029d\r"},
		AnyUTF8: {"a\r", "\r\n", "b\n", "\x00c\f", "\u0085", "\u2029", "d\r"},
	} {
		for how, cut := range cuts {
			var (
				r   Reader
				got []string
			)
			r.Reset(cut(strings.NewReader(file)), Format{Newline: newline, KeepCR: true})
			for !r.Done() {
				r.Advance(len(r.Text()))
				for text, start := r.Text(), 0; start < len(text); {
					_, next := newline.LineEnd(text, start)
					if newline.LineStart(text, next-1) != start || newline.Count(text, start, next-1) != 0 {
						t.Errorf("convention %d: the last byte of %q is in another line", newline, text[start:next])
					}
					got, start = append(got, strings.Clone(text[start:next])), next
				}
			}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("convention %d, %s (-want +got):\n%s", newline, how, diff)
			}
		}
	}
}

func TestFileOffsetsInAnyOrder(t *testing.T) {
	var r Reader
	r.Reset(strings.NewReader("\xFF\xFE\xE9\x00\r\x00\n\x00x\x00\n\x00"), Format{Offsets: true})
	r.Advance(0)
	for _, tt := range [][2]int{{0, 2}, {1, 2}, {4, 10}, {2, 4}, {3, 8}, {5, 12}} {
		if got := r.FileOffset(tt[0]); got != int64(tt[1]) {
			t.Errorf("offset %d of %q is at %d, want %d", tt[0], r.Text(), got, tt[1])
		}
	}
}

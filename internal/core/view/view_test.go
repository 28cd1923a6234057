package view

import "testing"

func TestStringEqualsConversion(t *testing.T) {
	for _, b := range [][]byte{nil, {}, []byte("a"), []byte("abc\xff")[1:], make([]byte, 2, 10)} {
		if got := String(b); got != string(b) {
			t.Errorf("String(%q) = %q", b, got)
		}
	}
}

func TestStringSharesMemory(t *testing.T) {
	b := []byte("abc")
	s := String(b)
	b[1] = 'x'
	if s != "axc" {
		t.Errorf("the view reads %q after the slice changed to %q", s, b)
	}
}

package bytecode

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/scan"
)

// A Class is a set of characters in the form that is quickest to test.
type Class struct {
	// Class has the bytes that are members as they stand. If Wide is set these
	// are ASCII, and any other byte starts a character that Has decides.
	scan.Class
	Wide  bool
	Bytes scan.ByteSet // the same as a set

	Set    charset.Set // the members, for Has and for listings
	bitmap []uint64    // the members below 64*len(bitmap)
}

// NewByteClass returns the class of the given bytes.
func NewByteClass(bytes scan.ByteSet) *Class {
	return &Class{Class: *scan.NewClass(bytes), Bytes: bytes}
}

// NewWideClass returns the class of set in UTF-8 text, given its ASCII members.
// Characters below mapped, a multiple of 64, are looked up in a bitmap.
func NewWideClass(set charset.Set, ascii scan.ByteSet, mapped rune) *Class {
	c := &Class{Class: *scan.NewClass(ascii), Wide: true, Bytes: ascii, Set: set, bitmap: make([]uint64, mapped/64)}
	for _, r := range charset.Ranges(set) {
		if r.Lo >= mapped {
			break
		}
		for lo, hi := r.Lo, min(r.Hi, mapped-1); lo <= hi; lo = lo | 63 + 1 {
			c.bitmap[lo/64] |= ^uint64(0) << (lo % 64) & (^uint64(0) >> (63 - min(hi, lo|63)%64))
		}
	}
	return c
}

// Has reports whether a wide class has the character r.
func (c *Class) Has(r rune) bool {
	if i := uint(r) / 64; i < uint(len(c.bitmap)) {
		return c.bitmap[i]>>(uint(r)%64)&1 != 0
	}
	return c.Set.Contains(r)
}

// Maps is Has where that is quick, and false elsewhere.
func (c *Class) Maps(r rune) bool {
	i := uint(r) / 64
	return i < uint(len(c.bitmap)) && c.bitmap[i]>>(uint(r)%64)&1 != 0
}

// String returns the members, for people to read.
func (c *Class) String() string {
	if c.Wide {
		return c.Set.String()
	}
	return bytesString(func(b int) bool { return c.Table[b] })
}

func bytesString(has func(b int) bool) string {
	var in, out []rune
	for b := range 256 {
		if has(b) {
			in = append(in, rune(b))
		} else {
			out = append(out, rune(b))
		}
	}
	if len(in) > utf8.RuneSelf {
		return "[^" + charset.Of(out...).String()[1:]
	}
	return charset.Of(in...).String()
}

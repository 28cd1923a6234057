package bytecode

import (
	"sync/atomic"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/scan"
)

// A Class is a set of characters in the form that is quickest to test.
type Class struct {
	// Class has the bytes that are members as they stand. If Wide is set these
	// are ASCII, and any other byte starts a character that Has decides.
	scan.Class
	Wide bool

	Set    charset.Set // the members, for Has and for listings
	bitmap []uint64    // the members below 64*len(bitmap)
}

// NewByteClass returns the class of the given bytes.
func NewByteClass(bytes scan.ByteSet) *Class {
	hash := (bytes[0]*31 + bytes[1]*1009 + bytes[2]*7 + bytes[3]) * 0x9e3779b97f4a7c15
	slot := &recentClasses[(hash^hash>>29)*0x9e3779b97f4a7c15>>56]
	c := slot.Load()
	if c == nil || c.Bytes() != bytes {
		c = new(Class)
		c.Init(bytes)
		slot.Store(c)
	}
	return c
}

// recentClasses lets programs share the classes that most patterns have, which
// saves building them and room in the processor's cache.
var recentClasses [256]atomic.Pointer[Class]

// NewWideClass returns the class of set in UTF-8 text, given its ASCII members.
// Characters below mapped, a multiple of 64, are looked up in a bitmap.
func NewWideClass(set charset.Set, ascii scan.ByteSet, mapped rune) *Class {
	c := &Class{Wide: true, Set: set, bitmap: make([]uint64, mapped/64)}
	c.Init(ascii)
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

// MapsPairs reports whether Maps is right for all characters of two bytes.
func (c *Class) MapsPairs() bool { return len(c.bitmap) >= 0x800/64 }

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
	if len(out) == 0 {
		return "any"
	}
	if len(in) > utf8.RuneSelf {
		return "[^" + charset.Of(out...).String()[1:]
	}
	return charset.Of(in...).String()
}

package bytecode

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/scan"
)

// A Class is a set of characters in the form that is quickest to test.
type Class struct {
	// Class has the bytes that are members as they stand. If Wide is set these
	// are ASCII, and any other byte starts a character that Has decides.
	scan.Class
	Wide bool

	// If the class is all bytes but one or two, those are Stops. Of a single one
	// it has two copies.
	HasStops bool
	Stops    [2]byte

	*wide // nil unless Wide is set
}

type wide struct {
	Set    charset.Set // the members
	Bitmap []uint64    // the members below 64*len(Bitmap)

	// Passed, if it is not nil, has PassedBytes and the ASCII members.
	Passed *Class
}

// PassedBytes returns bytes beyond ASCII that a run of set can pass in UTF-8 text without
// decoding them. They are none, unless set lacks only the characters of a few lead bytes,
// as [^，。] does. They are then all but those, so such a run stops only between characters.
func PassedBytes(set charset.Set) scan.ByteSet {
	const few = 6
	if !set.Contains(utf8.RuneError) { // which each invalid byte counts as
		return scan.ByteSet{}
	}
	var stops scan.ByteSet
	next := rune(utf8.RuneSelf)
	lacks := func(lo, hi rune) {
		if lo <= hi && (lo < 0xD800 || hi > 0xDFFF) { // UTF-8 has no surrogates
			stops.AddRange(scan.LeadByte(lo), scan.LeadByte(hi))
		}
	}
	for _, r := range charset.Ranges(set) {
		lacks(next, r.Lo-1)
		if stops.Len() > few { // a large set need not be read to its end
			break
		}
		next = max(next, r.Hi+1)
	}
	lacks(next, utf8.MaxRune)
	if stops.Len() > few {
		return scan.ByteSet{}
	}
	return scan.HighBytes.Without(stops)
}

const golden = 0x9e3779b97f4a7c15

func mix(hash, word uint64) uint64 {
	hash = (hash ^ word) * golden
	return hash ^ hash>>29
}

// NewByteClass returns the class of the given bytes.
func NewByteClass(bytes scan.ByteSet) *Class {
	slot := recentClasses.slot(mix(mix(mix(mix(mix(0, bytes[0]), bytes[1]), bytes[2]), bytes[3]), 0) >> 32)
	c := slot.Load()
	if c == nil || c.Wide || c.Bytes() != bytes {
		c = new(Class)
		c.Init(bytes)
		if stops := bytes.Complement(); stops.Len() == 1 || stops.Len() == 2 {
			for b := range stops.All() {
				c.Stops[1] = b
				if !c.HasStops {
					c.HasStops, c.Stops[0] = true, b
				}
			}
		}
		slot.Store(c)
	}
	return c
}

// NewWideClass returns the class of set in UTF-8 text, given its ASCII members.
// Characters below mapped, a multiple of 64, are looked up in a bitmap.
func NewWideClass(set charset.Set, ascii scan.ByteSet, mapped rune) *Class {
	const maxShared = 1024 // ranges, which bounds what the cache can hold on to
	var hash uint64
	for _, r := range charset.Ranges(set) {
		hash = mix(hash, uint64(r.Lo)<<32|uint64(r.Hi))
	}
	slot := recentClasses.slot(mix(hash, 0) >> 32 % 256)
	c := slot.Load()
	if c != nil && c.Wide && len(c.Bitmap) >= int(mapped/64) && charset.Equal(c.Set, set) {
		return c
	}
	c = &Class{Wide: true, wide: &wide{Set: set, Bitmap: make([]uint64, mapped/64)}}
	c.Init(ascii)
	if passed := PassedBytes(set); !passed.IsEmpty() {
		c.Passed = NewByteClass(passed.Union(ascii))
	}
	for _, r := range charset.Ranges(set) {
		if r.Lo >= mapped {
			break
		}
		for lo, hi := r.Lo, min(r.Hi, mapped-1); lo <= hi; lo = lo | 63 + 1 {
			c.Bitmap[lo/64] |= ^uint64(0) << (lo % 64) & (^uint64(0) >> (63 - min(hi, lo|63)%64))
		}
	}
	if len(charset.Ranges(set)) <= maxShared {
		slot.Store(c)
	}
	return c
}

// Has reports whether a wide class has the character r.
func (c *Class) Has(r rune) bool {
	if i := uint(r) / 64; i < uint(len(c.Bitmap)) {
		return c.Bitmap[i]>>(uint(r)%64)&1 != 0
	}
	return c.Set.Contains(r)
}

// MapsPairs reports whether Maps is right for all characters of two bytes.
func (c *Class) MapsPairs() bool { return len(c.Bitmap) >= 0x800/64 }

// Maps reports whether r is in the bitmap of a wide class. A member beyond the bitmap is
// not.
func (c *Class) Maps(r rune) bool {
	i := uint(r) / 64
	return i < uint(len(c.Bitmap)) && c.Bitmap[i]>>(uint(r)%64)&1 != 0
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

// Package scan finds bytes and short runs of bytes in a subject, many bytes at
// a time.
//
// A [Class] measures runs of one set of bytes, and a [Finder] looks for any of
// several [Needle]s. Both use AVX2 or AVX-512 on amd64 and NEON on arm64; elsewhere,
// and under the purego build tag, portable twins give the same answers. Nothing
// outside the subject is ever read, and no search allocates.
package scan

import (
	"fmt"
	"iter"
	"math/bits"
	"strings"
)

// A ByteSet is a set of bytes: b is a member if bit b%64 of word b/64 is set.
type ByteSet [4]uint64

// Some sets. Nothing may change them.
var (
	AllBytes   = ByteSet{1<<64 - 1, 1<<64 - 1, 1<<64 - 1, 1<<64 - 1}
	HighBytes  = ByteSet{2: 1<<64 - 1, 3: 1<<64 - 1} // beyond ASCII
	TrailBytes = ByteSet{2: 1<<64 - 1}               // 0x80 to 0xBF, which continue a character
)

// Of returns the set of the given bytes.
func Of(members ...byte) ByteSet {
	var s ByteSet
	for _, b := range members {
		s.Add(b)
	}
	return s
}

// Add makes b a member.
func (s *ByteSet) Add(b byte) { s[b>>6] |= 1 << (b & 63) }

// AddRange makes members of the bytes from lo to hi, both included.
func (s *ByteSet) AddRange(lo, hi byte) {
	for w := int(lo >> 6); w <= int(hi>>6); w++ {
		first, last := max(int(lo)-64*w, 0), min(int(hi)-64*w, 63)
		s[w] |= ^uint64(0) << first & (^uint64(0) >> (63 - last))
	}
}

// Has reports whether b is a member.
func (s ByteSet) Has(b byte) bool { return s[b>>6]>>(b&63)&1 != 0 }

// Len returns the number of members.
func (s ByteSet) Len() int {
	return bits.OnesCount64(s[0]) + bits.OnesCount64(s[1]) + bits.OnesCount64(s[2]) + bits.OnesCount64(s[3])
}

// Union returns the bytes that are in s or in t.
func (s ByteSet) Union(t ByteSet) ByteSet {
	return ByteSet{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3]}
}

// Both returns the bytes that are in s and in t.
func (s ByteSet) Both(t ByteSet) ByteSet {
	return ByteSet{s[0] & t[0], s[1] & t[1], s[2] & t[2], s[3] & t[3]}
}

// Without returns the bytes that are in s but not in t.
func (s ByteSet) Without(t ByteSet) ByteSet { return s.Both(t.Complement()) }

// IsEmpty reports whether s has no member.
func (s ByteSet) IsEmpty() bool { return s[0]|s[1]|s[2]|s[3] == 0 }

// Bounds returns the least and the greatest member of s, which must not be empty.
func (s ByteSet) Bounds() (lo, hi byte) {
	w := 3
	for s[w] == 0 {
		w--
	}
	return s.lowest(), byte(64*w + bits.Len64(s[w]) - 1)
}

// Intersects reports whether some byte is in both s and t.
func (s ByteSet) Intersects(t ByteSet) bool {
	return s[0]&t[0]|s[1]&t[1]|s[2]&t[2]|s[3]&t[3] != 0
}

// Complement returns the bytes that are not in s.
func (s ByteSet) Complement() ByteSet { return ByteSet{^s[0], ^s[1], ^s[2], ^s[3]} }

// All yields the members in ascending order.
func (s ByteSet) All() iter.Seq[byte] {
	return func(yield func(byte) bool) {
		for w, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(byte(64*w + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// lowest returns the least member of s, which must not be empty.
func (s ByteSet) lowest() byte {
	w := 0
	for s[w] == 0 {
		w++
	}
	return byte(64*w + bits.TrailingZeros64(s[w]))
}

// String writes s as a bracketed class, negated if that lists fewer bytes.
func (s ByteSet) String() string {
	var out strings.Builder
	out.WriteByte('[')
	if n := s.Len(); 128 < n && n < 256 {
		out.WriteByte('^')
		s = s.Complement()
	}
	for lo := 0; lo < 256; lo++ {
		if !s.Has(byte(lo)) {
			continue
		}
		hi := lo
		for hi < 255 && s.Has(byte(hi+1)) {
			hi++
		}
		writeByte(&out, byte(lo))
		if hi > lo+1 {
			out.WriteByte('-')
		}
		if hi > lo {
			writeByte(&out, byte(hi))
		}
		lo = hi
	}
	out.WriteByte(']')
	return out.String()
}

func writeByte(out *strings.Builder, b byte) {
	switch {
	case b == '\n':
		out.WriteString(`\n`)
	case b == '\r':
		out.WriteString(`\r`)
	case b == '\t':
		out.WriteString(`\t`)
	case b < ' ' || b > '~':
		fmt.Fprintf(out, `\x%02X`, b)
	case strings.IndexByte(`\[]^-`, b) >= 0:
		out.WriteByte('\\')
		fallthrough
	default:
		out.WriteByte(b)
	}
}

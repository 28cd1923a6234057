package scan

import (
	"math/bits"
	"strings"
)

// A Needle is a run of bytes, each from its set. It must not be empty.
type Needle []ByteSet

// String writes n as a pattern.
func (n Needle) String() string {
	var out strings.Builder
	for _, set := range n {
		if set.Len() == 1 {
			writeByte(&out, set.lowest())
		} else {
			out.WriteString(set.String())
		}
	}
	return out.String()
}

// A cube is the bytes b for which b&mask == value, so that eight can be tested
// at once. A single byte is a cube, and so are most case pairs, in ASCII and in
// UTF-8. Cubes order by mask first.
type cube uint16

func (c cube) mask() byte  { return byte(c >> 8) }
func (c cube) value() byte { return byte(c) }

func (c cube) has(b byte) bool { return b&c.mask() == c.value() }

// appendOffsets appends those of the first members in s, as many as there is room for. It
// leaves out the last bytes, which fill no word.
func (c cube) appendOffsets(offsets []int, s string) []int {
	const low = 0x7F * everyByte
	mask, value := everyByte*uint64(c.mask()), everyByte*uint64(c.value())
	for i := 0; i+8 <= len(s); i += 8 {
		x := load(s, i)&mask ^ value
		for zero := ^(x&low + low | x | low); zero != 0; zero &= zero - 1 {
			if len(offsets) == cap(offsets) {
				return offsets
			}
			offsets = append(offsets, i+bits.TrailingZeros64(zero)/8)
		}
	}
	return offsets
}

// freeBits returns the base-2 logarithm of the number of members.
func (c cube) freeBits() int { return bits.OnesCount8(^c.mask()) }

// enclose returns the smallest cube that holds set, which must not be empty.
func enclose(set *ByteSet) cube {
	// The bits that are 1 in some member, and those that are 0 in some member.
	var ones, zeros byte
	for w, word := range set {
		for ; word != 0; word &= word - 1 {
			b := byte(64*w + bits.TrailingZeros64(word))
			ones |= b
			zeros |= ^b
		}
	}
	return cube(ones^zeros)<<8 | cube(ones&^zeros)
}

// A shape is a needle with the cube that encloses each of its sets.
type shape struct {
	sets  Needle
	cubes []cube
}

// shapesOf returns the shapes of the needles that can match.
func shapesOf(needles []Needle) []shape {
	total := 0
	for _, n := range needles {
		total += len(n)
	}
	shapes, cubes := make([]shape, 0, len(needles)), make([]cube, total)
needles:
	for _, n := range needles {
		for i := range n {
			set := &n[i]
			if set[0]|set[1]|set[2]|set[3] == 0 {
				continue needles
			}
			cubes[i] = enclose(set)
		}
		shapes = append(shapes, shape{n, cubes[:len(n)]})
		cubes = cubes[len(n):]
	}
	return shapes
}

// lengths returns the lengths of the shortest and the longest of shapes.
func lengths(shapes []shape) (shortest, longest int) {
	shortest = len(shapes[0].cubes)
	for _, sh := range shapes {
		shortest, longest = min(shortest, len(sh.cubes)), max(longest, len(sh.cubes))
	}
	return shortest, longest
}

// A word is up to eight consecutive cubes, the first in the lowest byte.
type word struct{ mask, value uint64 }

// wordOf packs the first eight of cubes.
func wordOf(cubes []cube) word {
	var w word
	for i, c := range cubes[:min(len(cubes), 8)] {
		w.mask |= uint64(c.mask()) << (8 * i)
		w.value |= uint64(c.value()) << (8 * i)
	}
	return w
}

// everyByte repeats a byte through a word when multiplied by it.
const everyByte = 0x0101010101010101

// load returns the eight bytes at s[i:], the first in the lowest byte.
func load(s string, i int) uint64 {
	s = s[i : i+8]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// loadTail is load for fewer than eight bytes, which it pads with zeros.
func loadTail(s string, i int) uint64 {
	if len(s) >= 8 {
		return load(s, len(s)-8) >> (8 * uint(i+8-len(s)))
	}
	var w uint64
	for j := len(s) - 1; j >= i; j-- {
		w = w<<8 | uint64(s[j])
	}
	return w
}

package scan

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// checkClass holds every method, and the portable twins, to a byte-by-byte model.
func checkClass(t *testing.T, c *Class, s string) {
	t.Helper()
	first, last := map[bool]int{}, map[bool]int{}
	for _, member := range []bool{false, true} {
		i, j := 0, len(s)-1
		for i < len(s) && c.set.Has(s[i]) != member {
			i++
		}
		for j >= 0 && c.set.Has(s[j]) != member {
			j--
		}
		first[member], last[member] = i, j
	}
	whole := len(s) / BlockBytes * BlockBytes
	block := min(first[true]/BlockBytes*BlockBytes, whole)
	var members uint64
	for i := block; i < min(block+BlockBytes, whole); i++ {
		if c.set.Has(s[i]) {
			members |= 1 << (i - block)
		}
	}
	for _, next := range []func(*Class, string) (int, uint64){(*Class).NextBlock, nextBlockPortable} {
		if offset, got := next(c, s); offset != block || got != members {
			t.Fatalf("%v in %q: got the block %#x at %d, want %#x at %d", c.set, s, got, offset, members, block)
		}
	}
	index := first[true]
	if index == len(s) {
		index = -1
	}
	got := [...]int{
		c.Span(s), c.Index(s), c.SpanBack(s), c.LastIndex(s),
		forwardPortable(c, s, false), forwardPortable(c, s, true), backwardPortable(c, s, false), backwardPortable(c, s, true),
	}
	want := [...]int{
		first[false], index, len(s) - 1 - last[false], last[true],
		first[false], first[true], last[false], last[true],
	}
	if got != want {
		t.Fatalf("%v on %q: got %v, want %v", c.set, s, got, want)
	}
}

func sampleSets(r *rand.Rand) []ByteSet {
	return []ByteSet{
		Of(';'), Of(0), Of(0xFF), between('a', 'z'), between(0x80, 0xBF),
		{r.Uint64(), r.Uint64(), r.Uint64(), r.Uint64()},
	}
}

func TestClassKnowsEveryByte(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, set := range append(sampleSets(r), ByteSet{}, between(0, 255)) {
		c := NewClass(set)
		for b := range 256 {
			if c.Table[b] != set.Has(byte(b)) {
				t.Fatalf("%v: Table[%d] = %v", set, b, c.Table[b])
			}
			for _, n := range []int{40, 300} {
				checkClass(t, c, string(slices.Repeat([]byte{byte(b)}, n)))
			}
		}
	}
}

func TestClassFindsTheOddByteAtEveryLengthAndOffset(t *testing.T) {
	eachProcessor(t, func(t *testing.T) {
		r := rand.New(rand.NewPCG(1, 2))
		for _, set := range sampleSets(r) {
			c, inverse := NewClass(set), NewClass(set.Complement())
			odd, plain := slices.Collect(set.All()), slices.Collect(set.Complement().All())
			for n := 0; n < 600; n += 1 + n/100*39 {
				// Odd bytes surround the subject, which has any alignment.
				pad := r.IntN(64)
				buffer := slices.Repeat(odd[:1], pad+n+32)
				for i := range n {
					buffer[pad+i] = pick(r, plain)
				}
				for at := n; at >= 0; at-- {
					buffer[pad+at] = pick(r, odd)
					s := string(buffer)[pad : pad+n]
					checkClass(t, c, s)
					checkClass(t, inverse, s)
					if at < n && r.IntN(16) > 0 {
						buffer[pad+at] = pick(r, plain)
					}
				}
			}
		}
	})
}

func pick[T any](r *rand.Rand, from []T) T { return from[r.IntN(len(from))] }

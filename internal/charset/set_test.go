package charset

import (
	"flag"
	"math/bits"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	// A seed on the command line overrides this one.
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// A model is a set of the characters below 64, one bit each.
type model = uint64

func drawSet(t *rapid.T) (Set, model) {
	var ranges []Range
	var m model
	for range rapid.IntRange(0, 8).Draw(t, "ranges") {
		lo := rapid.Int32Range(0, 63).Draw(t, "lo")
		hi := min(63, lo+rapid.Int32Range(0, 9).Draw(t, "width"))
		ranges = append(ranges, Range{lo, hi})
		m |= 2<<hi - 1<<lo
	}
	return FromRanges(ranges), m
}

func checkSet(t *rapid.T, what string, s Set, want model) {
	var got model
	last := rune(-2)
	for lo, hi := range s.All() {
		if lo <= last+1 || hi < lo || hi > 63 {
			t.Fatalf("%s: ranges %v are not in normal form", what, Ranges(s))
		}
		got, last = got|(2<<hi-1<<lo), hi
	}
	if got != want || s.Len() != bits.OnesCount64(want) {
		t.Fatalf("%s: got %064b with Len %d, want %064b", what, got, s.Len(), want)
	}
	for c := rune(-1); c <= 64; c++ {
		if s.Contains(c) != (c >= 0 && want>>c&1 != 0) {
			t.Fatalf("%s: %v is wrong about %d", what, s, c)
		}
	}
	if c, ok := Single(s); ok != (s.Len() == 1) || ok && want != 1<<c {
		t.Fatalf("%s: Single(%v) = %d, %v", what, s, c, ok)
	}
}

func TestOperationsAgreeWithABitmap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, x := drawSet(t)
		t.Repeat(map[string]func(*rapid.T){
			"": func(t *rapid.T) {
				b, y := drawSet(t)
				top := rapid.Int32Range(0, 63).Draw(t, "top")
				checkSet(t, "Union", Union(a, b), x|y)
				checkSet(t, "Intersect", Intersect(a, b), x&y)
				checkSet(t, "Subtract", Subtract(a, b), x&^y)
				checkSet(t, "Complement", Complement(a, top), ^x&(2<<top-1))
				checkSet(t, "the first operand", a, x)
				checkSet(t, "the second operand", b, y)
				if Equal(a, b) != (x == y) || !Equal(Union(a, b), Union(b, a)) {
					t.Fatalf("Equal is wrong about %v and %v", a, b)
				}
			},
			"add": func(t *rapid.T) {
				c := rapid.Int32Range(0, 63).Draw(t, "c")
				a, x = Union(a, Of(c, c)), x|1<<c
			},
			"remove": func(t *rapid.T) {
				b, y := drawSet(t)
				a, x = Subtract(a, b), x&^y
			},
		})
	})
}

func TestString(t *testing.T) {
	for want, set := range map[string]Set{
		`[]`:                           {},
		`[ab]`:                         Of('b', 'a'),
		`[a-c]`:                        Between('a', 'c'),
		`[\x{a}\-\]\x{e9}]`:            Of('\n', '-', ']', 'é'),
		`[\x{0}-\x{10ffff}]`:           Complement(Set{}, MaxRune),
		`[acegikmoqsuw…1 more ranges]`: Of([]rune("acegikmoqsuwy")...),
	} {
		if got := set.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestMembersAreYieldedInOrder(t *testing.T) {
	set := Of('z', 'b', 'a', 'c', MaxRune)
	if got, want := slices.Collect(Members(set)), []rune{'a', 'b', 'c', 'z', MaxRune}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

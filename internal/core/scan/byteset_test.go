package scan

import (
	"math"
	"slices"
	"testing"
)

func between(lo, hi byte) ByteSet {
	var s ByteSet
	s.AddRange(lo, hi)
	return s
}

func TestAddRangeAddsExactlyTheRange(t *testing.T) {
	for lo := range 256 {
		var want ByteSet
		if lo > 0 && between(byte(lo), byte(lo-1)) != want {
			t.Fatalf("the range from %d down to %d is not empty", lo, lo-1)
		}
		for hi := lo; hi < 256; hi++ {
			want.Add(byte(hi))
			if got := between(byte(lo), byte(hi)); got != want || got.Len() != hi-lo+1 {
				t.Fatalf("range %d-%d = %v", lo, hi, got)
			}
		}
	}
}

func TestSetAlgebra(t *testing.T) {
	a, b := Of(0, 'a', 0xFF), Of('b', 0x80)
	if got, want := slices.Collect(a.Union(b).All()), []byte{0, 'a', 'b', 0x80, 0xFF}; !slices.Equal(got, want) {
		t.Errorf("union = %v, want %v", got, want)
	}
	if a.Intersects(b) || a.Intersects(a.Complement()) || !a.Intersects(b.Complement()) {
		t.Error("Intersects disagrees with Complement")
	}
}

func TestByteSetString(t *testing.T) {
	for want, set := range map[string]ByteSet{
		`[]`:          {},
		`[0-9ab]`:     between('0', '9').Union(Of('a', 'b')),
		`[\t\r]`:      Of('\t', '\r'),
		`[^\n]`:       Of('\n').Complement(),
		`[\-\]\xD0]`:  Of('-', ']', 0xD0),
		`[\x00-\xFF]`: between(0, 255),
	} {
		if got := set.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestFrequenciesSumToOne(t *testing.T) {
	for _, last := range []byte{127, 'e'} {
		if sum := Frequency(between(0, last)) + Frequency(between(last+1, 255)); math.Abs(sum-1) > 1e-9 {
			t.Errorf("the bytes up to %d and those above sum to %v", last, sum)
		}
	}
}

func TestFrequencyRanksBytes(t *testing.T) {
	for _, pair := range []string{" e", "ez", "sS", "0@", "\n\x01", "\xD0\xB0", "\xE5\xA4"} {
		if Frequency(Of(pair[0])) <= Frequency(Of(pair[1])) {
			t.Errorf("%q is not commoner than %q", pair[0], pair[1])
		}
	}
}

package scan

import "testing"

func TestCharStartAgreesWithDecodingFromTheStart(t *testing.T) {
	for _, s := range []string{"aé€😀", "\x80\x80é\x80", "\xe2\x82a\xf0\x9f\x98", "😀\x80\x80"} {
		i := 0
		for start := range s + "." {
			for ; i <= start; i++ {
				if got := CharStart(s, i); got != start {
					t.Errorf("CharStart(%q, %d) = %d, want %d", s, i, got, start)
				}
			}
		}
	}
}

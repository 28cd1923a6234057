package scan

import "fmt"

// A Needle is a run of bytes, each from its set. It must not be empty.
type Needle []ByteSet

// A Finder looks for any of several needles. It is safe for concurrent use.
type Finder struct {
	byFirst [256][]Needle
	count   int
}

// NewFinder returns a finder for needles.
func NewFinder(needles []Needle) *Finder {
	f := &Finder{count: len(needles)}
	for _, n := range needles {
		for b := range n[0].All() {
			f.byFirst[b] = append(f.byFirst[b], n)
		}
	}
	return f
}

// Index returns the leftmost offset in s at which some needle matches whole, or -1.
func (f *Finder) Index(s string) int {
	for i := range len(s) {
		for _, n := range f.byFirst[s[i]] {
			j := 1
			for j < len(n) && i+j < len(s) && n[j].Has(s[i+j]) {
				j++
			}
			if j == len(n) {
				return i
			}
		}
	}
	return -1
}

// Cost estimates the nanoseconds that Index takes for a byte of typical text.
func (f *Finder) Cost() float64 { return min(0.03*float64(f.count), 2) }

// String names the technique, for the printed plan.
func (f *Finder) String() string { return fmt.Sprintf("first byte of %d needles", f.count) }

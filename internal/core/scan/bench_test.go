package scan

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func BenchmarkNewClass(b *testing.B) {
	set := Of(';').Complement()
	for b.Loop() {
		NewClass(set)
	}
}

func BenchmarkSpan(b *testing.B) {
	for _, set := range []ByteSet{between('a', 'z'), Of(';').Complement()} {
		for _, size := range []struct{ run, rest int }{{3, 2}, {5, 7}, {5, 60}, {20, 4}, {40, 20}, {4096, 1}} {
			c, s := NewClass(set), strings.Repeat("x", size.run)+strings.Repeat(";", size.rest)
			b.Run(fmt.Sprintf("%v/%d_of_%d", set, size.run, len(s)), func(b *testing.B) {
				for b.Loop() {
					c.Span(s)
				}
			})
		}
	}
}

// eachWorkload runs bench on random words as needles, with a text of others.
func eachWorkload(b *testing.B, bench func(b *testing.B, needles []Needle, text string)) {
	for _, script := range []struct{ name, alphabet string }{{"Latin", latin}, {"Cyrillic", cyrillic}} {
		r := rand.New(rand.NewPCG(4, 1))
		text := strings.Join(randomWords(r, script.alphabet, 1<<16, 2, 9), " ")
		for _, n := range []int{1, 5, 30, 1000, 100_000} {
			needles := needlesOf(caseless, randomWords(r, script.alphabet, n, 7, 14)...)
			b.Run(fmt.Sprintf("%s/%d", script.name, n), func(b *testing.B) { bench(b, needles, text) })
		}
	}
}

func BenchmarkNewFinder(b *testing.B) {
	eachWorkload(b, func(b *testing.B, needles []Needle, _ string) {
		b.ReportAllocs()
		for b.Loop() {
			NewFinder(needles)
		}
	})
}

func BenchmarkIndexLine(b *testing.B) {
	eachWorkload(b, func(b *testing.B, needles []Needle, text string) {
		f := NewFinder(needles)
		for b.Loop() {
			f.Index(text[:60])
		}
	})
}

func BenchmarkIndexText(b *testing.B) {
	eachWorkload(b, func(b *testing.B, needles []Needle, text string) {
		f := NewFinder(needles)
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			countMatches(f.search, text)
		}
	})
}

func countMatches(search searcher, s string) int {
	for n := 0; ; n++ {
		i := search.index(s, nil)
		if i < 0 {
			return n
		}
		s = s[i+1:]
	}
}

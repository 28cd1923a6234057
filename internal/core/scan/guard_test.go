package scan

import (
	"math/rand/v2"
	"os"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/testkit/guard"
)

func TestNothingOutsideTheSubjectIsRead(t *testing.T) {
	eachProcessor(t, func(t *testing.T) {
		defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
		page, r := guard.Pages(t, 1), rand.New(rand.NewPCG(3, 1))
		filler := strings.Repeat(".", 450)
		for _, set := range sampleSets(r) {
			for _, c := range []*Class{NewClass(set), NewClass(set.Complement())} {
				for n := range len(filler) {
					guard.AtBothEdges(page, filler[:n], func(s string) { checkClass(t, c, s) })
				}
			}
		}
		for _, needles := range sampleNeedles() {
			for name, search := range everySearcher(needles) {
				for n := range len(filler) {
					// The subject ends in any part of a match.
					match := instance(r, pick(r, needles))
					guard.AtBothEdges(page, filler[:n]+string(match[:r.IntN(len(match)+1)]), func(s string) {
						want := naiveIndex(needles, s)
						for level := range worths {
							if got := search.index(s, &Tuning{level: level}); got != want {
								t.Fatalf("%s at level %d for %v in %q: got %d, want %d", name, level, needles, s, got, want)
							}
						}
					})
				}
			}
		}
	})
}

func TestAFaultInTheSubjectIsAPanic(t *testing.T) {
	pages, size := guard.Pages(t, 3), os.Getpagesize()
	copy(pages, strings.Repeat(".", len(pages)))
	lost, s := pages[size:2*size], view.String(pages)
	guard.Forbid(t, lost)
	eachProcessor(t, func(t *testing.T) {
		class := NewClass(Of('a', 'q', 'z'))
		scans := []func(){func() { class.Index(s) }, func() { class.LastIndex(s) }, func() { class.NextBlock(s) }}
		for _, words := range [][]string{{"needle"}, {"needle", "thread", "pin", "button"}} {
			needles := make([]Needle, len(words))
			for i, word := range words {
				for _, b := range []byte(word) {
					needles[i] = append(needles[i], Of(b))
				}
			}
			for _, search := range everySearcher(needles) {
				for level := range worths {
					scans = append(scans, func() { search.index(s, &Tuning{level: level}) })
				}
			}
		}
		for i, scan := range scans {
			if address, _ := guard.Fault(scan); !guard.Within(lost, address) {
				t.Errorf("scan %d has faulted at %#x, not in %p", i, address, lost)
			}
		}
	})
}

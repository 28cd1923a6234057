//go:build linux || darwin

package scan

import (
	"math/rand/v2"
	"os"
	"runtime/debug"
	"strings"
	"syscall"
	"testing"
	"unsafe"
)

// guardedPage returns a page of memory between two that fault when read.
func guardedPage(t *testing.T) []byte {
	size := os.Getpagesize()
	pages, err := syscall.Mmap(-1, 0, 3*size, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := syscall.Munmap(pages); err != nil {
			t.Error(err)
		}
	})
	page := pages[size : 2*size]
	if err := syscall.Mprotect(page, syscall.PROT_READ|syscall.PROT_WRITE); err != nil {
		t.Fatal(err)
	}
	return page
}

// atBothEdges calls check with text placed against each end of page.
func atBothEdges(page []byte, text string, check func(s string)) {
	for _, at := range []int{0, len(page) - len(text)} {
		copy(page[at:], text)
		check(unsafe.String(unsafe.SliceData(page[at:]), len(text)))
	}
}

func TestNothingOutsideTheSubjectIsRead(t *testing.T) {
	eachProcessor(t, func(t *testing.T) {
		defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
		page, r := guardedPage(t), rand.New(rand.NewPCG(3, 1))
		filler := strings.Repeat(".", 450)
		for _, set := range sampleSets(r) {
			for _, c := range []*Class{NewClass(set), NewClass(set.Complement())} {
				for n := range len(filler) {
					atBothEdges(page, filler[:n], func(s string) { checkClass(t, c, s) })
				}
			}
		}
		for _, needles := range sampleNeedles() {
			for name, search := range everySearcher(needles) {
				for n := range len(filler) {
					// The subject ends in any part of a match.
					match := instance(r, pick(r, needles))
					atBothEdges(page, filler[:n]+string(match[:r.IntN(len(match)+1)]), func(s string) {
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

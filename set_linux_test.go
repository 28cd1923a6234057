package regex_test

import (
	"runtime/debug"
	"strings"
	"syscall"
	"testing"

	"github.com/regex/regex"
)

// This holds the engines, and not only the set, to the promise that keeps a lexer linear.
func TestLeftmostDoesNotReadFarPastItsMatch(t *testing.T) {
	const readable, size = 1 << 17, 1 << 24
	subject, err := syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Skip(err)
	}
	defer syscall.Munmap(subject)
	unit := "let width = 12;" + strings.Repeat(" ", 49)
	copy(subject, strings.Repeat(unit, readable/len(unit)))
	if err := syscall.Mprotect(subject[readable:], syscall.PROT_NONE); err != nil {
		t.Skip(err)
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))

	set := setOf(`never`, `\G#`, `(?:\G|;) +never`, `\w+@`, `\s(?!\s*+)never`, `(\w)\1\1`, `\w(*SKIP)%`, `[a-z]+`, `\d+`)
	opts := &regex.ExecOptions{Reuse: new(regex.Match)}
	for token := 0; opts.Start < readable/2; token++ {
		if token == 1000 {
			regex.BuildSet(set, 0)
		}
		index, m, err := set.Leftmost(t.Context(), subject, opts)
		if want := []int{7, 7, 8}[token%3]; index != want {
			t.Fatalf("at %d: got %d, %v; want %d", opts.Start, index, err, want)
		}
		_, opts.Start = m.Span(0)
	}
}

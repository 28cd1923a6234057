package native_test

import (
	"os"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/testkit/guard"
)

// readers go through a whole subject of their filler, each in another part of native code:
// in line, or in one of the subroutines.
var readers = []struct{ pattern, filler string }{
	{`(.*)(x|y)\n`, "a"},
	{`^(?:(a)|b)*+\d`, "ab"},
	{`(?<![ab])[c-z]\d`, "ab"},
	{`^(\pL+)\d`, "é"},
	{`^(?:\b\pL-)*+(\d)`, "é-"},
	{`(?i)^(.)\1*+\d`, "éÉ"},
	{`^(\X)*+\d`, "é"},
}

// withoutShortcuts leaves every attempt of pattern to native code.
func withoutShortcuts(pattern string) *regex.Regexp {
	return translated(pattern, regex.UCP|regex.NoStartOptimize)
}

func TestAFaultInTheSubjectIsAPanic(t *testing.T) {
	size := os.Getpagesize()
	for _, r := range readers {
		pages := guard.Pages(t, 2)
		copy(pages, strings.Repeat(r.filler, len(pages)))
		guard.Forbid(t, pages[size:])
		for _, re := range []*regex.Regexp{withoutShortcuts(r.pattern), translated(r.pattern, regex.UCP)} {
			// Short and long subjects go in by different trampolines.
			for _, start := range []int{0, size/12*12 - 12} {
				s := view.String(pages[start : size+24])
				if address, _ := guard.Fault(func() { re.FindStringSubmatchIndex(s) }); !guard.Within(pages[size:], address) {
					t.Errorf("%#q from %d has faulted at %#x, not in %p", re, start, address, pages[size:])
				}
			}
			if s := strings.Repeat(r.filler, 50); re.MatchString(s) {
				t.Errorf("%#q matches %q after the fault", re, s)
			}
		}
	}
}

// Windows' handler for faults in native code sees all others too.
func TestAFaultInGoIsLeftAlone(t *testing.T) {
	withoutShortcuts(`(a+)b`).FindStringSubmatch("aab")
	pages := guard.Pages(t, 1)
	guard.Forbid(t, pages)
	if address, _ := guard.Fault(func() { pages[7] = 1 }); !guard.Within(pages[7:8], address) {
		t.Errorf("the fault is at %#x, not at %p", address, pages[7:])
	}
}

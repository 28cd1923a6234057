package diff

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestHunksJoinOnlyIfTheirContextsTouch(t *testing.T) {
	b := NewBuilder(false)
	for n := 1; n <= 24; n++ {
		line := fmt.Appendln(nil, n)
		if n == 5 || n == 6 || n == 13 || n == 21 {
			b.Replace(line, []byte("x\n"))
		} else {
			b.Keep(line)
		}
	}
	want := "--- f|+++ f|@@ -2,15 +2,15 @@| 2| 3| 4|-5|-6|+x|+x| 7| 8| 9| 10| 11| 12|-13|+x| 14| 15| 16|" +
		"@@ -18,7 +18,7 @@| 18| 19| 20|-21|+x| 22| 23| 24|"
	if got := strings.ReplaceAll(b.Finish("f"), "\n", "|"); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

// apply returns old as patch changes it, or an error if the diff does not fit.
func apply(old, diff string) (string, error) {
	from, to, at := slices.Collect(strings.Lines(old)), []string(nil), 0
	hunks := strings.Split(diff, "\n@@ ")[1:]
	for i, hunk := range hunks {
		if i < len(hunks)-1 {
			hunk += "\n"
		}
		header, body, _ := strings.Cut(hunk, " @@\n")
		var before, after []string
		for _, line := range slices.Collect(strings.Lines(strings.ReplaceAll(body, "\n\\ No newline at end of file", "$"))) {
			text := strings.Replace(line[1:], "$\n", "", 1)
			if line[0] != '+' {
				before = append(before, text)
			}
			if line[0] != '-' {
				after = append(after, text)
			}
		}
		var start int
		fmt.Sscanf(header, "-%d", &start)
		if len(before) > 0 {
			start--
		}
		if start < at || start+len(before) > len(from) || !slices.Equal(from[start:start+len(before)], before) {
			return "", fmt.Errorf("hunk %s does not fit", header)
		}
		to = append(to, from[at:start]...)
		if header != "-"+lineRange(start, len(before))+" +"+lineRange(len(to), len(after)) {
			return "", fmt.Errorf("hunk %s is miscounted", header)
		}
		to, at = append(to, after...), start+len(before)
	}
	return strings.Join(append(to, from[at:]...), ""), nil
}

func TestDiffTurnsTheOldTextIntoTheNew(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	text := func(most int) []byte {
		b := make([]byte, random.IntN(most))
		for i := range b {
			b[i] = "ab\n"[random.IntN(3)]
		}
		return b
	}
	for range 3000 {
		var old, new []byte
		b := NewBuilder(false)
		for range random.IntN(6) {
			kept, removed, added := text(1+random.IntN(50)), text(5), text(5)
			b.Keep(kept)
			b.Replace(removed, added)
			old, new = slices.Concat(old, kept, removed), slices.Concat(new, kept, added)
		}
		diff := b.Finish("f")
		if got, err := apply(string(old), diff); err != nil || got != string(new) {
			t.Fatalf("%q to %q gives %q, %v with\n%s", old, new, got, err, diff)
		}
	}
}

package regexp2_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	v1 "github.com/regex/regex/regexp2"
	"github.com/regex/regex/regexp2/v2"
)

func TestACaptureFollowsItsIndexAndLength(t *testing.T) {
	for _, inner := range []string{"ab", "aé\xff😀b", strings.Repeat("é", 300)} {
		input := strings.Repeat("ü", 200) + "<" + inner + "> <c> " + strings.Repeat("z", 200)
		runes := []rune(input)
		re, old := regexp2.MustCompile(`<.*?>`), v1.MustCompile(`<.*?>`, 0)
		fromString, _ := re.FindStringMatch(input)
		fromRunes, _ := re.FindRunesMatch(runes)
		fromOld, _ := old.FindStringMatch(input)
		var offsets []int
		for offset := range input + "." {
			offsets = append(offsets, offset)
		}
		for index := range len(runes) + 1 {
			for _, length := range []int{0, min(3, len(runes)-index), len(runes) - index} {
				want, start, end := string(runes[index:index+length]), offsets[index], offsets[index+length]
				fromString.RuneIndex, fromString.RuneLength = index, length
				fromRunes.RuneIndex, fromRunes.RuneLength = index, length
				fromOld.Index, fromOld.Length = index, length
				got := fmt.Sprintln(fromString.String(), string(fromString.Runes()), fromRunes.String(), string(fromRunes.Runes()), fromOld.String(), string(fromOld.Runes())) +
					fmt.Sprintln(fromString.ByteRange()) + fmt.Sprintln(fromRunes.ByteRange())
				if all := fmt.Sprintln(input[start:end], want, want, want, want, want) +
					fmt.Sprintln(start, end-start) + fmt.Sprintln(len(string(runes[:index])), len(want)); got != all {
					t.Fatalf("%d runes from %d: got\n%swant\n%s", length, index, got, all)
				}
			}
		}
		// All three now lie at the end of the input.
		a, _ := re.FindNextMatch(fromString)
		b, _ := re.FindNextMatch(fromRunes)
		c, _ := old.FindNextMatch(fromOld)
		if want := len(runes) - 204; a.RuneIndex != want || b.RuneIndex != want || c.Index != want || a.String()+b.String()+c.String() != "<c><c><c>" {
			t.Errorf("the next matches are at %d, %d and %d, want %d", a.RuneIndex, b.RuneIndex, c.Index, want)
		}
	}
}

func TestAChangeToAGroupLasts(t *testing.T) {
	m, _ := regexp2.MustCompile(`(?<q>"\w+")(x)?`).FindStringMatch(`é "ab"`)
	g := m.GroupByName("q")
	g.RuneIndex, g.RuneLength = g.RuneIndex+1, g.RuneLength-2
	m.GroupByNumber(1).RuneLength = 1
	m.RuneLength--
	groups := m.Groups()
	if got := fmt.Sprint(m.GroupByName("q"), " ", &groups[2], " ", &groups[2].Captures[0], " ", &groups[1], " ", &groups[0]); got != `ab ab "ab" é "ab` {
		t.Errorf("got %s", got)
	}
}

func TestACaptureOutsideTheInputPanics(t *testing.T) {
	re := regexp2.MustCompile(`b`)
	fromString, _ := re.FindStringMatch("ébc")
	fromRunes, _ := re.FindRunesMatch([]rune("ébc"))
	for _, c := range []regexp2.Capture{fromString.Capture, fromRunes.Capture, {}} {
		for _, at := range [][2]int{{-1, 1}, {1, -1}, {1, 3}, {4, 0}, {1000, 1}} {
			func() {
				defer func() {
					if got := fmt.Sprint(recover()); !strings.Contains(got, "outside the input") {
						t.Errorf("%v: got %s", at, got)
					}
				}()
				c.RuneIndex, c.RuneLength = at[0], at[1]
				_ = c.String()
			}()
		}
	}
}

func TestGroupsCanBeReadFromSeveralGoroutines(t *testing.T) {
	re := regexp2.MustCompile(`(\w)+(?=.*z)`)
	var wg sync.WaitGroup
	for m, _ := re.FindStringMatch(strings.Repeat("abc ", 200) + "z"); m != nil; m, _ = re.FindNextMatch(m) {
		for range 3 {
			wg.Add(1)
			go func() {
				defer wg.Done()
				if g := m.GroupByNumber(1); len(g.Captures) != 3 || g.RuneIndex != m.RuneIndex+2 {
					t.Errorf("at %d: got %d captures", m.RuneIndex, len(g.Captures))
				}
			}()
		}
	}
	wg.Wait()
}

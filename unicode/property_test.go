package unicode

import (
	"slices"
	"strings"
	"sync"
	"testing"
	stdunicode "unicode"

	"github.com/regex/regex/internal/charset"
)

func mustProperty(t *testing.T, name string) Set {
	t.Helper()
	set, ok := Property(name)
	if !ok {
		t.Fatalf("Property(%q) is unknown", name)
	}
	return set
}

func TestPropertyMembers(t *testing.T) {
	for _, tt := range []struct{ name, in, out string }{
		{"Any", "\x00\n\U0010FFFF", ""},
		{"ASCII", "\x00\x7F", "\u0080"},
		{"L", "aZªǅʰ中", "1_ \u0301"},
		{"L&", "aZǅ", "ªʰ中"},
		{"Lu", "AΩ\uA7CB", "aǅ"},
		{"Cn", "\u0378\uFFFE\U0010FFFF", "a\uE000\U00010D50"},
		{"Xan", "a1Ⅷ½", "_\u0301"},
		{"Xwd", "a1_‿\u0301", "-\u0903"},
		{"Xsp", " \t\n\v\f\r\u0085\u00A0\u180E\u2028", "\x1C\u200B"},
		{"Xuc", "$@`\u00A0\U0010FFFF", "a\u009F"},
		{"Greek", "α\u0342·", "a"},
		{"sc=Greek", "α", "\u0342·"},
		{"Common", "1·、", "a\u0342"},
		{"Inherited", "\u0342\u200D", "1"},
		{"Unknown", "\u0378\uE000", "a"},
		{"Garay", "\U00010D50", "a"},
		{"bc=L", "a\u0378", "א\u0590"},
		{"bc=R", "א\u0590", "a\u0627"},
		{"bc=AL", "\u0627\u070E", "א"},
		{"bc=ET", "$\u20CF", "1"},
		{"Bidi_Control", "\u200E", "a"},
		{"Bidi_Mirrored", "(«", "∑"},
		{"White_Space", " \u0085", "\u180E"},
		{"Emoji", "#1😀", "a"},
		{"InCB", "\u0915\u094D\u0301", "a"},
	} {
		set := mustProperty(t, tt.name)
		for _, c := range tt.in + tt.out {
			if got, want := set.Contains(c), strings.ContainsRune(tt.in, c); got != want {
				t.Errorf("Property(%q) contains %U: got %v, want %v", tt.name, c, got, want)
			}
		}
	}
}

func TestPropertySynonyms(t *testing.T) {
	for _, names := range [][]string{
		{"Lu", "lU", " L_u-", "\tL\n\v\f\ru"},
		{"Lc", "L&", "l &"},
		{"Xsp", "Xps"},
		{"Coptic", "Copt", "Qaac", "scx=Copt", "Script_Extensions : coptic"},
		{"sc=Han", "sc:Hani", "Script = HAN"},
		{"bc=AL", "Bi-di class : al", "BidiAL"},
		{"White_Space", "space", "WSpace"},
	} {
		for _, name := range names[1:] {
			if !charset.Equal(mustProperty(t, name), mustProperty(t, names[0])) {
				t.Errorf("Property(%q) differs from Property(%q)", name, names[0])
			}
		}
	}
}

func TestUnknownProperties(t *testing.T) {
	for _, name := range []string{
		"", "=", "^L", "Letter", "IsLatin", "InBasicLatin", "gc=L", "sc=", "sc=L", "sc=sc=Latin", "=Latin",
		"bc=Left_To_Right", "bc=Latin", "Hyphen", "Other_Math", "Hrkt", "\u212Aatakana", "L\xFF",
	} {
		if _, ok := Property(name); ok {
			t.Errorf("Property(%q) is known", name)
		}
	}
}

func TestValuesPartitionTheCodePoints(t *testing.T) {
	var scripts []string
	for _, p := range propertyKeys {
		if strings.HasPrefix(p.key(), "sc=") {
			scripts = append(scripts, p.key())
		}
	}
	for _, names := range [][]string{
		scripts,
		strings.Fields("C L M N P S Z"),
		strings.Fields("bc=" + strings.ReplaceAll("AL AN B BN CS EN ES ET FSI L LRE LRI LRO NSM ON PDF PDI R RLE RLI RLO S WS", " ", " bc=")),
	} {
		var sets []Set
		var all Set
		total := 0
		for _, name := range names {
			set := mustProperty(t, name)
			if !slices.ContainsFunc(sets, func(s Set) bool { return charset.Equal(s, set) }) {
				sets, all, total = append(sets, set), charset.Union(all, set), total+set.Len()
			}
		}
		if want := charset.MaxRune + 1; all.Len() != want || total != want {
			t.Errorf("%s and its kin cover %d code points with %d members, want %d of each", names[0], all.Len(), total, want)
		}
	}
}

// Unicode seldom moves a character to another script, so the standard library
// is a fair witness whatever its edition.
func TestScriptsAgreeWithTheStandardLibrary(t *testing.T) {
	unassigned := mustProperty(t, "Cn")
	for name, table := range stdunicode.Scripts {
		set, _ := Property("sc=" + name)
		for _, r := range table.R16 {
			for c := rune(r.Lo); c <= rune(r.Hi); c += rune(r.Stride) {
				if !set.Contains(c) && !unassigned.Contains(c) {
					t.Errorf("%U is not in sc=%s", c, name)
				}
			}
		}
	}
}

func TestEveryPropertyDecodesConcurrently(t *testing.T) {
	var wg sync.WaitGroup
	for range 4 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			for _, p := range propertyKeys {
				set, ok := Property(p.key())
				normal := charset.FromRanges(slices.Clone(charset.Ranges(set)))
				if !ok || set.Len() == 0 || !charset.Equal(set, normal) {
					t.Errorf("Property(%q) = %v, %v; want an ordered set with members", p.key(), set, ok)
				}
			}
		}()
	}
	wg.Wait()
}

func TestPropertyIsCached(t *testing.T) {
	first, second := charset.Ranges(mustProperty(t, "Alphabetic")), charset.Ranges(mustProperty(t, "Alpha"))
	if &first[0] != &second[0] {
		t.Error("the set was decoded twice")
	}
}

package unicode

import (
	"math/rand/v2"
	"testing"

	"github.com/regex/regex/internal/charset"
)

var caseRules = []CaseRule{SimpleCase, ASCIICase, RestrictedCase, TurkishCase}

func TestCases(t *testing.T) {
	const kelvin = "\u212A"
	for _, tt := range []struct {
		c    rune
		want [4]string // under each of caseRules
	}{
		{'a', [4]string{"aA", "aA", "aA", "aA"}},
		{'K', [4]string{"kK" + kelvin, "kK", "kK", "kK" + kelvin}},
		{'\u212A', [4]string{"kK" + kelvin, "", "", "kK" + kelvin}},
		{'ſ', [4]string{"sSſ", "", "", "sSſ"}},
		{'i', [4]string{"iI", "iI", "iI", "iİ"}},
		{'I', [4]string{"iI", "iI", "iI", "Iı"}},
		{'İ', [4]string{"", "", "", "iİ"}},
		{'ı', [4]string{"", "", "", "Iı"}},
		{'ß', [4]string{"ßẞ", "", "ßẞ", "ßẞ"}},
		{'ς', [4]string{"σςΣ", "", "σςΣ", "σςΣ"}},
		{'ǅ', [4]string{"Ǆǅǆ", "", "Ǆǅǆ", "Ǆǅǆ"}},
		{'ϑ', [4]string{"θϑΘϴ", "", "θϑΘϴ", "θϑΘϴ"}},
		{'𞥃', [4]string{"𞤡𞥃", "", "𞤡𞥃", "𞤡𞥃"}},
		{c: '1'}, {c: '中'}, {c: charset.MaxRune}, {c: -1},
	} {
		for i, rule := range caseRules {
			if got, want := Fold(rule).Cases(tt.c), charset.Of([]rune(tt.want[i])...); !charset.Equal(got, want) {
				t.Errorf("rule %d: Cases(%U) = %v, want %v", rule, tt.c, got, want)
			}
		}
	}
}

func TestCasesAreEquivalenceClasses(t *testing.T) {
	for _, rule := range caseRules {
		fold := Fold(rule)
		for c := range rune(0x20000) {
			cases := fold.Cases(c)
			if n := cases.Len(); n == 1 || n > 0 && !cases.Contains(c) {
				t.Fatalf("rule %d: Cases(%U) = %v", rule, c, cases)
			}
			for lo, hi := range cases.All() {
				if !charset.Equal(fold.Cases(lo), cases) || !charset.Equal(fold.Cases(hi), cases) {
					t.Fatalf("rule %d: the members of %v have other cases", rule, cases)
				}
			}
		}
	}
}

func TestCasesDoesNotAllocate(t *testing.T) {
	for _, rule := range caseRules {
		if n := testing.AllocsPerRun(10, func() { Fold(rule).Cases('i') }); n != 0 {
			t.Errorf("rule %d: %v allocations", rule, n)
		}
	}
}

func TestCloseCasesAddsTheCasesOfEachMember(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		var set Set
		for range 1 + rng.IntN(3) {
			lo := rng.Int32N(1 << (7 + rng.IntN(11)))
			set = charset.Union(set, charset.Between(lo, lo+rng.Int32N(1<<rng.IntN(14))))
		}
		for _, rule := range caseRules {
			var cases []charset.Range
			for lo, hi := range set.All() {
				for c := lo; c <= hi; c++ {
					cases = append(cases, charset.Ranges(Fold(rule).Cases(c))...)
				}
			}
			if got, want := CloseCases(set, rule), charset.Union(set, charset.FromRanges(cases)); !charset.Equal(got, want) {
				t.Fatalf("rule %d: CloseCases(%v) = %v, want %v", rule, set, got, want)
			}
		}
	}
}

func TestFullFold(t *testing.T) {
	for c, want := range map[rune]string{'ß': "ss", 'ẞ': "ss", 'ﬃ': "ffi", 'İ': "i\u0307", 'A': "", 'ſ': ""} {
		if got := FullFold(c); got != want {
			t.Errorf("FullFold(%U) = %q, want %q", c, got, want)
		}
	}
	n := 0
	for c, folded := range FullFolds() {
		n++
		if FullFold(c) != folded {
			t.Errorf("FullFolds yields %U as %q, but FullFold gives %q", c, folded, FullFold(c))
		}
	}
	if n != 104 {
		t.Errorf("FullFolds yields %d characters, want 104", n)
	}
}

func BenchmarkCloseCases(b *testing.B) {
	letters, _ := Property("Lu")
	for name, set := range map[string]Set{"a-z": charset.Between('a', 'z'), "Lu": letters, "all": charset.Between(0x80, charset.MaxRune)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				CloseCases(set, SimpleCase)
			}
		})
	}
}

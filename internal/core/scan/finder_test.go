package scan

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"
)

func literal(s string) Needle {
	n := make(Needle, len(s))
	for i := range n {
		n[i] = Of(s[i])
	}
	return n
}

// caseless takes text whose capitals are as long as its small letters.
func caseless(s string) Needle {
	n, upper := literal(strings.ToLower(s)), strings.Map(unicode.ToUpper, s)
	for i := range n {
		n[i].Add(upper[i])
	}
	return n
}

func needlesOf(convert func(string) Needle, words ...string) []Needle {
	var needles []Needle
	for _, w := range words {
		needles = append(needles, convert(w))
	}
	return needles
}

// randomWords returns n words of shortest to longest letters.
func randomWords(r *rand.Rand, alphabet string, n, shortest, longest int) []string {
	letters, words := []rune(alphabet), make([]string, n)
	for i := range words {
		word := make([]rune, shortest+r.IntN(longest-shortest+1))
		for j := range word {
			word[j] = pick(r, letters)
		}
		words[i] = string(word)
	}
	return words
}

const (
	latin    = "abcdefghijklmnopqrstuvwxyz"
	cyrillic = "абвгдеёжзийклмнопрстуфхцчшщыьэюя"
)

func naiveIndex(needles []Needle, s string) int {
	for i := range len(s) {
		for _, n := range needles {
			j := 0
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

// everySearcher builds each technique that can serve needles, whatever its cost.
func everySearcher(needles []Needle) map[string]searcher {
	all := map[string]searcher{"chosen": NewFinder(needles).search}
	shapes := shapesOf(needles)
	if len(shapes) == 0 {
		return all
	}
	all["teddy"] = planTeddy(shapes).build()
	if len(shapes) <= leafSize {
		all["triple"] = planTriple(shapes).build()
	}
	if window := sampleWindow(shapes); window > 0 {
		all["sampler"] = planSampler(shapes, window).build()
	}
	if p := planPartition(shapes); p.build != nil {
		all["partition"] = p.build()
	}
	return all
}

// instance returns a random string that n matches.
func instance(r *rand.Rand, n Needle) []byte {
	var s []byte
	for _, set := range n {
		if members := slices.Collect(set.All()); members != nil {
			s = append(s, pick(r, members))
		}
	}
	return s
}

// randomNeedles draws on few sets, so that needles share prefixes and overlap.
func randomNeedles(r *rand.Rand) []Needle {
	sets := []ByteSet{
		Of('a'), Of('b'), Of('c'), Of(0), Of(0xFF), Of('a', 'A'), Of('b', 'B'), Of(0xD0, 0xD1), Of(0x81, 0x91),
		Of('a', 'b'), Of('a', 'b', 'c'), between('0', '9'), between('a', 'z'), Of('\n').Complement(),
		{r.Uint64(), r.Uint64(), r.Uint64(), r.Uint64()},
	}
	sets = sets[:2+r.IntN(len(sets)-1)]
	shortest := pick(r, []int{1, 2, 3, 5, 8, 9, 16, 30})
	spread := pick(r, []int{1, 3, 12})
	needles := make([]Needle, pick(r, []int{1, 1, 2, 5, 8, 9, 40, 150}))
	for i := range needles {
		for range shortest + r.IntN(spread) {
			needles[i] = append(needles[i], pick(r, sets))
		}
	}
	return needles
}

// randomSubject is made of filler, matches and near misses.
func randomSubject(r *rand.Rand, needles []Needle, size int) string {
	var s []byte
	for len(s) < size {
		s = append(s, strings.Repeat("\n", r.IntN(1+size/2)*r.IntN(2))...)
		piece := instance(r, pick(r, needles))
		switch i := r.IntN(len(piece)); r.IntN(6) {
		case 0:
		case 1:
			piece = piece[:i]
		case 2:
			piece[i] = '\n'
		default:
			piece[i] ^= 1 << r.IntN(8)
		}
		s = append(s, piece...)
	}
	return string(s)
}

func TestSearchersAgreeWithTheModel(t *testing.T) {
	eachProcessor(t, func(t *testing.T) {
		r := rand.New(rand.NewPCG(2, 1))
		for range 400 {
			needles := randomNeedles(r)
			searchers := everySearcher(needles)
			for range 12 {
				s := randomSubject(r, needles, 1+r.IntN(1<<r.IntN(10)))
				s = s[:len(s)-r.IntN(2)]
				want := naiveIndex(needles, s)
				for name, search := range searchers {
					if got, tuned := search.index(s, nil), search.index(s, new(Tuning)); got != want || tuned != want {
						t.Fatalf("%s for %v in %q: got %d, and %d tuned; want %d", name, needles, s, got, tuned, want)
					}
				}
			}
		}
	})
}

func TestATuningLeavesProbesThatAreCommonInTheSubject(t *testing.T) {
	needles := needlesOf(literal, "fooYbarZquux")
	s, finder, tuning := strings.Repeat("fooYbarZquuf", 5000)+"fooYbarZquux", NewFinder(needles), new(Tuning)
	if got := finder.IndexTuned(s, tuning); got != 60_000 || !tuning.sampled || tuning.probes.offset[0] != 11 {
		t.Errorf("got %d, with %+v", got, tuning)
	}
}

func TestATuningTakesTheProbeThatTellsNearMissesApart(t *testing.T) {
	// An "e" is the commonest byte of the needle, and the only one that a line lacks.
	line := "Zq#K=x" + strings.Repeat("e.", 20) + "\n"
	s, finder, tuning := strings.Repeat(line, 2000)+"Zq#K=e", NewFinder(needlesOf(literal, "Zq#K=e")), new(Tuning)
	if got := finder.IndexTuned(s, tuning); got != 2000*len(line) || tuning.misses > 100 {
		t.Errorf("got %d, with %+v", got, tuning)
	}
}

func TestSpentCountsFalseCandidatesOnce(t *testing.T) {
	s, finder, tuning := strings.Repeat("Zq#K=x..", 500), NewFinder(needlesOf(literal, "Zq#K=e")), new(Tuning)
	finder.IndexTuned(s, tuning)
	typical := finder.Spent(len(s), nil)
	if first, second := finder.Spent(len(s), tuning), finder.Spent(len(s), tuning); first < 2*typical || second > typical+candidateCost {
		t.Errorf("got %v and then %v, where typical text takes %v", first, second, typical)
	}
}

func TestOneTuningServesAllTheMatchesOfALongSubject(t *testing.T) {
	eachProcessor(t, stepWithOneTuning)
}

func stepWithOneTuning(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 5))
	for range 40 {
		needles := randomNeedles(r)
		needles = needles[:min(len(needles), 9)]
		var s string
		for len(s) < 3*minTuned {
			s += randomSubject(r, needles, 200)
		}
		for name, search := range everySearcher(needles) {
			for rest, tuning := s, new(Tuning); ; {
				got, want := search.index(rest, tuning), naiveIndex(needles, rest)
				if got != want {
					t.Fatalf("%s for %v: got %d, want %d", name, needles, got, want)
				}
				if got < 0 {
					break
				}
				rest = rest[got+1:]
			}
		}
	}
}

func sampleNeedles() [][]Needle {
	digit := between('0', '9')
	return [][]Needle{
		needlesOf(literal, "x", "y"),
		needlesOf(literal, "\x00\x00"),
		needlesOf(caseless, "Щука"),
		needlesOf(literal, "a needle of more than three words"),
		{{digit, digit, Of('-')}},
		needlesOf(literal, "#", "error", "no route to host"),
		needlesOf(caseless, "January", "February", "September"),
	}
}

func TestSearchersFindAMatchAtEveryOffsetOfALongerSubject(t *testing.T) {
	eachProcessor(t, func(t *testing.T) {
		r := rand.New(rand.NewPCG(2, 6))
		filler := strings.Repeat(".", 700)
		for _, needles := range sampleNeedles() {
			for name, search := range everySearcher(needles) {
				for at := range 600 {
					match, pad := string(instance(r, pick(r, needles))), r.IntN(64)
					text := (filler[:pad+at] + match + filler)[pad:]
					for _, n := range []int{at + len(match) - 1, at + len(match), at + len(match) + r.IntN(400)} {
						want := at
						if n < at+len(match) {
							want = -1
						}
						for level := range worths {
							if got := search.index(text[:n], &Tuning{level: level}); got != want {
								t.Fatalf("%s at level %d for %v in %q: got %d, want %d", name, level, needles, text[:n], got, want)
							}
						}
					}
				}
			}
		}
	})
}

func TestSearchersFindAMatchAtEveryLengthAndOffset(t *testing.T) {
	eachProcessor(t, func(t *testing.T) {
		r := rand.New(rand.NewPCG(2, 2))
		filler := strings.Repeat(".", 200)
		for _, needles := range sampleNeedles() {
			searchers := everySearcher(needles)
			for at := range 140 {
				match, pad := string(instance(r, pick(r, needles))), r.IntN(32)
				text := (filler[:pad+at] + match + filler)[pad:]
				for n := at; n < 180; n++ {
					want := at
					if n < at+len(match) {
						want = -1
					}
					for name, search := range searchers {
						if got := search.index(text[:n], new(Tuning)); got != want {
							t.Fatalf("%s for %v in %q: got %d, want %d", name, needles, text[:n], got, want)
						}
					}
				}
			}
		}
	})
}

func TestFinderFindsEachOfThousandsOfWords(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 3))
	for name, alphabet := range map[string]string{"Latin": latin, "Cyrillic": cyrillic} {
		words := append(randomWords(r, alphabet, 3000, 6, 16), randomWords(r, alphabet, 5, 1, 3)...)
		f := NewFinder(needlesOf(caseless, words...))
		for _, w := range words {
			at := r.IntN(300)
			if got := f.Index(strings.Repeat(" ", at) + strings.ToUpper(w)); got != at {
				t.Fatalf("%s: %q found at %d, want %d", name, w, got, at)
			}
		}
	}
}

func TestNeedlesThatCannotMatchAreIgnored(t *testing.T) {
	impossible := Needle{Of('a'), {}}
	for _, test := range []struct {
		needles []Needle
		want    int
	}{
		{nil, -1},
		{[]Needle{impossible}, -1},
		{[]Needle{impossible, literal("bc")}, 2},
	} {
		if got := NewFinder(test.needles).Index("a\x00bc"); got != test.want {
			t.Errorf("%v: got %d, want %d", test.needles, got, test.want)
		}
	}
}

func TestLongWordsAreSampledByLongGrams(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 4))
	for _, alphabet := range []string{latin, cyrillic} {
		shapes := shapesOf(needlesOf(caseless, randomWords(r, alphabet, 10_000, 10, 14)...))
		if p := planSampler(shapes, sampleWindow(shapes)).build().(*sampler); p.width < 4 || p.stride < 2 {
			t.Errorf("%s: grams of %d bytes, every %d", alphabet, p.width, p.stride)
		}
	}
}

func TestFewPatternsAreComparedHoweverAlikeTheNeedles(t *testing.T) {
	var words []string
	for i := range 3000 {
		words = append(words, fmt.Sprintf("https://www.example.com/%b", i), "the same needle again")
	}
	for _, n := range newVerifier(shapesOf(needlesOf(caseless, words...))).nodes {
		if n.to-n.from > leafSize {
			t.Fatalf("a node compares %d patterns", n.to-n.from)
		}
	}
}

func TestIndexDoesNotAllocate(t *testing.T) {
	s := strings.Repeat("an errand in Janus, ", 20) + "no route to host"
	for _, needles := range sampleNeedles() {
		for name, search := range everySearcher(needles) {
			if n := testing.AllocsPerRun(5, func() { search.index(s, nil) }); n != 0 {
				t.Errorf("%s for %v allocates %v times", name, needles, n)
			}
		}
	}
}

func TestCostGrowsWithCandidates(t *testing.T) {
	for _, pair := range [][2]string{{"@", "e"}, {"Quiz", "e "}} {
		rare, common := NewFinder(needlesOf(literal, pair[0])), NewFinder(needlesOf(literal, pair[1]))
		if rare.Cost() >= common.Cost() {
			t.Errorf("%v costs %v, and %v only %v", rare, rare.Cost(), common, common.Cost())
		}
	}
}

func TestFinderString(t *testing.T) {
	for want, needles := range map[string][]Needle{
		`three-byte scan for "[Qq]@[Zz]\n"`:           needlesOf(caseless, "q@z\n"),
		`byte scan for "a", "b", "c", "d" and 2 more`: needlesOf(literal, "a", "b", "c", "d", "e", "f"),
	} {
		if got := NewFinder(needles).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

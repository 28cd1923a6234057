// Differ compares the library with libpcre2 on random patterns and subjects. It
// sorts disagreements into classes, shrinks some of each, and prints the
// smallest of each kind. It exits with status 1 if any is unexplained.
//
// Usage:
//
//	go run ./cmd/differ [flags]
package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"

	"github.com/regex/regex/bench/internal/pcre2"
	"github.com/regex/regex/internal/testkit/gen"
)

func main() {
	pairs := flag.Int("n", 100_000, "number of pattern and subject `pairs`")
	seed := flag.Uint64("seed", 1, "seed of the random choices")
	shrinks := flag.Int("shrink", 50, "shrink at most this `many` disagreements of each class that options explain")
	shown := flag.Int("show", 12, "print at most this `many` kinds of each class")
	linear := flag.Bool("linear", false, "use only the features under the linear-time promise")
	var without option
	flag.Var(&without, "without", "never use these comma-separated `options`: "+(^option(0)).String())
	verbose := flag.Bool("v", false, "print each query to standard error before PCRE2 gets it")
	flag.Parse()
	if *verbose {
		trace.SetOutput(os.Stderr)
	}

	features, missing := supported()
	if *linear {
		features &= gen.Linear
	}
	r := run(rand.New(rand.NewPCG(*seed, 0)), features, without|missing, *pairs, *shrinks)
	fmt.Printf("PCRE2 10.%d, seed %d\n", pcre2.Version(), *seed)
	r.print(os.Stdout, *shown)
	if r.counts[unexplained] > 0 {
		os.Exit(1)
	}
}

// supported returns the features that the loaded PCRE2 has, and the options
// that it understands differently.
func supported() (features gen.Features, missing option) {
	if pcre2.Version() < 43 {
		missing = ucp // \w had no combining marks
	}
	features = gen.All
	for feature, since := range map[gen.Features]int{gen.VariableLookbehind: 43, gen.ScanSubstring: 45, gen.ReturnedCaptures: 47} {
		if pcre2.Version() < since {
			features &^= feature
		}
	}
	return features, missing
}

func run(src gen.Source, features gen.Features, without option, pairs, shrinks int) *report {
	const subjectsPerPattern = 5
	r := &report{shrinks: shrinks, examples: map[class]map[string]*example{}}
	for r.pairs < pairs {
		pattern, q := randomPattern(src, features)
		q.options &^= without
		ours, theirs := compileOurs(q), compilePCRE2(q, 0)
		for range subjectsPerPattern {
			q := randomSearch(src, pattern, q)
			q.options &^= without
			want := theirs.answer(q)
			c := classify(q, ours.answer, want)
			r.record(q, c, want)
			// One pattern is not counted again and again for one fault.
			if c != agreed || want.outcome == rejected {
				break
			}
		}
		theirs.close()
	}
	return r
}

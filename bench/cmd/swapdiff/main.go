// Swapdiff compares packages regexp2 and regexp2/v2 with the originals, on random
// patterns and subjects. It shrinks each query to which they answer differently, and
// counts those that show a known difference. It prints the others, and then exits with
// status 1.
//
// Usage:
//
//	go run ./cmd/swapdiff [flags]
package main

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"

	"github.com/regex/regex/bench/internal/table"
)

func main() {
	n := flag.Int("n", 100_000, "ask this `many` queries")
	seed := flag.Uint64("seed", 1, "the `seed` of the queries")
	show := flag.String("show", unexplained, "print the queries of this `class`")
	flag.Parse()

	r := run(*n, *seed)
	table.Start("Queries", "Class", "Count")
	for _, class := range slices.SortedFunc(maps.Keys(r.counts), func(a, b string) int {
		return cmp.Or(r.counts[b]-r.counts[a], cmp.Compare(a, b))
	}) {
		table.Row(class, strconv.Itoa(r.counts[class]))
	}
	fmt.Println()
	for _, example := range slices.Compact(slices.Sorted(slices.Values(r.examples[*show]))) {
		fmt.Println(example)
	}
	if r.counts[unexplained] > 0 {
		os.Exit(1)
	}
}

// The classes of queries, beside those of known.go.
const (
	agreed       = "Agreed"
	bothRejected = "Both reject the pattern, in the same words"
	otherWords   = "Both reject the pattern, in other words"
	theyGaveUp   = "regexp2 times out or panics"
	unexplained  = "Unexplained"
)

// A report has the queries by class.
type report struct {
	counts   map[string]int
	examples map[string][]string
}

func run(n int, seed uint64) report {
	r := report{map[string]int{}, map[string][]string{}}
	for i := range n {
		q := generator{rand.New(rand.NewPCG(seed, uint64(i)))}.query()
		d, differs := q.compare()
		var class string
		switch {
		case !differs && d.ours.topic == rejected:
			class = bothRejected
		case !differs:
			class = agreed
		case d.ours.topic == panicked:
			q, d = shrink(q, d)
			class = unexplained
		case d.theirs.topic == gaveUp:
			class = theyGaveUp
		case d.theirs.topic == rejected && d.ours.topic == rejected:
			class = otherWords
		default:
			q, d = shrink(q, d)
			class = classify(q, d)
		}
		r.counts[class]++
		if differs {
			r.examples[class] = append(r.examples[class], fmt.Sprintf("%v: ours %s %.120s, theirs %s %.120s", q, d.ours.topic, d.ours.text, d.theirs.topic, d.theirs.text))
		}
	}
	return r
}

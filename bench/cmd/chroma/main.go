// Chroma compares package regexp2/v2 with the original on the patterns of the syntax
// highlighter github.com/alecthomas/chroma/v2. It compiles the rules of every lexer,
// lets chroma tokenise source files, and replays in both packages each rule that
// chroma tried at each token. It prints the differences and the times, and exits with
// status 1 if there is a difference.
//
// Usage:
//
//	go run ./cmd/chroma [flags]
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"log"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/lexers"
	theirs "github.com/dlclark/regexp2/v2"

	"github.com/regex/regex/bench/internal/table"
	"github.com/regex/regex/bench/internal/timing"
	ours "github.com/regex/regex/regexp2/v2"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("chroma: ")
	files := flag.Int("files", 10, "take this `many` files of each extension from GOROOT")
	only := regexp.MustCompile("")
	flag.TextVar(only, "run", only, "take only the files whose name matches this `pattern`")
	profile := flag.String("cpuprofile", "", "write a CPU profile to this `file`")
	flag.Parse()
	if err := timing.Profile(*profile, func() error { return run(*files, only) }); err != nil {
		log.Fatal(err)
	}
}

func run(files int, only *regexp.Regexp) error {
	c, err := newClient(lexers.GlobalLexerRegistry.Lexers)
	if err != nil {
		return err
	}
	samples, err := chromaSamples()
	if err != nil {
		return err
	}
	goroot, err := gorootSamples(files)
	if err != nil {
		return err
	}
	var size, total int
	var first, best [2]float64 // the seconds of each package
	var ratios []float64
	var worst string
	for _, s := range slices.Concat(samples, goroot) {
		if !only.MatchString(s.name) {
			continue
		}
		attempts, err := c.attempts(s)
		if err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		if len(attempts) == 0 {
			continue
		}
		replays := []func(){func() { replayOurs(attempts) }, func() { replayTheirs(attempts) }}
		for i, replay := range replays {
			start := time.Now()
			replay()
			first[i] += time.Since(start).Seconds()
		}
		for _, a := range attempts {
			a.compare()
		}
		seconds := timing.Quick(replays...)
		size, total, best[0], best[1] = size+len(s.text), total+len(attempts), best[0]+seconds[0], best[1]+seconds[1]
		if ratios = append(ratios, seconds[0]/seconds[1]); ratios[len(ratios)-1] == slices.Max(ratios) {
			worst = s.name
		}
	}
	if ratios == nil {
		return fmt.Errorf("no file matches -run %s", only)
	}
	fmt.Printf("%d lexers, %d distinct patterns; %d files, %d KB, %d attempts\n",
		len(lexers.GlobalLexerRegistry.Lexers), len(c.rules), len(ratios), size/1000, total)
	accepted, agree := c.printDifferences()
	seconds := timeCompile(accepted)
	table.Start("Chroma's lexers", "Work", "ours", "regexp2", "Ratio")
	table.Row("Compile "+strconv.Itoa(len(accepted))+" patterns", table.Time(seconds[0]), table.Time(seconds[1]), table.Ratio(seconds[0]/seconds[1]))
	table.Row("Match, all files, first pass", table.Time(first[0]), table.Time(first[1]), table.Ratio(first[0]/first[1]))
	table.Row("Match, all files", table.Time(best[0]), table.Time(best[1]), table.Ratio(best[0]/best[1]))
	table.Row("Match, geometric mean over files", "", "", table.Ratio(timing.GeometricMean(ratios)))
	table.Row("Match, worst file: "+worst, "", "", table.Ratio(slices.Max(ratios)))
	if !agree {
		return errors.New("the packages differ")
	}
	return nil
}

func timeCompile(patterns []string) []float64 {
	return timing.Quick(func() {
		for _, p := range patterns {
			ours.Compile(p)
		}
	}, func() {
		for _, p := range patterns {
			theirs.Compile(p)
		}
	})
}

// A client is a set of chroma's lexers, with their patterns in both packages.
type client struct {
	recorder
	rules map[string]*rule
}

func newClient(all []chroma.Lexer) (*client, error) {
	c := &client{recorder{watched: map[*chroma.CompiledRule]bool{}}, map[string]*rule{}}
	for _, lexer := range all {
		for _, l := range regexLexers(lexer) {
			compiled, err := c.watch(l)
			if err != nil {
				return nil, err
			}
			for _, r := range compiled {
				c.rule(lexer, r)
			}
		}
	}
	return c, nil
}

// rule returns both packages' forms of a rule's pattern. Both are new, and have the
// timeout that chroma sets.
func (c *client) rule(lexer chroma.Lexer, compiled *chroma.CompiledRule) *rule {
	pattern := compiled.Regexp.String()
	r := c.rules[pattern]
	if r == nil {
		r = &rule{lexer: lexer.Config().Name, theirs: theirs.MustCompile(pattern)}
		r.theirs.MatchTimeout = compiled.Regexp.MatchTimeout
		if r.ours, r.err = ours.Compile(pattern); r.err == nil {
			r.ours.MatchTimeout = compiled.Regexp.MatchTimeout
		}
		c.rules[pattern] = r
	}
	return r
}

// attempts tokenises s, and returns what chroma tried on the way to each token,
// without the rules that this library rejects.
func (c *client) attempts(s source) ([]attempt, error) {
	c.steps = nil
	if _, err := chroma.Tokenise(s.lexer, nil, s.text); err != nil {
		return nil, err
	}
	var attempts []attempt
	for _, step := range c.steps {
		for _, compiled := range step.rules {
			if r := c.rule(s.lexer, compiled); r.ours != nil {
				attempts = append(attempts, attempt{r, step.text, step.pos})
			}
		}
	}
	return attempts, nil
}

// printDifferences returns the patterns that both packages accept, and reports
// whether they agree on all.
func (c *client) printDifferences() (accepted []string, agree bool) {
	agree = true
	for _, r := range slices.SortedFunc(maps.Values(c.rules), func(a, b *rule) int {
		return cmp.Or(strings.Compare(a.lexer, b.lexer), strings.Compare(a.theirs.String(), b.theirs.String()))
	}) {
		if r.err != nil {
			fmt.Printf("- %s: %v\n", r.lexer, r.err)
		} else {
			accepted = append(accepted, r.theirs.String())
			if r.differences > 0 {
				fmt.Printf("- %s: %#.200q differs %d times, first %s\n", r.lexer, r.theirs.String(), r.differences, r.example)
			}
		}
		agree = agree && r.err == nil && r.differences == 0
	}
	return accepted, agree
}

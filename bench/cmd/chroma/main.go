// Chroma tries the library on a real client of regexp2: the syntax highlighter
// github.com/alecthomas/chroma/v2. It compiles the rules of every lexer, lets
// chroma tokenise source files, and replays in both engines each rule that
// chroma tried at each token. It prints the differences and the times.
//
// Usage:
//
//	go run ./cmd/chroma [flags]
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/lexers"
	"github.com/dlclark/regexp2/v2"

	"github.com/regex/regex"
	"github.com/regex/regex/bench/internal/table"
	"github.com/regex/regex/bench/internal/timing"
)

// compile comes as close to regexp2's defaults as flags can. AltBSUX brings
// \uhhhh but takes away \x{h}, so only the patterns that need it get it.
func compile(pattern string) (*regex.Regexp, error) {
	const flags = regex.UCP | regex.DupNames
	if re, err := regex.CompileWith(pattern, regex.Options{Flags: flags}); err == nil {
		return re, nil
	}
	return regex.CompileWith(pattern, regex.Options{Flags: flags | regex.AltBSUX})
}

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
	var ours, theirs float64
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
		for _, a := range attempts {
			a.compare()
		}
		seconds := timing.Quick(func() { replayOurs(attempts) }, func() { replayTheirs(attempts) })
		size, total, ours, theirs = size+len(s.text), total+len(attempts), ours+seconds[0], theirs+seconds[1]
		if ratios = append(ratios, seconds[0]/seconds[1]); ratios[len(ratios)-1] == slices.Max(ratios) {
			worst = s.name
		}
	}
	if ratios == nil {
		return fmt.Errorf("no file matches -run %s", only)
	}
	fmt.Printf("%d lexers, %d distinct patterns; %d files, %d KB, %d attempts\n",
		len(lexers.GlobalLexerRegistry.Lexers), len(c.rules), len(ratios), size/1000, total)
	accepted := c.printDifferences()
	seconds := timeCompile(accepted)
	table.Start("Time", "Work", "ours", "regexp2", "Ratio")
	table.Row("Compile "+strconv.Itoa(len(accepted))+" patterns", table.Time(seconds[0]), table.Time(seconds[1]), table.Ratio(seconds[0]/seconds[1]))
	table.Row("Match, all files", table.Time(ours), table.Time(theirs), table.Ratio(ours/theirs))
	table.Row("Match, geometric mean over files", "", "", table.Ratio(timing.GeometricMean(ratios)))
	table.Row("Match, worst file: "+worst, "", "", table.Ratio(slices.Max(ratios)))
	return nil
}

func timeCompile(patterns []string) []float64 {
	return timing.Quick(func() {
		for _, p := range patterns {
			compile(p)
		}
	}, func() {
		for _, p := range patterns {
			regexp2.Compile(p)
		}
	})
}

// A client is a set of chroma's lexers, with their patterns in both engines.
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

// rule returns both engines' forms of a rule's pattern. Its regexp2 is a new
// one, without the timeout that chroma sets and that costs regexp2 time.
func (c *client) rule(lexer chroma.Lexer, compiled *chroma.CompiledRule) *rule {
	pattern := compiled.Regexp.String()
	r := c.rules[pattern]
	if r == nil {
		r = &rule{lexer: lexer.Config().Name, theirs: regexp2.MustCompile(pattern)}
		r.ours, r.err = compile(pattern)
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
	texts := map[*rune]*text{} // nested lexers have texts of their own
	for _, step := range c.steps {
		key := &step.text[0]
		if texts[key] == nil {
			texts[key] = newText(step.text)
		}
		for _, compiled := range step.rules {
			if r := c.rule(s.lexer, compiled); r.ours != nil {
				attempts = append(attempts, attempt{r, texts[key], step.pos})
			}
		}
	}
	return attempts, nil
}

// printDifferences returns the patterns that both engines accept.
func (c *client) printDifferences() (accepted []string) {
	rules := slices.SortedFunc(maps.Values(c.rules), func(a, b *rule) int {
		return cmp.Or(strings.Compare(a.lexer, b.lexer), strings.Compare(a.theirs.String(), b.theirs.String()))
	})
	rejected := map[string][]string{} // each message's lexers
	for _, r := range rules {
		if r.err == nil {
			accepted = append(accepted, r.theirs.String())
			continue
		}
		message, _, _ := strings.Cut(r.err.Error(), " (at offset")
		rejected[message] = append(rejected[message], r.lexer)
	}
	fmt.Print("\n### Rejected patterns\n\n")
	for _, message := range slices.Sorted(maps.Keys(rejected)) {
		count := len(rejected[message])
		fmt.Printf("- %d in %s: %s\n", count, strings.Join(slices.Compact(rejected[message]), ", "), message)
	}
	fmt.Print("\n### Patterns that match differently\n\n")
	for _, r := range rules {
		if r.differences > 0 {
			fmt.Printf("- %s: %#.200q, %d times, first %s\n", r.lexer, r.theirs.String(), r.differences, r.example)
		}
	}
	return accepted
}

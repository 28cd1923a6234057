// Sets measures regex.Set beside Hyperscan, and beside loops over the patterns with
// this library and with PCRE2's JIT. It prints Markdown tables, and exits with
// status 1 if one of the library's counts is wrong.
//
// Usage:
//
//	go run ./cmd/sets [flags] [section ...]
//
// The sections are workloads (the default), extra, every, lexer, lifetime and scale;
// all stands for each in turn.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"time"

	"github.com/regex/regex/bench/internal/hyperscan"
	"github.com/regex/regex/bench/internal/pcre2"
	"github.com/regex/regex/bench/internal/timing"
)

type config struct {
	dir, file, grammars string
	only, engines       *regexp.Regexp
	budget              time.Duration
}

type section struct {
	name string
	run  func(*config) error
}

var sections = []section{
	{"workloads", compareWorkloads},
	{"extra", compareExtra},
	{"every", compareEvery},
	{"lexer", compareLexers},
	{"lifetime", compareLifetimes},
	{"scale", measureScale},
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("sets: ")
	cfg := &config{only: regexp.MustCompile(""), engines: regexp.MustCompile("")}
	flag.StringVar(&cfg.dir, "dir", "../../shared/bench", "`folder` with sets.json and haystacks/")
	flag.StringVar(&cfg.file, "file", "", "workload `file` to run instead of the folder's sets.json")
	flag.StringVar(&cfg.grammars, "grammars", "", "`file` of recorded cases with the grammars' patterns (default: ../cases/oniguruma.jsonl from the folder)")
	flag.TextVar(cfg.only, "run", cfg.only, "run only the rows whose name matches this `pattern`")
	flag.TextVar(cfg.engines, "engines", cfg.engines, "run only the engines that match this `pattern`: set, hyperscan, loop, jit")
	flag.DurationVar(&cfg.budget, "time", 600*time.Millisecond, "time for one engine on one row")
	profile := flag.String("cpuprofile", "", "write a CPU profile to this `file`")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: sets [flags] [workloads | extra | every | lexer | lifetime | scale | all] ...")
		flag.PrintDefaults()
	}
	flag.Parse()
	if cfg.file == "" {
		cfg.file = filepath.Join(cfg.dir, "sets.json")
	}
	if cfg.grammars == "" {
		cfg.grammars = filepath.Join(cfg.dir, "..", "cases", "oniguruma.jsonl")
	}
	if err := timing.Profile(*profile, func() error { return run(cfg, flag.Args()) }); err != nil {
		log.Fatal(err)
	}
}

func run(cfg *config, names []string) (err error) {
	if len(names) == 0 {
		names = []string{"workloads"}
	}
	for _, name := range names {
		if name != "all" && !slices.ContainsFunc(sections, func(s section) bool { return s.name == name }) {
			return fmt.Errorf("no section %q: see -help, and put flags before sections", name)
		}
	}
	fmt.Printf("%s %s/%s, %d cores, PCRE2 10.%d, Hyperscan %s\n",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0), pcre2.Version(), hyperscan.Version())
	for _, s := range sections {
		if slices.Contains(names, s.name) || slices.Contains(names, "all") {
			err = errors.Join(err, s.run(cfg))
		}
	}
	return err
}

// Speed measures the library beside regexp, regexp2 and PCRE2, and prints
// Markdown tables of ratios. It exits with status 1 if one of the library's
// counts differs from PCRE2's.
//
// Usage:
//
//	go run ./cmd/speed [flags] [section ...]
//
// The sections are workloads (the default), compile, short, parallel, utf,
// hostile, bounds, shortcuts and hunt; all stands for every one.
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

	"github.com/regex/regex/bench/internal/pcre2"
	"github.com/regex/regex/bench/internal/timing"
)

type config struct {
	dir, file, cases string
	only, engines    *regexp.Regexp
	budget           time.Duration
	sample           int
	seed             uint64
}

type section struct {
	name string
	run  func(*config) error
}

var sections = []section{
	{"workloads", compareWorkloads},
	{"compile", compareCompile},
	{"short", compareShort},
	{"parallel", compareParallel},
	{"utf", compareModes},
	{"hostile", measureHostile},
	{"bounds", measureBounds},
	{"shortcuts", measureShortcuts},
	{"hunt", hunt},
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("speed: ")
	cfg := &config{only: regexp.MustCompile(""), engines: regexp.MustCompile("")}
	flag.StringVar(&cfg.dir, "dir", "../../shared/bench", "`folder` with workloads.json and haystacks/")
	flag.StringVar(&cfg.file, "file", "", "workload `file` to run instead of the folder's workloads.json")
	flag.StringVar(&cfg.cases, "cases", "", "`folder` of recorded cases, such as uap.jsonl (default: cases, beside -dir)")
	flag.TextVar(cfg.only, "run", cfg.only, "run only the rows whose name matches this `pattern`")
	flag.TextVar(cfg.engines, "engines", cfg.engines, "run only the engines that match this `pattern`: ours, reuse, jit, pcre2, regexp, regexp2")
	flag.DurationVar(&cfg.budget, "time", 120*time.Millisecond, "time for one engine on one row")
	flag.IntVar(&cfg.sample, "sample", 150, "patterns that hunt takes from each source")
	flag.Uint64Var(&cfg.seed, "seed", 1, "of hunt's choices")
	profile := flag.String("cpuprofile", "", "write a CPU profile to this `file`")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: speed [flags] [workloads | compile | short | parallel | utf | hostile | bounds | shortcuts | hunt | all] ...")
		flag.PrintDefaults()
	}
	flag.Parse()
	if cfg.file == "" {
		cfg.file = filepath.Join(cfg.dir, "workloads.json")
	}
	if cfg.cases == "" {
		cfg.cases = filepath.Join(cfg.dir, "..", "cases")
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
	fmt.Printf("%s %s/%s, %d cores, PCRE2 10.%d\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0), pcre2.Version())
	for _, s := range sections {
		if slices.Contains(names, s.name) || slices.Contains(names, "all") {
			err = errors.Join(err, s.run(cfg))
		}
	}
	return err
}

// Swap tries packages regexp2 and regexp2/v2 on three programs that use the
// originals: the highlighter chroma, the JavaScript engine goja and the tokenizer
// tiktoken-go. It copies each from the module cache, changes only the import, and runs
// its tests. A test that fails is run again with the release of the original that
// this module requires. Then it times both sides, on the tokenizer's patterns and,
// through cmd/chroma, on chroma's lexers.
//
// Usage, inside bench/:
//
//	go run ./cmd/swap [flags]
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/regex/regex/bench/internal/table"
)

var (
	chroma = client{module: "github.com/alecthomas/chroma/v2", version: "v2.27.0", uses: original + "/v2", testArgs: []string{".", "./lexers"}}

	goja = client{
		module: "github.com/dop251/goja", version: "v0.0.0-20261203221755-2444fb574d84", uses: original + "/v2",
		testArgs: []string{"-run", "(?i)regex|match|replace|split", "."},
		excuses:  map[string]string{"TestRegexp2MatchError": "it expects `(a)*` to run out of stack on 100,000 letters, and gets the match"},
	}

	// Its other tests download a vocabulary.
	tiktoken = client{module: "github.com/pkoukk/tiktoken-go", version: "v0.1.8", uses: original, testArgs: []string{"-run", "^TestRegex2Func$", "."}}
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("swap: ")
	keep := flag.String("keep", "", "make the copies in this `folder`, and leave them there")
	tests := flag.Bool("tests", true, "run the programs' tests")
	times := flag.Bool("times", true, "time both sides")
	flag.Parse()
	if err := run(*keep, *tests, *times); err != nil {
		log.Fatal(err)
	}
}

func run(dir string, tests, times bool) (err error) {
	if dir == "" {
		if dir, err = os.MkdirTemp("", "swap"); err != nil {
			return err
		}
		defer os.RemoveAll(dir)
	}
	root, err := goCommand(".", "list", "-m", "-f", "{{.Dir}}", library)
	if err != nil {
		return fmt.Errorf("finding the library (run this inside bench/): %w", err)
	}
	root = strings.TrimSpace(root)
	var failures []error
	if tests {
		table.Start("Tests, with only the import changed", "Module", "Files changed", "Passed", "Failed")
		var notes []string
		for _, c := range []client{chroma, goja, tiktoken} {
			explained, err := try(c, dir, root)
			notes = append(notes, explained...)
			if err != nil {
				failures = append(failures, fmt.Errorf("%s: %w", c.module, err))
			}
		}
		fmt.Printf("\n%s", strings.Join(notes, ""))
	}
	if times {
		failures = append(failures, timeTokenizer())
		fmt.Println()
		replay := exec.Command("go", "run", "./cmd/chroma")
		replay.Dir, replay.Stdout, replay.Stderr = filepath.Join(root, "bench"), os.Stdout, os.Stderr
		failures = append(failures, replay.Run())
	}
	return errors.Join(failures...)
}

// try prints a client's row. It returns a line for each failure that is explained,
// and an error for the others.
func try(c client, dir, root string) (explained []string, err error) {
	dir = filepath.Join(dir, strings.Split(c.module, "/")[2])
	changed, err := c.swap(dir, root)
	if err != nil {
		return nil, err
	}
	passed, failed, err := c.test(dir)
	if err != nil {
		return nil, err
	}
	table.Row(c.module+" "+c.version, strconv.Itoa(changed), strconv.Itoa(passed), strconv.Itoa(len(failed)))
	for test, excuse := range c.excuses {
		if failed[test] != "" {
			explained = append(explained, fmt.Sprintf("- %s fails: %s\n", test, excuse))
			delete(failed, test)
		}
	}
	if len(failed) == 0 {
		return explained, nil
	}
	release, err := c.upgrade(dir+"-original", root)
	if err != nil {
		return nil, err
	}
	_, failedAnyway, err := c.test(dir + "-original")
	for _, test := range slices.Sorted(maps.Keys(failed)) {
		if failed[test] == failedAnyway[test] {
			explained = append(explained, fmt.Sprintf("- %s fails, and with the same output under regexp2 %s\n", test, release))
		} else {
			err = errors.Join(err, fmt.Errorf("%s fails:\n%.2000s", test, failed[test]))
		}
	}
	return explained, err
}

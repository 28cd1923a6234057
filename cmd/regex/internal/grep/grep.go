// Package grep searches files for lines, with the output of pcre2grep or GNU grep.
//
// A file is read in windows of whole lines. Selectors search a window in one go
// for the next line with a match; only if the output needs more than that do
// locators find the matches within the line. Several patterns are searched for
// as a set. Files are searched in parallel, and their results are written in order.
package grep

import (
	"io"
	"runtime"
	"strconv"

	"github.com/regex/regex/cmd/regex/internal/ordered"
	"github.com/regex/regex/parse"
)

// A result is a part of what a file's search has to say.
type result struct {
	text       []byte
	opensGroup bool  // text needs a separator from the context of an earlier file
	selected   bool  // the file counts towards exit status 0
	failed     bool  // the file counts towards exit status 2
	count      int   // the lines that the file adds to the total
	counted    bool  // text has the file's count
	err        error // to report after text
}

// An Outcome is what decides the exit status.
type Outcome struct {
	Selected bool // some line, or with -L some file, was selected
	Failed   bool // something could not be searched
}

// Run searches the files at paths for lines that match any of patterns. It
// passes problems that do not stop the search to report. Its error is a *PatternError,
// or comes from out.
func Run(patterns []*parse.Tree, paths []string, opts Options, out io.Writer, report func(error)) (Outcome, error) {
	opts.settle()
	programs, err := compilePrograms(patterns, &opts)
	if err != nil {
		return Outcome{}, err
	}
	return run(programs, paths, opts, out, report)
}

func run(programs *programs, paths []string, opts Options, out io.Writer, report func(error)) (_ Outcome, err error) {
	if opts.GNU && opts.MaxCount == 0 && opts.List != ListUnmatched {
		return Outcome{}, nil
	}
	workers := runtime.GOMAXPROCS(0)
	if opts.Directories != DirectoriesSearch {
		workers = min(workers, max(len(paths), 1))
	}
	newWorker := func() ordered.Worker[target, result] { return newSearcher(programs, &opts).search }

	var outcome Outcome
	afterGroup, total, counts := false, 0, 0
	for r := range ordered.Run(targets(paths, &opts), workers, newWorker) {
		outcome.Selected = outcome.Selected || r.selected
		outcome.Failed = outcome.Failed || r.failed
		if r.opensGroup && afterGroup {
			r.text = append(opts.appendSeparator(nil), r.text...)
		}
		afterGroup = afterGroup || r.opensGroup
		if len(r.text) > 0 {
			if _, err := out.Write(r.text); err != nil {
				return outcome, err
			}
		}
		if r.err != nil {
			report(r.err)
		}
		if opts.GNU && opts.Quiet && outcome.Selected {
			return Outcome{Selected: true}, nil
		}
		total += r.count
		if r.counted {
			counts++
		}
	}
	if opts.Total && !opts.Quiet && (!opts.Count || counts > 1) {
		label := ""
		if opts.Count && opts.Names != NamesNever {
			label = "TOTAL:"
		}
		_, err = io.WriteString(out, label+strconv.Itoa(total)+"\n")
	}
	return outcome, err
}

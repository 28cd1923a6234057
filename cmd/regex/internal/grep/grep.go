// Package grep searches files for lines, with pcre2grep's output.
//
// A file is read in windows of whole lines. Selectors search a window in one go
// for the next line with a match; only if the output needs more than that do
// locators find the matches within the line. Files are searched in parallel,
// and their results are written in order.
package grep

import (
	"io"
	"runtime"
	"slices"

	"github.com/regex/regex/cmd/regex/internal/input"
	"github.com/regex/regex/cmd/regex/internal/ordered"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// Options say what to search and what to print.
type Options struct {
	Invert    bool // -v
	Multiline bool // -M
	MaxCount  int  // -m; math.MaxInt for no limit
	Limits    vm.Limits

	Files     input.Opener
	Format    input.Format
	Binary    Binary
	Recursive bool // -r

	// WantFile and WantDirectory say, from the last element of its path,
	// whether something is to be searched.
	WantFile, WantDirectory func(name string) (bool, error)

	Quiet          bool // -q
	Count          bool // -c
	OmitZeroCounts bool
	List           List
	Names          Names
	NullAfterName  bool   // -Z
	LineNumbers    bool   // -n
	Groups         []int  // -o: the groups to print instead of the line
	GroupJoiner    string // --om-separator
	Before, After  int    // lines of context
	Color          string // the escape sequence that starts a match, if any
	NoFileErrors   bool   // -s
}

// Binary says what to do with a binary file.
type Binary uint8

// The ways to treat a binary file.
const (
	BinaryReport Binary = iota // say only that it matches
	BinaryAsText               // -a
	BinarySkip                 // -I
)

// List says whether to print the names of files instead of their lines.
type List uint8

// The files to list.
const (
	ListNone      List = iota
	ListMatched        // -l
	ListUnmatched      // -L
)

// Names says when output carries the file's name.
type Names uint8

// The rules for names.
const (
	NamesIfSeveral Names = iota
	NamesAlways          // -H
	NamesNever           // -h
)

func (o *Options) printsLines() bool { return !o.Quiet && !o.Count && o.List == ListNone }

func (o *Options) showsMatches() bool {
	return o.printsLines() && !o.Invert && (len(o.Groups) > 0 || o.Color != "")
}

func (o *Options) needsGroups() bool {
	return slices.ContainsFunc(o.Groups, func(n int) bool { return n > 0 })
}

// needsLocators reports whether it matters where a line's matches are. In
// multi-line mode they decide which lines are taken up, except that pcre2grep
// counts every line in which a match starts.
func (o *Options) needsLocators() bool {
	return o.showsMatches() || o.Multiline && (o.Invert || o.printsLines())
}

// A result is a part of what a file's search has to say.
type result struct {
	text       []byte
	opensGroup bool  // text needs a separator from the context of an earlier file
	selected   bool  // the file counts towards exit status 0
	failed     bool  // the file counts towards exit status 2
	err        error // to report after text
}

// An Outcome is what decides the exit status.
type Outcome struct {
	Selected bool // some line, or with -L some file, was selected
	Failed   bool // something could not be searched
}

// Run searches the files at paths, or standard input if there are none, for
// lines that match any of patterns. It passes problems that do not stop the
// search to report. Its error is a *PatternError, or comes from out.
func Run(patterns []*parse.Tree, paths []string, opts Options, out io.Writer, report func(error)) (Outcome, error) {
	if !opts.printsLines() || len(opts.Groups) > 0 {
		opts.Before, opts.After = 0, 0
	}
	programs, err := compilePrograms(patterns, &opts)
	if err != nil {
		return Outcome{}, err
	}
	workers := runtime.GOMAXPROCS(0)
	if !opts.Recursive {
		workers = min(workers, max(len(paths), 1))
	}
	newWorker := func() ordered.Worker[target, result] { return newSearcher(programs, &opts).search }

	var outcome Outcome
	afterGroup := false
	for r := range ordered.Run(targets(paths, &opts), workers, newWorker) {
		outcome.Selected = outcome.Selected || r.selected
		outcome.Failed = outcome.Failed || r.failed
		if r.opensGroup && afterGroup {
			r.text = append([]byte(groupSeparator), r.text...)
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
	}
	return outcome, nil
}

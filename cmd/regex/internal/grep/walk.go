package grep

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"slices"

	"github.com/regex/regex/cmd/regex/internal/input"
)

// A target is a file to search, or something to say in its turn.
type target struct {
	path     string
	labelled bool  // its output carries its name
	empty    bool  // it counts as a file, with nothing to read
	note     error // a remark that leaves the exit status alone
	err      error
}

var (
	errDirectory = errors.New("is a directory; use -r to search it")
	errLoop      = errors.New("not following a link back to a directory that is being searched")
)

// A walker lists the files under the paths of a command line. Like pcre2grep,
// it follows symbolic links.
type walker struct {
	opts      *Options
	yield     func(target) bool
	ancestors []fs.FileInfo
}

func targets(paths []string, opts *Options) iter.Seq[target] {
	if len(paths) == 0 {
		paths = []string{input.Stdin}
	}
	labelled := opts.Names == NamesAlways || opts.Names == NamesIfSeveral && len(paths) > 1
	return func(yield func(target) bool) {
		w := walker{opts: opts, yield: yield}
		stdinTaken := false
		for _, path := range paths {
			t := target{path: path, labelled: labelled}
			if path == input.Stdin {
				t.empty, stdinTaken = stdinTaken, true
				if !yield(t) {
					return
				}
			} else if !w.visit(t) {
				return
			}
		}
	}
}

// visit yields t, or what is under it, and reports whether to go on.
func (w *walker) visit(t target) bool {
	info, err := os.Stat(t.path)
	if err == nil && info.IsDir() {
		return w.directory(t, info)
	}
	if err == nil && !info.Mode().IsRegular() && len(w.ancestors) > 0 {
		return true // a pipe or a device that nobody named might never end
	}
	return w.file(t)
}

func (w *walker) file(t target) bool {
	wanted, err := w.opts.WantFile(lastElement(t.path))
	t.err = err
	return !wanted && err == nil || w.yield(t)
}

func (w *walker) directory(t target, info fs.FileInfo) bool {
	wanted, err := w.opts.WantDirectory(lastElement(t.path))
	switch {
	case err != nil:
		t.err = err
		return w.yield(t)
	case !wanted:
		return true
	case !w.opts.Recursive:
		t.note, t.empty = errDirectory, true
		return w.file(t)
	case slices.ContainsFunc(w.ancestors, func(a fs.FileInfo) bool { return os.SameFile(a, info) }):
		t.note = errLoop
		return w.yield(t)
	}

	entries, err := os.ReadDir(t.path)
	if t.err = err; err != nil && !w.yield(t) {
		return false
	}
	w.ancestors = append(w.ancestors, info)
	defer func() { w.ancestors = w.ancestors[:len(w.ancestors)-1] }()
	for _, entry := range entries {
		child := target{path: t.path + string(os.PathSeparator) + entry.Name(), labelled: w.opts.Names != NamesNever}
		visit := w.visit
		if entry.Type().IsRegular() {
			visit = w.file
		}
		if !visit(child) {
			return false
		}
	}
	return true
}

// lastElement returns what follows the last separator of path. Unlike
// filepath.Base it gives nothing for "dir/", which filters therefore let pass.
func lastElement(path string) string {
	i := len(path)
	for i > 0 && !os.IsPathSeparator(path[i-1]) {
		i--
	}
	return path[i:]
}

package grep

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/regex/regex/cmd/regex/internal/input"
)

// A target is a file to search, or something to say in its turn.
type target struct {
	path     string
	name     string // for output and messages
	labelled bool   // its output carries its name
	empty    bool   // it counts as a file, with nothing to read
	note     error  // a remark that leaves the exit status alone
	err      error
}

var (
	errDirectory = errors.New("is a directory; use -r to search it")
	errLoop      = errors.New("not following a link back to a directory that is being searched")
)

// A walker lists the files under the paths of a command line.
type walker struct {
	opts      *Options
	yield     func(target) bool
	ancestors []fs.FileInfo
}

// WorkingDirectory, as the only path, stands for the files of the working
// directory, named without a leading "./".
const WorkingDirectory = "\x00"

func targets(paths []string, opts *Options) iter.Seq[target] {
	labelled := opts.Names == NamesAlways || opts.Names == NamesIfSeveral && len(paths) > 1
	return func(yield func(target) bool) {
		w := walker{opts: opts, yield: yield}
		stdinTaken, more := false, true
		for _, path := range paths {
			t := target{path: path, name: path, labelled: labelled}
			switch path {
			case input.Stdin:
				t.name, t.empty, stdinTaken = opts.Label, stdinTaken, true
				more = yield(t)
			case WorkingDirectory:
				info, _ := os.Stat(".") // if this fails, so does reading it
				more = w.descend(target{path: ".", name: "."}, info, "")
			default:
				more = w.visit(t)
			}
			if !more {
				return
			}
		}
	}
}

// named reports whether the command line names what is being visited.
func (w *walker) named() bool { return len(w.ancestors) == 0 }

// visit yields t, or what is under it, and reports whether to go on.
func (w *walker) visit(t target) bool {
	info, err := os.Stat(t.path)
	switch {
	case err != nil && w.opts.GNU && w.named():
		return w.yield(t) // no filter hides that it is missing
	case err != nil || info.Mode().IsRegular():
	case info.IsDir():
		return w.directory(t, info)
	case w.opts.Devices == DevicesSkip, w.opts.Devices == DevicesIfNamed && !w.named():
		return true
	}
	return w.file(t)
}

func (w *walker) file(t target) bool {
	wanted, err := w.opts.WantFile(t.path, w.named())
	if err != nil {
		t.err = err
	}
	return !wanted && err == nil || w.yield(t)
}

func (w *walker) directory(t target, info fs.FileInfo) bool {
	wanted, err := w.opts.WantDirectory(t.path, w.named())
	switch {
	case err != nil:
		t.err = err
		return w.yield(t)
	case !wanted || w.opts.Directories == DirectoriesSkip:
		return true
	case w.opts.Directories == DirectoriesRead && w.opts.GNU:
		t.err, t.empty = errDirectory, true
		return w.yield(t)
	case w.opts.Directories == DirectoriesRead:
		t.note, t.empty = errDirectory, true
		return w.file(t)
	case slices.ContainsFunc(w.ancestors, func(a fs.FileInfo) bool { return os.SameFile(a, info) }):
		t.note = errLoop
		return w.yield(t)
	}
	parent := t.path
	if w.opts.GNU {
		parent = strings.TrimRightFunc(parent, func(c rune) bool { return c == '/' || c == os.PathSeparator })
	}
	return w.descend(t, info, parent+string(os.PathSeparator))
}

// descend visits the entries of the directory t, whose paths start with prefix.
func (w *walker) descend(t target, info fs.FileInfo, prefix string) bool {
	entries, err := os.ReadDir(t.path)
	t.err = err
	if err != nil && !w.yield(t) {
		return false
	}
	w.ancestors = append(w.ancestors, info)
	defer func() { w.ancestors = w.ancestors[:len(w.ancestors)-1] }()
	for _, entry := range entries {
		path := prefix + entry.Name()
		child := target{path: path, name: path, labelled: w.opts.Names != NamesNever}
		if path == input.Stdin {
			child.path = filepath.FromSlash("./-")
		}
		visit := w.visit
		if entry.Type().IsRegular() {
			visit = w.file
		} else if entry.Type()&fs.ModeSymlink != 0 && w.opts.SkipLinks {
			continue
		}
		if !visit(child) {
			return false
		}
	}
	return true
}

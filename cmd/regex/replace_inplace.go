package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/regex/regex/cmd/regex/internal/diff"
	"github.com/regex/regex/cmd/regex/internal/input"
	"github.com/regex/regex/cmd/regex/internal/rewrite"
)

// editOptions say what becomes of the files that replace reads.
type editOptions struct {
	inPlace, dryRun bool
	backupSuffix    string
}

func (o *editOptions) declare(flags *pflag.FlagSet) {
	declareBoolFunc(flags, "in-place", "", "edit the files instead of printing them", func(value string) error {
		if o.inPlace = value == "true"; !o.inPlace {
			return fmt.Errorf("it takes no value; for a backup write --in-place --backup=%s", value)
		}
		return nil
	})
	declareFunc(flags, "backup", "", "with --in-place, keep each old file under its name\nand `SUFFIX`, by default .bak", func(suffix string) error {
		if suffix == "" || strings.ContainsAny(suffix, `/\`) {
			return errors.New("it must be an ending for a file's name, such as .orig")
		}
		o.backupSuffix = suffix
		return nil
	})
	flags.Lookup("backup").NoOptDefVal = ".bak"
	flags.BoolVar(&o.dryRun, "dry-run", false, "change nothing, and print the changes as a diff")
}

// check refuses the options that cannot go with each other, or with paths.
func (o *editOptions) check(paths []string, hasSubject bool) error {
	switch {
	case o.backupSuffix != "" && !o.inPlace:
		return usageError("--backup needs --in-place")
	case o.inPlace && hasSubject:
		return usageError("--in-place edits files, and --subject takes their place")
	case o.inPlace && (len(paths) == 0 || slices.Contains(paths, input.Stdin)):
		return usageError("--in-place needs the names of files, and cannot edit standard input")
	}
	return nil
}

// editAll edits each file once, however many of paths lead to it.
func (r *replacer) editAll(c *console, paths []string) {
	seen := map[rewrite.ID]bool{}
	for _, path := range paths {
		draft, err := rewrite.Open(path)
		if err != nil {
			c.fail(input.FileError(path, err))
			continue
		}
		if !seen[draft.ID()] {
			seen[draft.ID()] = true
			if err := r.edit(c, path, draft); err != nil {
				c.fail(fmt.Errorf("%w; the file is unchanged", input.FileError(path, err)))
			}
		}
		draft.Close()
	}
}

func (r *replacer) edit(c *console, path string, draft *rewrite.Draft) error {
	if r.dryRun {
		return r.preview(c, path, draft)
	}
	out := bufio.NewWriterSize(draft, 64<<10)
	if err := r.all(c, path, out, input.FlushFirst(draft, out.Flush), nil); err != nil {
		return err
	}
	if err := out.Flush(); err != nil {
		return err
	}
	return draft.Commit(r.backupSuffix, func(lost error) { c.warn(path, lost) })
}

// preview prints what editing a file would change, which after an error is
// nothing.
func (r *replacer) preview(c *console, path string, src io.Reader) error {
	changes := diff.NewBuilder(c.painter())
	if err := r.all(c, path, bufio.NewWriter(io.Discard), src, changes); err != nil {
		return err
	}
	c.out.WriteString(changes.Finish(input.Name(path)))
	return nil
}

// all makes every replacement in a file, or stops at the first that fails.
func (r *replacer) all(c *console, path string, out *bufio.Writer, src io.Reader, witness input.Witness) error {
	editor, err := input.NewEditor(out, src, r.format, witness)
	if err != nil {
		return err
	}
	for s := range r.subjects(&editor.Reader) {
		done, err := r.subject(editor, s)
		if err != nil {
			line := (&lineCounter{subject: s}).lineAt(done)
			return fmt.Errorf("line %d: %s", line, strings.TrimPrefix(err.Error(), "regex: "))
		}
		editor.Keep(s.Start+done, s.Next)
	}
	c.warn(path, editor.Doubt())
	return editor.Err()
}

package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/regex/regex/cmd/regex/internal/display"
	"github.com/regex/regex/cmd/regex/internal/input"
)

// A console is a command's view of the world outside.
type console struct {
	files  input.Opener
	out    *bufio.Writer // keeps its first error, which run reports
	errOut io.Writer
	getenv func(string) string

	inIsTerminal, outIsTerminal, errIsTerminal bool

	color  string // the value of --color
	failed bool
}

func newConsole() *console {
	c := &console{
		files:         input.Opener{Stdin: os.Stdin},
		out:           bufio.NewWriterSize(os.Stdout, 64<<10),
		errOut:        os.Stderr,
		getenv:        os.Getenv,
		inIsTerminal:  term.IsTerminal(int(os.Stdin.Fd())),
		outIsTerminal: term.IsTerminal(int(os.Stdout.Fd())) && enableColor(os.Stdout),
		errIsTerminal: term.IsTerminal(int(os.Stderr.Fd())) && enableColor(os.Stderr),
	}
	if info, err := os.Stdout.Stat(); err == nil && info.Mode().IsRegular() {
		c.files.Output = info
	}
	return c
}

// painter returns the painter for standard output.
func (c *console) painter() display.Painter {
	return display.Painter(c.color == "always" || c.wantsColor(c.outIsTerminal))
}

func (c *console) wantsColor(terminal bool) bool {
	return terminal && c.color != "never" && c.getenv("NO_COLOR") == "" && c.getenv("TERM") != "dumb"
}

// Write writes to standard output at once.
func (c *console) Write(p []byte) (int, error) {
	n, _ := c.out.Write(p)
	return n, c.out.Flush()
}

// report writes err to standard error, after the output that came before it.
func (c *console) report(err error) {
	c.out.Flush()
	fmt.Fprintln(c.errOut, "regex:", strings.TrimPrefix(err.Error(), "regex: "))
	var f *fault
	if errors.As(err, &f) && f.offset >= 0 {
		io.WriteString(c.errOut, display.Caret(f.text, f.offset, display.Painter(c.wantsColor(c.errIsTerminal))))
	}
}

// warn reports a doubt, if there is one, about the file at path.
func (c *console) warn(path string, doubt error) {
	if doubt != nil {
		c.report(input.FileError(path, doubt))
	}
}

// fail reports err, and makes the exit status 2.
func (c *console) fail(err error) {
	c.failed = true
	c.report(err)
}

// A fault is an error at a place in something that the user wrote.
type fault struct {
	origin  string // such as "pattern", or a file and line
	message string
	text    string
	offset  int // negative if no one place is to blame
}

func (f *fault) Error() string {
	if f.offset < 0 {
		return fmt.Sprintf("%s: %s", f.origin, f.message)
	}
	return fmt.Sprintf("%s, offset %d: %s", f.origin, f.offset, f.message)
}

// eachFile calls use with each of the files at paths, or with standard input if
// there are none. A file that fails is reported, and the others are still used.
func (c *console) eachFile(paths []string, use func(path string, src io.Reader) error) {
	if len(paths) == 0 {
		paths = []string{input.Stdin}
	}
	for _, path := range paths {
		src, err := c.files.Open(path)
		if err == nil {
			err = use(path, input.FlushFirst(src, c.out.Flush))
			src.Close()
		}
		if c.out.Flush() != nil {
			return
		}
		if err != nil {
			c.fail(input.FileError(path, err))
		}
	}
}

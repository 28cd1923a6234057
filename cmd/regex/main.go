// Regex searches, edits and splits text with Perl-compatible regular
// expressions, and explains them.
//
// Usage:
//
//	regex grep    [options] PATTERN [FILE...]
//	regex match   [options] PATTERN [FILE...]
//	regex replace [options] PATTERN REPLACEMENT [FILE...]
//	regex split   [options] PATTERN [FILE...]
//	regex explain [options] PATTERN
//
// "regex help COMMAND" lists a command's options; docs/cli.md is the manual.
package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/pflag"
)

// The exit statuses, which are grep's.
const (
	statusOK      = 0
	statusNoMatch = 1
	statusTrouble = 2
)

// A command is one of the program's verbs.
type command struct {
	name     string
	operands string
	summary  string
	details  string

	// declare adds the command's options to flags, and returns the function
	// that runs it once they are parsed.
	declare func(c *console, flags *pflag.FlagSet) action

	// leftOut says what to use instead of options that people may expect.
	leftOut map[string]string
}

// An action runs a command. It reports whether there was anything to find.
type action func(operands []string) (ok bool, err error)

var commands = []*command{grepCommand, matchCommand, replaceCommand, splitCommand, explainCommand}

// A usageError is a mistake in the command line.
type usageError string

func (e usageError) Error() string { return string(e) }

func main() {
	watchForClosedPipe()
	os.Exit(run(os.Args[1:], newConsole()))
}

func run(args []string, c *console) int {
	ok, err := dispatch(args, c)
	if flushErr := c.out.Flush(); flushErr != nil {
		err = flushErr
	}
	switch {
	case isClosedPipe(err):
		ok = true // something was written, and the reader has had enough
	case err != nil:
		c.fail(err)
	}
	switch {
	case c.failed:
		return statusTrouble
	case !ok:
		return statusNoMatch
	}
	return statusOK
}

func dispatch(args []string, c *console) (ok bool, err error) {
	if len(args) == 0 {
		return false, errors.New("no command given\n\n" + strings.TrimSuffix(overview(), "\n"))
	}
	name, args := args[0], args[1:]
	if name == "--version" || name == "-V" {
		c.out.WriteString(version())
		return true, nil
	}
	if name == "help" || name == "--help" || name == "-h" {
		if len(args) == 0 {
			c.out.WriteString(overview())
			return true, nil
		}
		name, args = args[0], []string{"--help"}
	}
	for _, cmd := range commands {
		if cmd.name == name {
			ok, err := cmd.run(args, c)
			var usage usageError
			if errors.As(err, &usage) {
				err = fmt.Errorf("%w\n%s\nRun 'regex %s --help' for the options", err, cmd.usage(), cmd.name)
			}
			return ok, err
		}
	}
	return false, fmt.Errorf("unknown command %q\n\n%s", name, strings.TrimSuffix(overview(), "\n"))
}

func (cmd *command) run(args []string, c *console) (ok bool, err error) {
	flags := newFlagSet(cmd.name)
	act := cmd.declare(c, flags)
	declareColor(flags, c)
	shorthand := "h"
	if flags.ShorthandLookup(shorthand) != nil {
		shorthand = ""
	}
	help := flags.BoolP("help", shorthand, false, "show this help")
	showVersion := flags.BoolP("version", "V", false, "show the program's version")
	if err := flags.Parse(spellOut(flags, args)); err != nil {
		return false, explainMistake(err, flags, cmd.leftOut)
	}
	if *showVersion {
		c.out.WriteString(version())
		return true, nil
	}
	if *help {
		fmt.Fprintf(c.out, "%s\n\n%s\n\nOptions:\n%s", cmd.usage(), cmd.details, optionList(flags))
		return true, nil
	}
	return act(flags.Args())
}

func (cmd *command) usage() string {
	return fmt.Sprintf("Usage: regex %s [options] %s", cmd.name, cmd.operands)
}

func overview() string {
	var b strings.Builder
	b.WriteString("Usage: regex COMMAND [options] PATTERN ...\n\nPerl-compatible regular expressions on the command line.\n\nCommands:\n")
	for _, cmd := range commands {
		fmt.Fprintf(&b, "  %-9s%s\n", cmd.name, cmd.summary)
	}
	b.WriteString("\nRun 'regex help COMMAND' for a command's options and examples, and\n'regex --version' for the version.\n")
	return b.String()
}

package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/regex/regex"
	"github.com/regex/regex/cmd/regex/internal/explain"
	"github.com/regex/regex/compile"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

var explainCommand = &command{
	name:     "explain",
	operands: "PATTERN",
	summary:  "say what a pattern means, or why it does not match",
	details: `Shows the tree of PATTERN in plain words, whether it runs in linear time and
what prevents that, the search plan, whether it runs as native code, and the
bytecode.

With -t it shows instead the first match in TEXT or, with exit status 1, where
the attempt that got furthest failed.

Examples:
  regex explain '^(?<word>\w+)(?:\s+\k<word>)+$'
  regex explain '^(\w+)@(\w+)\.com$' -t bob@example.org
  regex explain --trace '(a|ab)+c' -t abac
  regex explain --dot '(a|b)*c' | dot -Tsvg > tree.svg`,
	declare: declareExplain,
}

// An explainer holds what the command line says to explain.
type explainer struct {
	*patternOptions
	dot, native bool
	subject     *string
	trace       *int // the most steps to list
}

const (
	defaultTrace = 200

	// explainSteps bounds a search outside the linear-time promise. The library's own
	// default grows with the subject, and can keep somebody waiting for seconds.
	explainSteps = 50_000_000
)

func declareExplain(c *console, flags *pflag.FlagSet) action {
	e := new(explainer)
	declareText(flags, "subject", "t", "show the match in `TEXT`, or why there is none", func(text string) { e.subject = &text })
	declareNumber(flags, "trace", "", fmt.Sprintf("with -t, list up to `N` steps of that attempt,\nby default %d", defaultTrace), func(n int) { e.trace = &n })
	flags.Lookup("trace").NoOptDefVal = strconv.Itoa(defaultTrace)
	flags.BoolVar(&e.dot, "dot", false, "write only the tree, for Graphviz")
	flags.BoolVar(&e.native, "native", false, "list the native code too")
	e.patternOptions = declarePatternOptions(flags)
	e.declareDirection(flags)
	e.declareFlag(flags, regex.Multiline, "multiline", "M", "let ^ and $ match at every line")
	e.declareLimits(flags)
	return func(operands []string) (bool, error) { return e.run(c, operands) }
}

func (e *explainer) run(c *console, operands []string) (bool, error) {
	switch {
	case len(operands) == 0:
		return false, usageError("no pattern given")
	case len(operands) > 1:
		return false, usageError(fmt.Sprintf("%q follows the pattern; a subject needs -t, and a pattern with spaces needs quotes", operands[1]))
	case e.subject == nil && e.trace != nil:
		return false, usageError("--trace needs a subject: add -t TEXT")
	case e.subject != nil && (e.dot || e.native):
		return false, usageError("--dot and --native show the pattern alone, and cannot go with -t")
	}
	p, err := e.parse("pattern", operands[0])
	if err != nil {
		return false, err
	}
	program, err := compile.Compile(p.tree, compile.Options{})
	if err != nil {
		return false, p.locate(err)
	}
	stages := explain.Pattern{Text: p.body, Dialect: e.dialect.syntax.String(), Tree: p.tree, Program: program, ListNative: e.native}
	switch {
	case e.subject != nil:
		stages.Tree = explain.WithPositions(p.tree, p.body, parse.Options{Flags: p.options.Flags, Dialect: e.dialect.syntax})
		return e.search(c, p, stages)
	case e.dot:
		stages.WriteDot(c.out)
	default:
		stages.Write(c.out, c.painter())
	}
	return true, nil
}

// search explains the search of the subject. Its verdict is that of the library, as
// match would give it.
func (e *explainer) search(c *console, p *pattern, stages explain.Pattern) (matched bool, err error) {
	if p.options.Limits.Steps == 0 && !stages.Program.LinearTime() {
		p.options.Limits.Steps = explainSteps
	}
	re, err := p.compile()
	if err != nil {
		return false, err
	}
	subject, attempt := *e.subject, 0
	m, gaveUp := re.ExecString(context.Background(), subject, nil)
	switch {
	case m != nil:
		fmt.Fprint(c.out, "Match.\n\n")
		newMatchTable(c.out, c.painter(), []*regex.Regexp{re}, nil).write("", lineOfMatch(subject, m), regex.SetMatch{Match: m})
		_, attempt = m.Span(0)
		if p.tree.Flags&regex.RightToLeft == 0 && e.trace != nil {
			attempt, err = matchingAttempt(stages.Program, subject, p.options.Limits)
		}
	case gaveUp != nil:
		fmt.Fprint(c.out, "The search gave up. ")
		attempt, err = stages.WriteWhy(c.out, c.painter(), subject)
	default:
		fmt.Fprint(c.out, "No match. ")
		attempt, err = stages.WriteWhy(c.out, c.painter(), subject)
	}
	if err == nil && e.trace != nil {
		c.out.WriteByte('\n')
		err = stages.WriteTrace(c.out, c.painter(), subject, attempt, *e.trace)
	}
	if err != nil {
		return false, fmt.Errorf("the search cannot be followed: %w", err)
	}
	return m != nil, gaveUp
}

func lineOfMatch(subject string, m *regex.Match) int {
	start, _ := m.Span(0)
	return 1 + strings.Count(subject[:start], "\n")
}

// matchingAttempt returns where the attempt that matches starts, which \K can hide.
func matchingAttempt(program *compile.Program, subject string, limits regex.Limits) (int, error) {
	machine := vm.New(program)
	machine.Reset(subject, &vm.Config{Limits: limits})
	_, err := machine.Search(0, len(subject), 0)
	return machine.Attempt(), err
}

package main

import (
	"fmt"

	"github.com/spf13/pflag"

	"github.com/regex/regex/cmd/regex/internal/explain"
	"github.com/regex/regex/compile"
)

var explainCommand = &command{
	name:     "explain",
	operands: "PATTERN",
	summary:  "say what a pattern means and how it is run",
	details: `Shows the tree of PATTERN in plain words, whether it runs in linear time and
what prevents that, the search plan, whether it runs as native code, and the
bytecode.

Examples:
  regex explain '^(?<word>\w+)(?:\s+\k<word>)+$'
  regex explain --dot '(a|b)*c' | dot -Tsvg > tree.svg`,
	declare: declareExplain,
}

func declareExplain(c *console, flags *pflag.FlagSet) action {
	dot := flags.Bool("dot", false, "write only the tree, for Graphviz")
	machineCode := flags.Bool("native", false, "list the native code too")
	o := declarePatternOptions(flags)
	return func(operands []string) (bool, error) {
		if len(operands) == 0 {
			return false, usageError("no pattern given")
		}
		if len(operands) > 1 {
			return false, usageError(fmt.Sprintf("%q follows the pattern; a pattern with spaces needs quotes", operands[1]))
		}
		p, err := o.parse("pattern", operands[0])
		if err != nil {
			return false, err
		}
		program, err := compile.Compile(p.tree, compile.Options{})
		if err != nil {
			return false, p.locate(err)
		}
		stages := explain.Pattern{Text: p.body, Dialect: o.dialect.syntax.String(), Tree: p.tree, Program: program, ListNative: *machineCode}
		if *dot {
			stages.WriteDot(c.out)
		} else {
			stages.Write(c.out, c.painter())
		}
		return true, nil
	}
}

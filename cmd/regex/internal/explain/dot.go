package explain

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/regex/regex/parse"
)

// dotEscaper protects what Graphviz would read as an escape or an entity.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// WriteDot writes the tree in Graphviz's language. Constructs that prevent
// linear time are red.
func (p Pattern) WriteDot(out *bufio.Writer) {
	obstacles := map[*parse.Node]bool{}
	for _, n := range p.Program.Obstacles() {
		obstacles[n] = true
	}
	count := 0
	var write func(n *parse.Node, words string)
	write = func(n *parse.Node, words string) {
		id := count
		count++
		label, color := dotEscaper.Replace(words), ""
		if source := p.source(n); source != "" {
			label += `\n` + dotEscaper.Replace(source)
		}
		if obstacles[n] {
			color = ", color=red"
		}
		fmt.Fprintf(out, "\tn%d [label=\"%s\"%s];\n", id, label, color)
		for i, sub := range n.Sub {
			fmt.Fprintf(out, "\tn%d -> n%d;\n", id, count)
			write(sub, describeChild(p.Tree, n, i))
		}
	}
	out.WriteString("digraph pattern {\n\tordering=out;\n\tnode [shape=box, style=rounded];\n")
	write(p.Tree.Root, describe(p.Tree, p.Tree.Root))
	out.WriteString("}\n")
}

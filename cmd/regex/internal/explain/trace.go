package explain

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/regex/regex/cmd/regex/internal/display"
	"github.com/regex/regex/parse"
)

// A step is a line of a trace.
type step struct {
	pos         int
	item, words string
}

// A tracer is the observer that lists the steps.
type tracer struct {
	*follower
	wording wording
	steps   []step
	most    int
	failed  bool // the search is backtracking
}

// WriteTrace lists the first steps of the attempt that starts at an offset of subject.
func (p Pattern) WriteTrace(out *bufio.Writer, painter display.Painter, subject string, attempt, most int) error {
	probe, program, err := newProbe(p.Tree, false)
	if err != nil {
		return err
	}
	t := &tracer{wording: wording{p, probe, subject}, most: most}
	t.follower = &follower{probe: probe, observer: t, subject: subject}
	start := probe.distance(probe.edge(subject), attempt)
	matched, finished := t.search(program, start, start)

	columns := len("ITEM")
	for _, s := range t.steps {
		columns = max(columns, display.Width(s.item))
	}
	fmt.Fprintf(out, "%s of the attempt at offset %d\n", painter.Paint(display.Bold, "Steps"), attempt)
	fmt.Fprintf(out, "%6s  %6s  %s  %s\n", "STEP", "OFFSET", display.Pad("ITEM", columns), "RESULT")
	for i, s := range t.steps[:min(len(t.steps), most)] {
		fmt.Fprintf(out, "%6d  %6d  %s  %s\n", i+1, s.pos, painter.Paint(display.Label, display.Pad(s.item, columns)), s.words)
	}
	switch {
	case len(t.steps) > most:
		fmt.Fprintf(out, "Only the first %d steps are listed; --trace=N lists N.\n", most)
	case !finished:
		fmt.Fprintf(out, "The attempt is too long to follow beyond these %d steps.\n", len(t.steps))
	case matched:
		fmt.Fprintln(out, "The attempt matches.")
	default:
		fmt.Fprintln(out, "The attempt fails.")
	}
	return nil
}

// add lists a step of the item n.
func (t *tracer) add(n *parse.Node, pos int, words string) {
	if t.failed {
		words = "after backtracking, " + words
	}
	const widest, deepest = 24, 8
	source := display.Visible(display.Head(t.wording.Text[n.Pos:n.End], widest))
	t.steps = append(t.steps, step{pos, strings.Repeat("  ", min(len(t.looks), deepest)) + source, words})
	t.failed = false
	if len(t.steps) > t.most {
		t.budget = 0
	}
}

func (t *tracer) try(index, pos int) bool {
	if n := t.items[index].Node; n.Op == parse.OpLookahead && !t.backward && !isLowered(n) {
		t.add(n, pos, "looks ahead")
	}
	return true
}

func (t *tracer) loop(_, _ int) bool { return true }
func (t *tracer) begin(int)          {}
func (t *tracer) enter(_, _ int)     {}

func (t *tracer) call(index, pos int) {
	t.add(t.items[index].Node, pos, "makes "+describeCall(t.items[index].Node))
}

func (t *tracer) pass(index, from, pos int) {
	n := t.items[index].Node
	switch {
	case from < 0:
		t.failed = true
		t.add(n, pos, "now ends before "+t.wording.found(pos, 1))
	case isLookaround(n) || n.Op == parse.OpAnchor || n.Op == parse.OpScriptRun || n.Op == parse.OpBalance:
		t.failed = t.failed && n.Op != parse.OpLookahead // a failure inside it is no backtracking
		t.add(n, from, "holds")
	case from == pos:
		t.add(n, from, "matches no text")
	default:
		t.add(n, from, "matches "+t.wording.near(t.subject[min(from, pos):max(from, pos)], longest))
	}
}

func (t *tracer) fail(f failure) {
	t.failed = t.failed && f.Op != parse.OpLookahead
	t.add(f.Node, f.from, "fails: "+t.wording.sentence(f))
	t.failed = true
}

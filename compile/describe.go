package compile

import (
	"fmt"
	"strings"

	"github.com/regex/regex/internal/program"
)

func describePlan(p *program.Program) string {
	var b strings.Builder
	plan, starts := p.Plan(), &p.First.Starts
	if starts.MinBytes > 0 {
		fmt.Fprintf(&b, "make no attempt on fewer than %d bytes\n", starts.MinBytes)
	}
	if starts.Within > 0 {
		fmt.Fprintf(&b, "make no attempt further than %d bytes from the end\n", starts.Within)
	}
	if plan.Engines&program.ReverseAnchored != 0 {
		b.WriteString("find where a match can start with a lazy DFA, backwards from the end\n")
	} else if plan.Filter != nil {
		fmt.Fprintf(&b, "filter, while it is cheaper: %v\n", plan.Filter)
	}
	switch a := p.Automaton(); {
	case plan.Filter != nil && plan.Filter.Length() > 0:
		b.WriteString("each hit is a match; the VM only fills groups\n")
	case a != nil && a.Exact():
		b.WriteString("while it is cheaper, find matches with a lazy DFA; the VM then only fills groups\n")
	case a != nil:
		b.WriteString("while it is cheaper, rule text out with a lazy DFA for a looser pattern\n")
	}
	b.WriteString("run the VM ")
	switch {
	case starts.Anchored:
		b.WriteString("at the start only")
	case starts.First != nil:
		fmt.Fprintf(&b, "at each of %v", starts.First)
	default:
		b.WriteString("at each position")
	}
	if starts.Before != nil {
		fmt.Fprintf(&b, " that follows %v", starts.Before)
	}
	if starts.Lead != nil {
		fmt.Fprintf(&b, ", once for a run of %v", starts.Lead)
	}
	b.WriteByte('\n')
	describeGuards(&b, p)
	return b.String()
}

// describeGuards says what takes over from backtracking, and so which of the bounds on memory in
// docs/limits.md the pattern has.
func describeGuards(b *strings.Builder, p *program.Program) {
	if p.Has(program.AlwaysMemoize) {
		b.WriteString("memoize from the start\n")
	}
	if p.PikeVM(nil) != nil {
		b.WriteString("run the PikeVM if the work or the memory outgrows its bound\nmemory: at most 32 MiB, whatever the subject\n")
		return
	}
	whole, bare := tablesOf(p, false), tablesOf(p, true)
	if bare.Program != nil && len(bare.Tables) > 0 {
		b.WriteString("look the lookarounds up in tables if the work or the memory outgrows its bound\n")
	}
	if whole.Program != nil && whole.Program.PikeVM(nil) != nil {
		fmt.Fprintf(b, "run the PikeVM if they still do\n%s\n", boundWith(whole))
		return
	}
	if p.Engines&program.Memo != 0 && !p.Has(program.AlwaysMemoize) {
		b.WriteString("memoize if the work outgrows the subject\n")
	}
	switch {
	case bare.Program != nil && bare.Program.PikeVM(nil) != nil:
		fmt.Fprintf(b, "%s, unless the groups are asked for; then linear in the subject\n", boundWith(bare))
	case p.First.Linear:
		b.WriteString("memory: linear in the subject\n")
	default:
		b.WriteString("memory: up to the limit\n")
	}
}

func boundWith(t *program.Tabled) string {
	unit := "bits"
	if len(t.Tables) == 1 {
		unit = "bit"
	}
	return fmt.Sprintf("memory: at most 32 MiB, and %d %s for each byte of the subject", len(t.Tables), unit)
}

func tablesOf(p *program.Program, bare bool) *program.Tabled {
	if p.Engines&program.Tables == 0 {
		return new(program.Tabled)
	}
	return p.Tabled(bare, false, func() bool { return true })
}

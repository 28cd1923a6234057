package explain

import (
	"cmp"
	"slices"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// This file finds the failure that says most about why there is no match.
//
// The last position that a search looks at would mislead: a late attempt, or a .*
// before the item at fault, always reaches the end of the subject. So an attempt is
// as good as the number of stages that it passed, then as the text that it matched
// in the stage that stopped it, and then as the text that it matched in all.

// A blame is the furthest place at which one try of a stage failed.
type blame struct {
	attempt int // where it started
	stage   int
	entry   int       // where the stage began
	items   []failure // those that failed at the one position; the first was tried first
}

func (b *blame) pos() int { return b.items[0].pos }

// mostExpected bounds the alternatives that are remembered for one position.
const mostExpected = 6

// A judge is the observer that looks for the furthest failure.
type judge struct {
	*follower
	visited map[visit][]uint64 // a bit for each position

	// Of the attempt under way:
	reached int     // the last stage entered
	stage   int     // the one being matched
	tries   []trial // the latest try of each stage
	stopped blame   // the best in the stage that was reached
	detours []blame // the failures within stages that then passed by another way

	// Of the attempts that are over:
	best, shown blame // what stopped the best one, and what to show: that, or one of its detours
}

type visit struct {
	index int
	event event
}

// A trial is one try of a stage, from one position.
type trial struct {
	blame
	passed bool
}

// furthest returns the best blame of a search that fails, which has no items if none
// was to blame, and whether all of the search was looked at.
func (p Pattern) furthest(subject string) (_ *probe, best blame, finished bool, err error) {
	probe, program, err := newProbe(p.Tree, true)
	if err != nil {
		return nil, blame{}, false, err
	}
	best, finished = probe.judge(program, subject, 0, len(subject))
	if guards, start := probe.matchUnguarded(subject); start >= 0 && best.stage <= guards {
		if b, _ := probe.judge(program, subject, start, start); b.items != nil {
			best = b
		}
	}
	return probe, best, finished, nil
}

// judge returns the best blame of the attempts from start to last.
func (p *probe) judge(program *compile.Program, subject string, start, last int) (best blame, finished bool) {
	j := &judge{visited: map[visit][]uint64{}, tries: make([]trial, max(p.stages, 1))}
	j.follower = &follower{probe: p, observer: j, subject: subject}
	_, finished = j.search(program, start, last)
	j.begin(len(subject))
	return j.shown, finished
}

// matchUnguarded returns how many lookarounds and word boundaries the pattern starts
// with, and where the rest of it matches, or -1. For (?<=\$)\d+ in "is 12", that is the
// attempt to show, although it gets no further than any other.
func (p *probe) matchUnguarded(subject string) (guards, start int) {
	root := p.tree.Root
	if root.Op != parse.OpConcat || p.backward {
		return 0, -1
	}
	guards = slices.IndexFunc(root.Sub, func(n *parse.Node) bool {
		return !isLookaround(n) && !(n.Op == parse.OpAnchor && (n.Anchor == parse.AtWordBoundary || n.Anchor == parse.AtNonBoundary))
	})
	if guards <= 0 {
		return 0, -1
	}
	// The guards stay in the tree, never to be matched, since their groups may be called.
	skipped := &parse.Node{Op: parse.OpRepeat, Sub: []*parse.Node{{Op: parse.OpConcat, Sub: root.Sub[:guards]}}}
	rest := *p.tree
	rest.Root = &parse.Node{Op: parse.OpConcat, Sub: append([]*parse.Node{skipped}, root.Sub[guards:]...)}
	program, err := compile.Compile(&rest, compile.Options{})
	if err != nil {
		return 0, -1
	}
	machine := vm.New(program)
	machine.Reset(subject, &vm.Config{Limits: vm.Limits{Steps: mostCallouts}})
	if outcome, err := machine.Search(0, len(subject), vm.NotEmpty); err != nil || outcome != vm.Matched {
		return 0, -1
	}
	return guards, machine.Attempt()
}

// isNew reports whether a plain item is at pos for the first time. To backtrack if it
// is not keeps the search linear, as the library's memo does.
func (j *judge) isNew(v visit, pos int) bool {
	if !j.items[v.index].plain {
		return true
	}
	bits := j.visited[v]
	if bits == nil {
		bits = make([]uint64, len(j.subject)/64+1)
		j.visited[v], j.budget = bits, j.budget-len(bits)/4
	}
	was := bits[pos/64]
	bits[pos/64] |= 1 << (pos % 64)
	return bits[pos/64] != was
}

func (j *judge) try(index, pos int) bool {
	j.arriveAt(index)
	return j.isNew(visit{index, tried}, pos)
}

func (j *judge) loop(index, pos int) bool { return j.isNew(visit{index, looped}, pos) }
func (j *judge) call(index, _ int)        { j.arriveAt(index) }
func (j *judge) pass(_, _, _ int)         {}

// arriveAt notes the stage of an item, to which the search may have backtracked. An
// item of a subroutine counts for the stage that was being matched.
func (j *judge) arriveAt(index int) {
	if stage := j.items[index].stage; stage >= 0 {
		j.stage = stage
	}
}

func (j *judge) begin(start int) {
	for stage := range j.reached + 1 {
		j.endTry(stage)
	}
	if b := j.stopped; b.items != nil && (j.best.items == nil || j.compare(&b, &j.best) > 0) {
		j.best, j.shown = b, b
		// An optional part that got further than what follows it is the likelier fault,
		// as the fraction of \d+(\.\d+)?$ is in "12.x".
		for _, d := range j.detours {
			if j.distance(d.entry, b.pos()) >= 0 && j.distance(j.shown.pos(), d.pos()) > 0 {
				j.shown = d
			}
		}
	}
	j.reached, j.stage, j.stopped, j.detours = 0, 0, blame{}, j.detours[:0]
	j.tries[0] = trial{blame: blame{attempt: start, entry: start}}
}

func (j *judge) enter(stage, pos int) {
	if stage > 0 {
		j.tries[stage-1].passed = true
	}
	if stage > j.reached {
		j.reached, j.stopped = stage, blame{}
	}
	j.endTry(stage)
	j.stage, j.tries[stage] = stage, trial{blame: blame{attempt: j.attempt, stage: stage, entry: pos}}
}

func (j *judge) endTry(stage int) {
	t := j.tries[stage]
	j.tries[stage] = trial{}
	switch {
	case t.items == nil:
	case stage == j.reached:
		if j.stopped.items == nil || j.compare(&t.blame, &j.stopped) > 0 {
			j.stopped = t.blame
		}
	case t.passed:
		j.detours = append(j.detours, t.blame)
	}
}

func (j *judge) compare(a, b *blame) int {
	return cmp.Or(
		cmp.Compare(a.stage, b.stage),
		cmp.Compare(j.distance(a.entry, a.pos()), j.distance(b.entry, b.pos())),
		cmp.Compare(j.distance(a.attempt, a.pos()), j.distance(b.attempt, b.pos())),
	)
}

func (j *judge) fail(f failure) {
	if len(j.looks) > 0 {
		return // only the lookaround's own verdict counts
	}
	t := &j.tries[j.stage]
	switch {
	case t.items == nil || j.distance(t.pos(), f.pos) > 0:
		t.items = []failure{f}
	case t.pos() == f.pos && len(t.items) < mostExpected && !slices.ContainsFunc(t.items, func(o failure) bool { return o.Node == f.Node }):
		t.items = append(t.items, f)
	}
}

package compile

import (
	"math/bits"
	"slices"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/parse"
)

// minSwitch is the least number of branches for which a Switch beats Splits.
const minSwitch = 3

// choice emits an instruction that tries first, and then second.
func (e *emitter) choice(first, second label) *bytecode.Inst {
	in := e.inst(bytecode.Fork, first.inst)
	e.resumeAt(in, second.inst)
	if table := e.splitTable(first.first, second.first); table != nil {
		in.Op = bytecode.Split
		in.SetTable(table)
	}
	return e.memo(in, first.live|second.live)
}

func (e *emitter) alternate(x *expr, k label) *bytecode.Inst {
	outer := e.then
	bounded := x.ops.Has(parse.OpThen)
	if bounded {
		e.then = e.newLocals(1)
	}
	var buf [4]label
	branches := slices.Grow(buf[:0], len(x.sub))
	for _, sub := range x.sub {
		branch := e.expr(sub, k)
		if bounded {
			branch.inst = e.localInst(bytecode.SaveHeight, e.then, branch.inst)
		}
		branches = append(branches, branch)
	}
	e.then = outer

	if len(branches) >= minSwitch && !x.backward {
		if in := e.dispatch(branches); in != nil {
			return e.memo(in, k.live|x.reads)
		}
	}
	rest := branches[len(branches)-1]
	for _, branch := range slices.Backward(branches[:len(branches)-1]) {
		rest = label{inst: e.choice(branch, rest), first: branch.first.or(rest.first), live: branch.live | rest.live}
	}
	return rest.inst
}

// dispatch returns a Switch that sends each symbol to a chain of just the
// branches that can start with it, or nil if that would not pay.
func (e *emitter) dispatch(branches []label) *bytecode.Inst {
	if !e.passes.has(guards) || !e.affords(512) {
		return nil
	}
	// The chains grow at their heads and share their tails. A chain that gains
	// a branch on only some of its symbols splits in two.
	type chain struct {
		on   symbols
		head *bytecode.Inst
	}
	var buf [16]chain
	chains := append(buf[:0], chain{on: everySymbol})
	forks, maxForks := 0, 4*len(branches)+64
	for _, branch := range slices.Backward(branches) {
		for i := range chains {
			c := &chains[i]
			shared := c.on.and(branch.first)
			if shared == (symbols{}) {
				continue
			}
			grown := chain{on: shared, head: branch.inst}
			if c.head != nil {
				forks++
				if forks > maxForks {
					return nil
				}
				grown.head = e.inst(bytecode.Fork, branch.inst)
				e.resumeAt(grown.head, c.head)
			}
			if shared == c.on {
				*c = grown
				continue
			}
			c.on = symbols{c.on.bytes.Without(shared.bytes), c.on.end && !shared.end}
			chains = append(chains, grown)
		}
	}
	if len(chains) > 256 {
		return nil
	}
	in := e.inst(bytecode.Switch, nil)
	var table bytecode.Table
	targets := make([]*bytecode.Inst, len(chains))
	for i, c := range chains {
		targets[i] = c.head
		if c.head == nil {
			targets[i] = e.fail
		}
		if i == 0 {
			continue
		}
		for w, word := range c.on.bytes {
			for ; word != 0; word &= word - 1 {
				table[64*w+bits.TrailingZeros64(word)] = uint8(i)
			}
		}
		if c.on.end {
			table[bytecode.EndOfText] = uint8(i)
		}
	}
	in.SetTable(bytecode.NewTable(&table))
	in.SetTargets(targets)
	return in
}

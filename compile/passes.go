package compile

import (
	"slices"

	"github.com/regex/regex/parse"
)

// passes is a set of optimisations.
type passes uint32

const (
	mergeClasses     passes = 1 << iota // a|b|[cd] is [a-d]
	factorPrefixes                      // this|that is th(?:is|at)
	inlineCalls                         // a call that does not recurse is a copy of its group
	unrollRepeats                       // a short counted repeat needs no counter
	runs                                // a repeated character is one instruction
	fixedRepeats                        // a repeat of a body with one length leaves one choice
	autoPossess                         // a run gives nothing back if that could not help
	skipLoops                           // a loop runs over the bytes that leave it no choice
	shortLooks                          // a lookaround of one character is one instruction
	guards                              // the next byte rules alternatives out
	plainCaptures                       // a group that every match passes once needs no undoing
	startChecks                         // attempts are made only where they could succeed
	earlyFail                           // a repeat is not tried again within a run that has failed
	prefilters                          // literals are searched for first
	automata                            // a lazy DFA finds matches
	memoize                             // no state is explored twice
	deferMemo                           // memoizing starts when the work outgrows the input
	deferPlan                           // accelerators are built when the pattern is used enough
	nativeCode                          // a hot pattern is translated to machine code
	deferNative                         // and not before it is hot
	simulation                          // a regular pattern is simulated if backtracking would take much time or memory
	deferSimulation                     // and not otherwise
	wholeLiterals                       // a pattern that is only literals needs no engine but the prefilter
	reverseAnchored                     // one whose matches end the subject is searched from there
	secondPrefilters                    // another literal is searched for where the first is common
	nativeFrames                        // native code runs without scratch space while it can
	batches                             // an engine finds many matches in one call
	deferBatches                        // but few more than have been asked for
	tries                               // a short search is made without a series
	lookTables                          // lookarounds are worked out for all positions at once
	deferTables                         // when the work has outgrown the text

	// readsTables is no optimisation: it marks the copy of a pattern that has been rewritten for them.
	readsTables

	rewritePasses = mergeClasses | factorPrefixes | runs | skipLoops
	startPasses   = startChecks | prefilters | automata
)

// passNames is in the order of the constants.
var passNames = [...]string{
	"merge-classes", "factor-prefixes", "inline-calls", "unroll-repeats", "runs", "fixed-repeats",
	"auto-possess", "skip-loops", "short-looks", "guards", "plain-captures", "start-checks", "early-fail", "prefilter", "dfa", "memo",
	"defer-memo", "defer-plan", "native", "defer-native", "pikevm", "defer-pikevm",
	"whole-literal", "reverse-anchored", "second-prefilter", "native-frame", "batch", "defer-batch", "try",
	"look-tables", "defer-look-tables",
}

// Optimizations returns the names that Options.Disable takes. The list changes
// between releases.
//
// An optimisation only skips work, so leaving one out changes no match. As in
// PCRE2, though, skipping an attempt also skips its verbs and callouts.
func Optimizations() []string { return slices.Clone(passNames[:]) }

func (p passes) has(pass passes) bool { return p&pass != 0 }

func enabledPasses(tree *parse.Tree, disable []string) passes {
	enabled := passes(1<<len(passNames) - 1)
	for _, name := range disable {
		if i := slices.Index(passNames[:], name); i >= 0 {
			enabled &^= 1 << i
		}
	}
	if tree.Flags&parse.NoAutoPossess != 0 {
		enabled &^= autoPossess
	}
	if tree.Flags&(parse.NoStartOptimize|parse.RightToLeft) != 0 {
		enabled &^= startPasses
	}
	if tree.Flags&parse.NoJIT != 0 {
		enabled &^= nativeCode
	}
	return enabled
}

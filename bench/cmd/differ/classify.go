package main

import "github.com/regex/regex/bench/internal/pcre2"

// A class says why two answers differ, as far as that can be told by asking
// again with other options.
type class int

const (
	agreed class = iota
	unexplained
	knownQuirk
	pcre2GaveUp
	weGaveUp
	autoPossess
	startOptimized
	bothOptimized
	recursionLoop
	classes
)

var classNames = [classes]string{
	agreed:         "agreed",
	unexplained:    "unexplained",
	knownQuirk:     "a known quirk of PCRE2",
	weGaveUp:       "only we reached a limit",
	pcre2GaveUp:    "PCRE2 reached a limit",
	autoPossess:    "PCRE2 agrees with NO_AUTO_POSSESS",
	startOptimized: "PCRE2 agrees with NO_START_OPTIMIZE",
	bothOptimized:  "the two agree when neither optimises",
	recursionLoop:  "only one comes to an endless recursion",
}

// check puts q to both engines.
func check(q query) class {
	return classify(q, compileOurs(q).answer, askPCRE2(q, 0))
}

func classify(q query, ours func(query) answer, want answer) class {
	if want.outcome == overLimit {
		return pcre2GaveUp
	}
	switch got := ours(q); {
	case got.outcome == panicked:
		return unexplained
	case got.equal(want):
		return agreed
	case got.outcome == overLimit:
		return weGaveUp
	case got.outcome == looped || want.outcome == looped:
		return recursionLoop
	case got.equal(askPCRE2(q, pcre2.NoAutoPossess)):
		return autoPossess
	case got.equal(askPCRE2(q, pcre2.NoStartOptimize)):
		return startOptimized
	}
	plain := q
	plain.options |= unoptimized
	if plain != q && compileOurs(plain).answer(plain).equal(askPCRE2(plain, 0)) {
		return bothOptimized
	}
	return unexplained
}

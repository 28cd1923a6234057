// Package patternset searches for many patterns at once, which are the members of an Index.
// It finds the candidates, which are those that may match, and verifies each by running it
// through the strategy.
//
// There are two ways to find candidates. The prefilter (prefilter.go) reads a block of the
// subject once for the atoms of all members, and tells near which offsets each can match
// (block.go). The prefixes (prefixes.go) tell from a few bytes which members can match at
// one position, which is what a lexer needs. Neither exists until the set's searches have
// paid for it (account.go), and until then every member is a candidate.
//
// The searches themselves are in first.go, leftmost.go, matches.go and stream.go, and all
// run their candidates as verify.go describes.
package patternset

import (
	"math"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/bytecode"
)

// An Index is the members of a set, and its automata. It is safe for concurrent use, and
// must not be copied.
type Index struct {
	members []*Member
	runCost int64
	any     traits // those that some member has

	// Under some queries these must be run whatever the subject has.
	callouts, unordered, validating []int32

	// checked is how many bytes before its start a search can meet invalid UTF-8.
	checked int

	blockSize int // see SetBlockSize

	// Each is set before its account says that it is built.
	prefilter *prefilter
	prefixes  *prefixes

	prefilterAccount, prefixesAccount account
}

// Init makes a zero Index that of some members, and keeps the slice. It builds nothing.
func (x *Index) Init(members []*Member) {
	x.members, x.runCost = members, runCost(len(members))
	x.prefilterAccount.members, x.prefixesAccount.members = len(members), len(members)
	for i, m := range members {
		x.any |= m.traits
		if m.traits&hasCallouts != 0 {
			x.callouts = append(x.callouts, int32(i))
		}
		if m.traits&isUnordered != 0 {
			x.unordered = append(x.unordered, int32(i))
		}
		if m.traits&validates != 0 {
			x.validating, x.checked = append(x.validating, int32(i)), max(x.checked, m.bytesBefore())
		}
	}
}

// bytesBefore returns how far before the start of a search the member can read.
func (m *Member) bytesBefore() int {
	if code := m.Program.First; code.Reach != bytecode.AnyReach && !code.RightToLeft {
		return int(min((int64(max(code.Reach, m.Program.Lookbehind))+2)*utf8.UTFMax, math.MaxInt32))
	}
	return math.MaxInt
}

// Len returns the number of members.
func (x *Index) Len() int { return len(x.members) }

// BuildPrefilter builds the prefilter now, and has it used whatever it costs.
func (x *Index) BuildPrefilter() { x.buildNow(&x.prefilterAccount) }

// BuildPrefixes does the same for the prefixes.
func (x *Index) BuildPrefixes() { x.buildNow(&x.prefixesAccount) }

func (x *Index) buildNow(a *account) {
	a.mu.Lock()
	defer a.mu.Unlock()
	x.build(a, math.MaxInt64, nil)
	a.balance.Store(math.MaxInt64 / 2)
}

// SetBlockSize fixes the size of blocks unless n is 0, so that tests can put their edges anywhere.
func (x *Index) SetBlockSize(n int) { x.blockSize = n }

// Built reports which parts of the automata there are.
func (x *Index) Built() (prefilter, prefixes bool) {
	return x.prefilterAccount.built.Load(), x.prefixesAccount.built.Load()
}

// Skips reports whether Skip can get anywhere, by a vector scan over text that has no atom. It needs BuildPrefilter.
func (x *Index) Skips() bool {
	p := x.prefilter
	return len(p.unconditional()) == 0 && len(x.validating) == 0 && len(p.scanners) == 1 && p.scanners[0].Skips()
}

// Skip returns an offset from pos on such that no part of the text between them,
// taken as a subject, has a match. It needs Skips, and takes little time.
func (x *Index) Skip(text string, pos int) int { return x.prefilter.scanners[0].Skip(text, pos) }

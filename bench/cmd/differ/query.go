package main

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/bench/internal/pcre2"
	"github.com/regex/regex/internal/testkit/gen"
)

// A query is one question put to both engines.
type query struct {
	pattern, subject string
	start            int
	options          option
}

// An option is a compile option, a match option, or a call other than Exec.
type option uint32

const (
	byteMode option = 1 << iota
	ucp
	dollarEndOnly
	firstLine
	matchInvalid
	unoptimized

	anchored
	endAnchored
	notBOL
	notEOL
	notEmpty
	notEmptyAtStart
	partialSoft
	partialHard

	allMatches // Matches
	spanOnly   // FindStringIndex
	boolOnly   // MatchString
)

// optionNames follow pcre2test where it has a name.
var optionNames = []string{
	"bytes", "ucp", "dollar_endonly", "firstline", "match_invalid_utf", "unoptimized",
	"anchored", "endanchored", "notbol", "noteol", "notempty", "notempty_atstart", "partial_soft", "partial_hard",
	"global", "FindStringIndex", "MatchString",
}

func (o option) String() string {
	var names []string
	for i, name := range optionNames {
		if o&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, ",")
}

// Set adds the options in a comma-separated list, for package flag.
func (o *option) Set(list string) error {
	for name := range strings.SplitSeq(list, ",") {
		i := slices.Index(optionNames, name)
		if i < 0 {
			return fmt.Errorf("no option %q", name)
		}
		*o |= 1 << i
	}
	return nil
}

func (q query) has(o option) bool { return q.options&o != 0 }

func (q query) String() string {
	text := fmt.Sprintf("/%s/ %+q", q.pattern, q.subject)
	if q.start > 0 {
		text += fmt.Sprintf(" offset=%d", q.start)
	}
	return strings.TrimSpace(text + " " + q.options.String())
}

// valid reports whether q's subject and start offset suit its mode.
func (q query) valid() bool {
	if q.start > len(q.subject) {
		return false
	}
	if q.has(byteMode) {
		return true
	}
	return (q.has(matchInvalid) || utf8.ValidString(q.subject)) && (q.start == len(q.subject) || utf8.RuneStart(q.subject[q.start]))
}

func oneIn(src gen.Source, n int) bool { return src.IntN(n) == 0 }

// some returns each of the options with a chance of one in n.
func some(src gen.Source, n int, options ...option) (chosen option) {
	for _, o := range options {
		if oneIn(src, n) {
			chosen |= o
		}
	}
	return chosen
}

// randomPattern returns a pattern, and a query with its text and compile options.
func randomPattern(src gen.Source, features gen.Features) (*gen.Pattern, query) {
	features = features.Subset(src)
	if oneIn(src, 2) {
		features = features.Subset(src) | features&gen.Regular
	}
	pattern := gen.New(src, features)
	q := query{pattern: pattern.String()}
	q.options = some(src, 4, byteMode, unoptimized) | some(src, 8, ucp) | some(src, 30, dollarEndOnly, firstLine)
	// The syntax has changed too often for older versions to judge it.
	if pcre2.Version() >= 47 && oneIn(src, 8) {
		q.pattern = garble(src, q.pattern)
	}
	// PCRE2 10.47 can crash when a lookbehind, or \X at a flag, looks back over invalid text.
	if !q.has(byteMode) && !lookbehind.MatchString(q.pattern) && !strings.Contains(q.pattern, `\X`) {
		q.options |= some(src, 30, matchInvalid)
	}
	return pattern, q
}

// fragments are pieces of syntax that may or may not make sense where they land.
var fragments = strings.Fields(`( ) [ ] [^ { } , ? * + | \ - ^ : < > ' = ! # & 0 1 9 {,2} {1, \Q \E \Qa]\E \0 \1 \8 \11 \g \k \x \x61 \x{ \o{141}
	\c \N \N{U+61} \p \p{ \h \V [: :] [[:alpha:]] [[:^word:]] [[:<:]] [[.a.]] (? (* (?# (?#a) (?x) (?xx) (?n) (?^) (?a) (?r) (?P (?P<d> (?'d' (?P=d) (?P>d)
	\g<1> \g-1 (?-1) (?+1) (?C1) (?[ ]) (?[[ab]-[b]]) (?(VERSION>=10) (*pla: (*atomic: (*UCP) (*NUL) (*NOTEMPTY)`)

// garble inserts or removes a little, to compare what the two parsers accept.
func garble(src gen.Source, pattern string) string {
	runes := []rune(pattern)
	i := src.IntN(len(runes) + 1)
	if i < len(runes) && oneIn(src, 5) {
		return string(runes[:i]) + string(runes[i+1:])
	}
	pattern = string(runes[:i]) + fragments[src.IntN(len(fragments))] + string(runes[i:])
	if oneIn(src, 3) {
		return garble(src, pattern)
	}
	return pattern
}

// randomSearch fills in q's subject and match options.
func randomSearch(src gen.Source, pattern *gen.Pattern, q query) query {
	q.subject = pattern.Subject(src)
	// Long subjects reach the vector scans and the automata.
	if oneIn(src, 10) {
		for range src.IntN(12) {
			q.subject += strings.Repeat("_", src.IntN(40)*src.IntN(2)) + pattern.Subject(src)
		}
	}
	if q.has(matchInvalid) {
		i := src.IntN(len(q.subject) + 1)
		q.subject = q.subject[:i] + "\xff" + q.subject[i:]
	}
	switch src.IntN(10) {
	case 0:
		q.options |= boolOnly
		return q
	case 1:
		q.options |= spanOnly
		return q
	case 2, 3:
		q.options |= allMatches
	case 4:
		q.options |= partialSoft
	case 5:
		q.options |= partialHard
	default:
		q.options |= some(src, 12, anchored, endAnchored, notEmpty, notEmptyAtStart)
	}
	q.options |= some(src, 12, notBOL, notEOL)
	if oneIn(src, 5) {
		q.start = src.IntN(len(q.subject) + 1)
		for q.start > 0 && !q.valid() {
			q.start--
		}
	}
	return q
}

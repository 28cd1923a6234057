package explain

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/regex/regex/cmd/regex/internal/display"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

var anchorWords = map[parse.Anchor]string{
	parse.AtTextStart:       "the start of the subject",
	parse.AtFirstLineStart:  "the start of the subject",
	parse.AtLineStart:       "the start of a line",
	parse.AtAnyLineStart:    "the start of a line, even after a final newline",
	parse.AtTextEnd:         "the very end of the subject",
	parse.AtFinalNewline:    "the end of the subject, or before a final newline",
	parse.AtLastLineEnd:     "the end of the subject, or before a final newline",
	parse.AtLastLineEndOnly: "the very end of the subject",
	parse.AtLineEnd:         "the end of a line",
	parse.AtSearchStart:     "where the search started",
	parse.AtWordBoundary:    "a word boundary",
	parse.AtNonBoundary:     "not a word boundary",
}

// fixedWords describes the kinds of node that have nothing to add but a name.
var fixedWords = map[parse.Op]string{
	parse.OpEmpty:       "nothing",
	parse.OpByte:        "any one byte, even inside a character",
	parse.OpGrapheme:    "one character as a reader sees it (a grapheme cluster)",
	parse.OpKeep:        "leave everything so far out of the match",
	parse.OpConcat:      "in sequence",
	parse.OpAlternate:   "one of these, tried in order",
	parse.OpAtomic:      "atomically, with no backtracking into it",
	parse.OpBackward:    "read from right to left",
	parse.OpScriptRun:   "all in one script",
	parse.OpConditional: "depending on a condition",
	parse.OpFail:        "fail",
	parse.OpAccept:      "accept the match as it stands",
	parse.OpCommit:      "on backtracking to here, end the whole search",
	parse.OpPrune:       "on backtracking to here, give up this start position",
	parse.OpSkip:        "on backtracking to here, start again from here",
	parse.OpThen:        "on backtracking to here, try the next alternative",
}

// emptyWords says what a repeat does with an iteration that matches nothing.
var emptyWords = map[parse.Mode]string{
	parse.EmptyFails:     ", but never an extra time that matches nothing",
	parse.EmptyEnds:      ", stopping once it has enough and one matches nothing",
	parse.EmptyEndsEarly: ", stopping as soon as one matches nothing",
}

// describe says in plain words what n does, leaving out the nodes below it.
func describe(t *parse.Tree, n *parse.Node) string {
	switch n.Op {
	case parse.OpLiteral:
		return "the text " + quote(n.Text) + ifCaseless(n, ", in any case")
	case parse.OpClass:
		return describeSet(t, n.Set)
	case parse.OpAnchor:
		return anchorWords[n.Anchor]
	case parse.OpRepeat:
		return describeRepeat(n) + emptyWords[n.Mode]
	case parse.OpBalance:
		words := "then take back the latest capture of " + groups(n.Refs, "and")
		if n.Group != 0 {
			words += fmt.Sprintf(", and capture the text since as group %d", n.Group)
		}
		return "match this, " + words
	case parse.OpCapture:
		if n.Text != "" {
			return fmt.Sprintf("capture as group %d, named %s", n.Group, n.Text)
		}
		return fmt.Sprintf("capture as group %d", n.Group)
	case parse.OpUnset:
		return "unset " + groups(n.Refs, "and")
	case parse.OpLookahead:
		return describeLook(n, "followed by")
	case parse.OpLookbehind:
		return describeLook(n, "preceded by")
	case parse.OpBack:
		if n.Max == parse.Unbounded {
			return fmt.Sprintf("going back %d or more characters", n.Min)
		}
		return "going back " + between(n.Min, n.Max) + plural(int(n.Max), " character")
	case parse.OpScanSubstring:
		return "the text of " + groups(n.Refs, "or") + " starts with"
	case parse.OpBackref:
		words := "a backreference: the text of " + groups(n.Refs, "or") + ifCaseless(n, ", in any case")
		if n.Mode == parse.UnsetMatches {
			words += ", or nothing if it is unset"
		}
		return words
	case parse.OpCall:
		return describeCall(n)
	case parse.OpIsSet:
		return groups(n.Refs, "or") + " is set"
	case parse.OpInCall:
		if len(n.Refs) == 0 {
			return "inside a call"
		}
		return "inside a call to " + groups(n.Refs, "or")
	case parse.OpCallout:
		if n.Mode == parse.Quoted {
			return "a callout with the text " + quote(n.Text)
		}
		return fmt.Sprintf("callout %d", n.Min)
	case parse.OpMark:
		return "set the mark " + quote(n.Text)
	case parse.OpSkip:
		if n.Text != "" {
			return "on backtracking to here, start again from the mark " + quote(n.Text)
		}
	case parse.OpCommit, parse.OpPrune, parse.OpThen:
		if n.Text != "" {
			return "set the mark " + quote(n.Text) + "; " + fixedWords[n.Op]
		}
	}
	return fixedWords[n.Op]
}

// describeChild is describe for the node that is n.Sub[i].
func describeChild(t *parse.Tree, n *parse.Node, i int) string {
	words := describe(t, n.Sub[i])
	if n.Op != parse.OpConditional {
		return words
	}
	if i == 0 && n.Sub[0].Op == parse.OpEmpty {
		words = "true"
	} else if i == 0 && n.Sub[0].Op == parse.OpFail {
		words = "false"
	}
	return [...]string{"if: ", "then: ", "else: "}[i] + words
}

func describeRepeat(n *parse.Node) string {
	var count string
	switch {
	case n.Max == 0:
		return "skipped here, though it can be called"
	case n.Min == n.Max:
		return fmt.Sprintf("exactly %d%s", n.Min, plural(int(n.Min), " time"))
	case n.Min == 0 && n.Max == 1:
		return "optionally" + [...]string{
			parse.Greedy: "", parse.Lazy: ", only if need be", parse.Possessive: ", and never given back",
		}[n.Greed]
	case n.Max != parse.Unbounded:
		count = between(n.Min, n.Max)
	case n.Min <= 1:
		count = [...]string{"zero", "one"}[n.Min] + " or more"
	default:
		count = fmt.Sprintf("%d or more", n.Min)
	}
	return count + " times, " + [...]string{
		parse.Greedy: "as many as possible", parse.Lazy: "as few as possible", parse.Possessive: "giving none back",
	}[n.Greed]
}

func describeLook(n *parse.Node, relation string) string {
	switch n.Mode {
	case parse.Negative:
		return "not " + relation
	case parse.NonAtomic:
		return relation + " (non-atomically)"
	}
	return relation
}

func describeCall(n *parse.Node) string {
	words := fmt.Sprintf("a call to the pattern of group %d", n.Group)
	if n.Group == 0 {
		words = "a recursive call to the whole pattern"
	}
	if n.Mode == parse.KeepsCaptures {
		words += ", keeping what it captures"
	} else if len(n.Refs) > 0 {
		words += ", keeping " + groups(n.Refs, "and")
	}
	return words
}

var namedSets = []struct {
	members, name string
}{
	{"0123456789", "a digit"},
	{"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz", "a word character"},
	{" \t\n\v\f\r", "a white-space character"},
	{"\n", "a newline"},
}

func describeSet(t *parse.Tree, set charset.Set) string {
	const mostRanges = 8
	unit, top := "character", rune(charset.MaxRune)
	if t.Flags&parse.Bytes != 0 {
		unit, top = "byte", 0xFF
	}
	// No subject holds a surrogate, so it is of no account whether a set does.
	surrogates := charset.Between(0xD800, 0xDFFF)
	rest := charset.Subtract(charset.Complement(set, top), surrogates)
	set = charset.Subtract(set, surrogates)
	for _, named := range namedSets {
		members := charset.Of([]rune(named.members)...)
		if charset.Equal(set, members) {
			return named.name
		}
		if charset.Equal(rest, members) {
			return "any " + unit + " but " + named.name
		}
	}
	switch {
	case set.Len() == 0:
		return "no " + unit + " at all, so it fails"
	case rest.Len() == 0:
		return "any " + unit
	case len(charset.Ranges(set)) > mostRanges && len(charset.Ranges(rest)) > mostRanges:
		return fmt.Sprintf("one of %d %ss", set.Len(), unit)
	case rest.Len() < set.Len():
		return "any " + unit + " but " + listRanges(rest, top)
	case set.Len() == 1:
		return "the " + unit + " " + listRanges(set, top)
	}
	return "one of " + listRanges(set, top)
}

func listRanges(set charset.Set, top rune) string {
	char := func(c rune) string {
		switch {
		case c == ' ':
			return "space"
		case top == 0xFF && c > unicode.MaxASCII:
			return fmt.Sprintf(`\x%02x`, c)
		case unicode.IsMark(c) || unicode.Is(unicode.Zs, c):
			return fmt.Sprintf(`\x{%x}`, c)
		}
		return display.Visible(string(c))
	}
	var items []string
	for lo, hi := range set.All() {
		switch hi - lo {
		case 0:
			items = append(items, char(lo))
		case 1:
			items = append(items, char(lo), char(hi))
		default:
			items = append(items, char(lo)+"-"+char(hi))
		}
	}
	return strings.Join(items, " ")
}

func groups(numbers []int32, conjunction string) string {
	items := make([]string, len(numbers))
	for i, n := range numbers {
		items[i] = strconv.Itoa(int(n))
	}
	return "group " + strings.Join(items, " "+conjunction+" ")
}

// ifCaseless returns words if n ignores case.
func ifCaseless(n *parse.Node, words string) string {
	if n.Fold != nil {
		return words
	}
	return ""
}

func between(lo, hi int32) string {
	if lo == hi {
		return strconv.Itoa(int(lo))
	}
	return fmt.Sprintf("%d to %d", lo, hi)
}

func plural(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}

func quote(s string) string { return strconv.QuoteToGraphic(display.Head(s, 60)) }

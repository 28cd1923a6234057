package compile

import (
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/parse"
)

// maxLength is where lengths stop being counted, so that they cannot overflow.
const maxLength = bytecode.AnyReach

func (s *survey) minLength() int {
	if s.has(parse.OpAccept) {
		return 0
	}
	return s.shortest(s.tree.Root)
}

// shortest returns a lower bound on the characters that n consumes.
func (s *survey) shortest(n *parse.Node) int {
	switch n.Op {
	case parse.OpLiteral:
		if s.tree.Flags&parse.Bytes != 0 {
			return len(n.Text)
		}
		return utf8.RuneCountInString(n.Text)
	case parse.OpClass, parse.OpByte, parse.OpGrapheme:
		return 1
	case parse.OpConcat:
		sum := 0
		for _, sub := range n.Sub {
			sum = min(sum+s.shortest(sub), maxLength)
		}
		return sum
	case parse.OpAlternate:
		least := maxLength
		for _, sub := range n.Sub {
			least = min(least, s.shortest(sub))
		}
		return least
	case parse.OpConditional:
		return min(s.shortest(n.Sub[1]), s.shortest(n.Sub[2]))
	case parse.OpRepeat:
		return int(min(int64(n.Min)*int64(s.shortest(n.Sub[0])), maxLength))
	case parse.OpCapture, parse.OpAtomic, parse.OpScriptRun, parse.OpBalance:
		return s.shortest(n.Sub[0])
	case parse.OpCall:
		return s.shortestOfGroup(n.Group)
	case parse.OpBackref:
		if len(n.Refs) == 1 && n.Mode != parse.UnsetMatches && !s.groups[n.Refs[0]].shared && !s.has(parse.OpByte) {
			return s.shortestOfGroup(n.Refs[0])
		}
	}
	return 0
}

func (s *survey) shortestOfGroup(number int32) int {
	g := &s.groups[number]
	if g.progress == started && s.open[len(s.open)-1] == number {
		return maxLength // a group's shortest match does not go through itself
	}
	if g.progress == notStarted && g.node != nil && len(s.open) < maxCallNesting {
		g.progress, s.open = started, append(s.open, number)
		if least := s.shortest(s.body(number)); least < maxLength {
			g.minLength = least
		}
		g.progress, s.open = finished, s.open[:len(s.open)-1]
	}
	return g.minLength
}

func (s *survey) reach() int {
	if s.tree.Flags&parse.RightToLeft != 0 {
		return bytecode.AnyReach
	}
	peek := 1 // for \b, and to tell the start of the subject from any other place
	if s.lineStart {
		peek = 2 // CRLF
	}
	if s.has(parse.OpCall) || s.has(parse.OpScanSubstring) {
		// Either can put any lookbehind behind any other.
		return min(s.lookbehinds+peek, maxLength)
	}
	return min(s.nestedLookbehind(s.tree.Root)+peek, maxLength)
}

func (s *survey) nestedLookbehind(n *parse.Node) int {
	most := 0
	for _, sub := range n.Sub {
		most = max(most, s.nestedLookbehind(sub))
	}
	if n.Op == parse.OpBack {
		most += int(n.Max)
	} else if n.Op == parse.OpBackward {
		most += s.longest(n.Sub[0], 1)
	}
	return min(most, maxLength)
}

// longest returns an upper bound on what n consumes, or maxLength. It counts
// characters if wide is 1, and otherwise bytes, of which a character may have
// that many.
func (s *survey) longest(n *parse.Node, wide int) (most int) {
	switch n.Op {
	case parse.OpLiteral:
		if n.Fold == nil && wide > 1 || s.tree.Flags&parse.Bytes != 0 {
			return min(len(n.Text), maxLength)
		}
		return min(wide*utf8.RuneCountInString(n.Text), maxLength)
	case parse.OpClass:
		if ranges := charset.Ranges(n.Set); len(ranges) == 0 || ranges[len(ranges)-1].Hi < utf8.RuneSelf {
			return 1
		}
		return wide
	case parse.OpByte, parse.OpGrapheme, parse.OpBackref, parse.OpCall:
		return maxLength
	case parse.OpLookahead, parse.OpLookbehind, parse.OpScanSubstring:
		return 0
	}
	for _, sub := range n.Sub {
		if length := s.longest(sub, wide); n.Op == parse.OpConcat {
			most = min(most+length, maxLength)
		} else {
			most = max(most, length)
		}
	}
	switch {
	case n.Op != parse.OpRepeat || most == 0:
		return most
	case n.Max == parse.Unbounded:
		return maxLength
	}
	return int(min(int64(most)*int64(n.Max), maxLength))
}

// plainlyConsumes reports whether each path through n has a character on it,
// without following calls or references. PCRE2 allows an empty partial match of
// any other pattern.
func plainlyConsumes(n *parse.Node) bool {
	switch n.Op {
	case parse.OpLiteral, parse.OpClass, parse.OpByte, parse.OpGrapheme:
		return true
	case parse.OpConcat:
		first := slices.IndexFunc(n.Sub, func(sub *parse.Node) bool { return sub.Op == parse.OpAccept || plainlyConsumes(sub) })
		return first >= 0 && n.Sub[first].Op != parse.OpAccept
	case parse.OpAlternate:
		return !slices.ContainsFunc(n.Sub, func(sub *parse.Node) bool { return !plainlyConsumes(sub) })
	case parse.OpConditional:
		return plainlyConsumes(n.Sub[1]) && plainlyConsumes(n.Sub[2])
	case parse.OpRepeat:
		return n.Min > 0 && plainlyConsumes(n.Sub[0])
	case parse.OpCapture, parse.OpAtomic, parse.OpScriptRun:
		return plainlyConsumes(n.Sub[0])
	}
	return false
}

package analysis

import (
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/parse"
)

// MaxLength is where lengths stop being counted, so that they cannot overflow.
const MaxLength = bytecode.AnyReach

// MinLength returns a lower bound on the characters that an attempt needs.
func (s *Survey) MinLength() int {
	if s.Has(parse.OpAccept) {
		return 0
	}
	return s.Shortest(s.Tree.Root)
}

// Shortest returns a lower bound on the characters that n consumes.
func (s *Survey) Shortest(n *parse.Node) int {
	switch n.Op {
	case parse.OpLiteral:
		if !s.UTF {
			return len(n.Text)
		}
		return utf8.RuneCountInString(n.Text)
	case parse.OpClass, parse.OpByte, parse.OpGrapheme:
		return 1
	case parse.OpConcat:
		sum := 0
		for _, sub := range n.Sub {
			sum = min(sum+s.Shortest(sub), MaxLength)
		}
		return sum
	case parse.OpAlternate:
		least := MaxLength
		for _, sub := range n.Sub {
			least = min(least, s.Shortest(sub))
		}
		return least
	case parse.OpConditional:
		return min(s.Shortest(n.Sub[1]), s.Shortest(n.Sub[2]))
	case parse.OpRepeat:
		return int(min(int64(n.Min)*int64(s.Shortest(n.Sub[0])), MaxLength))
	case parse.OpCapture, parse.OpAtomic, parse.OpScriptRun, parse.OpBalance:
		return s.Shortest(n.Sub[0])
	case parse.OpCall:
		return s.shortestOfGroup(n.Group)
	case parse.OpBackref:
		if len(n.Refs) == 1 && n.Mode != parse.UnsetMatches && !s.Groups[n.Refs[0]].Shared && !s.Has(parse.OpByte) {
			return s.shortestOfGroup(n.Refs[0])
		}
	}
	return 0
}

func (s *Survey) shortestOfGroup(number int32) int {
	g := &s.Groups[number]
	if g.entered && s.open[len(s.open)-1] == number {
		return MaxLength // a group's shortest match does not go through itself
	}
	if !g.entered && !g.measured && g.Node != nil && len(s.open) < MaxCallNesting {
		g.entered, s.open = true, append(s.open, number)
		if least := s.Shortest(s.Body(number)); least < MaxLength {
			g.minLength = least
		}
		g.entered, g.measured, s.open = false, true, s.open[:len(s.open)-1]
	}
	return g.minLength
}

// Reach returns how many characters before its start an attempt can inspect, or MaxLength.
func (s *Survey) Reach() int {
	if s.Tree.Flags&parse.RightToLeft != 0 {
		return bytecode.AnyReach
	}
	peek := 1 // for \b, and to tell the start of the subject from any other place
	if s.Ops&InnerLineStart != 0 {
		peek = 2 // CRLF
	}
	if s.Has(parse.OpCall) || s.Has(parse.OpScanSubstring) {
		// Either can put any lookbehind behind any other.
		return min(s.lookbehinds+peek, MaxLength)
	}
	return min(s.nestedLookbehind(s.Tree.Root)+peek, MaxLength)
}

func (s *Survey) nestedLookbehind(n *parse.Node) int {
	most := 0
	for _, sub := range n.Sub {
		most = max(most, s.nestedLookbehind(sub))
	}
	if n.Op == parse.OpBack {
		most += farthest(n)
	} else if n.Op == parse.OpBackward {
		most += s.Longest(n.Sub[0], 1)
	}
	return min(most, MaxLength)
}

// Longest returns an upper bound on what n consumes, or MaxLength. It counts
// characters if wide is 1, and otherwise bytes, of which a character may have
// that many.
func (s *Survey) Longest(n *parse.Node, wide int) (most int) {
	switch n.Op {
	case parse.OpLiteral:
		if n.Fold == nil && wide > 1 || !s.UTF {
			return min(len(n.Text), MaxLength)
		}
		return min(wide*utf8.RuneCountInString(n.Text), MaxLength)
	case parse.OpClass:
		if ranges := charset.Ranges(n.Set); len(ranges) == 0 || ranges[len(ranges)-1].Hi < utf8.RuneSelf {
			return 1
		}
		return wide
	case parse.OpByte, parse.OpGrapheme, parse.OpBackref, parse.OpCall:
		return MaxLength
	case parse.OpLookahead, parse.OpLookbehind, parse.OpScanSubstring:
		return 0
	}
	for _, sub := range n.Sub {
		length := s.Longest(sub, wide)
		if n.Op == parse.OpConcat {
			most = min(most+length, MaxLength)
		} else {
			most = max(most, length)
		}
	}
	switch {
	case n.Op != parse.OpRepeat || most == 0:
		return most
	case n.Max == parse.Unbounded:
		return MaxLength
	}
	return int(min(int64(most)*int64(n.Max), MaxLength))
}

// farthest returns how far an OpBack can step, or MaxLength.
func farthest(back *parse.Node) int {
	if back.Max == parse.Unbounded {
		return MaxLength
	}
	return int(back.Max)
}

// EmptyTurns returns the repeats under root whose body can match nothing. It may have
// too many, but not for what package regexp accepts.
func EmptyTurns(root *parse.Node) map[*parse.Node]bool {
	repeats := map[*parse.Node]bool{}
	var nullable func(n *parse.Node) bool
	nullable = func(n *parse.Node) bool {
		all, some := true, false
		for _, sub := range n.Sub {
			empty := nullable(sub)
			all, some = all && empty, some || empty
		}
		switch n.Op {
		case parse.OpLiteral, parse.OpClass, parse.OpFail:
			return false
		case parse.OpConcat, parse.OpCapture, parse.OpAtomic:
			return all
		case parse.OpAlternate:
			return some
		case parse.OpRepeat:
			if all {
				repeats[n] = true
			}
			return all || n.Min == 0
		}
		return true
	}
	nullable(root)
	return repeats
}

// FitsItsLengths reports whether each branch in the body of a lookbehind steps back as far as
// it can match. Old PCRE can step back further, and then ends before the position.
func (s *Survey) FitsItsLengths(body *parse.Node) bool {
	if body.Op == parse.OpAlternate {
		return !slices.ContainsFunc(body.Sub, func(branch *parse.Node) bool { return !s.FitsItsLengths(branch) })
	}
	return body.Op != parse.OpBack ||
		s.Shortest(body.Sub[0]) >= int(body.Min) && (body.Max == parse.Unbounded || s.Longest(body.Sub[0], 1) <= int(body.Max))
}

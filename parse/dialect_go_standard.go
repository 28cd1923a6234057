package parse

// The Go and POSIX dialects. The standard library parses the pattern, so that
// its classes, its Unicode version and its errors are exactly package regexp's,
// and its tree is lowered into ours.

import (
	"regexp/syntax"
	"strings"
	stdunicode "unicode"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

// standardFlags are the flags that parseStandard honours, or that make no
// difference to a pattern that package regexp accepts.
const standardFlags = Caseless | Multiline | DotAll | Ungreedy | Literal | MatchWord | MatchLine |
	Anchored | EndAnchored | FirstLine | Longest | NoAutoPossess | NoDotStarAnchor | NoStartOptimize | NoJIT |
	DupNames | DollarEndOnly | MatchUnsetBackref | AllowLookaroundKeep | AllowSurrogateEscapes | AltCircumflex |
	NeverUCP | NeverBackslashC | NeverCallout | AllowLongLookbehind

// parseStandard reads pattern as regexp.Compile does or, if posix, as
// regexp.CompilePOSIX does. Options that package regexp has no counterpart for
// are an ErrOptions.
func parseStandard(pattern string, opts Options, posix bool) (*Tree, error) {
	if opts.Flags&^standardFlags != 0 || opts.Newline != 0 && opts.Newline != NewlineLF {
		return nil, &Error{Code: ErrOptions, Pattern: pattern, Message: "the options include one that package regexp's syntax lacks: use another dialect"}
	}
	marked := pattern
	if !posix && opts.Flags&Literal == 0 {
		marked = markTextStarts(pattern)
	}
	re, err := syntax.Parse(marked, syntaxFlags(opts.Flags, posix))
	if err != nil {
		return nil, standardError(pattern, err)
	}
	tree := newTree(NewlineLF)
	tree.Flags, tree.NoRevisit = opts.Flags, true
	if posix {
		tree.Flags |= Longest
	}
	l := standardLowering{tree: tree, pattern: pattern}
	tree.Root = l.lower(l.wrap(re, opts.Flags))
	return tree, nil
}

// markTextStarts writes each \A as (?m:\A). The standard tree has one operator for \A and ^, which
// options such as NotBOL tell apart. After this, only that of ^ has the flag syntax.OneLine.
func markTextStarts(pattern string) string {
	if !strings.Contains(pattern, `\A`) {
		return pattern
	}
	var marked strings.Builder
	for rest := pattern; rest != ""; {
		size := 1
		switch {
		case strings.HasPrefix(rest, `\Q`):
			quoted, _, _ := strings.Cut(rest, `\E`)
			size = len(quoted)
		case rest[0] == '\\':
			size = min(2, len(rest))
		}
		if item := rest[:size]; item == `\A` {
			marked.WriteString(`(?m:\A)`)
		} else {
			marked.WriteString(item)
		}
		rest = rest[size:]
	}
	return marked.String()
}

func syntaxFlags(flags Flags, posix bool) syntax.Flags {
	mode := syntax.Perl
	if posix {
		mode = syntax.POSIX
	}
	if flags&Caseless != 0 {
		mode |= syntax.FoldCase
	}
	if flags&Multiline != 0 {
		mode &^= syntax.OneLine
	}
	if flags&DotAll != 0 {
		mode |= syntax.DotNL
	}
	if flags&Ungreedy != 0 {
		mode |= syntax.NonGreedy
	}
	if flags&Literal != 0 {
		mode |= syntax.Literal
	}
	return mode
}

// standardError translates an error of syntax.Parse. That quotes the offending
// text but gives no offset, so the offset is where the text first occurs.
func standardError(pattern string, err error) error {
	cause, ok := err.(*syntax.Error)
	if !ok {
		return err
	}
	e := &Error{Code: ErrUnsupported, Offset: max(strings.Index(pattern, cause.Expr), 0), Pattern: pattern, Message: cause.Code.String()}
	switch cause.Code {
	case syntax.ErrInvalidUTF8:
		e.Code = ErrInvalidUTF8
	case syntax.ErrMissingParen:
		e.Code, e.Offset = ErrParenthesis, len(pattern)
	case syntax.ErrUnexpectedParen:
		e.Code = ErrParenthesis
	case syntax.ErrMissingBracket:
		e.Code, e.Offset = ErrBracket, len(pattern)
	case syntax.ErrInvalidCharClass, syntax.ErrInvalidCharRange:
		e.Code = ErrClass
	case syntax.ErrInvalidEscape:
		e.Code = ErrEscape
	case syntax.ErrTrailingBackslash:
		e.Code, e.Offset = ErrEscape, len(pattern)
	case syntax.ErrInvalidRepeatOp, syntax.ErrInvalidRepeatSize, syntax.ErrMissingRepeatArgument:
		e.Code = ErrRepeat
	case syntax.ErrInvalidPerlOp:
		e.Code = ErrGroup
	case syntax.ErrInvalidNamedCapture:
		e.Code = ErrName
	case syntax.ErrLarge, syntax.ErrNestingDepth:
		e.Code = ErrTooLarge
	}
	return e
}

// A standardLowering turns the standard library's tree into ours. That tree
// has no positions, so each node spans the whole pattern.
type standardLowering struct {
	tree    *Tree
	pattern string
}

// wrap puts re between the anchors that MatchLine or MatchWord ask for.
func (l *standardLowering) wrap(re *syntax.Regexp, flags Flags) *syntax.Regexp {
	var before, after syntax.Op
	switch {
	case flags&MatchLine != 0 && flags&Multiline != 0:
		before, after = syntax.OpBeginLine, syntax.OpEndLine
	case flags&MatchLine != 0:
		before, after = syntax.OpBeginText, syntax.OpEndText
	case flags&MatchWord != 0:
		before, after = syntax.OpWordBoundary, syntax.OpWordBoundary
	default:
		return re
	}
	return &syntax.Regexp{Op: syntax.OpConcat, Sub: []*syntax.Regexp{{Op: before, Flags: syntax.OneLine}, re, {Op: after, Flags: syntax.WasDollar}}}
}

func (l *standardLowering) node(n Node) *Node {
	n.End = int32(len(l.pattern))
	return &n
}

func (l *standardLowering) class(set Set) *Node { return l.node(Node{Op: OpClass, Set: set}) }

func (l *standardLowering) lower(re *syntax.Regexp) *Node {
	switch re.Op {
	case syntax.OpNoMatch:
		return l.class(Set{})
	case syntax.OpEmptyMatch:
		return l.node(Node{Op: OpEmpty})
	case syntax.OpLiteral:
		return l.concat(l.literal(nil, re))
	case syntax.OpCharClass:
		return l.class(standardClass(re))
	case syntax.OpAnyCharNotNL:
		return l.class(charset.Complement(charset.Of('\n'), charset.MaxRune))
	case syntax.OpAnyChar:
		return l.class(charset.Between(0, charset.MaxRune))
	case syntax.OpCapture:
		return l.capture(re)
	case syntax.OpStar:
		return l.repeat(re, 0, Unbounded)
	case syntax.OpPlus:
		return l.repeat(re, 1, Unbounded)
	case syntax.OpQuest:
		return l.repeat(re, 0, 1)
	case syntax.OpRepeat:
		return l.repeat(re, int32(re.Min), int32(re.Max))
	case syntax.OpConcat:
		items := make([]*Node, 0, len(re.Sub))
		for _, sub := range re.Sub {
			if sub.Op == syntax.OpLiteral {
				items = l.literal(items, sub)
			} else {
				items = append(items, l.lower(sub))
			}
		}
		return l.concat(items)
	case syntax.OpAlternate:
		branches := make([]*Node, len(re.Sub))
		for i, sub := range re.Sub {
			branches[i] = l.lower(sub)
		}
		return l.node(Node{Op: OpAlternate, Sub: branches})
	}
	return l.anchor(re)
}

func (l *standardLowering) concat(items []*Node) *Node {
	switch len(items) {
	case 0:
		return l.node(Node{Op: OpEmpty})
	case 1:
		return items[0]
	}
	return l.node(Node{Op: OpConcat, Sub: items})
}

func (l *standardLowering) capture(re *syntax.Regexp) *Node {
	l.tree.Groups = max(l.tree.Groups, re.Cap)
	if re.Name != "" {
		if l.tree.Names == nil {
			l.tree.Names = map[string][]int{}
		}
		l.tree.Names[re.Name] = append(l.tree.Names[re.Name], re.Cap)
	}
	return l.node(Node{Op: OpCapture, Group: int32(re.Cap), Text: re.Name, Sub: []*Node{l.lower(re.Sub[0])}})
}

func (l *standardLowering) repeat(re *syntax.Regexp, least, most int32) *Node {
	greed := Greedy
	if re.Flags&syntax.NonGreedy != 0 {
		greed = Lazy
	}
	return simplestRepeat(l.node(Node{Op: OpRepeat, Min: least, Max: most, Greed: greed, Sub: []*Node{l.lower(re.Sub[0])}}))
}

// simplestRepeat returns the body of the repeat n if package regexp takes that
// for the whole, as it does in (?:x*)*, (?:x+)+ and (?:x?)?.
func simplestRepeat(n *Node) *Node {
	body := n.Sub[0]
	idempotent := n.Min <= 1 && (n.Max == Unbounded || n.Max == 1)
	doubled := idempotent && body.Op == OpRepeat && body.Min == n.Min && body.Max == n.Max && body.Greed == n.Greed
	if doubled || body.Op == OpEmpty || n.Min == 1 && n.Max == 1 {
		return body
	}
	return n
}

var standardWord = [...]charset.Range{{Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: '_', Hi: '_'}, {Lo: 'a', Hi: 'z'}}

func (l *standardLowering) anchor(re *syntax.Regexp) *Node {
	n := l.node(Node{Op: OpAnchor})
	switch re.Op {
	case syntax.OpBeginLine:
		n.Anchor = AtAnyLineStart
	case syntax.OpEndLine:
		n.Anchor = AtLineEnd
	case syntax.OpBeginText:
		n.Anchor = AtFirstLineStart
		if re.Flags&syntax.OneLine == 0 { // see markTextStarts
			n.Anchor, l.tree.Lookbehind = AtTextStart, 1
		}
	case syntax.OpEndText:
		n.Anchor = AtTextEnd
		if re.Flags&syntax.WasDollar != 0 {
			n.Anchor = AtLastLineEndOnly
		}
	case syntax.OpWordBoundary, syntax.OpNoWordBoundary:
		n.Anchor, l.tree.Lookbehind = AtWordBoundary, 1
		if re.Op == syntax.OpNoWordBoundary {
			n.Anchor = AtNonBoundary
		}
		n.Set = charset.FromSorted(standardWord[:])
	}
	return n
}

// literal appends the nodes of a literal to items: text where an OpLiteral can
// say it, and a class for each other character.
func (l *standardLowering) literal(items []*Node, re *syntax.Regexp) []*Node {
	var fold Folding
	if re.Flags&syntax.FoldCase != 0 {
		fold = unicode.Fold(unicode.SimpleCase)
	}
	start := 0
	flush := func(end int) {
		if start < end {
			items = append(items, l.node(Node{Op: OpLiteral, Text: string(re.Rune[start:end]), Fold: fold}))
		}
		start = end + 1
	}
	for i, c := range re.Rune {
		var set Set
		switch {
		case c == utf8.RuneError:
			set = charset.Of(c)
		case !utf8.ValidRune(c): // a surrogate is in no subject
		case fold != nil && c >= utf8.RuneSelf:
			// The standard library may have another edition of Unicode.
			if set = standardCases(c); charset.Equal(set, charset.Union(fold.Cases(c), charset.Of(c))) {
				continue
			}
		default:
			continue
		}
		flush(i)
		items = append(items, l.class(set))
	}
	flush(len(re.Rune))
	return items
}

func standardClass(re *syntax.Regexp) Set {
	ranges := make([]charset.Range, len(re.Rune)/2)
	for i := range ranges {
		ranges[i] = charset.Range{Lo: re.Rune[2*i], Hi: re.Rune[2*i+1]}
	}
	return charset.Shared(charset.FromRanges(ranges))
}

// standardProperty returns what \p{name} matches in package regexp, if it knows
// the name. Adding Perl syntax to a pattern then leaves its classes as they were.
func standardProperty(name string, caseless bool) (Set, bool) {
	mode := syntax.Perl
	if caseless {
		mode |= syntax.FoldCase
	}
	re, err := syntax.Parse(`\p{`+name+`}`, mode)
	if err != nil {
		return Set{}, false
	}
	if re.Op == syntax.OpLiteral { // a category of one character
		if re.Flags&syntax.FoldCase != 0 {
			return standardCases(re.Rune[0]), true
		}
		return charset.Of(re.Rune...), true
	}
	l := standardLowering{tree: new(Tree)}
	return l.lower(re).Set, true
}

func standardCases(c rune) Set {
	cases := []rune{c}
	for other := stdunicode.SimpleFold(c); other != c; other = stdunicode.SimpleFold(other) {
		cases = append(cases, other)
	}
	return charset.Of(cases...)
}

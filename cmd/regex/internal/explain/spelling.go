package explain

import (
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

// This file finds positions in a pattern that its tree does not record.

// The pieces of a literal's source, in any dialect: what stands for nothing, and an
// escape or a class that stands for one character.
var (
	filler = onDemand(`\A(?:\s|#.*|\(\?#[^)]*\)|\\E)`)
	escape = onDemand(`(?s)\A(?:\[\\?.\]|\\(?:[xuoN]\{[^}]*\}|x[[:xdigit:]]{1,2}|u(?i:d[89ab]..\\ud[c-f]..)|u[[:xdigit:]]{4}|` +
		`U[[:xdigit:]]{8}|[0-7]{1,3}|c.|.))`)
)

// onDemand compiles a pattern at its first use, so that the other commands start without it.
func onDemand(pattern string) func() *regex.Regexp {
	return sync.OnceValue(func() *regex.Regexp { return regex.MustCompile(pattern) })
}

// spelledAt returns the offset in source of what spells the byte of text at offset, or
// 0 if it cannot tell. bytes says that one byte is one character.
func spelledAt(source, text string, offset int, bytes bool) (found int) {
	if source == text {
		return offset
	}
	quoting := false
	at := 0
	for i := 0; i < len(text); {
		size := 1
		if !bytes {
			_, size = utf8.DecodeRuneInString(text[i:])
		}
		if i <= offset {
			found = at
		}
		rest := source[at:]
		switch {
		case strings.HasPrefix(rest, `\Q`) && !quoting, strings.HasPrefix(rest, `\E`):
			quoting, at = rest[1] == 'Q', at+2
		case strings.HasPrefix(rest, text[i:i+size]) && (quoting || rest[0] != '\\' && rest[0] != '['):
			i, at = i+size, at+size
		case escape().MatchString(rest):
			i, at = i+size, at+len(escape().FindString(rest))
		case filler().MatchString(rest):
			at += len(filler().FindString(rest))
		default:
			return 0
		}
	}
	return found
}

// WithPositions returns a tree that matches what t does, and whose nodes know their
// places in the pattern. Those of the dialects Go and POSIX do not, if the standard
// library parsed it.
func WithPositions(t *parse.Tree, pattern string, opts parse.Options) *parse.Tree {
	posix := opts.Dialect == parse.POSIX
	if opts.Dialect != parse.Go && !posix {
		return t
	}
	// This flag changes nothing in such a pattern, but takes it to the library's own parser.
	opts.Dialect, opts.Flags = parse.Go, opts.Flags|parse.AltVerbNames
	if posix {
		opts.Flags |= parse.Multiline | parse.Longest
	}
	placed, err := parse.Parse(pattern, opts)
	if err != nil {
		return t
	}
	if posix {
		walk(placed.Root, func(n *parse.Node) { readAsPOSIX(n, pattern[n.Pos:n.End]) })
	}
	return placed
}

// readAsPOSIX changes a node of the dialect Go to what its source means in POSIX.
func readAsPOSIX(n *parse.Node, source string) {
	switch {
	case n.Op == parse.OpClass && strings.HasPrefix(source, "[^"):
		n.Set = charset.Subtract(n.Set, charset.Of('\n'))
	case n.Op == parse.OpRepeat && n.Greed != parse.Greedy: // the ? or + repeats the repeat
		inner := *n
		inner.Greed = parse.Greedy
		n.Min, n.Max = 0, 1
		if n.Greed == parse.Possessive {
			n.Min, n.Max = 1, parse.Unbounded
		}
		n.Greed, n.Sub = parse.Greedy, []*parse.Node{&inner}
	}
}

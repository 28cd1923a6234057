package grep

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Template is the text of -O. Its language is pcre2grep's own, and not that
// of any dialect's replacements: $n is a newline, and groups have only numbers.
type Template struct {
	texts  []string // one before each group, and one after the last
	groups []int
}

// A TemplateError is a fault in the text of -O.
type TemplateError struct {
	Offset  int
	Message string
}

func (e *TemplateError) Error() string { return e.Message }

// ParseTemplate reads the text of -O. With bytes, a character's code stands for
// one byte, and otherwise for its UTF-8. An error is a *TemplateError.
func ParseTemplate(source string, bytes bool) (Template, error) {
	var (
		t    Template
		text []byte
	)
	for rest := source; ; {
		plain, escape, found := strings.Cut(rest, "$")
		text = append(text, plain...)
		if !found {
			t.texts = append(t.texts, string(text))
			return t, nil
		}
		fault := func(message string) (Template, error) {
			return Template{}, &TemplateError{len(source) - len(escape) - 1, message}
		}
		if escape == "" {
			return fault("nothing follows the $: write $$ for a dollar sign")
		}
		var (
			n  int
			ok = true
		)
		switch c := escape[0]; {
		case c == '&' || c == '{' || '0' <= c && c <= '9':
			rest = escape[1:]
			if c != '&' {
				n, rest, ok = cutNumber(escape, 10, len(escape))
			}
			if !ok {
				return fault("a group is given by its number: write $1 or ${1}")
			}
			t.texts, t.groups, text = append(t.texts, string(text)), append(t.groups, n), nil
		case c == 'x' || c == 'o':
			if c == 'x' {
				n, rest, ok = cutNumber(escape[1:], 16, 2)
			} else {
				n, rest, ok = cutNumber(escape[1:], 8, 3)
			}
			switch {
			case !ok:
				return fault("malformed character code: write $x41, $x{41}, $o101 or $o{101}")
			case bytes && n > math.MaxUint8:
				return fault("the code is too large for a byte: add -u")
			case bytes:
				text = append(text, byte(n))
			case !utf8.ValidRune(rune(n)):
				return fault("no character has this code")
			default:
				text = utf8.AppendRune(text, rune(n))
			}
		default:
			if i := strings.IndexByte("abefnrtv", c); i >= 0 {
				c = "\a\b\x1b\f\n\r\t\v"[i]
			}
			text, rest = append(text, c), escape[1:]
		}
	}
}

// cutNumber reads a number from the start of s: in braces, or else of at most
// width digits. One that is too large is math.MaxInt32.
func cutNumber(s string, base, width int) (n int, rest string, ok bool) {
	s, braced := strings.CutPrefix(s, "{")
	rest = strings.TrimLeft(s, map[int]string{8: "01234567", 10: "0123456789", 16: "0123456789abcdefABCDEF"}[base])
	digits := s[:len(s)-len(rest)]
	if braced {
		rest, ok = strings.CutPrefix(rest, "}")
	} else {
		digits = digits[:min(len(digits), width)]
		rest, ok = s[len(digits):], true
	}
	value, _ := strconv.ParseInt(digits, base, 32)
	return int(value), rest, ok && digits != ""
}

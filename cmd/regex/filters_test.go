package main

import (
	"strings"
	"testing"
)

func TestMatchTable(t *testing.T) {
	inDirectory(t, map[string]string{"one": "a\n", "second": "\n\ta\n"})
	check(t, []call{
		{args: words(`match (?<key>\w)=(x)?(\d*)(*:end)`), stdin: "none\né k=12 j=\n", want: `
  LINE  GROUP  START    END  TEXT
     2  0          3      7  "k=12"
        1 key      3      4  "k"
        2          -      -  unset
        3          5      7  "12"
        mark                 "end"
     2  0          8     10  "j="
        1 key      8      9  "j"
        2          -      -  unset
        3         10     10  ""
        mark                 "end"
`[1:]},
		{args: words(`match \t?a one second`), want: `
FILE    LINE  GROUP  START    END  TEXT
one        1  0          0      1  "a"
second     2  0          0      2  "\ta"
`[1:]},
		{args: words("match x one"), status: 1},
	})
}

func TestMatchWithSeveralPatterns(t *testing.T) {
	inDirectory(t, map[string]string{"rules": "(?<n>b)\n\nab\n", "bad": "a\n(\n", "empty": "", "text": "abc\n"})
	check(t, []call{
		{args: words(`match -e c -f rules text`), want: `
  LINE  PATTERN  GROUP  START    END  TEXT
     1        3  0          0      2  "ab"
     1        2  0          1      2  "b"
                 1 n        1      2  "b"
     1        1  0          2      3  "c"
`[1:]},
		{args: words(`match --json -e x -e c text`), want: `{"file":"text","line":1,"pattern":2,"start":2,"end":3,"text":"c","groups":[]}` + "\n"},
		{args: words(`match -f empty text`), status: 1},
	})
	for args, want := range map[string]string{
		`match -f bad text`: "bad:2",
		`match --match-limit 20 -e x -e (a|a)+\1[^a] -t ` + strings.Repeat("a", 40): "pattern 2: step limit",
	} {
		if _, stderr, status := execute(words(args), ""); status != 2 || !strings.Contains(stderr, want) {
			t.Errorf("%s: status %d, and %q", args, status, stderr)
		}
	}
}

func TestMatchJSON(t *testing.T) {
	check(t, []call{
		{args: words(`match --json (?J)(?<n>x)|(?<n><)(*:m)`), stdin: "a<\n",
			want: `{"file":"(standard input)","line":1,"start":1,"end":2,"text":"<","groups":[` +
				`{"number":1,"name":"n","start":-1,"end":-1,"text":null},{"number":2,"name":"n","start":1,"end":2,"text":"<"}],` +
				`"named":{"n":"<"},"mark":"m"}` + "\n"},
		{args: words(`match --json -M ^b\n.`), stdin: "a\nb\n\xE9",
			want: `{"file":"(standard input)","line":2,"start":2,"end":5,"text":"b\n\ufffd","hex":"620ae9","groups":[]}` + "\n"},
		{args: words(`match --json ^$ --subject=`),
			want: `{"file":"(subject)","line":1,"start":0,"end":0,"text":"","groups":[]}` + "\n"},
	})
}

func TestReplace(t *testing.T) {
	check(t, []call{
		{args: words(`replace (\w+),(?<b>\w+) ${b}$$$1`), stdin: "a,b c,d\nnone\n", want: "b$a d$c\nnone\n"},
		{args: words(`replace --first a x`), stdin: "aa\naa", want: "xa\nxa"},
		{args: words(`replace (a)|b <$1>`), stdin: "ab\n", want: "<a><>\n"},
		{args: words(`replace x* -`), stdin: "ax\n\n", want: "-a--\n-\n"},
		{args: words(`replace zebra x`), stdin: "a\n", want: "a\n"},
		{args: words(`replace --literal -F . $1`), stdin: "a.\n", want: "a$1\n"},
		{args: words(`replace --extended _(.) \u$1 -t a_b`), want: "aB\n"},
		{args: words(`replace -M a\n(?=b) x`), stdin: "a\nb\na\n", want: "xb\na\n"},
		{args: words(`replace a $2`), stdin: "a\n", status: 2, stderr: "replacement"},
	})
}

func TestReplaceLeavesTheFileAsItWasSaved(t *testing.T) {
	check(t, []call{
		{args: words(`replace ^a|b$ x`), stdin: "\xEF\xBB\xBFa\xE9b\r\nb\nb", want: "\xEF\xBB\xBFx\xE9x\r\nx\nx"},
		{args: words(`replace (.)! $1$1`), stdin: "\xE9!\n", want: "\xE9\xE9\n"},
		{args: words(`replace \s+$ .`), stdin: "a \r\nb\r\n", want: "a.\r\nb\r\n"},
		{args: words(`replace --extended , \n`), stdin: "a,b\r\nc,d", want: "a\r\nb\r\nc\r\nd"},
		{args: words(`replace -M (a\n)(b\n) $2$1`), stdin: "a\r\nb\r\nc\n", want: "b\r\na\r\nc\n"},
		{args: []string{"replace", `\r$`, ""}, stdin: "a\r\nb\r\n", want: "a\nb\n"},
		{args: words(`replace é$ 日`), stdin: utf16LE("éé\r\n"), want: utf16LE("é日\r\n")},
		{args: words(`replace --encoding=latin1 -i É ü`), stdin: "\xE9\xFF\n", want: "\xFC\xFF\n"},
		{args: words(`replace --encoding=latin1 \d(x)?|y €`), stdin: "\xE9\na1\n", want: "\xE9\na1\n", status: 2,
			stderr: "(standard input):2: the replacement has '€' (U+20AC), which latin1 cannot hold"},
		{args: words(`replace --bytes ^. x`), stdin: utf16LE("é\n"), want: utf16LE("é\n"), status: 2, stderr: "part of a character"},
	})
}

func TestSplit(t *testing.T) {
	check(t, []call{
		{args: words(`split ,`), stdin: "a,,b\nc\n", want: "a\n\nb\nc\n"},
		{args: words(`split --json , `), stdin: "a,,b,\nc\n", want: `["a","","b",""]` + "\n" + `["c"]` + "\n"},
		{args: words(`split --json --no-empty ,`), stdin: ",\n", want: "[]\n"},
		{args: words(`split --limit=2 , -t a,b,c`), want: "a\nb,c\n"},
		{args: words(`split --captures ([+-]) -t 1+2`), want: "1\n+\n2\n"},
		{args: words(`split -M0 \n\n`), stdin: "a\nb\n\nc\n", want: "a\nb\x00c\x00"},
	})
}

func TestExplain(t *testing.T) {
	tests := map[string][]string{
		`^(?<w>\w+)(?:,\k<w>)*?`: {"in sequence", "├─ the start of the subject", "capture as group 1, named w", "a word character",
			"zero or more times, as few as possible", "\n  no: ", "offset 14: a backreference", "\nSearch plan\n", "\nBytecode\n"},
		`(?<!\d)[^"]{2,3}+(?=.)`:    {"not preceded by", "a digit", `any character but "`, "2 to 3 times, giving none back", "but a newline", "\n  yes: "},
		`(a)?(?(1)b|(?R))(*SKIP:x)`: {"optionally", "if: group 1 is set", `then: the text "b"`, "else: a recursive call", `from the mark "x"`},
		`--dialect=php /ab\p{L}/iu`: {"php dialect, UTF-8 mode", `the text "ab", in any case`, " characters"},
		`--dot ("\\&)\1`:            {"digraph pattern {\n", "n0 -> n1;", `(\"\\\\&amp;)"]`, "color=red"},
	}
	for args, parts := range tests {
		stdout, stderr, status := execute(words("explain "+args), "")
		for _, part := range parts {
			if status != 0 || !strings.Contains(stdout, part) {
				t.Errorf("explain %s: status %d, and no %q in\n%s%s", args, status, part, stdout, stderr)
			}
		}
	}
}

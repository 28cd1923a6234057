package positions

import (
	"net/http"

	"github.com/regex/regex"
)

// After "at" is the source text at which each diagnostic starts.

const (
	word = `\w+`
	bad  = word + `-\yz` /* at \yz */ // want `invalid pattern`
	open = "("           /* at ("  */ // want `invalid pattern`
)

type typed string

const custom typed = "ab\\yc" /* at \\yc */ // want `invalid pattern`

func patterns(s string) {
	regex.Compile(`é+\yz`)                       /* at \yz */  // want `invalid pattern`
	regex.Compile("\t\x41\u00e9é\303\251\"\\yz") /* at \\yz */ // want `invalid pattern`
	regex.Compile(word + "a" + (`b` + `\yz`))    /* at \yz */  // want `invalid pattern`
	regex.Compile(`a
	b
	c\yz`) /* at \yz */ // want `invalid pattern`
	regex.Compile(bad)
	regex.Compile("x" + bad)
	regex.Compile(word + open + word)
	regex.Compile(string(custom))
	regex.CompileDelimited(` /a\yz/X`)                           /* at \yz */            // want `invalid pattern`
	regex.Compile("[Z-" + http.MethodGet + `]\y`)                /* at Z- */             // want `invalid pattern`
	regex.Compile(`\` + http.MethodPut)                          /* at \` */             // want `invalid pattern`
	regex.MustCompileDelimited(` /(a)+\1b/`).MatchString(s)      /* at \1b */            // want "`\\\\1` puts"
	regex.MustCompile(`a`).ReplaceAllString(s, "\n$$ "+`$0 $2 `) /* at $2 */             // want `no group 2`
	regex.MustCompile(`a`).SubexpIndex(http.MethodGet)           /* at http.MethodGet */ // want `no group named "GET"`

	local := `a\yz` /* at \yz */ // want `invalid pattern`
	regex.Compile(local)
}

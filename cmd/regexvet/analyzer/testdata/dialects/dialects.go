package dialects

import (
	"context"

	"github.com/regex/regex"
)

var (
	script = regex.MustCompileWith(`(?<key>\w+)=([^]*)`, regex.Options{Dialect: regex.ECMAScript})
	net    = regex.MustCompileWith(`(?<key>\w+)=(?<7>[a-z-[x]])`, regex.Options{Dialect: regex.DotNet})
	onig   = regex.MustCompileWith(`(\h+)=[a-z&&[^x]]`, regex.Options{Dialect: regex.Oniguruma})
	bare   = regex.MustCompileWith(`\d+`, regex.Options{Dialect: regex.DotNet})
)

func syntax() {
	regex.MustCompileWith(`a++`, regex.Options{Dialect: regex.ECMAScript})         /* at +` */ // want `invalid pattern: nothing here`
	regex.MustCompileWith(`a\h`, regex.Options{Dialect: regex.DotNet})             /* at \h */ // want `no escape \\h`
	regex.MustCompileWith(`(?<n>a)(b)\1`, regex.Options{Dialect: regex.Oniguruma}) // want `invalid pattern`

	regex.CompileECMAScript(`/[/]\p{L}/giu`)
	regex.CompileECMAScript(`/a\-/u`) /* at \- */ // want `with the flag u or v`
	regex.CompileECMAScript(`/a/gx`)  /* at x` */ // want `unknown or repeated flag`
}

func searches(ctx context.Context, s string) {
	doubled, _ := regex.CompileECMAScript(`/(\w+) \1/i`) /* at \1 */ // want `outside the linear-time promise`
	doubled.MatchString(s)
	doubled.SubstituteString(ctx, s, "$2", nil) // want `\$2 inserts no group`
}

func templates(ctx context.Context, s string) {
	script.SubstituteString(ctx, s, "$1px $02 $20 $<key> $& $0 $$3 ${x}", nil)
	script.SubstituteString(ctx, s, "$3", nil)     // want `\$3 inserts no group: .* a dollar sign is written \$\$`
	script.SubstituteString(ctx, s, "$<kye>", nil) // want `no group kye; it has 2 groups \(key\)`

	net.SubstituteString(ctx, s, "$1px ${key} $7 $07 ${7} $key $+ $_ $$9", nil)
	net.SubstituteString(ctx, s, "${kye}", nil) // want `no group kye`
	net.SubstituteString(ctx, s, "$8", nil)     // want `no group 8`
	bare.SubstituteString(ctx, s, "$5 for ${HOME}", nil)

	onig.SubstituteString(ctx, s, `\0 \10 \\2 $2`, nil)
	onig.SubstituteString(ctx, s, `\2`, nil)    // want `\\2 inserts nothing`
	onig.SubstituteString(ctx, s, `\k<n>`, nil) // want `invalid template`
}

func pythonAndJava(ctx context.Context, s string) {
	regex.MustCompileWith(`a\h`, regex.Options{Dialect: regex.Python}) /* at \h */ // want `Python has no escape`
	regex.MustCompileWith(`a{,2}`, regex.Options{Dialect: regex.Java}) /* at { */  // want `malformed count`

	python := regex.MustCompileWith(`(?P<n>\w)\Z`, regex.Options{Dialect: regex.Python, Flags: regex.ASCII})
	python.SubstituteString(ctx, s, `\g<n> \1 $2`, nil)
	python.SubstituteString(ctx, s, `\2`, nil) // want `invalid template: there is no group 2`

	java := regex.MustCompileWith(`(?<n>\p{Alpha})`, regex.Options{Dialect: regex.Java})
	java.SubstituteString(ctx, s, `${n} $10 \$2`, nil)
	java.SubstituteString(ctx, s, `${m}`, nil) // want `invalid template: expected the name`
}

package cases

import (
	"fmt"
	"slices"

	"github.com/regex/regex"
)

var dialects = map[string]*regex.Dialect{
	"pcre2": regex.PCRE2,
	"pcre8": regex.PCRE8,
	"pcre7": regex.PCRE7,
	"php":   regex.PHP,
	"perl":  regex.Perl,
	"boost": regex.Boost,

	"ecmascript": regex.ECMAScript,
	"dotnet":     regex.DotNet,
	"oniguruma":  regex.Oniguruma,
	"python":     regex.Python,
	"java":       regex.Java,
}

// alwaysUTF are the dialects that have no byte mode.
var alwaysUTF = []*regex.Dialect{regex.ECMAScript, regex.DotNet, regex.Oniguruma, regex.Java}

var newlines = map[string]regex.Newline{
	"":        0,
	"lf":      regex.NewlineLF,
	"cr":      regex.NewlineCR,
	"crlf":    regex.NewlineCRLF,
	"anycrlf": regex.NewlineAnyCRLF,
	"any":     regex.NewlineAny,
	"nul":     regex.NewlineNUL,
}

var bsrs = map[string]regex.BSR{"": regex.BSRUnicode, "unicode": regex.BSRUnicode, "anycrlf": regex.BSRAnyCRLF}

var compileFlags = map[string]regex.Flags{
	"allow_empty_class":             regex.AllowEmptyClass,
	"alt_bsux":                      regex.AltBSUX,
	"alt_circumflex":                regex.AltCircumflex,
	"alt_extended_class":            regex.AltExtendedClass,
	"alt_verbnames":                 regex.AltVerbNames,
	"anchored":                      regex.Anchored,
	"ascii":                         regex.ASCII,
	"auto_callout":                  regex.AutoCallout,
	"capture_group":                 regex.CaptureUnnamed,
	"caseless":                      regex.Caseless,
	"collate":                       regex.Collate,
	"dollar_endonly":                regex.DollarEndOnly,
	"dotall":                        regex.DotAll,
	"dupnames":                      regex.DupNames,
	"endanchored":                   regex.EndAnchored,
	"extended":                      regex.Extended,
	"extended_more":                 regex.ExtendedMore,
	"extra":                         regex.Extra,
	"extra_allow_lookaround_bsk":    regex.AllowLookaroundKeep,
	"extra_allow_surrogate_escapes": regex.AllowSurrogateEscapes,
	"extra_alt_bsux":                regex.ExtraAltBSUX,
	"extra_ascii_bsd":               regex.ASCIIBackslashD,
	"extra_ascii_bss":               regex.ASCIIBackslashS,
	"extra_ascii_bsw":               regex.ASCIIBackslashW,
	"extra_ascii_digit":             regex.ASCIIDigit,
	"extra_ascii_posix":             regex.ASCIIPOSIX,
	"extra_bad_escape_is_literal":   regex.BadEscapeIsLiteral,
	"extra_caseless_restrict":       regex.CaselessRestrict,
	"extra_escaped_cr_is_lf":        regex.EscapedCRIsLF,
	"extra_match_line":              regex.MatchLine,
	"extra_match_word":              regex.MatchWord,
	"extra_never_callout":           regex.NeverCallout,
	"extra_no_bs0":                  regex.NeverBackslashZero,
	"extra_python_octal":            regex.PythonOctal,
	"extra_turkish_casing":          regex.TurkishCasing,
	"firstline":                     regex.FirstLine,
	"literal":                       regex.Literal,
	"match_unset_backref":           regex.MatchUnsetBackref,
	"multiline":                     regex.Multiline,
	"never_backslash_c":             regex.NeverBackslashC,
	"never_ucp":                     regex.NeverUCP,
	"never_utf":                     regex.NeverUTF,
	"newline_alt":                   regex.NewlineAlternates,
	"no_auto_capture":               regex.NoAutoCapture,
	"no_auto_possess":               regex.NoAutoPossess,
	"no_dotstar_anchor":             regex.NoDotStarAnchor,
	"no_empty_expressions":          regex.NoEmptyBranches,
	"no_mod_m":                      regex.NoMultiline,
	"no_mod_s":                      regex.NoDotAll,
	"no_start_optimize":             regex.NoStartOptimize,
	"nosubs":                        regex.NoCapture,
	"right_to_left":                 regex.RightToLeft,
	"ucp":                           regex.UCP,
	"ungreedy":                      regex.Ungreedy,
	"unicode":                       regex.UnicodeMode,
	"unicode_case":                  regex.UnicodeCase,
	"unicode_sets":                  regex.UnicodeSets,
}

func (c *Case) options() (regex.Options, error) {
	dialect, knownDialect := dialects[c.Dialect]
	newline, knownNewline := newlines[c.Newline]
	bsr, knownBSR := bsrs[c.BSR]
	if !knownDialect || !knownNewline || !knownBSR {
		return regex.Options{}, fmt.Errorf("unknown dialect %q, newline %q or bsr %q", c.Dialect, c.Newline, c.BSR)
	}
	opts := regex.Options{Flags: regex.Bytes, Dialect: dialect, Newline: newline, BSR: bsr, InvalidUTF8: regex.RejectInvalid}
	if slices.Contains(alwaysUTF, dialect) {
		opts.Flags = 0
	}
	for _, name := range c.Flags {
		switch flag, known := compileFlags[name]; {
		case known:
			opts.Flags |= flag
		case name == "utf":
			opts.Flags &^= regex.Bytes
		case name == "unix_lines":
			opts.Newline = regex.NewlineLF
		case name == "match_invalid_utf":
			opts.Flags &^= regex.Bytes
			opts.InvalidUTF8 = regex.SkipInvalid
		default:
			return opts, fmt.Errorf("unknown flag %q", name)
		}
	}
	return opts, nil
}

// options returns the options of the run, and the flags that the library takes
// at compile time although the run gives them.
func (r *Run) options() (opts regex.SubstituteOptions, flags regex.Flags, err error) {
	opts.Start, opts.Max = r.Start, 1
	if r.OffsetLimit != nil {
		opts.StartBefore = *r.OffsetLimit + 1
	}
	switches := map[string]*bool{
		"anchored":                    &opts.Anchored,
		"endanchored":                 &opts.EndAnchored,
		"notbol":                      &opts.NotBOL,
		"noteol":                      &opts.NotEOL,
		"notempty":                    &opts.NotEmpty,
		"notempty_atstart":            &opts.NotEmptyAtStart,
		"substitute_extended":         &opts.Extended,
		"substitute_literal":          &opts.Literal,
		"substitute_replacement_only": &opts.ReplacementOnly,
		"substitute_unknown_unset":    &opts.UnknownUnset,
		"substitute_unset_empty":      &opts.UnsetEmpty,
	}
	for _, name := range r.Flags {
		switch name {
		case "substitute_global":
			opts.Max = 0
		case "partial_soft":
			opts.Partial = max(opts.Partial, regex.PartialSoft)
		case "partial_hard":
			opts.Partial = regex.PartialHard
		case "not_dot_newline":
			flags |= regex.NoDotAll
		case "not_dot_null":
			flags |= regex.NoDotNUL
		default:
			on, known := switches[name]
			if !known {
				return opts, 0, fmt.Errorf("unknown flag %q", name)
			}
			*on = true
		}
	}
	return opts, flags, nil
}

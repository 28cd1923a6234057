package regex

import (
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"
)

// The text of a Regexp with options starts with a header. To the default dialect
// that is an unknown verb, so no plain pattern can be mistaken for one.
const (
	headerPrefix  = "(*regex/"
	headerVersion = "1"
)

// MarshalText implements [encoding.TextMarshaler]. A pattern with the default
// options is its own text, as in package regexp. Any other has a header that
// lists its options:
//
//	(*regex/1 dialect=perl caseless multiline steps=100000)^a.*z$
//
// The text is valid UTF-8, and later releases will read it. It is an error if
// [Options.OnError] is set, since a function cannot be stored.
func (re *Regexp) MarshalText() ([]byte, error) { return re.AppendText(nil) }

// AppendText implements [encoding.TextAppender]. It appends the result of
// [Regexp.MarshalText] to b.
func (re *Regexp) AppendText(b []byte) ([]byte, error) {
	if re.opts.OnError != nil {
		return b, errors.New("regex: cannot marshal a Regexp whose Options.OnError is set")
	}
	words, err := optionWords(&re.opts)
	if err != nil {
		return b, err
	}
	expr := re.expr
	if !utf8.ValidString(expr) {
		words, expr = append(words, "quoted"), strconv.Quote(expr)
	}
	if len(words) > 0 {
		b = append(b, headerPrefix+headerVersion+" "+strings.Join(words, " ")+")"...)
	}
	return append(b, expr...), nil
}

// UnmarshalText implements [encoding.TextUnmarshaler]. It compiles the result of
// [Regexp.MarshalText], or any plain pattern, and on success replaces re and all
// its options. Some dialects need [RegisterDialect].
//
// A header can remove the [Limits]. For text that is not trusted, use
// [CompileWith].
func (re *Regexp) UnmarshalText(text []byte) error {
	expr, opts, err := parseMarshaled(string(text))
	if err != nil {
		return err
	}
	compiled, err := CompileWith(expr, opts)
	if err != nil {
		return err
	}
	*re = *compiled
	return nil
}

// registered maps the names of dialects to them.
var registered sync.Map

// RegisterDialect lets [Regexp.UnmarshalText] read patterns of the dialect d.
// All but [PCRE2], [PCRE8], [PCRE7] and [PHP] need it: their tables are large, and
// so are left out of programs that do not mention them.
func RegisterDialect(d *Dialect) { registered.Store(d.String(), d) }

func dialectNamed(name string) (*Dialect, error) {
	for _, d := range []*Dialect{PCRE2, PCRE8, PCRE7, PHP} {
		if d.String() == name {
			return d, nil
		}
	}
	if d, ok := registered.Load(name); ok {
		return d.(*Dialect), nil
	}
	for _, variable := range []string{"Perl", "Boost", "ECMAScript", "DotNet", "Oniguruma", "Python", "Java", "Go", "POSIX"} {
		if strings.ToLower(variable) == name {
			return nil, fmt.Errorf("call regex.RegisterDialect(regex.%s) first", variable)
		}
	}
	return nil, errUnknownValue
}

var errUnknownValue = errors.New("unknown value")

// These words are stored in users' files, and must never change.
var (
	newlineWords = []string{NewlineLF: "lf", NewlineCR: "cr", NewlineCRLF: "crlf", NewlineAnyCRLF: "anycrlf", NewlineAny: "any", NewlineNUL: "nul"}
	bsrWords     = []string{BSRAnyCRLF: "anycrlf"}
	invalidWords = []string{RejectInvalid: "reject", SkipInvalid: "skip"}

	flagWords = []struct {
		flag Flags
		word string
	}{
		{Caseless, "caseless"},
		{Multiline, "multiline"},
		{DotAll, "dotall"},
		{Extended, "extended"},
		{UCP, "ucp"},
		{Bytes, "bytes"},
		{Anchored, "anchored"},
		{EndAnchored, "endanchored"},
		{FirstLine, "firstline"},
		{DollarEndOnly, "dollarendonly"},
		{Literal, "literal"},
		{MatchWord, "matchword"},
		{MatchLine, "matchline"},
		{Longest, "longest"},
		{Ungreedy, "ungreedy"},
		{ExtendedMore, "extendedmore"},
		{NoAutoCapture, "noautocapture"},
		{DupNames, "dupnames"},
		{MatchUnsetBackref, "matchunsetbackref"},
		{CaselessRestrict, "caselessrestrict"},
		{TurkishCasing, "turkishcasing"},
		{ASCIIBackslashD, "asciibackslashd"},
		{ASCIIBackslashS, "asciibackslashs"},
		{ASCIIBackslashW, "asciibackslashw"},
		{ASCIIPOSIX, "asciiposix"},
		{ASCIIDigit, "asciidigit"},
		{NeverUTF, "neverutf"},
		{NeverUCP, "neverucp"},
		{NeverBackslashC, "neverbackslashc"},
		{NeverBackslashZero, "neverbackslashzero"},
		{NeverCallout, "nevercallout"},
		{AllowEmptyClass, "allowemptyclass"},
		{AllowLookaroundKeep, "allowlookaroundkeep"},
		{AllowSurrogateEscapes, "allowsurrogateescapes"},
		{AltBSUX, "altbsux"},
		{ExtraAltBSUX, "extraaltbsux"},
		{AltCircumflex, "altcircumflex"},
		{AltExtendedClass, "altextendedclass"},
		{AltVerbNames, "altverbnames"},
		{BadEscapeIsLiteral, "badescapeisliteral"},
		{EscapedCRIsLF, "escapedcrislf"},
		{PythonOctal, "pythonoctal"},
		{AutoCallout, "autocallout"},
		{NoAutoPossess, "noautopossess"},
		{NoDotStarAnchor, "nodotstaranchor"},
		{NoStartOptimize, "nostartoptimize"},
		{Extra, "extra"},
		{NoMultiline, "nomultiline"},
		{NoDotAll, "nodotall"},
		{NoDotNUL, "nodotnul"},
		{NoCapture, "nocapture"},
		{Collate, "collate"},
		{NewlineAlternates, "newlinealternates"},
		{NoEmptyBranches, "noemptybranches"},
		{NoJIT, "nojit"},
		{AllowLongLookbehind, "allowlonglookbehind"},
		{UnicodeMode, "unicodemode"},
		{UnicodeSets, "unicodesets"},
		{RightToLeft, "righttoleft"},
		{CaptureUnnamed, "captureunnamed"},
		{ASCII, "ascii"},
		{UnicodeCase, "unicodecase"},
	}
)

// optionWords returns a word for each option that is not the default.
func optionWords(opts *Options) ([]string, error) {
	var words []string
	add := func(on bool, key, value string) {
		if on {
			words = append(words, key+"="+value)
		}
	}
	add(opts.Dialect.orDefault() != PCRE2, "dialect", opts.Dialect.String())
	for _, f := range flagWords {
		if opts.Flags&f.flag != 0 {
			words = append(words, f.word)
		}
	}
	if int(opts.Newline) >= len(newlineWords) || int(opts.BSR) >= len(bsrWords) {
		return nil, errors.New("regex: cannot marshal a Regexp whose Newline or BSR is not among this package's constants")
	}
	add(opts.Newline != 0, "newline", newlineWords[opts.Newline])
	add(opts.BSR != 0, "bsr", bsrWords[opts.BSR])
	add(opts.InvalidUTF8 != 0, "invalidutf8", invalidWords[opts.InvalidUTF8])
	add(opts.Limits.Steps != 0, "steps", strconv.FormatInt(opts.Limits.Steps, 10))
	add(opts.Limits.Memory != 0, "memory", strconv.FormatInt(opts.Limits.Memory, 10))
	add(opts.Limits.Depth != 0, "depth", strconv.FormatInt(opts.Limits.Depth, 10))
	if opts.Tables != nil {
		chars, err := opts.Tables.MarshalText()
		if err != nil {
			return nil, err
		}
		add(true, "tables", hex.EncodeToString(chars))
	}
	return words, nil
}

func parseMarshaled(text string) (expr string, opts Options, err error) {
	rest, ok := strings.CutPrefix(text, headerPrefix)
	if !ok {
		return text, opts, nil
	}
	header, expr, ok := strings.Cut(rest, ")")
	if !ok {
		return "", opts, fmt.Errorf("regex: the header %s... has no closing parenthesis", headerPrefix)
	}
	version, header, _ := strings.Cut(header, " ")
	if version != headerVersion {
		return "", opts, fmt.Errorf("regex: cannot unmarshal format %.20q: this release reads format %s", version, headerVersion)
	}
	for word := range strings.FieldsSeq(header) {
		if word == "quoted" {
			expr, err = strconv.Unquote(expr)
		} else {
			err = setOption(&opts, word)
		}
		if err != nil {
			return "", opts, fmt.Errorf("regex: cannot unmarshal the option %.40q: %w", word, err)
		}
	}
	return expr, opts, nil
}

func setOption(opts *Options, word string) (err error) {
	for _, f := range flagWords {
		if f.word == word {
			opts.Flags |= f.flag
			return nil
		}
	}
	switch key, value, _ := strings.Cut(word, "="); key {
	case "dialect":
		opts.Dialect, err = dialectNamed(value)
	case "newline":
		opts.Newline, err = valueNamed[Newline](newlineWords, value)
	case "bsr":
		opts.BSR, err = valueNamed[BSR](bsrWords, value)
	case "invalidutf8":
		opts.InvalidUTF8, err = valueNamed[InvalidUTF8](invalidWords, value)
	case "steps":
		opts.Limits.Steps, err = strconv.ParseInt(value, 10, 64)
	case "memory":
		opts.Limits.Memory, err = strconv.ParseInt(value, 10, 64)
	case "depth":
		opts.Limits.Depth, err = strconv.ParseInt(value, 10, 64)
	case "tables":
		var chars []byte
		if chars, err = hex.DecodeString(value); err == nil {
			opts.Tables = new(Tables)
			err = opts.Tables.UnmarshalText(chars)
		}
	default:
		err = errors.New("this release does not have it")
	}
	return err
}

func valueNamed[V ~uint8](words []string, word string) (V, error) {
	if i := slices.Index(words, word); i > 0 {
		return V(i), nil
	}
	return 0, errUnknownValue
}

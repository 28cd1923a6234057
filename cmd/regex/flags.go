package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/regex/regex/cmd/regex/internal/input"
)

// aliases are other spellings of long options, which pcre2grep or GNU grep takes too.
var aliases = map[string]string{
	"colour":          "color",
	"regex":           "regexp",
	"word-regex":      "word-regexp",
	"line-regex":      "line-regexp",
	"silent":          "quiet",
	"recursion-limit": "depth-limit",
}

const (
	// shortOnly starts the name of an option that has no long form, since pflag
	// wants one for each.
	shortOnly = "short option "

	// bareNumber is the option that digits alone stand for, as in -2.
	bareNumber = shortOnly + "NUM"
)

func newFlagSet(name string) *pflag.FlagSet {
	flags := pflag.NewFlagSet(name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	flags.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		if usual, ok := aliases[name]; ok {
			name = usual
		}
		return pflag.NormalizedName(name)
	})
	return flags
}

// spellOut rewrites each cluster of short options that ends in a value, for the
// forms that grep reads differently from pflag: -o3 gives an optional value, the
// = of -e=x is part of the value, and -3 is an option.
func spellOut(flags *pflag.FlagSet, args []string) []string {
	var out []string
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			return append(out, args[i:]...)
		}
		spelled, valueFollows := spellOutOne(flags, arg)
		out = append(out, spelled...)
		if valueFollows && i+1 < len(args) {
			i++
			out = append(out, args[i])
		}
	}
	return out
}

func spellOutOne(flags *pflag.FlagSet, arg string) (spelled []string, valueFollows bool) {
	if name, ok := strings.CutPrefix(arg, "--"); ok {
		f := flags.Lookup(name)
		return []string{arg}, f != nil && f.NoOptDefVal == ""
	}
	for i := 1; i < len(arg) && arg[0] == '-'; i++ {
		f, value := flags.ShorthandLookup(arg[i:i+1]), arg[i+1:]
		if rest := strings.TrimLeft(arg[i:], "0123456789"); rest != arg[i:] && flags.Lookup(bareNumber) != nil {
			if strings.HasPrefix(rest, "-") {
				break // for pflag to refuse
			}
			if i > 1 {
				spelled = append(spelled, arg[:i])
			}
			spelled = append(spelled, "--"+bareNumber+"="+arg[i:len(arg)-len(rest)])
			if rest == "" {
				return spelled, false
			}
			more, valueFollows := spellOutOne(flags, "-"+rest)
			return append(spelled, more...), valueFollows
		}
		if f == nil {
			break
		}
		required := f.NoOptDefVal == ""
		if value == "" {
			return []string{arg}, required
		}
		if required || !isSwitch(f) && '0' <= value[0] && value[0] <= '9' {
			if i > 1 {
				spelled = append(spelled, arg[:i])
			}
			return append(spelled, "--"+f.Name+"="+value), false
		}
	}
	return []string{arg}, false
}

func isSwitch(f *pflag.Flag) bool { return f.NoOptDefVal == "true" }

// explainMistake turns an error from parsing flags into advice, where there is
// some.
func explainMistake(err error, flags *pflag.FlagSet, leftOut map[string]string) error {
	name, isLong := strings.CutPrefix(err.Error(), "unknown flag: --")
	spelling := "--" + name
	if short, isShort := strings.CutPrefix(err.Error(), "unknown shorthand flag: '"); isShort {
		spelling = "-" + short[:1]
	} else if !isLong {
		return usageError(err.Error())
	}
	if advice, ok := leftOut[spelling]; ok {
		return fmt.Errorf("%s is not supported: %s", spelling, advice)
	}
	// GNU grep takes the start of a name, but any new option could break that.
	var longer []string
	flags.VisitAll(func(f *pflag.Flag) {
		if isLong && strings.HasPrefix(f.Name, name) && !strings.HasPrefix(f.Name, shortOnly) {
			longer = append(longer, "--"+f.Name)
		}
	})
	if longer != nil {
		return usageError(fmt.Sprintf("%v; write %s in full", err, strings.Join(longer, " or ")))
	}
	return usageError(err.Error())
}

// optionList returns the table of options for --help.
func optionList(flags *pflag.FlagSet) string {
	var b strings.Builder
	flags.VisitAll(func(f *pflag.Flag) {
		spelling := "    --" + f.Name
		if f.Shorthand != "" {
			spelling = "-" + f.Shorthand + ", --" + f.Name
		}
		value, usage := pflag.UnquoteUsage(f)
		switch short, isShort := strings.CutPrefix(f.Name, shortOnly); {
		case isShort:
			spelling = "-" + short
		case f.NoOptDefVal == "":
			spelling += "=" + value
		case !isSwitch(f):
			spelling += "[=" + value + "]"
		}
		fmt.Fprintf(&b, "  %-28s%s\n", spelling, strings.ReplaceAll(usage, "\n", "\n"+strings.Repeat(" ", 30)))
	})
	return b.String()
}

// A setter is the value of an option that calls a function. Package pflag has one only
// from 1.0.7, and to require that would force it on every user of the library.
type setter func(value string) error

func (s setter) Set(value string) error { return s(value) }
func (s setter) String() string         { return "" }
func (s setter) Type() string           { return "value" }

func declareFunc(flags *pflag.FlagSet, name, shorthand, usage string, set setter) {
	flags.VarP(set, name, shorthand, usage)
}

// declareBoolFunc is declareFunc for an option whose value is "true" if it is left out.
func declareBoolFunc(flags *pflag.FlagSet, name, shorthand, usage string, set setter) {
	flags.VarPF(set, name, shorthand, usage).NoOptDefVal = "true"
}

// declareSwitch adds an option without a value, whose effect may depend on its
// place among the others.
func declareSwitch(flags *pflag.FlagSet, name, shorthand, usage string, set func()) {
	declareBoolFunc(flags, name, shorthand, usage, func(value string) error {
		if value != "true" {
			return errors.New("it takes no value")
		}
		set()
		return nil
	})
}

// declareNumber adds an option whose value is a count.
func declareNumber(flags *pflag.FlagSet, name, shorthand, usage string, set func(int)) {
	declareFunc(flags, name, shorthand, usage, func(value string) error {
		n, err := parseNumber(value)
		if err == nil {
			set(n)
		}
		return err
	})
}

// declareText adds an option whose value is any text.
func declareText(flags *pflag.FlagSet, name, shorthand, usage string, set func(string)) {
	declareFunc(flags, name, shorthand, usage, func(text string) error {
		set(text)
		return nil
	})
}

// A choice is a word that an option takes, and what it stands for.
type choice[T any] struct {
	word  string
	value T
}

// declareChoice adds an option whose value is one of a few words, in any case.
func declareChoice[T any](flags *pflag.FlagSet, name, shorthand, usage string, field *T, choices []choice[T]) {
	declareFunc(flags, name, shorthand, usage, func(word string) error {
		var words []string
		for _, c := range choices {
			if strings.EqualFold(c.word, word) {
				*field = c.value
				return nil
			}
			words = append(words, c.word)
		}
		last := len(words) - 1
		return fmt.Errorf("it must be %s or %s", strings.Join(words[:last], ", "), words[last])
	})
}

// parseNumber reads a count, which as in pcre2grep may end in K or M for 1024
// or its square. One that is too large for an int is as good as the largest.
func parseNumber(s string) (int, error) {
	s, shift := strings.ToUpper(strings.TrimPrefix(s, "+")), 0
	if digits, ok := strings.CutSuffix(s, "K"); ok {
		s, shift = digits, 10
	} else if digits, ok := strings.CutSuffix(s, "M"); ok {
		s, shift = digits, 20
	}
	n, err := strconv.ParseUint(s, 10, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, errors.New("it must be a number, 0 or more")
	}
	if n > math.MaxInt>>shift {
		return math.MaxInt, nil
	}
	return int(n) << shift, nil
}

// colorWords are the values of --color, with GNU grep's other words for them.
var colorWords = map[string]string{
	"auto": "auto", "tty": "auto", "if-tty": "auto",
	"always": "always", "yes": "always", "force": "always",
	"never": "never", "no": "never", "none": "never",
}

func declareColor(flags *pflag.FlagSet, c *console) {
	declareFunc(flags, "color", "", "`WHEN` to colour: auto (default), always or never", func(word string) error {
		if c.color = colorWords[strings.ToLower(word)]; c.color == "" {
			return errors.New("it must be auto, always or never")
		}
		return nil
	})
	flags.Lookup("color").NoOptDefVal = "auto"
}

func declareFormat(flags *pflag.FlagSet, format *input.Format) {
	declareFunc(flags, "encoding", "", "read files without a byte-order mark as `NAME`,\nsuch as latin1, windows-1252 or shift_jis", func(name string) (err error) {
		format.Encoding, err = input.LookupEncoding(name)
		return err
	})
	flags.BoolVar(&format.KeepCR, "keep-cr", false, "let the pattern see the CR of a CRLF")
}

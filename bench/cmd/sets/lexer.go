package main

// This file times the calls that lexers and tokenizers make.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/regex/regex"
	"github.com/regex/regex/bench/internal/table"
)

const goKeywords = `break case chan const continue default defer else fallthrough for func go goto if import interface map package
range return select struct switch type var bool byte error int int32 int64 rune string uint uint8 true false nil len cap make append`

// goRules returns rules for Go source, the last of which match whatever is left.
func goRules() []string {
	rules := []string{`//.*`, `(?s)/\*.*?\*/`, `"(?:[^"\\\n]|\\.)*"`, "`[^`]*`", `'(?:[^'\\\n]|\\.[^'\n]*)'`}
	for word := range strings.FieldsSeq(goKeywords) {
		rules = append(rules, `\b`+word+`\b`)
	}
	rules = append(rules, `\b0[xX][0-9a-fA-F_]+\b`, `\b\d+\.\d*(?:[eE][-+]?\d+)?`, `\b\d+\b`, `(?<=\bfunc )\w+`, `\b[A-Za-z_]\w*(?=\()`, `(?<=\.)[A-Z]\w*`,
		`\G#!.*`, `\bNEVER_\w+`)
	for op := range strings.FieldsSeq(`<<= >>= ... && || <- ++ -- == != <= >= := += -= << >>`) {
		rules = append(rules, regex.QuoteMeta(op))
	}
	return append(rules, `[A-Za-z_]\w*`, `\s+`, `(?s).`)
}

// A finder returns the rule that matches first from an offset, and where that match
// ends, or -1.
type finder func(text string, start int) (rule, end int)

func setFinder(patterns []*regex.Regexp, anchored bool) finder {
	set, opts := regex.NewSet(patterns...), &regex.ExecOptions{Anchored: anchored, Reuse: new(regex.Match)}
	return func(text string, start int) (rule, end int) {
		opts.Start = start
		rule, _, _ = set.LeftmostString(context.Background(), text, opts)
		_, end = opts.Reuse.Span(0)
		return rule, end
	}
}

// loopFinder stops at the first rule that matches at the start itself.
func loopFinder(patterns []*regex.Regexp, anchored bool) finder {
	opts := &regex.ExecOptions{Anchored: anchored, Reuse: new(regex.Match)}
	return func(text string, start int) (rule, end int) {
		opts.Start, rule, end = start, -1, -1
		for i, best := 0, math.MaxInt; i < len(patterns) && best > start; i++ {
			if m, _ := patterns[i].ExecString(context.Background(), text, opts); m != nil {
				if from, to := m.Span(0); from < best {
					rule, best, end = i, from, to
				}
			}
		}
		return rule, end
	}
}

// tokenize returns the number of tokens, and a sum that tells one series from another.
func tokenize(find finder, subjects []string) (tokens, sum int) {
	for _, text := range subjects {
		for pos := 0; pos < len(text); tokens++ {
			rule, end := find(text, pos)
			if rule < 0 {
				break
			}
			pos, sum = end, sum*31+rule+end
		}
	}
	return tokens, sum
}

func compareLexers(cfg *config) (fault error) {
	text, err := cfg.haystack("go-source.txt", math.MaxInt)
	if err != nil {
		return err
	}
	rules, lines := goRules(), strings.Split(text, "\n")
	table.Start("Time for a token", "Caller", "Patterns", "Tokens", "Set", "Our loop")
	for _, row := range []struct {
		name            string
		rules, subjects []string
		anchored, loops bool
	}{
		{"lexer, anchored", rules, []string{text}, true, true},
		{"lexer", rules, []string{text}, false, false},
		{"highlighter, by line", rules[:len(rules)-3], lines, false, true},
		{"highlighter", rules[:len(rules)-3], []string{text}, false, false},
	} {
		if !cfg.only.MatchString(row.name) {
			continue
		}
		patterns, err := (&workload{Patterns: row.rules}).compile()
		if err != nil {
			return err
		}
		set := setFinder(patterns, row.anchored)
		tokens, sum := tokenize(set, row.subjects)
		funcs := []func(){func() { tokenize(set, row.subjects) }}
		// On a whole text the loop takes quadratic time.
		if loop := loopFinder(patterns, row.anchored); row.loops && cfg.engines.MatchString("loop") {
			if _, want := tokenize(loop, row.subjects); sum != want {
				fault = errors.Join(fault, fmt.Errorf("%s: the set's tokens are not the loop's", row.name))
			}
			funcs = append(funcs, func() { tokenize(loop, row.subjects) })
		}
		seconds := append(cfg.best(funcs...), math.NaN())
		table.Row(row.name, strconv.Itoa(len(patterns)), strconv.Itoa(tokens), table.Time(seconds[0]/float64(tokens)), table.Time(seconds[1]/float64(tokens)))
	}
	return fault
}

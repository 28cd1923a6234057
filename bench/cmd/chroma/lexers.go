package main

import (
	"fmt"
	"reflect"
	"slices"
	"unicode/utf8"

	"github.com/alecthomas/chroma/v2"
)

// regexLexers returns the rule-driven lexers that make up l. Chroma's wrappers
// keep theirs in unexported fields, which only reflection can reach.
func regexLexers(l chroma.Lexer) []*chroma.RegexLexer {
	if r, ok := l.(*chroma.RegexLexer); ok {
		return []*chroma.RegexLexer{r}
	}
	wrapper := reflect.Indirect(reflect.ValueOf(l))
	var all []*chroma.RegexLexer
	for _, field := range wrapper.Fields() {
		if inner, ok := expose(field).Interface().(chroma.Lexer); ok {
			all = append(all, regexLexers(inner)...)
		}
	}
	return all
}

// A step is one turn of a lexer's loop: the rules that it tried at a position,
// of which the last matched.
type step struct {
	text  []rune
	pos   int
	rules []*chroma.CompiledRule
}

// A recorder notes the steps of the lexers that it watches.
type recorder struct {
	steps   []step
	watched map[*chroma.CompiledRule]bool
}

// watch hooks r into every rule of l, and returns the rules that are new to it.
func (r *recorder) watch(l *chroma.RegexLexer) ([]*chroma.CompiledRule, error) {
	states, err := compiledRules(l)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", l.Config().Name, err)
	}
	var added []*chroma.CompiledRule
	for _, rules := range states {
		for _, rule := range rules {
			if r.watched[rule] {
				continue
			}
			r.watched[rule] = true
			added = append(added, rule)
			next := rule.Mutator
			rule.Mutator = chroma.MutatorFunc(func(s *chroma.LexerState) error {
				tried := slices.Clone(s.Rules[s.State][:s.Rule+1])
				r.steps = append(r.steps, step{s.Text, s.Pos - utf8.RuneCountInString(s.Groups[0]), tried})
				if next == nil {
					return nil
				}
				return next.Mutate(s)
			})
		}
	}
	return added, nil
}

// compiledRules returns l's rules as chroma runs them, with includes expanded
// and flags applied. They too are unexported, and built on first use.
func compiledRules(l *chroma.RegexLexer) (chroma.CompiledRules, error) {
	if _, err := l.Tokenise(nil, ""); err != nil {
		return nil, err
	}
	field := reflect.ValueOf(l).Elem().FieldByName("rules")
	return expose(field).Convert(reflect.TypeFor[chroma.CompiledRules]()).Interface().(chroma.CompiledRules), nil
}

// expose lifts reflection's ban on using an unexported field.
func expose(field reflect.Value) reflect.Value {
	return reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem()
}

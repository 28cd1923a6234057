package main

// This file shows how time and memory grow, for each way in which a search could
// take too much of either.

import (
	"context"
	"fmt"
	"io"
	"iter"
	std "regexp"
	"strings"

	"github.com/regex/regex"
	"github.com/regex/regex/bench/internal/table"
	"github.com/regex/regex/regexp"
)

// A swapped is either package's Regexp.
type swapped interface {
	finder
	MatchReader(io.RuneReader) bool
}

// A kind is a pattern, a call and a subject. It has one of swap, which the standard
// package can make too, and own.
type kind struct {
	pattern, call    string
	head, unit, tail string
	size             int

	swap func(re swapped, subject string)
	own  func(re *regex.Regexp, subject string) iter.Seq2[*regex.Match, error]
	opts regex.Options
}

func submatch(re swapped, s string) { re.FindStringSubmatchIndex(s) }

func matchReader(re swapped, s string) { re.MatchReader(strings.NewReader(s)) }

func matchRunes(re swapped, s string) { re.MatchReader(struct{ io.RuneReader }{strings.NewReader(s)}) }

func matches(partial regex.Partial) func(*regex.Regexp, string) iter.Seq2[*regex.Match, error] {
	return func(re *regex.Regexp, s string) iter.Seq2[*regex.Match, error] {
		return re.MatchesString(context.Background(), s, &regex.ExecOptions{Partial: partial, Reuse: new(regex.Match)})
	}
}

func matchesReader(re *regex.Regexp, s string) iter.Seq2[*regex.Match, error] {
	return re.MatchesReader(context.Background(), strings.NewReader(s), &regex.ExecOptions{Reuse: new(regex.Match)})
}

const csvLine, prose = `1024,"Smith, John",42.50,"a ""b"", c",2026-01-02,plain text` + "\n", "It is a long way to the next town, and late.\n"

var kinds = []kind{
	{pattern: `,(?=(?:[^"]*"[^"]*")*[^"]*$)`, call: "all", unit: csvLine, size: 2e6, own: matches(0)},
	{pattern: `,(?! )`, call: "all, for comparison", unit: csvLine, size: 2e6, own: matches(0)},
	{pattern: `\s+(?![^<]*>)`, call: "all", unit: prose, size: 2e6, own: matches(0)},
	{pattern: `\s+`, call: "all, for comparison", unit: prose, size: 2e6, own: matches(0)},
	{pattern: `<div>(.|\n)*(?=</div>)`, call: "all", head: "<div>a</div>", unit: "<p>some <b>text</b></p>\n", size: 2e6, own: matches(0)},
	{pattern: `"(\\.|[^"\\])*"`, call: "all, `RightToLeft`", head: `"`, unit: `some \n text`, tail: `"`, size: 2e6, own: matches(0), opts: regex.Options{Flags: regex.RightToLeft}},
	{pattern: `(.)\1+`, call: "all", unit: "a", size: 1e6, own: matches(0)},
	{pattern: `(?s)2020.*55555;`, call: "all", unit: "20200102;1.2345;1.2350;1.2340;100\n", size: 2e6, own: matches(0)},
	{pattern: `\pL+$`, call: "groups", unit: "aé", tail: "!", size: 60_000, swap: submatch},
	{pattern: `a(?!\pL+!)`, call: "all", unit: "aé", tail: "!", size: 60_000, own: matches(0)},
	{pattern: `a(?=[^z]*z)`, call: "all, reader", unit: "a ", tail: "zq", size: 20_000, own: matchesReader},
	{pattern: `\w+(?=[^z]*z)`, call: "all, hard partial", unit: "a ", tail: "zq\n.", size: 20_000, own: matches(regex.PartialHard)},
	{pattern: `(?<!x)ab(?=.*z)`, call: "all, `SkipInvalid`", unit: "ab ", tail: "z", size: 450_000, own: matches(0), opts: regex.Options{InvalidUTF8: regex.SkipInvalid}},
	{pattern: `^(\w+\s?)*$`, call: "groups", unit: "ab cd ", size: 1e6, swap: submatch},
	{pattern: `^(?:\w+,)*\w*$`, call: "groups", unit: "ab,", size: 1e6, swap: submatch},
	{pattern: `^((a*)|(b*)|é)*$`, call: "groups", unit: "abé", size: 1e6, swap: submatch},
	{pattern: `(?s)a.*z`, call: "reader", head: "a", unit: "some line\n", size: 6e6, swap: matchReader},
	{pattern: `(?s)a.*z`, call: "reader of runes alone", head: "a", unit: "some line\n", size: 1e6, swap: matchRunes},
	{pattern: `(?s)<(br|b|img)\b[^>]*>.*?</\1>`, call: "all", unit: "<p>some text of a paragraph<br>and more <img src=x> <b>bold</b></p>\n", size: 68_000, own: matches(0)},
}

func (k *kind) ours(subject string) error {
	if k.swap != nil {
		k.swap(regexp.MustCompile(k.pattern), subject)
		return nil
	}
	for _, err := range k.own(regex.MustCompileWith(k.pattern, k.opts), subject) {
		if err != nil {
			return err
		}
	}
	return nil
}

func measureBounds(cfg *config) error {
	table.Start("Time and memory allocated, at one and ten times the size",
		"Pattern", "Call", "Bytes", "Time", "Memory", "Time × 10", "Memory × 10", "Growth", "Time over regexp's")
	for _, k := range kinds {
		if !cfg.only.MatchString(k.pattern) {
			continue
		}
		cells := []string{table.Code(k.pattern), k.call, fmt.Sprint(k.size)}
		var subject string
		var times []float64
		for _, size := range []int{k.size, 10 * k.size} {
			subject = k.head + strings.Repeat(k.unit, size/len(k.unit)) + k.tail
			seconds, bytes, err := cold(func() error { return k.ours(subject) })
			if err != nil {
				return fmt.Errorf("%s on %d bytes: %w", k.pattern, size, err)
			}
			times, cells = append(times, seconds), append(cells, table.Time(seconds), megabytes(bytes))
		}
		overStd := "–"
		if k.swap != nil {
			seconds, _, _ := cold(func() error {
				k.swap(std.MustCompile(k.pattern), subject)
				return nil
			})
			overStd = table.Ratio(times[1] / seconds)
		}
		table.Row(append(cells, table.Ratio(times[1]/times[0]), overStd)...)
	}
	return nil
}

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"github.com/regex/regex"
	"github.com/regex/regex/bench/internal/table"
	"github.com/regex/regex/bench/internal/timing"
)

// A rule is a pattern of a real rule set, with a text that it is meant for.
type rule struct {
	pattern, subject string
	options          regex.Options
}

// compareCompile also times a first match, because an engine can put off work
// until then.
func compareCompile(cfg *config) error {
	table.Start("Compile time, for the patterns that regexp accepts", "Rules", "Patterns", "ours", "regexp", "Ratio")
	for _, set := range []string{"uap", "grok"} {
		if !cfg.only.MatchString(set) {
			continue
		}
		rules, err := readRules(filepath.Join(cfg.cases, set+".jsonl"))
		if err != nil {
			return err
		}
		for _, match := range []bool{false, true} {
			seconds := timing.Best(4*cfg.budget,
				compileAll(rules, match, func(r rule) finder { return regex.MustCompileWith(r.pattern, r.options) }),
				compileAll(rules, match, func(r rule) finder { return regexp.MustCompile(r.pattern) }))
			name := set
			if match {
				name += ", with a first match"
			}
			table.Row(name, strconv.Itoa(len(rules)), table.Time(seconds[0]), table.Time(seconds[1]), table.Ratio(seconds[0]/seconds[1]))
		}
	}
	return nil
}

func compileAll(rules []rule, match bool, compile func(rule) finder) func() {
	return func() {
		for _, r := range rules {
			if re := compile(r); match {
				re.FindStringSubmatchIndex(r.subject)
			}
		}
	}
}

// readRules returns the patterns of a file of recorded cases that regexp
// accepts, each with its first subject.
func readRules(path string) ([]rule, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var rules []rule
	for decoder := json.NewDecoder(file); decoder.More(); {
		var c struct {
			ID, Pattern string
			Flags       []string
			Error       json.RawMessage
			Runs        []struct{ Subject string }
		}
		if err := decoder.Decode(&c); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		if _, err := regexp.Compile(c.Pattern); err != nil || c.Error != nil {
			continue
		}
		r := rule{pattern: c.Pattern}
		if len(c.Runs) > 0 {
			r.subject = c.Runs[0].Subject
		}
		if slices.Contains(c.Flags, "caseless") {
			r.pattern = "(?i)" + r.pattern
		}
		if slices.Contains(c.Flags, "dupnames") {
			r.options.Flags = regex.DupNames
		}
		if _, err := regex.CompileWith(r.pattern, r.options); err != nil {
			return nil, fmt.Errorf("%s: %w", c.ID, err)
		}
		rules = append(rules, r)
	}
	return rules, nil
}

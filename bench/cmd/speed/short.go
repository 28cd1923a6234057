package main

import (
	"fmt"
	"regexp"
	"slices"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/bench/internal/table"
	"github.com/regex/regex/bench/internal/timing"
)

// everyday are patterns as programs use them on fields and short lines, each
// with a subject that matches and one that does not.
var everyday = []struct{ name, pattern, hit, miss string }{
	{"literal", `timeout`, "dial tcp 10.0.0.7:443: i/o timeout", "connection reset by peer"},
	{"prefix", `^/api/`, "/api/v2/users", "/static/app.js"},
	{"suffix", `\.(?:jpe?g|png|gif)$`, "holiday/IMG_2041.jpeg", "notes/2026-03-01.txt"},
	{"one-digit", `\d`, "7", "x"},
	{"blank", `^\s*$`, "", "return nil"},
	{"integer", `^-?\d+$`, "-40213", "12.5"},
	{"identifier", `^[A-Za-z_]\w*$`, "maxRetryCount", "max-retry"},
	{"hostname-label", `^[a-z0-9]([-a-z0-9]*[a-z0-9])?$`, "web-frontend-7d4b9c", "web-frontend-"},
	{"uuid", `^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$`, "3f2b8c1e-9d4a-4e6f-b7a0-5c1d2e3f4a5b", "3f2b8c1e-9d4a-4e6f"},
	{"email", `^([\w.%+-]+)@([\w.-]+\.[A-Za-z]{2,})$`, "first.last+tag@mail.example.org", "first.last at example.org"},
	{"date", `(\d{4})-(\d\d)-(\d\d)`, "released on 2026-03-14 at noon", "released on 14 March 2026"},
	{"ipv4", `\b(?:\d{1,3}\.){3}\d{1,3}\b`, "refused: 192.0.2.144 port 22", "version 1.26.8 is ready"},
	{"semver", `^v?(\d+)\.(\d+)\.(\d+)(?:-([\w.]+))?$`, "v1.26.0-rc.2", "v1.26"},
	{"route", `^/users/([^/]+)/posts/(\d+)$`, "/users/u1842/posts/90210", "/users/u1842/followers"},
	{"key-value", `(\w+)\s*=\s*"([^"]*)"`, `  listen_address = "0.0.0.0:8080"`, "# the address to listen on"},
	{"keywords", `(?i)\b(?:error|warn(?:ing)?|fatal|panic)\b`, "12:04:11 disk 91% full: Warning raised", "12:04:11 request served in 3 ms"},
	{"spaces", `\s+`, "two  words", "oneword"},
	{"tag", `<(.+?)>`, "see <b>this</b> page", "a < b, and that is all"},
	{"contains", `^.*(prod|stage).*$`, "eu-west-1/prod/payments", "eu-west-1/dev/payments"},
	{"letters", `^\p{L}+(?: \p{L}+)*$`, "Санкт Петербург", "Zürich 8001"},
}

var shortCalls = []struct {
	name string
	call func(finder, string)
}{
	{"Match", func(re finder, s string) { re.MatchString(s) }},
	{"Index", func(re finder, s string) { re.FindStringIndex(s) }},
	{"SubmatchIndex", func(re finder, s string) { re.FindStringSubmatchIndex(s) }},
}

func compareShort(cfg *config) error {
	const batch = 100 // calls between two readings of the clock
	columns := []string{"Pattern"}
	for _, c := range shortCalls {
		columns = append(columns, c.name+", hit", c.name+", miss")
	}
	table.Start("Subjects under 64 bytes: time over regexp's, and our allocations if any", columns...)
	ratios := make([][]float64, 2*len(shortCalls))
	for _, e := range everyday {
		if !cfg.only.MatchString(e.name) {
			continue
		}
		ours, std := regex.MustCompile(e.pattern), regexp.MustCompile(e.pattern)
		cells := []string{e.name}
		for column := range ratios {
			call, subject := shortCalls[column/2].call, []string{e.hit, e.miss}[column%2]
			if got, want := ours.FindStringSubmatchIndex(subject), std.FindStringSubmatchIndex(subject); !slices.Equal(got, want) {
				return fmt.Errorf("%s on %q: got %v, but regexp %v", e.pattern, subject, got, want)
			}
			loop := func(re finder) func() {
				return func() {
					for range batch {
						call(re, subject)
					}
				}
			}
			seconds := timing.Best(cfg.budget/8, loop(ours), loop(std))
			ratios[column] = append(ratios[column], seconds[0]/seconds[1])
			cell := table.Ratio(seconds[0] / seconds[1])
			if allocs := testing.AllocsPerRun(batch, func() { call(ours, subject) }); allocs > 0 {
				cell += fmt.Sprintf(" (%.0f)", allocs)
			}
			cells = append(cells, cell)
		}
		table.Row(cells...)
	}
	means := []string{"Geometric mean"}
	for _, column := range ratios {
		means = append(means, table.Ratio(timing.GeometricMean(column)))
	}
	table.Row(means...)
	return nil
}

// Package table prints Markdown tables, a row at a time.
package table

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// Start prints a heading and a table's header row.
func Start(heading string, columns ...string) {
	fmt.Printf("\n### %s\n\n", heading)
	Row(columns...)
	Row(append([]string{"---"}, slices.Repeat([]string{"--:"}, len(columns)-1)...)...)
}

// Row prints one row.
func Row(cells ...string) {
	for _, cell := range cells {
		fmt.Printf("| %s ", strings.ReplaceAll(cell, "|", `\|`))
	}
	fmt.Println("|")
}

// Code formats a pattern, cut short if it is long.
func Code(pattern string) string {
	const most = 48
	runes := []rune(strings.ReplaceAll(pattern, "\n", `\n`))
	if len(runes) > most {
		runes = append(runes[:most], '…')
	}
	return "`" + string(runes) + "`"
}

// Ratio formats a number with about three digits, and NaN as a dash.
func Ratio(x float64) string {
	switch {
	case math.IsNaN(x):
		return "–"
	case x < 10:
		return fmt.Sprintf("%.2f", x)
	case x < 100:
		return fmt.Sprintf("%.1f", x)
	}
	return fmt.Sprintf("%.0f", x)
}

// Time formats seconds in the unit that suits them, and NaN as a dash.
func Time(seconds float64) string {
	if math.IsNaN(seconds) {
		return "–"
	}
	for _, unit := range []string{"s", "ms", "µs"} {
		if seconds >= 1 {
			return Ratio(seconds) + " " + unit
		}
		seconds *= 1000
	}
	return Ratio(seconds) + " ns"
}

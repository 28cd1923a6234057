// Regexvet reports mistakes in the constant patterns and templates that a program
// passes to the packages of github.com/regex/regex.
//
// Usage:
//
//	regexvet [-fix] [-loop=false] [-panic=false] PACKAGE...
//	go vet -vettool=$(which regexvet) PACKAGE...
//
// The manual is docs/vet.md.
package main

import (
	"golang.org/x/tools/go/analysis/singlechecker"

	"github.com/regex/regex/cmd/regexvet/analyzer"
)

func main() { singlechecker.Main(analyzer.Analyzer) }

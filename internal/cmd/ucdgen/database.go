package main

import (
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/regex/regex/internal/charset"
)

// A property maps each of its values to the characters that have it.
type property map[string]charset.Set

// A database is the part of the UCD that the tables are made from.
type database struct {
	version string

	categories property
	bidi       property
	breaks     property
	conjuncts  property // Indic_Conjunct_Break
	blocks     property
	binary     property // by the name of each binary property
	scripts    property // by long name
	extensions property // by long name; only what ScriptExtensions.txt lists

	aliases       map[string][]string // all the names of a property, by long name
	scriptAliases map[string][]string // all the names of a script, by long name

	categoryAliases [][]string // the names of each general category, the short one first
	blockAliases    [][]string // the names of each block, the long one second

	charAliases  map[rune][]string   // the formal aliases of characters
	controlNames map[rune]string     // what Unicode 1.0 called the control characters
	emoji        map[string][]string // the sequences of each property of strings

	mirrored   charset.Set // Bidi_Mirrored as Unicode has it
	compatible charset.Set // the characters with a compatibility decomposition

	simpleFolds map[rune]rune
	fullFolds   map[rune]string
	canonical   map[rune][]rune // decompositions, one level deep
}

// load reads the database from the files in dir.
func load(dir fs.FS) (*database, error) {
	r := &reader{dir: dir}
	db := &database{
		version:       r.version("Scripts"),
		categories:    r.property("DerivedGeneralCategory.txt"),
		bidi:          r.property("DerivedBidiClass.txt"),
		breaks:        r.property("GraphemeBreakProperty.txt"),
		binary:        r.property("PropList.txt", "DerivedCoreProperties.txt", "emoji-data.txt"),
		scripts:       r.property("Scripts.txt"),
		conjuncts:     property{},
		blocks:        property{},
		charAliases:   map[rune][]string{},
		controlNames:  map[rune]string{},
		emoji:         r.sequences("emoji-sequences.txt", "emoji-zwj-sequences.txt"),
		extensions:    property{},
		aliases:       map[string][]string{},
		scriptAliases: map[string][]string{},
		simpleFolds:   map[rune]rune{},
		fullFolds:     map[rune]string{},
		canonical:     map[rune][]rune{},
	}
	db.scripts.setDefault("Unknown", charset.Between(0, charset.MaxRune))
	// PCRE2 counts as mirrored only the characters that have a mirror image.
	db.binary["Bidi_Mirrored"] = r.property("BidiMirroring.txt").all()

	for _, fields := range r.records("PropertyAliases.txt", 2) {
		db.aliases[fields[1]] = fields
	}
	extensions := r.property("ScriptExtensions.txt")
	bidiShort := map[string]string{}
	for _, fields := range r.records("PropertyValueAliases.txt", 3) {
		switch short, long := fields[1], fields[2]; fields[0] {
		case "sc":
			db.scriptAliases[long] = fields[1:]
			db.extensions[long] = extensions[short]
		case "bc":
			bidiShort[long] = short
		case "gc":
			db.categoryAliases = append(db.categoryAliases, fields[1:])
		case "blk":
			db.blockAliases = append(db.blockAliases, fields[1:])
		}
	}
	var mirrored, compatible []rune
	for _, fields := range r.records("UnicodeData.txt", 11) {
		c := r.char(fields[0])
		if strings.HasPrefix(fields[5], "<") {
			compatible = append(compatible, c)
		} else if fields[5] != "" {
			db.canonical[c] = r.chars(fields[5])
		}
		if fields[2] == "Cc" && fields[10] != "" {
			db.controlNames[c] = fields[10]
		}
		if fields[9] == "Y" {
			mirrored = append(mirrored, c)
		}
	}
	db.mirrored, db.compatible = charset.Of(mirrored...), charset.Of(compatible...)
	for _, fields := range r.records("NameAliases.txt", 2) {
		c := r.char(fields[0])
		db.charAliases[c] = append(db.charAliases[c], fields[1])
	}
	for _, fields := range r.records("Blocks.txt", 2) {
		db.blocks.add(fields[1], r.span(fields[0]))
	}
	for _, fields := range r.records("DerivedCoreProperties.txt", 2) {
		if fields[1] == "InCB" && len(fields) > 2 {
			db.conjuncts.add(fields[2], r.span(fields[0]))
		}
	}
	// A later default overrides an earlier one.
	for _, fields := range slices.Backward(r.defaults("DerivedBidiClass.txt")) {
		db.bidi.setDefault(bidiShort[fields[1]], charset.FromRanges([]charset.Range{r.span(fields[0])}))
	}
	for _, fields := range r.records("CaseFolding.txt", 3) {
		switch c := r.char(fields[0]); fields[1] {
		case "C", "S":
			db.simpleFolds[c] = r.char(fields[2])
		case "F":
			db.fullFolds[c] = string(r.chars(fields[2]))
		}
	}
	return db, r.err
}

func (p property) add(value string, r charset.Range) {
	p[value] = charset.Union(p[value], charset.Between(r.Lo, r.Hi))
}

// all returns the characters that have any value of p.
func (p property) all() charset.Set { return p.union(slices.Collect(maps.Keys(p))...) }

// union returns the characters that have one of the given values.
func (p property) union(values ...string) charset.Set {
	var all charset.Set
	for _, value := range values {
		all = charset.Union(all, p[value])
	}
	return all
}

// setDefault gives value to every character of within that has none.
func (p property) setDefault(value string, within charset.Set) {
	p[value] = charset.Union(p[value], charset.Subtract(within, p.all()))
}

// A reader reads the UCD's files of semicolon-separated fields. It keeps the
// first error, and reads nothing after it.
type reader struct {
	dir  fs.FS
	file string
	err  error
}

func (r *reader) fail(problem, text string) {
	if r.err == nil {
		r.err = fmt.Errorf("%s: %s: %q", r.file, problem, text)
	}
}

func (r *reader) text(file string) string {
	if r.err != nil {
		return ""
	}
	data, err := fs.ReadFile(r.dir, file)
	r.file, r.err = file, err
	return string(data)
}

// version reads a first line such as "# Scripts-16.0.0.txt".
func (r *reader) version(stem string) string {
	line, _, _ := strings.Cut(r.text(stem+".txt"), "\n")
	version, ok := strings.CutPrefix(line, "# "+stem+"-")
	if !ok {
		r.fail("no version in the first line", line)
	}
	return strings.TrimSuffix(strings.TrimSpace(version), ".txt")
}

// records returns the fields of each line, of which there are at least n.
func (r *reader) records(file string, n int) [][]string { return r.lines(file, "", n) }

// defaults returns the range and the value of each "@missing" comment.
func (r *reader) defaults(file string) [][]string { return r.lines(file, "# @missing:", 2) }

func (r *reader) lines(file, prefix string, n int) [][]string {
	var records [][]string
	for line := range strings.Lines(r.text(file)) {
		line, ok := strings.CutPrefix(line, prefix)
		line, _, _ = strings.Cut(line, "#")
		if !ok || strings.TrimSpace(line) == "" {
			continue
		}
		fields := strings.Split(line, ";")
		if len(fields) < n {
			r.fail("too few fields", line)
			return nil
		}
		for i := range fields {
			fields[i] = strings.TrimSpace(fields[i])
		}
		records = append(records, fields)
	}
	return records
}

func (r *reader) char(hex string) rune {
	c, err := strconv.ParseUint(hex, 16, 32)
	if err != nil || c > charset.MaxRune {
		r.fail("not a code point", hex)
		return 0
	}
	return rune(c)
}

// chars reads code points between spaces.
func (r *reader) chars(field string) (chars []rune) {
	for hex := range strings.FieldsSeq(field) {
		chars = append(chars, r.char(hex))
	}
	return chars
}

// span reads "0041" or "0041..005A".
func (r *reader) span(field string) charset.Range {
	lo, hi, ok := strings.Cut(field, "..")
	if !ok {
		hi = lo
	}
	return charset.Range{Lo: r.char(lo), Hi: r.char(hi)}
}

// property reads lines of the form "range; value value ...".
func (r *reader) property(files ...string) property {
	ranges := map[string][]charset.Range{}
	for _, file := range files {
		for _, fields := range r.records(file, 2) {
			for value := range strings.FieldsSeq(fields[1]) {
				ranges[value] = append(ranges[value], r.span(fields[0]))
			}
		}
	}
	p := property{}
	for value, list := range ranges {
		p[value] = charset.FromRanges(list)
	}
	return p
}

// sequences reads lines of the form "range; value" or "char char ...; value", and
// returns the texts that have each value.
func (r *reader) sequences(files ...string) map[string][]string {
	texts := map[string][]string{}
	for _, file := range files {
		for _, fields := range r.records(file, 2) {
			first, rest, _ := strings.Cut(fields[0], " ")
			for span := r.span(first); span.Lo <= span.Hi; span.Lo++ {
				texts[fields[1]] = append(texts[fields[1]], string(span.Lo)+string(r.chars(rest)))
			}
		}
	}
	return texts
}

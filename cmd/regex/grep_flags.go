package main

import (
	"errors"
	"math"
	"strings"

	"github.com/spf13/pflag"

	"github.com/regex/regex"
	"github.com/regex/regex/cmd/regex/internal/grep"
	"github.com/regex/regex/cmd/regex/internal/input"
)

// grepFlags hold what the command line says to grep. What cannot go into the
// Options until all of it has been read waits in the other fields.
type grepFlags struct {
	*patternOptions
	grep.Options

	expressions, patternFiles []string
	verbatimPatternFiles      bool
	noUCP                     bool
	perlRegexp                bool // GNU grep's -P was given
	bytesByDefault            bool // no option says whether patterns match bytes or characters
	newline                   newline

	fileLists                 []string
	fileRules, directoryRules []filterRule
	followLinks               bool

	template    string
	showsDiffer bool
	context     int

	// In pcre2grep each of -l, -L, -H and -h overrides the other three. In GNU
	// grep they are two pairs.
	latestList  grep.List
	latestNames grep.Names

	shortP, shortU bool // each means one thing to GNU grep and another to pcre2grep
}

// A newline is a value of -N, for the pattern and for the reader of files.
type newline struct {
	pattern regex.Newline
	file    input.Newline
}

// notGiven is a context that no option has set.
const notGiven = -1

func declareGrep(c *console, flags *pflag.FlagSet) action {
	g := &grepFlags{context: notGiven}
	g.MaxCount, g.Before, g.After = math.MaxInt, notGiven, notGiven
	g.declarePatterns(flags)
	g.declareOutput(flags)
	g.declarePrefixes(flags)
	g.declareContext(flags)
	g.declareFiles(flags)
	g.declareReading(flags)
	g.declareLimits(flags)
	declareNeedless(flags)
	return func(operands []string) (bool, error) { return g.run(c, operands) }
}

func (g *grepFlags) declarePatterns(flags *pflag.FlagSet) {
	flags.StringArrayVarP(&g.expressions, "regexp", "e", nil, "search for `PATTERN`; may be repeated")
	flags.StringArrayVarP(&g.patternFiles, "file", "f", nil, "search for the patterns in `FILE`, one a line")
	flags.BoolVar(&g.verbatimPatternFiles, "posix-pattern-file", false, "keep the blank lines and trailing spaces of -f")
	declareSwitch(flags, "perl-regexp", "", "follow GNU grep where pcre2grep differs", func() { g.GNU, g.perlRegexp = true, true })
	declareSwitch(flags, shortOnly+"P", "P", "--perl-regexp or, beside -u, --no-ucp", func() { g.shortP = true })
	g.patternOptions = declarePatternOptions(flags)
	flags.BoolVar(&g.noUCP, "no-ucp", false, `with -u, leave \w, \d, \s and \b ASCII`)
	g.declareFlag(flags, regex.ASCIIBackslashD|regex.ASCIIDigit, "posix-digit", "", `with -u, leave \d ASCII`)
	declareSwitch(flags, "utf-allow-invalid", "", "-u, and nothing matches invalid UTF-8", g.allowInvalidUTF8)
	declareSwitch(flags, shortOnly+"U", "U", "--utf-allow-invalid or, when following GNU grep,\n--keep-cr", func() { g.shortU = true })
	declareSwitch(flags, "no-ignore-case", "", "cancel an earlier -i", func() { g.flags &^= regex.Caseless })
	g.declareFlag(flags, regex.CaselessRestrict, "case-restrict", "", "with -i, never pair ASCII with other letters")
	flags.BoolVarP(&g.Multiline, "multiline", "M", false, "let a match run over several lines")
	flags.BoolVarP(&g.Invert, "invert-match", "v", false, "select the lines that do not match")
	declareFunc(flags, "max-count", "m", "stop after `N` selected lines of each file, or\nnever if it is negative", func(value string) (err error) {
		digits, negative := strings.CutPrefix(value, "-")
		if g.MaxCount, err = parseNumber(digits); err != nil {
			return errors.New("it must be a number")
		}
		if negative && g.MaxCount > 0 {
			g.MaxCount = math.MaxInt
		}
		return nil
	})
}

func (g *grepFlags) declareOutput(flags *pflag.FlagSet) {
	show := func(what grep.Show) {
		g.showsDiffer = g.showsDiffer || g.Show != grep.ShowLines && g.Show != what
		g.Show = what
	}
	declareNumber(flags, "only-matching", "o", "print only each match or, as in -o1, its group `N`;\nmay be repeated", func(n int) {
		show(grep.ShowGroups)
		g.Groups = append(g.Groups, n)
	})
	flags.Lookup("only-matching").NoOptDefVal = "0"
	flags.StringVar(&g.GroupJoiner, "om-separator", "", "put `TEXT` between the groups of a repeated -o")
	declareText(flags, "output", "O", "print `TEXT` for each match; $0 is the match,\n$1 a group, $t a tab and $n a newline", func(text string) {
		show(grep.ShowTemplate)
		g.template = text
	})
	declareSwitch(flags, "file-offsets", "", "print each match's offset in the file, and length", func() { show(grep.ShowFileOffsets) })
	declareSwitch(flags, "line-offsets", "", "print each match's line, offset there, and length", func() { show(grep.ShowLineOffsets) })
	flags.BoolVarP(&g.Count, "count", "c", false, "print only a count of the selected lines")
	flags.BoolVarP(&g.Total, "total-count", "t", false, "print one count for all the files")
	flags.BoolVarP(&g.Quiet, "quiet", "q", false, "print nothing; the exit status tells")

	list := func(which grep.List) { g.List, g.latestList, g.Names = which, which, grep.NamesAlways }
	declareSwitch(flags, "files-with-matches", "l", "print only the names of files with a selected line", func() {
		list(grep.ListMatched)
		g.OmitZeroCounts = true
	})
	declareSwitch(flags, "files-without-match", "L", "print only the names of the other files", func() { list(grep.ListUnmatched) })
}

func (g *grepFlags) declarePrefixes(flags *pflag.FlagSet) {
	names := func(rule grep.Names) { g.Names, g.latestNames, g.List = rule, rule, grep.ListNone }
	declareSwitch(flags, "with-filename", "H", "print the file's name before each line", func() { names(grep.NamesAlways) })
	declareSwitch(flags, "no-filename", "h", "never print the file's name before a line", func() { names(grep.NamesNever) })
	flags.StringVar(&g.Label, "label", input.Name(input.Stdin), "call standard input `NAME`")
	flags.BoolVarP(&g.NullAfterName, "null", "Z", false, "end each file name with a NUL")
	flags.BoolVarP(&g.LineNumbers, "line-number", "n", false, "print line numbers")
	declareSwitch(flags, "byte-offset", "b", "print the offset in the file of each line or,\nwith -o, each match", func() { g.ByteOffsets, g.GNU = true, true })
}

func (g *grepFlags) declareContext(flags *pflag.FlagSet) {
	declareNumber(flags, "after-context", "A", "print `N` lines after each selected line", func(n int) { g.After = n })
	declareNumber(flags, "before-context", "B", "print `N` lines before each selected line", func(n int) { g.Before = n })
	declareNumber(flags, "context", "C", "print `N` lines on either side", func(n int) { g.context = n })
	declareNumber(flags, bareNumber, "", "the same, as in -2", func(n int) { g.context, g.GNU = n, true })
	g.Separator = "--"
	declareText(flags, "group-separator", "", "print `TEXT`, not --, between groups of lines", func(text string) { g.Separator, g.NoSeparator = text, false })
	flags.BoolVar(&g.NoSeparator, "no-group-separator", false, "print nothing between them")
}

func (g *grepFlags) declareFiles(flags *pflag.FlagSet) {
	declareSwitch(flags, "recursive", "r", "search directories, and those under them", func() { g.Directories = grep.DirectoriesSearch })
	declareSwitch(flags, "dereference-recursive", "R", "the same, always following symbolic links", func() {
		g.Directories, g.followLinks, g.GNU = grep.DirectoriesSearch, true, true
	})
	declareChoice(flags, "directories", "d", "`ACTION` for a directory: read, recurse or skip", &g.Directories,
		[]choice[grep.Directories]{{"read", grep.DirectoriesRead}, {"recurse", grep.DirectoriesSearch}, {"skip", grep.DirectoriesSkip}})
	declareChoice(flags, "devices", "D", "`ACTION` for a pipe or a device: read or skip", &g.Devices,
		[]choice[grep.Devices]{{"read", grep.DevicesRead}, {"skip", grep.DevicesSkip}})
	flags.StringArrayVar(&g.fileLists, "file-list", nil, "search the paths in `FILE`, one a line")

	filter := func(rules *[]filterRule, rule filterRule, usage string) {
		declareText(flags, rule.option, "", usage, func(text string) {
			rule.text = text
			*rules = append(*rules, rule)
		})
	}
	filter(&g.fileRules, filterRule{option: "include", include: true}, "search only files whose names match `FILTER`")
	filter(&g.fileRules, filterRule{option: "exclude"}, "skip files whose names match `FILTER`")
	filter(&g.fileRules, filterRule{option: "include-from", include: true, isFile: true}, "--include for each line of `FILE`")
	filter(&g.fileRules, filterRule{option: "exclude-from", isFile: true}, "--exclude for each line of `FILE`")
	filter(&g.directoryRules, filterRule{option: "include-dir", include: true}, "search only directories whose names match `FILTER`")
	filter(&g.directoryRules, filterRule{option: "exclude-dir"}, "skip directories whose names match `FILTER`")
	flags.BoolVarP(&g.NoFileErrors, "no-messages", "s", false, "say nothing about files that cannot be read")
}

func (g *grepFlags) declareReading(flags *pflag.FlagSet) {
	declareSwitch(flags, "text", "a", "treat binary files as text", func() { g.Binary = grep.BinaryAsText })
	declareSwitch(flags, "skip-binary", "I", "skip binary files", func() { g.Binary = grep.BinarySkip })
	declareChoice(flags, "binary-files", "", "`TYPE` is binary, text (-a) or without-match (-I)", &g.Binary,
		[]choice[grep.Binary]{{"binary", grep.BinaryReport}, {"text", grep.BinaryAsText}, {"without-match", grep.BinarySkip}})
	declareSwitch(flags, "null-data", "z", "lines end in a NUL, in the input and the output", func() { g.NullData, g.GNU = true, true })
	declareChoice(flags, "newline", "N", "lines end in `TYPE`: lf, cr, crlf, anycrlf, any\nor nul", &g.newline, []choice[newline]{
		{"lf", newline{regex.NewlineLF, input.LF}},
		{"cr", newline{regex.NewlineCR, input.CR}},
		{"crlf", newline{regex.NewlineCRLF, input.CRLF}},
		{"anycrlf", newline{regex.NewlineAnyCRLF, input.AnyCRLF}},
		{"any", newline{regex.NewlineAny, input.AnyUTF8}},
		{"nul", newline{regex.NewlineNUL, input.NUL}},
	})
	declareFormat(flags, &g.Format)
}

// declareNeedless adds the options that scripts pass to lift a limit or a delay
// that this program does not have.
func declareNeedless(flags *pflag.FlagSet) {
	declareSwitch(flags, "line-buffered", "", "no effect: output never waits for more input", func() {})
	declareNumber(flags, "buffer-size", "", "no effect: any `N` bytes fit in a line", func(int) {})
	declareNumber(flags, "max-buffer-size", "", "no effect, whatever `N` is", func(int) {})
	declareNumber(flags, "om-capture", "", "no effect: -o reaches any group `N`", func(int) {})
}

const (
	notExtended = `patterns are Perl-compatible, and most extended ones mean the same: leave it out, and write \b for \< and \>, or use --dialect=posix`
	notBasic    = `patterns are Perl-compatible: leave it out, and write ( ) { } | + ? without a backslash as operators, and with one as text`
	noTabs      = "to align the fields, pipe the output through column -t -s:"
)

// leftOutOfGrep says what to use for the other options of the two greps.
var leftOutOfGrep = map[string]string{
	"-E":                     notExtended + "; for pcre2grep's -E write --case-restrict",
	"--extended-regexp":      notExtended,
	"-G":                     notBasic,
	"--basic-regexp":         notBasic,
	"-T":                     noTabs,
	"--initial-tab":          noTabs,
	"-y":                     "write -i",
	"--binary":               "write --keep-cr",
	"--unix-byte-offsets":    "write -b, which counts the bytes that the file has",
	"--locale":               "write -u for UTF-8, or name the encoding, as in -u --encoding=latin1",
	"--allow-lookaround-bsk": `move the \K out of the lookaround, or capture the text there and print it with -o1`,
}

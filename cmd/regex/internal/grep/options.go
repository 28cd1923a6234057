package grep

import (
	"slices"

	"github.com/regex/regex/cmd/regex/internal/input"
	"github.com/regex/regex/vm"
)

// Options say what to search and what to print.
type Options struct {
	// GNU selects GNU grep's output and outcome where pcre2grep's differ.
	GNU bool

	Selection
	Sources
	Output
}

// A Selection says which lines count.
type Selection struct {
	Invert      bool // -v
	Multiline   bool // -M
	MaxCount    int  // -m; math.MaxInt for no limit
	Limits      vm.Limits
	InvalidUTF8 vm.InvalidUTF8
}

// Sources say which files are read, and how.
type Sources struct {
	Files       input.Opener
	Format      input.Format
	Binary      Binary
	Directories Directories
	Devices     Devices
	SkipLinks   bool // symbolic links count only if the command line names them

	WantFile, WantDirectory Filter
}

// A Filter says whether the file or directory at path is to be searched. It is
// named if the command line has it, and not just a directory above it.
type Filter func(path string, named bool) (bool, error)

// Output says what is printed.
type Output struct {
	Quiet          bool // -q
	Count          bool // -c
	OmitZeroCounts bool
	Total          bool // -t
	List           List
	NoFileErrors   bool // -s

	Show        Show
	Groups      []int  // for ShowGroups
	GroupJoiner string // --om-separator
	Template    Template
	NullData    bool // -z: what stands for a match ends in a NUL

	Names         Names
	Label         string // the name of standard input
	NullAfterName bool   // -Z
	LineNumbers   bool   // -n
	ByteOffsets   bool   // -b

	Context       bool   // lines come in groups, even if Before and After are 0
	Before, After int    // lines of context
	Separator     string // the line between groups
	NoSeparator   bool

	Palette Palette
}

// Binary says what to do with a binary file.
type Binary uint8

// The ways to treat a binary file.
const (
	BinaryReport Binary = iota // say only that it matches
	BinaryAsText               // -a
	BinarySkip                 // -I
)

// Directories says what to do with a directory.
type Directories uint8

// The ways to treat a directory.
const (
	DirectoriesRead   Directories = iota // complain, and take it for an empty file
	DirectoriesSearch                    // -r
	DirectoriesSkip
)

// Devices says which pipes, sockets and devices are read.
type Devices uint8

// The rules for devices.
const (
	DevicesIfNamed Devices = iota // one that nobody named might never end
	DevicesRead
	DevicesSkip
)

// List says whether to print the names of files instead of their lines.
type List uint8

// The files to list.
const (
	ListNone      List = iota
	ListMatched        // -l
	ListUnmatched      // -L
)

// Show says what is printed for a selected line.
type Show uint8

// All but the first of these print something for each match.
const (
	ShowLines       Show = iota
	ShowGroups           // -o
	ShowTemplate         // -O
	ShowFileOffsets      // --file-offsets
	ShowLineOffsets      // --line-offsets
)

// Names says when output carries the file's name.
type Names uint8

// The rules for names.
const (
	NamesIfSeveral Names = iota
	NamesAlways          // -H
	NamesNever           // -h
)

// A Palette has the escape sequence that starts the colour of each part of the
// output, if it has one, and the sequence that ends them.
type Palette struct{ Match, Name, Number, Separator, Off string }

// The colours of the two greps.
var (
	PCRE2Palette = Palette{Match: "\x1b[1;31m", Off: "\x1b[0m"}
	GNUPalette   = Palette{"\x1b[01;31m\x1b[K", "\x1b[35m\x1b[K", "\x1b[32m\x1b[K", "\x1b[36m\x1b[K", "\x1b[m\x1b[K"}
)

func (p *Palette) paint(dst []byte, color, text string) []byte {
	return p.close(append(append(dst, color...), text...), color)
}

// close ends color, if that is not empty.
func (p *Palette) close(dst []byte, color string) []byte {
	if color == "" {
		return dst
	}
	return append(dst, p.Off...)
}

// settle drops the options that others override, and adds those that they imply.
func (o *Options) settle() {
	if o.GNU && o.List != ListNone {
		o.Count = false
	}
	if o.List == ListUnmatched {
		o.Total = false
	}
	if !o.printsLines() || o.Show != ShowLines && !o.GNU {
		o.Context, o.Before, o.After = false, 0, 0
	}
	if o.Show == ShowTemplate {
		o.Groups = o.Template.groups
	}
	o.LineNumbers = o.LineNumbers || o.Show == ShowLineOffsets
	o.Format.Offsets = o.printsLines() && (o.ByteOffsets || o.Show == ShowFileOffsets || o.Show == ShowLineOffsets)
}

func (o *Options) printsLines() bool { return !o.Quiet && !o.Count && !o.Total && o.List == ListNone }

func (o *Options) showsMatches() bool {
	return o.printsLines() && !o.Invert && (o.Show != ShowLines || o.Palette.Match != "")
}

func (o *Options) needsGroups() bool {
	return slices.ContainsFunc(o.Groups, func(n int) bool { return n > 0 })
}

// needsLocators reports whether it matters where a line's matches are. In
// multi-line mode they decide which lines are taken up, except that pcre2grep
// counts every line in which a match starts.
func (o *Options) needsLocators() bool {
	return o.showsMatches() || o.Multiline && (o.Invert || o.printsLines())
}

// matchEnd returns what ends the output for one match.
func (o *Options) matchEnd() byte {
	if o.NullData {
		return 0
	}
	return '\n'
}

// appendSeparator appends what goes between two groups of lines.
func (o *Options) appendSeparator(dst []byte) []byte {
	if o.NoSeparator {
		return dst
	}
	return append(o.Palette.paint(dst, o.Palette.Separator, o.Separator), '\n')
}

package regex

import (
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// Options say how a pattern is read and run. The zero Options select PCRE2's
// syntax and meaning, UTF-8, and LF as the newline.
type Options struct {
	Flags   Flags
	Dialect *Dialect // nil selects PCRE2
	Newline Newline  // what ends a line, for ^, $, dot and \N
	BSR     BSR      // what \R matches

	// InvalidUTF8 says how to treat a subject that is not valid UTF-8.
	InvalidUTF8 InvalidUTF8

	// Tables give the bytes above 0x7F classes and cases in Bytes mode.
	Tables *Tables

	// Limits bound each search. ExecOptions can override them.
	Limits Limits

	// OnError is called when a method without an error result, such as
	// MatchString or ReplaceAll, cannot give the answer. If it returns, the
	// method's result is void: false, nil or "" from those that find or split,
	// and the unchanged input from those that replace. If OnError is nil the
	// method panics with the error. It may be called from several goroutines
	// at once.
	OnError func(error)
}

// A Newline is a convention for what ends a line. A pattern can choose its own
// with a leading item such as (*CRLF).
type Newline = parse.Newline

// The newline conventions. The zero Newline selects the dialect's own, which
// for PCRE2 is NewlineLF.
const (
	NewlineLF      Newline = parse.NewlineLF      // LF
	NewlineCR      Newline = parse.NewlineCR      // CR
	NewlineCRLF    Newline = parse.NewlineCRLF    // CR followed by LF
	NewlineAnyCRLF Newline = parse.NewlineAnyCRLF // CR, LF or CRLF
	NewlineAny     Newline = parse.NewlineAny     // those, VT, FF, NEL, LS and PS
	NewlineNUL     Newline = parse.NewlineNUL     // NUL
)

// A BSR is a convention for what backslash-R matches.
type BSR = parse.BSR

// The conventions for \R.
const (
	BSRUnicode BSR = parse.BSRUnicode // CR, LF, CRLF, VT, FF, NEL, LS or PS
	BSRAnyCRLF BSR = parse.BSRAnyCRLF // CR, LF or CRLF
)

// InvalidUTF8 is a policy for the bytes of a subject that are not valid UTF-8.
// It has no effect in Bytes mode.
type InvalidUTF8 = vm.InvalidUTF8

// The policies for invalid UTF-8.
const (
	// ReplaceInvalid reads each such byte as one U+FFFD, as package regexp does.
	ReplaceInvalid InvalidUTF8 = vm.ReplaceInvalid
	// RejectInvalid fails with a *UTF8Error, as PCRE2 does. Each call checks
	// the subject from its start offset to the end.
	RejectInvalid InvalidUTF8 = vm.RejectInvalid
	// SkipInvalid matches within the valid stretches alone, as PCRE2 does with
	// PCRE2_MATCH_INVALID_UTF.
	SkipInvalid InvalidUTF8 = vm.SkipInvalid
)

// Tables say which character each byte stands for in Bytes mode, so that \w,
// \s, \b, the POSIX classes, caseless matching and the case escapes of templates
// are right for text in a single-byte encoding.
//
// [NewTables] makes them, and these methods store and restore them:
//
//	MarshalText() ([]byte, error)
//	UnmarshalText(text []byte) error
type Tables = parse.Tables

// A Charmap is a single-byte encoding: a value with the method
// DecodeByte(byte) rune, such as charmap.Windows1252 of package
// golang.org/x/text/encoding/charmap.
type Charmap = parse.Charmap

// NewTables returns the tables of an encoding.
func NewTables(encoding Charmap) *Tables { return parse.NewTables(encoding) }

// Limits bound one search, with three fields:
//
//	Steps  int64 // the work done
//	Memory int64 // the bytes of working memory
//	Depth  int64 // the nesting of recursion and subroutine calls
//
// A zero field selects the default, and a negative one removes the limit. By
// default a pattern that runs in linear time has no limit on steps, and any
// other has one that grows with the subject. The items (*LIMIT_MATCH=),
// (*LIMIT_HEAP=) and (*LIMIT_DEPTH=) in a pattern can only lower a limit. A
// search that reaches one fails with a [*LimitError].
type Limits = vm.Limits

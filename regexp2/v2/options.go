package regexp2

import (
	"math"

	"github.com/regex/regex/internal/client/adapter"
)

// A CompileOption is a [RegexOptions], or the result of a function whose name starts
// with Option.
type CompileOption interface {
	apply(adapter.Options) adapter.Options
}

func combine(options []CompileOption) adapter.Options {
	opts := stackSize(DefaultOptimizationOptions.MaxBacktrackingStackSize).apply(adapter.Options{})
	for _, option := range options {
		if option != nil {
			opts = option.apply(opts)
		}
	}
	return opts
}

// RegexOptions are the options of a pattern, combined with |.
type RegexOptions int32

// The options.
const (
	None                    RegexOptions = 0
	IgnoreCase              RegexOptions = 0x0001 // (?i): letters match in any case
	Multiline               RegexOptions = 0x0002 // (?m): ^ and $ match at every line
	ExplicitCapture         RegexOptions = 0x0004 // (?n): only named groups capture
	Singleline              RegexOptions = 0x0010 // (?s): dot matches a newline too
	IgnorePatternWhitespace RegexOptions = 0x0020 // (?x): white space and # comments are ignored
	RightToLeft             RegexOptions = 0x0040 // the search starts at the end, and matches backwards
	ECMAScript              RegexOptions = 0x0100 // the pattern is JavaScript's
	RE2                     RegexOptions = 0x0200 // package regexp's classes, escapes, $ and (?P<name>...)
	Unicode                 RegexOptions = 0x0400 // with ECMAScript, JavaScript's flag u
)

func (o RegexOptions) apply(opts adapter.Options) adapter.Options {
	opts.Flags |= adapter.Flags(o)
	return opts
}

// A setting is an option without an argument. The zero setting has no effect.
type setting uint8

const (
	unneeded setting = iota
	debug
	captureOrder
)

func (s setting) apply(opts adapter.Options) adapter.Options {
	opts.Debug = opts.Debug || s == debug
	opts.CaptureOrder = opts.CaptureOrder || s == captureOrder
	return opts
}

// A stackSize is in words.
type stackSize int

func (n stackSize) apply(opts adapter.Options) adapter.Options {
	const wordBytes = 8
	opts.Memory = min(max(int64(n), -1), math.MaxInt64/wordBytes) * wordBytes
	return opts
}

// OptionDebug has Compile print the pattern's instructions.
func OptionDebug() CompileOption { return debug }

// OptionMaintainCaptureOrder numbers groups in the order in which they are written.
// Otherwise those with names come after all others.
func OptionMaintainCaptureOrder() CompileOption { return captureOrder }

// OptionMaxBacktrackingStackSize lets a search take n words of memory, or any amount
// if n is negative. It can only raise the limit, which is at least 256 MiB, and which
// a pattern that runs in linear time does not have.
func OptionMaxBacktrackingStackSize(n int) CompileOption { return stackSize(n) }

// OptionIsCodeGen has no effect: any pattern is translated once it is hot.
func OptionIsCodeGen() CompileOption { return unneeded }

// OptionDisableCharClassASCIIBitmap has no effect.
func OptionDisableCharClassASCIIBitmap() CompileOption { return unneeded }

// OptionMaxCachedRuneBufferLength has no effect: strings are searched in place.
func OptionMaxCachedRuneBufferLength(n int) CompileOption { return unneeded }

// OptionMaxCachedReplaceBufferLength has no effect: no such buffer is kept.
func OptionMaxCachedReplaceBufferLength(n int) CompileOption { return unneeded }

// OptionMaxCachedReplacerDataEntries has no effect: a Regexp keeps its latest template.
func OptionMaxCachedReplacerDataEntries(n int) CompileOption { return unneeded }

// OptionMaxCachedReplacerDataBytes has no effect: a template is kept if it has at most
// 4 KiB.
func OptionMaxCachedReplacerDataBytes(n int) CompileOption { return unneeded }

// OptimizationOptions has the values of the options with the same names. Only the
// first has an effect.
type OptimizationOptions struct {
	MaxBacktrackingStackSize     int
	MaxCachedRuneBufferLength    int
	MaxCachedReplaceBufferLength int
	MaxCachedReplacerDataEntries int
	MaxCachedReplacerDataBytes   int
	DisableCharClassASCIIBitmap  bool
}

// DefaultOptimizationOptions are those that Compile starts from.
var DefaultOptimizationOptions = OptimizationOptions{
	MaxBacktrackingStackSize:     100_000,
	MaxCachedRuneBufferLength:    256 << 10,
	MaxCachedReplaceBufferLength: 256 << 10,
	MaxCachedReplacerDataEntries: 16,
	MaxCachedReplacerDataBytes:   4 << 10,
}

// Package native translates bytecode to machine code, and runs that in place of
// the VM's loops over instructions and over attempts.
//
// It works on the VM's own registers and stack, so for a rare instruction it
// returns to Go, which has the VM perform it. It returns too when its fuel or its
// stack is used up. It never calls Go, and stores no pointer that Go would follow.
//
// The lowering (lower*.go) is written once, in the operations of package isa. What
// it knows at each instruction comes from facts.go.
package native

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"sync"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/engine/native/execmem"
	"github.com/regex/regex/internal/engine/native/isa"
)

// maxInsts bounds the time that a translation holds a search up to a few
// milliseconds.
const maxInsts = 8000

// Code is the translation of one variant. It is safe for concurrent use. Its
// executable memory is given back when it is garbage.
type Code struct {
	Source *bytecode.Code

	entry, begin, standalone uintptr
	isQuick                  bool
	width                    int              // the offsets that a match reports
	blockOps                 int              // see lowering
	performed                []*bytecode.Inst // by the number that an exit gives
	data                     *data
}

// switchedOff reads the operator's switch, when the first pattern is hot.
var switchedOff = sync.OnceValue(func() bool { return strings.EqualFold(os.Getenv("REGEX_JIT"), "off") })

// Obstacle says why code cannot be translated, or returns "".
func Obstacle(code *bytecode.Code) string {
	switch {
	case !execmem.Supported || !processorSuits:
		return "this build or processor has no native code"
	case switchedOff():
		return "the environment has REGEX_JIT=off"
	case code.Variant&^bytecode.Bare != 0:
		return "it needs the memo"
	case code.Size > maxInsts:
		return "the pattern is too large"
	case code.RightToLeft:
		return "it is matched from right to left"
	case code.Longest:
		return "it looks for the longest match"
	case code.SplitsChars:
		return `it has \C`
	case code.MovesEnd:
		return "it scans a substring"
	}
	return ""
}

// Translate returns native code for code, or nil if there is an Obstacle or no
// executable memory.
func Translate(code *bytecode.Code) *Code {
	c, _ := translate(code)
	return c
}

// translate also reports whether a failure is temporary.
func translate(code *bytecode.Code) (_ *Code, temporary bool) {
	if Obstacle(code) != "" || execmem.Refused() || !catchFaults() {
		return nil, false
	}
	l := lower(code)
	text, offsets := encode(l.Insts, l.Labels)
	if len(text) >= isa.MaxBytes {
		return nil, false
	}
	block, err := execmem.Place(text)
	if err != nil {
		return nil, !execmem.Refused()
	}
	addresses := make([]uintptr, l.Labels)
	for i, in := range l.Insts {
		if in.Op == isa.Mark {
			addresses[in.Label] = block.Address() + uintptr(offsets[i])
		}
	}
	for _, t := range l.tables {
		for i, label := range t.labels {
			t.addresses[i] = uint64(addresses[label])
		}
	}
	c := &Code{
		Source: code, entry: addresses[l.entry], begin: addresses[l.begin], standalone: addresses[l.standalone],
		isQuick: code.Registers <= standaloneWords/2 && code.Tables == 0,
		width:   l.width, blockOps: l.blockOps, performed: l.performed, data: l.data,
	}
	runtime.AddCleanup(c, execmem.Block.Release, block)
	return c, false
}

// Listing returns the operations of a translation of code, which must have no
// Obstacle, each with its offset and its bytes.
func Listing(code *bytecode.Code) string {
	l := lower(code)
	text, offsets := encode(l.Insts, l.Labels)
	sources := map[isa.Label]int{}
	for i, label := range l.labels {
		sources[label] = i
	}
	var b strings.Builder
	for i, in := range l.Insts {
		switch source, ok := sources[in.Label]; {
		case in.Op != isa.Mark:
			fmt.Fprintf(&b, "%6x  %-36v%x\n", offsets[i], in, text[offsets[i]:offsets[i+1]])
		case ok:
			fmt.Fprintf(&b, "%v  // %d %v\n", in, source, l.order[source].Op)
		default:
			fmt.Fprintln(&b, in)
		}
	}
	return b.String()
}

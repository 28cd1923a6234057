package regex

import (
	"errors"
	"fmt"

	"github.com/regex/regex/internal/client/stream"
	"github.com/regex/regex/internal/client/twin"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// An Error reports a pattern that cannot be compiled. It has:
//
//	Code    parse.Code // the kind of fault
//	Offset  int        // of the fault, in bytes from the start of Pattern
//	Pattern string
//	Message string     // what is wrong and what to write instead
//
//	Error() string
type Error = parse.Error

// A LimitError reports a search that gave up at a limit. It has:
//
//	Err   error // ErrStepLimit, ErrMemoryLimit, ErrDepthLimit or ErrBufferLimit
//	Limit int64 // the value that was in force
//
//	Error() string
//	Unwrap() error // Err, for errors.Is
type LimitError = vm.LimitError

// A UTF8Error reports a subject that [RejectInvalid] turned down. It has:
//
//	Offset int // where the first invalid sequence starts
//
//	Error() string
type UTF8Error = vm.UTF8Error

// An OffsetError reports an offset in [ExecOptions] that is outside the subject
// or, in UTF-8 mode, inside a character. It has:
//
//	Offset int
//	Length int // of the subject
//
//	Error() string
type OffsetError = vm.OffsetError

// The limits that a [*LimitError] can wrap.
var (
	ErrStepLimit   = vm.ErrStepLimit       // Limits.Steps
	ErrMemoryLimit = vm.ErrMemoryLimit     // Limits.Memory
	ErrDepthLimit  = vm.ErrDepthLimit      // Limits.Depth
	ErrBufferLimit = stream.ErrBufferLimit // ExecOptions.MaxBuffer
)

var (
	// ErrRecursionLoop reports a pattern that calls itself for ever without
	// consuming anything.
	ErrRecursionLoop = vm.ErrRecursionLoop

	// ErrKeepOutside reports that \K in a lookaround put the start of a match
	// after its end, or before the point where the search began. With
	// AllowLookaroundKeep, Exec and Matches return such a match instead.
	ErrKeepOutside = vm.ErrKeepOutside
)

// public gives an error of the engines the type that users know.
func public(err error) error { return twin.Export[*LimitError, *UTF8Error, *OffsetError](err) }

var errPartial = errors.New("regex: ExecOptions.Partial applies only to Exec and Matches")

// A TemplateError reports a fault in a replacement template, or its reference to
// a group that is unset in a match.
type TemplateError struct {
	Template string
	Offset   int    // of the fault, in bytes from the start of Template
	Message  string // what is wrong and what to write instead
}

// Error returns the message, the offset and the start of the template.
func (e *TemplateError) Error() string {
	return fmt.Sprintf("regex: %s (at offset %d of the template %#.80q)", e.Message, e.Offset, e.Template)
}

package vm

import (
	"errors"
	"fmt"
)

// The errors of a search that gave up. A *LimitError wraps one of the first
// three.
var (
	ErrStepLimit     = errors.New("step limit exceeded")
	ErrMemoryLimit   = errors.New("memory limit exceeded")
	ErrDepthLimit    = errors.New("recursion depth limit exceeded")
	ErrRecursionLoop = errors.New("regex: the pattern calls itself for ever without consuming anything")
	ErrKeepOutside   = errors.New(`regex: \K in a lookaround put the match's start after its end or before the start offset`)
)

// A LimitError reports a search that gave up at one of its Limits.
type LimitError struct {
	Err   error // ErrStepLimit, ErrMemoryLimit or ErrDepthLimit
	Limit int64 // the value that was in force
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("regex: %v (limit %d): simplify the pattern or raise the limit", e.Err, e.Limit)
}

// Unwrap returns e.Err.
func (e *LimitError) Unwrap() error { return e.Err }

// A UTF8Error reports a subject that RejectInvalid turned down.
type UTF8Error struct {
	Offset int // where the first invalid sequence starts
}

func (e *UTF8Error) Error() string {
	return fmt.Sprintf("regex: invalid UTF-8 at offset %d of the subject", e.Offset)
}

// An OffsetError reports a start offset that is outside the subject or, in
// UTF-8 mode, inside a character.
type OffsetError struct {
	Offset int
	Length int // of the subject
}

func (e *OffsetError) Error() string {
	if e.Offset < 0 || e.Offset > e.Length {
		return fmt.Sprintf("regex: start offset %d is outside the subject of %d bytes", e.Offset, e.Length)
	}
	return fmt.Sprintf("regex: start offset %d is inside a UTF-8 character", e.Offset)
}

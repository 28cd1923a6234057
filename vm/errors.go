package vm

import (
	"github.com/regex/regex/internal/client/twin"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/strategy"
)

// The errors of a search that gave up. A *LimitError wraps one of the first
// three.
var (
	ErrStepLimit     = meter.ErrStepLimit
	ErrMemoryLimit   = meter.ErrMemoryLimit
	ErrDepthLimit    = meter.ErrDepthLimit
	ErrRecursionLoop = backtrack.ErrRecursionLoop
	ErrKeepOutside   = strategy.ErrKeepOutside
)

// A LimitError reports a search that gave up at one of its Limits.
type LimitError struct {
	Err   error // ErrStepLimit, ErrMemoryLimit or ErrDepthLimit
	Limit int64 // the value that was in force
}

func (e *LimitError) Error() string { return (*meter.LimitError)(e).Error() }

// Unwrap returns e.Err.
func (e *LimitError) Unwrap() error { return e.Err }

// A UTF8Error reports a subject that RejectInvalid turned down.
type UTF8Error struct {
	Offset int // where the first invalid sequence starts
}

func (e *UTF8Error) Error() string { return (*search.UTF8Error)(e).Error() }

// An OffsetError reports a start offset that is outside the subject or, in
// UTF-8 mode, inside a character.
type OffsetError struct {
	Offset int
	Length int // of the subject
}

func (e *OffsetError) Error() string { return (*search.OffsetError)(e).Error() }

// public gives an error of the engines the type that users know.
func public(err error) error { return twin.Export[*LimitError, *UTF8Error, *OffsetError](err) }

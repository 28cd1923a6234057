// Package twin converts between types that users see and those of the engines. The released API defines
// the errors and the callout in package vm, which imports the engines, so those have twins of them.
package twin

import (
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
)

type errorOf[T any] interface {
	*T
	error
}

// Export returns err as an L, a U or an O if it is the twin of one.
func Export[L errorOf[LT], U errorOf[UT], O errorOf[OT], LT limitError, UT ~struct{ Offset int }, OT ~struct{ Offset, Length int }](err error) error {
	switch e := err.(type) {
	case *meter.LimitError:
		return L(&LT{Err: e.Err, Limit: e.Limit})
	case *search.UTF8Error:
		return U(&UT{Offset: e.Offset})
	case *search.OffsetError:
		return O(&OT{Offset: e.Offset, Length: e.Length})
	}
	return err
}

type limitError interface {
	~struct {
		Err   error
		Limit int64
	}
}

type callout interface {
	~struct {
		Number             int
		Text               string
		Offset, Start, Pos int
		Spans              []int
		Mark               string
	}
}

// ImportCallout returns a user's function, which may be nil, as the engines call it.
func ImportCallout[C callout](f func(*C) (bool, error)) func(*backtrack.Callout) (bool, error) {
	if f == nil {
		return nil
	}
	arg := new(C)
	return func(c *backtrack.Callout) (bool, error) {
		*arg = C(*c)
		return f(arg)
	}
}

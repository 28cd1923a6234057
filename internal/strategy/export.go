package strategy

import (
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
)

// The released API defines the errors and the callout that users see in package vm, which
// imports this one. So the engines have twins of those types, which these functions convert.

type twin[T any] interface {
	*T
	error
}

// Export returns err as an L, a U or an O if it is the twin of one.
func Export[L twin[LT], U twin[UT], O twin[OT], LT limitError, UT ~struct{ Offset int }, OT ~struct{ Offset, Length int }](err error) error {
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

// Package hidden keeps caches out of the sight of reflect.DeepEqual, so that two
// values compiled from one pattern are equal however they have been used.
package hidden

// A Pointer refers to a T, and is deeply equal to any other that is not zero. The
// T lies beyond the length of a slice, where reflection does not look.
type Pointer[T any] struct{ room []T }

// New returns a Pointer to a zero T.
func New[T any]() Pointer[T] { return Pointer[T]{make([]T, 0, 1)} }

// Get returns the T. It panics if p is zero.
func (p Pointer[T]) Get() *T { return &p.room[:1][0] }

// IsZero reports whether p refers to nothing.
func (p Pointer[T]) IsZero() bool { return p.room == nil }

// Package force lets a test of the public API switch optimisations off, and so force engines.
package force

import (
	"reflect"

	"github.com/regex/regex"
	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/program"
)

// Without compiles re again without some of compile.Optimizations, and returns it. It must not
// have been used. To leave out one whose name starts with "defer-" forces what that defers.
func Without(re *regex.Regexp, optimizations ...string) *regex.Regexp {
	// The API has no way to do this, and is not to gain one for the sake of tests.
	field := reflect.ValueOf(re).Elem().FieldByName("compiled").Field(0).Slice(0, 1).Index(0).FieldByName("pattern")
	slot := reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Interface().(**program.Program)
	built, err := compile.Compile((*slot).Source.Tree(), compile.Options{Disable: optimizations})
	if err != nil {
		panic(err)
	}
	*slot = program.Open((*program.Handle)(built))
	return re
}

// CompileWith returns regex.CompileWith, but without some optimisations.
func CompileWith(optimizations ...string) func(string, regex.Options) (*regex.Regexp, error) {
	return func(pattern string, opts regex.Options) (*regex.Regexp, error) {
		re, err := regex.CompileWith(pattern, opts)
		if err != nil {
			return nil, err
		}
		return Without(re, optimizations...), nil
	}
}

package regex_test

// This file lists the contract's entry points, and checks that no method is missing.

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/regexp"
	regexp2v1 "github.com/regex/regex/regexp2"
	regexp2v2 "github.com/regex/regex/regexp2/v2"
	"github.com/regex/regex/regexp2/v2/compat"
	"github.com/regex/regex/vm"
)

// An entryPoint is a way to search.
type entryPoint struct {
	name string // a key of contractTypes, a dot and a method

	// run makes the call, and writes its result to c.out.
	run func(c *call) error
	// want writes what the bare VM's matches make of that result.
	want func(s *scene, out *transcript) error

	options bool // it takes ExecOptions, and with them every fault
	partial bool // Partial among them
	faulty  bool // it takes faults, though no options
	timed   bool // it takes a timeout, and no other fault
	yields  bool // it hands over results before it ends
	streams bool // it reads its subject from a reader
	heats   bool // it is used to make the pattern hot

	only func(s *scene) bool // the scenes that it takes, or nil for all
}

var entryPoints = slices.Concat(execEntryPoints(), findEntryPoints(), setEntryPoints(), regexp2EntryPoints())

// contractTypes has the types that search, and those of their methods that do not.
var contractTypes = map[string]struct {
	reflect.Type
	inert string
}{
	"Regexp": {reflect.TypeFor[*regex.Regexp](), `AppendText CheckTemplate Copy Expand ExpandString LinearTime LiteralPrefix Longest MarshalText
		MarshalBinary UnmarshalBinary MaxLookbehind MinLength NumSubexp Options String SubexpIndex SubexpIndexes SubexpNames UnmarshalText`},
	"Set":     {reflect.TypeFor[*regex.Set](), ``},
	"vm":      {reflect.TypeFor[*vm.Machine](), `Attempt Mark Release Reset Spans Steps`},
	"regexp":  {reflect.TypeFor[*regexp.Regexp](), `AppendText Copy Expand ExpandString LiteralPrefix Longest MarshalText NumSubexp String SubexpIndex SubexpNames UnmarshalText`},
	"regexp2": {reflect.TypeFor[*regexp2v1.Regexp](), regexp2Inert},
	"v2":      {reflect.TypeFor[*regexp2v2.Regexp](), regexp2Inert},
	"compat":  {reflect.TypeFor[*compat.Regexp](), `String Unwrap`},
}

const regexp2Inert = `Debug GetGroupNames GetGroupNumbers GroupNameFromNumber GroupNumberFromName MarshalText RightToLeft String UnmarshalText`

func TestContractKnowsEveryMethod(t *testing.T) {
	for owner, typ := range contractTypes {
		for i := range typ.NumMethod() {
			method := typ.Method(i).Name
			isEntry := slices.ContainsFunc(entryPoints, func(e *entryPoint) bool { return e.name == owner+"."+method })
			if !isEntry && !slices.Contains(strings.Fields(typ.inert), method) {
				t.Errorf("%s.%s is unknown: add it to the entry points if it searches, and else to contractTypes", owner, method)
			}
		}
	}
}

func (e *entryPoint) fits(s *scene) bool {
	if s.needs != nil && s.subject == s.hostile {
		return strings.HasPrefix(e.name, "Set.") && !e.streams && reflect.ValueOf(s.opts).IsZero()
	}
	return e.only == nil || e.only(s)
}

// expected returns the whole answer in a scene, if the contract has one.
func (e *entryPoint) expected(s *scene) (want answer, known bool) {
	if s.opts.Partial != 0 && !e.partial || s.backwards() && e.streams && e.options {
		return answer{err: errRefused}, true
	}
	want.err = e.want(s, &want.transcript)
	// A stream finds invalid UTF-8, or its own end, only once it has read that far.
	var invalid *regex.UTF8Error
	var offset *regex.OffsetError
	late := e.streams && (errors.As(want.err, &invalid) || errors.As(want.err, &offset))
	return want, want.err != errTooSlow && !late
}

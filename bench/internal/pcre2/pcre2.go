// Package pcre2 calls libpcre2, as the yardstick of the benchmark and the
// oracle of the differential run.
package pcre2

/*
#cgo LDFLAGS: -lpcre2-8
#include "loops.h"
*/
import "C"

import (
	"fmt"
	"unsafe"
)

// Flags are PCRE2's compile options or match options.
type Flags uint32

// Compile options.
const (
	UTF             Flags = C.PCRE2_UTF
	UCP             Flags = C.PCRE2_UCP
	DollarEndOnly   Flags = C.PCRE2_DOLLAR_ENDONLY
	FirstLine       Flags = C.PCRE2_FIRSTLINE
	MatchInvalidUTF Flags = C.PCRE2_MATCH_INVALID_UTF
	NoStartOptimize Flags = C.PCRE2_NO_START_OPTIMIZE
	NoAutoPossess   Flags = C.PCRE2_NO_AUTO_POSSESS
	NoDotStarAnchor Flags = C.PCRE2_NO_DOTSTAR_ANCHOR
)

// Match options.
const (
	Anchored        Flags = C.PCRE2_ANCHORED
	EndAnchored     Flags = C.PCRE2_ENDANCHORED
	NotBOL          Flags = C.PCRE2_NOTBOL
	NotEOL          Flags = C.PCRE2_NOTEOL
	NotEmpty        Flags = C.PCRE2_NOTEMPTY
	NotEmptyAtStart Flags = C.PCRE2_NOTEMPTY_ATSTART
	PartialSoft     Flags = C.PCRE2_PARTIAL_SOFT
	PartialHard     Flags = C.PCRE2_PARTIAL_HARD
)

// Version returns the minor version of the library that is loaded: 47 for 10.47.
func Version() int {
	var text [64]C.char
	C.pcre2_config_8(C.PCRE2_CONFIG_VERSION, unsafe.Pointer(&text[0]))
	var minor int
	if _, err := fmt.Sscanf(C.GoString(&text[0]), "10.%d", &minor); err != nil {
		panic("pcre2: unreadable version: " + err.Error())
	}
	return minor
}

// An Error is one of PCRE2's error codes.
type Error int

// ErrRecursionLoop is a group that calls itself without having moved.
const ErrRecursionLoop Error = C.PCRE2_ERROR_RECURSELOOP

func (e Error) Error() string {
	var text [256]C.uchar
	C.pcre2_get_error_message_8(C.int(e), &text[0], C.size_t(len(text)))
	return C.GoString((*C.char)(unsafe.Pointer(&text[0])))
}

// IsLimit reports whether a search gave up for want of steps or memory.
func (e Error) IsLimit() bool {
	return e == C.PCRE2_ERROR_MATCHLIMIT || e == C.PCRE2_ERROR_DEPTHLIMIT || e == C.PCRE2_ERROR_HEAPLIMIT
}

// A Regexp is a compiled pattern with its working memory. It is not safe for
// concurrent use, and must be closed.
type Regexp struct{ c C.matcher }

// Compile compiles a pattern for the interpreter.
func Compile(pattern string, flags Flags) (*Regexp, error) {
	var code C.int
	var offset C.size_t
	compiled := C.pcre2_compile_8(bytes(pattern), C.size_t(len(pattern)), C.uint32_t(flags), &code, &offset, nil)
	if compiled == nil {
		return nil, fmt.Errorf("%w at offset %d", Error(code), offset)
	}
	return &Regexp{C.matcher{
		code:    compiled,
		data:    C.pcre2_match_data_create_from_pattern_8(compiled, nil),
		context: C.pcre2_match_context_create_8(nil),
		utf:     flags&UTF != 0,
	}}, nil
}

// Close frees re.
func (re *Regexp) Close() {
	C.pcre2_jit_stack_free_8(re.c.stack)
	C.pcre2_match_context_free_8(re.c.context)
	C.pcre2_match_data_free_8(re.c.data)
	C.pcre2_code_free_8(re.c.code)
}

// JIT compiles re to machine code, which CountAll and CountLines then call
// directly.
func (re *Regexp) JIT() error {
	if code := C.pcre2_jit_compile_8(re.c.code, C.PCRE2_JIT_COMPLETE); code != 0 {
		return fmt.Errorf("JIT: %w", Error(code))
	}
	re.c.stack = C.pcre2_jit_stack_create_8(32<<10, 16<<20, nil)
	C.pcre2_jit_stack_assign_8(re.c.context, nil, unsafe.Pointer(re.c.stack))
	return nil
}

// Limit bounds the steps of one attempt, and its memory in KiB.
func (re *Regexp) Limit(steps, memory uint32) {
	C.pcre2_set_match_limit_8(re.c.context, C.uint32_t(steps))
	C.pcre2_set_heap_limit_8(re.c.context, C.uint32_t(memory))
}

// A Result is the answer to one search.
type Result struct {
	Spans   []int // nil for no match; one pair for a partial match
	Partial bool
	Mark    string
}

// Match searches subject from the offset start.
func (re *Regexp) Match(subject string, start int, flags Flags) (Result, error) {
	code := C.pcre2_match_8(re.c.code, bytes(subject), C.size_t(len(subject)), C.size_t(start), C.uint32_t(flags), re.c.data, re.c.context)
	pairs, set := int(C.pcre2_get_ovector_count_8(re.c.data)), int(code)
	switch {
	case code == C.PCRE2_ERROR_NOMATCH:
		return Result{}, nil
	case code == C.PCRE2_ERROR_PARTIAL:
		pairs, set = 1, 1
	case code < 0:
		return Result{}, Error(code)
	}
	result := Result{
		Partial: code == C.PCRE2_ERROR_PARTIAL,
		Mark:    C.GoString((*C.char)(unsafe.Pointer(C.pcre2_get_mark_8(re.c.data)))),
	}
	for i, offset := range unsafe.Slice(C.pcre2_get_ovector_pointer_8(re.c.data), 2*pairs) {
		if i >= 2*set {
			result.Spans = append(result.Spans, -1)
		} else {
			result.Spans = append(result.Spans, int(offset)) // PCRE2_UNSET converts to -1
		}
	}
	return result, nil
}

// CountAll counts the matches in text, or with groups their set groups,
// stepping as package regexp does. The text is not checked for valid UTF-8.
func (re *Regexp) CountAll(text string, groups bool) (int, error) {
	return count(C.count_all(re.c, bytes(text), C.size_t(len(text)), C.bool(groups)))
}

// CountLines is CountAll for the first match in each line. The lines of text
// have the given lengths, and one byte between them.
func (re *Regexp) CountLines(text string, lengths []uint32, groups bool) (int, error) {
	return count(C.count_lines(re.c, bytes(text), (*C.uint32_t)(unsafe.SliceData(lengths)), C.size_t(len(lengths)), C.bool(groups)))
}

func count(n C.long) (int, error) {
	if n < 0 {
		return 0, Error(n)
	}
	return int(n), nil
}

// bytes returns the address of s, which is never nil: PCRE2 treats a null
// subject differently from an empty one.
func bytes(s string) *C.uchar {
	if s == "" {
		s = "\x00"
	}
	return (*C.uchar)(unsafe.StringData(s))
}

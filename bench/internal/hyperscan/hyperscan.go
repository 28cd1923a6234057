// Package hyperscan calls Hyperscan, as the peer of the benchmark of sets.
package hyperscan

/*
#cgo LDFLAGS: -lhs
#include <hs/hs.h>
#include <stdint.h>
#include <stdlib.h>

static int count_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *count) {
	++*(long *)count;
	return 0;
}

// The loop runs here so that Hyperscan pays for one cgo call in all.
static long count_pairs(hs_database_t *db, hs_scratch_t *scratch, const char *text, const uint32_t *lengths, size_t lines) {
	long count = 0;
	for (size_t i = 0; i < lines; text += lengths[i++] + 1) {
		hs_error_t code = hs_scan(db, text, lengths[i], 0, scratch, count_match, &count);
		if (code != HS_SUCCESS)
			return code;
	}
	return count;
}

static long count_ends(hs_database_t *db, hs_scratch_t *scratch, const char *text, size_t length, size_t piece) {
	long count = 0;
	hs_stream_t *stream;
	hs_error_t code = hs_open_stream(db, 0, &stream);
	if (code == HS_DB_MODE_ERROR) {
		code = hs_scan(db, text, length, 0, scratch, count_match, &count);
	} else if (code == HS_SUCCESS) {
		for (size_t at = 0; at < length && code == HS_SUCCESS; at += piece)
			code = hs_scan_stream(stream, text + at, length - at < piece ? length - at : piece, 0, scratch, count_match, &count);
		hs_close_stream(stream, scratch, count_match, &count);
	}
	return code == HS_SUCCESS ? count : code;
}
*/
import "C"

import (
	"errors"
	"fmt"
	"strings"
	"unsafe"
)

// Flags are Hyperscan's options of a pattern.
type Flags uint32

// The options.
const (
	UTF Flags = C.HS_FLAG_UTF8
	UCP Flags = C.HS_FLAG_UCP
)

// Version returns the release of the library that is loaded.
func Version() string {
	version, _, _ := strings.Cut(C.GoString(C.hs_version()), " ")
	return version
}

// A Set is compiled patterns with their working memory. It is not safe for
// concurrent use, and must be closed.
type Set struct {
	db      *C.hs_database_t
	scratch *C.hs_scratch_t
}

// Compile compiles patterns, each to be reported once in a subject.
func Compile(patterns []string, flags Flags) (*Set, error) {
	return compile(patterns, flags|C.HS_FLAG_SINGLEMATCH, C.HS_MODE_BLOCK)
}

// CompileEvery compiles patterns for CountEnds, in stream mode or in block mode.
func CompileEvery(patterns []string, flags Flags, stream bool) (*Set, error) {
	if stream {
		return compile(patterns, flags, C.HS_MODE_STREAM)
	}
	return compile(patterns, flags, C.HS_MODE_BLOCK)
}

func compile(patterns []string, flags Flags, mode C.uint) (*Set, error) {
	if len(patterns) == 0 {
		return nil, errors.New("hyperscan: no patterns")
	}
	exprs, options, ids := make([]*C.char, len(patterns)), make([]C.uint, len(patterns)), make([]C.uint, len(patterns))
	for i, pattern := range patterns {
		exprs[i], options[i], ids[i] = C.CString(pattern), C.uint(flags)|C.HS_FLAG_ALLOWEMPTY, C.uint(i)
		defer C.free(unsafe.Pointer(exprs[i]))
	}
	s := new(Set)
	var fault *C.hs_compile_error_t
	if C.hs_compile_multi(&exprs[0], &options[0], &ids[0], C.uint(len(patterns)), mode, nil, &s.db, &fault) != C.HS_SUCCESS {
		defer C.hs_free_compile_error(fault)
		return nil, fmt.Errorf("hyperscan: pattern %d: %s", fault.expression, C.GoString(fault.message))
	}
	if code := C.hs_alloc_scratch(s.db, &s.scratch); code != C.HS_SUCCESS {
		s.Close()
		return nil, fmt.Errorf("hyperscan: error %d", code)
	}
	return s, nil
}

// Close frees s.
func (s *Set) Close() {
	C.hs_free_scratch(s.scratch)
	C.hs_free_database(s.db)
}

// Size returns the bytes of the compiled patterns.
func (s *Set) Size() int {
	var size C.size_t
	C.hs_database_size(s.db, &size)
	return int(size)
}

// CountPairs counts the pairs of line and pattern that match. The lines of text
// have the given lengths, and one byte between them.
func (s *Set) CountPairs(text string, lengths []uint32) (int, error) {
	if text == "" {
		text = "\x00" // Hyperscan takes no null subject
	}
	return count(C.count_pairs(s.db, s.scratch, (*C.char)(unsafe.Pointer(unsafe.StringData(text))), (*C.uint32_t)(unsafe.SliceData(lengths)), C.size_t(len(lengths))))
}

// CountEnds counts the pairs of pattern and offset at which a match ends, in a text that is not
// empty. In stream mode it writes so many bytes at a time.
func (s *Set) CountEnds(text string, piece int) (int, error) {
	return count(C.count_ends(s.db, s.scratch, (*C.char)(unsafe.Pointer(unsafe.StringData(text))), C.size_t(len(text)), C.size_t(piece)))
}

func count(n C.long) (int, error) {
	if n < 0 {
		return 0, fmt.Errorf("hyperscan: error %d", n)
	}
	return int(n), nil
}

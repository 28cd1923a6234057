package atom

// This file writes expressions as strings. They take far less memory than trees, and
// those of different patterns can be compared.

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/regex/regex/internal/analysis/superset"
	"github.com/regex/regex/internal/core/scan"
)

// A Code is a regular expression over bytes: some items, which match in turn. Equal
// expressions have equal codes.
type Code string

// An Item is a part of a Code. It has its Op, the length of its operands, and those.
type Item string

// Cut returns the first item of a code that is not empty, and the rest.
func (c Code) Cut() (first Item, rest Code) {
	length, operands := cutNumber(string(c[1:]))
	end := len(c) - len(operands) + length
	return Item(c[:end]), c[end:]
}

// Op returns the kind of the item.
func (i Item) Op() superset.Op { return superset.Op(i[0]) }

func (i Item) operands() string {
	_, operands := cutNumber(string(i[1:]))
	return operands
}

// Sub returns the items of a Seq, or the branches of an Alt, each of which is a Seq.
func (i Item) Sub() Code { return Code(i.operands()) }

// Repeat returns the operands of a Repeat.
func (i Item) Repeat() (body Code, least, most int) {
	least, rest := cutNumber(i.operands())
	most, rest = cutNumber(rest)
	return Code(rest), least, most
}

// Set returns the bytes that a Byte matches.
func (i Item) Set() scan.ByteSet { return decodeSet(i.operands()) }

// Tests returns those of a Look.
func (i Item) Tests() (tests [2]superset.Test) {
	rest := i.operands()
	for _, side := range sidesOf(&tests) {
		length, ranges := cutNumber(rest[1:])
		side.Edge, side.Bytes, rest = rest[0] != 0, decodeSet(ranges[:length]), ranges[length:]
	}
	return tests
}

func sidesOf(t *[2]superset.Test) [4]*superset.Side {
	return [...]*superset.Side{&t[0].Before, &t[0].After, &t[1].Before, &t[1].After}
}

// cutNumber reads what binary.AppendUvarint wrote.
func cutNumber(s string) (n int, rest string) {
	for i := 0; ; i++ {
		n |= int(s[i]&0x7F) << (7 * i)
		if s[i] < 0x80 {
			return n, s[i+1:]
		}
	}
}

// appendSet appends the first and the last byte of each range in set.
func appendSet(dst []byte, set scan.ByteSet) []byte {
	var carry uint64
	inside := 0
	for w, word := range set {
		for edges := word ^ (word<<1 | carry); edges != 0; edges &= edges - 1 {
			dst = append(dst, byte(64*w+bits.TrailingZeros64(edges)-inside))
			inside ^= 1
		}
		carry = word >> 63
	}
	if inside == 1 {
		dst = append(dst, 0xFF)
	}
	return dst
}

func decodeSet(ranges string) (set scan.ByteSet) {
	for ; ranges != ""; ranges = ranges[2:] {
		set.AddRange(ranges[0], ranges[1])
	}
	return set
}

// appendCode appends the code of e, which has no lookaround.
func appendCode(dst []byte, e *superset.Expr) []byte {
	for _, item := range e.Parts(superset.Seq) {
		dst = appendItem(dst, item)
	}
	return dst
}

func appendItem(dst []byte, e *superset.Expr) []byte {
	dst = append(dst, byte(e.Op))
	start := len(dst)
	switch e.Op {
	case superset.Byte:
		dst = appendSet(dst, e.Bytes)
	case superset.Look:
		for _, side := range sidesOf(e.Tests) {
			edge := byte(0)
			if side.Edge {
				edge = 1
			}
			dst = withLength(appendSet(append(dst, edge), side.Bytes), len(dst)+1)
		}
	case superset.Alt:
		for _, branch := range e.Sub {
			dst = withLength(appendCode(append(dst, byte(superset.Seq)), branch), len(dst)+1)
		}
	case superset.Repeat:
		dst = appendCode(binary.AppendUvarint(binary.AppendUvarint(dst, uint64(e.Min)), uint64(e.Max)), e.Sub[0])
	}
	return withLength(dst, start)
}

// withLength puts the length of code[start:] before it.
func withLength(code []byte, start int) []byte {
	var length [binary.MaxVarintLen64]byte
	return slices.Insert(code, start, binary.AppendUvarint(length[:0], uint64(len(code)-start))...)
}

func codeOf(e *superset.Expr) Code {
	var room [256]byte
	return Code(appendCode(room[:0], e))
}

// codesOf returns the code of each alternative of e. The result is not nil.
func codesOf(e *superset.Expr) []Code {
	branches := e.Parts(superset.Alt)
	codes := make([]Code, len(branches))
	for i, branch := range branches {
		codes[i] = codeOf(branch)
	}
	return codes
}

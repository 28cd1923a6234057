package atom

// This file writes expressions as strings. They take far less memory than trees, and
// those of different patterns can be compared.

import (
	"encoding/binary"
	"math/bits"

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
func (i Item) Op() Op { return Op(i[0]) }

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
func (i Item) Tests() (tests [2]Test) {
	rest := i.operands()
	for _, side := range sidesOf(&tests) {
		length, ranges := cutNumber(rest[1:])
		side.Edge, side.Bytes, rest = rest[0] != 0, decodeSet(ranges[:length]), ranges[length:]
	}
	return tests
}

func sidesOf(t *[2]Test) [4]*Side {
	return [...]*Side{&t[0].Before, &t[0].After, &t[1].Before, &t[1].After}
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

func newItem(op Op, operands []byte) Item {
	var head [1 + binary.MaxVarintLen64]byte
	return Item(string(binary.AppendUvarint(append(head[:0], byte(op)), uint64(len(operands)))) + string(operands))
}

func lookItem(tests [2]Test) Item {
	var operands []byte
	for _, side := range sidesOf(&tests) {
		edge, ranges := byte(0), appendSet(nil, side.Bytes)
		if side.Edge {
			edge = 1
		}
		operands = append(binary.AppendUvarint(append(operands, edge), uint64(len(ranges))), ranges...)
	}
	return newItem(Look, operands)
}

// appendCode appends the code of e, which has no lookaround.
func (e *expr) appendCode(dst []byte) []byte {
	if e.op == Seq {
		for _, item := range e.sub {
			dst = item.appendCode(dst)
		}
		return dst
	}
	if e.item == "" {
		var operands []byte
		if e.op == Repeat {
			operands = binary.AppendUvarint(binary.AppendUvarint(operands, uint64(e.min)), uint64(e.max))
			operands = e.sub[0].appendCode(operands)
		} else {
			for _, branch := range e.sub {
				operands = append(operands, newItem(Seq, branch.appendCode(nil))...)
			}
		}
		e.item = newItem(e.op, operands)
	}
	return append(dst, e.item...)
}

func (e *expr) code() Code {
	var room [256]byte
	return Code(e.appendCode(room[:0]))
}

// codes returns the code of each alternative of e. The result is not nil.
func (e *expr) codes() []Code {
	branches := e.parts(Alt)
	codes := make([]Code, len(branches))
	for i, branch := range branches {
		codes[i] = branch.code()
	}
	return codes
}

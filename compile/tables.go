package compile

import (
	"encoding/binary"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
)

// tables lets the instructions of a program share their look-up tables.
type tables struct {
	byteClasses map[scan.ByteSet]*bytecode.Class
	wideClasses map[analysis.SetKey]*bytecode.Class
	splitTables map[[2]symbols]*bytecode.Table
	tableBytes  int
}

// affords reports whether there is room for an optional table, and takes it.
func (e *emitter) affords(size int) bool {
	if e.tableBytes+size > maxTableBytes {
		return false
	}
	e.tableBytes += size
	return true
}

// classWork is a class's size in the units of interrupt.spend.
const classWork = 5

func (e *emitter) byteClass(bytes scan.ByteSet) *bytecode.Class {
	if e.survey.Nodes < 100 {
		return bytecode.NewByteClass(bytes) // it remembers enough for so few
	}
	class := e.byteClasses[bytes]
	if class == nil {
		if e.byteClasses == nil {
			e.byteClasses = map[scan.ByteSet]*bytecode.Class{}
		}
		class = bytecode.NewByteClass(bytes)
		e.byteClasses[bytes] = class
		e.stop.spend(classWork)
	}
	return class
}

func (e *emitter) class(set charset.Set) *bytecode.Class {
	if !e.IsWide(set) {
		return e.byteClass(e.WholeBytes(set))
	}
	id := analysis.KeyOf(set)
	class := e.wideClasses[id]
	if class == nil {
		if e.wideClasses == nil {
			e.wideClasses = map[analysis.SetKey]*bytecode.Class{}
		}
		var mapped rune
		if len(charset.Ranges(set)) > 16 && e.affords(0x10000/8) {
			mapped = 0x10000
		} else if e.affords(0x800 / 8) {
			mapped = 0x800
		}
		class = bytecode.NewWideClass(set, e.WholeBytes(set), mapped)
		e.wideClasses[id] = class
		e.stop.spend(classWork)
	}
	return class
}

// splitTable returns the Table of a Split, or nil if a Fork will do.
func (e *emitter) splitTable(next, alt symbols) *bytecode.Table {
	if !e.passes.has(guards) || next == everySymbol && alt == everySymbol {
		return nil
	}
	table := e.splitTables[[2]symbols{next, alt}]
	if table != nil || !e.affords(512) {
		return table
	}
	if e.splitTables == nil {
		e.splitTables = map[[2]symbols]*bytecode.Table{}
	}
	var entries bytecode.Table
	for i := range 32 {
		shift := i % 8 * 8
		eight := spread(byte(next.bytes[i/8]>>shift))*bytecode.TryNext | spread(byte(alt.bytes[i/8]>>shift))*bytecode.TryAlt
		binary.LittleEndian.PutUint64(entries[8*i:], eight)
	}
	if next.end {
		entries[bytecode.EndOfText] |= bytecode.TryNext
	}
	if alt.end {
		entries[bytecode.EndOfText] |= bytecode.TryAlt
	}
	table = bytecode.NewTable(&entries)
	e.splitTables[[2]symbols{next, alt}] = table
	return table
}

// spread returns a word whose byte i is bit i of b.
func spread(b byte) uint64 {
	const ones = 0x0101010101010101
	return (uint64(b)*ones&0x8040201008040201 + 0x7f*ones) >> 7 & ones
}

// hasAllWide reports whether set has every character beyond ASCII. A run of
// such a set ends at an ASCII byte, and can be found without decoding.
func hasAllWide(set charset.Set) bool { return bytecode.PassedBytes(set) == scan.HighBytes }

package native

import (
	"unsafe"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/engine/native/isa"
)

// A context is the whole boundary between Go and native code. Go sets the first
// two groups of fields before it enters, and reads the second afterwards.
type context struct {
	text       *byte
	out        *int    // where matches are copied to, or nil
	tables     *uint64 // the words of search.Tables
	length     int
	frames     int // that may be in use before a push, which can add stackSlack
	registers  int
	depthLimit int
	last       int // where the last attempt may start
	picky      int // those of search.Picky that decide whether a match counts
	afterEmpty int // a search.AfterEmpty
	flags      int // of which it reads search.Adjoins

	resume  uintptr // where to go on
	pos     int
	sp      int // in frames
	fuel    int
	attempt int
	origin  int
	dirty   int    // not 0 if the groups have to be unset before an attempt
	mark    int    // the latest that was passed
	room    int    // for matches that do not end the search
	written int    // offsets, to out
	saved   [5]int // the registers A to E

	// Native code's own. The addresses are worked out again at each entry.
	link, base, limit, probe uintptr
	blockStart, blockEnd     int // of the starts that candidates is about
	candidates               int
	temp                     [2]int
}

// An Exit is why native code has returned.
type Exit int

const (
	exhausted Exit = iota // the attempts have failed; the next would be at pos
	matched               // and the spans are in the registers, and after what was written
	full                  // the room for matches is used up
	committed
	yielded    // the fuel or the stack is used up
	performing // saved[0] says which instruction, and then how it went
)

// How a performed instruction went.
const (
	wentOn = iota
	tookAlt
	failed
)

const (
	wordBytes  = 8
	frameBytes = 2 * wordBytes
	stackSlack = 4

	// Quick has so many words in its own frame, for the registers and then the stack. The
	// registers may take half.
	standaloneWords = 472
)

func field(offset uintptr) isa.Mem { return isa.At(isa.Ctx, int(offset)) }

// ctx has the address of each field.
var ctx = struct {
	tables, afterEmpty, flags                                               isa.Mem
	text, out, length, frames, registers, depthLimit, last, picky           isa.Mem
	resume, pos, sp, fuel, attempt, origin, dirty, mark, room, written      isa.Mem
	saved, link, base, limit, blockStart, blockEnd, candidates, temp, probe isa.Mem
}{
	field(unsafe.Offsetof(context{}.tables)), field(unsafe.Offsetof(context{}.afterEmpty)), field(unsafe.Offsetof(context{}.flags)),
	field(unsafe.Offsetof(context{}.text)), field(unsafe.Offsetof(context{}.out)),
	field(unsafe.Offsetof(context{}.length)), field(unsafe.Offsetof(context{}.frames)),
	field(unsafe.Offsetof(context{}.registers)), field(unsafe.Offsetof(context{}.depthLimit)),
	field(unsafe.Offsetof(context{}.last)), field(unsafe.Offsetof(context{}.picky)),
	field(unsafe.Offsetof(context{}.resume)), field(unsafe.Offsetof(context{}.pos)),
	field(unsafe.Offsetof(context{}.sp)), field(unsafe.Offsetof(context{}.fuel)),
	field(unsafe.Offsetof(context{}.attempt)), field(unsafe.Offsetof(context{}.origin)),
	field(unsafe.Offsetof(context{}.dirty)), field(unsafe.Offsetof(context{}.mark)),
	field(unsafe.Offsetof(context{}.room)), field(unsafe.Offsetof(context{}.written)),
	field(unsafe.Offsetof(context{}.saved)), field(unsafe.Offsetof(context{}.link)),
	field(unsafe.Offsetof(context{}.base)), field(unsafe.Offsetof(context{}.limit)),
	field(unsafe.Offsetof(context{}.blockStart)), field(unsafe.Offsetof(context{}.blockEnd)),
	field(unsafe.Offsetof(context{}.candidates)), field(unsafe.Offsetof(context{}.temp)),
	field(unsafe.Offsetof(context{}.probe)),
}

// word returns the address n words after m.
func word(m isa.Mem, n int) isa.Mem {
	m.Offset += int32(n * wordBytes)
	return m
}

// data holds what native code reads besides its bytecode's tables. Go does not move
// what is on its heap, so the code can have the addresses.
type data struct {
	blocks  [][]byte
	tables  [][]uint64
	classes []*bytecode.Class
	cases   []*[casedChars]rune
	shared  map[string]int64 // only while translating
}

// add returns the address of a copy of bytes.
func (d *data) add(bytes []byte) int64 {
	const blockBytes = 256
	at, ok := d.shared[string(bytes)]
	if !ok {
		if n := len(d.blocks); n == 0 || cap(d.blocks[n-1])-len(d.blocks[n-1]) < len(bytes) {
			d.blocks = append(d.blocks, make([]byte, 0, max(blockBytes, len(bytes))))
		}
		block := &d.blocks[len(d.blocks)-1]
		*block = append(*block, bytes...)
		at = addressOf(&(*block)[len(*block)-len(bytes)])
		d.shared[string(bytes)] = at
	}
	return at
}

func addressOf[T any](p *T) int64 { return int64(uintptr(unsafe.Pointer(p))) }

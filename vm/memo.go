package vm

// The memo makes sure that no state is explored twice. A state is a Memo
// instruction, a position, and the registers that the instruction's keys name.
//
// Outside atomic parts, a state that is met again has failed, or the search
// would be over. Inside one it may instead have led to the end of the part.
// Settle then records where it ended and what it captured on the way, and the
// next visit goes straight there.

import (
	"math"

	"github.com/regex/regex/internal/bytecode"
)

// memoSteps is what a visit costs, in steps. Each key that is looked up costs as
// much again.
const memoSteps = 4

type memo struct {
	// A search that succeeds leaves the states on its path marked, and some fail
	// only because of where the search started. All of these are at positions up
	// to nearLimit, and are kept apart, to be forgotten before the next search.
	near, far stateTable
	nearLimit int

	contexts    map[[2]int]int // names for the combinations of keys that are too many to number
	lastContext int
	hits        int

	// valid says that the memo is about this subject, under this code and flags.
	valid bool
	code  *bytecode.Code
	flags Flags
}

// A success is how a state reached the end of its atomic part.
type success struct {
	end    int
	writes *write
}

// A write is a register that a path has set. Lists of them share their tails.
type write struct {
	reg, value int
	next       *write
}

func (mm *memo) bytes() int64 {
	const contextBytes = 64
	return mm.near.bytes() + mm.far.bytes() + int64(len(mm.contexts))*contextBytes
}

func (mm *memo) forget() {
	mm.near.clear()
	mm.far.clear()
	mm.contexts = nil
}

// forgetUpTo forgets the states at positions up to pos.
func (mm *memo) forgetUpTo(pos int) {
	mm.near.clear()
	mm.nearLimit = max(mm.nearLimit, pos)
}

func (mm *memo) release() {
	if mm.forget(); mm.bytes() > keptBytes {
		*mm = memo{}
	}
}

func (mm *memo) table(pos int) *stateTable {
	if pos <= mm.nearLimit {
		return &mm.near
	}
	return &mm.far
}

// prepareMemo keeps what the earlier searches of the series have shown and still
// holds, for a search from start.
func (m *Machine) prepareMemo(start int) {
	mm := &m.memo
	flags := m.flags &^ (Anchored | NotEmptyAtStart | NoGroups | NoSpans)
	if !mm.valid || mm.code != m.code || mm.flags != flags || m.partial || !m.prog.IsLinear() {
		mm.forget()
		mm.valid, mm.code, mm.flags, mm.nearLimit = true, m.code, flags, -1
	}
	if m.prog.LooksAtStart {
		start += m.reachBytes()
	}
	mm.forgetUpTo(start)
}

// reachBytes returns how far before its start an attempt can go.
func (m *Machine) reachBytes() int { return min(m.prog.Reach, math.MaxInt32/8) * 4 }

func (m *Machine) visit(in *bytecode.Inst) *bytecode.Inst {
	m.fuel -= memoSteps
	context := 0
	if in.Rare != nil {
		context = m.context(in.Keys)
	}
	table := m.memo.table(m.pos)
	if table.full() && !m.growMemo(table) {
		return nil
	}
	block := table.add(in.Resume, context, m.pos)
	if bit := uint64(1) << (m.pos % blockSize); block.seen&bit == 0 {
		block.seen |= bit
		if in.Alt != nil {
			if context != 0 {
				m.push(operand, context)
			}
			m.push(int(in.Resume), m.pos)
		}
		return in.Next
	}
	m.memo.hits++
	if block.successes == nil || block.successes[m.pos%blockSize] == nil {
		return failInst
	}
	s := block.successes[m.pos%blockSize]
	for w := s.writes; w != nil; w = w.next {
		m.set(w.reg, w.value)
	}
	m.pos = s.end
	m.resync() // the path may have left a scan-substring
	return in.Alt
}

// context returns a number for the values that keys name. For one list of keys,
// different values get different numbers.
func (m *Machine) context(keys *bytecode.Key) int {
	const named = min(math.MaxInt, 1<<48) // bounds the names
	context, span := 0, 1
	for key := keys; key != nil; key = key.Next {
		reg := int(key.Reg)
		if key.Local {
			reg = m.local(key.Reg)
		}
		value, radix := m.regs[reg], 2
		switch key.Kind {
		case bytecode.KeyValue:
			radix = math.MaxInt
		case bytecode.KeyCount:
			radix = int(key.Range) + 1
		case bytecode.KeyHere:
			value = digit(value == m.pos)
		case bytecode.KeyIsSet:
			value = digit(value >= 0)
		case bytecode.KeyDistance:
			value, radix = value-m.pos+int(key.Range), 2*int(key.Range)+1
		}
		m.fuel--
		if radix <= math.MaxInt/span {
			context, span = context*radix+value, span*radix
		} else {
			context, span = m.nameContext(context, value), named
		}
	}
	return context
}

func digit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// nameContext never gives a name twice, even after forget: the stack may still
// have the old one.
func (m *Machine) nameContext(context, value int) int {
	mm := &m.memo
	m.fuel -= 8 * memoSteps
	name, ok := mm.contexts[[2]int{context, value}]
	if !ok {
		if len(mm.contexts)%1024 == 1023 {
			m.makeMemoRoom(1 << 16)
		}
		if mm.contexts == nil {
			mm.contexts = map[[2]int]int{}
		}
		mm.lastContext++
		name = mm.lastContext
		mm.contexts[[2]int{context, value}] = name
	}
	return name
}

// maxOptionalMemo bounds the memo of a pattern that is not promised linear
// time. Beyond the processor's caches, it costs more than it saves.
const maxOptionalMemo = 8 << 20

// makeMemoRoom reports whether the memo may take more bytes. It may forget to
// make room.
func (m *Machine) makeMemoRoom(bytes int) bool {
	if !m.prog.IsLinear() && m.memo.bytes() > maxOptionalMemo+32*int64(len(m.subject)) {
		m.memo.forget()
	}
	return m.allow(bytes, bytes, 1) > 0
}

func (m *Machine) growMemo(table *stateTable) bool {
	floor := m.attempt - m.reachBytes() // no attempt comes back to before this
	size := table.sizeFor(floor)
	m.fuel -= 4 * size // each block moved, and each one added later, misses the processor's cache
	if !m.makeMemoRoom(size * blockBytes) {
		return false
	}
	return table.rebuild(table.sizeFor(floor), floor, m.cancelled)
}

// settle records that each state on the path since an Enter leads here.
func (m *Machine) settle(in *bytecode.Inst) {
	var writes *write
	var current *success
	m.stamps.reset(m.globals)
	for i, height := m.sp-1, m.regs[m.local(in.Reg)]; i >= height && m.work(1); i-- {
		f := m.stack[i]
		if reg := ^f.tag; reg >= 0 {
			if reg >= bytecode.RegEnd && reg < m.globals && m.stamps.first(reg) {
				writes, current = &write{reg, m.regs[reg], writes}, nil
			}
			continue
		}
		if m.code.Resume[f.tag].Op != bytecode.Traced {
			continue
		}
		context := 0
		if i > height && m.stack[i-1].tag == operand {
			context = m.stack[i-1].value
		}
		if current == nil {
			current = &success{m.pos, writes}
		}
		if m.memo.table(f.value).succeed(int32(f.tag), context, f.value, current) && !m.makeMemoRoom(successBytes) {
			return
		}
	}
}

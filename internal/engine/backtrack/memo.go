package backtrack

// The memo makes sure that no state is explored twice. A state is a Memo
// instruction, a position, and the registers that the instruction's keys name.
//
// Outside atomic parts, a state that is met again has failed, or the search
// would be over. Inside one it may instead have led to the end of the part.
// Settle then records where it ended and what it captured on the way, and the
// next visit goes straight there.

import (
	"math"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/search"
)

// memoSteps is what a visit costs, in steps. Each key that is looked up costs as
// much again.
const memoSteps = 4

type memo struct {
	// A search that succeeds leaves the states on its path marked, and some fail
	// only because of where the search started. All of these have at least
	// nearLimit bytes left, and are kept apart, to be forgotten before the next
	// search.
	near, far stateTable
	nearLimit int

	names
	validity
}

// names holds the numbers given to what the keys of a state cannot number
// themselves. None is given twice, even after forget: the stack may still have
// the old one.
type names struct {
	contexts map[[2]int]int
	texts    map[string]int
	lastName int
	lastText struct{ start, end, name int }
}

// validity says whether the memo is about this subject, and under what.
type validity struct {
	valid bool
	code  *bytecode.Code
	flags search.Flags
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
	return mm.near.bytes() + mm.far.bytes() + int64(len(mm.contexts)+len(mm.texts))*contextBytes
}

func (mm *memo) forget() {
	mm.near.clear()
	mm.far.clear()
	mm.names = names{lastName: mm.lastName}
}

// forgetUpTo forgets the states at positions up to pos, but for those that last.
func (m *Machine) forgetUpTo(pos int) {
	m.memo.near.clear()
	m.memo.nearLimit = min(m.memo.nearLimit, m.leftOfWhole(pos))
}

func (m *Machine) leftOfWhole(pos int) int {
	if m.Code.RightToLeft {
		return pos
	}
	return len(m.Subject.Text) - pos
}

func (mm *memo) release() {
	mm.validity = validity{}
	mm.forget()
	if mm.bytes() > keptBytes {
		*mm = memo{}
	}
}

func (m *Machine) table(lasting bool, pos int) *stateTable {
	if !lasting && m.leftOfWhole(pos) >= m.memo.nearLimit {
		return &m.memo.near
	}
	return &m.memo.far
}

// prepareMemo keeps what the earlier searches of the series have shown and still
// holds, for a search from start.
func (m *Machine) prepareMemo(start int) {
	const irrelevant = search.Anchored | search.NotEmptyAtStart | search.NoGroups | search.NoSpans
	mm, now := &m.memo, validity{true, m.Code, m.Subject.Flags &^ irrelevant}
	if mm.validity != now || !m.Code.SharesMemo {
		mm.forget()
		mm.validity, mm.nearLimit, m.rare.grown = now, math.MaxInt, true
	}
	near := min(utf8.UTFMax*int64(m.Code.NearStart), int64(len(m.Subject.Text)))
	m.forgetUpTo(start + int(near))
}

func (m *Machine) visit(in *bytecode.Inst) *bytecode.Inst {
	m.Meter.Fuel -= memoSteps
	context := 0
	if keys := in.Keys(); keys != nil {
		context = m.context(keys)
	}
	table := m.table(in.Has(bytecode.Lasting), m.Pos)
	if table.full() && !m.growMemo(table) {
		return nil
	}
	block := table.add(int32(in.Resume()), context, m.Pos)
	if bit := uint64(1) << (m.Pos % blockSize); block.seen&bit == 0 {
		block.seen |= bit
		if in.Alt != nil {
			if context != 0 {
				m.push(operand, context)
			}
			m.push(in.Resume(), m.Pos)
		}
		return in.Next
	}
	if block.successes == nil || block.successes[m.Pos%blockSize] == nil {
		return failInst
	}
	s := block.successes[m.Pos%blockSize]
	for w := s.writes; w != nil; w = w.next {
		m.set(w.reg, w.value)
	}
	m.Pos = s.end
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
			reg += m.Regs[bytecode.RegWindow]
		}
		value, radix := m.Regs[reg], 2
		switch key.Kind {
		case bytecode.KeyValue:
			radix = math.MaxInt
		case bytecode.KeyText:
			value, radix = m.nameText(m.Regs[reg-1], value), math.MaxInt
		case bytecode.KeyCount:
			radix = int(key.Range) + 1
		case bytecode.KeyHere:
			value = digit(value == m.Pos)
		case bytecode.KeyIsSet:
			value = digit(value >= 0)
		case bytecode.KeyDistance:
			value, radix = value-m.Pos+int(key.Range), 2*int(key.Range)+1
		}
		m.Meter.Fuel--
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

func (m *Machine) nameContext(context, value int) int {
	mm := &m.memo
	m.Meter.Fuel -= 8 * memoSteps
	name, ok := mm.contexts[[2]int{context, value}]
	if !ok {
		if len(mm.contexts)%1024 == 1023 {
			m.makeMemoRoom(1 << 16)
		}
		if mm.contexts == nil {
			mm.contexts = map[[2]int]int{}
		}
		mm.lastName++
		name = mm.lastName
		mm.contexts[[2]int{context, value}] = name
	}
	return name
}

// nameText returns the same number for equal texts, unless they are too long to
// be likely to recur.
func (m *Machine) nameText(start, end int) int {
	const longest = 64
	mm := &m.memo
	if last := mm.lastText; last.name != 0 && last.start == start && last.end == end {
		return last.name
	}
	var name int
	if start < 0 || end < start || end-start > longest {
		name = m.nameContext(-1-start, end)
	} else if name = mm.texts[m.Subject.Text[start:end]]; name == 0 {
		if len(mm.texts)%1024 == 1023 {
			m.makeMemoRoom(1 << 16)
		}
		if mm.texts == nil {
			mm.texts = map[string]int{}
		}
		mm.lastName++
		name = mm.lastName
		mm.texts[m.Subject.Text[start:end]] = name
	}
	m.Meter.Fuel -= 4 * memoSteps
	mm.lastText.start, mm.lastText.end, mm.lastText.name = start, end, name
	return name
}

// maxOptionalMemo bounds the memo of a pattern that is not promised linear
// time. Beyond the processor's caches, it costs more than it saves.
const maxOptionalMemo = 8 << 20

// makeMemoRoom reports whether the memo may take more bytes. It may forget to
// make room.
func (m *Machine) makeMemoRoom(bytes int) bool {
	if !m.Code.Linear && m.memo.bytes() > maxOptionalMemo+32*int64(len(m.Subject.Text)) {
		m.memo.forget()
	}
	return m.allow(bytes, bytes, 1) > 0
}

func (m *Machine) growMemo(table *stateTable) bool {
	floor := m.Attempt - m.Code.ReachBytes(len(m.Subject.Text)) // no attempt comes back to before this
	size := table.sizeFor(floor)
	m.Meter.Fuel -= 4 * size // each block moved, and each one added later, misses the processor's cache
	if !m.makeMemoRoom(size * blockBytes) {
		return false
	}
	return table.rebuild(table.sizeFor(floor), floor, m.pass)
}

// settle records that each state on the path since an Enter leads here.
func (m *Machine) settle(in *bytecode.Inst) {
	var writes *write
	var current *success
	m.rare.written.reset(int(m.Code.Globals))
	for i, height := m.SP-1, m.Regs[m.local(in)]; i >= height && m.work(1); i-- {
		f := m.Stack[i]
		if reg := ^f.Tag; reg >= 0 {
			if reg >= bytecode.RegEnd && reg < int(m.Code.Globals) && m.rare.written.add(reg) {
				writes, current = &write{reg, m.Regs[reg], writes}, nil
			}
			continue
		}
		traced := m.Code.Resume[f.Tag]
		if traced.Op != bytecode.Traced {
			continue
		}
		context := 0
		if i > height && m.Stack[i-1].Tag == operand {
			context = m.Stack[i-1].Value
		}
		table := m.table(traced.Has(bytecode.Lasting), f.Value)
		if in.Has(bytecode.Unmarks) {
			table.unmark(int32(f.Tag), context, f.Value)
			continue
		}
		if current == nil {
			current = &success{m.Pos, writes}
		}
		if table.succeed(int32(f.Tag), context, f.Value, current) && !m.makeMemoRoom(successBytes) {
			return
		}
	}
}

package backtrack

// The pattern a(b|bc)d compiles, with no optimisation, to
//
//	0  byte   "a"
//	1  save   start of 1
//	2  fork   or 7
//	3  byte   "b"
//	4  save   end of 1
//	5  byte   "d"
//	6  match
//	7  text   "bc" then 4
//
// and runs on "abcd" like this:
//
//	inst  pos  stack after it
//	0     0
//	1     1    (with no choice open, nothing needs undoing)
//	2     1    [resume 7 at 1]
//	3     1    [resume 7 at 1]
//	4     2    [resume 7 at 1] [end of 1 was -1]
//	5     2    fails on "c": pops both, which unsets the end of 1 and resumes
//	7     1
//	4     3
//	5     3
//	6     4    a match from 0 to 4, with group 1 from 1 to 3

import (
	"math/bits"
	"unicode/utf8"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/search"
)

var failInst = &bytecode.Inst{Op: bytecode.Fail}

// run carries the attempt on from in.
//
// No variable but m is live across the loop's two calls, so the compiler keeps
// them all in registers. An instruction that meets anything unusual leaves the
// state as it found it and goes to callOut, to be run by Perform.
// Each pushes two frames at most, and refuel grants no more fuel than the stack
// has room for at that rate.
func (m *Machine) run(in *bytecode.Inst) Verdict {
	s, pos, sp, fuel := m.view.Text, m.Pos, m.SP, m.Meter.Fuel
	for {
		if fuel <= 0 {
			goto refuel
		}
		fuel--
		switch in.Op {
		case bytecode.Fail:
			goto fail

		case bytecode.Match:
			if m.view.checksMatch {
				goto callOut
			}
			m.Pos, m.Meter.Fuel = pos, fuel
			return Matched

		case bytecode.Byte:
			if uint(pos) >= uint(len(s)) {
				goto atEnd
			}
			if s[pos] != in.Byte() {
				goto fail
			}
			pos++

		case bytecode.Text:
			at, n := in.Text()
			if n > len(s)-pos {
				goto atEnd
			}
			text := m.Code.Texts[at:]
			if pos+8 <= len(s) {
				if (load64(s[pos:pos+8])^load64(text))<<(uint(64-8*min(n, 8))&63) != 0 {
					goto fail
				}
				if n <= 8 {
					pos += n
					break
				}
			}
			text = text[:n]
			if len(text) > longText {
				goto callOut
			}
			here := s[pos:][:len(text)]
			for i := range len(text) {
				if here[i] != text[i] {
					goto fail
				}
			}
			pos += len(text)

		case bytecode.FoldedText:
			at, n := in.Text()
			if n > len(s)-pos {
				goto atEnd
			}
			if n > longText {
				goto callOut
			}
			for i, text := 0, m.Code.Texts[at:]; i < n; i++ {
				if s[pos+i]|text[n+i] != text[i] {
					goto fail
				}
			}
			pos += n

		case bytecode.Char:
			if uint(pos) >= uint(len(s)) {
				goto atEnd
			}
			if c := s[pos]; !in.Class().Table[c] {
				if c < utf8.RuneSelf || !in.Class().Wide {
					goto fail
				}
				if pos+1 >= len(s) || !search.IsPair(c, s[pos+1]) || !in.Class().Maps(search.PairRune(c, s[pos+1])) {
					goto callOut
				}
				pos++
			}
			pos++

		case bytecode.Run:
			if uint(pos) < uint(len(s)) && s[pos] < utf8.RuneSelf && !in.Class().Table[s[pos]] {
				if in.Min() > 0 {
					goto fail
				}
				goto fieldEnds
			}
			end, near := pos, s[:min(pos+in.Inline(), len(s))]
			if class := in.Class(); class.HasStops {
				// Looking at a word at a time spares the branch that ends a loop
				// over bytes, which is rarely predicted.
				for a, b := uint64(class.Stops[0])*ones, uint64(class.Stops[1])*ones; end+8 <= len(near); end += 8 {
					word := load64(near[end : end+8])
					if stops := zeroBytes(word^a) | zeroBytes(word^b); stops != 0 {
						end += bits.TrailingZeros64(stops) >> 3
						goto ran
					}
				}
			}
			for table := &in.Class().Table; uint(end) < uint(len(near)) && table[near[end]]; {
				end++
			}
			if uint(end) < uint(len(near)) {
				if near[end] >= utf8.RuneSelf && in.Class().Wide {
					m.scanned = end
					goto callOut
				}
			} else if end-pos != in.Max() && (end < len(s) || m.view.partial) {
				m.scanned = end
				goto callOut
			}
		ran:
			least := pos + in.Min()
			if end < least {
				goto fail
			}
			if in.Alt != nil && end > least {
				m.Stack[sp] = Frame{operand, least}
				m.Stack[sp+1] = Frame{in.Resume(), end}
				sp += 2
			}
			pos = end
			goto fieldEnds

		case bytecode.GiveBack:
			// Its own frame has just been popped, and its operand is on top.
			least := m.Stack[sp-1].Value
			if in.Has(bytecode.MindsUTF8) || pos-least > longText {
				goto callOut
			}
			for pos--; !in.Class().Table[s[pos]]; pos-- {
				if pos == least {
					sp--
					goto fail
				}
			}
			if pos == least {
				sp--
			} else {
				m.Stack[sp].Value = pos
				sp++
			}

		case bytecode.Fork:
			m.Stack[sp] = Frame{in.Resume(), pos}
			sp++

		case bytecode.Split:
			ways := in.Table()[bytecode.EndOfText]
			if uint(pos) < uint(len(s)) {
				ways = in.Table()[s[pos]]
			}
			if ways == bytecode.TryAlt {
				in = in.Alt
				continue
			}
			if ways != bytecode.TryNext {
				if ways == 0 {
					goto fail
				}
				m.Stack[sp] = Frame{in.Resume(), pos}
				sp++
			}

		case bytecode.Switch:
			way := in.Table()[bytecode.EndOfText]
			if uint(pos) < uint(len(s)) {
				way = in.Table()[s[pos]]
			}
			in = in.Targets()[way]
			continue

		case bytecode.Put:
			m.Regs[in.Reg()] = pos

		case bytecode.Save:
			reg := in.Reg()
			slot := &m.Regs[reg]
			if sp > 0 {
				m.Stack[sp] = Frame{^reg, *slot}
				sp++
			} else {
				m.Dirty = max(m.Dirty, reg)
			}
			*slot = pos

		case bytecode.SaveLocal, bytecode.SetLocal:
			reg := m.local(in)
			slot := &m.Regs[reg]
			if sp > 0 {
				m.Stack[sp] = Frame{^reg, *slot}
				sp++
			}
			*slot = pos
			if in.Op == bytecode.SetLocal {
				*slot = in.Value()
			}

		case bytecode.CountMin:
			reg := m.local(in)
			if slot := &m.Regs[reg]; *slot < in.Value() {
				if sp > 0 {
					m.Stack[sp] = Frame{^reg, *slot}
					sp++
				}
				*slot++
				in = in.Alt
				continue
			}

		case bytecode.CountMax:
			reg := m.local(in)
			slot := &m.Regs[reg]
			if *slot == in.Value() {
				in = in.Alt
				continue
			}
			if sp > 0 {
				m.Stack[sp] = Frame{^reg, *slot}
				sp++
			}
			*slot++

		case bytecode.IfEmpty:
			if m.Regs[m.local(in)] == pos {
				in = in.Alt
				continue
			}

		case bytecode.Repeat:
			m.Stack[sp] = Frame{in.Resume(), pos}
			sp++
			reg := m.local(in)
			m.Regs[reg], m.Regs[reg+1] = sp, pos

		case bytecode.Advance:
			sp = m.Regs[m.local(in)]
			m.Stack[sp-1].Value = pos

		case bytecode.Repeated:
			if start := m.Regs[m.local(in)+1]; pos != start {
				m.Stack[sp] = Frame{operand, start}
				m.Stack[sp+1] = Frame{in.Resume(), pos}
				sp += 2
			}

		case bytecode.Enter:
			// Nothing backtracks into an atomic part, so this needs no undoing.
			reg := m.local(in)
			m.Regs[reg], m.Regs[reg+1] = sp, pos

		case bytecode.CutKeeping:
			if !m.onlyChoices(m.Regs[m.local(in)], sp) {
				goto callOut
			}
			fallthrough

		case bytecode.Cut:
			reg := m.local(in)
			sp = m.Regs[reg] - digit(in.Has(bytecode.DropsChoice))
			if in.Has(bytecode.Rewinds) {
				pos = m.Regs[reg+1]
			}

		case bytecode.Refute:
			height := m.Regs[m.local(in)]
			if !m.onlyChoices(height, sp) {
				goto callOut
			}
			sp = height - 1
			goto fail

		case bytecode.IfSet:
			groups := in.Groups()
			if m.Regs[groups[0]]|m.Regs[groups[0]+1] < 0 {
				if len(groups) > 1 {
					goto callOut
				}
				in = in.Alt
				continue
			}

		case bytecode.Start:
			if pos != 0 || !m.view.plainEdges {
				goto callOut
			}

		case bytecode.End:
			if pos != len(s) || !m.view.plainEdges {
				goto callOut
			}

		case bytecode.Boundary:
			if uint(pos) >= uint(len(s)) || pos == 0 {
				goto callOut
			}
			before, after := s[pos-1], s[pos]
			wordBefore, wordAfter := in.Class().Table[before], in.Class().Table[after]
			if before|after >= utf8.RuneSelf && in.Class().Wide {
				if !in.Class().MapsPairs() {
					goto callOut
				}
				if before >= utf8.RuneSelf {
					if pos < 2 || !search.IsPair(s[pos-2], before) {
						goto callOut
					}
					wordBefore = in.Class().Maps(search.PairRune(s[pos-2], before))
				}
				if after >= utf8.RuneSelf {
					if pos+1 == len(s) || !search.IsPair(after, s[pos+1]) {
						goto callOut
					}
					wordAfter = in.Class().Maps(search.PairRune(after, s[pos+1]))
				}
			}
			if (wordBefore != wordAfter) == in.Has(bytecode.Negated) {
				goto fail
			}

		case bytecode.Ahead:
			if uint(pos) >= uint(len(s)) || s[pos] >= utf8.RuneSelf && in.Class().Wide {
				goto callOut
			}
			if in.Class().Table[s[pos]] == in.Has(bytecode.Negated) {
				goto fail
			}

		case bytecode.Behind:
			if uint(pos-1) >= uint(len(s)) || s[pos-1] >= utf8.RuneSelf && in.Class().Wide {
				goto callOut
			}
			if in.Class().Table[s[pos-1]] == in.Has(bytecode.Negated) {
				goto fail
			}

		case bytecode.NotBefore:
			if pos < m.Regs[in.Reg()] {
				goto fail
			}

		case bytecode.Backref:
			start, end := m.Regs[in.Reg()], m.Regs[in.Reg()+1]
			if uint(start) >= uint(end) || uint(end) > uint(len(s)) || end-start > len(s)-pos || in.Has(bytecode.Backward) {
				goto callOut
			}
			at := start
			for at < end && at-start < longText && s[at] == s[pos+at-start] {
				at++
			}
			if at == end {
				if s[end-1] >= utf8.RuneSelf { // the copy may end inside a character
					goto callOut
				}
				pos += end - start
				break
			}
			// Bytes can differ where characters are equal: by case, or as U+FFFD.
			if a, b := s[at], s[pos+at-start]; a|b < utf8.RuneSelf && (a^b)&^0x20 != 0 {
				goto fail
			}
			if at-start < 2 && end-start >= 2 && in.Fold() == nil && search.IsPair(s[start], s[start+1]) {
				goto fail
			}
			goto callOut

		default:
			goto callOut
		}
		in = in.Next
		continue

		// A run is mostly followed by the end of its group, a separator and the start of the
		// next group, or some of those. They push nothing, so they share the run's dispatch and its step.
	fieldEnds:
		in = in.Next
		if in.Op == bytecode.Put {
			m.Regs[in.Reg()] = pos
			in = in.Next
		}
		if in.Op == bytecode.Byte && uint(pos) < uint(len(s)) && s[pos] == in.Byte() {
			in, pos = in.Next, pos+1
		}
		if in.Op == bytecode.Put {
			m.Regs[in.Reg()] = pos
			in = in.Next
		}
		continue

	atEnd:
		if m.view.partial {
			goto callOut
		}
	fail:
		for {
			sp--
			if uint(sp) >= uint(len(m.Stack)) {
				m.Meter.Fuel = fuel
				return Failed
			}
			f := &m.Stack[sp]
			if f.Tag >= 0 {
				in, pos = m.Code.Resume[f.Tag], f.Value
				break
			}
			m.Regs[^f.Tag] = f.Value
			fuel--
			if fuel <= 0 {
				in = failInst
				break
			}
		}
		continue

	callOut:
		m.Pos, m.SP, m.Meter.Fuel = pos, sp, fuel
		in = m.Perform(in)
		goto resume

	refuel:
		m.Pos, m.SP, m.Meter.Fuel = pos, sp, fuel
		in = m.refuelBefore(in)
	resume:
		if m.Verdict != Running || m.mustPause {
			return m.leaveLoop(in)
		}
		s, pos, sp, fuel = m.view.Text, m.Pos, m.SP, m.Meter.Fuel
	}
}

// longText is the most bytes that the dispatch loop compares in one step.
const longText = 48

const ones = 0x0101010101010101

// zeroBytes returns a word whose lowest set bit is in the first zero byte of w.
func zeroBytes(w uint64) uint64 { return (w - ones) &^ w & (0x80 * ones) }

func load64(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

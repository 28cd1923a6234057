package vm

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

	"github.com/regex/regex/internal/bytecode"
)

// A verdict is how an attempt ended.
type verdict uint8

const (
	running   verdict = iota
	failed            // go on at the next character
	skipped           // go on at Machine.skipTo
	committed         // make no more attempts
	matched
	needsMore // a hard partial match
	outgrown  // make the attempt again, with the memo
	stopped   // by Machine.err
)

var (
	failInst = &bytecode.Inst{Op: bytecode.Fail}
	haltInst = &bytecode.Inst{Op: bytecode.Halt}
)

// run makes one attempt, at pos.
//
// The loop makes a single call, across which no variable but m is live, so the
// compiler keeps them all in registers. An instruction that meets anything
// unusual leaves the state as it found it and goes there, to be run by step.
// Each pushes two frames at most, and refuel grants no more fuel than the stack
// has room for at that rate.
func (m *Machine) run(pos int) verdict {
	in, s, stack, sp, fuel := m.code.Entry, m.s, m.stack, 0, m.fuel
	m.verdict = running
	for {
		if fuel--; fuel < 0 {
			goto callOut
		}
		switch in.Op {
		case bytecode.Fail:
			goto fail

		case bytecode.Halt:
			m.fuel = fuel
			return m.verdict

		case bytecode.Match:
			if m.picky {
				goto callOut
			}
			m.pos, m.fuel = pos, fuel
			return matched

		case bytecode.Byte:
			if uint(pos) >= uint(len(s)) {
				goto atEnd
			}
			if s[pos] != in.Byte {
				goto fail
			}
			pos++

		case bytecode.Text:
			text := in.Text
			if len(text) > len(s)-pos {
				goto atEnd
			}
			if pos+8 <= len(s) {
				if (load64(s[pos:pos+8])^in.Word)<<(in.Byte&63) != 0 {
					goto fail
				}
				if len(text) <= 8 {
					pos += len(text)
					break
				}
			}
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
			n := len(in.Text) >> 1
			if n > len(s)-pos {
				goto atEnd
			}
			if n > longText {
				goto callOut
			}
			for i, text := 0, in.Text; i < n; i++ {
				if s[pos+i]|text[n+i] != text[i] {
					goto fail
				}
			}
			pos += n

		case bytecode.Char:
			if uint(pos) >= uint(len(s)) {
				goto atEnd
			}
			if c := s[pos]; !in.Class.Table[c] {
				if c < utf8.RuneSelf || !in.Class.Wide {
					goto fail
				}
				if pos+1 >= len(s) || !isPair(c, s[pos+1]) || !in.Class.Maps(pairRune(c, s[pos+1])) {
					goto callOut
				}
				pos++
			}
			pos++

		case bytecode.Run:
			end, quick := pos, s[:min(pos+int(in.Byte), len(s))]
			if in.Flag {
				// Looking at a word at a time spares the branch that ends a loop
				// over bytes, which is rarely predicted.
				for a, b := uint64(in.Text[0])*ones, uint64(in.Text[1])*ones; end+8 <= len(quick); end += 8 {
					word := load64(quick[end : end+8])
					if stops := zeroBytes(word^a) | zeroBytes(word^b); stops != 0 {
						end += bits.TrailingZeros64(stops) >> 3
						goto ran
					}
				}
			}
			for table := &in.Class.Table; uint(end) < uint(len(quick)) && table[quick[end]]; {
				end++
			}
			if uint(end) < uint(len(quick)) {
				if quick[end] >= utf8.RuneSelf && in.Class.Wide {
					m.scanned = end
					goto callOut
				}
			} else if end-pos != int(in.Max) && (end < len(s) || m.partial) {
				m.scanned = end
				goto callOut
			}
		ran:
			least := pos + int(in.Min)
			if end < least {
				goto fail
			}
			if in.Alt != nil && end > least {
				stack[sp] = frame{operand, least}
				stack[sp+1] = frame{int(in.Resume), end}
				sp += 2
			}
			pos = end

		case bytecode.GiveBack:
			// Its own frame has just been popped, and its operand is on top.
			least := stack[sp-1].value
			if in.Flag || pos-least > longText {
				goto callOut
			}
			for pos--; !in.Class.Table[s[pos]]; pos-- {
				if pos == least {
					sp--
					goto fail
				}
			}
			if pos == least {
				sp--
			} else {
				stack[sp].value = pos
				sp++
			}

		case bytecode.Fork:
			stack[sp] = frame{int(in.Resume), pos}
			sp++

		case bytecode.Split:
			ways := in.Table[bytecode.EndOfText]
			if uint(pos) < uint(len(s)) {
				ways = in.Table[s[pos]]
			}
			if ways == bytecode.TryAlt {
				in = in.Alt
				continue
			}
			if ways != bytecode.TryNext {
				if ways == 0 {
					goto fail
				}
				stack[sp] = frame{int(in.Resume), pos}
				sp++
			}

		case bytecode.Switch:
			way := in.Table[bytecode.EndOfText]
			if uint(pos) < uint(len(s)) {
				way = in.Table[s[pos]]
			}
			in = in.Targets[way]
			continue

		case bytecode.Save:
			reg := int(in.Reg)
			slot := &m.regs[reg]
			if sp > 0 {
				stack[sp] = frame{^reg, *slot}
				sp++
			} else {
				m.dirty = max(m.dirty, reg)
			}
			*slot = pos

		case bytecode.SaveLocal, bytecode.SetLocal:
			reg := m.local(in.Reg)
			slot := &m.regs[reg]
			if sp > 0 {
				stack[sp] = frame{^reg, *slot}
				sp++
			}
			if *slot = pos; in.Op == bytecode.SetLocal {
				*slot = int(in.Min)
			}

		case bytecode.CountMin:
			reg := m.local(in.Reg)
			if slot := &m.regs[reg]; *slot < int(in.Min) {
				if sp > 0 {
					stack[sp] = frame{^reg, *slot}
					sp++
				}
				*slot++
				in = in.Alt
				continue
			}

		case bytecode.CountMax:
			reg := m.local(in.Reg)
			slot := &m.regs[reg]
			if *slot == int(in.Max) {
				in = in.Alt
				continue
			}
			if sp > 0 {
				stack[sp] = frame{^reg, *slot}
				sp++
			}
			*slot++

		case bytecode.IfEmpty:
			if m.regs[m.local(in.Reg)] == pos {
				in = in.Alt
				continue
			}

		case bytecode.Enter:
			// Nothing backtracks into an atomic part, so this needs no undoing.
			reg := m.local(in.Reg)
			m.regs[reg], m.regs[reg+1] = sp, pos

		case bytecode.Cut:
			reg := m.local(in.Reg)
			if sp = m.regs[reg] - int(in.Min); in.Flag {
				pos = m.regs[reg+1]
			}

		case bytecode.Start:
			if pos != m.bol {
				goto callOut
			}

		case bytecode.End:
			if pos != m.eol {
				goto callOut
			}

		case bytecode.Boundary:
			if uint(pos) >= uint(len(s)) || pos == 0 {
				goto callOut
			}
			before, after := s[pos-1], s[pos]
			wordBefore, wordAfter := in.Class.Table[before], in.Class.Table[after]
			if before|after >= utf8.RuneSelf && in.Class.Wide {
				if !in.Class.MapsPairs() {
					goto callOut
				}
				if before >= utf8.RuneSelf {
					if pos < 2 || !isPair(s[pos-2], before) {
						goto callOut
					}
					wordBefore = in.Class.Maps(pairRune(s[pos-2], before))
				}
				if after >= utf8.RuneSelf {
					if pos+1 == len(s) || !isPair(after, s[pos+1]) {
						goto callOut
					}
					wordAfter = in.Class.Maps(pairRune(after, s[pos+1]))
				}
			}
			if (wordBefore != wordAfter) == in.Flag {
				goto fail
			}

		case bytecode.Ahead:
			if uint(pos) >= uint(len(s)) || s[pos] >= utf8.RuneSelf && in.Class.Wide {
				goto callOut
			}
			if in.Class.Table[s[pos]] == in.Flag {
				goto fail
			}

		case bytecode.Behind:
			if uint(pos-1) >= uint(len(s)) || s[pos-1] >= utf8.RuneSelf && in.Class.Wide {
				goto callOut
			}
			if in.Class.Table[s[pos-1]] == in.Flag {
				goto fail
			}

		case bytecode.Backref:
			// Mostly the first byte or two rule it out.
			if start, end := m.regs[in.Reg], m.regs[in.Reg+1]; uint(start) < uint(len(s)) && start < end && uint(pos) < uint(len(s)) {
				a, b := s[start], s[pos]
				if (a^b)&^0x20 != 0 && a|b < utf8.RuneSelf {
					goto fail
				}
				if in.Fold == nil && start+1 < min(end, len(s)) && pos+1 < len(s) && isPair(a, s[start+1]) && (a != b || s[start+1] != s[pos+1]) {
					goto fail
				}
			}
			goto callOut

		default:
			goto callOut
		}
		in = in.Next
		continue

	atEnd:
		if m.partial {
			goto callOut
		}
	fail:
		for {
			if sp--; uint(sp) >= uint(len(stack)) {
				m.fuel = fuel
				return failed
			}
			f := &stack[sp]
			if f.tag >= 0 {
				in, pos = m.code.Resume[f.tag], f.value
				break
			}
			m.regs[^f.tag] = f.value
			if fuel--; fuel <= 0 {
				in = failInst
				break
			}
		}
		continue

	callOut:
		m.pos, m.sp, m.fuel = pos, sp, fuel
		in = m.step(in)
		s, stack, pos, sp, fuel = m.s, m.stack, m.pos, m.sp, m.fuel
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

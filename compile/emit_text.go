package compile

import (
	"slices"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/parse"
)

func (e *emitter) char(set charset.Set, backward bool, next *bytecode.Inst) *bytecode.Inst {
	if backward {
		return e.runBack(set, 1, 1, next)
	}
	if r, ok := charset.Single(set); ok && !e.IsWide(set) {
		return e.byteInst(byte(r), next)
	}
	in := e.inst(bytecode.Char, next)
	in.SetClass(e.class(set))
	return in
}

func (e *emitter) byteInst(b byte, next *bytecode.Inst) *bytecode.Inst {
	in := e.inst(bytecode.Byte, next)
	in.SetByte(b)
	return in
}

func (e *emitter) runBack(set charset.Set, least, most int32, next *bytecode.Inst) *bytecode.Inst {
	in := e.inst(bytecode.RunBack, next)
	in.SetClass(e.class(set))
	in.SetBounds(least, most)
	return in
}

func (e *emitter) literalBack(x *expr, next *bytecode.Inst) *bytecode.Inst {
	if x.Fold == nil {
		return e.textInst(bytecode.TextBack, x.Text, nil, next)
	}
	for rest := x.Text; rest != "" && !e.stop.stopped; {
		r, size := e.FirstChar(rest)
		next, rest = e.runBack(charset.Union(charset.Of(r), x.Fold.Cases(r)), 1, 1, next), rest[size:]
	}
	return next
}

// literal emits a text. The characters whose cases differ in one bit are
// compared with that bit ignored, and each of the others is a class.
func (e *emitter) literal(x *expr, next *bytecode.Inst) *bytecode.Inst {
	if x.backward {
		return e.literalBack(x, next)
	}
	if x.Fold == nil {
		return e.text(x.Text, nil, next)
	}
	var head bytecode.Inst
	last := &head
	var textBuf, maskBuf [32]byte
	text, mask := textBuf[:0], maskBuf[:0]
	flush := func() {
		if len(text) > 0 {
			last.Next = e.text(string(text), mask, nil)
			last, text, mask = last.Next, text[:0], mask[:0]
		}
	}
	for rest := x.Text; rest != "" && !e.stop.stopped; {
		r, size := e.FirstChar(rest)
		set := x.Fold.Cases(r)
		switch {
		case analysis.IsEmpty(set):
			text, mask = append(text, rest[:size]...), append(mask, make([]byte, size)...)
		case set.Len() == 2 && set.Contains(r^0x20) && !e.IsWide(set):
			text, mask = append(text, byte(r)|0x20), append(mask, 0x20)
		default:
			flush()
			last.Next = e.char(set, false, nil)
			last = last.Next
		}
		rest = rest[size:]
	}
	flush()
	last.Next = next
	return head.Next
}

func (e *emitter) text(text string, mask []byte, next *bytecode.Inst) *bytecode.Inst {
	switch {
	case slices.Contains(mask, 0x20):
		return e.textInst(bytecode.FoldedText, text, mask, next)
	case len(text) == 1:
		return e.byteInst(text[0], next)
	}
	return e.textInst(bytecode.Text, text, nil, next)
}

func (e *emitter) textInst(op bytecode.Op, text string, mask []byte, next *bytecode.Inst) *bytecode.Inst {
	in := e.inst(op, next)
	// The copies of a repeat that is written out come one after another.
	if n := len(e.texts) - len(text); mask == nil && n >= 0 && string(e.texts[n:]) == text {
		in.SetText(n, len(text))
		return in
	}
	in.SetText(len(e.texts), len(text))
	e.texts = append(append(e.texts, text...), mask...)
	e.stop.spend(len(text) / 64)
	return in
}

func (e *emitter) anchor(x *expr, k label) label {
	if x.Anchor == beforeLimit {
		return e.unlessAtLimit(k)
	}
	in := e.inst(bytecode.Anchor, k.inst)
	out := label{inst: in, first: x.before(k.first), live: k.live}
	switch {
	case x.Anchor == parse.AtWordBoundary || x.Anchor == parse.AtNonBoundary:
		in.Op = bytecode.Boundary
		in.SetClass(e.class(x.Set))
		in.SetFlag(bytecode.Negated, x.Anchor == parse.AtNonBoundary)
		if x.Anchor == parse.AtWordBoundary {
			out.boundary = in.Class()
		}
		return out
	case analysis.LooksAhead(x.Anchor):
		in.Op = bytecode.End
	case x.Anchor != parse.AtSearchStart:
		in.Op = bytecode.Start
	}
	in.SetAnchor(x.Anchor)
	return out
}

package compile

import (
	"encoding/binary"
	"slices"

	"github.com/regex/regex/internal/bytecode"
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

func (e *emitter) char(set charset.Set, next *bytecode.Inst) *bytecode.Inst {
	in := e.inst(bytecode.Char, next)
	if r, ok := charset.Single(set); ok && !e.isWide(set) {
		in.Op, in.Byte = bytecode.Byte, byte(r)
	} else {
		in.Class = e.class(set)
	}
	return in
}

// literal emits a text. The characters whose cases differ in one bit are
// compared with that bit ignored, and each of the others is a class.
func (e *emitter) literal(x *expr, next *bytecode.Inst) *bytecode.Inst {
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
		r, size := e.firstChar(rest)
		set := x.Fold.Cases(r)
		switch {
		case isEmpty(set):
			text, mask = append(text, rest[:size]...), append(mask, make([]byte, size)...)
		case set.Len() == 2 && set.Contains(r^0x20) && !e.isWide(set):
			text, mask = append(text, byte(r)|0x20), append(mask, 0x20)
		default:
			flush()
			last.Next = e.char(set, nil)
			last = last.Next
		}
		rest = rest[size:]
	}
	flush()
	last.Next = next
	return head.Next
}

func (e *emitter) text(text string, mask []byte, next *bytecode.Inst) *bytecode.Inst {
	in := e.inst(bytecode.Text, next)
	switch {
	case slices.Contains(mask, 0x20):
		in.Op, in.Text = bytecode.FoldedText, text+string(mask)
	case len(text) == 1:
		in.Op, in.Byte = bytecode.Byte, text[0]
	default:
		var word [8]byte
		n := copy(word[:], text)
		in.Text, in.Word, in.Byte = text, binary.LittleEndian.Uint64(word[:]), byte(64-8*n)
	}
	return in
}

func (e *emitter) anchor(x *expr, k label) label {
	in := e.inst(bytecode.Anchor, k.inst)
	in.Byte = byte(x.Anchor)
	out := label{inst: in, first: x.before(k.first), live: k.live}
	switch {
	case x.Anchor == parse.AtWordBoundary:
		in.Op, in.Class = bytecode.Boundary, e.class(x.Set)
		out.boundary = in.Class
	case x.Anchor == parse.AtNonBoundary:
		in.Op, in.Class, in.Flag = bytecode.Boundary, e.class(x.Set), true
	case looksAhead(x.Anchor):
		in.Op = bytecode.End
	case x.Anchor != parse.AtSearchStart:
		in.Op = bytecode.Start
	}
	return out
}

package native

// This file has the subroutines that read characters beyond ASCII. As everywhere, an
// invalid byte is one U+FFFD.

import (
	"math/bits"
	"sort"
	"sync"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/core/search"
	. "github.com/regex/regex/internal/engine/native/isa"
	"github.com/regex/regex/unicode"
)

// A subroutine names code that a program has once.
type subroutine struct {
	kind  subroutineKind
	class *bytecode.Class
	set   scan.ByteSet
}

type subroutineKind uint8

const (
	decoding subroutineKind = iota
	memberAhead
	memberBehind
	insideChar
	spanning
)

func (l *lowering) subroutine(s subroutine, emit func()) Label {
	label, ok := l.routines[s]
	if !ok {
		label = l.NewLabel()
		l.routines[s] = label
		l.later = append(l.later, func() {
			l.Align()
			l.Mark(label)
			l.Called(ctx.link)
			emit()
		})
	}
	return label
}

// decode reads the character that starts at offset D, with a byte beyond ASCII, and
// must end by offset F. It puts it in B and its size in C, and emits then for each
// size. It changes F.
func (l *lowering) decode(then func(size int), invalid Label) {
	l.Load(1, B, Sum(Text, D, 0))
	l.Sub(F, D)
	for size := 2; size <= utf8.UTFMax; size++ {
		longer, leads := l.NewLabel(), 0xFF00>>size&0xFF
		l.IfImm(F, Lt, size, invalid)
		l.IfImm(B, NotBelow, 0xFF00>>(size+1)&0xFF, longer)
		l.Add(B, -leads) // negative for a continuation byte, and so too small below
		for i := 1; i < size; i++ {
			l.Load(1, F, Sum(Text, D, i))
			l.Add(F, -0x80)
			l.IfImm(F, NotBelow, 0x40, invalid)
			l.Shl(B, 6)
			l.Or(B, F)
		}
		l.IfImm(B, Lt, [...]int{2: 0x80, 3: 0x800, 4: 0x10000}[size], invalid)
		switch size {
		case 3:
			l.Lea(F, At(B, -0xD800))
			l.IfImm(F, Below, 0x800, invalid)
		case 4:
			l.IfImm(B, Gt, utf8.MaxRune, invalid)
		}
		l.Const(C, int64(size))
		then(size)
		l.Mark(longer)
	}
	l.Jump(invalid)
}

// decoder returns a subroutine that reads any character, valid or not, from offset D up to
// offset F. It puts it in B and its size in C.
func (l *lowering) decoder() Label {
	return l.subroutine(subroutine{kind: decoding}, func() {
		invalid, ascii := l.NewLabel(), l.NewLabel()
		l.Load(1, B, Sum(Text, D, 0))
		l.IfImm(B, Below, utf8.RuneSelf, ascii)
		l.decode(func(int) { l.Return(ctx.link) }, invalid)
		l.Mark(invalid)
		l.Const(B, utf8.RuneError)
		l.Mark(ascii)
		l.Const(C, 1)
		l.Return(ctx.link)
	})
}

// findLead sets D to the nearest of the n offsets before the position that has no
// continuation byte, or goes to none.
func (l *lowering) findLead(n int, none Label) {
	found := l.NewLabel()
	l.Move(D, Pos)
	for range n {
		l.IfImm(D, Eq, 0, none)
		l.Add(D, -1)
		l.Load(1, B, Sum(Text, D, 0))
		l.unless(B, scan.TrailBytes, scan.AllBytes, found)
	}
	l.Jump(none)
	l.Mark(found)
}

// wideMember is a call of member that goes to no for what is not one. B has the byte after or before the
// position. For a class such as \pL it tests a character of two bytes in line, since most alphabets have those.
func (l *lowering) wideMember(class *bytecode.Class, ahead bool, no Label) {
	const firstLead, leads, roomy = 0xC2, 0xE0 - 0xC2, 200
	done := l.NewLabel()
	call := func() {
		l.Call(l.member(class, ahead))
		l.IfImm(C, Eq, 0, no)
		l.Jump(done)
	}
	if class == nil || !class.MapsPairs() || len(charset.Ranges(class.Set)) < 16 || l.code.Size > roomy {
		call()
		l.Mark(done)
		return
	}
	other, lead, trail := l.cold(call), B, D
	if ahead {
		l.Lea(D, At(Pos, 1))
		l.If(D, Ge, End, other)
		l.Load(1, D, Sum(Text, Pos, 1))
	} else {
		l.IfImm(Pos, Lt, 2, other)
		l.Load(1, D, Sum(Text, Pos, -2))
		lead, trail = D, B
	}
	l.Lea(C, At(lead, -firstLead))
	l.IfImm(C, NotBelow, leads, other)
	l.Lea(F, At(trail, -0x80))
	l.IfImm(F, NotBelow, 0x40, other)
	l.Const(F, addressOf(&class.Bitmap[firstLead&0x1F]))
	l.Load(8, F, Word(F, C, 0))
	l.IfBit(F, trail, Eq, no)
	l.Const(C, 2)
	l.Mark(done)
}

// member returns a subroutine that sets C to the size of the character after or
// before the position if that is in class, which may be nil for any, and otherwise
// to 0. The byte there must be beyond ASCII.
func (l *lowering) member(class *bytecode.Class, ahead bool) Label {
	kind := memberBehind
	if ahead {
		kind = memberAhead
	}
	return l.subroutine(subroutine{kind: kind, class: class}, func() {
		invalid, no := l.NewLabel(), l.NewLabel()
		if ahead {
			l.Move(D, Pos)
			l.Move(F, End)
		} else {
			l.findLead(utf8.UTFMax, invalid)
			l.Move(F, Pos)
		}
		l.decode(func(size int) {
			if !ahead {
				l.Add(D, size)
				l.If(D, Ne, Pos, invalid)
			}
			l.testChar(class, size, no)
		}, invalid)
		l.Mark(invalid)
		if class == nil || class.Has(utf8.RuneError) {
			l.Const(C, 1)
			l.Return(ctx.link)
		}
		l.Mark(no)
		l.Const(C, 0)
		l.Return(ctx.link)
	})
}

// testChar returns from a subroutine with C as size if the character in B, which has
// that size, is in class. Otherwise it goes to no.
func (l *lowering) testChar(class *bytecode.Class, size int, no Label) {
	lo, hi := [...]rune{2: 0x80, 3: 0x800, 4: 0x10000}[size], [...]rune{2: 0x7FF, 3: 0xFFFF, 4: utf8.MaxRune}[size]
	var ranges []charset.Range
	if class != nil {
		ranges = charset.Ranges(class.Set)
		first := sort.Search(len(ranges), func(i int) bool { return ranges[i].Hi >= lo })
		ranges = ranges[first:sort.Search(len(ranges), func(i int) bool { return ranges[i].Lo > hi })]
	}
	switch {
	case class == nil || len(ranges) == 1 && ranges[0].Lo <= lo && ranges[0].Hi >= hi:
	case len(ranges) == 0:
		l.Jump(no)
		return
	case len(ranges) == 1:
		l.Add(B, -int(ranges[0].Lo))
		l.IfImm(B, Above, int(ranges[0].Hi-ranges[0].Lo), no)
	case len(ranges) <= 4 && ranges[0].Lo <= lo && ranges[len(ranges)-1].Hi >= hi:
		for i, r := range ranges[1:] {
			l.Lea(F, At(B, -int(ranges[i].Hi)-1))
			l.IfImm(F, Below, int(r.Lo-ranges[i].Hi)-1, no)
		}
	case int(hi) < 64*len(class.Bitmap):
		l.Move(D, B)
		l.Shr(D, 6)
		l.Const(F, addressOf(&class.Bitmap[0]))
		l.Load(8, D, Word(F, D, 0))
		l.IfBit(D, B, Eq, no)
	default:
		l.searchRanges(ranges, no)
		l.Const(C, int64(size))
	}
	l.Return(ctx.link)
}

// searchRanges goes to no unless the character in B is in one of ranges. It looks
// for the last that starts at or before it, among the C from address D on.
func (l *lowering) searchRanges(ranges []charset.Range, no Label) {
	const lo, hi = 0, 4
	last := l.NewLabel()
	l.Const(D, addressOf(&ranges[0]))
	l.Const(C, int64(len(ranges)))
	loop := l.Here()
	l.IfImm(C, Eq, 1, last)
	l.Move(F, C)
	l.Shr(F, 1)
	l.Sub(C, F)
	l.Lea(F, Word(D, F, 0))
	l.Store(ctx.probe, F)
	l.Load(4, F, At(F, lo))
	l.If(F, Gt, B, loop)
	l.Load(8, D, ctx.probe)
	l.Jump(loop)
	l.Mark(last)
	l.Load(4, F, At(D, lo))
	l.If(F, Gt, B, no)
	l.Load(4, F, At(D, hi))
	l.If(F, Lt, B, no)
}

// ifInside goes to inside if the position, which is before the end, is inside a
// character.
func (l *lowering) ifInside(inside Label) {
	outside := l.NewLabel()
	sub := l.subroutine(subroutine{kind: insideChar}, func() {
		no := l.NewLabel()
		l.findLead(utf8.UTFMax-1, no)
		l.Move(F, End)
		l.decode(func(int) {
			l.Lea(C, Sum(C, D, 0))
			l.Return(ctx.link)
		}, no)
		l.Mark(no)
		l.Const(C, 0)
		l.Return(ctx.link)
	})
	l.Load(1, B, Sum(Text, Pos, 0))
	l.unless(B, scan.TrailBytes.Complement(), scan.AllBytes, l.cold(func() {
		l.Call(sub) // C is where the character before ends
		l.If(C, Gt, Pos, inside)
		l.Jump(outside)
	}))
	l.Mark(outside)
}

// stepOver moves over the next character, which must be there.
func (l *lowering) stepOver() {
	done := l.NewLabel()
	if l.code.UTF {
		l.Load(1, B, Sum(Text, Pos, 0))
		l.IfImm(B, NotBelow, utf8.RuneSelf, l.cold(func() {
			l.Call(l.member(nil, true))
			l.Lea(Pos, Sum(Pos, C, 0))
			l.Jump(done)
		}))
	}
	l.Add(Pos, 1)
	l.Mark(done)
}

// Native code follows the clusters of the first two planes, but for flags, which
// depend on what is before them, and long ones, which the VM keeps linear.
const (
	clusterChars = 0x20000
	clusterKinds = 32
	longCluster  = 64

	clusterEnds = 0xFF
	clusterRare = 0xFE
)

// clusterTables has the kind of each character, and the next state for each state
// and kind. A cluster's first state is the kind of its first character.
type clusterTables struct {
	next  [clusterKinds][clusterKinds]uint8
	kinds [clusterChars]uint8
}

var clusters = sync.OnceValue(func() *clusterTables {
	t := new(clusterTables)
	var examples [clusterKinds]rune
	for c := range rune(clusterChars) {
		kind := uint8(unicode.StartCluster(c, false))
		t.kinds[c], examples[kind] = kind, c
		if search.IsRegionalIndicator(c) {
			t.kinds[c] = clusterRare
		}
	}
	var visit func(state unicode.Cluster)
	var seen [clusterKinds]bool
	visit = func(state unicode.Cluster) {
		seen[state] = true
		for kind, c := range examples {
			next, goesOn := state.Next(c)
			t.next[state][kind] = uint8(next)
			if !goesOn {
				t.next[state][kind] = clusterEnds
			} else if !seen[next] {
				visit(next)
			}
		}
	}
	for _, c := range examples {
		visit(unicode.StartCluster(c, false))
	}
	return t
})

// grapheme keeps the cluster's start in A and its state in E.
func (l *lowering) grapheme(in *bytecode.Inst, f fact) {
	fail, done, tables := l.failure(f.stack), l.NewLabel(), clusters()
	rare := l.cold(func() {
		l.Move(Pos, A)
		l.performThen(in, done, fail)
	})
	kind := func() { // of the next character, in B, with its size in C
		read := l.NewLabel()
		l.Load(1, B, Sum(Text, Pos, 0))
		l.Const(C, 1)
		if l.code.UTF {
			l.IfImm(B, Below, utf8.RuneSelf, read)
			l.Move(D, Pos)
			l.Move(F, End)
			l.decode(func(size int) {
				if size == utf8.UTFMax {
					l.IfImm(B, NotBelow, clusterChars, rare)
				}
				l.Jump(read)
			}, rare)
		}
		l.Mark(read)
		l.Const(D, addressOf(tables))
		l.Load(1, B, Sum(D, B, len(tables.next)*clusterKinds))
		l.IfImm(B, Eq, clusterRare, rare)
	}
	l.need(1, f, fail)
	l.Move(A, Pos)
	kind()
	loop := l.Here()
	l.Move(E, B)
	l.Lea(Pos, Sum(Pos, C, 0))
	l.If(Pos, Ge, End, done)
	kind()
	l.Shl(E, bits.Len(clusterKinds-1))
	l.Lea(B, Sum(B, E, 0))
	l.Load(1, B, Sum(D, B, 0))
	l.IfImm(B, Eq, clusterEnds, done)
	l.Spend(1, 0)
	l.Lea(D, At(A, longCluster))
	l.If(Pos, Lt, D, loop)
	l.Jump(rare)
	l.Mark(done)
}

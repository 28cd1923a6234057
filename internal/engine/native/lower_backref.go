package native

import (
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/core/bytecode"
	. "github.com/regex/regex/internal/engine/native/isa"
)

// backref compares the text from A to E with the subject. The VM decides the rare
// characters whose cases native code has no table for.
func (l *lowering) backref(in *bytecode.Inst, f fact) {
	fail, done := l.failure(f.stack), l.NewLabel()
	if in.Has(bytecode.Backward) {
		l.performThen(in, done, fail)
		l.Mark(done)
		return
	}
	if in.Has(bytecode.OrEmpty) {
		l.firstSet(in, done)
	} else {
		l.firstSet(in, fail)
	}
	if l.code.UTF {
		l.Store(ctx.temp, Pos)
	}
	var cases int64
	if in.Fold() != nil {
		table := leastCases(in.Fold())
		cases, l.data.cases = addressOf(table), append(l.data.cases, table)
	}
	sameCase := func() { // of the characters in B and D
		if in.Fold() != nil {
			l.Const(F, cases)
			l.Load(4, B, Mem{Base: F, Index: B, Shift: 2})
			l.Load(4, D, Mem{Base: F, Index: D, Shift: 2})
		}
		l.If(B, Ne, D, fail)
	}
	loop, test := l.NewLabel(), l.NewLabel()
	l.Jump(test)
	l.Mark(loop)
	l.If(Pos, Ge, End, fail)
	l.Load(1, B, Sum(Text, A, 0))
	l.Load(1, D, Sum(Text, Pos, 0))
	if l.code.UTF {
		l.Move(C, B)
		l.Or(C, D)
		l.IfImm(C, NotBelow, utf8.RuneSelf, l.cold(func() {
			l.Move(D, A)
			l.Move(F, E)
			l.Call(l.decoder())
			l.Lea(A, Sum(A, C, 0))
			l.Store(word(ctx.temp, 1), B)
			l.Move(D, Pos)
			l.Move(F, End)
			l.Call(l.decoder())
			l.Lea(Pos, Sum(Pos, C, 0))
			l.Load(8, D, word(ctx.temp, 1))
			l.If(B, Eq, D, test)
			if in.Fold() != nil {
				l.Move(C, B)
				l.Or(C, D)
				l.IfImm(C, NotBelow, casedChars, l.cold(func() {
					l.Load(8, Pos, ctx.temp)
					l.performThen(in, done, fail)
				}))
			}
			sameCase()
			l.Jump(test)
		}))
	}
	sameCase()
	l.Add(A, 1)
	l.Add(Pos, 1)
	l.Mark(test)
	l.spend(1)
	l.If(A, Lt, E, loop)
	l.Mark(done)
}

// casedChars is how many characters leastCases covers.
const casedChars = 0x800

// caseTables holds the results of leastCases. There is one Folding for each way to
// ignore case, and one for each character table that a program has.
var caseTables struct {
	sync.Mutex
	folds  []charset.Folding
	tables []*[casedChars]rune
}

// leastCases returns the least case of each character, which is equal for two
// characters if they match.
func leastCases(fold charset.Folding) *[casedChars]rune {
	const kept = 16
	t := &caseTables
	t.Lock()
	defer t.Unlock()
	if i := slices.Index(t.folds, fold); i >= 0 {
		return t.tables[i]
	}
	table := new([casedChars]rune)
	for c := range table {
		table[c] = rune(c)
		if cases := charset.Ranges(fold.Cases(rune(c))); len(cases) > 0 {
			table[c] = cases[0].Lo
		}
	}
	if len(t.folds) < kept {
		t.folds, t.tables = append(t.folds, fold), append(t.tables, table)
	}
	return table
}

package bytecode

import (
	"fmt"
	"strings"

	"github.com/regex/regex/parse"
)

var opNames = [...]string{
	Fail: "fail", Halt: "halt", Match: "match", Byte: "byte", Text: "text", FoldedText: "folded-text",
	Char: "char", Run: "run", GiveBack: "give-back", Fork: "fork", Split: "split", Switch: "switch",
	Save: "save", SaveLocal: "save-local", SetLocal: "set-local", CountMin: "count-min",
	CountMax: "count-max", IfEmpty: "if-empty", Enter: "enter", Cut: "cut", Start: "anchor",
	End: "anchor", Boundary: "boundary", Ahead: "ahead", Behind: "behind", Anchor: "anchor",
	CutKeeping: "cut-keeping", Refute: "refute", Back: "back", Forward: "forward", AtLocal: "at-local",
	Seek: "seek", Close: "close", Unset: "unset", IfSet: "if-set", Backref: "backref",
	Grapheme: "grapheme", ScriptRun: "script-run", ScanEnter: "scan-enter", ScanLeave: "scan-leave",
	Resync: "resync", Call: "call", Return: "return", Callout: "callout", Accept: "accept", Mark: "mark",
	Marked: "marked", SaveHeight: "save-height", Commit: "commit", Prune: "prune", Skip: "skip",
	Memo: "memo", Traced: "traced", Settle: "settle", RunChunk: "run-chunk",
}

var anchorNames = [...]string{
	parse.AtTextStart: `\A`, parse.AtFirstLineStart: `^`, parse.AtLineStart: `(?m)^`,
	parse.AtAnyLineStart: `(?m)^ or after the last line`, parse.AtTextEnd: `\z`, parse.AtFinalNewline: `\Z`,
	parse.AtLastLineEnd: `$`, parse.AtLastLineEndOnly: `$ at the very end`, parse.AtLineEnd: `(?m)$`,
	parse.AtSearchStart: `\G`,
}

func (op Op) String() string { return opNames[op] }

// String returns a listing, one instruction a line. An instruction goes on to
// the line below unless it says "then".
func (c *Code) String() string {
	var order []*Inst
	line := map[*Inst]int{}
	for todo := []*Inst{c.Entry}; len(todo) > 0; {
		in := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if _, seen := line[in]; seen || in == nil {
			continue
		}
		line[in] = len(order)
		order = append(order, in)
		if in.Op == Call {
			todo = append(todo, in.Routine.Entry)
		}
		if in.Rare != nil {
			for i := range in.Targets {
				todo = append(todo, in.Targets[len(in.Targets)-1-i])
			}
		}
		todo = append(todo, in.Alt, in.Next)
	}
	var b strings.Builder
	for i, in := range order {
		text := c.operands(in, line)
		if in.Alt != nil && in.Alt != in {
			text += fmt.Sprintf(" or %d", line[in.Alt])
		}
		if in.Next != nil && line[in.Next] != i+1 {
			text += fmt.Sprintf(" then %d", line[in.Next])
		}
		b.WriteString(strings.TrimRight(fmt.Sprintf("%4d  %-12s%s", i, in.Op, strings.TrimSpace(text)), " "))
		b.WriteByte('\n')
	}
	return b.String()
}

func (c *Code) operands(in *Inst, line map[*Inst]int) string {
	switch in.Op {
	case Byte:
		return fmt.Sprintf("%q", []byte{in.Byte})
	case Text:
		return fmt.Sprintf("%q", in.Text)
	case FoldedText:
		return fmt.Sprintf("%q", in.Text[:len(in.Text)/2])
	case Char, GiveBack:
		return in.Class.String()
	case Run:
		return in.Class.String() + bounds(in)
	case RunChunk:
		return fmt.Sprintf("%v, more at %d", in.Class, line[in.Targets[0]])
	case Boundary, Ahead, Behind:
		if in.Flag {
			return "not " + in.Class.String()
		}
		return in.Class.String()
	case Split:
		return tableString(in.Table, func(entry uint8) bool { return entry&TryNext != 0 })
	case Switch:
		var ways []string
		for i, target := range in.Targets {
			if target.Op != Fail {
				on := tableString(in.Table, func(entry uint8) bool { return int(entry) == i })
				ways = append(ways, fmt.Sprintf("%s %d", on, line[target]))
			}
		}
		return strings.Join(ways, ", ")
	case Save:
		n := in.Reg - RegCaptures
		return fmt.Sprintf("%s of %d", [2]string{"start", "end"}[n%2], n/2)
	case Close:
		return fmt.Sprintf("%d from r%d", (in.Min-RegCaptures)/2, in.Reg)
	case SetLocal, CountMin:
		return fmt.Sprintf("r%d %d", in.Reg, in.Min)
	case CountMax:
		return fmt.Sprintf("r%d %d", in.Reg, in.Max)
	case SaveLocal, IfEmpty, Enter, Cut, CutKeeping, Refute, AtLocal, Seek, ScriptRun, ScanLeave, SaveHeight, Settle:
		return fmt.Sprintf("r%d", in.Reg)
	case Start, End, Anchor:
		return anchorNames[in.Byte]
	case Back:
		return bounds(in)
	case Unset, IfSet, Backref, ScanEnter:
		var groups []string
		for _, reg := range in.Refs {
			groups = append(groups, fmt.Sprint((reg-RegCaptures)/2))
		}
		return strings.Join(groups, ",")
	case Call:
		return fmt.Sprintf("group %d at %d, return to", in.Routine.Group, line[in.Routine.Entry])
	case Callout:
		return fmt.Sprintf("%d %q", in.Min, in.Text)
	case Mark, Skip:
		return c.Marks[in.Min]
	}
	return ""
}

func bounds(in *Inst) string {
	if in.Max == NoLimit {
		return fmt.Sprintf("{%d,}", in.Min)
	}
	return fmt.Sprintf("{%d,%d}", in.Min, in.Max)
}

func tableString(t *Table, has func(entry uint8) bool) string {
	text := bytesString(func(b int) bool { return has(t[b]) })
	if has(t[EndOfText]) {
		text += "+end"
	}
	return text
}

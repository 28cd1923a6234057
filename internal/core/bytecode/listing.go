package bytecode

import (
	"fmt"
	"slices"
	"strings"

	"github.com/regex/regex/parse"
)

var anchorNames = [...]string{
	parse.AtTextStart: `\A`, parse.AtFirstLineStart: `^`, parse.AtLineStart: `(?m)^`,
	parse.AtAnyLineStart: `(?m)^ or after the last line`, parse.AtTextEnd: `\z`, parse.AtFinalNewline: `\Z`,
	parse.AtLastLineEnd: `$`, parse.AtLastLineEndOnly: `$ at the very end`, parse.AtLineEnd: `(?m)$`,
	parse.AtSearchStart: `\G`,
}

// String returns a listing, one instruction a line. An instruction goes on to
// the line below unless it says "then".
func (c *Code) String() string {
	order, line := c.Order()
	var b strings.Builder
	for i, in := range order {
		words := c.operands(in, line)
		if in.Alt != nil {
			words = append(words, fmt.Sprint("or ", line[in.Alt]))
		}
		if in.Next != nil && line[in.Next] != i+1 {
			words = append(words, fmt.Sprint("then ", line[in.Next]))
		}
		b.WriteString(strings.TrimRight(fmt.Sprintf("%4d  %-12s%s", i, in.Op, strings.Join(words, " ")), " "))
		b.WriteByte('\n')
	}
	return b.String()
}

func (c *Code) operands(in *Inst, line map[*Inst]int) (words []string) {
	for i, name := range flagNames {
		if in.Has(1 << i) {
			words = append(words, name)
		}
	}
	for rest := in.Op.Layout().Operands; rest != 0; rest &= rest - 1 {
		switch word := c.operand(in, rest&-rest, line); {
		case word == "":
		case rest&-rest == OpBounds && in.Op != Back:
			words[len(words)-1] += word
		default:
			words = append(words, word)
		}
	}
	return words
}

// operand returns "" for an operand that says nothing to a reader.
func (c *Code) operand(in *Inst, operand Operand, line map[*Inst]int) string {
	switch operand {
	case OpByte:
		return fmt.Sprintf("%q", []byte{in.Byte()})
	case OpAnchor:
		return anchorNames[in.Anchor()]
	case OpText:
		text, _ := c.Text(in)
		return fmt.Sprintf("%q", text)
	case OpClass:
		return in.Class().String()
	case OpTable:
		if in.Op == Split {
			return tableString(in.Table(), func(entry uint8) bool { return entry&TryNext != 0 })
		}
	case OpBounds:
		if in.Max() == NoLimit {
			return fmt.Sprintf("{%d,}", in.Min())
		}
		return fmt.Sprintf("{%d,%d}", in.Min(), in.Max())
	case OpReg:
		n := in.Reg() - RegCaptures
		if in.Op == Record {
			return fmt.Sprint(n / 2)
		}
		if slices.Contains(c.Watermarks, int32(in.Reg())) {
			return fmt.Sprint("watermark r", in.Reg())
		}
		if in.Op != Backref {
			return fmt.Sprintf("%s of %d", [2]string{"start", "end"}[n%2], n/2)
		}
	case OpLocal:
		if in.Local() != WholeAttempt {
			return fmt.Sprint("r", in.Local())
		}
	case OpTarget:
		if in.Target() != 0 {
			return fmt.Sprint("into ", (in.Target()-RegCaptures)/2)
		}
	case OpValue:
		return fmt.Sprint(in.Value())
	case OpName:
		return c.Marks[in.Name()]
	case OpTargets:
		return targetsString(in, line)
	case OpGroups:
		var groups []string
		for _, reg := range in.Groups() {
			groups = append(groups, fmt.Sprint((reg-RegCaptures)/2))
		}
		return strings.Join(groups, ",")
	case OpRoutine:
		if in.Op == Call {
			return fmt.Sprintf("group %d at %d, return to", in.Routine().Group, line[in.Routine().Entry])
		}
	case OpNote:
		return fmt.Sprintf("%d %q", in.Note().Number, in.Note().Text)
	}
	return ""
}

func targetsString(in *Inst, line map[*Inst]int) string {
	if in.Op != Switch {
		return fmt.Sprint("more at ", line[in.Targets()[0]])
	}
	var ways []string
	for i, target := range in.Targets() {
		if target.Op != Fail {
			on := tableString(in.Table(), func(entry uint8) bool { return int(entry) == i })
			ways = append(ways, fmt.Sprintf("%s %d", on, line[target]))
		}
	}
	return strings.Join(ways, ", ")
}

func tableString(t *Table, has func(entry uint8) bool) string {
	text := bytesString(func(b int) bool { return has(t[b]) })
	if has(t[EndOfText]) {
		text += "+end"
	}
	return text
}

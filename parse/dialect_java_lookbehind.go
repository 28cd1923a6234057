package parse

// Which lookbehinds the Java dialect accepts: those of "an obvious maximum length".

import "math"

// checkedLookbehind reads the body of a lookbehind.
func (j *javaParser) checkedLookbehind(mode Mode, start int) *Node {
	n := j.anyLookaround(OpLookbehind, mode, start)
	if !j.on(AllowLongLookbehind) {
		j.obviousLength(n.Sub[0].Sub[0])
	}
	return n
}

// A javaLength is the most characters that some items can match, as Java works it out: in
// 32 bits that may overflow, with the highest count for an unbounded repeat. recent is the
// sum since the latest alternation, and earlier the rest. Java rejects a repeat that makes
// recent smaller, unless it is a greedy repeat of one character.
type javaLength struct{ earlier, recent int32 }

// obviousLength returns the most that n can match, or fails if Java would.
func (j *javaParser) obviousLength(n *Node) int32 {
	var l javaLength
	j.addLength(&l, n)
	return l.earlier + l.recent
}

func (j *javaParser) addLength(l *javaLength, n *Node) {
	j.spend(1)
	switch {
	case n.isLookaround():
	case j.lowered[n]: // \X counts for nothing
		l.recent += int32(j.shapeOf(n).max % endless)
	case n.Op == OpAtomic:
		l.recent += j.obviousLength(n.Sub[0])
	case n.Op == OpLiteral:
		l.recent += int32(j.charCount(n.Text))
	case n.Op == OpClass:
		l.recent++
	case n.Op == OpBackref:
		j.failLength(n)
	case n.Op == OpAlternate:
		j.addBranches(l, n.Sub)
	case n.Op == OpRepeat:
		j.addRepeat(l, n)
	default:
		for _, sub := range n.Sub {
			j.addLength(l, sub)
		}
	}
}

func (j *javaParser) addBranches(l *javaLength, branches []*Node) {
	var longest int32
	for _, branch := range branches {
		longest = max(longest, j.obviousLength(branch))
	}
	*l = javaLength{earlier: l.earlier + l.recent + longest}
}

func (j *javaParser) addRepeat(l *javaLength, n *Node) {
	body, count := n.Sub[0], n.Max
	if count == Unbounded {
		count = math.MaxInt32
	}
	switch optional, isGroup := n.Min == 0 && n.Max == 1, n.Greed != Possessive && j.isGroup(body, int(n.Pos)); {
	case optional && isGroup:
		j.addBranches(l, n.Sub)
	case optional:
		l.recent += j.obviousLength(body)
	case isGroup && j.hasChoice(body):
		j.failLength(n)
	case n.Max == Unbounded && n.Greed == Greedy && !isGroup && j.isOneChar(body):
		l.recent += count
	default:
		before := l.recent
		if l.recent += count * j.obviousLength(body); l.recent < before {
			j.failLength(n)
		}
	}
}

func (j *javaParser) failLength(n *Node) {
	j.fail(ErrLookbehind, int(n.Pos), "Java does not allow %#q in a lookbehind, which needs an obvious maximum length: set AllowLongLookbehind",
		excerpt(j.written(n), 0))
}

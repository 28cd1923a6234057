package parse

// The DotNet dialect's numbering of groups. Those without a name come first, and
// then each name takes the lowest number that is free. A group may also be given
// a number. The tree has no gaps, so a group that follows one has its number as
// its name.

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/regex/regex/internal/core/variant"
)

// A netName is a group's name or number, as a pattern writes it. A number has no
// leading zeros.
type netName struct {
	text   string
	offset int
}

func (n netName) isZero() bool   { return n.text == "" }
func (n netName) isNumber() bool { return n.text != "" && strings.TrimLeft(n.text, "0123456789") == "" }

// A netUse is a node that defines or mentions a group.
type netUse struct {
	netName
	node *Node
}

// netGroups records the groups of a pattern.
type netGroups struct {
	definitions []netUse
	mentions    []netUse
	unnamed     []int // the numbers for the groups without a name, in order
	unused      int   // how many of those no group takes
	balances    bool  // one is a balancing group

	// index gives each name and number its place in the tree. It is nil until
	// the pattern has been read once. guessed says that the first reading needed it,
	// so that there must be a second.
	index   map[string]int32
	guessed bool
}

// name reads a number or a name, if one is next.
func (d *netParser) name() netName {
	start := d.pos
	if digits := d.span(isDigit); digits != "" {
		d.checkDigits(digits, highestInt32, start)
		return netName{cmp.Or(strings.TrimLeft(digits, "0"), "0"), start}
	}
	return d.word()
}

// re2Name reads a name, which may start with a digit, and the delimiter after it.
func (d *netParser) re2Name(delimiter string) netName {
	name := d.word()
	if name.isNumber() {
		d.pos = name.offset
		name = d.name()
	}
	if name.isZero() || name.text == "0" || !d.eat(delimiter) {
		d.fail(ErrName, d.pos, "expected a name and then %s, as in (?P<name>...) and (?P=name)", delimiter)
	}
	return name
}

func (d *netParser) word() netName {
	start := d.pos
	return netName{d.spanChars(d.fromFamily(&netSets, classBoundary, false).Contains), start}
}

func (d *netParser) define(n *Node, name netName) {
	d.definitions = append(d.definitions, netUse{name, n})
	if len(d.definitions) > d.limits.groups {
		d.fail(ErrTooLarge, int(n.Pos), tooManyGroups, d.limits.groups)
	}
}

func (d *netParser) mention(n *Node, name netName) {
	d.mentions = append(d.mentions, netUse{name, n})
}

// isGroup reports whether the pattern has a group, anywhere.
func (d *netParser) isGroup(name netName) bool {
	d.guessed = d.guessed || d.index == nil
	return d.index[name.text] != 0
}

// hasNames reports whether the pattern has a named group, anywhere.
func (d *netParser) hasNames() bool {
	d.guessed = d.guessed || d.index == nil
	return d.tree.Names != nil
}

// numberGroups fills in index and the tree's account of the groups.
func (d *netParser) numberGroups() {
	numbers := map[string]int{} // of each name and number
	taken := map[int]bool{}
	next := 1
	assign := func(g netUse) int {
		for !g.isZero() && taken[next] {
			next++
		}
		taken[next] = true
		next++
		return next - 1
	}
	for _, g := range d.definitions {
		switch {
		case g.isZero():
			d.unnamed = append(d.unnamed, assign(g))
		case g.isNumber():
			number, _ := strconv.Atoi(g.text)
			taken[number] = true
		case d.variant.Has(variant.CaptureOrder) && numbers[g.text] == 0:
			numbers[g.text] = assign(g)
		}
	}
	for range d.unused {
		d.unnamed = append(d.unnamed, assign(netUse{}))
	}
	for _, g := range d.definitions {
		if !g.isZero() && !g.isNumber() && numbers[g.text] == 0 {
			numbers[g.text] = assign(g)
		}
	}

	d.index = make(map[string]int32, len(taken)+len(numbers))
	names := map[string][]int{}
	for i, number := range slices.Sorted(maps.Keys(taken)) {
		d.index[strconv.Itoa(number)] = int32(i + 1)
		if number != i+1 {
			names[strconv.Itoa(number)] = []int{i + 1}
		}
	}
	for name, number := range numbers {
		d.index[name], names[name] = int32(number), []int{number} // no gap comes before it
	}
	d.bindDefinitions()
	d.tree.Groups = len(taken)
	if len(names) > 0 {
		d.tree.Names = names
	}
}

// bindDefinitions gives the nodes the groups that they define.
func (d *netParser) bindDefinitions() {
	unnamed := d.unnamed
	for _, g := range d.definitions {
		if g.isZero() {
			g.node.Group, unnamed = int32(unnamed[0]), unnamed[1:]
			continue
		}
		g.node.Group = d.index[g.text]
		if strconv.Itoa(int(g.node.Group)) != g.text {
			g.node.Text = g.text
		}
	}
}

// bindMentions gives the nodes the groups that they mention.
func (d *netParser) bindMentions() {
	for _, m := range d.mentions {
		switch n, group := m.node, d.index[m.text]; {
		case group != 0:
			n.Refs = []int32{group}
		case m.text != "0":
			d.fail(ErrReference, m.offset, "there is no group %s: define one with (?<%[1]s>...)", m.text)
		// The whole match is not captured until it is over.
		case n.Op == OpBalance:
			*n = *d.like(OpConcat, n, d.like(OpClass, n), d.like(OpCapture, n, n.Sub[0]).numbered(n.Group))
		case n.Mode == UnsetMatches:
			*n = *d.like(OpEmpty, n)
		default:
			*n = *d.like(OpFail, n)
		}
	}
}

// shieldOpenGroups deals with a balancing group that changes a group around it, as in
// (?<a>x(?<-a>)). The outer group must then keep its start apart from its capture until it
// closes. The compiler does that for a group that holds another with its number, and that
// a condition tests. So both are added here, under a repeat of zero times. open counts the
// captures around n.
func (d *netParser) shieldOpenGroups(n *Node, open map[int32]int) {
	if n.Op == OpCapture {
		open[n.Group]++
		defer func() { open[n.Group]-- }()
	}
	for _, sub := range n.Sub {
		d.shieldOpenGroups(sub, open)
	}
	if n.Op != OpBalance {
		return
	}
	for _, group := range []int32{n.Refs[0], n.Group} {
		if open[group] > 0 {
			test := d.like(OpIsSet, n)
			test.Refs = []int32{group}
			inner := d.like(OpCapture, n, d.like(OpEmpty, n)).numbered(group)
			never := d.like(OpRepeat, n, d.like(OpConditional, n, test, inner, d.like(OpEmpty, n)))
			n.Sub[0] = d.like(OpConcat, n, n.Sub[0], never)
		}
	}
}

// numbered gives the capture n its group. For group 0, which is none, it returns the body
// alone.
func (n *Node) numbered(group int32) *Node {
	n.Group = group
	if group == 0 {
		return n.Sub[0]
	}
	return n
}

func (d *netParser) backreference(name netName, start int) *Node {
	n := d.node(OpBackref, start)
	n.Fold = d.folding()
	if d.ecma {
		n.Mode = UnsetMatches
	}
	d.mention(n, name)
	return n
}

// delimitedReference reads <name> or 'name', if that is next.
func (d *netParser) delimitedReference(start int) *Node {
	at := d.pos
	if delimiter := d.openDelimiter("<'"); delimiter != "" {
		if name := d.name(); !name.isZero() && d.eat(delimiter) {
			return d.backreference(name, start)
		}
	}
	d.pos = at
	return nil
}

// numberedReference reads the digits after a backslash, unless they are octal.
func (d *netParser) numberedReference(start int) *Node {
	if name := d.name(); len(name.text) == 1 && !d.ecma || d.isGroup(name) {
		return d.backreference(name, start)
	}
	d.pos = start + 1
	return nil
}

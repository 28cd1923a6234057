package parse

// A Dialect is the pattern language of one engine, described by how it differs
// from PCRE2's.
type Dialect struct {
	name     string
	quirks   quirk
	flags    Flags  // always on at the start of a pattern
	utfFlags Flags  // likewise, in UTF-8 mode
	accepts  Flags  // those that a caller may give; 0 for all but ownFlags
	letters  string // those allowed in (?imsx); empty for PCRE2's

	ucpSets *setFamily // nil for PCRE2's
	limits  *limits    // nil for usualLimits

	// The functions read what a quirk cannot describe, and each may be nil.
	// Nothing else refers to them, so a program links only the dialects that it
	// mentions.

	// standard is tried first on the whole pattern. If it has no tree and no
	// error, the pattern is parsed as usual.
	standard func(pattern string, opts Options) (*Tree, error)
	// read reads the whole pattern, in a dialect that has a grammar of its own.
	read func(p *parser)
	// item reads the item at pos, or reports false and leaves it.
	item func(p *parser) bool
	// escape reads the letter or digit after the backslash at start as a
	// character, or reports false and leaves it.
	escape func(p *parser, start int, inClass bool) (rune, bool)
	// options reads the letters of (?imsx) in place of optionLetter.
	options func(p *parser, negated bool) Flags
	// property returns the set of \p{name}, with name as it was written.
	property func(p *parser, name string) (Set, bool)
	// nestedSet reads an operand of (?[...]) that starts with (?.
	nestedSet func(p *parser, depth int) Set
	// wideChar adds a character above the highest byte, and wideCases returns the
	// bytes that match a range of them. Both go with upgradesBytes.
	wideChar  func(p *parser, c rune, start int)
	wideCases func(p *parser, lo, hi rune) Set
	// cases returns the cases in force, or nil for those of caseRule.
	cases func(p *parser) caseTable
	// finish checks or rewrites the tree once its references are bound.
	finish func(p *parser)
}

// String returns the dialect's name in lower case. A nil Dialect is PCRE2.
func (d *Dialect) String() string {
	if d == nil {
		d = PCRE2
	}
	return d.name
}

// A quirk is one way in which a dialect differs from PCRE2.
type quirk uint64

const (
	noPCRE2Syntax   quirk = 1 << iota // no non-atomic assertions, scans, returned groups, string callouts or VERSION
	noPCRESyntax                      // no leading (*OPTION), callouts, \g<1>, \g{+1}, (?(-1), (?(name) or [[:<:]]
	noPerl528Syntax                   // no (*pla:...) and its kin, (?[...]), (?^) or (?xx)

	tightCounts     // a{ 2 } is text
	needsLowerCount // a{,2} is text
	bareComma       // a{,} is a*
	tightSuffix     // no comment or \E may stand before the ? of a*?
	unpaddedCounts  // a{01} is text, and a*\Q\E? is not lazy
	repeatsAnchors  // ^* is allowed
	repeatsVerbs    // (*COMMIT)? is allowed
	forgivesCounts  // a{2,1} never matches, and a {2} that follows nothing is text

	bareHex         // \x without digits is NUL
	laxEscapes      // an unknown escape is its letter, unless Extra is on
	caseEscapes     // \l, \u, \L, \U and \F change the case of what follows
	spaceLacksVT    // \s does not match a vertical tab
	strictQuotes    // a lone \E is the letter, and a quotation cannot end in a backslash
	noQuotes        // a class has no \Q or \E
	formFeedLines   // unless a Newline is chosen, LF, CR and FF end a line
	scriptLines     // LF, CR, LS and PS end a line, and CRLF is two
	marksAsGrapheme // \X is (?>\PM\pM*)

	hyphenAfterSet  // [\d-a] has a hyphen
	hyphenBesideSet // so has [a-\d], and such a hyphen starts no range
	posixAnywhere   // [:alpha:] is a class of its own characters, and so is [.a.]; a range may end in its bracket
	noPOSIX         // a class has no [:alpha:]
	laxPOSIX        // an implausible [[:N:]] is text
	casedProperties // \p{Lu} stays upper case when case is ignored
	joinersInWords  // \b takes more for a word than \w does
	foldsSets       // \w, [:upper:] and the like gain their other cases, as \p does in the dialect's property
	foldsPOSIXCase  // under UCP too, [:upper:] is any cased letter when case is ignored
	upgradesBytes   // in byte mode, \p or a character above \xff turns UCP on for the whole pattern
	fullFolding     // ß matches ss
	asciiOnly       // names, layout and the cases of bytes are ASCII, and braces have no padding

	digitNames       // a name may start with a digit
	freeNames        // a name is any text
	aliasNames       // groups that share a number may differ in name
	laxConditions    // a condition on a group that does not exist is false
	signedConditions // (?(+1) is (?(1), and not relative
	pcre1Groups      // a group may be named DEFINE, and in a lookbehind none is optional or left out
	terseGroups      // (?P<n>, (?P=n), (?), (?=) and (?>) are errors, (?i) can be repeated, and (?# need not end

	fixedLookbehind   // each branch of a lookbehind has one length
	wholeLookbehind   // a lookbehind is one branch, whatever its alternatives
	noReferenceBehind // a lookbehind has no backreference

	pcre1Verbs         // only (*MARK), (*PRUNE), (*SKIP) and (*THEN) take names, and no verb repeats
	noVerbNames        // no verb takes a name
	acceptLeavesOpen   // (*ACCEPT) does not set the groups that it is in
	restartsAfterVerbs // see Tree.Restarts
)

func (p *parser) has(q quirk) bool { return p.dialect.quirks&q != 0 }

// reject fails on the syntax that runs from start to pos, if the dialect has one
// of the quirks q.
func (p *parser) reject(q quirk, start int) {
	if p.has(q) {
		p.failForeign(start)
	}
}

func (p *parser) failForeign(start int) {
	p.fail(ErrUnsupported, start, "the %s dialect has no %#q", p.dialect.name, p.since(start))
}

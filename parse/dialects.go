package parse

// This file is the table of dialects. What a row names beyond quirks and flags
// is in that dialect's own files, dialect_NAME*.go.

// The dialects. They are compared by address.
var (
	// PCRE2 is release 10.47 of that library, and the default.
	PCRE2 = &Dialect{name: "pcre2"}

	// PHP is the preg functions of PHP 8.2, which run PCRE2 10.42, without the
	// delimiters and modifiers. Syntax that only later releases accept works too.
	PHP = &Dialect{
		name:     "php",
		quirks:   tightCounts | needsLowerCount | bareHex | casedProperties | restartsAfterVerbs,
		flags:    AllowLookaroundKeep,
		utfFlags: UCP,
		ucpSets:  &oldUCPSets,
		property: (*parser).phpProperty,
	}

	// PCRE8 is release 8.39 of the original PCRE.
	PCRE8 = &Dialect{
		name:     "pcre8",
		quirks:   pcre1Quirks,
		flags:    AllowLookaroundKeep,
		letters:  "imsxJUX",
		ucpSets:  &oldUCPSets,
		escape:   (*parser).pcre8Escape,
		property: (*parser).pcre1Property,
		finish:   (*parser).finishPCRE1,
	}

	// PCRE7 is PCRE8 with the differences that the manual of release 7 states.
	PCRE7 = &Dialect{
		name:     "pcre7",
		quirks:   pcre1Quirks | spaceLacksVT | marksAsGrapheme | acceptLeavesOpen | noVerbNames | digitNames | hyphenBesideSet,
		flags:    AllowLookaroundKeep,
		letters:  "imsxJUX",
		ucpSets:  &oldUCPSets,
		escape:   (*parser).pcre7Escape,
		property: (*parser).pcre1Property,
		finish:   (*parser).finishPCRE1,
	}

	// Perl is a pattern literal of Perl 5.36, without variables or code. It has
	// Unicode rules in UTF-8 mode.
	Perl = &Dialect{
		name: "perl",
		quirks: noPCRE2Syntax | noPCRESyntax | repeatsAnchors | repeatsVerbs | forgivesCounts | laxEscapes | caseEscapes |
			hyphenBesideSet | laxPOSIX | foldsPOSIXCase | fullFolding | upgradesBytes |
			aliasNames | laxConditions | wholeLookbehind | noReferenceBehind,
		flags:     DupNames,
		utfFlags:  UCP,
		ucpSets:   &uts18Sets,
		item:      (*parser).perlItem,
		escape:    (*parser).perlEscape,
		options:   (*parser).perlOption,
		property:  (*parser).perlProperty,
		nestedSet: (*parser).interpolatedSet,
		wideChar:  (*parser).addWideChar,
		wideCases: (*parser).wideCases,
		finish:    (*parser).finishPerl,
	}

	// Boost is the Perl syntax of Boost.Regex.
	Boost = &Dialect{
		name: "boost",
		quirks: noPCRE2Syntax | noPCRESyntax | noPerl528Syntax | needsLowerCount | tightSuffix | repeatsVerbs | noVerbNames |
			marksAsGrapheme | aliasNames | freeNames | laxConditions | fixedLookbehind | wholeLookbehind | noReferenceBehind |
			signedConditions | terseGroups | formFeedLines | strictQuotes | foldsPOSIXCase,
		flags:   Multiline | DotAll | DupNames | AllowLookaroundKeep,
		letters: "imsx",
		item:    (*parser).boostItem,
		finish:  (*parser).finishBoost,
	}

	// ECMAScript is the 2025 edition of that standard, with its Annex B.
	ECMAScript = &Dialect{
		name:    "ecmascript",
		quirks:  grammarQuirks | needsLowerCount | scriptLines,
		flags:   DollarEndOnly | MatchUnsetBackref | DupNames,
		accepts: generalFlags | UnicodeMode | UnicodeSets | RightToLeft | Extended | NoAutoCapture,
		read:    readECMAScript,
		item:    (*parser).grammarItem,
		cases:   (*parser).ecmaCases,
	}

	// DotNet is .NET 10, in the invariant culture.
	DotNet = &Dialect{
		name:    "dotnet",
		quirks:  grammarQuirks | needsLowerCount | repeatsAnchors | joinersInWords,
		flags:   AltCircumflex | UCP | AllowSurrogateEscapes,
		accepts: generalFlags | UCP | Extended | NoAutoCapture | RightToLeft,
		ucpSets: &netSets,
		read:    readDotNet,
		item:    (*parser).grammarItem,
		cases:   (*parser).netCases,
	}

	// Oniguruma is release 6.9.10 of that library, with its own syntax.
	Oniguruma = &Dialect{
		name:   "oniguruma",
		quirks: grammarQuirks | repeatsAnchors | fullFolding, // onigParser.repeated has its own rule for anchors
		flags:  Multiline | UCP | DupNames | AllowLookaroundKeep,
		accepts: generalFlags | UCP | Extended | NoAutoCapture | CaptureUnnamed |
			ASCIIBackslashD | ASCIIBackslashS | ASCIIBackslashW | ASCIIPOSIX,
		ucpSets: &onigSets,
		read:    readOniguruma,
		item:    (*parser).grammarItem,
		cases:   (*parser).onigCases,
		finish:  (*parser).finishOniguruma,
	}

	// Python is the module re of CPython 3.14. With Bytes it reads a bytes pattern.
	Python = &Dialect{
		name:     "python",
		quirks:   grammarQuirks | bareComma | noQuotes | noPOSIX | fixedLookbehind | wholeLookbehind,
		flags:    AltCircumflex | AllowSurrogateEscapes | PythonOctal,
		utfFlags: UCP,
		accepts:  generalFlags | Bytes | UCP | ASCII | Extended,
		ucpSets:  &pythonSets,
		read:     readPython,
		item:     (*parser).grammarItem,
		escape:   (*parser).pythonEscape,
		cases:    (*parser).pythonCases,
		finish:   (*parser).finishPython,
	}

	// Java is java.util.regex of JDK 25.
	Java = &Dialect{
		name:    "java",
		quirks:  grammarQuirks | repeatsAnchors,
		flags:   AllowSurrogateEscapes,
		accepts: generalFlags&^FirstLine | UCP | UnicodeCase | Extended,
		ucpSets: &javaSets,
		read:    readJava,
		item:    (*parser).grammarItem,
		cases:   (*parser).javaCases,
		finish:  (*parser).finishJava,
	}

	// Go is package regexp's syntax and meaning, and beyond that PCRE2's syntax.
	Go = &Dialect{
		name: "go",
		quirks: tightCounts | needsLowerCount | unpaddedCounts | repeatsAnchors | spaceLacksVT | foldsSets | hyphenAfterSet |
			posixAnywhere | foldsPOSIXCase | digitNames,
		flags:    DollarEndOnly | AltCircumflex | DupNames | AllowSurrogateEscapes | AllowLongLookbehind,
		limits:   &goLimits,
		standard: parseGo,
		item:     (*parser).goItem,
		escape:   (*parser).goEscape,
		property: (*parser).goProperty,
		cases:    (*parser).goCases,
		finish:   (*parser).finishGo,
	}

	// POSIX is the syntax and meaning of regexp.CompilePOSIX.
	POSIX = &Dialect{name: "posix", standard: parsePOSIX}
)

const pcre1Quirks = noPCRE2Syntax | noPerl528Syntax | tightCounts | needsLowerCount | tightSuffix | bareHex | laxEscapes |
	hyphenAfterSet | casedProperties | asciiOnly | fixedLookbehind | noReferenceBehind | pcre1Verbs | pcre1Groups

// grammarQuirks are those of every dialect with a grammar.
const grammarQuirks = noPCRE2Syntax | noPCRESyntax | tightCounts

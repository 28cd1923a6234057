package parse

// Flags are options of a pattern. Package regex documents each one.
type Flags uint64

// The flags.
const (
	Caseless Flags = 1 << iota
	Multiline
	DotAll
	Extended
	UCP
	Bytes
	Anchored
	EndAnchored
	FirstLine
	Longest
	NoAutoPossess
	NoDotStarAnchor
	NoStartOptimize
)

// A Newline is a convention for what ends a line.
type Newline uint8

// The conventions. The zero Newline selects the dialect's own.
const (
	NewlineLF      Newline = iota + 1
	NewlineCR              // CR
	NewlineCRLF            // CR followed by LF
	NewlineAnyCRLF         // CR, LF or CRLF
	NewlineAny             // those, VT, FF, NEL, LS and PS
	NewlineNUL             // NUL
)

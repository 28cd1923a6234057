package scan

import "unicode/utf8"

// CharStart returns the first offset from i on that is not inside a character
// of the UTF-8 text s. A continuation byte that belongs to no valid character is
// a character of its own.
func CharStart(s string, i int) int {
	if i >= len(s) || utf8.RuneStart(s[i]) {
		return i
	}
	return charEnd(s, i)
}

// charEnd is apart so that the common case is inlined.
func charEnd(s string, i int) int {
	for lead := i - 1; lead >= max(i-utf8.UTFMax+1, 0); lead-- {
		if utf8.RuneStart(s[lead]) {
			_, size := utf8.DecodeRuneInString(s[lead:])
			return max(i, lead+size)
		}
	}
	return i
}

// LeadByte returns the first byte of r in UTF-8, even if r is a surrogate.
func LeadByte(r rune) byte {
	switch {
	case r < utf8.RuneSelf:
		return byte(r)
	case r < 0x800:
		return 0xC0 | byte(r>>6)
	case r < 0x10000:
		return 0xE0 | byte(r>>12)
	}
	return 0xF0 | byte(r>>18)
}

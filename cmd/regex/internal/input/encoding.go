package input

import (
	"bytes"
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// An Encoding is how a file stores its text. The zero Encoding is UTF-8, which
// is read as it stands, invalid bytes and all.
type Encoding struct {
	name  string
	codec encoding.Encoding
}

var (
	utf16LE = Encoding{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16BE = Encoding{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	utf32LE = Encoding{"UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}
	utf32BE = Encoding{"UTF-32BE", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}
)

// LookupEncoding returns the encoding with an IANA name or a WHATWG label.
func LookupEncoding(name string) (Encoding, error) {
	lower := strings.ToLower(name)
	bare := strings.NewReplacer("-", "", "_", "").Replace(lower)
	switch bare {
	case "utf8":
		return Encoding{}, nil
	case "utf16", "utf16le":
		return utf16LE, nil
	case "utf16be":
		return utf16BE, nil
	case "utf32", "utf32le":
		return utf32LE, nil
	case "utf32be":
		return utf32BE, nil
	case "ascii":
		lower = "us-ascii"
	case "cp932":
		lower = "shift_jis"
	}
	// IANA goes first because WHATWG takes Latin-1 to mean Windows-1252.
	for _, lookup := range []func(string) (encoding.Encoding, error){ianaindex.IANA.Encoding, htmlindex.Get} {
		for _, spelling := range []string{lower, bare} {
			if codec, err := lookup(spelling); err == nil && codec != nil && codec != encoding.Replacement {
				return Encoding{name, codec}, nil
			}
		}
	}
	return Encoding{}, fmt.Errorf("unknown encoding %q; use a name such as latin1, windows-1252, koi8-r, shift_jis or utf-16le", name)
}

// String returns the encoding's name.
func (e Encoding) String() string {
	if e.codec == nil {
		return "UTF-8"
	}
	return e.name
}

// shifts reports whether what a byte means depends on earlier escape sequences,
// so that text cannot be spliced.
func (e Encoding) shifts() bool {
	return e.codec == japanese.ISO2022JP || e.codec == simplifiedchinese.HZGB2312
}

// byteOrderMarks has UTF-32LE before UTF-16LE, whose mark is its prefix.
var byteOrderMarks = []struct {
	mark     string
	encoding Encoding
}{
	{"\xEF\xBB\xBF", Encoding{}},
	{"\xFF\xFE\x00\x00", utf32LE},
	{"\xFF\xFE", utf16LE},
	{"\xFE\xFF", utf16BE},
	{"\x00\x00\xFE\xFF", utf32BE},
}

// couldGrowIntoMark reports whether more bytes could change what sniff says.
func couldGrowIntoMark(head []byte) bool {
	for _, m := range byteOrderMarks {
		if len(head) < len(m.mark) && strings.HasPrefix(m.mark, string(head)) {
			return true
		}
	}
	return false
}

// sniff returns the byte-order mark that starts head and the encoding that it
// stands for, or else no mark and fallback.
func sniff(head []byte, fallback Encoding) (string, Encoding) {
	for _, m := range byteOrderMarks {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			return m.mark, m.encoding
		}
	}
	return "", fallback
}

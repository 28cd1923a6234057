package unicode

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/regex/regex/internal/charset"
)

// A propertyKey is an entry of propertyKeys, which is sorted by key. A key is a
// loose name, after "sc=" or "scx=" for a script and "bidi" for a bidi class.
type propertyKey struct {
	start, end uint16 // in keyText
	set        uint16 // index in storedSets
}

func (p propertyKey) key() string { return keyText[p.start:p.end] }

// A storedSet is written as the characters in which it differs from another,
// since many properties are nearly alike. Set 0 is empty.
type storedSet struct {
	start, end uint16 // in setData
	base       uint16 // index in storedSets
}

var decodedSets [len(storedSets)]atomic.Pointer[Set]

// Property returns the characters that \p{name} matches, and whether there is
// such a property. Case, ASCII white space, hyphens and underscores do not
// count in name, which is one of:
//
//   - a general category, by its short name: L, Lu, Lc or L&;
//   - a script, alone or after scx= or Script_Extensions=, for the characters
//     used with it, or after sc= or Script=, for those that belong to it;
//   - a bidi class, by its short name, after bc= or Bidi_Class=;
//   - a binary property, such as Alphabetic or Emoji;
//   - Any, ASCII, or one of PCRE2's own Xan, Xps, Xsp, Xuc and Xwd.
//
// A colon may stand for the equals sign.
func Property(name string) (Set, bool) {
	name = loosen(name)
	kind, value, qualified := strings.Cut(name, "=")
	if !qualified {
		if set, ok := lookup(name); ok {
			return set, true
		}
		return lookup("scx=" + name)
	}
	switch kind {
	case "sc", "script":
		return lookup("sc=" + value)
	case "scx", "scriptextensions":
		return lookup("scx=" + value)
	case "bc", "bidiclass":
		return lookup("bidi" + value)
	}
	return Set{}, false
}

func loosen(name string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case c == ' ' || c == '-' || c == '_' || '\t' <= c && c <= '\r':
			return -1
		case c == ':':
			return '='
		case 'A' <= c && c <= 'Z':
			return c - 'A' + 'a'
		}
		return c
	}, name)
}

func lookup(key string) (Set, bool) {
	i, ok := slices.BinarySearchFunc(propertyKeys[:], key, func(p propertyKey, key string) int {
		return strings.Compare(p.key(), key)
	})
	if !ok {
		return Set{}, false
	}
	return load(propertyKeys[i].set), true
}

func load(n uint16) Set {
	if cached := decodedSets[n].Load(); cached != nil {
		return *cached
	}
	stored := storedSets[n]
	set := decode(setData[stored.start:stored.end])
	if stored.base != 0 {
		base := load(stored.base)
		set = charset.Union(charset.Subtract(set, base), charset.Subtract(base, set))
	}
	// Goroutines that race here store equal sets.
	decodedSets[n].Store(&set)
	return set
}

// decode reads the bounds of a set's ranges, each a varint of its distance from
// the one before.
func decode(data string) Set {
	bound := rune(0)
	next := func() rune {
		for shift := 0; ; shift += 7 {
			b := data[0]
			data = data[1:]
			bound += rune(b&0x7F) << shift
			if b < 0x80 {
				return bound
			}
		}
	}
	ranges := make([]charset.Range, 0, len(data)/2)
	for data != "" {
		ranges = append(ranges, charset.Range{Lo: next(), Hi: next()})
	}
	return charset.FromSorted(slices.Clip(ranges))
}

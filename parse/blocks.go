package parse

// This file looks up Unicode's blocks, which several dialects name in \p.

import (
	"github.com/regex/regex/internal/charset"
)

// A block is a range of characters with a name, as Unicode spells it.
type block struct {
	lo, hi rune
	name   string
}

// block returns the block that has a loose name.
func (p *parser) block(name string) (Set, bool) {
	const costOfLookup = 512
	p.spend(costOfLookup)
	name = unalias(blockAliases, name)
	if name == "noblock" {
		ranges := make([]charset.Range, len(blocks))
		for i, b := range &blocks {
			ranges[i] = charset.Range{Lo: b.lo, Hi: b.hi}
		}
		return charset.Complement(charset.FromRanges(ranges), charset.MaxRune), true
	}
	b := blocksByName.get()[name]
	if b == nil {
		return Set{}, false
	}
	return charset.Between(b.lo, b.hi), true
}

// blocksByName has each block under the loose form of its own name.
var blocksByName = lazy[map[string]*block]{build: func() map[string]*block {
	byName := make(map[string]*block, len(blocks))
	for i := range blocks {
		byName[looseName(blocks[i].name)] = &blocks[i]
	}
	return byName
}}

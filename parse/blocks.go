package parse

// This file looks up Unicode's blocks, which several dialects name in \p.

import (
	"sync"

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
	if long, ok := alias(blockAliases, name); ok {
		name = long
	}
	if name == "noblock" {
		ranges := make([]charset.Range, len(blocks))
		for i, b := range &blocks {
			ranges[i] = charset.Range{Lo: b.lo, Hi: b.hi}
		}
		return charset.Complement(charset.FromRanges(ranges), charset.MaxRune), true
	}
	b := blockNamed(name)
	if b == nil {
		return Set{}, false
	}
	return charset.Between(b.lo, b.hi), true
}

// blockNamed returns the block whose own name has the given loose form, or nil.
func blockNamed(name string) *block {
	blockIndex.once.Do(func() {
		blockIndex.byName = make(map[string]*block, len(blocks))
		for i := range blocks {
			blockIndex.byName[looseName(blocks[i].name)] = &blocks[i]
		}
	})
	return blockIndex.byName[name]
}

var blockIndex struct {
	once   sync.Once
	byName map[string]*block
}

package dfa

// This file reads the classes of a subject's characters.

import "unicode/utf8"

// A block has the classes of the characters that differ only in their last byte.
const blockSize = 64

// A decoder finds the class of a character of up to three bytes without
// assembling its code point. Invalid sequences come out as classWide.
type decoder struct {
	blocks []class
	leads  [256]uint32                 // by first byte, the index in blocks of a character of one byte or a block of two
	pages  [0x10000 / blockSize]uint32 // by first two bytes, the index of a block of characters of three
}

func (a *alphabet) buildTables(utf bool) {
	at := 0
	advance := func(c rune) class {
		if at+1 < len(a.starts) && a.starts[at+1] <= c {
			at++
		}
		return a.owners[at]
	}
	for b := range a.bytes {
		a.bytes[b] = classWide
		if !utf || b < utf8.RuneSelf {
			a.bytes[b] = advance(rune(b))
		}
	}
	if !utf {
		return
	}

	// Block 0, where every entry of leads and pages points at first, is all classWide.
	d := &decoder{blocks: make([]class, 0, 4*blockSize)}
	d.blocks = append(append(d.blocks, a.bytes[256-blockSize:]...), a.bytes[:utf8.RuneSelf]...)
	for b := range utf8.RuneSelf {
		d.leads[b] = uint32(blockSize + b)
	}
	uniform := make([]uint32, a.classes) // the block that has only that class
	for from := rune(utf8.RuneSelf); from < 0x10000; from += blockSize {
		k := advance(from)
		isUniform := at+1 == len(a.starts) || a.starts[at+1] >= from+blockSize
		block := uniform[k]
		if block == 0 || !isUniform {
			block = uint32(len(d.blocks))
			for c := from; c < from+blockSize; c++ {
				d.blocks = append(d.blocks, advance(c))
			}
			if isUniform {
				uniform[k] = block
			}
		}
		if from < 0x800 {
			d.leads[0xC0+from/blockSize] = block
		} else if utf8.ValidRune(from) {
			d.pages[from/blockSize] = block
		}
	}
	a.decoder = d
}

// short returns the class and size of a character of one or two bytes. It does
// not branch on which, since text in most alphabets mixes the two at random.
func (d *decoder) short(first, second byte) (class, int) {
	wide := uint32(first >> 7)
	low := uint32(second^0x80) & -wide
	if low >= blockSize {
		return classWide, 0
	}
	return d.blocks[d.leads[first]+low], int(wide) + 1
}

// long returns the class of a character that has three bytes, or seems to.
func (d *decoder) long(first, second, third byte) class {
	if first >= 0xF0 || second^0x80|(third^0x80) >= blockSize {
		return classWide
	}
	return d.blocks[d.pages[uint(first%16)*blockSize+uint(second%blockSize)]+uint32(third%blockSize)]
}

// classOf returns the class of one whole character outside ASCII, or of one
// invalid byte, which decodes as c.
func (a *alphabet) classOf(text string, c rune) class {
	switch len(text) {
	case 2:
		k, _ := a.short(text[0], text[1])
		return k
	case 3:
		return a.long(text[0], text[1], text[2])
	}
	return a.lookUp(c)
}

// after returns the class and size of the character at offset i.
func (a *alphabet) after(s string, i int) (class, int) {
	if i == len(s) {
		return classEdge, 0
	}
	k, size := a.bytes[s[i]], 1
	if k == classWide {
		var c rune
		c, size = utf8.DecodeRuneInString(s[i:])
		k = a.classOf(s[i:i+size], c)
	}
	if i+max(size, 2) >= len(s) && i >= a.tail(s) && a.final[k] != 0 {
		k = a.final[k]
	}
	return k, size
}

// before returns the class and size of the character that ends at offset i.
func (a *alphabet) before(s string, i int) (class, int) {
	if i == 0 {
		return classEdge, 0
	}
	k, size := a.bytes[s[i-1]], 1
	if k == classWide {
		var c rune
		c, size = utf8.DecodeLastRuneInString(s[:i])
		k = a.classOf(s[i-size:i], c)
	}
	if i+1 >= len(s) && i > a.tail(s) && a.final[k] != 0 {
		k = a.final[k]
	}
	return k, size
}

// charStart returns the offset of the character that the byte at i is part of.
func (a *alphabet) charStart(s string, i int) int {
	for start := i; a.decoder != nil && start >= max(i-utf8.UTFMax+1, 0); start-- {
		if utf8.RuneStart(s[start]) {
			if _, size := utf8.DecodeRuneInString(s[start:]); start+size > i {
				return start
			}
			break
		}
	}
	return i
}

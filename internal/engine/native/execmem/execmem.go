// Package execmem puts machine code where it can run.
//
// No page is ever writable and executable at once, not even through two mappings.
// Small programs share a chunk all the same: to add one, a new copy of the chunk
// is written, made executable, and moved over the old in one step. A thread that
// is running there meanwhile finds the same bytes at the same addresses.
package execmem

import (
	"errors"
	"slices"
	"sync"
)

// Cap is the most executable memory that the process maps.
const Cap = 64 << 20

// unit is what the room for a program is a multiple of.
const unit = 64

var errFull = errors.New("the cap on executable memory has been reached")

// A Block is the place of one program.
type Block struct {
	arena       *arena
	chunk       *chunk
	first, last int // in units
}

// Address returns where the code starts.
func (b Block) Address() uintptr { return b.chunk.address + uintptr(b.first*unit) }

// Place copies code to executable memory.
func Place(code []byte) (Block, error) { return process.place(code) }

// Mapped returns the bytes of executable memory that are mapped.
func Mapped() int {
	process.mu.Lock()
	defer process.mu.Unlock()
	return process.mapped
}

var process = arena{system: system{}, limit: Cap}

// pages is what an arena needs of the operating system.
type pages interface {
	// chunkSize returns a small multiple of the page size.
	chunkSize() int
	// create maps size bytes that can be executed. They are a copy of those at old,
	// unless that is 0, with code written at offset. It unmaps those at old, and
	// takes their address.
	create(old uintptr, size int, code []byte, offset int) (uintptr, error)
	unmap(address uintptr, size int)
}

type arena struct {
	system pages
	limit  int

	mu      sync.Mutex
	chunks  []*chunk
	mapped  int
	refusal error // the system's, which is not asked twice
}

type chunk struct {
	address uintptr
	taken   []bool // by unit
	free    int
}

// room returns the first of n free units in a row, or -1.
func (c *chunk) room(n int) int {
	for i, run := 0, 0; i < len(c.taken) && c.free >= n; i++ {
		if run++; c.taken[i] {
			run = 0
		} else if run == n {
			return i - n + 1
		}
	}
	return -1
}

func (a *arena) place(code []byte) (Block, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.refusal != nil {
		return Block{}, a.refusal
	}
	units := (len(code) + unit - 1) / unit
	b := Block{arena: a, first: -1}
	for i := len(a.chunks) - 1; i >= 0 && b.first < 0; i-- {
		b.chunk, b.first = a.chunks[i], a.chunks[i].room(units)
	}
	isNew := b.first < 0
	if isNew {
		size := a.system.chunkSize()
		if size *= (len(code) + size - 1) / size; a.mapped+size > a.limit {
			return Block{}, errFull
		}
		b.chunk, b.first = &chunk{taken: make([]bool, size/unit), free: size / unit}, 0
	}
	c := b.chunk
	address, err := a.system.create(c.address, len(c.taken)*unit, code, b.first*unit)
	if err != nil {
		a.refusal = err
		return Block{}, err
	}
	if isNew { // otherwise the address is the same, and is being read without the lock
		c.address = address
		a.chunks, a.mapped = append(a.chunks, c), a.mapped+len(c.taken)*unit
	}
	b.last, c.free = b.first+units, c.free-units
	for i := b.first; i < b.last; i++ {
		c.taken[i] = true
	}
	return b, nil
}

// Release gives the block back. Nothing may run its code afterwards.
func (b Block) Release() {
	a, c := b.arena, b.chunk
	a.mu.Lock()
	defer a.mu.Unlock()
	clear(c.taken[b.first:b.last])
	if c.free += b.last - b.first; c.free == len(c.taken) {
		a.system.unmap(c.address, len(c.taken)*unit)
		a.mapped -= len(c.taken) * unit
		a.chunks = slices.DeleteFunc(a.chunks, func(other *chunk) bool { return other == c })
	}
}

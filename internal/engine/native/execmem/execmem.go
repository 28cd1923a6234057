// Package execmem puts machine code where it can run.
//
// Each program has pages of its own, which are mapped writable, filled, made executable
// and never changed again. So no page is ever writable and executable at once, and a
// system need only be able to map, protect and unmap.
package execmem

import (
	"errors"
	"os"
	"sync/atomic"
	"unsafe"
)

// Cap is the most executable memory that the process maps.
const Cap = 64 << 20

var (
	errFull    = errors.New("the cap on executable memory has been reached")
	errRefused = errors.New("the system refuses executable memory")
)

// A Block is the place of one program.
type Block struct {
	allocator *allocator
	pages     []byte
}

// Address returns where the code starts.
func (b Block) Address() uintptr { return addressOf(b.pages) }

func addressOf(pages []byte) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(pages))) }

// Place copies code, which must not be empty, to executable memory. A failure is
// temporary unless Refused reports true afterwards.
func Place(code []byte) (Block, error) { return process.place(code) }

// Refused reports whether the system has forbidden executable memory. It is not asked
// again, since each refusal may be logged as a violation of its policy.
func Refused() bool { return process.refused.Load() }

// Mapped returns the bytes of executable memory that are mapped.
func Mapped() int { return int(process.mapped.Load()) }

// CoresSynchronized, on arm64, says that Place has the system interrupt all cores. If
// it is false, a thread must execute an ISB before it enters any code. It does not
// change once a Place has succeeded.
var CoresSynchronized bool

var process = allocator{system: host{}, limit: Cap}

// A system is what an allocator needs of the operating system.
type system interface {
	// mapWritable returns new pages that can be read and written.
	mapWritable(size int) ([]byte, error)
	// makeExecutable lets the pages be read and executed only, by any thread.
	makeExecutable(pages []byte) error
	unmap(pages []byte) error
	// isShortage reports whether an error of the others is a lack of resources.
	isShortage(err error) bool
}

type allocator struct {
	system  system
	limit   int64
	mapped  atomic.Int64
	refused atomic.Bool
}

func (a *allocator) place(code []byte) (Block, error) {
	if a.refused.Load() {
		return Block{}, errRefused
	}
	page := os.Getpagesize()
	size := (len(code) + page - 1) / page * page
	if a.mapped.Add(int64(size)) > a.limit {
		a.mapped.Add(-int64(size))
		return Block{}, errFull
	}
	pages, err := a.system.mapWritable(size)
	if err != nil {
		a.mapped.Add(-int64(size))
		return a.fail(err)
	}
	b := Block{a, pages}
	copy(pages, code)
	if err := a.system.makeExecutable(pages); err != nil {
		b.Release()
		return a.fail(err)
	}
	return b, nil
}

func (a *allocator) fail(err error) (Block, error) {
	if !a.system.isShortage(err) {
		a.refused.Store(true)
	}
	return Block{}, err
}

// Release gives the block back. Nothing may run its code afterwards. Pages that the
// system fails to unmap still count towards the cap.
func (b Block) Release() {
	if b.allocator.system.unmap(b.pages) == nil {
		b.allocator.mapped.Add(-int64(len(b.pages)))
	}
}

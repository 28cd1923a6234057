//go:build (linux || (regexjit && (darwin || dragonfly || freebsd || netbsd || openbsd) && !ios)) && !purego

package execmem

// On arm64 the instruction caches do not see what is written as data, and may still hold
// a program that once had the same address. The architecture asks for two things before
// new code runs. The core that wrote it cleans the data cache and invalidates the
// instruction cache, which acts on all cores. Then each core that is to run it drops the
// instructions that it has fetched ahead, by an ISB or by returning from an interrupt.

import (
	"runtime"
	"sync"
	"syscall"
)

// synchronize makes the code in pages what every core will execute there.
func synchronize(pages []byte) error {
	dataLine, instructionLine := lineSizes()
	start := addressOf(pages)
	flushCaches(start, start+uintptr(len(pages)), dataLine, instructionLine)
	registration.Do(func() { CoresSynchronized = runtime.GOOS == "linux" && membarrier(registerSyncCore) == nil })
	if CoresSynchronized {
		return membarrier(syncCore)
	}
	return nil
}

// lineSizes returns the bytes in the smallest lines of the caches.
func lineSizes() (data, instruction uintptr) {
	if runtime.GOOS == "darwin" { // where a program may not read the register
		return 64, 64
	}
	const wordBytes = 4
	ctr := cacheType()
	return wordBytes << (ctr >> 16 & 15), wordBytes << (ctr & 15)
}

// cacheType returns the register CTR_EL0.
func cacheType() uint64

// flushCaches makes the instruction caches agree with memory from start, which is
// aligned to a page, up to end.
func flushCaches(start, end, dataLine, instructionLine uintptr)

var registration sync.Once

// The commands MEMBARRIER_CMD_PRIVATE_EXPEDITED_SYNC_CORE, of Linux 4.16 and later, and
// the one that must come before it.
const syncCore, registerSyncCore = 1 << 5, 1 << 6

func membarrier(command uintptr) error {
	const number = 283
	if _, _, errno := syscall.Syscall(number, command, 0, 0); errno != 0 {
		return errno
	}
	return nil
}

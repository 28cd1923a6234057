//go:build (linux || (regexjit && (darwin || dragonfly || freebsd || netbsd || openbsd) && !ios)) && !purego

package execmem

// synchronize has nothing to do: x86 keeps its instruction caches coherent, and an
// address comes into use again only after its unmapping has interrupted the other cores.
func synchronize([]byte) error { return nil }

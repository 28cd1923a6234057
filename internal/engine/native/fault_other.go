//go:build !windows || !amd64 || purego

package native

// catchFaults has nothing to do. On a signal at an unknown address Go's runtime goes by
// the return address, which is in the trampoline: see isa.Enter.
func catchFaults() bool { return true }

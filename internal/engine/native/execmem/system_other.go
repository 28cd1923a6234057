//go:build !(((linux || (regexjit && (darwin || dragonfly || freebsd || netbsd || openbsd) && !ios)) && (amd64 || arm64)) || (windows && amd64)) || purego

package execmem

import "errors"

// Supported says whether this build can place code.
const Supported = false

type host struct{}

func (host) mapWritable(int) ([]byte, error) { return nil, errors.ErrUnsupported }
func (host) makeExecutable([]byte) error     { return errors.ErrUnsupported }
func (host) unmap([]byte) error              { return errors.ErrUnsupported }
func (host) isShortage(error) bool           { return false }

//go:build !linux || !(amd64 || arm64) || purego

package execmem

import "errors"

type system struct{}

func (system) chunkSize() int { return 16 << 10 }

func (system) create(uintptr, int, []byte, int) (uintptr, error) { return 0, errors.ErrUnsupported }

func (system) unmap(uintptr, int) {}

//go:build !linux && !darwin

package rewrite

import "os"

func copyExtendedAttributes(_, _ *os.File) []error { return nil }

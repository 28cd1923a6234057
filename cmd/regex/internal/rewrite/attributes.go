//go:build linux || darwin

package rewrite

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"

	"golang.org/x/sys/unix"
)

// copyExtendedAttributes gives to the attributes of from and no others. On Linux
// they include the access control list, which to may have got from its directory.
func copyExtendedAttributes(to, from *os.File) (err error) {
	names := attributeNames(from)
	for _, name := range attributeNames(to) {
		if !slices.Contains(names, name) {
			unix.Fremovexattr(int(to.Fd()), name)
		}
	}
	for _, name := range names {
		value, failure := attribute(from, name)
		if failure == nil {
			if had, err := attribute(to, name); err == nil && bytes.Equal(had, value) {
				continue
			}
			failure = unix.Fsetxattr(int(to.Fd()), name, value, 0)
		}
		if failure != nil {
			err = fmt.Errorf("its attribute %s could not be kept: %w", name, failure)
		}
	}
	return err
}

// attributeNames returns nothing if the file system has no attributes.
func attributeNames(f *os.File) []string {
	list, _ := sized(func(buf []byte) (int, error) { return unix.Flistxattr(int(f.Fd()), buf) })
	return strings.FieldsFunc(string(list), func(c rune) bool { return c == 0 })
}

func attribute(f *os.File, name string) ([]byte, error) {
	return sized(func(buf []byte) (int, error) { return unix.Fgetxattr(int(f.Fd()), name, buf) })
}

// sized calls get for the size of its result, and then for the result.
func sized(get func([]byte) (int, error)) ([]byte, error) {
	size, err := get(nil)
	if err != nil || size == 0 {
		return nil, err
	}
	buf := make([]byte, size)
	if size, err = get(buf); err != nil {
		return nil, err
	}
	return buf[:size], nil
}

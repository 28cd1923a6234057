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

// copyExtendedAttributes gives to the attributes of from and no others, and
// returns what it could not do. On Linux they include the access control list,
// which to may have got from its directory.
func copyExtendedAttributes(to, from *os.File) (lost []error) {
	names := attributeNames(from)
	for _, name := range attributeNames(to) {
		if slices.Contains(names, name) {
			continue
		}
		if err := unix.Fremovexattr(int(to.Fd()), name); err != nil && isAccessList(name) {
			lost = append(lost, fmt.Errorf("it has gained its directory's attribute %s: %w", name, err))
		}
	}
	if len(names) == 0 {
		return lost
	}
	// Only a file that its owner may write takes other attributes. The umask can
	// deny that, and so can an access control list, which therefore comes last.
	to.Chmod(0o600)
	for _, lists := range []bool{false, true} {
		for _, name := range names {
			if isAccessList(name) != lists {
				continue
			}
			if err := copyAttribute(to, from, name); err != nil {
				lost = append(lost, fmt.Errorf("its attribute %s could not be kept: %w", name, err))
			}
		}
	}
	return lost
}

func isAccessList(name string) bool { return strings.HasPrefix(name, "system.") }

func copyAttribute(to, from *os.File, name string) error {
	value, err := attribute(from, name)
	if err != nil {
		return err
	}
	if had, err := attribute(to, name); err == nil && bytes.Equal(had, value) {
		return nil // as with a security label, which the user may have no right to set
	}
	return unix.Fsetxattr(int(to.Fd()), name, value, 0)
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

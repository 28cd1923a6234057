package main

import (
	"encoding/binary"
	"errors"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func checkText(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func TestInPlaceEditsTheFileThatThePathOpens(t *testing.T) {
	for _, tt := range []struct{ dir, paths string }{
		{"current", "../conf"},
		{"current", "./../v2/../conf"},
		{"current", "up"},
		{"current", "/proc/self/cwd/../conf"},
		{".", "current/../conf"},
		{".", "current/up"},
		{".", "far"},
		{".", "far current/up releases/conf current/../conf"},
	} {
		t.Run(tt.paths, func(t *testing.T) {
			inDirectory(t, map[string]string{"conf": "foo\n", "releases/conf": "foo\n", "releases/v2/other": ""})
			top, err := os.Getwd()
			must(t, err, os.Symlink("releases/v2", "current"), os.Symlink("../conf", "current/up"), os.Symlink("current/../v2/up", "far"))
			t.Chdir(top + "/" + tt.dir) // which sets PWD, as a shell does
			check(t, []call{{args: words("replace --in-place --backup foo foo! " + tt.paths)}})
			checkText(t, top+"/releases/conf", "foo!\n")
			checkText(t, top+"/releases/conf.bak", "foo\n")
			checkText(t, top+"/conf", "foo\n")
		})
	}
}

const nobody = 65534

// checkAsUser is check without root's rights over files. If the test is run by root
// it gives the working directory and its files to another user, and acts as that one.
func checkAsUser(t *testing.T, prepare func(), c call) {
	t.Helper()
	if os.Getuid() != 0 {
		prepare()
		check(t, []call{c})
		return
	}
	if errors.Join(os.Chown(".", nobody, -1), os.Chown("f", nobody, -1)) != nil {
		t.Skip("there is no other user")
	}
	prepare()
	runtime.LockOSThread() // the user for files belongs to a thread
	defer runtime.UnlockOSThread()
	must(t, unix.Setfsuid(nobody))
	defer unix.Setfsuid(0)
	check(t, []call{c})
}

var editF = words("replace --in-place foo bar f")

func TestInPlaceBelowADirectoryThatCannotBeSearched(t *testing.T) {
	inDirectory(t, map[string]string{"closed/open/f": "foo\n"})
	top, err := os.Getwd()
	must(t, err)
	t.Chdir("closed/open")
	defer os.Chmod(top+"/closed", 0o700)
	checkAsUser(t, func() { must(t, os.Symlink("f", "link"), os.Chmod("..", 0)) }, call{args: words("replace --in-place foo bar link")})
	checkText(t, "f", "bar\n")
}

// A directory that cannot be read cannot be flushed either.
func TestInPlaceFlushesTheDirectory(t *testing.T) {
	inDirectory(t, map[string]string{"f": "foo\n"})
	defer os.Chmod(".", 0o700)
	checkAsUser(t, func() { must(t, os.Chmod(".", 0o300)) }, call{args: editF, stderr: "could not be flushed"})
	checkText(t, "f", "bar\n")
}

// readOnlyACL lets the owner, the user 12 and the group read, in the form that Linux stores.
func readOnlyACL() []byte {
	const version, owner, user, group, mask, others, read, noID = 2, 1, 2, 4, 16, 32, 4 << 16, 1<<32 - 1
	acl, _ := binary.Append(nil, binary.LittleEndian,
		[]uint32{version, owner | read, noID, user | read, 12, group | read, noID, mask | read, noID, others, noID})
	return acl
}

func TestInPlaceKeepsAttributesOfAReadOnlyFile(t *testing.T) {
	const access = "system.posix_acl_access"
	for _, umask := range []int{0o022, 0o277} {
		inDirectory(t, map[string]string{"f": "foo\n"})
		// Some file systems list attributes in the order in which they were set.
		want := [][2]string{{access, string(readOnlyACL())}, {"user.a", "1"}, {"user.z", "2"}}
		for _, a := range want {
			if err := syscall.Setxattr("f", a[0], []byte(a[1]), 0); err != nil {
				t.Skipf("%s: %v", a[0], err)
			}
			must(t, os.Chmod("f", 0o640))
		}
		must(t, os.Chmod("f", 0o440))
		old := syscall.Umask(umask)
		checkAsUser(t, func() {}, call{args: editF})
		syscall.Umask(old)
		checkText(t, "f", "bar\n")
		for _, a := range want {
			value := make([]byte, 100)
			if n, err := syscall.Getxattr("f", a[0], value); err != nil || string(value[:n]) != a[1] {
				t.Errorf("%s is %q (%v), want %q", a[0], strings.TrimRight(string(value), "\x00"), err, a[1])
			}
		}
	}
}

func TestInPlaceWarnsOfALostSetgidBit(t *testing.T) {
	if os.Getuid() != 0 {
		t.Skip("only root can give a file to a group that the user is not in")
	}
	// In a setgid directory the new file gets the group all the same.
	for _, directory := range []fs.FileMode{0o755, 0o755 | fs.ModeSetgid} {
		inDirectory(t, map[string]string{"f": "foo\n"})
		checkAsUser(t, func() {
			must(t, os.Chown(".", -1, 34), os.Chmod(".", directory), os.Chown("f", -1, 34), os.Chmod("f", 0o755|fs.ModeSetgid))
		}, call{args: editF, stderr: "its setgid bit could not be kept"})
		checkText(t, "f", "bar\n")
	}
}

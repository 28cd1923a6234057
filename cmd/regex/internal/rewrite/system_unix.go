//go:build unix

package rewrite

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

var interrupts = []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGABRT}

// dieOf ends the process by the signal s, which tells a shell to stop its loop.
// Go would answer SIGQUIT and SIGABRT with a dump of its stacks, so those give the
// status that a shell reports for them instead.
func dieOf(s os.Signal) {
	number := s.(syscall.Signal)
	if number == syscall.SIGQUIT || number == syscall.SIGABRT {
		os.Exit(128 + int(number))
	}
	syscall.Kill(os.Getpid(), number)
}

func links(info fs.FileInfo) uint64 { return uint64(info.Sys().(*syscall.Stat_t).Nlink) }

// copyOwner gives f the owner and the group of like, or failing that the group.
// It returns like's mode, less any bit that would grant somebody else's rights.
func copyOwner(f *os.File, like fs.FileInfo) (fs.FileMode, error) {
	mode := like.Mode()
	info, err := f.Stat()
	if err != nil {
		return mode &^ (fs.ModeSetuid | fs.ModeSetgid), err
	}
	have, want := info.Sys().(*syscall.Stat_t), like.Sys().(*syscall.Stat_t)
	if have.Uid == want.Uid && have.Gid == want.Gid {
		return mode, nil
	}
	if err = f.Chown(int(want.Uid), int(want.Gid)); err == nil {
		return mode, nil
	}
	if have.Uid != want.Uid {
		mode &^= fs.ModeSetuid
	}
	if have.Gid != want.Gid && f.Chown(-1, int(want.Gid)) != nil {
		mode &^= fs.ModeSetgid
	}
	return mode, err
}

// syncDirectory puts a rename in dir on the disk.
func syncDirectory(dir string) error {
	f, err := os.Open(dir)
	if err != nil {
		return err
	}
	defer f.Close()
	if err = f.Sync(); errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) {
		return nil // the file system has no such thing
	}
	return err
}

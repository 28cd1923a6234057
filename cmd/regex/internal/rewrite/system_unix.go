//go:build unix

package rewrite

import (
	"io/fs"
	"os"
	"syscall"
)

var interrupts = []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}

// dieOf ends the process by the signal s, which tells a shell to stop its loop.
func dieOf(s os.Signal) { syscall.Kill(os.Getpid(), s.(syscall.Signal)) }

func links(info fs.FileInfo) uint64 { return uint64(info.Sys().(*syscall.Stat_t).Nlink) }

// copyOwner gives f the owner and the group of like, or failing that the group.
func copyOwner(f *os.File, like fs.FileInfo) error {
	info, err := f.Stat()
	if err != nil {
		return err
	}
	have, want := info.Sys().(*syscall.Stat_t), like.Sys().(*syscall.Stat_t)
	if have.Uid == want.Uid && have.Gid == want.Gid {
		return nil
	}
	if err = f.Chown(int(want.Uid), int(want.Gid)); err != nil {
		f.Chown(-1, int(want.Gid))
	}
	return err
}

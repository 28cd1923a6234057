//go:build unix

package rewrite

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// An ID stands for an entry of a directory.
type ID struct {
	device, inode uint64 // of the directory
	name          string
}

func identify(path string) (ID, error) {
	info, err := os.Stat(directory(path))
	if err != nil {
		return ID{}, err
	}
	stat := info.Sys().(*syscall.Stat_t)
	_, name := filepath.Split(path)
	return ID{uint64(stat.Dev), uint64(stat.Ino), name}, nil
}

// maxLinks is more links than any system follows in one path.
const maxLinks = 255

// resolve follows path until its last element is no symbolic link. It leaves the
// other elements to the system, and keeps a relative path relative: the user may
// have no right to search the directories above the working one.
func resolve(path string) (string, error) {
	for range maxLinks {
		info, err := os.Lstat(path)
		if err != nil {
			return "", err
		}
		dir, name := filepath.Split(path)
		if info.Mode()&fs.ModeSymlink == 0 {
			return pin(dir) + name, nil
		}
		if path, err = os.Readlink(path); err != nil {
			return "", err
		}
		if !filepath.IsAbs(path) {
			path = dir + path
		}
	}
	return "", syscall.ELOOP
}

// pin returns dir, which is empty or ends in a slash, without symbolic links if it
// can. To switch one of them during the edit then does not strand the temporary
// file. The links of /proc can read as the name of some other directory.
func pin(dir string) string {
	plain, err := filepath.EvalSymlinks(dir)
	if err != nil {
		return dir
	}
	was, err1 := os.Stat(dir)
	now, err2 := os.Stat(plain)
	if err1 != nil || err2 != nil || !os.SameFile(was, now) {
		return dir
	}
	return plain + "/"
}

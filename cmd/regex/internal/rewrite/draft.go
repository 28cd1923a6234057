// Package rewrite gives a file new contents without ever putting the old ones at
// risk. The new contents go to a temporary file beside it, which takes its name
// only when they are whole and on the disk.
package rewrite

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// A Draft reads a file's old contents and is written its new ones. Until the two
// differ it touches nothing, not even the directory.
type Draft struct {
	path string // its last element is no symbolic link
	id   ID
	old  *os.File
	info fs.FileInfo

	same    int64    // bytes written that equal the old ones
	temp    *os.File // nil until something else is written
	scratch []byte
}

// Open starts a draft for the file at path, or for the one that it links to.
// The caller must Close it.
func Open(path string) (*Draft, error) {
	// This comes before opening the file, which for a pipe would wait.
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("is a directory; name the files in it")
	case !info.Mode().IsRegular():
		return nil, errors.New("only a regular file can be edited in place")
	}
	if path, err = resolve(path); err != nil {
		return nil, err
	}
	if entry, err := os.Lstat(path); err != nil || !os.SameFile(entry, info) {
		return nil, errors.New("it leads to a file that has no name to replace")
	}
	id, err := identify(path)
	if err != nil {
		return nil, err
	}
	old, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	return &Draft{path: path, id: id, old: old, info: info}, nil
}

// ID returns the same value for all the paths that lead to one entry of one
// directory, before and after the file is replaced.
func (d *Draft) ID() ID { return d.id }

// directory returns the directory of the file at path. Unlike filepath.Dir it does not
// clean the path: after a symbolic link, ".." does not undo the element before it.
func directory(path string) string {
	dir, _ := filepath.Split(path)
	return cmp.Or(dir, ".")
}

// Read reads the old contents.
func (d *Draft) Read(p []byte) (int, error) { return d.old.Read(p) }

// Write adds to the new contents.
func (d *Draft) Write(p []byte) (int, error) {
	if d.temp == nil {
		d.scratch = slices.Grow(d.scratch[:0], len(p))[:len(p)]
		if n, _ := d.old.ReadAt(d.scratch, d.same); bytes.Equal(d.scratch[:n], p) {
			d.same += int64(n)
			return n, nil
		}
		if err := d.diverge(); err != nil {
			return 0, err
		}
	}
	return d.temp.Write(p)
}

// diverge starts the temporary file, with what the two contents have in common.
func (d *Draft) diverge() (err error) {
	if d.temp, err = temporaries.create(directory(d.path)); err != nil {
		return fmt.Errorf("cannot write in its directory: %v", cause(err))
	}
	return d.copyOld(d.temp, d.same)
}

func (d *Draft) copyOld(to *os.File, size int64) error {
	_, err := io.CopyN(to, io.NewSectionReader(d.old, 0, size), size)
	if err == io.EOF {
		return errChanged
	}
	return err
}

var errChanged = errors.New("another program changed it meanwhile")

// Commit puts the new contents in place, if they differ from the old. With a
// suffix it keeps the old file under its name and that suffix. It passes to warn
// what the new file lacks that the old one had. After an error the file is as it
// was.
func (d *Draft) Commit(suffix string, warn func(error)) error {
	if d.temp == nil {
		if d.same == d.info.Size() {
			return nil
		}
		if err := d.diverge(); err != nil {
			return err
		}
	}
	lost, err := d.finish(d.temp)
	if err != nil {
		return err
	}
	var backup *os.File
	if suffix != "" {
		if backup, err = d.copyForBackup(); backup != nil {
			defer temporaries.discard(backup)
		}
		if err != nil {
			return fmt.Errorf("cannot make the backup: %v", cause(err))
		}
	}
	d.old.Close() // Windows does not replace a file that is open
	if err := temporaries.uninterrupted(func() error { return d.swap(backup, d.path+suffix) }); err != nil {
		return err
	}
	if err := syncDirectory(directory(d.path)); err != nil {
		lost = append(lost, fmt.Errorf("its directory could not be flushed to the disk, so a crash may undo the edit: %v", cause(err)))
	}
	if links(d.info) > 1 {
		lost = append(lost, errors.New("its other hard links keep the old text"))
	}
	for _, err := range lost {
		warn(err)
	}
	return nil
}

// finish gives f the old file's attributes, and closes it once it is on the disk.
func (d *Draft) finish(f *os.File) (lost []error, err error) {
	mode, err := copyOwner(f, d.info)
	if err != nil {
		lost = append(lost, fmt.Errorf("its owner or group could not be kept: %v", cause(err)))
	}
	lost = append(lost, copyExtendedAttributes(f, d.old)...)
	if mode, err = setMode(f, mode); err != nil {
		return nil, err
	}
	for _, bit := range specialBits {
		if d.info.Mode()&^mode&bit.mask != 0 {
			lost = append(lost, fmt.Errorf("its %s bit could not be kept", bit.name))
		}
	}
	if err := f.Sync(); err != nil {
		return nil, err
	}
	return lost, f.Close()
}

var specialBits = []struct {
	mask fs.FileMode
	name string
}{{fs.ModeSetuid, "setuid"}, {fs.ModeSetgid, "setgid"}, {fs.ModeSticky, "sticky"}}

// setMode returns the mode that f ends up with. The system drops the setgid bit,
// with no error, if the user is not in the file's group.
func setMode(f *os.File, mode fs.FileMode) (fs.FileMode, error) {
	// Some file systems have one mode for all files, and refuse to set it.
	if info, err := f.Stat(); err == nil && info.Mode() == mode {
		return mode, nil
	}
	if err := f.Chmod(mode); err != nil {
		return 0, err
	}
	info, err := f.Stat()
	if err != nil {
		return 0, err
	}
	return info.Mode(), nil
}

// copyForBackup returns a temporary copy of the old file. A hard link would be
// cheaper, but not every file system has them, and the file may have others.
func (d *Draft) copyForBackup() (*os.File, error) {
	f, err := temporaries.create(directory(d.path))
	if err != nil {
		return nil, err
	}
	if err := d.copyOld(f, d.info.Size()); err != nil {
		return f, err
	}
	if _, err := d.finish(f); err != nil {
		return f, err
	}
	return f, os.Chtimes(f.Name(), d.info.ModTime(), d.info.ModTime())
}

// swap gives the temporary files their names. backup may be nil.
func (d *Draft) swap(backup *os.File, backupPath string) error {
	now, err := os.Stat(d.path)
	if err != nil || !os.SameFile(now, d.info) || now.Size() != d.info.Size() || !now.ModTime().Equal(d.info.ModTime()) {
		return errChanged
	}
	if backup != nil {
		if _, err := os.Lstat(backupPath); err == nil {
			return fmt.Errorf("the backup %s exists; remove it, or choose another suffix", filepath.Base(backupPath))
		}
		if err := os.Rename(backup.Name(), backupPath); err != nil {
			return fmt.Errorf("cannot make the backup: %v", cause(err))
		}
	}
	if err := os.Rename(d.temp.Name(), d.path); err != nil {
		if backup != nil {
			os.Remove(backupPath)
		}
		return cause(err)
	}
	return nil
}

// Close drops the draft, unless it has been committed.
func (d *Draft) Close() {
	d.old.Close()
	if d.temp != nil {
		temporaries.discard(d.temp)
	}
}

// cause returns err without the names of temporary files, which would mean
// nothing to the user.
func cause(err error) error {
	if inner := errors.Unwrap(err); inner != nil {
		return inner
	}
	return err
}

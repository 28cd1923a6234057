//go:build !unix

package rewrite

import "path/filepath"

// An ID stands for an entry of a directory.
type ID string

// Windows itself takes ".." as text, so an absolute path names the same file.
func identify(path string) (ID, error) {
	path, err := filepath.Abs(path)
	if err == nil {
		path, err = filepath.EvalSymlinks(path) // those of the working directory
	}
	return ID(path), err
}

func resolve(path string) (string, error) { return filepath.EvalSymlinks(path) }

package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// Name returns what messages and output call the file at path.
func Name(path string) string {
	if path == Stdin {
		return "(standard input)"
	}
	return path
}

// An Opener opens the files named on a command line.
type Opener struct {
	Stdin io.Reader

	// Output is the regular file that standard output goes to, if any. Reading
	// it would feed the program its own output until the disk is full.
	Output fs.FileInfo
}

// Open opens the file at path, or standard input.
func (o Opener) Open(path string) (io.ReadCloser, error) {
	if path == Stdin {
		if f, ok := o.Stdin.(*os.File); ok && o.isOutput(f) {
			return nil, errIsOutput
		}
		return io.NopCloser(o.Stdin), nil
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	if o.isOutput(f) {
		f.Close()
		return nil, errIsOutput
	}
	return f, nil
}

var errIsOutput = errors.New("the input file is also the output")

func (o Opener) isOutput(f *os.File) bool {
	if o.Output == nil {
		return false
	}
	info, err := f.Stat()
	return err == nil && os.SameFile(info, o.Output)
}

// FileError returns err as a message that names the file once.
func FileError(path string, err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", Name(path), err)
}

// MaxFailures is how many lines of a file may fail before the rest of the file
// is given up. Each can take as long as the step limit allows.
const MaxFailures = 20

// LineError returns err, which may come from the library, as a message that
// names the file and the line.
func LineError(path string, line int, err error) error {
	return fmt.Errorf("%s:%d: %s", Name(path), line, strings.TrimPrefix(err.Error(), "regex: "))
}

// FlushFirst returns a reader that calls flush before each read of src, so that
// no output is held back while the program waits for input. An error from flush
// ends the input.
func FlushFirst(src io.Reader, flush func() error) io.Reader { return flushingReader{src, flush} }

type flushingReader struct {
	src   io.Reader
	flush func() error
}

func (f flushingReader) Read(p []byte) (int, error) {
	if err := f.flush(); err != nil {
		return 0, err
	}
	return f.src.Read(p)
}

package timing

import (
	"errors"
	"os"
	"runtime/pprof"
)

// Profile calls run and, unless path is empty, writes its CPU profile there.
func Profile(path string, run func() error) error {
	if path == "" {
		return run()
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	if err = pprof.StartCPUProfile(file); err == nil {
		err = run()
		pprof.StopCPUProfile()
	}
	return errors.Join(err, file.Close())
}

package rewrite

import (
	"os"
	"os/signal"
	"sync"
)

// A registry holds the temporary files that an interrupt has to remove.
type registry struct {
	watch sync.Once
	mu    sync.Mutex
	files map[*os.File]bool
}

// There is one registry because signals belong to the whole process.
var temporaries = registry{files: map[*os.File]bool{}}

// create makes a file in dir that only its owner can read.
func (r *registry) create(dir string) (*os.File, error) {
	r.watch.Do(r.watchForInterrupts)
	r.mu.Lock()
	defer r.mu.Unlock()
	f, err := os.CreateTemp(dir, ".regex-*.tmp")
	if err == nil {
		r.files[f] = true
	}
	return f, err
}

// discard removes f, unless it has been renamed.
func (r *registry) discard(f *os.File) {
	r.mu.Lock()
	defer r.mu.Unlock()
	f.Close()
	os.Remove(f.Name())
	delete(r.files, f)
}

// uninterrupted calls do, and makes an interrupt wait for it.
func (r *registry) uninterrupted(do func() error) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	return do()
}

func (r *registry) watchForInterrupts() {
	caught := make(chan os.Signal, 1)
	for _, s := range interrupts {
		if !signal.Ignored(s) { // as it is under nohup
			signal.Notify(caught, s)
		}
	}
	go func() {
		s := <-caught
		r.mu.Lock() // for good, so that nothing more is created or renamed
		for f := range r.files {
			// Closing it would make its writer complain, but Windows needs that.
			if os.Remove(f.Name()) != nil {
				f.Close()
				os.Remove(f.Name())
			}
		}
		signal.Stop(caught)
		dieOf(s)
	}()
}

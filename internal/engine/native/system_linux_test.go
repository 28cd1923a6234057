package native_test

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/regex/regex/internal/testkit/guard"
)

func TestARefusedMappingFallsBackQuietly(t *testing.T) {
	const denyWriteExecute, refuseGain = 65, 1
	if isChild {
		if _, _, errno := syscall.Syscall6(syscall.SYS_PRCTL, denyWriteExecute, refuseGain, 0, 0, 0, 0); errno != 0 {
			os.Exit(cannotPrepare)
		}
		searchAndExit()
	}
	runAlone(t, "[is is is] false")
}

func TestAFileThatIsTruncatedDuringASearchIsAPanic(t *testing.T) {
	const size = 1 << 16
	path := filepath.Join(t.TempDir(), "subject")
	for _, r := range readers {
		if err := os.WriteFile(path, []byte(strings.Repeat(r.filler, size)), 0o600); err != nil {
			t.Fatal(err)
		}
		file, err := os.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		defer file.Close()
		subject, err := syscall.Mmap(int(file.Fd()), 0, size, syscall.PROT_READ, syscall.MAP_SHARED)
		if err != nil {
			t.Fatal(err)
		}
		defer syscall.Munmap(subject)

		re, truncated := withoutShortcuts(`\A`+r.pattern), make(chan error, 1)
		re.FindSubmatchIndex(subject)
		go func() { truncated <- os.Truncate(path, 0) }()
		// The address is not checked, since qemu does not pass it on for this signal.
		_, faulted := guard.Fault(func() {
			for done := false; !done; re.FindSubmatchIndex(subject) {
				done = len(truncated) > 0
			}
		})
		if err := <-truncated; err != nil || !faulted {
			t.Errorf("%#q has not faulted; the truncation gave %v", re, err)
		}
	}
}

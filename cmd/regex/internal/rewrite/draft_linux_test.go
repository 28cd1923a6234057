package rewrite

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestAttributesAndLinksSurvive(t *testing.T) {
	start(t).Close()
	must(t, os.Symlink("f", "link"))
	if os.Getuid() == 0 {
		os.Chown("f", 12, 34) // a container may have no such user
	}
	must(t, os.Chmod("f", 0o550|fs.ModeSetuid))
	hasAttribute := syscall.Setxattr("f", "user.note", []byte("kept"), 0) == nil
	must(t, os.Chtimes("f", time.Time{}, time.Unix(1e9, 0)))

	d := draft(t, "link", "new")
	commit(t, d, "~")
	checkDirectory(t, "f=new", "f~="+old, "link=new")
	if target, _ := os.Readlink("link"); target != "f" {
		t.Errorf("the link leads to %q", target)
	}
	describe := func(info fs.FileInfo) string {
		stat := info.Sys().(*syscall.Stat_t)
		return fmt.Sprint(info.Mode(), stat.Uid, stat.Gid)
	}
	for _, name := range []string{"f", "f~"} {
		info, err := os.Stat(name)
		must(t, err)
		if describe(info) != describe(d.info) || (info.ModTime().Unix() == 1e9) != (name == "f~") {
			t.Errorf("%s has %s and %v, want %s", name, describe(info), info.ModTime(), describe(d.info))
		}
		value := make([]byte, 4)
		syscall.Getxattr(name, "user.note", value)
		if hasAttribute && string(value) != "kept" {
			t.Errorf("%s has the attribute %q", name, value)
		}
	}
}

func TestHardLinkGetsAWarning(t *testing.T) {
	start(t).Close()
	must(t, os.Link("f", "twin"))
	var warning error
	must(t, draft(t, "f", "new").Commit("", func(lost error) { warning = lost }))
	checkDirectory(t, "f=new", "twin="+old)
	if !strings.Contains(fmt.Sprint(warning), "hard links") {
		t.Errorf("the warning is %v", warning)
	}
}

func TestPipeIsRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o644))
	if _, err := Open("pipe"); err == nil {
		t.Error("a pipe was opened")
	}
}

// A limit on the size of files stands for a full disk. It is lifted before the
// test can log anything.
func TestFullDiskLosesNothing(t *testing.T) {
	for _, text := range []string{"too long for the disk", "fits"} { // the backup never does
		d := start(t)
		var limit syscall.Rlimit
		must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
		must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 8, Max: limit.Max}))
		_, err := io.WriteString(d, text)
		if err == nil {
			err = d.Commit(".bak", nil)
		}
		must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
		if !strings.Contains(fmt.Sprint(err), syscall.EFBIG.Error()) {
			t.Errorf("%s: got %v", text, err)
		}
		d.Close()
		checkDirectory(t, "f="+old)
	}
}

// The test runs itself again, as a process that is stopped in the middle of a
// draft.
func TestInterruptLosesNothing(t *testing.T) {
	if os.Getenv("REWRITE_AND_WAIT") != "" {
		draft(t, "f", "new")
		fmt.Println("ready")
		io.Copy(io.Discard, os.Stdin)
		return
	}
	self, err := os.Executable()
	must(t, err)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGABRT} {
		if signal.Ignored(s) {
			continue
		}
		start(t).Close()
		cmd := exec.Command(self, "-test.run=^"+t.Name()+"$")
		cmd.Env = append(os.Environ(), "REWRITE_AND_WAIT=1")
		_, inErr := cmd.StdinPipe()
		out, outErr := cmd.StdoutPipe()
		must(t, errors.Join(inErr, outErr, cmd.Start()))
		bufio.NewReader(out).ReadString('\n')
		if entries, _ := os.ReadDir("."); len(entries) != 2 {
			t.Errorf("there is no temporary file among %v", entries)
		}
		must(t, cmd.Process.Signal(s))
		cmd.Wait()
		status := cmd.ProcessState.Sys().(syscall.WaitStatus)
		if status.Signal() != s && (s == os.Interrupt || status.ExitStatus() != 128+int(s.(syscall.Signal))) {
			t.Errorf("%v: the process ended with %v", s, cmd.ProcessState)
		}
		checkDirectory(t, "f="+old)
	}
}

package native_test

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"testing"

	"github.com/regex/regex/internal/engine/native/execmem"
)

// isChild is true in the process that runAlone starts.
var isChild = os.Getenv("NATIVE_TEST_CHILD") != ""

// cannotPrepare is how a child exits if the system lacks what its test needs.
const cannotPrepare = 3

// runAlone runs the test again in a process of its own, which must print want.
func runAlone(t *testing.T, want string, env ...string) {
	child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(append(os.Environ(), "NATIVE_TEST_CHILD=1"), env...)
	output, err := child.CombinedOutput()
	if child.ProcessState == nil || child.ProcessState.ExitCode() == cannotPrepare {
		t.Skip("this system cannot run the test:", err)
	}
	if err != nil || string(output) != want {
		t.Errorf("got %q and %v, want %q", output, err, want)
	}
}

// searchAndExit prints the result of a search, and whether it has made native code.
func searchAndExit() {
	re := translated(`(\w+) \1`, 0)
	fmt.Print(re.FindStringSubmatch("it is is"), execmem.Mapped() > 0)
	runtime.KeepAlive(re)
	os.Exit(0)
}

func TestTheEnvironmentSwitchesItOff(t *testing.T) {
	if isChild {
		searchAndExit()
	}
	runAlone(t, "[is is is] false", "REGEX_JIT=off")
	runAlone(t, "[is is is] true", "REGEX_JIT=")
}

func TestAPatternIsTranslatedOnceThereIsMemoryAgain(t *testing.T) {
	if left := settle(0); left != 0 {
		t.Fatalf("%d bytes are still mapped for the earlier tests", left)
	}
	all, err := execmem.Place(make([]byte, execmem.Cap))
	if err != nil {
		t.Fatal(err)
	}
	re := translated(`(\w+) \1`, 0)
	search := func(times int) {
		for range times {
			if got := re.FindString("it is is"); got != "is is" {
				t.Fatalf("got %q", got)
			}
		}
	}
	search(100)
	all.Release()
	search(1000)
	if execmem.Mapped() == 0 {
		t.Error("the pattern has stayed in the VM")
	}
	runtime.KeepAlive(re)
}

package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/regex/regex/unicode"
)

// version returns the text of --version.
func version() string {
	release := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		release = info.Main.Version
	}
	return fmt.Sprintf("regex %s\nPatterns of PCRE2 10.47, Unicode %s, built with %s for %s/%s\n",
		release, unicode.Version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

module github.com/regex/regex

go 1.24.0

require (
	github.com/google/go-cmp v0.5.8
	github.com/spf13/pflag v1.0.1
	golang.org/x/arch v0.2.0
	golang.org/x/sys v0.5.0
	golang.org/x/term v0.1.0
	golang.org/x/text v0.11.0
	pgregory.net/rapid v1.1.0
)

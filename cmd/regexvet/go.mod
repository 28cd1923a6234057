module github.com/regex/regex/cmd/regexvet

go 1.26.0

require (
	github.com/regex/regex v0.0.0
	golang.org/x/tools v0.53.0
)

require (
	golang.org/x/mod v0.43.0 // indirect
	golang.org/x/sync v0.25.0 // indirect
	golang.org/x/sys v0.50.0 // indirect
	golang.org/x/text v0.34.0 // indirect
)

replace github.com/regex/regex => ../..

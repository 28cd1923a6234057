package regex_test

import (
	"context"
	"fmt"

	"github.com/regex/regex"
)

func ExampleMatch_NamedGroups() {
	re := regex.MustCompile(`(?<host>[\w.]+)(?::(?<port>\d+))?`)
	for _, address := range []string{"example.com:8080", "example.com", "!"} {
		m, _ := re.ExecString(context.Background(), address, nil)
		fmt.Println(m.NamedGroups())
	}
	// Output:
	// map[host:example.com port:8080]
	// map[host:example.com]
	// map[]
}

func ExampleMatch_History() {
	const path = "/usr/local/bin"
	re := regex.MustCompile(`(?:/(\w+))+`)
	m, _ := re.ExecString(context.Background(), path, &regex.ExecOptions{History: true})
	for start, end := range m.History(1) {
		fmt.Println(path[start:end])
	}
	// Output:
	// usr
	// local
	// bin
}

func Example_noJIT() {
	// This pattern stays with the VM however often it is used.
	re := regex.MustCompileWith(`(\w+) \1`, regex.Options{Flags: regex.NoJIT})
	fmt.Println(re.FindString("it is is so"))
	// Output: is is
}

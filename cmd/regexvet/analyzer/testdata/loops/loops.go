package loops

import (
	"log"
	"sync"

	"github.com/regex/regex"
	"github.com/regex/regex/regexp"
)

func repeated(lines []string) string {
	for _, line := range lines {
		re := regex.MustCompile(`a+`) // want `compiled again on each turn of a loop`
		if re.MatchString(line) {
			return line
		}
		if ok, _ := regexp.MatchString(`b+`, line); ok { // want `compiled again`
			break
		}
	}
	for regex.MustCompileWith(`c+`, regex.Options{Flags: regex.Caseless}).MatchString(lines[0]) { // want `compiled again`
		lines = lines[1:]
	}
	var re *regex.Regexp
	for range lines {
		re = regex.MustCompile(`d+`) // want `compiled again`
	}
	return re.String()
}

func once(lines []string, once *sync.Once) *regex.Regexp {
	var lazy *regex.Regexp
	for _, word := range regex.MustCompile(`\w+`).FindAllString(lines[0], -1) {
		if lazy == nil {
			lazy = regex.MustCompile(`a+`)
		}
		once.Do(func() { log.Print(regex.MustCompile(`b+`)) })
		switch word {
		case "return":
			return regex.MustCompile(`c+`)
		case "die":
			log.Fatal(regex.MustCompile(`d+`))
		case "panic":
			panic(regex.MustCompile(`e+`))
		}
		if word == "" {
			log.Print(regex.MustCompile(`f+`))
			break
		}
	}
	return lazy
}

func different(lines []string) {
	for i, line := range lines {
		regex.MustCompile(`^` + line)
		regex.MustCompileWith(`a`, regex.Options{Flags: regex.Flags(i)})
		regex.MustCompileWith(`a`, regex.Options{OnError: func(err error) { log.Print(line, err) }})
		regex.MustCompileWith(`a`, regex.Options{Limits: regex.Limits{Steps: int64(i)}})
	}
}

package tests

import (
	"fmt"
	"testing"

	"github.com/regex/regex"
)

var broken = regex.MustCompile(`(`) // want `invalid pattern`

func TestByMistake(t *testing.T) {
	re, _ := regex.Compile(`(`) // want `invalid pattern`
	if re.MatchString("") || broken.MatchString("") {
		t.Fail()
	}
}

func panics(f func()) (did bool) {
	defer func() { did = recover() != nil }()
	f()
	return false
}

func TestOnPurpose(t *testing.T) {
	if re, err := regex.Compile(`(`); re != nil || err == nil {
		t.Fail()
	}
	fmt.Println(regex.MatchString(`(`, ""))
	if !panics(func() { t.Log(regex.MustCompile(`(`)) }) {
		t.Fail()
	}
	re := regex.MustCompile(`(a)\1`)
	if re.SubexpIndex("missing") != -1 || re.ReplaceAllString("aa", "$1x") != "" {
		t.Fail()
	}
}

func TestRecovers(t *testing.T) {
	defer func() { t.Log(recover()) }()
	t.Error(regex.MustCompile(`(`))
}

func BenchmarkCompile(b *testing.B) {
	for b.Loop() {
		regex.MustCompile(`a`)
	}
}

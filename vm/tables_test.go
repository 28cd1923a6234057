package vm_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/internal/testkit/trial"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// The other properties seldom draw a lookaround or an atomic part with much in it, or a subject
// of more than two words of a table.
func TestTablesChangeNoAnswer(t *testing.T) {
	shapes := []string{
		"(?=%s)%s", "(?!%s)%s", "%s(?<=%s)", "(?<!%s)%s", "(?>%s)%s", "(?:%s)*+%s", "(?:%s){1,3}+%s", "(?>(?:%s)*?(?:%s))", "(?>(?:%s)+(?:%s)?)a?",
		"(?=(?:%s)*(?<!%s))", "(?<=(?>%s)(?=%s))", "(?(?=%s)%s|.)", "(?:(?!%s).)*%s", "(?=[^#]*(?:%s)$)%s", "(?<=^(?:%s)[^#]*)%s",
	}
	src := rand.New(rand.NewPCG(*tableSeed, 7))
	for range trial.Count(*tableCases) {
		features := (gen.Linear | gen.NonASCII).Subset(src)
		a, b := gen.New(src, features), gen.New(src, gen.Regular.Subset(src))
		pattern := fmt.Sprintf(shapes[src.IntN(len(shapes))], "(?:"+a.String()+")", "(?:"+b.String()+")")
		opts := parse.Options{
			Flags:   []parse.Flags{0, 0, parse.RightToLeft, parse.Multiline, parse.Caseless, parse.Bytes, parse.Longest}[src.IntN(7)] | parse.AllowLongLookbehind,
			Newline: []parse.Newline{0, 0, parse.NewlineCRLF, parse.NewlineAny}[src.IntN(4)],
		}
		if dialect := []*parse.Dialect{nil, nil, parse.DotNet, parse.ECMAScript, parse.Oniguruma, parse.Go}[src.IntN(6)]; dialect != nil {
			opts = parse.Options{Dialect: dialect}
		}
		tree, err := parse.Parse(pattern, opts)
		if err != nil || strings.Contains(pattern, "(*") {
			continue
		}
		var subject strings.Builder
		for size := src.IntN(1 << src.IntN(10)); subject.Len() <= size; {
			filler := []string{"", "", " ", "\n", "\r\n", "é", "\xff", "世", "a"}[src.IntN(9)]
			subject.WriteString(a.Subject(src) + b.Subject(src) + strings.Repeat(filler, 1+src.IntN(4)/3*src.IntN(200)))
		}
		flags := []vm.Flags{0, vm.NoGroups, vm.NoGroups, vm.NotBOL | vm.NotEOL}[src.IntN(4)]
		backwards := tree.Flags&parse.RightToLeft != 0
		policy := []vm.InvalidUTF8{vm.ReplaceInvalid, vm.ReplaceInvalid, vm.SkipInvalid}[src.IntN(3)]
		want, err := allMatches(vm.New(mustCompile(t, tree, allBut()...)), subject.String(), &vm.Config{Limits: vm.Limits{Steps: 200_000}, InvalidUTF8: policy}, flags, backwards)
		if err != nil {
			continue
		}
		for _, engine := range []string{"native", "defer-native", "defer-plan", "defer-pikevm"} {
			m := vm.New(mustCompile(t, tree, "defer-look-tables", engine))
			if got, _ := allMatches(m, subject.String(), &vm.Config{InvalidUTF8: policy}, flags, backwards); !slices.Equal(got, want) {
				t.Fatalf("%#q (%+v) on %q with search flags %#x, policy %d, without %s:\n got %v\nwant %v", pattern, opts, subject.String(), flags, policy, engine, got, want)
			}
		}
	}
}

var (
	tableCases = flag.Int("table-cases", 3000, "the number of random patterns for lookaround tables")
	tableSeed  = flag.Uint64("table-seed", 1, "of those")
)

func TestAFirstMatchNearTheStartFillsNoTable(t *testing.T) {
	// The work outgrows the first thirty bytes, which the memo has to see to.
	m, subject := machine(t, `(?=(?:a+)+b)a|c`), strings.Repeat("a", 30)+"c"+strings.Repeat("b ", 4<<20)
	if got := search(m, subject, nil, 0); got != "[30 31]" || m.Steps() > int64(len(subject))/20 {
		t.Errorf("got %s in %d steps", got, m.Steps())
	}
}

func TestTablesCountTowardsTheMemoryLimit(t *testing.T) {
	subject := strings.Repeat("a ", 1<<20)
	for limit, want := range map[int64]string{400 << 10: "none", 200 << 10: "error: regex: memory limit"} {
		if got := search(machine(t, `a(?=(?:a| )*z)`, "dfa", "defer-look-tables", "prefilter"), subject, &vm.Config{Limits: vm.Limits{Memory: limit}}, 0); !strings.HasPrefix(got, want) {
			t.Errorf("under a limit of %d: %s", limit, got)
		}
	}
}

func TestThePlanSaysHowMuchMemoryASearchTakes(t *testing.T) {
	for pattern, want := range map[string]string{
		`a+(?=b)`:          "memory: at most 32 MiB, whatever the subject",
		`(a)(?=b+(?<!cb))`: "memory: at most 32 MiB, and 2 bits for each byte of the subject\n",
		`(?:ab|a)*+`:       "memory: at most 32 MiB, and 2 bits for each byte of the subject\n",
		`a(?=(b+))`:        "memory: at most 32 MiB, and 1 bit for each byte of the subject, unless the groups are asked for",
		`a+\Kb(?=cd)`:      "memory: linear in the subject",
		`(a+)\1(?=bc)`:     "memory: up to the limit",
	} {
		if got := mustCompile(t, mustParse(t, pattern, 0)).Plan(); !strings.Contains(got, want) {
			t.Errorf("%#q: want %q in:\n%s", pattern, want, got)
		}
	}
}

func TestAReferenceMayNameAGroupThatATableHasReplaced(t *testing.T) {
	m := machine(t, `(?!(ab))\w\1?c`, "defer-look-tables", "defer-plan")
	if got, want := search(m, "abc", nil, 0), "[1 3 -1 -1]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const (
	theirRoot = "github.com/dlclark/regexp2"
	ourRoot   = "github.com/regex/regex/regexp2"
)

// In the packages syntax, only these are kept. The rest describes regexp2's engine.
var keptSyntax = regexp.MustCompile(`^(Error|ErrorCode|Escape|Unescape|IsWordChar)(\.|$)|^Err[A-Z]`)

// leftOut reports whether a name of the original is missing on purpose.
func leftOut(suffix, name string) bool {
	if strings.HasSuffix(suffix, "/syntax") {
		return !keptSyntax.MatchString(name)
	}
	// The hooks for generated code.
	owner, _, _ := strings.Cut(name, ".")
	return slices.Contains([]string{"RegisterEngine", "Runner", "RuntimeEngineData", "StringPrefixFilter"}, owner)
}

func TestTheExportedAPIIsTheOriginals(t *testing.T) {
	imports := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		file, err := exec.Command("go", "list", "-export", "-f", "{{.Export}}", path).Output()
		if err != nil {
			return nil, err
		}
		return os.Open(strings.TrimSpace(string(file)))
	})
	for _, suffix := range []string{"", "/syntax", "/v2", "/v2/syntax", "/v2/compat"} {
		var apis [2]map[string]string
		for i, root := range []string{ourRoot, theirRoot} {
			pkg, err := imports.Import(root + suffix)
			if err != nil {
				t.Fatal(err)
			}
			apis[i] = exported(pkg)
		}
		got, want := apis[0], apis[1]
		maps.DeleteFunc(want, func(name, _ string) bool { return leftOut(suffix, name) })
		if len(want) < 25 {
			t.Errorf("regexp2%s has only %d names", suffix, len(want))
		}
		names := slices.AppendSeq(slices.Collect(maps.Keys(got)), maps.Keys(want))
		slices.Sort(names)
		for _, name := range slices.Compact(names) {
			if got[name] != want[name] {
				t.Errorf("regexp2%s: %s is %q, want %q", suffix, name, got[name], want[name])
			}
		}
	}
}

// exported describes each exported name of pkg, and each field and method of its types.
func exported(pkg *types.Package) map[string]string {
	api := map[string]string{}
	for _, name := range pkg.Scope().Names() {
		switch obj := pkg.Scope().Lookup(name).(type) {
		case *types.Const:
			api[name] = "const " + spell(obj.Type()) + " = " + obj.Val().ExactString()
		case *types.TypeName:
			describeType(api, name, obj.Type())
		default:
			api[name] = fmt.Sprintf("%T %s", obj, spell(obj.Type()))
		}
	}
	maps.DeleteFunc(api, func(name, _ string) bool {
		return slices.ContainsFunc(strings.Split(name, "."), func(part string) bool { return !token.IsExported(part) })
	})
	return api
}

func describeType(api map[string]string, name string, t types.Type) {
	receivers := []types.Type{types.NewPointer(t), t}
	switch under := t.Underlying().(type) {
	case *types.Struct:
		api[name] = "struct"
		for field := range under.Fields() {
			api[name+"."+field.Name()] = fmt.Sprint("field ", spell(field.Type()), ", embedded: ", field.Embedded())
		}
	case *types.Interface:
		api[name] = "interface"
	default:
		api[name] = spell(under)
	}
	for _, receiver := range receivers {
		for method := range types.NewMethodSet(receiver).Methods() {
			api[name+"."+method.Obj().Name()] = fmt.Sprint("method ", spell(method.Type()), ", of values: ", receiver == t)
		}
	}
}

// spell writes a type without the paths of packages, or the names of parameters.
func spell(t types.Type) string {
	signature, ok := t.(*types.Signature)
	if !ok {
		return strings.ReplaceAll(types.TypeString(t, (*types.Package).Name), "interface{}", "any")
	}
	text := fmt.Sprint("func, variadic: ", signature.Variadic())
	for _, tuple := range []*types.Tuple{signature.Params(), signature.Results()} {
		text += ";"
		for v := range tuple.Variables() {
			text += " " + spell(v.Type())
		}
	}
	return text
}

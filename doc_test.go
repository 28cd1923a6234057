package regex_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/regex/regex"
)

// go doc shows nothing of an alias but its comment.
func TestTheCommentOfAnAliasNamesItsFieldsAndMethods(t *testing.T) {
	types := map[string]reflect.Type{}
	for _, typ := range []reflect.Type{
		reflect.TypeFor[regex.BSR](), reflect.TypeFor[regex.Callout](), reflect.TypeFor[regex.Charmap](), reflect.TypeFor[regex.Error](),
		reflect.TypeFor[regex.Flags](), reflect.TypeFor[regex.InvalidUTF8](), reflect.TypeFor[regex.LimitError](), reflect.TypeFor[regex.Limits](),
		reflect.TypeFor[regex.Newline](), reflect.TypeFor[regex.OffsetError](), reflect.TypeFor[regex.Tables](), reflect.TypeFor[regex.UTF8Error](),
	} {
		types[typ.Name()] = typ
	}
	files, _ := filepath.Glob("*.go")
	for _, name := range files {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		for _, decl := range file.Decls {
			decl, ok := decl.(*ast.GenDecl)
			if !ok || decl.Tok != token.TYPE {
				continue
			}
			if spec := decl.Specs[0].(*ast.TypeSpec); spec.Assign.IsValid() && spec.Name.IsExported() {
				for _, member := range members(t, types[spec.Name.Name]) {
					if !strings.Contains(decl.Doc.Text(), member) {
						t.Errorf("the comment of %s does not name %s", spec.Name, member)
					}
				}
				delete(types, spec.Name.Name)
			}
		}
	}
	if len(types) > 0 {
		t.Errorf("found no declaration of %v", types)
	}
}

func members(t *testing.T, typ reflect.Type) (names []string) {
	if typ == nil {
		t.Fatal("an alias is missing from the test's list")
	}
	if typ.Kind() == reflect.Struct {
		for _, field := range reflect.VisibleFields(typ) {
			if field.IsExported() {
				names = append(names, field.Name+" ")
			}
		}
	}
	if typ.Kind() != reflect.Interface {
		typ = reflect.PointerTo(typ)
	}
	for i := range typ.NumMethod() {
		names = append(names, typ.Method(i).Name+"(")
	}
	return names
}

package analyzer

import (
	"fmt"
	"go/ast"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/client/decode"
)

// checkDestination checks the argument of Match.Decode against the groups of re. It
// reports at the argument, because one struct may serve several patterns.
func (c *checker) checkDestination(re *regex.Regexp, dst ast.Expr) {
	report := func(message string, related ...analysis.RelatedInformation) {
		c.Report(analysis.Diagnostic{Category: "group", Pos: dst.Pos(), End: dst.End(), Message: message, Related: related})
	}
	t := c.TypesInfo.TypeOf(c.values.value(dst))
	if _, isTuple := t.(*types.Tuple); isTuple {
		t = c.TypesInfo.TypeOf(dst)
	}
	elem, isPointer := dereference(t)
	if _, isParameter := types.Unalias(elem).(*types.TypeParam); isParameter || types.IsInterface(t) {
		return
	}
	fields, isStruct := elem.Underlying().(*types.Struct)
	if !isPointer || !isStruct {
		report("Decode needs a pointer to a struct, not " + types.TypeString(t, types.RelativeTo(c.Pkg)))
		return
	}
	eachTag(fields, nil, func(field *types.Var, text string) {
		if fault := tagFault(re, field, text); fault != "" {
			report(fmt.Sprintf("field %s: %s", field.Name(), fault), analysis.RelatedInformation{Pos: field.Pos(), Message: "declared here"})
		}
	})
}

func dereference(t types.Type) (elem types.Type, isPointer bool) {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem(), true
	}
	return t, false
}

// eachTag visits the tagged fields of s and of the structs that it embeds, apart from
// those that are open already.
func eachTag(s *types.Struct, open []*types.Struct, visit func(field *types.Var, text string)) {
	if slices.Contains(open, s) {
		return
	}
	for i := range s.NumFields() {
		field := s.Field(i)
		elem, _ := dereference(field.Type())
		if text := reflect.StructTag(s.Tag(i)).Get(decode.TagKey); text != "" {
			visit(field, text)
		} else if inner, ok := elem.Underlying().(*types.Struct); ok && field.Embedded() {
			eachTag(inner, append(open, s), visit)
		}
	}
}

// tagFault says what is wrong with a field's tag, if anything is.
func tagFault(re *regex.Regexp, field *types.Var, text string) string {
	tag, err := decode.ParseTag(text)
	switch {
	case err != nil:
		return err.Error()
	case tag.Skip:
		return ""
	case !field.Exported():
		return "it has a tag, but is not exported"
	case tag.Group == "":
		if slices.ContainsFunc(re.SubexpNames(), func(name string) bool { return strings.EqualFold(name, field.Name()) }) {
			return ""
		}
		tag.Group = field.Name()
	case re.SubexpIndex(tag.Group) >= 0:
		return ""
	}
	return fmt.Sprintf("the pattern has no group named %q; %s", tag.Group, describeGroups(re))
}

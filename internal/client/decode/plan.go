// Package decode fills the fields of a struct from the groups of a match. A Plan,
// made once for a pattern and a type, says where each group goes and how its text
// is converted.
package decode

import (
	"cmp"
	"encoding"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"time"
)

// A Plan fills one type from the matches of one pattern. It is immutable.
type Plan struct {
	dst    reflect.Type
	fields []field
	err    error // why the type and the pattern do not fit
	next   *Plan // for another type
}

// A field is a field of a struct that takes a group, or an embedded pointer to a
// struct that has such fields.
type field struct {
	offset uintptr
	groups []int // the first that is set counts
	target
	name, group string // for errors
}

// A target is a type, and how text becomes a value of it.
type target struct {
	kind   kind
	typ    reflect.Type
	bits   int          // of a number
	layout string       // of a time
	array  reflect.Type // of one unmarshaler
	elem   *target      // of a pointer
	fields []field      // of an embedded pointer
}

type kind uint8

const (
	kindString kind = iota
	kindInt
	kindUint
	kindFloat
	kindBool
	kindBytes
	kindDuration
	kindTime
	kindUnmarshaler
	kindPointer
	kindEmbedded
)

// PlanFor returns the plan for a destination of type dst, and a pattern with the
// given groups. It keeps the pattern's plans in cache, whose type names nothing of
// this package so that a program that does not decode links none of it.
func PlanFor(cache *atomic.Value, dst reflect.Type, groups map[string][]int) *Plan {
	for {
		known := cache.Load()
		first, _ := known.(*Plan)
		for p := first; p != nil; p = p.next {
			if p.dst == dst {
				return p
			}
		}
		p := &Plan{dst: dst, next: first}
		if p.fields, p.err = planFields(dst, groups); p.err != nil {
			p.err = fmt.Errorf("regex: Decode: %w", p.err)
		}
		if cache.CompareAndSwap(known, p) {
			return p
		}
	}
}

// A planner pairs the fields of one struct with groups.
type planner struct {
	groups map[string][]int
	tagged map[string]bool // the groups that some tag names
	open   []reflect.Type  // the structs being walked, for one that embeds itself

	unexported string // a field that would take a group if it were exported
}

func planFields(dst reflect.Type, groups map[string][]int) ([]field, error) {
	if dst == nil || dst.Kind() != reflect.Pointer || dst.Elem().Kind() != reflect.Struct {
		return nil, fmt.Errorf("the destination must be a pointer to a struct, not %v", dst)
	}
	prefix := ""
	if name := dst.Elem().Name(); name != "" {
		prefix = name + "."
	}
	p := planner{groups: groups, tagged: map[string]bool{}}
	p.noteTags(dst.Elem())
	fields, err := p.walk(dst.Elem(), prefix)
	if err == nil && len(fields) == 0 && p.unexported != "" {
		err = fmt.Errorf("no field takes a group; export %s", p.unexported)
	}
	return fields, err
}

// embedded returns the struct whose fields f brings along, or nil if f is a value
// in its own right.
func (p *planner) embedded(f reflect.StructField) reflect.Type {
	t := f.Type
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if !f.Anonymous || f.Tag.Get(TagKey) != "" || t.Kind() != reflect.Struct || slices.Contains(p.open, t) {
		return nil
	}
	// A struct that embeds a time has its UnmarshalText, and yet has fields to fill.
	if group, _ := p.groupNamedLike(f.Name); group != "" && isUnmarshaler(t) {
		return nil
	}
	return t
}

func (p *planner) enter(t reflect.Type) (leave func()) {
	p.open = append(p.open, t)
	return func() { p.open = p.open[:len(p.open)-1] }
}

func (p *planner) noteTags(t reflect.Type) {
	defer p.enter(t)()
	for i := range t.NumField() {
		if inner := p.embedded(t.Field(i)); inner != nil {
			p.noteTags(inner)
		} else if tag, err := ParseTag(t.Field(i).Tag.Get(TagKey)); err == nil {
			p.tagged[tag.Group] = true
		}
	}
}

// walk returns the fields of t that take a group. Their names start with prefix.
func (p *planner) walk(t reflect.Type, prefix string) (fields []field, err error) {
	defer p.enter(t)()
	for i := range t.NumField() {
		f := t.Field(i)
		inner := p.embedded(f)
		if inner == nil {
			planned, err := p.plan(f, prefix+f.Name)
			if err != nil {
				return nil, fmt.Errorf("field %s: %w", planned.name, err)
			}
			if planned.groups != nil {
				fields = append(fields, planned)
			}
			continue
		}
		promoted, err := p.walk(inner, prefix+f.Name+".")
		switch {
		case err != nil:
			return nil, err
		case inner == f.Type:
			for _, sub := range promoted {
				sub.offset += f.Offset
				fields = append(fields, sub)
			}
		case len(promoted) > 0:
			fields = append(fields, field{offset: f.Offset, target: target{kind: kindEmbedded, typ: inner, fields: promoted}})
		}
	}
	return fields, nil
}

// plan returns a field without groups if f takes none.
func (p *planner) plan(f reflect.StructField, name string) (field, error) {
	planned, text := field{offset: f.Offset, name: name}, f.Tag.Get(TagKey)
	tag, err := ParseTag(text)
	if err != nil || tag.Skip {
		return planned, err
	}
	planned.group = tag.Group
	if tag.Group == "" {
		planned.group, err = p.groupNamedLike(f.Name)
	}
	switch {
	case text == "" && !f.IsExported():
		if planned.group != "" {
			p.unexported = name
		}
		return planned, nil
	case err != nil:
		return planned, err
	case text == "" && (planned.group == "" || p.tagged[planned.group]):
		return planned, nil
	case !f.IsExported():
		return planned, errors.New("it has a tag, but is not exported")
	case p.groups[planned.group] == nil:
		return planned, fmt.Errorf("the pattern has no group named %q; %s", cmp.Or(tag.Group, f.Name), p.describeGroups())
	}
	planned.groups = p.groups[planned.group]
	if planned.target, err = targetFor(f.Type, tag.Layout); err != nil {
		err = fmt.Errorf("it cannot take group %q: %w", planned.group, err)
	}
	return planned, err
}

// groupNamedLike returns the group that has a field's name in some case, or "".
func (p *planner) groupNamedLike(name string) (string, error) {
	if p.groups[name] != nil {
		return name, nil
	}
	like := slices.DeleteFunc(p.names(), func(group string) bool { return !strings.EqualFold(group, name) })
	if len(like) > 1 {
		like = slices.DeleteFunc(like, func(group string) bool { return p.tagged[group] })
	}
	switch len(like) {
	case 0:
		return "", nil
	case 1:
		return like[0], nil
	}
	return "", fmt.Errorf("the groups %q and %q both have its name; choose one with a tag", like[0], like[1])
}

func (p *planner) names() []string { return slices.Sorted(maps.Keys(p.groups)) }

func (p *planner) describeGroups() string {
	if len(p.groups) == 0 {
		return "it has no named group"
	}
	return "it has " + strings.Join(p.names(), ", ")
}

func isUnmarshaler(t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]())
}

// maxPointers ends the descent into a type that points to itself.
const maxPointers = 8

func targetFor(t reflect.Type, layout string) (target, error) {
	var top target
	at := &top
	for i := 0; t.Kind() == reflect.Pointer && i < maxPointers; i++ {
		*at = target{kind: kindPointer, typ: t, elem: new(target)}
		at, t = at.elem, t.Elem()
	}
	at.typ = t
	timeType := reflect.TypeFor[time.Time]()
	isTime := t.Kind() == reflect.Struct && t.ConvertibleTo(timeType)
	switch k := t.Kind(); {
	case isTime && (layout != "" || t == timeType || !isUnmarshaler(t)):
		at.kind, at.layout = kindTime, cmp.Or(layout, time.RFC3339)
	case layout != "":
		return top, fmt.Errorf("a layout is for a time.Time, not %v", t)
	case isUnmarshaler(t):
		at.kind, at.array = kindUnmarshaler, reflect.ArrayOf(1, t)
	case t == reflect.TypeFor[time.Duration]():
		at.kind = kindDuration
	case k == reflect.String:
		at.kind = kindString
	case k == reflect.Bool:
		at.kind = kindBool
	case reflect.Int <= k && k <= reflect.Int64:
		at.kind, at.bits = kindInt, t.Bits()
	case reflect.Uint <= k && k <= reflect.Uintptr:
		at.kind, at.bits = kindUint, t.Bits()
	case k == reflect.Float32 || k == reflect.Float64:
		at.kind, at.bits = kindFloat, t.Bits()
	case k == reflect.Slice && t.Elem().Kind() == reflect.Uint8:
		at.kind = kindBytes
	default:
		return top, fmt.Errorf(`%v is not read from text; give it a method UnmarshalText, or the tag regex:"-"`, t)
	}
	return top, nil
}

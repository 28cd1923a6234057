package decode

import (
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"time"
	"unsafe"
)

// This file writes to fields by their offsets, which a Plan took from the very type
// that it is given. No address in the destination is kept or passed to the user's
// code, so a destination on the caller's stack stays there.

// A Match is a subject, and the offsets of each group in it.
type Match struct {
	Subject  string
	Borrowed bool // Subject is a view of bytes that can change, so no part of it may be kept
	Spans    []int
}

// Fill stores the groups of m in dst, which must have the plan's type.
func (p *Plan) Fill(dst any, m *Match) error {
	if p.err != nil {
		return p.err
	}
	base := reflect.ValueOf(dst).UnsafePointer()
	if base == nil {
		return fmt.Errorf("regex: Decode: the destination is a nil %v", p.dst)
	}
	return fill(base, p.fields, m)
}

// fill sets all the fields of the struct at base, and returns the first error.
func fill(base unsafe.Pointer, fields []field, m *Match) (first error) {
	for i := range fields {
		f := &fields[i]
		at := unsafe.Add(base, f.offset)
		text, isSet := m.text(f.groups)
		var err error
		switch {
		case f.kind == kindString && !m.Borrowed:
			*(*string)(at) = text
			continue
		case f.kind == kindEmbedded:
			err = f.fillEmbedded((*unsafe.Pointer)(at), m)
		case !isSet:
			f.clear(at)
		default:
			if err = f.store(at, text, m.Borrowed); err != nil {
				f.clear(at)
				err = fmt.Errorf("regex: Decode: group %q has the text %s, which field %s (%v) cannot take: %w", f.group, quote(text), f.name, f.typ, err)
			}
		}
		if first == nil {
			first = err
		}
	}
	return first
}

// text returns that of the first of groups that is set.
func (m *Match) text(groups []int) (text string, isSet bool) {
	for _, g := range groups {
		if start, end := m.Spans[2*g], m.Spans[2*g+1]; start >= 0 {
			return m.Subject[min(start, end):end], true
		}
	}
	return "", false
}

func quote(text string) string {
	const most = 200
	if len(text) > most {
		return fmt.Sprintf("%q... (%d bytes)", text[:most], len(text))
	}
	return strconv.Quote(text)
}

// fillEmbedded fills a copy of the struct at *at, which earlier results may share.
func (t *target) fillEmbedded(at *unsafe.Pointer, m *Match) error {
	fresh := reflect.New(t.typ)
	if *at != nil {
		fresh.Elem().Set(t.valueAt(*at))
	}
	*at = fresh.UnsafePointer()
	return fill(fresh.UnsafePointer(), t.fields, m)
}

func (t *target) valueAt(at unsafe.Pointer) reflect.Value { return reflect.NewAt(t.typ, at).Elem() }

func (t *target) clear(at unsafe.Pointer) {
	switch t.kind {
	case kindInt, kindUint, kindFloat:
		storeBits(at, t.bits, 0)
	case kindPointer:
		*(*unsafe.Pointer)(at) = nil
	default:
		t.valueAt(at).SetZero()
	}
}

// store converts text to the value at at.
func (t *target) store(at unsafe.Pointer, text string, borrowed bool) (err error) {
	switch t.kind {
	case kindString:
		if s := (*string)(at); !borrowed {
			*s = text
		} else if *s != text {
			*s = strings.Clone(text)
		}
	case kindInt, kindUint:
		n, ok := smallNumber(text)
		if !ok || n>>(t.bits-1) != 0 {
			n, err = t.parseInteger(text)
		}
		storeBits(at, t.bits, n)
	case kindFloat:
		var x float64
		x, err = strconv.ParseFloat(text, t.bits)
		if t.bits == 32 {
			*(*float32)(at) = float32(x)
		} else {
			*(*float64)(at) = x
		}
		return reason(err)
	case kindBool:
		*(*bool)(at), err = strconv.ParseBool(text)
		return reason(err)
	case kindBytes:
		*(*[]byte)(at) = []byte(text)
	case kindDuration:
		*(*time.Duration)(at), err = time.ParseDuration(text)
	case kindTime:
		if borrowed {
			text = strings.Clone(text) // a time may keep the name of its zone
		}
		*(*time.Time)(at), err = time.Parse(t.layout, text)
	case kindUnmarshaler:
		fresh := reflect.New(t.typ)
		err = unmarshal(fresh, text)
		// Value.Set would make at escape to the heap; a copy between arrays does not.
		reflect.Copy(reflect.NewAt(t.array, at).Elem(), reflect.NewAt(t.array, fresh.UnsafePointer()).Elem())
	case kindPointer:
		fresh := reflect.New(t.elem.typ)
		*(*unsafe.Pointer)(at) = fresh.UnsafePointer()
		if t.elem.kind == kindUnmarshaler {
			return unmarshal(fresh, text)
		}
		return t.elem.store(fresh.UnsafePointer(), text, borrowed)
	}
	return err
}

func unmarshal(pointer reflect.Value, text string) error {
	return pointer.Interface().(encoding.TextUnmarshaler).UnmarshalText([]byte(text))
}

// smallNumber reads digits that are too few to overflow.
func smallNumber(text string) (n uint64, ok bool) {
	const mostDigits = 18
	if text == "" || len(text) > mostDigits {
		return 0, false
	}
	for i := range len(text) {
		digit := text[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = 10*n + uint64(digit)
	}
	return n, true
}

func (t *target) parseInteger(text string) (uint64, error) {
	if t.kind == kindUint {
		n, err := strconv.ParseUint(strings.TrimPrefix(text, "+"), 10, t.bits)
		return n, reason(err)
	}
	n, err := strconv.ParseInt(text, 10, t.bits)
	return uint64(n), reason(err)
}

// reason returns an error of package strconv without its repetition of the text.
func reason(err error) error { return errors.Unwrap(err) }

func storeBits(at unsafe.Pointer, bits int, n uint64) {
	switch bits {
	case 64:
		*(*uint64)(at) = n
	case 32:
		*(*uint32)(at) = uint32(n)
	case 16:
		*(*uint16)(at) = uint16(n)
	default:
		*(*uint8)(at) = uint8(n)
	}
}

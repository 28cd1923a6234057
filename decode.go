package regex

import (
	"errors"
	"reflect"

	"github.com/regex/regex/internal/client/decode"
	"github.com/regex/regex/internal/core/view"
)

// Decode stores the named groups in the struct that dst points to. A group goes to
// the fields that are tagged with its name or, if there are none, to those that
// have its name, in any case. The fields of an embedded struct count too. Other
// fields, and those tagged "-", are left alone.
//
//	type Request struct {
//		Path   string    // from (?<path>...)
//		Status int       `regex:"code"`
//		Size   *int64    // nil if (?<size>...) is unset
//		Time   time.Time `regex:"time,layout=02/Jan/2006:15:04:05 -0700"`
//	}
//
// A field may be an [encoding.TextUnmarshaler], a string, a byte slice, an integer
// (read in base 10), a float, a bool (as [strconv.ParseBool] reads it), a
// [time.Duration], a [time.Time], or a pointer to one of these. A time's layout is
// the rest of the tag after "layout=", and by default [time.RFC3339].
//
// An unset group gives nil or the zero value. Of several groups with one name the
// first that is set counts. A slice or a pointer gets new memory each time, and
// nothing refers to a subject that is a byte slice, so a copy of the struct stays
// as it is when dst or the subject is used again.
//
// It is an error if a tag names no group, or if a group's field has another type;
// dst is then unchanged. So is text that does not convert or overflows, including
// an empty text for a number. That field is then zero, the others are filled, and
// the error wraps that of the conversion, such as [strconv.ErrRange].
//
// The fields are looked up once for each pattern and type. After that, to decode
// numbers, and strings from a subject that is a string, allocates nothing.
func (m *Match) Decode(dst any) error {
	switch {
	case m == nil || m.re == nil:
		return errors.New("regex: Decode: there is no match")
	case m.partial:
		return errors.New("regex: Decode: the match is partial, and so has no groups")
	}
	plan := decode.PlanFor(&m.re.compiled.Get().decodePlans, reflect.TypeOf(dst), m.re.groups)
	if m.bytes != nil {
		return plan.Fill(dst, &decode.Match{Subject: view.String(m.bytes), Borrowed: true, Spans: m.spans})
	}
	return plan.Fill(dst, &decode.Match{Subject: m.text, Spans: m.spans})
}

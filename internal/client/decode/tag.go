package decode

import (
	"fmt"
	"strings"
)

// TagKey is the key of the struct tags that this package reads.
const TagKey = "regex"

// A Tag is what the value of such a tag says.
type Tag struct {
	Skip   bool
	Group  string // empty for the group that has the field's name
	Layout string
}

// ParseTag reads "-", "name", "name,layout=..." or ",layout=...". The layout runs
// to the end, because it may have commas.
func ParseTag(text string) (Tag, error) {
	if text == "-" {
		return Tag{Skip: true}, nil
	}
	group, option, hasOption := strings.Cut(text, ",")
	layout, isLayout := strings.CutPrefix(option, "layout=")
	if hasOption && (!isLayout || layout == "") {
		return Tag{}, fmt.Errorf(`its tag ends in %q; the only option is a time's layout, as in regex:"%s,layout=2006-01-02"`, ","+option, group)
	}
	return Tag{Group: group, Layout: layout}, nil
}

package tags

import (
	"context"
	"time"

	"github.com/regex/regex"
)

var date = regex.MustCompile(`(?<year>\d+)-(?<day>\S+)`)

type good struct {
	*good
	When    int       `regex:"year" json:"when"`
	Day     time.Time `regex:",layout=Jan 2, 2006"`
	Skipped int       `regex:"-"`
	Other   int       `json:"other"`
	Nested  typo
}

type typo struct {
	Year int `regex:"yeer"`
}

func decode[T any](ctx context.Context, s string, other *regex.Match, unknown any, generic *T) {
	m, _ := date.ExecString(ctx, s, nil)
	m.Decode(new(good))
	m.Decode(unknown)
	m.Decode(generic)
	other.Decode(new(typo))

	var t typo
	m.Decode(&t)                   // want `field Year: the pattern has no group named "yeer"; it has 2 groups \(day, year\)`
	m.Decode(new(struct{ *typo })) // want `no group named "yeer"`
	m.Decode(t)                    // want `needs a pointer to a struct, not typo`
	m.Decode(new(int))             // want `not \*int`
	var boxed any = new(typo)
	m.Decode(boxed) // want `no group named "yeer"`

	var several struct {
		Month time.Time `regex:",layout=01"`
		Year  int       `regex:"year,omitempty"`
		day   string    `regex:"day"`
	}
	for m := range date.MatchesString(ctx, s, nil) {
		m.Decode(&several) // want `no group named "Month"` `ends in ",omitempty"` `is not exported`
	}
}

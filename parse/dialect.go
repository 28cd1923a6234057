package parse

// A Dialect is the pattern language of one engine.
type Dialect struct {
	name string
}

// String returns the dialect's name in lower case. A nil Dialect is PCRE2.
func (d *Dialect) String() string {
	if d == nil {
		d = PCRE2
	}
	return d.name
}

// The dialects. They are compared by address.
var (
	PCRE2 = &Dialect{name: "pcre2"}
	PCRE8 = &Dialect{name: "pcre8"}
	PCRE7 = &Dialect{name: "pcre7"}
	PHP   = &Dialect{name: "php"}
	Perl  = &Dialect{name: "perl"}
	Boost = &Dialect{name: "boost"}
	Go    = &Dialect{name: "go"}
	POSIX = &Dialect{name: "posix"}
)

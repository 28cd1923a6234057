package regex_test

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math"
	"math/big"
	"net"
	"net/netip"
	"reflect"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex"
)

func matchOf(t testing.TB, pattern, subject string) *regex.Match {
	t.Helper()
	m, err := regex.MustCompile(pattern).ExecString(t.Context(), subject, nil)
	if m == nil {
		t.Fatalf("%#q on %q: no match (%v)", pattern, subject, err)
	}
	return m
}

// holder returns a pointer to a struct whose field V, of the type of v, lies
// between two bytes that are 0xFF.
func holder(v any, tag string) reflect.Value {
	guard := reflect.TypeFor[uint8]()
	p := reflect.New(reflect.StructOf([]reflect.StructField{
		{Name: "Before", Type: guard}, {Name: "V", Type: reflect.TypeOf(v), Tag: reflect.StructTag(tag)}, {Name: "After", Type: guard},
	}))
	p.Elem().Field(0).SetUint(0xFF)
	p.Elem().Field(2).SetUint(0xFF)
	return p
}

func pointerTo[T any](v T) *T { return &v }

// A wordList adds to itself, so it shows what is left over from earlier text.
type wordList []string

func (w *wordList) UnmarshalText(text []byte) error {
	*w = append(*w, strings.Fields(string(text))...)
	clear(text)
	return nil
}

func TestDecodeConverts(t *testing.T) {
	type (
		name  string
		stamp time.Time
	)
	day := time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC)
	re := regex.MustCompile(`(?s)=(?<v>.*)|unset`)
	for _, tt := range []struct {
		text string
		want any
		tag  string
	}{
		{"é", "é", ""}, {"", "", ""}, {"ada", name("ada"), ""}, {"ab", []byte("ab"), ""}, {"", []byte{}, ""},
		{"010", 10, ""}, {"-7", -7, ""}, {"+7", 7, ""}, {"+7", uint(7), ""}, {strings.Repeat("0", 30) + "9", 9, ""},
		{"127", int8(127), ""}, {"-128", int8(-128), ""}, {"255", uint8(255), ""}, {"-300", int16(-300), ""}, {"65535", uint16(65535), ""},
		{"-70000", int32(-70000), ""}, {"4294967295", uint32(math.MaxUint32), ""}, {"12", uintptr(12), ""},
		{"-9223372036854775808", int64(math.MinInt64), ""}, {"18446744073709551615", uint64(math.MaxUint64), ""},
		{"1.5e3", 1500.0, ""}, {"-.25", float32(-.25), ""}, {"true", true, ""}, {"0", false, ""},
		{"1m3ms", time.Minute + 3*time.Millisecond, ""},
		{"2026-03-02T00:00:00.5Z", day.Add(time.Second / 2), ""},
		{"Mar 2, 2026", day, `regex:"v,layout=Jan 2, 2006"`},
		{"20260302", &day, `regex:",layout=20060102"`},
		{"20260302", stamp(day), `regex:"v,layout=20060102"`},
		{"192.0.2.1", netip.MustParseAddr("192.0.2.1"), ""}, {"192.0.2.1", net.ParseIP("192.0.2.1"), ""},
		{"WARN", slog.LevelWarn, ""}, {"12", big.NewInt(12), ""}, {"a b", wordList{"a", "b"}, ""},
		{"", pointerTo(""), ""}, {"5", pointerTo(5), ""}, {"5", pointerTo(pointerTo(uint8(5))), ""}, {"1s", pointerTo(time.Second), ""},
	} {
		dst := holder(tt.want, tt.tag)
		check := func(m *regex.Match, want any, spoil []byte) {
			t.Helper()
			err := m.Decode(dst.Interface())
			clear(spoil)
			if s := dst.Elem(); err != nil || !reflect.DeepEqual(s.Field(1).Interface(), want) || s.Field(0).Uint()&s.Field(2).Uint() != 0xFF {
				t.Errorf("%q into %T: got %v and %v, want %v", tt.text, want, s, err, want)
			}
		}
		subject := []byte("=" + tt.text)
		m, _ := re.Exec(t.Context(), subject, nil)
		check(m, tt.want, subject)
		m, _ = re.ExecString(t.Context(), "="+tt.text, nil)
		check(m, tt.want, nil)
		m, _ = re.ExecString(t.Context(), "unset", nil)
		check(m, reflect.Zero(reflect.TypeOf(tt.want)).Interface(), nil)
	}
}

func TestDecodeReportsTextThatDoesNotConvert(t *testing.T) {
	for _, tt := range []struct {
		text string
		old  any
		is   error
	}{
		{"", 1, strconv.ErrSyntax}, {"-", 1, strconv.ErrSyntax}, {"0x10", 1, strconv.ErrSyntax}, {"1_000", 1, strconv.ErrSyntax},
		{" 1", 1, strconv.ErrSyntax}, {"1.0", 1, strconv.ErrSyntax}, {"٣", 1, strconv.ErrSyntax}, {"-1", uint(1), strconv.ErrSyntax},
		{"128", int8(1), strconv.ErrRange}, {"-129", int8(1), strconv.ErrRange}, {"256", uint8(1), strconv.ErrRange},
		{"2147483648", int32(1), strconv.ErrRange}, {"9223372036854775808", int64(1), strconv.ErrRange},
		{"18446744073709551616", uint64(1), strconv.ErrRange}, {"1e39", float32(1), strconv.ErrRange}, {"1e309", 1.0, strconv.ErrRange},
		{"1,5", 1.0, strconv.ErrSyntax}, {"yes", true, strconv.ErrSyntax}, {"x", pointerTo(1), strconv.ErrSyntax},
		{"12", time.Second, nil}, {"2026-02-30T00:00:00Z", time.Unix(1, 0), nil}, {"1.2.3", netip.IPv6Loopback(), nil}, {"x", big.NewInt(1), nil},
	} {
		dst := holder(tt.old, "")
		dst.Elem().Field(1).Set(reflect.ValueOf(tt.old))
		err := matchOf(t, `(?<after>7)(?<v>.*)`, "7"+tt.text).Decode(dst.Interface())
		want := fmt.Sprintf(`group "v" has the text %q, which field V (%T) cannot take: `, tt.text, tt.old)
		if err == nil || !strings.Contains(err.Error(), want) || tt.is != nil && !errors.Is(err, tt.is) {
			t.Errorf("%q into %T: got %v", tt.text, tt.old, err)
		}
		if s := dst.Elem(); !s.Field(1).IsZero() || s.Field(2).Uint() != 7 {
			t.Errorf("%q into %T leaves %v", tt.text, tt.old, s)
		}
	}
}

func TestDecodeFindsTheFields(t *testing.T) {
	type Place struct{ Host, Kept string }
	type inner struct {
		Port int
		*Place
	}
	type Entry struct {
		inner
		time.Time
		*Entry
		URL     string
		Who     string `regex:"user"`
		Again   []byte `regex:"user" json:"again"`
		User    string // the tags have taken its group
		Skipped string `regex:"-"`
		Either  int
		Id, ID  string
		Other   chan int
		private string
	}
	m := matchOf(t, `(?J)(?<url>\w) (?<user>\w) (?<host>\w) (?<port>\d) (?<skipped>\w) (?:(?<either>x)|(?<either>\d)) `+
		`(?<Id>\w)(?<ID>\w) (?<private>\w) (?<time>\S+)`, "a b c 4 e 6 gh i 2026-03-02T00:00:00Z")
	shared := &Place{Kept: "kept"}
	got := Entry{inner: inner{Place: shared}, User: "old", Skipped: "old", private: "old"}
	want := Entry{inner: inner{4, &Place{"c", "kept"}}, Time: time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC), URL: "a", Who: "b", Again: []byte("b"),
		User: "old", Skipped: "old", Either: 6, Id: "g", ID: "h", private: "old"}
	if err := m.Decode(&got); err != nil || !reflect.DeepEqual(got, want) || shared.Host != "" {
		t.Errorf("got %#v and %v", got, err)
	}
}

func TestDecodeRefusesWhatCannotWork(t *testing.T) {
	type (
		typo struct {
			A string
			B int `regex:"c"`
		}
		loop *loop
	)
	m, partly := matchOf(t, `(?<a>x)(?<ab>y)(?<aB>z)`, "xyz"), &typo{A: "old"}
	for want, dst := range map[string]any{
		"a pointer to a struct, not <nil>":           nil,
		"a pointer to a struct, not regex_test.typo": typo{},
		"a pointer to a struct, not *int":            new(int),
		"a pointer to a struct, not **struct":        new(*struct{}),
		"is a nil *struct":                           (*struct{ A string })(nil),

		`field typo.B: the pattern has no group named "c"; it has a, aB, ab`: partly,

		`no group named "A"`:            holder("", `regex:"A"`).Interface(),
		`no group named "V"`:            holder(time.Time{}, `regex:",layout=2006"`).Interface(),
		`its tag ends in ",omitempty"`:  holder("", `regex:"a,omitempty"`).Interface(),
		"a layout is for a time.Time":   holder(0, `regex:"a,layout=2006"`).Interface(),
		"[]int is not read from text":   new(struct{ A []int }),
		"loop is not read from text":    new(struct{ A loop }),
		`groups "aB" and "ab" both`:     new(struct{ AB string }),
		"no field takes a group; expor": &struct{ a string }{a: ""},
		"has a tag, but is not exported": &struct {
			x string `regex:"a"`
		}{x: ""},
	} {
		for range 2 { // the second time from the cache
			if err := m.Decode(dst); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%T: got %v, want %q", dst, err, want)
			}
		}
	}
	if partly.A != "old" {
		t.Errorf("a struct with a bad tag became %v", partly)
	}

	re, reused := regex.MustCompile(`(?<a>x)y`), matchOf(t, `(?<a>x)`, "x")
	re.ExecString(t.Context(), "none", &regex.ExecOptions{Reuse: reused})
	partial, _ := re.ExecString(t.Context(), "x", &regex.ExecOptions{Partial: regex.PartialSoft})
	for i, m := range []*regex.Match{nil, {}, reused, partial} {
		if err := m.Decode(new(struct{ A string })); err == nil {
			t.Errorf("%d: what is no match was decoded", i)
		}
	}
}

func TestDecodedValuesOutliveTheNextMatch(t *testing.T) {
	type pair struct {
		Key   string
		Raw   []byte `regex:"value"`
		Value *int   `regex:"value"`
	}
	var (
		got, want []pair
		text      strings.Builder
		p         pair
	)
	for i := range 20000 { // more than one buffer of the stream
		want = append(want, pair{fmt.Sprint("k", i), fmt.Append(nil, i), &i})
		fmt.Fprintf(&text, "k%d=%d\n", i, i)
	}
	re := regex.MustCompile(`(?<key>\w+)=(?<value>\d+)`)
	for m, err := range re.MatchesReader(t.Context(), strings.NewReader(text.String()), &regex.ExecOptions{Reuse: new(regex.Match)}) {
		if err := errors.Join(err, m.Decode(&p)); err != nil {
			t.Fatal(err)
		}
		got = append(got, p)
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("(-want +got):\n%.1000s", cmp.Diff(want, got))
	}
}

func TestDecodeFromSeveralGoroutinesIntoSeveralTypes(t *testing.T) {
	const pattern = `(?<v>\d+)`
	re := regex.MustCompile(pattern)
	var wg sync.WaitGroup
	for _, want := range []any{12, "12", 12.0, uint8(12), 12, "12"} {
		wg.Add(1)
		go func() {
			defer wg.Done()
			m, _ := re.ExecString(t.Context(), "12", nil)
			if dst := holder(want, ""); m.Decode(dst.Interface()) != nil || dst.Elem().Field(1).Interface() != want {
				t.Errorf("got %v, want %#v", dst.Elem(), want)
			}
		}()
	}
	wg.Wait()
	if !reflect.DeepEqual(re, regex.MustCompile(pattern)) {
		t.Error("to decode changed the Regexp")
	}
}

func ExampleMatch_Decode() {
	type Request struct {
		Time   time.Time `regex:"time,layout=02/Jan/2006:15:04:05 -0700"`
		Path   string
		Status int `regex:"code"`
		Size   *int64
	}
	re := regex.MustCompile(`\[(?<time>.*?)\] "GET (?<path>\S+)" (?<code>\d+) (?:(?<size>\d+)|-)`)
	m, err := re.ExecString(context.Background(), `[02/Mar/2026:09:15:10 +0000] "GET /cart" 304 -`, nil)
	if m == nil {
		fmt.Println("no match:", err)
		return
	}
	var r Request
	err = m.Decode(&r)
	fmt.Println(r.Time.Weekday(), r.Path, r.Status, r.Size, err)
	// Output: Monday /cart 304 <nil> <nil>
}

const accessPattern = `^(?<host>\S+) \S+ (?<user>\S+) \[(?<time>[^\]]+)\] "(?<method>\S+) (?<path>\S+) [^"]*" ` +
	`(?<status>\d+) (?<size>\d+) "(?<referer>[^"]*)" "(?<agent>[^"]*)"`

const accessLine = `203.0.113.7 - ada [02/Mar/2026:09:15:10 +0000] "GET /api/orders/1207 HTTP/1.1" 200 32076 ` +
	`"https://example.com/cart" "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0"`

type access struct {
	Host, User, Time, Method, Path string
	Status, Size                   int
	Referer, Agent                 string
}

func (a *access) byHand(m *regex.Match) (err error) {
	a.Host, a.User, a.Time, a.Method, a.Path = m.Group(1), m.Group(2), m.Group(3), m.Group(4), m.Group(5)
	a.Referer, a.Agent = m.Group(8), m.Group(9)
	if a.Status, err = strconv.Atoi(m.Group(6)); err == nil {
		a.Size, err = strconv.Atoi(m.Group(7))
	}
	return err
}

// BenchmarkDecode searches a line of a web server's log and fills a struct, with
// Decode and with the quickest code that one would write instead. It takes the two
// in turns, so that their ratio holds on a busy machine.
func BenchmarkDecode(b *testing.B) {
	re, ctx, opts := regex.MustCompile(accessPattern), b.Context(), &regex.ExecOptions{Reuse: new(regex.Match)}
	ways := []func(*access, *regex.Match) error{(*access).byHand, func(a *access, m *regex.Match) error { return m.Decode(a) }}
	const lines = 1000
	var results [2]access
	best := [2]time.Duration{time.Hour, time.Hour}
	for b.Loop() {
		for i, fill := range ways {
			start := time.Now()
			for range lines {
				if m, err := re.ExecString(ctx, accessLine, opts); m == nil || fill(&results[i], m) != nil {
					b.Fatal(m, err)
				}
			}
			best[i] = min(best[i], time.Since(start))
		}
	}
	if results[0] != results[1] {
		b.Fatal(results)
	}
	b.ReportMetric(float64(best[1])/lines, "ns/op")
	b.ReportMetric(float64(best[1])/float64(best[0]), "Decode/by-hand")
}

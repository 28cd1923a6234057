// Package cases reads test cases, one JSON object a line, and answers them
// through the public API alone.
package cases

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"unicode/utf8"
)

// A Case is a pattern with the searches to run. Error, Groups and Names are the
// recorded answer, if there is one.
type Case struct {
	ID      string   `json:"id"`
	Dialect string   `json:"dialect"`
	Pattern Text     `json:"pattern"`
	Flags   []string `json:"flags"`
	Newline string   `json:"newline"`
	BSR     string   `json:"bsr"`
	Runs    []Run    `json:"runs"`

	Error  json.RawMessage  `json:"error"`
	Groups *int             `json:"groups"`
	Names  map[string][]int `json:"names"`
}

// A Run is one search or, if Replace is set, one substitution. Want and Also are
// the recorded results, either of which is right.
type Run struct {
	Subject     Text     `json:"subject"`
	Start       int      `json:"start"`
	OffsetLimit *int     `json:"offset_limit"`
	Flags       []string `json:"flags"`
	Replace     *Text    `json:"replace"`

	Want *Result `json:"want"`
	Also *Result `json:"also"`
}

// An Answer is what the library makes of a Case.
type Answer struct {
	ID     string           `json:"id"`
	Error  string           `json:"error,omitzero"`
	Groups *int             `json:"groups,omitzero"`
	Names  map[string][]int `json:"names,omitzero"`
	Runs   []Result         `json:"runs,omitzero"`
}

// A Result is the outcome of a Run. One with no field set is a failed search.
type Result struct {
	Spans   []int  `json:"spans"`
	Partial []int  `json:"partial,omitzero"`
	Mark    Text   `json:"mark,omitzero"`
	Text    *Text  `json:"text,omitzero"`
	Count   *int   `json:"count,omitzero"`
	Error   string `json:"error,omitzero"`
	Offset  *int   `json:"offset,omitzero"`
}

// Text is a JSON string, or {"hex": "..."} where it is not valid UTF-8.
type Text string

type hexText struct {
	Hex string `json:"hex"`
}

// MarshalJSON implements json.Marshaler.
func (t Text) MarshalJSON() ([]byte, error) {
	if utf8.ValidString(string(t)) {
		return json.Marshal(string(t))
	}
	return json.Marshal(hexText{hex.EncodeToString([]byte(t))})
}

// UnmarshalJSON implements json.Unmarshaler.
func (t *Text) UnmarshalJSON(data []byte) error {
	if data[0] != '{' {
		return json.Unmarshal(data, (*string)(t))
	}
	var h hexText
	if err := json.Unmarshal(data, &h); err != nil {
		return err
	}
	b, err := hex.DecodeString(h.Hex)
	*t = Text(b)
	return err
}

// Read returns an iterator over the cases in r. An error ends it.
func Read(r io.Reader) iter.Seq2[*Case, error] {
	return func(yield func(*Case, error) bool) {
		for decoder := json.NewDecoder(r); ; {
			c := new(Case)
			err := decoder.Decode(c)
			if errors.Is(err, io.EOF) || !yield(c, err) || err != nil {
				return
			}
		}
	}
}

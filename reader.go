package regex

import (
	"context"
	"io"

	"github.com/regex/regex/internal/client/stream"
	"github.com/regex/regex/internal/core/search"
)

// MatchReader reports whether the text that r returns contains a match. It reads
// as [Regexp.FindReaderIndex] does.
func (re *Regexp) MatchReader(r io.RuneReader) bool {
	return re.findReader(r, search.NoGroups, stream.AnyMatch) != nil
}

// FindReaderIndex returns the byte offsets of the leftmost match in the text
// that r returns, or nil if there is none.
//
// It may read any distance beyond the match. For a regular pattern it needs
// bounded memory; for any other it holds the text of an undecided attempt,
// however long that is, and with [RightToLeft] the whole text. As in package
// regexp a read error ends the text, but it is also passed to
// [Options.OnError] if that is set.
// [Regexp.MatchesReader] has a limit on memory and returns errors.
func (re *Regexp) FindReaderIndex(r io.RuneReader) (loc []int) {
	if loc = re.findReader(r, search.NoGroups, stream.Spans); loc == nil {
		return nil
	}
	return loc[:2:2]
}

// FindReaderSubmatchIndex is like [Regexp.FindReaderIndex], but returns the
// offsets of each group too, as [Regexp.FindSubmatchIndex] does.
func (re *Regexp) FindReaderSubmatchIndex(r io.RuneReader) []int {
	return re.findReader(r, 0, stream.Spans)
}

// findReader returns the spans of the leftmost match. Unless the query is for those,
// all that counts is whether they are nil.
func (re *Regexp) findReader(r io.RuneReader, flags search.Flags, query stream.Query) []int {
	if query == stream.AnyMatch && !re.details().revocable {
		query = stream.AnyLastingMatch
	}
	source, s := stream.NewRunes(r, !re.utf), re.begin("", flags)
	spans, err := stream.First(&s.Series, source, re.streamOptions(context.Background(), &noOptions), query)
	s.release()
	if err != nil {
		re.report(public(err))
	} else if source.Err() != nil && re.opts.OnError != nil {
		re.opts.OnError(source.Err())
	}
	return spans
}

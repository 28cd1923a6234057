package meter_test

import (
	"bytes"
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/testkit/trial"
)

func TestAWatchChangesNoResultUntilItsContextEnds(t *testing.T) {
	for _, length := range []int{0, 3, meter.Stride + 1, 2*meter.Stride + 1, 5*meter.Stride + 2} {
		text := strings.Repeat("abcdefg", length/7+1)[:length]
		want := []byte(text + text)
		slices.Reverse(want)
		watch := new(meter.Watch)
		watch.Reset(t.Context())
		for _, w := range []*meter.Watch{nil, new(meter.Watch), watch} {
			got := w.Append(slices.Clip([]byte(text)), text)
			meter.Reverse(w, got)
			if !bytes.Equal(got, want) || w.Err() != nil {
				t.Errorf("%d bytes: wrong text, or error %v", length, w.Err())
			}
		}
	}
}

func TestAWatchThatHasEndedLeavesAPrefix(t *testing.T) {
	text := strings.Repeat("abcdefg", meter.Stride)
	for last := 1; last <= 14; last++ {
		ctx, w := &trial.Context{Context: t.Context(), Last: last}, new(meter.Watch)
		w.Reset(ctx)
		got := w.Append(w.Append(slices.Clip([]byte(text)), text), "!")
		if len(got) < len(text) || !strings.HasPrefix(text+text, string(got)) || w.Err() != context.Canceled || ctx.Questions != last {
			t.Errorf("ending at question %d: %d bytes, %d questions, error %v", last, len(got), ctx.Questions, w.Err())
		}
	}
}

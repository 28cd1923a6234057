package meter_test

import (
	"context"
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/testkit/trial"
)

// newMeter returns a meter for a subject of a thousand bytes.
func newMeter(terms meter.Terms) *meter.Meter {
	m := new(meter.Meter)
	m.Reset(&terms, 1000)
	return m
}

// stepsAllowed spends steps as an engine does, and returns how many it could, up to most.
func stepsAllowed(m *meter.Meter, size, most int) (steps int) {
	for steps < most && m.Spend(size) {
		steps += size
	}
	return steps
}

func TestTheLowestLimitOnStepsStopsASearch(t *testing.T) {
	own := &meter.Limits{Steps: 3000, Memory: -1, Depth: -1}
	const size, most = 100, 100_000_000
	for name, c := range map[string]struct {
		terms meter.Terms
		limit int64 // 0 for none
	}{
		"linear":                 {meter.Terms{Linear: true}, 0},
		"not linear":             {meter.Terms{}, 51_000_000},
		"removed":                {meter.Terms{Asked: meter.Limits{Steps: -1}}, 0},
		"asked for":              {meter.Terms{Linear: true, Asked: meter.Limits{Steps: 5000}}, 5000},
		"lowered by the pattern": {meter.Terms{Asked: meter.Limits{Steps: 5000}, Own: own}, 3000},
		"not raised by it":       {meter.Terms{Asked: meter.Limits{Steps: 2000}, Own: own}, 2000},
	} {
		m := newMeter(c.terms)
		steps := stepsAllowed(m, size, most)
		wantSteps, wantErr := most, (*meter.LimitError)(nil)
		if c.limit > 0 {
			wantSteps, wantErr = int(c.limit), &meter.LimitError{Err: meter.ErrStepLimit, Limit: c.limit}
		}
		got, _ := m.Err().(*meter.LimitError)
		if steps < wantSteps-size || steps > wantSteps || (got == nil) != (wantErr == nil) || got != nil && *got != *wantErr {
			t.Errorf("%s: %d steps and error %v, want %d and %v", name, steps, m.Err(), wantSteps, wantErr)
		}
	}
}

func TestEachSearchOfASeriesHasTheLimitThatWasAskedFor(t *testing.T) {
	m := newMeter(meter.Terms{Asked: meter.Limits{Steps: 500}})
	for search := range 3 {
		m.Begin()
		if steps := stepsAllowed(m, 1, 400); steps != 400 {
			t.Fatalf("search %d stopped after %d steps: %v", search, steps, m.Err())
		}
	}
	if m.Steps() != 1200 {
		t.Errorf("the series took %d steps, want 1200", m.Steps())
	}
}

func TestAttemptsThatMoveOnEarnSteps(t *testing.T) {
	const byDefault = 51_000_000
	m := newMeter(meter.Terms{})
	stepsAllowed(m, 1000, byDefault/2)
	m.Advance(100)
	if total := byDefault/2 + stepsAllowed(m, 1000, byDefault); total != byDefault+100*8*1000 {
		t.Errorf("%d steps, want 8 more for each byte of the subject and byte moved", total)
	}
}

func TestStepsAndScansAskTheContext(t *testing.T) {
	for name, work := range map[string]func(*meter.Meter) bool{
		"steps": func(m *meter.Meter) bool { return m.Spend(meter.Quantum / 4) },
		"scans": func(m *meter.Meter) bool { return m.Pass(meter.Stride / 4) },
	} {
		m, calls := newMeter(meter.Terms{Context: &trial.Context{Context: t.Context(), Last: 10}}), 1
		for calls < 100 && work(m) {
			calls++
		}
		if calls < 36 || calls > 50 || m.Err() != context.Canceled || work(m) {
			t.Errorf("%s: stopped at call %d with %v, want a question for every four or five, and to stay stopped", name, calls, m.Err())
		}
	}
}

func TestAScanIsNotHeldToTheLimitOnSteps(t *testing.T) {
	m := newMeter(meter.Terms{Asked: meter.Limits{Steps: 10}})
	if !m.Pass(1<<20) || m.Steps() != 0 || m.Passed() != 1<<20 {
		t.Errorf("%d steps, %d bytes, error %v", m.Steps(), m.Passed(), m.Err())
	}
}

func TestAnAlarmPausesASearchWithoutEndingIt(t *testing.T) {
	m := newMeter(meter.Terms{Linear: true})
	m.SetAlarm(100)
	for !m.Rang() && m.Spend(1) {
	}
	if m.Steps() != 100 || m.Err() != nil || !m.Spend(1) {
		t.Errorf("rang after %d steps, with error %v", m.Steps(), m.Err())
	}
}

func TestABufferGetsWhatIsLeftOfTheMemory(t *testing.T) {
	m := newMeter(meter.Terms{Asked: meter.Limits{Memory: 1000}})
	m.Hold(600)
	got := []int{m.Allow(10, 1, 8), m.Allow(100, 1, 8), m.Allow(100, 51, 8)}
	if diff := cmp.Diff([]int{10, 50, 0}, got); diff != "" {
		t.Errorf("items allowed (-want +got):\n%s", diff)
	}
	if diff := cmp.Diff(meter.ErrMemoryLimit, m.Err(), cmpopts.EquateErrors()); diff != "" {
		t.Errorf("error (-want +got):\n%s", diff)
	}
}

func TestTheFirstErrorStands(t *testing.T) {
	m, first := newMeter(meter.Terms{}), errors.New("first")
	m.Stop(first)
	m.Stop(errors.New("second"))
	if m.Err() != first || m.Spend(1) || m.Pass(1) {
		t.Errorf("error %v, or the search goes on", m.Err())
	}
}

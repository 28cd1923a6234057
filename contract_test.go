package regex_test

// The contract: a result is whole and equals the bare VM's, or it is an error, and
// what was yielded before the error is a prefix of the whole. The error is the one
// that was injected, or the one that the bare VM gives.
//
// This file crosses the tables of its siblings, and holds each call to that rule.
//
//	contract_patterns_test.go   patterns, and the subjects made for them
//	contract_options_test.go    the fields of ExecOptions
//	contract_faults_test.go     what can go wrong during a call
//	contract_bare_test.go       the expected matches
//	contract_call_test.go       what an entry point is given, and writes
//	contract_methods_test.go    the list of entry points, checked by reflection
//	contract_cases_test.go      single breaches that it has caught
//	contract_deafness_test.go   that no call stops asking its context
//	contract_{exec,find,set,regexp2}_test.go   the entry points

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"testing"

	"github.com/regex/regex"
)

var contractSeed = flag.Uint64("contract.seed", 1, "the seed of the contract test")

func TestContract(t *testing.T) {
	exactTimeouts(t)
	for _, p := range specimens(rand.New(rand.NewPCG(*contractSeed, 0))) {
		// Each pattern has its own choices, so that -run repeats them.
		name := fnv.New64()
		name.Write([]byte(p.String()))
		random := rand.New(rand.NewPCG(*contractSeed, name.Sum64()))
		if testing.Short() && random.IntN(8) > 0 {
			continue
		}
		t.Run(p.String(), func(t *testing.T) {
			t.Parallel()
			checkSpecimen(t, p, random)
		})
	}
}

func checkSpecimen(t *testing.T, p *specimen, random *rand.Rand) {
	subjects := p.subjects(random)
	hot := heat(p, subjects)
	for _, subject := range subjects {
		forced := &forms{specimen: p, without: forcings()[1+random.IntN(len(forcings())-1)]}
		// The work for a subject is about the same whatever its length.
		share := min(1, 400/float64(len(subject)+1))
		for i, s := range scenes(p, subject, random) {
			if i > 0 && random.Float64() > max(share/3, 0.06) {
				continue
			}
			for _, e := range entryPoints {
				if !e.fits(s) || i > 0 && !e.options || len(subject) > hugeSubject/2 && random.IntN(4) > 0 {
					continue
				}
				want, known := e.expected(s)
				if !known {
					continue
				}
				checkCall(t, e, s.call([]*forms{{specimen: p}, forced}[random.IntN(2)]), want)
				checkCall(t, e, s.call(hot), want)
				for _, f := range faults {
					if f.fits(e) && random.Float64() < faultShare(i, share) {
						f.atEveryPoint(s, []*forms{hot, hot, forced}[random.IntN(3)], random, func(c *call) { checkCall(t, e, c, want) })
					}
				}
			}
		}
	}
}

// faultShare returns how likely a fault is to be tried on one entry point in the
// i-th scene of a subject. The first has no options.
func faultShare(i int, share float64) float64 {
	if i == 0 {
		return max(share/12, 0.025)
	}
	return share / 50
}

// heat returns forms that have searched enough to have all their accelerators.
func heat(p *specimen, subjects []string) *forms {
	hot := &forms{specimen: p, hot: true}
	for _, e := range entryPoints {
		for _, subject := range subjects {
			if s := (&scene{specimen: p, subject: subject}); e.heats && e.fits(s) && len(subject) < hugeSubject/2 {
				for range 4 {
					_ = e.run(s.call(hot)) // the calls that are checked come later
				}
			}
		}
	}
	return hot
}

// An answer is all that a call gives.
type answer struct {
	transcript transcript
	err        error
}

func checkCall(t *testing.T, e *entryPoint, c *call, want answer) {
	t.Helper()
	err := e.run(c)
	if breach := breachOf(e, c, answer{c.out, err}, want); breach != "" {
		t.Fatalf("%s %s\n%v\n%s", e.name, breach, c, firstDifference(answer{c.out, err}, want))
	}
}

// breachOf says how got breaks the contract, or returns "".
func breachOf(e *entryPoint, c *call, got, want answer) string {
	switch {
	case got.err == nil && c.mustFail:
		return "lost the error of a callback"
	case got.err == nil && want.err != nil && !c.stopped:
		return "lost an error"
	case got.err == nil && !c.stopped && !bytes.Equal(got.transcript, want.transcript):
		return "gave a wrong result, and no error"
	case got.err != nil && !c.injected(got.err) && !sameError(got.err, want.err):
		return "gave an error that was not injected"
	case got.err != nil && !e.yields && len(got.transcript) > 0:
		return "gave a result beside its error"
	case !bytes.HasPrefix(want.transcript, got.transcript) && (want.err == nil || want.err == errRefused || e.yields):
		return "yielded what is no prefix of the whole"
	case !c.stopped && e.yields && !e.streams && sameError(got.err, want.err) && len(got.transcript) < len(want.transcript):
		return "gave its error too soon"
	}
	return ""
}

// errRefused stands for any error that says that an entry point does not take an option.
var errRefused = errors.New("an option is refused")

// sameError reports whether got is, or wraps, the error of the bare VM.
func sameError(got, want error) bool {
	var offset *regex.OffsetError
	var invalid *regex.UTF8Error
	switch want := want.(type) {
	case nil:
		return false
	case *regex.OffsetError:
		return errors.As(got, &offset) && offset.Offset == want.Offset
	case *regex.UTF8Error:
		return errors.As(got, &invalid) && *invalid == *want
	}
	return got != nil && (want == errRefused || errors.Is(got, want) || got.Error() == want.Error())
}

func firstDifference(got, want answer) string {
	same := 0
	for same < min(len(got.transcript), len(want.transcript)) && got.transcript[same] == want.transcript[same] {
		same++
	}
	from := max(same-30, 0)
	return fmt.Sprintf("from byte %d:\n got %.100q (%d bytes), error %v\nwant %.100q (%d bytes), error %v", from,
		got.transcript[from:], len(got.transcript), got.err, want.transcript[from:], len(want.transcript), want.err)
}

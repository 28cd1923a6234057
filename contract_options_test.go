package regex_test

// This file knows each field of ExecOptions.

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/parse"
	"github.com/regex/regex/vm"
)

// optionFlags has the fields that are switches, and the bare VM's flag for each. A
// new switch needs a row here, and nothing else.
var optionFlags = map[string]vm.Flags{
	"Anchored":        vm.Anchored,
	"EndAnchored":     vm.EndAnchored,
	"NotBOL":          vm.NotBOL,
	"NotEOL":          vm.NotEOL,
	"NotEmpty":        vm.NotEmpty,
	"NotEmptyAtStart": vm.NotEmptyAtStart,
	"History":         0,
	"NotSubjectStart": 0, // see switchAnchorsOff
	"NotSubjectEnd":   0,
	"NotSearchStart":  0,
}

// optionSetters give each other field a value for a subject of the given length.
var optionSetters = map[string]func(o *regex.ExecOptions, length int, random *rand.Rand){
	"Start": func(o *regex.ExecOptions, length int, random *rand.Rand) { o.Start = random.IntN(length + 2) },
	"StartBefore": func(o *regex.ExecOptions, length int, random *rand.Rand) {
		o.StartBefore = 1 + random.IntN(length+2)
	},
	"Partial": func(o *regex.ExecOptions, _ int, random *rand.Rand) {
		o.Partial = []regex.Partial{regex.PartialSoft, regex.PartialHard}[random.IntN(2)]
	},
	"Callout": func(o *regex.ExecOptions, _ int, _ *rand.Rand) {
		o.Callout = func(c *regex.Callout) (bool, error) { return c.Pos%3 > 0, nil }
	},
	"Reuse": func(o *regex.ExecOptions, _ int, _ *rand.Rand) { o.Reuse = new(regex.Match) },

	// These are out of reach, but change the way that a search takes. Those within reach are faults.
	"Limits": func(o *regex.ExecOptions, _ int, _ *rand.Rand) {
		o.Limits = regex.Limits{Steps: 1 << 40, Memory: 1 << 30, Depth: 1 << 20}
	},
	"MaxBuffer": func(o *regex.ExecOptions, length int, _ *rand.Rand) { o.MaxBuffer = 2*length + 64 },
}

var optionFields = reflect.VisibleFields(reflect.TypeFor[regex.ExecOptions]())

func TestContractKnowsEveryOption(t *testing.T) {
	for _, field := range optionFields {
		if _, isFlag := optionFlags[field.Name]; !isFlag && optionSetters[field.Name] == nil {
			t.Errorf("ExecOptions.%s is in neither optionFlags nor optionSetters", field.Name)
		}
	}
}

// vmFlags returns what the options ask of the bare VM.
func vmFlags(o *regex.ExecOptions) vm.Flags {
	flags := map[regex.Partial]vm.Flags{regex.PartialSoft: vm.PartialSoft, regex.PartialHard: vm.PartialHard}[o.Partial]
	for name, flag := range optionFlags {
		if reflect.ValueOf(o).Elem().FieldByName(name).Bool() {
			flags |= flag
		}
	}
	return flags
}

// scenes returns a scene without options, one for each field, some with several,
// and those in which the first and the last start meet.
func scenes(p *specimen, subject string, random *rand.Rand) []*scene {
	all := []*scene{{specimen: p, subject: subject, most: []int{0, 0, 0, 1, 3, 300}[random.IntN(6)]}}
	add := func(fields ...reflect.StructField) *regex.ExecOptions {
		s := &scene{specimen: p, subject: subject, most: []int{0, 0, 2}[random.IntN(3)]}
		for _, field := range fields {
			if set := optionSetters[field.Name]; set != nil {
				set(&s.opts, len(subject), random)
			} else {
				reflect.ValueOf(&s.opts).Elem().FieldByIndex(field.Index).SetBool(true)
			}
		}
		all = append(all, s)
		return &s.opts
	}
	anyField := func() reflect.StructField { return optionFields[random.IntN(len(optionFields))] }
	for _, field := range optionFields {
		add(field)
	}
	for range 4 {
		add(anyField(), anyField(), anyField())
	}
	for gap := -1; gap <= 1 && subject != ""; gap++ {
		o := add()
		o.Start = max(len(subject)-len(p.hit), 0)
		o.StartBefore = max(o.Start+gap, 0)
	}
	return all
}

// switchAnchorsOff makes the anchors under n fail that the options name.
func switchAnchorsOff(n *parse.Node, o *regex.ExecOptions) {
	off := map[parse.Anchor]bool{
		parse.AtTextStart: o.NotSubjectStart, parse.AtTextEnd: o.NotSubjectEnd, parse.AtFinalNewline: o.NotSubjectEnd, parse.AtSearchStart: o.NotSearchStart,
	}
	if n.Op == parse.OpAnchor && off[n.Anchor] {
		*n = parse.Node{Op: parse.OpFail}
	}
	for _, sub := range n.Sub {
		switchAnchorsOff(sub, o)
	}
}

package patternset

// This file turns the clues that a subject has into candidates. A rule is looked at
// only if the subject has its trigger, which is the clue least likely to be there.

import (
	"math"
	"slices"

	"github.com/regex/regex/internal/sets/multidfa"
	"github.com/regex/regex/internal/sets/sketch"
)

// A sieve has the rules of all patterns. Each branch of a clue has an ID, by which
// the scanners report it.
type sieve struct {
	scanners []*multidfa.Scanner
	ids      int
	reach    int // see sketch.Sketch.Reach

	rules     []rule  // those without a clue, and then those that each ID triggers
	firstRule []int32 // of each ID, and then the number of rules

	// others has the remaining clues of the rules. Each is its number of branches,
	// and their IDs. A 0 ends the list.
	others []int32
}

type rule struct {
	pattern   int32
	minBytes  int32
	others    int32 // where its list starts
	certainty sketch.Certainty
}

// A draft is a rule on its way into a sieve.
type draft struct {
	sketch.Rule
	pattern   int32
	certainty sketch.Certainty // of the pattern's sketch
	shaped    bool
}

// odds guesses how likely a line of text is to satisfy the rule without a match.
func (d *draft) odds() float64 {
	const line = 100
	if d.Exact {
		return 0
	}
	if len(d.Clues) == 0 {
		return 1
	}
	return min(line*d.Clues[0].Rate(), 1)
}

// reshape gives the rules whose words say little shapes instead, if to scan for
// those would take less time than to run the patterns.
func reshape(pad *sketch.Pad, drafts []draft) {
	const (
		weak     = 0.002
		passCost = 3 // in searches of a line
	)
	var saved float64
	shaped := map[int]draft{}
	for i, d := range drafts {
		if d.odds() > weak {
			better := draft{pad.Shape(d.Rule), d.pattern, d.certainty, true}
			if better.odds() < d.odds() || len(better.Clues) > 0 && !slices.Equal(better.Clues, d.Clues) {
				shaped[i], saved = better, saved+d.odds()
			}
		}
	}
	if saved > passCost {
		for i, d := range shaped {
			drafts[i] = d
		}
	}
}

func (s *sieve) build(pad *sketch.Pad, drafts []draft) {
	reshape(pad, drafts)
	var words, shapes multidfa.Builder
	idOf := map[*sketch.Expr]int32{}
	var uses []int // by ID
	for _, shaped := range []bool{false, true} {
		builder := &words
		if shaped {
			builder = &shapes
		}
		for _, d := range drafts {
			if d.shaped != shaped {
				continue
			}
			for _, clue := range d.Clues {
				for _, branch := range clue.Branches() {
					id, ok := idOf[branch]
					if !ok {
						id, uses = int32(len(uses)), append(uses, 0)
						idOf[branch] = id
						builder.Add(branch, id)
					}
					uses[id]++
				}
			}
		}
	}
	s.scanners = slices.DeleteFunc([]*multidfa.Scanner{words.Anywhere(), shapes.Anywhere()}, func(s *multidfa.Scanner) bool { return s == nil })
	s.ids, s.others = len(uses), []int32{0}

	// Text repeats its words far more than chance would, and a word that many
	// patterns ask for is likely to be common in their subjects.
	burden := func(clue *sketch.Expr) (sum float64) {
		for _, branch := range clue.Branches() {
			sum += (math.Sqrt(branch.Rate()) + 1e-5) * float64(uses[idOf[branch]])
		}
		return sum
	}
	triggered := make([][]rule, s.ids)
	for _, d := range drafts {
		r := rule{pattern: d.pattern, minBytes: int32(d.MinBytes)}
		if d.Exact {
			r.certainty = d.certainty
		}
		if len(d.Clues) == 0 {
			s.rules = append(s.rules, r)
			continue
		}
		trigger := d.Clues[0]
		if len(d.Clues) > 1 {
			for _, clue := range d.Clues[1:] {
				if burden(clue) < burden(trigger) {
					trigger = clue
				}
			}
			r.others = s.list(slices.DeleteFunc(d.Clues, func(clue *sketch.Expr) bool { return clue == trigger }), idOf)
		}
		for _, branch := range trigger.Branches() {
			triggered[idOf[branch]] = append(triggered[idOf[branch]], r)
		}
	}
	for _, rules := range triggered {
		s.firstRule, s.rules = append(s.firstRule, int32(len(s.rules))), append(s.rules, rules...)
	}
	s.firstRule = append(s.firstRule, int32(len(s.rules)))
}

// list adds clues to s.others, and returns where they start.
func (s *sieve) list(clues []*sketch.Expr, idOf map[*sketch.Expr]int32) int32 {
	start := len(s.others)
	for _, clue := range clues {
		s.others = append(s.others, int32(len(clue.Branches())))
		for _, branch := range clue.Branches() {
			s.others = append(s.others, idOf[branch])
		}
	}
	s.others = append(s.others, 0)
	return int32(start)
}

// speed guesses how many bytes the sieve scans while the openings read one.
func (s *sieve) speed() int {
	if len(s.scanners) == 1 && s.scanners[0].Skips() {
		return 8
	}
	return 2
}

// satisfied reports whether a subject that has the trigger of r has its other clues.
func (s *sieve) satisfied(r *rule, has []uint8) bool {
	for list := s.others[r.others:]; list[0] != 0; list = list[1+list[0]:] {
		var found uint8
		for _, id := range list[1 : 1+list[0]] {
			found |= has[id]
		}
		if found == 0 {
			return false
		}
	}
	return true
}

// sift picks the patterns whose rules the text from the search's start on satisfies.
func (s *Search) sift() {
	sv, h := &s.index.sieve, &s.clues
	from := max(s.Start-sv.reach, 0)
	for _, scanner := range sv.scanners {
		scanner.Scan(s.Text, from, h)
	}
	if always := sv.firstRule[0]; always > 0 {
		s.apply(sv.rules[:always], len(s.Text)-from)
	}
	for _, id := range h.List() {
		if first, end := sv.firstRule[id], sv.firstRule[id+1]; first < end {
			s.apply(sv.rules[first:end], len(s.Text)-from)
		}
	}
	h.Clear()
}

func (s *Search) apply(rules []rule, bytes int) {
	for i := range rules {
		r := &rules[i]
		if int(r.minBytes) <= bytes && (r.others == 0 || s.index.sieve.satisfied(r, s.clues.Has)) {
			s.picked.add(r.pattern, r.certainty != sketch.Never && !s.clues.Vague && (r.certainty == sketch.Always || s.isPlain()))
		}
	}
}

// Skips reports whether Skip can get anywhere.
func (x *Index) Skips() bool {
	s := &x.sieve
	return s.firstRule[0] == 0 && len(x.rejecting) == 0 && len(s.scanners) == 1 && s.scanners[0].Skips()
}

// Skip returns an offset from pos on such that no part of the text between them,
// taken as a subject, has a match. It needs Skips, and takes little time.
func (x *Index) Skip(text string, pos int) int { return x.sieve.scanners[0].Skip(text, pos) }

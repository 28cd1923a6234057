package gen

import (
	"slices"
	"strings"
)

// maxSampled bounds the nodes visited for one subject, and with that both its
// length and the cost of backtracking over it.
const maxSampled = 40

// Subject returns a short text made of one or two likely matches of p, often
// with noise around them and a character or two changed. It is valid UTF-8,
// and ASCII unless p has the NonASCII feature.
func (p *Pattern) Subject(src Source) string {
	if p.root == nil {
		return idiomaticSubject(src)
	}
	s := &sampler{chooser: chooser{src}, alphabet: p.alphabet, budget: maxSampled, captured: map[*node][]rune{}}
	s.noise()
	for range pick(s, 1, 1, 1, 2, 2, 0) {
		s.repeat(p.root)
		s.noise()
	}
	for len(s.text) > 0 && s.oneIn(3) {
		s.mutate()
	}
	return string(s.text)
}

type sampler struct {
	chooser
	alphabet []string
	budget   int
	captured map[*node][]rune
	text     []rune
}

func (s *sampler) add(text string) { s.text = append(s.text, []rune(text)...) }

func (s *sampler) noise() {
	for range pick(s, 0, 0, 0, 1, 1, 2, 4) {
		s.add(pick(s, s.alphabet...))
	}
}

func (s *sampler) mutate() {
	i := s.IntN(len(s.text))
	old := string(s.text[i])
	letter := pick(s, s.alphabet...)
	s.text = slices.Replace(s.text, i, i+1, []rune(pick(s, "", letter, letter+old, old+old, strings.ToUpper(old)))...)
}

func (s *sampler) repeat(n *node) {
	count := 1
	if n.quantifier != "" {
		count = n.min + s.IntN(n.max-n.min+1)
	}
	for ; count > 0 && s.budget > 0; count-- {
		s.budget--
		s.once(n)
	}
}

func (s *sampler) once(n *node) {
	switch n.kind {
	case atom:
		s.add(pick(s, n.samples...))
	case marker, scan:
	case backref:
		s.text = append(s.text, s.captured[n.target]...)
	case call:
		if !s.oneIn(3) {
			s.branch(n.target)
		}
	case lookahead, lookbehind:
		if s.oneIn(2) {
			s.branch(n)
		}
	case capture:
		start := len(s.text)
		s.branch(n)
		s.captured[n] = s.text[start:]
	default:
		s.branch(n)
	}
}

func (s *sampler) branch(n *node) {
	for _, item := range pick(s, n.branches...) {
		s.repeat(item)
	}
}

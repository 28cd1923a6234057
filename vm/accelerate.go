package vm

import "github.com/regex/regex/internal/bytecode"

type accelerators struct {
	plan *bytecode.Plan
}

func (m *Machine) find(start, last int) verdict { return m.attempts(start, last) }

package compile

import "github.com/regex/regex/internal/bytecode"

func (c *compiler) plan() *bytecode.Plan { return &bytecode.Plan{} }

func describePlan(p *bytecode.Program) string { return "try the program at each position\n" }

package trial

import "context"

// A Context counts the calls of its Err, and ends at the Last unless that is 0.
type Context struct {
	context.Context
	Questions, Last int
}

// Err counts a question.
func (c *Context) Err() error {
	c.Questions++
	if c.Last > 0 && c.Questions >= c.Last {
		return context.Canceled
	}
	return nil
}

package scan

// A Class measures runs of the bytes of one set.
type Class struct {
	Table [256]bool // whether each byte is a member
}

// NewClass returns the class of the bytes in set.
func NewClass(set ByteSet) *Class {
	c := new(Class)
	for b := range set.All() {
		c.Table[b] = true
	}
	return c
}

// Span returns the length of the longest prefix of s whose bytes are all members.
func (c *Class) Span(s string) int {
	i := 0
	for i < len(s) && c.Table[s[i]] {
		i++
	}
	return i
}

// Index returns the offset of the first member in s, or -1.
func (c *Class) Index(s string) int {
	for i := range len(s) {
		if c.Table[s[i]] {
			return i
		}
	}
	return -1
}

// SpanBack returns the length of the longest suffix of s whose bytes are all members.
func (c *Class) SpanBack(s string) int {
	i := len(s)
	for i > 0 && c.Table[s[i-1]] {
		i--
	}
	return len(s) - i
}

// LastIndex returns the offset of the last member in s, or -1.
func (c *Class) LastIndex(s string) int {
	i := len(s) - 1
	for i >= 0 && !c.Table[s[i]] {
		i--
	}
	return i
}

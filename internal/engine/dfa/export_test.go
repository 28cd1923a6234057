package dfa

// SetCapacity changes the size at which the cache is emptied.
func (a *Automaton) SetCapacity(bytes int) { a.cache.capacity = bytes }

// Persist keeps the scanner from giving up when the cache is next full.
func (c *Scanner) Persist() { c.scanned = 1 << 40 }

// Size returns the bytes that the cache accounts for.
func (a *Automaton) Size() int { return a.cache.size + a.cache.firstStepBytes }

package dfa

// SetCapacity changes the size at which the cache is emptied.
func (c *Cache) SetCapacity(bytes int) { c.capacity = bytes }

// Persist keeps the cache from giving up when it is next full.
func (c *Cache) Persist() { c.scanned = 1 << 40 }

// Size returns the bytes that the cache accounts for.
func (c *Cache) Size() int { return c.size + c.openingBytes }

package regex

// BuildSet gives s its automata without waiting for searches to pay for them. Unless blockSize is
// 0, subjects are then taken in blocks of so many bytes.
func BuildSet(s *Set, blockSize int) *Set {
	s.index.BuildPrefilter()
	s.index.BuildPrefixes()
	s.index.SetBlockSize(blockSize)
	return s
}

// BuiltOf reports which of its automata s has.
func BuiltOf(s *Set) (prefilter, prefixes bool) { return s.index.Built() }

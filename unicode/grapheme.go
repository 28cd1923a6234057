package unicode

// A Cluster is the state of \X part of the way through an extended grapheme
// cluster. Equal states accept the same continuations.
type Cluster uint8

// A state is the break class of the latest character, or one of these. An emoji
// that is followed by marks stays in the state of its own class.
const (
	afterEmojiZWJ = breakClasses + iota
	afterFlag
)

const (
	marks    = 1<<breakExtend | 1<<breakZWJ | 1<<breakSpacingMark
	controls = 1<<breakCR | 1<<breakLF | 1<<breakControl
)

// joiners has, for each state, a bit for each class that continues the cluster.
// PCRE2 departs from UAX 29 in that a regional indicator takes no marks, a
// prefix does not join an emoji, and an Indic conjunct is not kept whole.
var joiners = [...]uint16{
	breakOther:                marks,
	breakCR:                   1 << breakLF,
	breakLF:                   0,
	breakControl:              0,
	breakExtend:               marks,
	breakZWJ:                  marks,
	breakSpacingMark:          marks,
	breakPrepend:              (1<<breakClasses - 1) &^ controls &^ (1 << breakExtendedPictographic),
	breakL:                    marks | 1<<breakL | 1<<breakV | 1<<breakLV | 1<<breakLVT,
	breakV:                    marks | 1<<breakV | 1<<breakT,
	breakT:                    marks | 1<<breakT,
	breakLV:                   marks | 1<<breakV | 1<<breakT,
	breakLVT:                  marks | 1<<breakT,
	breakRegionalIndicator:    1 << breakRegionalIndicator,
	breakExtendedPictographic: marks,
	afterEmojiZWJ:             marks | 1<<breakExtendedPictographic,
	afterFlag:                 0,
}

func breakClass(c rune) Cluster {
	block := uint32(c) >> breakShift
	if block >= uint32(len(breakIndex)) {
		return breakOther
	}
	return Cluster(breakBlocks[rune(breakIndex[block])<<breakShift|c&(1<<breakShift-1)])
}

// StartCluster returns the state after c, the first character of a cluster.
// Paired says that c is a regional indicator that follows an odd number of
// them, and so completes a flag.
func StartCluster(c rune, paired bool) Cluster {
	class := breakClass(c)
	if paired && class == breakRegionalIndicator {
		return afterFlag
	}
	return class
}

// Next returns the state after c and true, or s and false if the cluster ends
// before c.
func (s Cluster) Next(c rune) (Cluster, bool) {
	class := breakClass(c)
	switch {
	case joiners[s]>>class&1 == 0:
		return s, false
	case s == breakExtendedPictographic && class == breakExtend:
		return s, true
	case s == breakExtendedPictographic && class == breakZWJ:
		return afterEmojiZWJ, true
	case s == breakRegionalIndicator && class == breakRegionalIndicator:
		return afterFlag, true
	}
	return class, true
}

package scan

import (
	"math"
	"math/bits"
	"slices"
)

// The estimates here price filters. They lean towards too many candidates,
// since a needless probe costs far less than a missing one.

// localWeight is the weight of b in text where it is worth looking for: a
// needle in Cyrillic is run over Cyrillic.
func localWeight(b byte) int {
	switch {
	case b >= 0xC0:
		return 20 * int(weights[b])
	case b >= 0x80:
		return 12 * int(weights[b])
	}
	return int(weights[b])
}

// LocalFrequency guesses the share of bytes that are in set, in a text of the script that
// they belong to. For a set that has any ASCII it equals Frequency.
func LocalFrequency(set ByteSet) float64 {
	if set.Intersects(HighBytes.Complement()) {
		return Frequency(set)
	}
	sum := 0
	for b := range set.All() {
		sum += localWeight(b)
	}
	// The most that lead bytes, or continuation bytes, can make up.
	most := 0.45
	if set.Intersects(TrailBytes) {
		most = 0.7
	}
	return min(float64(sum)/totalWeight, most)
}

// cubeShare guesses the share of bytes b for which b&mask == value.
func cubeShare(mask, value byte) float64 {
	sum := localWeight(value)
	for free := ^mask; free != 0 && sum < totalWeight; free = (free - 1) &^ mask {
		sum += localWeight(value | free)
	}
	return min(float64(sum)*(1.0/totalWeight), 1)
}

// nibblesShare guesses the share of bytes that are in n.
func nibblesShare(n nibbles) float64 {
	sum := 0
	for high := n.high; high != 0 && sum < totalWeight; high &= high - 1 {
		for low := n.low; low != 0; low &= low - 1 {
			sum += localWeight(byte(bits.TrailingZeros16(high)<<4 | bits.TrailingZeros16(low)))
		}
	}
	return min(float64(sum)*(1.0/totalWeight), 1)
}

// dampen raises a byte's share to its chance where other bytes of the same
// needle have been seen: text repeats its words far more than chance would.
func dampen(share float64) float64 { return math.Sqrt(share * math.Sqrt(share)) }

// neighbourPenalty is the factor by which a probe is likelier still to pass for
// being next to one of those chosen.
func neighbourPenalty(offset int, chosen []int) float64 {
	for _, other := range chosen {
		if offset == other-1 || offset == other+1 {
			return 1.5
		}
	}
	return 1
}

// passOdds guesses the chance that a probe for bytes of the given share passes
// where the chosen probes have.
func passOdds(share float64, offset int, chosen []int) float64 {
	switch {
	case len(chosen) == 0:
		return share
	case slices.Contains(chosen, offset):
		return 1
	}
	return min(dampen(share)*neighbourPenalty(offset, chosen), 1)
}

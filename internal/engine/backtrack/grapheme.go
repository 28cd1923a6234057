package backtrack

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/unicode"
)

// A cluster has no longest, and whether a flag ends one depends on all the flags
// before it. To keep \X linear, a scan that has gone further than this shares
// what it finds, at each multiple of this.
const checkpointEvery = 64

// A clusterCache holds the checkpoints of the long scans in one subject.
type clusterCache struct {
	ends     map[clusterState]int
	flagRuns map[int]int // where the run of regional indicators starts
}

type clusterState struct {
	pos, limit int
	cluster    unicode.Cluster
}

func (c *clusterCache) reset() {
	if c.ends != nil {
		*c = clusterCache{}
	}
}

func (m *Machine) keepCheckpoints() {
	if m.clusters.ends == nil {
		m.clusters, m.rare.grown = clusterCache{map[clusterState]int{}, map[int]int{}}, true
	}
}

func isCheckpoint(pos, size int) bool { return pos%checkpointEvery < size }

func (m *Machine) grapheme() bool {
	start, text := m.Pos, m.view.Text
	if start == len(text) {
		m.hitEnd()
		return false
	}
	var cluster unicode.Cluster
	pos := start
	for pos < len(text) {
		r, size := rune(text[pos]), 1
		if r >= utf8.RuneSelf && m.Code.UTF {
			r, size = search.DecodeWide(text[pos:])
		}
		more := true
		if pos == start {
			cluster = unicode.StartCluster(r, search.IsRegionalIndicator(r) && (start-m.flagRunStart(start))/indicatorSize%2 == 1)
		} else if cluster, more = cluster.Next(r); !more {
			break
		}
		pos += size
		if pos-start > checkpointEvery {
			pos = m.longCluster(cluster, pos, size)
			break
		}
	}
	m.Meter.Fuel -= min(pos-start, 2*checkpointEvery) / 2 // before the first checkpoint
	m.Pos = pos
	if pos == len(text) {
		m.hitEnd()
	}
	return true
}

// longCluster returns the end of a cluster that has come to pos, by a character of the given size.
func (m *Machine) longCluster(cluster unicode.Cluster, pos, size int) int {
	var passed []clusterState
	for ; pos < len(m.view.Text); pos += size {
		if isCheckpoint(pos, size) {
			state := clusterState{pos, len(m.view.Text), cluster}
			if end, ok := m.clusters.ends[state]; ok {
				pos = end
				break
			}
			m.keepCheckpoints()
			m.Notice(pos)
			passed = append(passed, state)
			if !m.work(checkpointEvery) {
				return pos
			}
		}
		var r rune
		var more bool
		r, size = m.view.After(pos)
		if cluster, more = cluster.Next(r); !more {
			break
		}
	}
	for _, state := range passed {
		m.clusters.ends[state] = pos
	}
	return pos
}

const indicatorSize = 4

// flagRunStart returns the start of the regional indicators that end at end.
func (m *Machine) flagRunStart(end int) int {
	var passed []int
	pos := end
	for ; pos > 0; pos -= indicatorSize {
		if end-pos > checkpointEvery && isCheckpoint(pos, indicatorSize) {
			if start, ok := m.clusters.flagRuns[pos]; ok {
				pos = start
				break
			}
			m.keepCheckpoints()
			passed = append(passed, pos)
			if !m.work(checkpointEvery) {
				return pos
			}
		}
		if r, _ := m.view.Before(pos); !search.IsRegionalIndicator(r) {
			break
		}
	}
	for _, checkpoint := range passed {
		m.clusters.flagRuns[checkpoint] = pos
	}
	return pos
}

package backtrack

import (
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
	start := m.Pos
	if start == len(m.view.Text) {
		m.hitEnd()
		return false
	}
	r, size := m.view.After(start)
	cluster := unicode.StartCluster(r, search.IsRegionalIndicator(r) && (start-m.flagRunStart(start))/indicatorSize%2 == 1)
	var passed []clusterState
	pos := start + size
	for ; pos < len(m.view.Text); pos += size {
		if pos-start > checkpointEvery && isCheckpoint(pos, size) {
			state := clusterState{pos, len(m.view.Text), cluster}
			if end, ok := m.clusters.ends[state]; ok {
				pos = end
				break
			}
			m.keepCheckpoints()
			m.Notice(pos)
			passed = append(passed, state)
			if !m.work(checkpointEvery) {
				return false
			}
		}
		var more bool
		r, size = m.view.After(pos)
		cluster, more = cluster.Next(r)
		if !more {
			break
		}
	}
	m.Meter.Fuel -= min(pos-start, 2*checkpointEvery) / 2 // before the first checkpoint
	for _, state := range passed {
		m.clusters.ends[state] = pos
	}
	m.Pos = pos
	if pos == len(m.view.Text) {
		m.hitEnd()
	}
	return true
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

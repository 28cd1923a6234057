package unicode

import (
	"strings"
	"testing"
)

// markClusters returns s with a bar between its clusters.
func markClusters(s string) string {
	var b strings.Builder
	var state Cluster
	for i, c := range s {
		joins := false
		if i > 0 {
			if state, joins = state.Next(c); !joins {
				b.WriteByte('|')
			}
		}
		if !joins {
			state = StartCluster(c, false)
		}
		b.WriteRune(c)
	}
	return b.String()
}

func TestClusters(t *testing.T) {
	for name, want := range map[string]string{
		"letters":                       "a|b|\U0010FFFF|c",
		"line ends":                     "\r\n|\n|\r|\r\n",
		"marks":                         "e\u0301\u0903\u200D|x",
		"leading marks":                 "\u0301\u0301|a",
		"controls take no marks":        "\x01|\u0301|\n|\u200D",
		"jamo":                          "\u1100\u1100\u1160\u1160\u11A8\u11A8|\u1160",
		"syllables":                     "\u1100가\u1160|각\u11A8|각|\u1160|\u1100|\u11A8",
		"prefix":                        "\u0600\u0600a|\u0600|\n",
		"prefix does not join an emoji": "\u0600|😀",
		"emoji sequence":                "👩🏽\u200D🚀\u200D🚀|🚀",
		"joiner without an emoji":       "a\u200D|🚀",
		"two joiners":                   "👩\u200D\u200D|🚀",
		"mark after the joiner":         "👩\u200D\u0301|🚀",
		"spacing mark ends a sequence":  "👩\u0903\u200D|🚀",
		"flags":                         "🇩🇪|🇫🇷|🇩",
		"flags take no marks":           "🇩🇪|\u0301|🇩|\u200D",
		"conjuncts are split":           "\u0915\u094D|\u0937",
	} {
		if got := markClusters(strings.ReplaceAll(want, "|", "")); got != want {
			t.Errorf("%s: got %+q, want %+q", name, got, want)
		}
	}
}

func TestClusterStartingInsideAFlag(t *testing.T) {
	if _, joins := StartCluster('🇪', true).Next('🇫'); joins {
		t.Error("the second half of a flag joined the next one")
	}
	if StartCluster('a', true) != StartCluster('a', false) {
		t.Error("paired changed the state of a letter")
	}
}

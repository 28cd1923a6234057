package regex

// A stepping is a rule for going on after an empty match.
type stepping uint8

const (
	// stepLikePerl looks for a match that is not empty at the same place. An
	// empty match may directly follow one that is not.
	stepLikePerl stepping = iota
	// stepLikeGo moves on by a character, and ignores an empty match that
	// directly follows any other.
	stepLikeGo
	// stepLikePHP is stepLikePerl, but if there is no such match a new search
	// starts a character further on.
	stepLikePHP
	// stepLikeECMAScript starts a new search a character further on.
	stepLikeECMAScript
	// stepLikeDotNet moves on by a character, and leaves \G where it was.
	stepLikeDotNet
)

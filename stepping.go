package regex

import "github.com/regex/regex/internal/strategy"

type stepping = strategy.Stepping

const (
	stepLikeGo         = strategy.LikeGo
	stepLikePHP        = strategy.LikePHP
	stepLikeECMAScript = strategy.LikeECMAScript
	stepLikeDotNet     = strategy.LikeDotNet
)

//go:build !purego

package native

import "github.com/regex/regex/internal/engine/native/arm64"

const supported = true

var encode = arm64.Encode

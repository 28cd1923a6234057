package regexp

// Expand appends template to dst, with its variables replaced by the groups of
// match, a result of [Regexp.FindSubmatchIndex] on src.
//
// A variable is $name or ${name}, where name is a group's number or name.
// Without braces it takes all the letters, digits and underscores that follow,
// so $1x is ${1x}. A group that does not exist or took no part is empty. $$ is
// a dollar sign.
func (re *Regexp) Expand(dst []byte, template []byte, src []byte, match []int) []byte {
	return re.orZero().Expand(dst, template, src, match)
}

// ExpandString is [Regexp.Expand] for strings.
func (re *Regexp) ExpandString(dst []byte, template string, src string, match []int) []byte {
	return re.orZero().ExpandString(dst, template, src, match)
}

// ReplaceAll returns a copy of src with each match replaced by repl, a template
// as in [Regexp.Expand].
func (re *Regexp) ReplaceAll(src, repl []byte) []byte { return re.re.ReplaceAll(src, repl) }

// ReplaceAllLiteral returns a copy of src with each match replaced by repl, in
// which $ is not special.
func (re *Regexp) ReplaceAllLiteral(src, repl []byte) []byte {
	return re.re.ReplaceAllLiteral(src, repl)
}

// ReplaceAllFunc returns a copy of src with each match replaced by what repl
// returns for its text. $ is not special in that.
func (re *Regexp) ReplaceAllFunc(src []byte, repl func([]byte) []byte) []byte {
	return re.re.ReplaceAllFunc(src, repl)
}

// ReplaceAllString returns a copy of src with each match replaced by repl, a
// template as in [Regexp.Expand].
func (re *Regexp) ReplaceAllString(src, repl string) string { return re.re.ReplaceAllString(src, repl) }

// ReplaceAllLiteralString returns a copy of src with each match replaced by
// repl, in which $ is not special.
func (re *Regexp) ReplaceAllLiteralString(src, repl string) string {
	return re.re.ReplaceAllLiteralString(src, repl)
}

// ReplaceAllStringFunc returns a copy of src with each match replaced by what
// repl returns for its text. $ is not special in that.
func (re *Regexp) ReplaceAllStringFunc(src string, repl func(string) string) string {
	return re.re.ReplaceAllStringFunc(src, repl)
}

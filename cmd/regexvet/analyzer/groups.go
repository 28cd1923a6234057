package analyzer

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/constant"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/regex/regex"
)

// checkArguments checks a call that may be given a template, a group or a struct.
func (c *checker) checkArguments(call *ast.CallExpr) {
	m, receiver, ok := c.methodCall(call)
	if !ok {
		return
	}
	p := c.patternOf(receiver)
	if p == nil {
		return
	}
	if template := c.textOf(argument(call, m.template)); template != nil {
		c.checkTemplate(call, m, p, template)
	}
	if group := argument(call, m.group); group != nil {
		c.checkGroup(call, m, p.re, group)
	}
	if dst := argument(call, m.destination); dst != nil {
		c.checkDestination(p.re, dst)
	}
}

func (c *checker) checkGroup(call *ast.CallExpr, m method, re *regex.Regexp, group ast.Expr) {
	if name := c.textOf(group); name != nil {
		if re.SubexpIndex(name.value) < 0 && !(m.byEither && hasGroup(re, name.value)) {
			message := fmt.Sprintf("the pattern has no group named %q; %s", name.value, describeGroups(re))
			c.report(problem{category: "group", text: name, end: len(name.value), message: message, use: call})
		}
	} else if value := c.constant(group); value != nil {
		if n, exact := constant.Int64Val(constant.ToInt(value)); exact && (n < 0 || n > int64(re.NumSubexp())) && !(m.byEither && hasGroup(re, fmt.Sprint(n))) {
			message := fmt.Sprintf("the pattern has no group %d; %s", n, describeGroups(re))
			c.Report(analysis.Diagnostic{Category: "group", Pos: group.Pos(), End: group.End(), Message: message})
		}
	}
}

func (c *checker) checkTemplate(call *ast.CallExpr, m method, compiled *pattern, template *text) {
	re, syntax := compiled.re, cmp.Or(m.syntax, compiled.templates)
	if syntax == nil {
		syntax = dialectOf(re.Options().Dialect).templates
		options, ok := c.substituteOptions(argument(call, m.options))
		if m.options > 0 && !ok || options.Literal {
			return
		}
		var fault *regex.TemplateError
		if errors.As(re.CheckTemplate(template.value, &options), &fault) {
			start := min(fault.Offset, len(template.value))
			p := problem{category: "group", text: template, start: start, message: "invalid template: " + fault.Message, use: call}
			if name := bareReference.FindString(template.value[start:]); name != "" {
				suggestBraces(&p, re, name[1:])
			}
			c.report(p)
			return
		}
	}
	if syntax.references == nil {
		return
	}
	for _, at := range syntax.references.FindAllStringSubmatchIndex(template.value, -1) {
		if at[2] < 0 || hasGroup(re, template.value[at[2]:at[3]]) {
			continue
		}
		written, name := template.value[at[0]:at[1]], template.value[at[2]:at[3]]
		p := problem{category: "group", text: template, start: at[0], end: at[1], use: call}
		effect := "inserts nothing"
		if syntax.keeps {
			if !hasGroupsLike(re, name) {
				continue
			}
			effect = "inserts no group"
		}
		p.message = fmt.Sprintf("%s %s: the pattern has no group %s", written, effect, name)
		if isBare := written == "$"+name; !isBare || !suggestBraces(&p, re, name) {
			p.message += "; " + describeGroups(re)
			if isBare {
				p.message += ", and a dollar sign is written " + syntax.dollar
			}
		}
		c.report(p)
	}
}

var bareReference = regex.MustCompile(`^\$[\pL\p{Nd}_]+`)

// suggestBraces adds a fix to p, a problem with $name, if name starts with a
// group's name or number and so was probably meant to end there.
func suggestBraces(p *problem, re *regex.Regexp, name string) bool {
	n := len(name) - 1
	for n > 0 && !hasGroup(re, name[:n]) {
		n--
	}
	if n == 0 || hasGroup(re, name) {
		return false
	}
	fixed := "${" + name[:n] + "}" + name[n:]
	p.message += "; write " + fixed
	open, _, openIsExact := p.text.locate(p.start+1, 0)
	_, shut, shutIsExact := p.text.locate(p.start+n, 0)
	if openIsExact && shutIsExact {
		p.fixes = []analysis.SuggestedFix{{Message: "Write " + fixed, TextEdits: []analysis.TextEdit{
			{Pos: open, End: open, NewText: []byte("{")},
			{Pos: shut, End: shut, NewText: []byte("}")},
		}}}
	}
	return true
}

// hasGroup reports whether re has a group with the given name or number.
func hasGroup(re *regex.Regexp, name string) bool {
	if n, err := strconv.ParseUint(name, 10, 31); err == nil && (int(n) <= re.NumSubexp() || re.SubexpIndex(fmt.Sprint(n)) >= 0) {
		return true // in .NET, a group after a gap has its number as its name
	}
	return re.SubexpIndex(name) >= 0
}

// hasGroupsLike reports whether re has any group, if name is a number, or else any
// with a name.
func hasGroupsLike(re *regex.Regexp, name string) bool {
	if '0' <= name[0] && name[0] <= '9' {
		return re.NumSubexp() > 0
	}
	return slices.ContainsFunc(re.SubexpNames(), func(other string) bool { return other != "" })
}

func describeGroups(re *regex.Regexp) string {
	description := fmt.Sprintf("it has %d groups", re.NumSubexp())
	switch re.NumSubexp() {
	case 0:
		return "it has none"
	case 1:
		description = "it has 1 group"
	}
	names := slices.Compact(slices.Sorted(slices.Values(re.SubexpNames())))[1:] // group 0 has the empty name
	if len(names) > 0 {
		description += " (" + strings.Join(names, ", ") + ")"
	}
	return description
}

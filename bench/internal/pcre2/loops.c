// The benchmark's loops run here so that PCRE2 pays for one cgo call in all,
// not for one a match.

#include "loops.h"

static inline int search(const matcher *m, PCRE2_SPTR text, size_t length, size_t start) {
	if (m->stack)
		return pcre2_jit_match(m->code, text, length, start, PCRE2_NO_UTF_CHECK, m->data, m->context);
	return pcre2_match(m->code, text, length, start, PCRE2_NO_UTF_CHECK, m->data, m->context);
}

static inline long set_groups(const PCRE2_SIZE *spans, int pairs) {
	long n = 0;
	for (int i = 0; i < pairs; i++)
		n += spans[2 * i] != PCRE2_UNSET;
	return n;
}

long count_all(matcher m, PCRE2_SPTR text, size_t length, bool groups) {
	const PCRE2_SIZE *spans = pcre2_get_ovector_pointer(m.data);
	size_t previous_end = PCRE2_UNSET;
	long n = 0;
	for (size_t at = 0; at <= length;) {
		int pairs = search(&m, text, length, at);
		if (pairs == PCRE2_ERROR_NOMATCH)
			break;
		if (pairs < 0)
			return pairs;
		// Package regexp drops an empty match right after another match.
		if (spans[1] != previous_end)
			n += groups ? set_groups(spans, pairs) : 1;
		previous_end = spans[1];
		if (spans[1] > at) {
			at = spans[1];
			continue;
		}
		do
			at++;
		while (m.utf && at < length && (text[at] & 0xC0) == 0x80);
	}
	return n;
}

long count_lines(matcher m, PCRE2_SPTR text, const uint32_t *lengths, size_t lines, bool groups) {
	const PCRE2_SIZE *spans = pcre2_get_ovector_pointer(m.data);
	long n = 0;
	for (size_t i = 0; i < lines; text += lengths[i++] + 1) {
		int pairs = search(&m, text, lengths[i], 0);
		if (pairs == PCRE2_ERROR_NOMATCH)
			continue;
		if (pairs < 0)
			return pairs;
		n += groups ? set_groups(spans, pairs) : 1;
	}
	return n;
}

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdbool.h>

typedef struct {
	pcre2_code *code;
	pcre2_match_data *data;
	pcre2_match_context *context;
	pcre2_jit_stack *stack; // NULL for the interpreter
	bool utf;
} matcher;

// Each returns a count, or a negative error code.
long count_all(matcher m, PCRE2_SPTR text, size_t length, bool groups);
long count_lines(matcher m, PCRE2_SPTR text, const uint32_t *lengths, size_t lines, bool groups);

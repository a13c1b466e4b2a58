/* A rule is parsed or refused, and every span that the parser gives lies within the rule. */
#include "mvd/grammar/row.h"
#include "tests/fuzz/fuzz.h"

static void check_span(mc_span span, size_t length)
{
    if (span.start > length || span.length > length - span.start)
        abort();
}

static void check_spans(const mc_expression *expression, size_t length)
{
    if (!expression)
        return;
    check_span(expression->left.span, length);
    check_span(expression->right.span, length);
    MC_EACH (child, &expression->children)
        check_spans(*child, length);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* On the heap at its exact size, so that reading past its end is caught. */
    char *text = strndup((const char *)data, size);
    mc_arena arena = {0};
    const mc_parse parse = mc_parse_expression(&arena, text);
    if (!parse.expression == !parse.error)
        abort();
    check_span(parse.span, strlen(text));
    check_spans(parse.expression, strlen(text));
    check_spans(mc_parse_row(&arena, text), strlen(text));
    mc_arena_free(&arena);
    free(text);
    return 0;
}

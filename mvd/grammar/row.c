#include "mvd/grammar/row.h"

#include "engine/base/number.h"

static bool holds_any_of(mc_slice text, const char *characters)
{
    for (size_t i = 0; i < text.length; i++)
        if (strchr(characters, text.data[i]))
            return true;
    return false;
}

static mc_side side_of(mc_arena *arena, mc_side_kind kind, const char *row, mc_slice text)
{
    return (mc_side){.kind = kind,
                     .text = mc_arena_copy(arena, text.data, text.length),
                     .metric = kind == MC_SIDE_PARAMETER ? MC_METRIC_VALUE : MC_METRIC_LITERAL,
                     .span = {(size_t)(text.data - row), text.length}};
}

static mc_expression *parse_cell(mc_arena *arena, const char *row, mc_slice cell)
{
    const char *equals = memchr(cell.data, '=', cell.length);
    if (!equals)
        return NULL;
    const size_t name_length = (size_t)(equals - cell.data);
    const mc_slice name = mc_slice_trim((mc_slice){cell.data, name_length});
    const mc_slice value = mc_slice_trim((mc_slice){equals + 1, cell.length - name_length - 1});
    const bool negated =
        name.length > 4 && mc_slice_same_word((mc_slice){name.data, 4}, mc_slice_of("NOT "));
    if (!name.length || !value.length || negated || holds_any_of(name, "()<>!&|") ||
        holds_any_of(value, "=<>"))
        return NULL;
    mc_expression *term = MC_NEW(arena, mc_expression);
    term->left = side_of(arena, MC_SIDE_PARAMETER, row, name);
    term->right = side_of(arena, MC_SIDE_STRING, row, value);
    return term;
}

static bool is_formal_literal(const char *text)
{
    double number;
    return mc_parse_real(&number, mc_slice_of(text)) || mc_same_word(text, "TRUE") ||
           mc_same_word(text, "FALSE") || mc_same_word(text, "UNKNOWN");
}

mc_expression *mc_parse_row(mc_arena *arena, const char *text)
{
    const mc_slice whole = mc_slice_trim(mc_slice_of(text));
    if (!whole.length || holds_any_of(whole, "'\"[]"))
        return NULL;
    mc_expression *row = MC_NEW(arena, mc_expression);
    row->kind = MC_EXPRESSION_AND;
    const bool ends_as_a_row = whole.data[whole.length - 1] == ';';
    bool is_row = false;
    for (const char *at = whole.data; at < whole.data + whole.length;) {
        const mc_slice cell = {at, strcspn(at, ";")};
        mc_expression *term = parse_cell(arena, text, cell);
        if (!term)
            return NULL;
        MC_PUSH_IN(arena, &row->children, term);
        is_row |=
            strchr(term->left.text, ' ') || (ends_as_a_row && !is_formal_literal(term->right.text));
        at += cell.length + (at[cell.length] == ';');
    }
    return is_row ? row : NULL;
}

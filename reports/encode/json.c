/* JSON is written directly. Jansson only reads it: its integers are signed, and its tree for a
 * million failures would take more memory than the model. */
#include "reports/encode/clean.h"
#include "reports/encode/tree.h"

#include "engine/base/vector.h"

enum { INDENT = 2 };

/* Room for what surrounds a name and a value: a comma, a line end, indentation, quotes. */
enum { PUNCTUATION = MC_TREE_DEPTH * INDENT + 16 };

/* The most that one byte of a string can grow to. */
enum { LONGEST_ESCAPE = sizeof "\\u001B" - 1 };

/* Reserves space for one member and returns where to write it, or NULL if memory ran out. */
static char *begin(mc_tree *tree, size_t size)
{
    mc_text *out = tree->out;
    if (!out->failed)
        out->failed = !mc_vector_reserve(out->arena, (void *)&out->data, out->length,
                                         &out->capacity, size + PUNCTUATION, 1);
    return out->failed ? NULL : out->data + out->length;
}

static void end(mc_tree *tree, char *at)
{
    *at = '\0';
    tree->out->length = (size_t)(at - tree->out->data);
}

static char *put_line_break(char *at, size_t depth)
{
    *at++ = '\n';
    return (char *)memset(at, ' ', depth * INDENT) + depth * INDENT;
}

static char *put_member_start(char *at, mc_tree *tree, const char *name)
{
    if (!tree->depth)
        return at;
    const mc_branch_kind parent = tree->branches[tree->depth - 1];
    if (!tree->empty)
        *at++ = ',';
    if (parent != MC_LINE)
        at = put_line_break(at, tree->depth);
    else if (!tree->empty)
        *at++ = ' ';
    tree->empty = false;
    if (parent == MC_LIST)
        return at;
    *at++ = '"';
    return stpcpy(stpcpy(at, name), "\": ");
}

static bool is_plain(char c)
{
    return c >= ' ' && c <= '~' && c != '"' && c != '\\';
}

/* Every control character is escaped, even where JSON allows it, as JSON is shown on terminals. */
static char *put_character(char *at, mc_slice *rest)
{
    const char *start = rest->data;
    uint32_t c = mc_utf8_take(rest);
    if (c == MC_BAD_UTF8)
        c = MC_REPLACEMENT_CHARACTER;
    else if (c >= 0xA0)
        return mempcpy(at, start, (size_t)(rest->data - start));
    *at++ = '\\';
    if (c == '"' || c == '\\' || c == '\n') {
        *at++ = (char)(c == '\n' ? 'n' : c);
        return at;
    }
    *at++ = 'u';
    for (int shift = 12; shift >= 0; shift -= 4)
        *at++ = "0123456789ABCDEF"[c >> shift & 0xF];
    return at;
}

static char *put_string(char *at, mc_slice text)
{
    const char *const text_end = text.data + text.length;
    *at++ = '"';
    for (const char *next = text.data;;) {
        while (is_plain(*next))
            *at++ = *next++;
        if (next == text_end)
            break;
        mc_slice rest = {next, (size_t)(text_end - next)};
        at = put_character(at, &rest);
        next = rest.data;
    }
    *at++ = '"';
    return at;
}

static void write_leaf(mc_tree *tree, const char *name, mc_leaf leaf, const char *value)
{
    const mc_slice text = mc_slice_of(value);
    char *at = begin(tree, strlen(name) + text.length * LONGEST_ESCAPE);
    if (!at)
        return;
    at = put_member_start(at, tree, name);
    end(tree, leaf == MC_LITERAL ? mempcpy(at, text.data, text.length) : put_string(at, text));
}

static void open_branch(mc_tree *tree, const char *name, mc_branch_kind branch)
{
    char *at = begin(tree, strlen(name));
    if (!at)
        return;
    at = put_member_start(at, tree, name);
    *at++ = branch == MC_LIST ? '[' : '{';
    end(tree, at);
    tree->branches[tree->depth++] = branch;
    tree->empty = true;
}

static void close_branch(mc_tree *tree)
{
    char *at = begin(tree, 0);
    if (!at)
        return;
    const mc_branch_kind branch = tree->branches[--tree->depth];
    if (branch != MC_LINE && !tree->empty)
        at = put_line_break(at, tree->depth);
    *at++ = branch == MC_LIST ? ']' : '}';
    if (!tree->depth)
        *at++ = '\n';
    end(tree, at);
    tree->empty = false;
}

mc_tree mc_json_tree(mc_text *out)
{
    return (mc_tree){.open = open_branch, .leaf = write_leaf, .close = close_branch, .out = out};
}

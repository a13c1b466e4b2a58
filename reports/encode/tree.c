#include "reports/encode/tree.h"

void mc_tree_number(mc_tree *tree, const char *name, uint64_t value)
{
    char digits[sizeof "18446744073709551615"];
    char *first = digits + sizeof digits - 1;
    *first = '\0';
    do {
        *--first = (char)('0' + value % 10);
        value /= 10;
    } while (value);
    tree->leaf(tree, name, MC_LITERAL, first);
}

void mc_tree_take(mc_tree *tree, const char *name, mc_leaf leaf, mc_text *value)
{
    tree->out->failed |= value->failed;
    tree->leaf(tree, name, leaf, mc_text_string(value));
    mc_text_truncate(value, 0);
}

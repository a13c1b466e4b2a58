#include "reports/encode/tree.h"

#include "engine/base/number.h"

void mc_tree_number(mc_tree *tree, const char *name, uint64_t value)
{
    char digits[sizeof "18446744073709551615"];
    *mc_write_digits(digits, value) = '\0';
    tree->leaf(tree, name, MC_LITERAL, digits);
}

void mc_tree_take(mc_tree *tree, const char *name, mc_leaf leaf, mc_text *value)
{
    tree->out->failed |= value->failed;
    tree->leaf(tree, name, leaf, mc_text_string(value));
    mc_text_truncate(value, 0);
}

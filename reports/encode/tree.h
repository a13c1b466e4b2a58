/* Writing named, nested data as JSON or as XML, in one pass and without building a tree.
 *
 *     mc_tree_open(tree, "rows", MC_LIST);      "rows": [            <rows>
 *     mc_tree_open(tree, "row", MC_LINE);         {                    <row
 *     mc_tree_number(tree, "matches", 3);          "matches": 3             matches="3"
 *     mc_tree_close(tree);                        }                    />
 *     mc_tree_close(tree);                      ]                    </rows>
 *
 * A record's values become attributes in XML, so they come before its lists and records. Text may
 * hold any bytes: what the format cannot carry becomes U+FFFD. Running out of memory shows in the
 * `failed` flag of the output. */
#ifndef MC_REPORTS_ENCODE_TREE_H
#define MC_REPORTS_ENCODE_TREE_H

#include "engine/base/text.h"

typedef enum mc_branch_kind {
    MC_RECORD,
    MC_LINE, /* a record that JSON keeps on one line */
    MC_LIST,
} mc_branch_kind;

typedef enum mc_leaf {
    MC_STRING,
    MC_LITERAL, /* a number, true or false */
    MC_ELEMENT, /* a string that XML writes as an element; without a name, as bare content */
} mc_leaf;

#define MC_TREE_DEPTH 16

typedef struct mc_tree {
    void (*open)(struct mc_tree *tree, const char *name, mc_branch_kind branch);
    void (*leaf)(struct mc_tree *tree, const char *name, mc_leaf leaf, const char *value);
    void (*close)(struct mc_tree *tree);
    mc_text *out;
    size_t depth;
    /* JSON */
    mc_branch_kind branches[MC_TREE_DEPTH];
    bool empty; /* nothing was written in the innermost branch yet */
    /* XML */
    struct _xmlTextWriter *writer;
    mc_text cleaned;
} mc_tree;

/* Open one record next. Closing it ends the document and frees what the tree holds, so the job
 * must not be abandoned in between: `out` is on the heap, and no arena is used meanwhile. */
mc_tree mc_json_tree(mc_text *out);
mc_tree mc_xml_tree(mc_text *out);

static inline void mc_tree_open(mc_tree *tree, const char *name, mc_branch_kind branch)
{
    tree->open(tree, name, branch);
}

static inline void mc_tree_close(mc_tree *tree)
{
    tree->close(tree);
}

static inline void mc_tree_string(mc_tree *tree, const char *name, const char *value)
{
    tree->leaf(tree, name, MC_STRING, value);
}

static inline void mc_tree_element(mc_tree *tree, const char *name, const char *value)
{
    tree->leaf(tree, name, MC_ELEMENT, value);
}

static inline void mc_tree_flag(mc_tree *tree, const char *name, bool value)
{
    tree->leaf(tree, name, MC_LITERAL, value ? "true" : "false");
}

void mc_tree_number(mc_tree *tree, const char *name, uint64_t value);

/* Writes a buffer's content as a value and empties the buffer. If the buffer ran out of memory, the
 * output is marked as failed. */
void mc_tree_take(mc_tree *tree, const char *name, mc_leaf leaf, mc_text *value);

#endif

#include "reports/compare/changes.h"

#include "reports/encode/tree.h"

#define DIFF_FORMAT "mvdcert-diff/1"

static const struct {
    const char *heading, *member;
} kinds[MC_UNCHANGED] = {
    [MC_BROKE] = {"Broke", "broke"},
    [MC_LOST] = {"No longer exercised", "no_longer_exercised"},
    [MC_WAIVED] = {"Waived, not mended", "waived"},
    [MC_MENDED] = {"Mended", "mended"},
    [MC_ADDED] = {"New", "new"},
};

static void add(mc_text *out, const char *before, const char *text)
{
    mc_text_add(out, before);
    mc_text_add_printable(out, mc_slice_of(text));
}

static void add_change(mc_text *out, const mc_change *change)
{
    const char *indent = *change->file ? "    " : "  ";
    add(out, indent, change->entity);
    add(out, *change->entity ? "/" : "", change->subject);
    mc_text_format(out, ": %s -> %s", change->before, change->after);
    MC_EACH (exchange, &change->exchanges)
        add(out, exchange == change->exchanges.items ? "  [" : ", ", *exchange);
    mc_text_add(out, change->exchanges.count ? "]\n" : "\n");
    for (const char *line = change->detail; *line;) {
        const size_t length = strcspn(line, "\n");
        mc_text_format(out, "%s    ", indent);
        mc_text_add_printable(out, (mc_slice){line, length});
        mc_text_add_char(out, '\n');
        line += length + (line[length] != '\0');
    }
}

void mc_changes_write_text(mc_text *out, const mc_changes *changes)
{
    for (mc_change_kind kind = 0; kind < MC_UNCHANGED; kind++) {
        if (!changes->of_kind[kind].count)
            continue;
        mc_text_format(out, "%s (%zu)\n", kinds[kind].heading, changes->of_kind[kind].count);
        const char *file = "";
        MC_EACH (change, &changes->of_kind[kind]) {
            if (strcmp(file, (*change)->file) != 0) {
                add(out, "  ", file = (*change)->file);
                mc_text_add_char(out, '\n');
            }
            add_change(out, *change);
        }
        mc_text_add_char(out, '\n');
    }
    const char *conclusion = mc_has_regressed(changes) ? "There are regressions.\n"
                             : out->length             ? "No regression.\n"
                                                       : "No change.\n";
    if (changes->views_differ)
        mc_text_add(out, "Note: the view or its table is not the same in both.\n");
    if (changes->waivers_differ)
        mc_text_add(out, "Note: the waivers are not the same in both.\n");
    mc_text_add(out, conclusion);
}

void mc_changes_write_json(mc_text *out, const mc_changes *changes)
{
    mc_tree tree = mc_json_tree(out);
    mc_tree_open(&tree, "diff", MC_RECORD);
    mc_tree_string(&tree, "format", DIFF_FORMAT);
    mc_tree_flag(&tree, "regressed", mc_has_regressed(changes));
    mc_tree_flag(&tree, "views_differ", changes->views_differ);
    mc_tree_flag(&tree, "waivers_differ", changes->waivers_differ);
    for (mc_change_kind kind = 0; kind < MC_UNCHANGED; kind++) {
        mc_tree_open(&tree, kinds[kind].member, MC_LIST);
        MC_EACH (entry, &changes->of_kind[kind]) {
            const mc_change *change = *entry;
            mc_tree_open(&tree, "change", MC_RECORD);
            mc_tree_string(&tree, "file", change->file);
            mc_tree_string(&tree, "entity", change->entity);
            mc_tree_string(&tree, "subject", change->subject);
            mc_tree_string(&tree, "before", change->before);
            mc_tree_string(&tree, "after", change->after);
            mc_tree_string(&tree, "detail", change->detail);
            mc_tree_open(&tree, "exchanges", MC_LIST);
            MC_EACH (exchange, &change->exchanges)
                mc_tree_element(&tree, "exchange", *exchange);
            mc_tree_close(&tree);
            mc_tree_close(&tree);
        }
        mc_tree_close(&tree);
    }
    mc_tree_close(&tree);
}

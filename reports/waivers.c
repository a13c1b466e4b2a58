#include "reports/waivers.h"

#include <inttypes.h>
#include <stdio.h>

mc_verdict_text mc_with_waivers(const char *word, size_t waiver_count)
{
    mc_verdict_text verdict;
    snprintf(verdict.text, sizeof verdict.text, "%.30s%s", word,
             mvdcert_waiver_phrase_for(waiver_count).text);
    return verdict;
}

mc_verdict_text mc_exchange_verdict(const mvdcert_exchange *exchange)
{
    return mc_with_waivers(mvdcert_verdict_name(exchange->verdict), exchange->waiver_count);
}

mc_verdict_text mc_summary_verdict(const mvdcert_summary *summary)
{
    return mc_with_waivers(mvdcert_verdict_name(summary->verdict), summary->waiver_count);
}

void mc_add_waiver_title(mc_text *out, const mvdcert_waiver *waiver)
{
    mc_text_format(out, "Line %" PRIu64 ": %s%s%s, %s", waiver->line, waiver->entity,
                   *waiver->entity ? ", " : "", waiver->concept_name,
                   *waiver->global_id ? waiver->global_id : "all instances");
    if (waiver->count)
        mc_text_format(out, " (%" PRIu64 " failure%s)", waiver->count,
                       waiver->count == 1 ? "" : "s");
    else
        mc_text_format(out, " (waives nothing: %s)", waiver->warning);
}

void mc_add_waivers(mc_text *out, const mvdcert_waiver_file *file, const mc_waiver_list *waivers)
{
    mc_text_format(out, "Waivers of %s (SHA-256 %s)", file->path, file->sha256);
    MC_EACH (waiver, waivers) {
        if (!waiver->count)
            continue;
        mc_text_add_char(out, '\n');
        mc_add_waiver_title(out, waiver);
        mc_text_format(out, ": %s", waiver->reason);
    }
}

void mc_write_waived_verdict(mc_tree *tree, const char *word, size_t waiver_count)
{
    if (!waiver_count)
        return;
    mc_tree_string(tree, "verdict_text", mc_with_waivers(word, waiver_count).text);
    mc_tree_number(tree, "waiver_count", waiver_count);
}

void mc_write_waivers(mc_tree *tree, const mvdcert_waiver_file *file, const mc_waiver_list *waivers)
{
    if (!file->path)
        return;
    mc_tree_open(tree, "waivers", MC_RECORD);
    mc_tree_string(tree, "path", file->path);
    mc_tree_string(tree, "sha256", file->sha256);
    mc_tree_open(tree, "rows", MC_LIST);
    MC_EACH (waiver, waivers) {
        mc_tree_open(tree, "waiver", MC_LINE);
        mc_tree_number(tree, "line", waiver->line);
        mc_tree_string(tree, "entity", waiver->entity);
        mc_tree_string(tree, "concept", waiver->concept_name);
        mc_tree_string(tree, "global_id", waiver->global_id);
        mc_tree_string(tree, "reason", waiver->reason);
        mc_tree_number(tree, "count", waiver->count);
        mc_tree_string(tree, "layer", waiver->layer);
        mc_tree_string(tree, "warning", waiver->warning);
        mc_tree_close(tree);
    }
    mc_tree_close(tree);
    mc_tree_close(tree);
}

void mc_write_waiver_uses(mc_tree *tree, const mc_waiver_list *waivers)
{
    if (!waivers->count)
        return;
    mc_tree_open(tree, "waived", MC_LIST);
    MC_EACH (waiver, waivers) {
        mc_tree_open(tree, "use", MC_LINE);
        mc_tree_number(tree, "line", waiver->line);
        mc_tree_number(tree, "count", waiver->count);
        mc_tree_close(tree);
    }
    mc_tree_close(tree);
}

void mc_write_waiver_line(mc_tree *tree, const mvdcert_waiver *waiver)
{
    if (waiver)
        mc_tree_number(tree, "waiver_line", waiver->line);
}

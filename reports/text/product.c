/* A product's certificate as plain text. A single file has the fuller report of text.c. */
#include "reports/coverage.h"
#include "reports/scorecard.h"
#include "reports/waivers.h"
#include "reports/wording.h"
#include "reports/writers.h"

/* Moves the scratch buffer to the output as one line that is safe on a terminal. */
static void end_line(mc_writing *writing)
{
    mc_text *line = &writing->scratch;
    mc_text_add_printable(writing->out, (mc_slice){line->data, line->length});
    mc_text_add_char(writing->out, '\n');
    mc_text_truncate(line, 0);
}

#define PRINT_LINE(writing, ...)                                                                   \
    (mc_text_format(&(writing)->scratch, __VA_ARGS__), end_line(writing))

static void write_exchange(mc_writing *writing, const mc_certified_exchange *exchange)
{
    const mc_certificate *certificate = writing->certificate;
    const mvdcert_exchange *facts = &exchange->facts;
    end_line(writing);
    PRINT_LINE(writing, "%s: %s", facts->name,
               mc_with_waivers(facts->verdict == MVDCERT_CONFORMS ? "granted" : "not granted",
                               facts->waiver_count)
                   .text);
    if (*facts->reason)
        PRINT_LINE(writing, "  %s", facts->reason);
    PRINT_LINE(writing, "  %s", mc_coverage(&writing->arena, facts, certificate->layers));
    MC_EACH (requirement, &exchange->requirements) {
        const mvdcert_concept *concept = &mc_concept_of(certificate, requirement)->facts;
        mc_text_format(&writing->scratch,
                       "  %-11s %-13s %s, %s: ", mvdcert_level_name(requirement->level),
                       mc_mark_name(mc_mark_of(requirement)), concept->entity, concept->name);
        mc_add_outcome(&writing->scratch, certificate, requirement);
        PRINT_LINE(writing, "%s", mc_is_supported(certificate, requirement) ? " (supported)" : "");
    }
}

static void write_scorecard(mc_writing *writing)
{
    enum { NAME_WIDTH = 32, INDENT = 2 };
    const mc_rule_results *rules = &writing->certificate->rules;
    if (!rules->count) {
        mc_text_add(writing->out, "\nNormative rules were not run: --normative runs them.\n");
        return;
    }
    mc_text_add(writing->out, "\nScorecard\n");
    MC_EACH_FUNCTIONAL_PART (part) {
        const int indent = *part->parent ? INDENT : 0;
        mc_text problems = {.arena = &writing->arena};
        mc_add_part_problems(&problems, rules, part);
        PRINT_LINE(writing, "  %*s%s %-*s %s%s%s%s", indent, "", part->code, NAME_WIDTH - indent,
                   part->name, mc_part_state_words(mc_part_state_of(rules, part)),
                   problems.length ? ": " : "", mc_text_string(&problems),
                   mc_part_has_rules(part) ? "" : " (no rule)");
    }
}

static void write_waivers(mc_writing *writing)
{
    const mvdcert_waiver_file *file = &writing->certificate->waiver_file;
    if (!file->path)
        return;
    mc_text_add_char(writing->out, '\n');
    PRINT_LINE(writing, "Waivers: %s (SHA-256 %s)", file->path, file->sha256);
    MC_EACH (waiver, &writing->certificate->waivers) {
        mc_text title = {.arena = &writing->arena};
        mc_add_waiver_title(&title, waiver);
        PRINT_LINE(writing, "  %s: %s", title.data, waiver->reason);
    }
}

mvdcert_status mc_write_product_text(mc_writing *writing)
{
    const mc_certificate *certificate = writing->certificate;
    const mvdcert_view_info *view = certificate->summary.view;
    mc_add_product(&writing->scratch, certificate);
    PRINT_LINE(writing, "%s%s", *certificate->vendor ? " by " : "", certificate->vendor);
    PRINT_LINE(writing, "View: %s %s (SHA-256 %s)", view->name, view->version, view->sha256);
    PRINT_LINE(writing, "Issued %s by mvdcert %s", mc_day_of(certificate->date).text,
               mvdcert_version());
    MC_EACH (note, &certificate->notes)
        PRINT_LINE(writing, "Note: %s", *note);
    MC_EACH (exchange, &certificate->exchanges)
        write_exchange(writing, exchange);
    write_waivers(writing);
    write_scorecard(writing);
    mc_text_add(writing->out, "\nFiles\n");
    MC_EACH (file, &certificate->files) {
        PRINT_LINE(writing, "  %-64s  %-10s  %s%s%s", file->sha256,
                   mc_with_waivers(mvdcert_verdict_name(file->verdict), file->waiver_count).text,
                   file->path, *file->problem ? ": " : "", file->problem);
        if (*file->original_sha256)
            PRINT_LINE(writing, "  %s  its original", file->original_sha256);
    }
    mc_text_format(writing->out, "\n%s\n", mc_statement(writing->certificate));
    return MVDCERT_OK;
}

#include "mvd/document/document_text.h"

#include "engine/base/outline.h"
#include "engine/graph/phrase.h"
#include "mvd/document/named_checks.h"

enum { WIDEST_NAME_COLUMN = 64 };

static void outline_identity(mc_arena *arena, mc_outline *page, const mc_document *document)
{
    mc_outline *view =
        mc_outline_add(arena, page, "%s%s%s (%s, for %s)", document->name,
                       document->version ? " " : "", document->version ? document->version : "",
                       document->language, *document->schemas ? document->schemas : "any schema");
    mc_outline_add_if_given(arena, view, "", document->description);
    mc_outline *exchanges = mc_outline_add(arena, page, "Exchanges");
    for (size_t i = 0; i < document->exchanges.count; i++) {
        const mc_exchange *exchange = &document->exchanges.items[i];
        mc_outline *item = mc_outline_add(arena, exchanges, "[%zu] %s", i + 1, exchange->name);
        mc_outline_add_if_given(arena, item, "", exchange->description);
        mc_outline_add_if_given(arena, item, "Process: ", exchange->process);
        mc_outline_add_if_given(arena, item, "Sender: ", exchange->sender);
        mc_outline_add_if_given(arena, item, "Receiver: ", exchange->receiver);
    }
}

static const char *table_row(mc_arena *arena, const mc_document *document,
                             const mc_concept *concept, size_t width)
{
    mc_text row = {.arena = arena};
    const size_t length = mc_utf8_length(mc_slice_of(concept->name));
    mc_text_format(&row, "%s%*s", concept->name, (int)(width > length ? width - length : 0), "");
    for (size_t i = 0; i < document->exchanges.count; i++)
        mc_text_format(&row, "   %c", "-RODX"[mc_concept_level(concept, i)]);
    return row.data;
}

static void outline_table(mc_arena *arena, mc_outline *page, const mc_document *document)
{
    size_t width = 0;
    MC_EACH (root, &document->roots) {
        MC_EACH (concept, &(*root)->concepts) {
            const size_t length = mc_utf8_length(mc_slice_of((*concept)->name));
            width = length > width && length <= WIDEST_NAME_COLUMN ? length : width;
        }
    }
    mc_outline *table = mc_outline_add(
        arena, page, "Requirements: R required, O optional, D discouraged, X excluded");
    mc_text heading = {.arena = arena};
    for (size_t i = 0; i < document->exchanges.count; i++)
        mc_text_format(&heading, " [%zu]", i + 1);
    mc_outline_add(arena, table, "%*s%s", (int)width + 4, "", mc_text_string(&heading));
    MC_EACH (entry, &document->roots) {
        const mc_root *root = *entry;
        const bool bounded = root->applicability && root->applicability->bounded;
        if (root->concepts.count == 0 && !bounded)
            continue;
        mc_outline *rows = mc_outline_add(
            arena, table, "%s%s%s", root->entity, bounded ? ": " : "",
            bounded ? mc_phrase_bounds(arena, root->applicability->min, root->applicability->max)
                    : "");
        MC_EACH (concept, &root->concepts)
            mc_outline_add(arena, rows, "%s", table_row(arena, document, *concept, width));
    }
}

static void outline_uses(mc_arena *arena, mc_outline *parent, const mc_template_uses *uses)
{
    MC_EACH (use, uses)
        mc_outline_add(arena, parent, "template %s%s%s%s%s",
                       use->template ? use->template->name : "(not found)",
                       use->prefix ? ", prefixed " : "", use->prefix ? use->prefix : "",
                       use->anchor ? ", from " : "", use->anchor ? use->anchor : "");
}

static void outline_rule(mc_arena *arena, mc_outline *parent, const mc_rule *rule);

static void outline_applicability(mc_arena *arena, mc_outline *parent,
                                  const mc_applicability *applicability)
{
    if (!applicability || !applicability->rule)
        return;
    mc_outline *where = mc_outline_add(arena, parent, "applies where");
    outline_uses(arena, where, &applicability->templates);
    outline_rule(arena, where, applicability->rule);
}

static void outline_concept(mc_arena *arena, mc_outline *parent, const mc_concept *concept)
{
    mc_outline *item = mc_outline_add(arena, parent, "%s%s", concept->name,
                                      concept->override ? " (overrides)" : "");
    outline_uses(arena, item, &concept->templates);
    if (concept->rule)
        outline_rule(arena, item, concept->rule);
    mc_outline_add_if_given(arena, item, "not evaluable: ", concept->fault);
}

/* XML turns the line breaks and indentation of a long rule into runs of spaces. */
static const char *single_spaced(mc_arena *arena, const char *rule)
{
    char *const copy = mc_arena_string(arena, rule);
    char *end = copy;
    for (bool quoted = false; *rule; rule++) {
        quoted ^= *rule == '\'';
        if (quoted || rule[0] != ' ' || rule[1] != ' ')
            *end++ = *rule;
    }
    *end = '\0';
    return copy;
}

static void outline_rule(mc_arena *arena, mc_outline *parent, const mc_rule *rule)
{
    static const char *const operators[] = {"and", "or", "xor"};
    mc_outline *item = parent;
    if (rule->children.count != 1 || rule->negated || rule->applicability)
        item = mc_outline_add(arena, parent, "%s%s", rule->negated ? "not " : "",
                              rule->parameters ? single_spaced(arena, rule->parameters)
                                               : operators[rule->joined_by]);
    outline_applicability(arena, item, rule->applicability);
    MC_EACH (child, &rule->children)
        outline_rule(arena, item, *child);
    MC_EACH (nested, &rule->nested)
        outline_concept(arena, item, *nested);
}

static void outline_concepts(mc_arena *arena, mc_outline *page, const mc_document *document)
{
    mc_outline *concepts = mc_outline_add(arena, page, "Concepts");
    MC_EACH (root, &document->roots) {
        if ((*root)->concepts.count == 0)
            continue;
        mc_outline *item = mc_outline_add(arena, concepts, "%s", (*root)->entity);
        outline_applicability(arena, item, (*root)->applicability);
        MC_EACH (concept, &(*root)->concepts)
            outline_concept(arena, item, *concept);
    }
}

/* A path that does not fork stays on one line: IsDefinedBy: IfcRelDefinesByProperties.Name */
static void outline_branch(mc_arena *arena, mc_outline *parent, const mc_branch *branch)
{
    mc_text line = {.arena = arena};
    for (;; branch = branch->children.items[0]) {
        const char *joint = branch->is_entity ? ": " : ".";
        mc_text_format(&line, "%s%s", line.length ? joint : "", branch->name);
        if (branch->rule_id)
            mc_text_format(&line, " {%s}", branch->rule_id);
        if (branch->children.count != 1 || branch->constraints.count || branch->partials.count)
            break;
    }
    mc_outline *item = mc_outline_add(arena, parent, "%s", mc_text_string(&line));
    MC_EACH (constraint, &branch->constraints)
        mc_outline_add(arena, item, "where %s", (*constraint)->parameters);
    outline_uses(arena, item, &branch->partials);
    MC_EACH (child, &branch->children)
        outline_branch(arena, item, *child);
}

static void outline_templates(mc_arena *arena, mc_outline *page, const mc_document *document)
{
    mc_outline *templates = mc_outline_add(arena, page, "Templates, with each {RuleID}");
    MC_EACH (entry, &document->templates) {
        const mc_template *template = *entry;
        const char *check = mc_check_name(template);
        if (template->top.children.count == 0 && !check)
            continue;
        mc_outline *item = mc_outline_add(
            arena, templates, "%s%s%s", template->name, template->entities.count ? ", for " : "",
            template->entities.count ? template->entities.items[0] : "");
        mc_outline_add_if_given(arena, item, "the named check ", check);
        MC_EACH (branch, &template->top.children)
            outline_branch(arena, item, *branch);
    }
}

void mc_text_add_document(mc_text *text, mc_arena *arena, const mc_document *document)
{
    mc_outline page = {0};
    outline_identity(arena, &page, document);
    outline_table(arena, &page, document);
    outline_concepts(arena, &page, document);
    if (document->templates.count)
        outline_templates(arena, &page, document);
    mc_outline_draw(text, arena, &page);
}

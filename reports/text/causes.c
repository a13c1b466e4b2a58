#include "reports/text/causes.h"

#include "engine/base/map.h"
#include "reports/text/advice.h"
#include "reports/wording.h"

#include <inttypes.h>
#include <stdlib.h>

/* A title lists at most this many entities, and this many of the names joined to it. */
enum { NAMES_LISTED = 2 };

typedef MC_VECTOR(const char *) names;

/* A cause while its parts are being joined. */
typedef struct draft {
    mc_cause cause;
    uint64_t largest_part; /* the example is taken from the largest */
    names entities;
    names also; /* what was joined to it under another title */
    /* Only a cause made of findings has these. */
    const char *family, *short_name;
    mc_text instances; /* the numbers of those that were kept */
} draft;

typedef struct finder {
    mc_terminal_writer *writer;
    mc_arena *arena;
    mc_map by_key;
    MC_VECTOR(draft *) drafts;
} finder;

static void add_name(finder *f, names *list, const char *name)
{
    MC_EACH (known, list)
        if (strcmp(*known, name) == 0)
            return;
    if (*name)
        MC_PUSH_IN(f->arena, list, name);
}

/* Joins the part to the cause of its kind and key. `entity` is named in the title, or is "". */
static draft *add_part(finder *f, const char *key, mc_cause part, const char *entity)
{
    key = mc_arena_format(f->arena, "%d %s", (int)part.kind, key);
    void **place = mc_map_place(&f->by_key, f->arena, mc_slice_of(key));
    draft *d = *place;
    if (!d) {
        d = *place = MC_NEW(f->arena, draft);
        *d = (draft){.cause = part, .largest_part = part.count, .instances.arena = f->arena};
        d->cause.position = f->drafts.count;
        MC_PUSH_IN(f->arena, &f->drafts, d);
    } else {
        d->cause.count += part.count;
        d->cause.applicable += part.applicable;
        d->cause.concerns_whole_model |= part.concerns_whole_model;
    }
    if (part.count > d->largest_part) {
        d->largest_part = part.count;
        d->cause.place = part.place;
        d->cause.fault = part.fault;
    }
    add_name(f, &d->entities, entity);
    return d;
}

/* Every object depends on the project, its units and its contexts. */
static bool is_model_wide(const char *entity)
{
    static const char *const entities[] = {"IfcProject", "IfcUnitAssignment",
                                           "IfcGeometricRepresentationContext"};
    for (size_t i = 0; i < MC_COUNT(entities); i++)
        if (strcmp(entity, entities[i]) == 0)
            return true;
    return false;
}

static const char *place_of(finder *f, const uint64_t *id, const char *entity, const char *name,
                            uint64_t line)
{
    mc_text place = {.arena = f->arena};
    if (id)
        mc_text_format(&place, "#%" PRIu64 "%s%s", *id, *entity ? " " : "", entity);
    if (*name)
        mc_text_format(&place, " '%s'", name);
    if (line)
        mc_text_format(&place, "%sline %" PRIu64, place.length ? ", " : "", line);
    return mc_text_string(&place);
}

static mc_cause cause_of_finding(finder *f, const mvdcert_finding *finding)
{
    mc_text message = {.arena = f->arena};
    mc_add_finding_message(&message, finding);
    return (mc_cause){
        .kind = finding->severity == MVDCERT_SEVERITY_ERROR ? MC_CAUSE_ERROR : MC_CAUSE_WARNING,
        .place =
            place_of(f, finding->has_id ? &finding->id : NULL, finding->entity, "", finding->line),
        .fault = mc_text_string(&message),
        .count = finding->count,
        .concerns_whole_model = is_model_wide(finding->entity),
        .stage = finding->layer == MVDCERT_LAYER_SYNTAX ? MC_STAGE_SYNTAX : MC_STAGE_MODEL,
    };
}

static draft *add_file_finding(finder *f, const mvdcert_finding *finding)
{
    mc_cause part = cause_of_finding(f, finding);
    if (part.kind == MC_CAUSE_ERROR && finding->layer <= MVDCERT_LAYER_SCHEMA)
        part.kind = MC_CAUSE_BREAKS_FILE;
    part.title = mc_arena_format(f->arena, "%s: %s", mc_layer_title(finding->layer), finding->code);
    part.mend = mc_advice_for(finding->code);
    /* The same fault of syntax in another attribute has the same cause. Not so a missing value. */
    const bool by_attribute = finding->layer > MVDCERT_LAYER_HEADER && *finding->attribute;
    /* An exporter that mistakes a type does so in every attribute of that type. */
    const char *subject =
        strcmp(finding->code, "wrong-type") == 0 ? finding->expected : finding->attribute;
    if (by_attribute)
        part.title = mc_arena_format(f->arena, "%s, %s", part.title, subject);
    draft *d = add_part(f, part.title, part, "");
    if (by_attribute && finding->layer == MVDCERT_LAYER_SCHEMA) {
        d->family = finding->code;
        d->short_name = subject;
    }
    return d;
}

/* A receiver can still show and place the elements of a model that breaks only these rules. */
static bool concerns_only_data(const mvdcert_normative_rule *rule)
{
    static const char *const starts[] = {"PSE", "QTY", "OJT", "CLS", "BLT001", "BLT002", "IFC102"};
    for (size_t i = 0; i < MC_COUNT(starts); i++)
        if (strncmp(rule->code, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

static draft *add_rule_finding(finder *f, const mvdcert_finding *finding)
{
    MC_EACH (rule, &f->writer->certificate->rules) {
        if (strcmp(rule->rule->code, finding->code) != 0)
            continue;
        mc_cause part = cause_of_finding(f, finding);
        if (mc_rule_is_undecided(rule))
            part.kind = MC_CAUSE_NOT_JUDGED;
        part.title = mc_arena_format(f->arena, "%s: %s", finding->code, rule->rule->title);
        part.code = finding->code;
        part.mend = rule->rule->demand;
        part.concerns_whole_model |= !finding->has_id;
        part.stage = concerns_only_data(rule->rule) ? MC_STAGE_DATA : MC_STAGE_MODEL;
        draft *d = add_part(f, finding->code, part, "");
        d->family = rule->rule->part;
        d->short_name = finding->code;
        return d;
    }
    return add_file_finding(f, finding);
}

static void add_findings(finder *f)
{
    draft *d = NULL;
    size_t group = 0;
    MC_EACH (finding, &f->writer->certificate->findings) {
        if (finding->waiver)
            continue;
        if (!d || finding->group != group)
            d = finding->layer == MVDCERT_LAYER_NORMATIVE ? add_rule_finding(f, finding)
                                                          : add_file_finding(f, finding);
        group = finding->group;
        if (finding->has_id)
            mc_text_format(&d->instances, " %" PRIu64, finding->id);
    }
}

/* If an earlier cause of the family has the same instances, names this one in its title. */
static bool join_to_earlier(finder *f, draft *d)
{
    if (!d->family || !d->instances.length)
        return false;
    const char *key = mc_arena_format(f->arena, "family %s %d %" PRIu64 "%s", d->family,
                                      (int)d->cause.kind, d->cause.count, d->instances.data);
    void **place = mc_map_place(&f->by_key, f->arena, mc_slice_of(key));
    draft *earlier = *place;
    if (earlier)
        add_name(f, &earlier->also, d->short_name);
    else
        *place = d;
    return earlier != NULL;
}

static void take_example(mc_cause *part, finder *f, const mvdcert_requirement *requirement)
{
    MC_EACH (offender, mc_offenders(f->writer->certificate, requirement)) {
        const mvdcert_example *example = offender->example;
        if (example->waiver || !mc_example_offends(requirement, example))
            continue;
        mc_text fault = {.arena = f->arena};
        mc_text_format(&fault, "%s%s", part->fault, *part->fault ? "; " : "");
        mc_add_reason(&fault, example);
        part->fault = mc_text_string(&fault);
        part->place = place_of(f, &example->id, example->entity, example->name, example->line);
        return;
    }
}

static void add_concept(finder *f, const mc_concept_row *row)
{
    static const mc_cause_kind kinds[] = {[MVDCERT_EFFECT_WARNING] = MC_CAUSE_WARNING,
                                          [MVDCERT_EFFECT_INCOMPLETE] = MC_CAUSE_NOT_JUDGED,
                                          [MVDCERT_EFFECT_FAILURE] = MC_CAUSE_ERROR};
    if (!row->worst || row->worst->effect < MVDCERT_EFFECT_WARNING ||
        mc_mark_of(row->worst) == MC_MARK_WAIVED)
        return;
    const mvdcert_concept *facts = row->facts;
    const uint64_t offenders = mc_row_offender_count(row);
    const char *level = mc_level_phrase(f->writer, row);
    mc_cause part = {
        .kind = kinds[row->worst->effect],
        .title = strcmp(level, mvdcert_level_name(MVDCERT_LEVEL_REQUIRED)) == 0
                     ? facts->name
                     : mc_arena_format(f->arena, "%s (%s)", facts->name, level),
        .mend = *facts->instructions ? facts->instructions : facts->description,
        .place = "",
        .fault = facts->problem,
        .count = offenders > row->worst->waived ? offenders - row->worst->waived : 0,
        .applicable = facts->applicable,
        .concerns_whole_model = facts->out_of_bounds || is_model_wide(facts->entity),
        .stage = MC_STAGE_MODEL,
    };
    take_example(&part, f, row->worst);
    /* A view splits one demand into several concepts where exchanges give them different levels. */
    const char *key = *facts->instructions
                          ? MC_JOIN(f->arena, level, "\n", facts->instructions, "\n", part.fault)
                          : MC_JOIN(f->arena, part.title, "\n", part.mend);
    draft *d = add_part(f, key, part, facts->entity);
    if (strcmp(d->cause.title, part.title) != 0)
        add_name(f, &d->also, facts->name);
}

static void add_outsiders(finder *f)
{
    MC_EACH (outsider, &f->writer->certificate->outsiders) {
        if (outsider->waiver)
            continue;
        const mvdcert_example *first = outsider->example_count ? outsider->examples : NULL;
        add_part(
            f, "outside the view",
            (mc_cause){
                .kind = f->writer->summary->strict ? MC_CAUSE_ERROR : MC_CAUSE_WARNING,
                .title = "Outside the view",
                .mend = "With --strict, a file holds only the entities that the view covers.",
                .place = first ? place_of(f, &first->id, outsider->entity, first->name, first->line)
                               : "",
                .fault = "the view does not cover this entity",
                .count = outsider->count,
                .stage = MC_STAGE_MODEL},
            outsider->entity);
    }
}

static void list_names(mc_text *out, const char *before, const names *list, const char *after)
{
    for (size_t i = 0; i < list->count && i < NAMES_LISTED; i++)
        mc_text_format(out, "%s%s", i ? ", " : before, list->items[i]);
    if (list->count > NAMES_LISTED)
        mc_text_format(out, " and %zu more", list->count - NAMES_LISTED);
    mc_text_add(out, list->count ? after : "");
}

/* "IfcWall, IfcSlab and 3 more: Naming (also Long Name)". */
static const char *full_title(finder *f, const draft *d)
{
    mc_text title = {.arena = f->arena};
    list_names(&title, "", &d->entities, ": ");
    mc_text_add(&title, d->cause.title);
    list_names(&title, " (also ", &d->also, ")");
    return mc_text_string(&title);
}

static int compare_causes(const void *a, const void *b)
{
    const mc_cause *x = a, *y = b;
    if (x->kind != y->kind)
        return x->kind < y->kind ? -1 : 1;
    if (x->stage != y->stage)
        return x->stage < y->stage ? -1 : 1;
    if (x->concerns_whole_model != y->concerns_whole_model)
        return x->concerns_whole_model ? -1 : 1;
    if (x->count != y->count)
        return x->count > y->count ? -1 : 1;
    return (x->position > y->position) - (x->position < y->position);
}

mc_causes mc_find_causes(mc_terminal_writer *writer, const mc_concept_row *rows)
{
    finder f = {.writer = writer, .arena = writer->arena};
    add_findings(&f);
    for (size_t i = 0; i < writer->certificate->concepts.count; i++) {
        mc_concept_row row = rows[i];
        add_concept(&f, &row);
        row.worst = row.worst ? mc_opposite_requirement(writer, &row) : NULL;
        add_concept(&f, &row);
    }
    add_outsiders(&f);
    size_t kept = 0;
    MC_EACH (d, &f.drafts)
        if (!join_to_earlier(&f, *d))
            f.drafts.items[kept++] = *d;
    f.drafts.count = kept;
    mc_causes causes = {0};
    MC_EACH (d, &f.drafts) {
        (*d)->cause.title = full_title(&f, *d);
        MC_PUSH_IN(f.arena, &causes, (*d)->cause);
    }
    if (causes.count)
        qsort(causes.items, causes.count, sizeof *causes.items, compare_causes);
    return causes;
}

/* BCF 2.1: a topic per requirement or normative rule that fails or warns, whose viewpoint selects
 * the offenders. */
#include "engine/base/map.h"
#include "engine/base/sha256.h"
#include "engine/base/system/files.h"
#include "reports/coverage.h"
#include "reports/encode/archive.h"
#include "reports/encode/tree.h"
#include "reports/sign/claims.h"
#include "reports/wording.h"
#include "reports/writers.h"

#define VIEWPOINT_FILE "viewpoint.bcfv"

enum { GLOBAL_ID_LENGTH = 22, LINES_DESCRIBED = 20 };

typedef struct bundle {
    mc_writing *writing;
    const char *sums, *created;
    size_t topic_count;
    MC_VECTOR(mc_archive_entry) entries;
} bundle;

typedef struct topic {
    const char *title, *description, *exchange;
    bool warning;
    const mc_listed_examples *offenders; /* may be NULL */
    const char *guid, *viewpoint_guid;
} topic;

/* Moves the document in the scratch buffer into the archive. */
static void add_entry(bundle *bcf, const char *name)
{
    mc_arena *arena = &bcf->writing->arena;
    mc_text *scratch = &bcf->writing->scratch;
    const mc_slice content = {mc_arena_copy(arena, scratch->data, scratch->length),
                              scratch->length};
    MC_PUSH_IN(arena, &bcf->entries, (mc_archive_entry){name, content});
    mc_text_truncate(scratch, 0);
}

/* A UUID made from a hash (version 8), so that importing a report twice doubles no topic. */
static const char *guid_for(bundle *bcf, const topic *subject, const char *role)
{
    mc_arena *arena = &bcf->writing->arena;
    char hex[MC_SHA256_TEXT_SIZE];
    mc_sha256_in(
        arena, hex,
        mc_slice_of(mc_arena_format(arena, "%s\n%s\n%s\n%s\n%zu\n%s", bcf->sums,
                                    bcf->writing->certificate->summary.view->sha256,
                                    subject->exchange, subject->title, bcf->topic_count, role)));
    return mc_arena_format(arena, "%.8s-%.4s-8%.3s-a%.3s-%.12s", hex, hex + 8, hex + 12, hex + 15,
                           hex + 18);
}

static bool is_selectable(const mc_listed_example *listed)
{
    static const char digits[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
    const char *global_id = listed->example->global_id;
    return strspn(global_id, digits) == GLOBAL_ID_LENGTH && !global_id[GLOBAL_ID_LENGTH];
}

static bool has_viewpoint(const topic *subject)
{
    for (size_t i = 0; subject->offenders && i < subject->offenders->count; i++)
        if (is_selectable(&subject->offenders->items[i]))
            return true;
    return false;
}

static void write_viewpoint(mc_tree tree, const topic *subject)
{
    mc_tree_open(&tree, "VisualizationInfo", MC_RECORD);
    mc_tree_string(&tree, "Guid", subject->viewpoint_guid);
    mc_tree_open(&tree, "Components", MC_RECORD);
    /* Viewers hide spaces and openings by default, and then a selected one cannot be seen. */
    bool spaces = false, openings = false;
    MC_EACH (listed, subject->offenders) {
        spaces |= mc_same_word(listed->example->entity, "IfcSpace");
        openings |= mc_same_word(listed->example->entity, "IfcOpeningElement");
    }
    mc_tree_open(&tree, "ViewSetupHints", MC_LINE);
    mc_tree_flag(&tree, "SpacesVisible", spaces);
    mc_tree_flag(&tree, "OpeningsVisible", openings);
    mc_tree_close(&tree);
    mc_tree_open(&tree, "Selection", MC_LIST);
    MC_EACH (listed, subject->offenders) {
        if (!is_selectable(listed))
            continue;
        mc_tree_open(&tree, "Component", MC_LINE);
        mc_tree_string(&tree, "IfcGuid", listed->example->global_id);
        mc_tree_close(&tree);
    }
    mc_tree_close(&tree);
    mc_tree_open(&tree, "Visibility", MC_LINE);
    mc_tree_flag(&tree, "DefaultVisibility", true);
    while (tree.depth)
        mc_tree_close(&tree);
}

static void write_header(mc_tree *tree, const mvdcert_model_info *model)
{
    mc_tree_open(tree, "Header", MC_LIST);
    mc_tree_open(tree, "File", MC_RECORD);
    mc_tree_flag(tree, "isExternal", true);
    mc_tree_element(tree, "Filename", mc_path_name(model->path));
    mc_tree_close(tree);
    mc_tree_close(tree);
}

static void write_markup(mc_tree tree, const bundle *bcf, const topic *subject)
{
    const mvdcert_summary *summary = &bcf->writing->certificate->summary;
    mc_tree_open(&tree, "Markup", MC_RECORD);
    if (summary->model)
        write_header(&tree, summary->model);
    mc_tree_open(&tree, "Topic", MC_RECORD);
    mc_tree_string(&tree, "Guid", subject->guid);
    mc_tree_string(&tree, "TopicType", subject->warning ? "Warning" : "Error");
    mc_tree_string(&tree, "TopicStatus", "Open");
    mc_tree_element(&tree, "Title", subject->title);
    mc_tree_element(&tree, "Labels", subject->exchange);
    mc_tree_element(&tree, "CreationDate", bcf->created);
    mc_tree_element(&tree, "CreationAuthor", "mvdcert");
    mc_tree_element(&tree, "Description", subject->description);
    mc_tree_close(&tree);
    if (subject->viewpoint_guid) {
        mc_tree_open(&tree, "Viewpoints", MC_RECORD);
        mc_tree_string(&tree, "Guid", subject->viewpoint_guid);
        mc_tree_element(&tree, "Viewpoint", VIEWPOINT_FILE);
        mc_tree_close(&tree);
    }
    mc_tree_close(&tree);
}

static void add_topic(bundle *bcf, topic subject)
{
    mc_writing *writing = bcf->writing;
    subject.guid = guid_for(bcf, &subject, "topic");
    subject.viewpoint_guid = has_viewpoint(&subject) ? guid_for(bcf, &subject, "viewpoint") : NULL;
    bcf->topic_count++;
    write_markup(mc_xml_tree(&writing->scratch), bcf, &subject);
    add_entry(bcf, mc_arena_format(&writing->arena, "%s/markup.bcf", subject.guid));
    if (!subject.viewpoint_guid)
        return;
    write_viewpoint(mc_xml_tree(&writing->scratch), &subject);
    add_entry(bcf, mc_arena_format(&writing->arena, "%s/" VIEWPOINT_FILE, subject.guid));
}

static void add_requirement(bundle *bcf, const char *exchange,
                            const mvdcert_requirement *requirement)
{
    const mc_certificate *certificate = bcf->writing->certificate;
    const mvdcert_concept *concept = &mc_concept_of(certificate, requirement)->facts;
    mc_arena *arena = &bcf->writing->arena;
    mc_text description = {.arena = arena};
    mc_text_format(&description, "%s, %s: %s.\n", certificate->summary.view->name, exchange,
                   mvdcert_level_name(requirement->level));
    if (*concept->description)
        mc_text_format(&description, "%s\n", concept->description);
    if (*concept->instructions)
        mc_text_format(&description, "%s\n", concept->instructions);
    mc_text_add_char(&description, '\n');
    mc_add_offenders(&description, certificate, requirement, LINES_DESCRIBED);
    add_topic(bcf, (topic){
                       .title = mc_arena_format(arena, "%s: %s (%s)", concept->entity,
                                                concept->name, exchange),
                       .description = description.data,
                       .exchange = exchange,
                       .warning = mc_mark_of(requirement) == MC_MARK_WARNING,
                       .offenders = mc_offenders(certificate, requirement),
                   });
}

/* The instances of a rule's findings, in the form that viewpoints are written from. */
static mc_listed_examples offenders_of(bundle *bcf, const mvdcert_rule_result *rule)
{
    mc_arena *arena = &bcf->writing->arena;
    mc_listed_examples offenders = {0};
    mc_map seen = {0};
    for (const mvdcert_finding *finding = NULL;
         (finding = mc_next_rule_finding(bcf->writing->certificate, rule, finding));) {
        void **place = mc_map_place(&seen, arena, mc_slice_of(finding->global_id));
        if (*place)
            continue;
        const mvdcert_example example = {.entity = finding->entity,
                                         .global_id = finding->global_id};
        *place = mc_arena_copy(arena, &example, sizeof example);
        MC_PUSH_IN(arena, &offenders, (mc_listed_example){*place, ""});
    }
    return offenders;
}

static void add_rule(bundle *bcf, const mvdcert_rule_result *rule)
{
    mc_arena *arena = &bcf->writing->arena;
    mc_text description = {.arena = arena};
    mc_add_rule_findings(&description, bcf->writing->certificate, rule, LINES_DESCRIBED);
    const mc_listed_examples offenders = offenders_of(bcf, rule);
    add_topic(
        bcf, (topic){.title = mc_arena_format(arena, "%s: %s", rule->rule->code, rule->rule->title),
                     .description = description.data,
                     .exchange = mc_layer_title(MVDCERT_LAYER_NORMATIVE),
                     .warning = rule->outcome == MVDCERT_RULE_WARN,
                     .offenders = &offenders});
}

/* For an exchange that does not conform although no requirement fails. */
static void add_verdict(bundle *bcf, const mvdcert_exchange *exchange)
{
    const mc_certificate *certificate = bcf->writing->certificate;
    mc_arena *arena = &bcf->writing->arena;
    mc_text description = {.arena = arena};
    mc_text_format(&description, "%s\n%s", exchange->reason,
                   mc_coverage(arena, exchange, certificate->layers));
    for (mvdcert_layer layer = 0; layer < MC_LAYER_COUNT; layer++) {
        if (certificate->layers[layer] != MVDCERT_LAYER_FAIL || layer == MVDCERT_LAYER_NORMATIVE)
            continue;
        mc_text_format(&description, "\n\n%s\n", mc_layer_title(layer));
        mc_add_findings(&description, certificate, layer, LINES_DESCRIBED);
    }
    add_topic(bcf, (topic){.title = mc_arena_format(arena, "%s: %s", exchange->name,
                                                    mvdcert_verdict_name(exchange->verdict)),
                           .description = mc_text_string(&description),
                           .exchange = exchange->name});
}

static void add_exchange(bundle *bcf, const mc_certified_exchange *exchange)
{
    bool explained = exchange->facts.verdict == MVDCERT_CONFORMS;
    MC_EACH (requirement, &exchange->requirements) {
        const mc_mark mark = mc_mark_of(requirement);
        if (mark == MC_MARK_UNMET || mark == MC_MARK_WARNING)
            add_requirement(bcf, exchange->facts.name, requirement);
        explained |= mark == MC_MARK_UNMET;
    }
    if (!explained)
        add_verdict(bcf, &exchange->facts);
}

static void write_version(mc_tree tree)
{
    mc_tree_open(&tree, "Version", MC_RECORD);
    mc_tree_string(&tree, "VersionId", "2.1");
    mc_tree_element(&tree, "DetailedVersion", "2.1");
    mc_tree_close(&tree);
}

mvdcert_status mc_write_bcf(mc_writing *writing)
{
    const mc_certificate *certificate = writing->certificate;
    mc_text sums = {.arena = &writing->arena};
    mc_add_model_sums(&sums, certificate);
    bundle bcf = {
        .writing = writing,
        .sums = mc_text_string(&sums),
        .created =
            mc_arena_format(&writing->arena, "%sT00:00:00Z", mc_day_of(certificate->date).text),
    };
    write_version(mc_xml_tree(&writing->scratch));
    add_entry(&bcf, "bcf.version");
    mc_text_format(&writing->scratch, "%s\n", bcf.sums);
    add_entry(&bcf, MC_CLAIM_NAME);
    MC_EACH (exchange, &certificate->exchanges)
        add_exchange(&bcf, exchange);
    MC_EACH (rule, &certificate->rules)
        if (rule->outcome == MVDCERT_RULE_FAIL || rule->outcome == MVDCERT_RULE_WARN)
            add_rule(&bcf, rule);
    mc_archive_write(writing->out, bcf.entries.items, bcf.entries.count);
    return MVDCERT_OK;
}

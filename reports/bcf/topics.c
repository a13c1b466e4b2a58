/* BCF 2.1: a topic per requirement, normative rule or group of findings that fails or warns, whose
 * viewpoint shows the offenders. */
#include "engine/base/map.h"
#include "engine/base/sha256.h"
#include "engine/base/system/files.h"
#include "reports/bcf/viewpoint.h"
#include "reports/coverage.h"
#include "reports/encode/archive.h"
#include "reports/sign/claims.h"
#include "reports/waivers.h"
#include "reports/wording.h"
#include "reports/writers.h"

#include <inttypes.h>

#define VIEWPOINT_FILE "viewpoint.bcfv"
#define SNAPSHOT_FILE "snapshot.png"

enum { LINES_DESCRIBED = 20 };

typedef struct bundle {
    mc_writing *writing;
    const char *sums, *created;
    size_t topic_count;
    MC_VECTOR(mc_archive_entry) entries;
    mc_snapshots snapshots; /* zeroed if the certificate has no plans */
} bundle;

typedef struct topic {
    const char *title, *description, *exchange;
    bool warning;
    mc_listed_examples offenders;
    const char *guid, *viewpoint_guid;
    mc_snapshot snapshot;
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
        if (subject->snapshot.png.length)
            mc_tree_element(&tree, "Snapshot", SNAPSHOT_FILE);
        mc_tree_close(&tree);
    }
    mc_tree_close(&tree);
}

static void take_snapshot(bundle *bcf, topic *subject)
{
    subject->snapshot = mc_take_snapshot(&bcf->snapshots, &subject->offenders,
                                         subject->warning ? MC_WARNED : MC_FAILED);
    if (*subject->snapshot.problem)
        subject->description = MC_JOIN(&bcf->writing->arena, subject->description,
                                       "\nNo snapshot: ", subject->snapshot.problem, ".");
}

/* Where there are plans, every topic has a viewpoint, since some viewers reject one without. */
static void add_topic(bundle *bcf, topic subject)
{
    mc_writing *writing = bcf->writing;
    mc_arena *arena = &writing->arena;
    const bool has_plans = writing->certificate->plans;
    subject.guid = guid_for(bcf, &subject, "topic");
    if (has_plans || mc_has_selectable(&subject.offenders))
        subject.viewpoint_guid = guid_for(bcf, &subject, "viewpoint");
    bcf->topic_count++;
    if (has_plans)
        take_snapshot(bcf, &subject);
    const char *folder = MC_JOIN(arena, subject.guid, "/");
    MC_PUSH_IN(arena, &bcf->entries, (mc_archive_entry){.name = folder});
    write_markup(mc_xml_tree(&writing->scratch), bcf, &subject);
    add_entry(bcf, MC_JOIN(arena, folder, "markup.bcf"));
    if (!subject.viewpoint_guid)
        return;
    mc_write_viewpoint(mc_xml_tree(&writing->scratch), subject.viewpoint_guid, &subject.offenders,
                       has_plans ? &subject.snapshot.camera : NULL);
    add_entry(bcf, MC_JOIN(arena, folder, VIEWPOINT_FILE));
    if (subject.snapshot.png.length)
        MC_PUSH_IN(arena, &bcf->entries,
                   (mc_archive_entry){MC_JOIN(arena, folder, SNAPSHOT_FILE), subject.snapshot.png});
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
                       .warning = mc_mark_of(requirement) != MC_MARK_UNMET,
                       .offenders = *mc_offenders(certificate, requirement),
                   });
}

/* Lists a finding's instance, once, in the form that viewpoints are written from. */
static void add_offender(mc_listed_examples *offenders, mc_map *seen, mc_arena *arena,
                         const mvdcert_finding *finding)
{
    if (!finding->has_id)
        return;
    void **place =
        mc_map_place(seen, arena, (mc_slice){(const char *)&finding->id, sizeof finding->id});
    if (*place)
        return;
    const mvdcert_example example = {
        .id = finding->id, .entity = finding->entity, .global_id = finding->global_id};
    *place = mc_arena_copy(arena, &example, sizeof example);
    MC_PUSH_IN(arena, offenders, (mc_listed_example){*place, ""});
}

static void add_rule(bundle *bcf, const mvdcert_rule_result *rule)
{
    mc_arena *arena = &bcf->writing->arena;
    mc_text description = {.arena = arena};
    mc_add_rule_findings(&description, bcf->writing->certificate, rule, LINES_DESCRIBED);
    mc_listed_examples offenders = {0};
    mc_map seen = {0};
    for (const mvdcert_finding *finding = NULL;
         (finding = mc_next_rule_finding(bcf->writing->certificate, rule, finding));)
        add_offender(&offenders, &seen, arena, finding);
    add_topic(
        bcf, (topic){.title = mc_arena_format(arena, "%s: %s", rule->rule->code, rule->rule->title),
                     .description = description.data,
                     .exchange = mc_layer_title(MVDCERT_LAYER_NORMATIVE),
                     .warning = rule->outcome == MVDCERT_RULE_WARN,
                     .offenders = offenders});
}

/* A group of findings gets a topic if a viewer can select one of its instances. */
static void add_finding_group(bundle *bcf, const mvdcert_finding *group, size_t kept)
{
    mc_arena *arena = &bcf->writing->arena;
    mc_text description = {.arena = arena};
    mc_listed_examples offenders = {0};
    mc_map seen = {0};
    for (const mvdcert_finding *finding = group; finding < group + kept; finding++) {
        add_offender(&offenders, &seen, arena, finding);
        mc_text_format(&description, "Line %" PRIu64 ": %s\n", finding->line, finding->message);
    }
    if (group->count > kept)
        mc_text_format(&description, "and %" PRIu64 " more\n", group->count - kept);
    if (mc_has_selectable(&offenders))
        add_topic(bcf, (topic){.title = mc_finding_title(arena, group),
                               .description = description.data,
                               .exchange = mc_layer_title(group->layer),
                               .warning = group->severity == MVDCERT_SEVERITY_WARNING,
                               .offenders = offenders});
}

static void add_findings(bundle *bcf)
{
    const mc_certificate *certificate = bcf->writing->certificate;
    const mvdcert_finding *findings = certificate->findings.items;
    const size_t count = mc_count_before_normative(certificate);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && findings[end].group == findings[first].group)
            end++;
        add_finding_group(bcf, &findings[first], end - first);
    }
}

/* For an exchange that does not conform although no requirement fails, or that has waivers. */
static void add_verdict(bundle *bcf, const mc_certified_exchange *certified)
{
    const mvdcert_exchange *exchange = &certified->facts;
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
    if (certified->waivers.count) {
        mc_text_add(&description, "\n\n");
        mc_add_waivers(&description, &certificate->waiver_file, &certified->waivers);
    }
    add_topic(bcf, (topic){.title = mc_arena_format(arena, "%s: %s", exchange->name,
                                                    mc_exchange_verdict(exchange).text),
                           .warning = exchange->verdict == MVDCERT_CONFORMS,
                           .description = mc_text_string(&description),
                           .exchange = exchange->name});
}

static void add_exchange(bundle *bcf, const mc_certified_exchange *exchange)
{
    bool explained = exchange->facts.verdict == MVDCERT_CONFORMS;
    MC_EACH (requirement, &exchange->requirements) {
        const mc_mark mark = mc_mark_of(requirement);
        if (mc_has_offenders(mark))
            add_requirement(bcf, exchange->facts.name, requirement);
        explained |= mark == MC_MARK_UNMET;
    }
    if (!explained || exchange->waivers.count)
        add_verdict(bcf, exchange);
}

static void write_version(mc_tree tree)
{
    mc_tree_open(&tree, "Version", MC_RECORD);
    mc_tree_string(&tree, "VersionId", "2.1");
    mc_tree_element(&tree, "DetailedVersion", "2.1");
    mc_tree_close(&tree);
}

static mvdcert_status add_topics(void *context)
{
    bundle *bcf = context;
    const mc_certificate *certificate = bcf->writing->certificate;
    if (certificate->plans)
        bcf->snapshots = mc_snapshots_of(&bcf->writing->arena, certificate);
    MC_EACH (exchange, &certificate->exchanges)
        add_exchange(bcf, exchange);
    MC_EACH (rule, &certificate->rules)
        if (rule->outcome == MVDCERT_RULE_FAIL || rule->outcome == MVDCERT_RULE_WARN)
            add_rule(bcf, rule);
    add_findings(bcf);
    return MVDCERT_OK;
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
    const mvdcert_status status = mc_arena_run(&writing->arena, add_topics, &bcf, writing->error);
    MC_TRY(mc_close_snapshots(&bcf.snapshots, writing->error));
    MC_TRY(status);
    mc_archive_write(writing->out, bcf.entries.items, bcf.entries.count);
    return MVDCERT_OK;
}

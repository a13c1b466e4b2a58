#include "engine/model/findings.h"

#include "engine/base/limits.h"

#include <stdlib.h>

/* Longer names are truncated in the key. They are malformed anyway, so they may share a group. */
enum { LONGEST_KEY_PART = 96, KEY_PARTS = 3 };

typedef struct group_key {
    char bytes[1 + KEY_PARTS * (LONGEST_KEY_PART + 1)];
    size_t length;
} group_key;

static void add_key_part(group_key *key, const char *part)
{
    const size_t length = part ? strnlen(part, LONGEST_KEY_PART) : 0;
    if (length)
        memcpy(key->bytes + key->length, part, length);
    key->length += length;
    key->bytes[key->length++] = '\0';
}

/* Finds or adds the group. Past the limit on groups, new findings are grouped by layer and code
 * alone. Returns NULL if memory ran out. */
static mc_finding_group *group_of(mc_findings *findings, mc_slice key)
{
    mc_finding_group *group = mc_map_get(&findings->by_key, key);
    if (group)
        return group;
    if (findings->groups.count >= MC_MAX_FINDING_GROUPS)
        key.length = 1 + strlen(key.data + 1) + 1;
    void **place = mc_map_place(&findings->by_key, &findings->arena, key);
    if (!place || *place)
        return place ? *place : NULL;
    const char *kept_key = mc_arena_copy(&findings->arena, key.data, key.length);
    group = MC_NEW(&findings->arena, mc_finding_group);
    if (!kept_key || !group || !MC_PUSH_IN(&findings->arena, &findings->groups, group))
        return NULL;
    group->key = (mc_slice){kept_key, key.length};
    return *place = group;
}

static const char *copy_text(mc_findings *findings, const char *text)
{
    const char *copy = text && *text ? mc_arena_string(&findings->arena, text) : NULL;
    return copy ? copy : "";
}

/* Keeps a copy with texts of its own, if the group has room. */
static mvdcert_finding *keep(mc_findings *findings, mc_finding_group *group, mvdcert_finding copy)
{
    if (group->kept.count >= (findings->most_kept ? findings->most_kept : MC_MAX_KEPT_FINDINGS))
        return NULL;
    const char **texts[] = {&copy.entity, &copy.attribute, &copy.expected, &copy.found,
                            &copy.message};
    for (size_t i = 0; i < MC_COUNT(texts); i++)
        *texts[i] = copy_text(findings, *texts[i]);
    if (!MC_PUSH_IN(&findings->arena, &group->kept, copy))
        return NULL;
    return &group->kept.items[group->kept.count - 1];
}

mvdcert_finding *mc_findings_add(mc_findings *findings, mvdcert_layer layer,
                                 mvdcert_severity severity, const char *code, const char *entity,
                                 const char *attribute)
{
    return mc_findings_add_waivable(findings, NULL, layer, severity, code, entity, attribute);
}

mvdcert_finding *mc_findings_add_waivable(mc_findings *findings, const mvdcert_waiver *waiver,
                                          mvdcert_layer layer, mvdcert_severity severity,
                                          const char *code, const char *entity,
                                          const char *attribute)
{
    severity = waiver ? MVDCERT_SEVERITY_WARNING : severity;
    group_key key;
    key.bytes[0] = (char)(layer << 2 | (waiver ? 2U : 0U) | severity);
    key.length = 1;
    add_key_part(&key, code);
    add_key_part(&key, entity);
    add_key_part(&key, attribute);
    mc_finding_group *group = group_of(findings, (mc_slice){key.bytes, key.length});
    if (!group)
        return NULL;
    group->count++;
    return keep(findings, group,
                (mvdcert_finding){.layer = layer,
                                  .severity = severity,
                                  .code = code,
                                  .entity = entity,
                                  .attribute = attribute,
                                  .waiver = waiver});
}

void mc_finding_place(mvdcert_finding *finding, const mvdcert_model *model, mc_instance instance)
{
    finding->has_id = true;
    finding->id = mc_model_id(model, instance);
    mc_finding_place_at(finding, model, mc_model_start(model, instance));
}

void mc_finding_place_at(mvdcert_finding *finding, const mvdcert_model *model, const char *at)
{
    finding->line = at ? mc_model_line_at(model, at) : 0;
    finding->column = at ? mc_model_column_at(model, at) : 0;
}

void mc_findings_merge(mc_findings *into, const mc_findings *from)
{
    if (from->arena.failed) {
        mc_arena_fail(&into->arena);
        return;
    }
    MC_EACH (source, &from->groups) {
        mc_finding_group *group = group_of(into, (*source)->key);
        if (!group)
            return;
        group->count += (*source)->count;
        MC_EACH (finding, &(*source)->kept)
            keep(into, group, *finding);
    }
}

static int compare_groups(const void *a, const void *b)
{
    const mc_finding_group *first = *(mc_finding_group *const *)a;
    const mc_finding_group *second = *(mc_finding_group *const *)b;
    const mvdcert_finding *one = first->kept.items, *other = second->kept.items;
    if (one->layer != other->layer)
        return one->layer < other->layer ? -1 : 1;
    if (one->severity != other->severity)
        return one->severity > other->severity ? -1 : 1;
    if (one->layer == MVDCERT_LAYER_NORMATIVE && strcmp(one->code, other->code) != 0)
        return strcmp(one->code, other->code);
    if (one->line != other->line)
        return one->line < other->line ? -1 : 1;
    if (one->column != other->column)
        return one->column < other->column ? -1 : 1;
    if (first->key.length != second->key.length)
        return first->key.length < second->key.length ? -1 : 1;
    return memcmp(first->key.data, second->key.data, first->key.length);
}

void mc_findings_finish(mc_findings *findings)
{
    if (findings->arena.failed || findings->groups.count == 0)
        return;
    qsort((void *)findings->groups.items, findings->groups.count, sizeof *findings->groups.items,
          compare_groups);
    for (size_t i = 0; i < findings->groups.count; i++)
        MC_EACH (finding, &findings->groups.items[i]->kept) {
            finding->group = i;
            finding->count = findings->groups.items[i]->count;
        }
}

void mc_findings_free(mc_findings *findings)
{
    mc_arena_free(&findings->arena);
    *findings = (mc_findings){0};
}

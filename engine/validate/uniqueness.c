#include "engine/validate/uniqueness.h"

#include "engine/model/spf/quoted.h"

/* Hashes are computed in batches, so that their table slots are prefetched before they are used. */
enum { HASHES_PER_BATCH = 32 };

/* Appends a key that is equal for equal values only. Returns false for an unset or invalid
 * value. */
static bool add_identity(mc_text *identity, const mvdcert_model *model, const mc_value *value)
{
    const uint16_t tag[] = {(uint16_t)value->kind, value->type};
    mc_text_append(identity, tag, sizeof tag);
    const size_t start = identity->length;
    mc_value member;
    switch (value->kind) {
    case MC_VALUE_INSTANCE:
        mc_text_append(identity, &value->instance, sizeof value->instance);
        break;
    case MC_VALUE_INTEGER:
        mc_text_append(identity, &value->integer, sizeof value->integer);
        break;
    case MC_VALUE_REAL: /* adding zero makes -0. and 0. one */
        mc_text_append(identity, &(double){value->real + 0.0}, sizeof value->real);
        break;
    case MC_VALUE_STRING:
        mc_string_decode(identity, value->text);
        break;
    case MC_VALUE_ENUMERATION:
    case MC_VALUE_BINARY:
        mc_text_add_upper(identity, value->text);
        break;
    case MC_VALUE_LIST:
        for (mc_cursor members = mc_value_members(model, value); mc_cursor_next(&members, &member);)
            if (!add_identity(identity, model, &member))
                return false;
        break;
    default:
        return false;
    }
    mc_text_append(identity, &(size_t){identity->length - start}, sizeof start);
    return true;
}

/* A search among numbered items: the members of a list, or the instances under a clause. */
typedef struct search {
    mc_checker *checker;
    bool (*identify)(mc_text *identity, const struct search *search, uint32_t item);
    mc_type_id member_type;
    const mc_unique *clause;
    uint32_t item; /* the one being added */
} search;

static bool identify(mc_text *identity, const search *job, uint32_t item)
{
    mc_text_truncate(identity, 0);
    const bool has_identity = job->identify(identity, job, item);
    mc_need_memory(job->checker, !identity->failed);
    return has_identity;
}

static mc_slice text_slice(const mc_text *text)
{
    return (mc_slice){text->data, text->length};
}

static bool is_same(void *context, uint32_t earlier)
{
    const search *job = context;
    mc_checker *checker = job->checker;
    identify(&checker->text, job, job->item);
    identify(&checker->other_text, job, earlier);
    return mc_slice_equal(text_slice(&checker->text), text_slice(&checker->other_text));
}

/* An odd hash of the item's key, or 0 if it has none. */
static uint32_t hash_of(const search *job, uint32_t item)
{
    mc_text *identity = &job->checker->text;
    return identify(identity, job, item) ? (uint32_t)mc_hash(text_slice(identity)) | 1 : 0;
}

/* Hashes a single string, usually a GlobalId, directly and without building its key. */
static uint32_t hash_of_string(mc_checker *checker, const mc_value *string)
{
    const mc_slice meaning = mc_value_string(checker->model, string, &checker->text);
    mc_need_memory(checker, !checker->text.failed);
    return (uint32_t)mc_hash(meaning) | 1;
}

static uint32_t hash_of_instance(const search *job, mc_instance instance)
{
    const mc_value first =
        mc_model_attribute(job->checker->model, instance, job->clause->attributes[0]);
    const bool is_one_string = job->clause->count == 1 && first.kind == MC_VALUE_STRING;
    return is_one_string ? hash_of_string(job->checker, &first) : hash_of(job, instance);
}

static uint32_t find_earlier(search *job, uint32_t item, uint32_t hash)
{
    job->item = item;
    return hash ? mc_seen_add(&job->checker->seen, hash, item, is_same, job) : MC_NOT_SEEN;
}

static bool identify_member(mc_text *identity, const search *job, uint32_t item)
{
    const mc_checker *checker = job->checker;
    const mc_value member =
        mc_value_at(checker->model, checker->places.items[item], job->member_type);
    return add_identity(identity, checker->model, &member);
}

void mc_check_members_differ(mc_checker *checker, const char *open, mc_type_id declared,
                             size_t count)
{
    const mvdcert_model *model = checker->model;
    search job = {checker, identify_member, mc_underlying(checker->schema, declared)->base, NULL,
                  0};
    checker->places.count = 0;
    mc_need_memory(checker,
                   mc_seen_reset(&checker->seen, count) && MC_RESERVE(&checker->places, count));
    const char *at = open + 1;
    for (uint32_t i = 0; i < count; i++, at = mc_value_after(model, at, 1)) {
        checker->places.items[i] = at = mc_skip_blank(at, model->text_end);
        const uint32_t earlier = find_earlier(&job, i, hash_of(&job, i));
        if (earlier == MC_NOT_SEEN)
            continue;
        if (mc_report(checker, MC_DUPLICATE_MEMBER, at))
            mc_explain(checker, mc_type_phrase(checker, declared),
                       mc_phrase(checker, "%s as members %u and %u", mc_value_excerpt(checker, at),
                                 earlier + 1, i + 1));
        return;
    }
}

static bool identify_instance(mc_text *identity, const search *job, uint32_t item)
{
    const mvdcert_model *model = job->checker->model;
    for (unsigned i = 0; i < job->clause->count; i++) {
        const mc_value value = mc_model_attribute(model, item, job->clause->attributes[i]);
        if (!add_identity(identity, model, &value))
            return false;
    }
    return true;
}

/* The instances of an entity and its subtypes in file order. An extent is sorted by entity first,
 * so it could report the earlier of two instances as the repeat. */
static mc_instances in_file_order(mc_checker *checker, mc_type_id entity)
{
    const mvdcert_model *model = checker->model;
    const mc_instances extent = mc_model_extent(model, entity);
    if (extent.count == mc_model_population(model, entity))
        return extent;
    checker->instances.count = 0;
    mc_need_memory(checker, MC_RESERVE(&checker->instances, extent.count + 1));
    mc_instance *instances = checker->instances.items;
    const unsigned subtypes = checker->schema->entities[entity].last_subtype - entity;
    for (mc_instance i = 0, count = 0; count < extent.count; i++) {
        instances[count] = i;
        count += (unsigned)(model->types[i] - entity) <= subtypes;
    }
    return (mc_instances){instances, extent.count};
}

static const char *clause_values(mc_checker *checker, const mc_unique *clause, mc_instance instance)
{
    mc_text text = {.arena = &checker->findings.arena};
    for (unsigned i = 0; i < clause->count; i++) {
        const mc_value value = mc_model_attribute(checker->model, instance, clause->attributes[i]);
        const char *quote = value.kind == MC_VALUE_STRING ? "'" : "";
        mc_text_format(&text, "%s%s%s%s", i ? " and " : "", quote,
                       value.text.length ? mc_excerpt(checker, value.text) : "", quote);
    }
    return mc_text_string(&text);
}

static void report_repeat(const search *job, mc_type_id entity, mc_instance instance,
                          mc_instance earlier)
{
    mc_checker *checker = job->checker;
    const mc_unique *clause = job->clause;
    const mc_attribute *attributes = checker->schema->entities[entity].attributes;
    const mc_attribute *first = &attributes[clause->attributes[0]];
    const bool is_global_id = clause->count == 1 && mc_same_word(first->name, "GlobalId");
    mc_set_finding_subject(checker, instance);
    checker->subject.attribute = first->name;
    if (!mc_report(checker, is_global_id ? MC_DUPLICATE_GLOBAL_ID : MC_NOT_UNIQUE,
                   mc_record_start(checker->model, instance)))
        return;
    mc_text expected = {.arena = &checker->findings.arena};
    for (unsigned i = 0; i < clause->count; i++)
        mc_text_format(&expected, "%s%s", i ? " and " : "its own ",
                       attributes[clause->attributes[i]].name);
    if (clause->label && *clause->label)
        mc_text_format(&expected, " (%s.%s)", checker->schema->types[entity].name, clause->label);
    mc_explain(checker, expected.data,
               mc_phrase(checker, "%s, as in %s", clause_values(checker, clause, instance),
                         mc_instance_phrase(checker, earlier)));
}

void mc_check_unique_clause(mc_checker *checker, mc_type_id entity, const mc_unique *clause)
{
    const mc_instances instances = in_file_order(checker, entity);
    search job = {checker, identify_instance, MC_NO_TYPE, clause, 0};
    mc_need_memory(checker, mc_seen_reset(&checker->seen, instances.count));
    for (size_t first = 0; first < instances.count; first += HASHES_PER_BATCH) {
        const mc_instance *batch = instances.items + first;
        uint32_t hashes[HASHES_PER_BATCH];
        size_t count = 0;
        for (; count < HASHES_PER_BATCH && first + count < instances.count; count++) {
            mc_model_prefetch(checker->model, instances, first + count);
            hashes[count] = hash_of_instance(&job, batch[count]);
            mc_seen_prefetch(&checker->seen, hashes[count]);
        }
        for (size_t i = 0; i < count; i++) {
            const uint32_t earlier = find_earlier(&job, batch[i], hashes[i]);
            if (earlier != MC_NOT_SEEN)
                report_repeat(&job, entity, batch[i], earlier);
        }
    }
}

void mc_check_single_project(mc_checker *checker)
{
    const mc_type_id project = mc_schema_find(checker->schema, mc_slice_of("IfcProject"));
    const mc_instances projects = in_file_order(checker, project);
    for (size_t i = 1; i < projects.count; i++) {
        mc_set_finding_subject(checker, projects.items[i]);
        if (mc_report(checker, MC_MULTIPLE_PROJECTS,
                      mc_record_start(checker->model, projects.items[i])))
            mc_explain(checker, "one in the file",
                       mc_phrase(checker, "%zu, the first being %s", projects.count,
                                 mc_instance_phrase(checker, projects.items[0])));
    }
}

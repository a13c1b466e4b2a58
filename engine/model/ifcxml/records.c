#include "engine/model/ifcxml/records.h"

#include "engine/base/number.h"
#include "engine/model/ifcxml/literal.h"

#include <stdlib.h>

/* Replaces the `#` in a reference to a provisional key. A body holds no other control character. */
#define PROVISIONAL_MARK '\1'

enum { MOST_DIGITS_IN_ID = 15, DISCARDED_AT_ONCE = 2 << 20 };

typedef struct writer {
    mc_ifcxml_records *from;
    const mvdcert_schema *schema;
    mc_findings *findings;
    mc_buffer *spf;
    mc_buffer body;
    uint8_t *maybe_linked; /* a hashed bit for each source, so most records need no search */
    unsigned bit_count;
    size_t discarded; /* of the bodies */
} writer;

/* A range of the sorted links. */
typedef struct link_range {
    mc_ifcxml_link *first, *end;
} link_range;

void mc_ifcxml_fault(mc_findings *findings, const char *code, uint64_t line, const char *entity,
                     const char *attribute, const char *format, ...)
{
    mvdcert_finding *finding = mc_findings_add(findings, MVDCERT_LAYER_SYNTAX,
                                               MVDCERT_SEVERITY_ERROR, code, entity, attribute);
    if (!finding)
        return;
    va_list values;
    va_start(values, format);
    finding->line = line;
    finding->message = mc_arena_vformat(&findings->arena, format, values);
    va_end(values);
}

/* The id i12 gives the instance number 12. An id with a leading zero, such as i012, gives none. */
static bool number_in_id(int64_t *number, mc_slice id)
{
    return id.length >= 2 && id.length <= 1 + MOST_DIGITS_IN_ID && id.data[0] == 'i' &&
           id.data[1] >= '1' && mc_parse_integer(number, (mc_slice){id.data + 1, id.length - 1});
}

static uintptr_t count_provisional(mc_ifcxml_records *records, mc_slice id)
{
    const char *copy = id.data ? mc_arena_copy(&records->arena, id.data, id.length) : NULL;
    records->failed |= !MC_PUSH(&records->ids, copy) || records->arena.failed;
    return records->ids.count;
}

mc_ifcxml_key mc_ifcxml_key_of(mc_ifcxml_records *records, mc_slice id)
{
    int64_t number;
    if (!id.data)
        return MC_IFCXML_PROVISIONAL + count_provisional(records, id);
    if (number_in_id(&number, id)) {
        if ((uint64_t)number > records->highest_number)
            records->highest_number = (uint64_t)number;
        return (mc_ifcxml_key)number;
    }
    void **count = mc_map_place(&records->keys_by_id, &records->arena, id);
    records->failed |= !count;
    if (count && !*count)
        *count = (void *)count_provisional(records, id);
    return MC_IFCXML_PROVISIONAL + (count ? (uintptr_t)*count : 0);
}

void mc_ifcxml_add_record(mc_ifcxml_records *records, mc_ifcxml_key key, mc_type_id entity,
                          uint64_t line)
{
    mc_ifcxml_record *record = (void *)mc_buffer_reserve(&records->list, sizeof *record);
    records->failed |= !record;
    if (!record)
        return;
    *record = (mc_ifcxml_record){key, line, records->bodies.length, entity, false};
    records->list.length += sizeof *record;
}

void mc_put_reference(mc_buffer *out, mc_ifcxml_key key)
{
    char *at = mc_buffer_reserve(out, sizeof "#18446744073709551615");
    if (!at)
        return;
    *at = key & MC_IFCXML_PROVISIONAL ? PROVISIONAL_MARK : '#';
    out->length = (size_t)(mc_write_digits(at + 1, key & ~MC_IFCXML_PROVISIONAL) - out->data);
}

static uint64_t number_of(const mc_ifcxml_records *records, mc_ifcxml_key key)
{
    return key & MC_IFCXML_PROVISIONAL ? records->highest_number + (key - MC_IFCXML_PROVISIONAL)
                                       : key;
}

static uint64_t take_number(const char **at)
{
    uint64_t number = 0;
    for (; mc_is_digit(**at); ++*at)
        number = number * 10 + (uint64_t)(**at - '0');
    return number;
}

/* A dangling reference to a generated number is followed by its XML id in a comment, for
 * messages. */
static void put_final_reference(mc_buffer *out, const mc_ifcxml_records *records, uint64_t number)
{
    mc_put_reference(out, number);
    const char *id = number > records->highest_number
                         ? records->ids.items[number - records->highest_number - 1]
                         : NULL;
    if (!id)
        return;
    mc_buffer_append(out, mc_slice_of("/*"));
    for (; *id; id++)
        mc_buffer_add_char(out, (char)(*id >= ' ' && !strchr("*',()#;=", *id) ? *id : '?'));
    mc_buffer_append(out, mc_slice_of("*/"));
}

static void put_body(mc_buffer *out, const mc_ifcxml_records *records,
                     const mc_ifcxml_record *record)
{
    for (const char *at = records->bodies.data + record->start;;) {
        const char *mark = strchrnul(at, PROVISIONAL_MARK);
        mc_buffer_append(out, (mc_slice){at, (size_t)(mark - at)});
        if (!*mark)
            return;
        at = mark + 1;
        put_final_reference(out, records, records->highest_number + take_number(&at));
    }
}

static int compare_links(const void *left, const void *right)
{
    const mc_ifcxml_link *a = left, *b = right;
    if (a->source != b->source)
        return a->source < b->source ? -1 : 1;
    if (a->position != b->position)
        return a->position < b->position ? -1 : 1;
    if (a->target != b->target)
        return a->target < b->target ? -1 : 1;
    return (a->line > b->line) - (a->line < b->line);
}

static mc_ifcxml_link *first_link_from(link_range links, mc_ifcxml_link wanted)
{
    while (links.first < links.end) {
        mc_ifcxml_link *middle = links.first + (links.end - links.first) / 2;
        if (compare_links(middle, &wanted) < 0)
            links.first = middle + 1;
        else
            links.end = middle;
    }
    return links.first;
}

/* Marks the links that repeat another, or a reference which the attribute holds already. */
static void mark_written(link_range links, mc_slice value)
{
    const char *end = value.data + value.length;
    for (const char *at = value.data; (at = memchr(at, '#', (size_t)(end - at)));) {
        at++;
        const mc_ifcxml_link wanted = {.source = links.first->source,
                                       .position = links.first->position,
                                       .target = take_number(&at)};
        mc_ifcxml_link *link = first_link_from(links, wanted);
        if (link < links.end && link->target == wanted.target)
            link->written = true;
    }
    for (mc_ifcxml_link *link = links.first + 1; link < links.end; link++)
        link->written |= link->target == link[-1].target;
}

static void put_linked_list(writer *job, link_range links, mc_slice value)
{
    const bool has_members = value.length > strlen("()") && value.data[0] == '(';
    if (has_members)
        mc_buffer_append(job->spf, (mc_slice){value.data, value.length - 1});
    char separator = has_members ? ',' : '(';
    for (const mc_ifcxml_link *link = links.first; link < links.end; link++) {
        if (link->written)
            continue;
        mc_buffer_add_char(job->spf, separator);
        put_final_reference(job->spf, job->from, link->target);
        separator = ',';
    }
    mc_buffer_add_char(job->spf, ')');
}

static void put_linked_value(writer *job, link_range links, mc_slice value, mc_type_id entity)
{
    const mc_attribute *attribute =
        &job->schema->entities[entity].attributes[links.first->position];
    const bool is_empty = value.data[0] == '$';
    if (value.data[0] == '*' || value.data[0] == '\'') {
        mc_buffer_append(job->spf, value);
        return;
    }
    mark_written(links, value);
    if (mc_is_aggregate(mc_underlying(job->schema, attribute->type))) {
        put_linked_list(job, links, value);
        return;
    }
    if (is_empty && !links.first->written)
        mc_put_reference(job->spf, links.first++->target);
    else
        mc_buffer_append(job->spf, value);
    const char *name = job->schema->types[entity].name;
    for (const mc_ifcxml_link *link = links.first; link < links.end; link++)
        if (!link->written)
            mc_ifcxml_fault(job->findings, "xml-inverse", link->line, name, attribute->name,
                            "%s is nested in an instance that is not its %s", name,
                            attribute->name);
}

static void put_linked_body(writer *job, const mc_ifcxml_record *record, link_range links)
{
    mc_buffer_truncate(&job->body, 0);
    put_body(&job->body, job->from, record);
    if (job->body.failed)
        return;
    const char *at = strchr(job->body.data, '(') + 1;
    mc_buffer_append(job->spf, (mc_slice){job->body.data, (size_t)(at - job->body.data)});
    for (uint16_t position = 0; *at; position++) {
        const char *end = mc_literal_end(at);
        const mc_slice value = {at, (size_t)(end - at)};
        link_range own = {links.first, links.first};
        while (own.end < links.end && own.end->position == position)
            own.end++;
        if (own.first < own.end && value.length)
            put_linked_value(job, own, value, record->entity);
        else
            mc_buffer_append(job->spf, value);
        mc_buffer_add_char(job->spf, *end);
        links.first = own.end;
        at = end + 1;
    }
}

static link_range links_of(const mc_ifcxml_records *records, const mc_ifcxml_record *record)
{
    if (!records->links.count)
        return (link_range){0};
    const uint64_t number = number_of(records, record->key);
    const link_range all = {records->links.items, records->links.items + records->links.count};
    return (link_range){first_link_from(all, (mc_ifcxml_link){.source = number}),
                        first_link_from(all, (mc_ifcxml_link){.source = number + 1})};
}

static unsigned bit_of(const writer *job, uint64_t source)
{
    return (unsigned)source % job->bit_count;
}

static bool mark_sources(writer *job)
{
    job->bit_count = (unsigned)mc_ifcxml_record_count(job->from) | 1;
    job->maybe_linked = MC_NEW_ARRAY(&job->from->arena, uint8_t, job->bit_count / 8 + 1);
    job->spf->failed |= !job->maybe_linked;
    for (size_t i = 0; job->maybe_linked && i < job->from->links.count; i++)
        mc_set_bit(job->maybe_linked, bit_of(job, job->from->links.items[i].source));
    return job->maybe_linked;
}

/* Sorts the links. Reports and drops those whose source is undefined or of the wrong entity. */
static void check_links(writer *job)
{
    mc_ifcxml_records *records = job->from;
    if (!records->links.count)
        return;
    MC_EACH (link, &records->links) {
        link->source = number_of(records, link->source);
        link->target = number_of(records, link->target);
    }
    qsort(records->links.items, records->links.count, sizeof *records->links.items, compare_links);
    if (!mark_sources(job))
        return;
    for (size_t i = 0; i < mc_ifcxml_record_count(records); i++) {
        mc_ifcxml_record *record = mc_ifcxml_record_at(records, i);
        if (!mc_bit(job->maybe_linked, bit_of(job, number_of(records, record->key))))
            continue;
        const link_range own = links_of(records, record);
        record->linked = own.first != own.end && !own.first->claimed;
        for (mc_ifcxml_link *link = own.first; record->linked && link != own.end; link++) {
            link->claimed = true;
            link->fits = mc_is_subtype(job->schema, record->entity, link->entity);
        }
    }
    size_t kept = 0;
    MC_EACH (link, &records->links) {
        const char *name = job->schema->types[link->entity].name;
        if (link->fits)
            records->links.items[kept++] = *link;
        else
            mc_ifcxml_fault(job->findings, "xml-inverse", link->line, name, NULL,
                            "an inverse attribute holds something that is no %s of this file",
                            name);
    }
    records->links.count = kept;
}

static void put_record(writer *job, const mc_ifcxml_record *record)
{
    mc_put_reference(job->spf, number_of(job->from, record->key));
    mc_buffer_add_char(job->spf, '=');
    const link_range links = record->linked ? links_of(job->from, record) : (link_range){0};
    if (links.first != links.end)
        put_linked_body(job, record, links);
    else
        put_body(job->spf, job->from, record);
    mc_buffer_add_char(job->spf, ';');
}

/* Bodies are stored in the order of their end tags. If the next record's body comes after this
 * one's, it is not nested in this record, and the memory before this body can be released. */
static void discard_written(writer *job, size_t index)
{
    const mc_ifcxml_record *record = mc_ifcxml_record_at(job->from, index);
    if (record->start < job->discarded + DISCARDED_AT_ONCE || record[1].start < record->start)
        return;
    job->discarded = record->start;
    mc_buffer_discard(&job->from->bodies, job->discarded);
    mc_buffer_discard(&job->from->list, index * sizeof *record);
}

void mc_ifcxml_records_write(mc_buffer *spf, uint64_t line, mc_ifcxml_records *records,
                             const mvdcert_schema *schema, mc_findings *findings)
{
    writer job = {.from = records, .schema = schema, .findings = findings, .spf = spf};
    check_links(&job);
    const size_t count = mc_ifcxml_record_count(records);
    for (size_t i = 0; i < count; i++) {
        const mc_ifcxml_key key = mc_ifcxml_record_at(records, i)->key;
        if (key & MC_IFCXML_PROVISIONAL)
            records->ids.items[key - MC_IFCXML_PROVISIONAL - 1] = NULL;
    }
    for (size_t i = 0; i < count; i++) {
        const mc_ifcxml_record *record = mc_ifcxml_record_at(records, i);
        for (; line < record->line; line++)
            mc_buffer_add_char(spf, '\n');
        put_record(&job, record);
        if (i + 1 < count)
            discard_written(&job, i);
    }
    spf->failed |= job.body.failed;
    mc_buffer_free(&job.body);
}

void mc_ifcxml_records_free(mc_ifcxml_records *records)
{
    mc_buffer_free(&records->list);
    free(records->links.items);
    free((void *)records->ids.items);
    mc_buffer_free(&records->bodies);
    mc_arena_free(&records->arena);
}

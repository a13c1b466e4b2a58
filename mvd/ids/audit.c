#include "mvd/ids/audit.h"

#include "engine/base/number.h"
#include "engine/base/suggest.h"
#include "engine/schema/catalogue.h"
#include "mvd/ids/names.h"
#include "mvd/ids/wording.h"

typedef enum severity {
    WARNING,
    ERROR_IF_EVERYWHERE, /* an error only if it occurs in every schema that ifcVersion lists */
    ERROR,
} severity;

/* Findings are collected over all listed schemas, so that each is reported once. */
typedef struct finding {
    severity severity;
    const char *code, *message;
    uint64_t line;
    mc_ids_words versions;
} finding;

typedef struct auditor {
    mc_ids_builder builder; /* its schema is the one being examined */
    const char *version;
    MC_VECTOR(finding) findings;
} auditor;

MC_PRINTF(5, 6)
static void add_finding(auditor *self, severity level, const char *code, uint64_t line,
                        const char *format, ...)
{
    mc_arena *arena = self->builder.arena;
    va_list values;
    va_start(values, format);
    const char *message = mc_arena_vformat(arena, format, values);
    va_end(values);
    finding *same = NULL;
    MC_EACH (known, &self->findings)
        if (known->line == line && strcmp(known->message, message) == 0)
            same = known;
    if (!same) {
        MC_PUSH_IN(arena, &self->findings, (finding){level, code, message, line, {0}});
        same = &self->findings.items[self->findings.count - 1];
    }
    same->severity = level > same->severity ? level : same->severity;
    if (!same->versions.count || same->versions.items[same->versions.count - 1] != self->version)
        MC_PUSH_IN(arena, &same->versions, self->version);
}

/* Searches all built-in schemas, so that the message is the same for each and is reported once. */
static const char *nearest_type(mc_arena *arena, const char *name, bool entity)
{
    mc_suggestion nearest = {.word = name};
    for (const mvdcert_schema *schema = mc_builtin_schemas; schema->name; schema++) {
        const mc_type_id same = mc_schema_find(schema, mc_slice_of(name));
        if (same != MC_NO_TYPE && strcmp(name, mc_upper_copy(arena, name)) == 0)
            return "";
        for (mc_type_id type = 0; type < schema->type_count; type++)
            if (schema->types[type].name && mc_is_entity(schema, type) == entity)
                mc_suggestion_offer(&nearest, schema->types[type].name);
    }
    return nearest.best
               ? mc_arena_format(arena, " (did you mean %s?)", mc_upper_copy(arena, nearest.best))
               : "";
}

static bool has_instances(const mvdcert_schema *schema, const uint8_t *entities)
{
    for (mc_type_id entity = 0; entity < schema->entity_count; entity++)
        if (mc_bit(entities, entity) && !schema->entities[entity].abstract)
            return true;
    return false;
}

static void audit_entity_name(auditor *self, const char *name, uint64_t line, bool others_match)
{
    const mc_ids_builder *builder = &self->builder;
    const uint8_t *found =
        mc_ids_find_entities(builder, &(mc_ids_value){.choices = {&name, 1, 1}}).possible;
    if (!mc_ids_overlap(builder->schema, found, NULL))
        add_finding(self, others_match ? ERROR_IF_EVERYWHERE : ERROR, "unknown-entity", line,
                    "there is no entity '%s'%s", name, nearest_type(builder->arena, name, true));
    else if (!has_instances(builder->schema, found))
        add_finding(self, others_match ? WARNING : ERROR, "abstract-entity", line,
                    "%s is abstract and matches nothing: in IDS, subtypes must be listed", name);
}

/* A product without the attribute can still get a predefined type from its type object. */
static bool can_have_predefined_type(const mc_ids_builder *builder, const uint8_t *entities)
{
    const char *name = "PredefinedType";
    return mc_ids_overlap(builder->schema, entities, mc_ids_with_subtypes(builder, "IfcProduct")) ||
           mc_ids_find_attributes(builder, entities, 0, &(mc_ids_value){.choices = {&name, 1, 1}})
               .count;
}

static void audit_entity(auditor *self, const mc_ids_facet *facet, const uint8_t *population)
{
    const mc_ids_builder *builder = &self->builder;
    const mc_ids_value *name = facet->name;
    const uint8_t *entities = mc_ids_find_entities(builder, name).possible;
    const bool any = has_instances(builder->schema, entities);
    const char *wording = mc_ids_word_entities(builder->arena, name);
    MC_EACH (choice, &name->choices)
        audit_entity_name(self, *choice, name->line, any);
    if (!any && (name->patterns.count || name->limits.count))
        add_finding(self, ERROR, "unknown-entity", name->line,
                    "no entity that can have instances has a name, in capitals, that matches %s",
                    wording);
    if (any && facet->value && !can_have_predefined_type(builder, entities))
        add_finding(self, ERROR, "unknown-attribute", facet->value->line,
                    "%s has no predefined type", wording);
    if (any && population && facet->kind == MC_IDS_ENTITY &&
        !mc_ids_overlap(builder->schema, entities, population))
        add_finding(self, ERROR, "never-holds", name->line,
                    "nothing that is applicable can be %s: in IDS, subtypes do not match", wording);
}

static const char *choice_mismatch(const char *choice, mc_ids_domain domain)
{
    static const char *const booleans[] = {"true", "false", "1", "0"};
    const mc_datetime_kind datetime = mc_ids_datetime_kind(domain);
    const mc_slice text = mc_slice_trim(mc_slice_of(choice));
    int64_t integer;
    double real;
    if (domain == MC_IDS_INTEGERS && !mc_parse_integer(&integer, text))
        return "an integer";
    if (domain == MC_IDS_REALS && !mc_parse_real(&real, text))
        return "a number such as 1234.5";
    if (datetime && mc_parse_datetime(text).kind != datetime)
        return mc_datetime_example(datetime);
    for (size_t i = 0; i < MC_COUNT(booleans); i++)
        if (strcmp(choice, booleans[i]) == 0)
            return NULL;
    if (domain == MC_IDS_LOGICALS && strcmp(choice, "unknown") != 0)
        return "true, false or unknown, in lower case";
    return domain == MC_IDS_BOOLEANS ? "true or false, in lower case" : NULL;
}

/* Says why nothing in the domain can be compared with the value, or returns NULL if it can. */
static const char *type_mismatch(mc_arena *arena, const mc_ids_value *value, mc_ids_domain domain)
{
    const bool numeric = domain == MC_IDS_INTEGERS || domain == MC_IDS_REALS;
    if (domain == MC_IDS_NOTHING)
        return "is an instance, a select or a list, whose value IDS cannot test";
    if (numeric && value->patterns.count && !value->integer_base)
        return "is a number, which a pattern matches only on the base xs:integer";
    const mc_datetime_kind datetime = mc_ids_datetime_kind(domain);
    if (datetime && value->datetime_base && value->datetime_base != datetime)
        return mc_arena_format(arena, "is %s, but the restriction's base is %s",
                               mc_datetime_example(datetime),
                               mc_datetime_example(value->datetime_base));
    MC_EACH (limit, &value->limits)
        if (numeric != (limit->kind == MC_IDS_NUMBER))
            return numeric ? "is a number, which has no length or date"
                           : "is not a number, and so is within no bounds";
    MC_EACH (choice, &value->choices) {
        const char *expected = choice_mismatch(*choice, domain);
        if (expected)
            return mc_arena_format(arena, "cannot be '%s': expected %s", *choice, expected);
    }
    return NULL;
}

static const char *why_no_attribute(const mc_ids_builder *builder, const char *name,
                                    const uint8_t *population)
{
    const mvdcert_schema *schema = builder->schema;
    mc_suggestion nearest = {.word = name};
    for (mc_type_id id = 0; id < schema->entity_count; id++) {
        if (!mc_bit(population, id))
            continue;
        if (mc_find_derived(schema, id, name) >= 0 || mc_find_inverse(schema, id, name) >= 0)
            return ": IDS cannot test derived and inverse ones";
        for (size_t i = 0; i < schema->entities[id].attribute_count; i++)
            if (!schema->entities[id].attributes[i].derived)
                mc_suggestion_offer(&nearest, schema->entities[id].attributes[i].name);
    }
    return mc_suggestion_phrase(builder->arena, &nearest);
}

static void audit_attribute(auditor *self, const mc_ids_facet *facet, const uint8_t *population)
{
    const mc_ids_builder *builder = &self->builder;
    const mc_ids_attribute_uses uses = mc_ids_find_attributes(builder, population, 0, facet->name);
    const char *name = mc_ids_only_choice(facet->name);
    if (uses.count == 0 && name)
        add_finding(self, ERROR, "unknown-attribute", facet->name->line,
                    "nothing that is applicable has the attribute '%s'%s", name,
                    why_no_attribute(builder, name, population));
    else if (uses.count == 0)
        add_finding(self, ERROR, "unknown-attribute", facet->name->line,
                    "nothing that is applicable has an attribute of such a name");
    if (uses.count == 0 || !facet->value)
        return;
    const char *why = NULL;
    MC_EACH (use, &uses)
        for (mc_ids_domain domain = 0; domain <= MC_IDS_NOTHING; domain++)
            if (use->domains >> domain & 1 &&
                !(why = type_mismatch(builder->arena, facet->value, domain)))
                return;
    add_finding(self, ERROR, "bad-comparison", facet->value->line, "%s %s",
                name ? name : "the attribute", why);
}

static void audit_property(auditor *self, const mc_ids_facet *facet)
{
    const mvdcert_schema *schema = self->builder.schema;
    mc_arena *arena = self->builder.arena;
    const char *name = facet->data_type;
    if (!name) {
        if (facet->value)
            add_finding(self, WARNING, "missing-data-type", facet->line,
                        "IDS wants a dataType beside a value; without one, any type will do");
        return;
    }
    const mc_type_id type = mc_schema_find(schema, mc_slice_of(name));
    if (type == MC_NO_TYPE || mc_is_entity(schema, type) ||
        schema->types[type].kind == MC_TYPE_SELECT ||
        strcmp(name, mc_upper_copy(arena, name)) != 0) {
        add_finding(self, ERROR, "unknown-type", facet->line, "there is no data type '%s'%s", name,
                    nearest_type(arena, name, false));
        return;
    }
    const char *why =
        facet->value ? type_mismatch(arena, facet->value, mc_ids_domain_of(schema, type)) : NULL;
    if (why)
        add_finding(self, ERROR, "bad-comparison", facet->value->line, "%s %s", name, why);
}

/* `population` is NULL if it is empty, which has been reported already. */
static void audit_facets(auditor *self, const mc_ids_facets *facets, const uint8_t *population)
{
    MC_EACH (facet, facets) {
        if (facet->kind == MC_IDS_ENTITY || facet->kind == MC_IDS_PART_OF)
            audit_entity(self, facet, population);
        else if (facet->kind == MC_IDS_ATTRIBUTE && population)
            audit_attribute(self, facet, population);
        else if (facet->kind == MC_IDS_PROPERTY)
            audit_property(self, facet);
    }
}

static void audit_in_schema(auditor *self, const mc_ids_specification *specification)
{
    const uint8_t *population = mc_ids_population(&self->builder, &specification->applicability);
    if (!has_instances(self->builder.schema, population))
        population = NULL;
    if (!population && !mc_ids_entity_facet(&specification->applicability))
        add_finding(self, ERROR, "never-holds", specification->applicability.items[0].line,
                    "no entity has the attributes that the applicability asks for");
    audit_facets(self, &specification->applicability, population);
    audit_facets(self, &specification->requirements, population);
}

static const char *report(const auditor *self, mc_diagnostics *diagnostics, size_t version_count)
{
    mc_arena *arena = self->builder.arena;
    const char *first = NULL;
    MC_EACH (each, &self->findings) {
        const bool everywhere = each->versions.count == version_count;
        const char *message =
            everywhere
                ? each->message
                : mc_arena_format(arena, "in %s, which ifcVersion lists, %s",
                                  mc_ids_join(arena, &each->versions, " and "), each->message);
        if (each->severity == WARNING) {
            mc_view_warning(diagnostics, each->code, each->line, "%s", message);
        } else if (each->severity == ERROR || everywhere) {
            const char *placed = mc_view_error(diagnostics, each->code, each->line, "%s", message);
            first = first ? first : placed;
        }
    }
    return first;
}

static void audit_patterns(const mc_ids_builder *builder, mc_diagnostics *diagnostics,
                           const mc_ids_value *value, const char **first)
{
    for (size_t i = 0; value && i < value->patterns.count; i++) {
        const mc_ids_pattern *pattern = &value->patterns.items[i];
        const char *fault;
        if (mc_graph_pattern(builder->graph, mc_slice_of(pattern->expression), &fault))
            continue;
        const char *placed =
            mc_view_error(diagnostics, "syntax", pattern->line, "the pattern '%s' is malformed: %s",
                          pattern->text, fault);
        *first = *first ? *first : placed;
    }
}

const char *mc_ids_audit(mc_ids_builder builder, mc_diagnostics *diagnostics,
                         const mc_ids_specification *specification)
{
    const char *fault = NULL;
    const mc_ids_facets *parts[] = {&specification->applicability, &specification->requirements};
    for (size_t i = 0; i < MC_COUNT(parts); i++) {
        MC_EACH (facet, parts[i]) {
            audit_patterns(&builder, diagnostics, facet->group, &fault);
            audit_patterns(&builder, diagnostics, facet->name, &fault);
            audit_patterns(&builder, diagnostics, facet->value, &fault);
        }
    }
    if (fault)
        return fault;
    auditor self = {.builder = builder};
    MC_EACH (version, &specification->versions) {
        self.version = *version;
        self.builder.schema = mc_builtin_schema(*version);
        audit_in_schema(&self, specification);
    }
    if (builder.search->over_limit)
        return NULL;
    return report(&self, diagnostics, specification->versions.count);
}

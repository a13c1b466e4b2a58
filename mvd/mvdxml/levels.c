#include "mvd/mvdxml/levels.h"

#include "mvd/grammar/row.h"

static size_t add_exchange(mc_mvdxml_reader *reader, mc_exchange exchange)
{
    mc_document *document = reader->document;
    bool name_is_taken = false;
    for (size_t i = 0; i < document->exchanges.count; i++) {
        const mc_exchange *known = &document->exchanges.items[i];
        if (exchange.uuid && known->uuid && strcmp(known->uuid, exchange.uuid) == 0)
            return i;
        name_is_taken |= mc_same_word(known->name, exchange.name);
    }
    /* Reports and --exchange know an exchange by its name. */
    if (name_is_taken)
        exchange.name = mc_arena_format(reader->arena, "%s (%zu)", exchange.name,
                                        document->exchanges.count + 1);
    MC_PUSH_IN(reader->arena, &document->exchanges, exchange);
    return document->exchanges.count - 1;
}

size_t mc_read_exchange(mc_mvdxml_reader *reader, xmlNode *element)
{
    const char *name = mc_read_word(reader, element, "name");
    return add_exchange(reader, (mc_exchange){
                                    .uuid = mc_read_uuid(reader, element, "uuid"),
                                    .name = name ? name : "Unnamed exchange",
                                    .description = mc_read_definition(reader, element, NULL),
                                    .process = mc_read_definition(reader, element, "process"),
                                    .sender = mc_read_definition(reader, element, "sender"),
                                    .receiver = mc_read_definition(reader, element, "receiver"),
                                });
}

/* A requirement for an exchange that is not declared is still judged, as an exchange of its own. */
static size_t find_exchange(mc_mvdxml_reader *reader, const xmlNode *requirement, const char *uuid)
{
    const mc_document *document = reader->document;
    xmlNode *declared = mc_map_get(&reader->elements, mc_slice_of(uuid));
    if (!declared)
        mc_view_error(reader->diagnostics, "dangling-uuid", mc_xml_line(requirement),
                      "no ExchangeRequirement has the uuid %s", uuid);
    for (size_t i = 0; i < document->exchanges.count; i++)
        if (document->exchanges.items[i].uuid &&
            strcmp(document->exchanges.items[i].uuid, uuid) == 0)
            return i;
    if (declared && mc_xml_is(declared, "ExchangeRequirement"))
        return mc_read_exchange(reader, declared);
    const char *name = mc_arena_format(reader->arena, "Undeclared exchange %s", uuid);
    return add_exchange(reader, (mc_exchange){.uuid = uuid, .name = name});
}

static mvdcert_level read_level(mc_mvdxml_reader *reader, mc_concept *concept,
                                const xmlNode *element)
{
    static const struct {
        const char *word;
        mvdcert_level level;
    } words[] = {
        {"mandatory", MVDCERT_LEVEL_REQUIRED},
        {"recommended", MVDCERT_LEVEL_OPTIONAL},
        {"optional", MVDCERT_LEVEL_OPTIONAL},
        {"excluded", MVDCERT_LEVEL_EXCLUDED},
        {"not-relevant", MVDCERT_LEVEL_NONE},
        {"not relevant", MVDCERT_LEVEL_NONE},
        {"not-recommended", MVDCERT_LEVEL_DISCOURAGED},
        {"not recommended", MVDCERT_LEVEL_DISCOURAGED},
    };
    const char *word = mc_read_word(reader, element, "requirement");
    for (size_t i = 0; word && i < MC_COUNT(words); i++)
        if (mc_same_word(word, words[i].word))
            return words[i].level;
    mc_add_fault(
        &concept->fault,
        mc_view_error(reader->diagnostics, "bad-attribute", mc_xml_line(element),
                      "requirement is '%s', expected mandatory, recommended, not-relevant, "
                      "not-recommended or excluded",
                      word ? word : ""));
    return MVDCERT_LEVEL_REQUIRED;
}

static void set_unless_known(mc_mvdxml_reader *reader, mc_concept *concept, mc_level_in entry)
{
    MC_EACH (known, &concept->levels)
        if (known->exchange == entry.exchange)
            return;
    MC_PUSH_IN(reader->arena, &concept->levels, entry);
}

/* Reports a level that contradicts one from `first_peer` on, which have the same priority. */
static void refuse_contradiction(mc_mvdxml_reader *reader, mc_concept *concept, size_t first_peer,
                                 mc_level_in entry, uint64_t line)
{
    for (size_t i = first_peer; i < concept->levels.count; i++) {
        mc_level_in *peer = &concept->levels.items[i];
        if (peer->exchange != entry.exchange || peer->level == entry.level)
            continue;
        peer->level = MVDCERT_LEVEL_REQUIRED;
        mc_add_fault(&concept->fault,
                     mc_view_error(reader->diagnostics, "bad-attribute", line,
                                   "the concept already has another requirement for '%s'",
                                   reader->document->exchanges.items[entry.exchange].name));
    }
}

static void read_requirement(mc_mvdxml_reader *reader, mc_concept *concept, size_t first_peer,
                             const xmlNode *element)
{
    const mvdcert_level level = read_level(reader, concept, element);
    const char *uuid = mc_read_uuid(reader, element, "exchangeRequirement");
    reader->has_requirements = true;
    if (uuid) {
        const mc_level_in entry = {find_exchange(reader, element, uuid), level};
        refuse_contradiction(reader, concept, first_peer, entry, mc_xml_line(element));
        set_unless_known(reader, concept, entry);
        return;
    }
    mc_view_warning(reader->diagnostics, "bad-attribute", mc_xml_line(element),
                    "<Requirement> names no exchangeRequirement; it is read as for every exchange");
    if (reader->document->exchanges.count == 0)
        add_exchange(reader, (mc_exchange){.name = reader->document->name});
    for (size_t i = 0; i < reader->document->exchanges.count; i++)
        set_unless_known(reader, concept, (mc_level_in){i, level});
}

static bool is_for_import(const xmlNode *requirement)
{
    const char *direction = mc_xml_attribute(requirement, "applicability");
    return direction && mc_same_word(direction, "import");
}

void mc_read_levels(mc_mvdxml_reader *reader, mc_concept *concept, xmlNode *list)
{
    /* Files are exports, so an import requirement counts only if there is no export requirement. */
    const size_t first_export = concept->levels.count;
    MC_EACH_ELEMENT (element, list) {
        if (!mc_xml_is(element, "Requirement"))
            concept->always_required |= mc_report_stray(reader, element) != NULL;
        else if (!is_for_import(element))
            read_requirement(reader, concept, first_export, element);
    }
    const size_t first_import = concept->levels.count;
    MC_EACH_ELEMENT (element, list)
        if (mc_xml_is(element, "Requirement") && is_for_import(element))
            read_requirement(reader, concept, first_import, element);
}

static bool is_formal(mc_arena *arena, const mc_rule *rule)
{
    if (!rule)
        return false;
    if (rule->fault || rule->applicability ||
        (rule->parameters && *rule->parameters && !rule->exported_row &&
         !mc_parse_row(arena, rule->parameters)))
        return true;
    MC_EACH (child, &rule->children)
        if (is_formal(arena, *child))
            return true;
    return false;
}

void mc_supply_default_exchange(mc_mvdxml_reader *reader)
{
    mc_document *document = reader->document;
    if (reader->has_requirements || document->table_link)
        return;
    document->exchanges.count = 0;
    add_exchange(reader, (mc_exchange){.name = document->name});
    MC_EACH (root, &document->roots) {
        MC_EACH (entry, &(*root)->concepts) {
            mc_concept *concept = *entry;
            const bool required = concept->fault || is_formal(reader->arena, concept->rule) ||
                                  (concept->base && !concept->override &&
                                   is_formal(reader->arena, concept->base->rule));
            set_unless_known(
                reader, concept,
                (mc_level_in){0, required ? MVDCERT_LEVEL_REQUIRED : MVDCERT_LEVEL_OPTIONAL});
        }
    }
}

#include "mvd/mvdxml/mvdxml.h"

#include "engine/base/suggest.h"
#include "mvd/mvdxml/concepts.h"
#include "mvd/mvdxml/levels.h"
#include "mvd/mvdxml/roots.h"
#include "mvd/mvdxml/settings.h"
#include "mvd/mvdxml/templates.h"
#include "mvd/table/linked.h"

#include <inttypes.h>

typedef MC_VECTOR(xmlNode *) view_list;

static bool is_listed(const view_list *views, const xmlNode *view)
{
    MC_EACH (listed, views)
        if (*listed == view)
            return true;
    return false;
}

static const char *language_of(const xmlNode *root)
{
    const char *space = root->ns && root->ns->href ? (const char *)root->ns->href : "";
    if (strstr(space, "1-0") || strstr(space, "1.0"))
        return "mvdXML 1.0";
    return strstr(space, "1-2") || strstr(space, "1.2") ? "mvdXML 1.2" : "mvdXML 1.1";
}

static bool declares_a_uuid(xmlNode *element)
{
    if (mc_xml_is(element, "ConceptRoot"))
        return !mc_xml_is(element->parent, "Specialization") || mc_xml_child(element, "Concepts");
    return mc_xml_is(element, "ConceptTemplate") || mc_xml_is(element, "Concept") ||
           mc_xml_is(element, "ExchangeRequirement") || mc_xml_is(element, "ModelView");
}

static void note_uuid(mc_mvdxml_reader *reader, xmlNode *element)
{
    const char *uuid = mc_read_uuid(reader, element, "uuid");
    const xmlNode *first = uuid ? mc_map_get(&reader->elements, mc_slice_of(uuid)) : NULL;
    if (first)
        mc_view_error(reader->diagnostics, "duplicate-uuid", mc_xml_line(element),
                      "the uuid %s is already that of the %s on line %" PRIu64, uuid,
                      mc_xml_name(first), mc_xml_line(first));
    mc_register(reader, &reader->elements, uuid, element);
}

static void index_elements(mc_mvdxml_reader *reader, xmlNode *parent, view_list *views)
{
    MC_EACH_ELEMENT (element, parent) {
        if (declares_a_uuid(element))
            note_uuid(reader, element);
        if (mc_xml_is(element, "ModelView"))
            MC_PUSH_IN(reader->arena, views, element);
        if (!mc_xml_is(element, "Definitions") && !mc_xml_is(element, "AttributeRule"))
            index_elements(reader, element, views);
    }
}

/* mvdXML 1.1 has the base view as the element's text, 1.2 as a reference. */
static const char *base_view_uuid(mc_mvdxml_reader *reader, const xmlNode *reference)
{
    const char *uuid = mc_read_word(reader, reference, "ref");
    if (!uuid)
        uuid = mc_read_word(reader, reference, "href");
    const mc_slice text =
        mc_slice_trim(mc_slice_of(uuid ? uuid : mc_xml_text(reader->arena, reference)));
    return mc_arena_copy(reader->arena, text.data, text.length);
}

static xmlNode *find_view(const view_list *views, const char *attribute, const char *value)
{
    MC_EACH (view, views) {
        const char *own = mc_xml_attribute(*view, attribute);
        if (own && mc_same_word(own, value))
            return *view;
    }
    return NULL;
}

static view_list outermost_views(mc_mvdxml_reader *reader, const view_list *all)
{
    view_list bases = {0};
    MC_EACH (view, all) {
        const xmlNode *reference = mc_xml_child(*view, "BaseView");
        if (reference)
            MC_PUSH_IN(reader->arena, &bases,
                       find_view(all, "uuid", base_view_uuid(reader, reference)));
    }
    view_list outermost = {0};
    MC_EACH (view, all) {
        const xmlNode *outer = (*view)->parent->parent;
        const bool nested =
            outer && outer->type == XML_ELEMENT_NODE && mc_xml_is(outer, "ModelView");
        if (!nested && !is_listed(&bases, *view))
            MC_PUSH_IN(reader->arena, &outermost, *view);
    }
    return outermost.count ? outermost : *all;
}

static mvdcert_status refuse_choice(mc_mvdxml_reader *reader, const view_list *all,
                                    const char *wanted, mvdcert_error *error)
{
    mc_suggestion suggestion = {.word = wanted ? wanted : ""};
    mc_text names = {.arena = reader->arena};
    MC_EACH (view, all) {
        const char *name = mc_read_word(reader, *view, "name");
        name = name ? name : mc_arena_string(reader->arena, mc_xml_attribute(*view, "uuid"));
        mc_suggestion_offer(&suggestion, name);
        mc_text_format(&names, "%s'%s'", names.length ? ", " : "", name);
    }
    const char *path = reader->diagnostics->path;
    if (!wanted)
        return mc_fail(error, MVDCERT_ERROR_USAGE, path, 0,
                       "it holds several model views; choose with --model-view among %s",
                       names.data);
    return mc_fail(error, MVDCERT_ERROR_USAGE, path, 0, "no model view is named '%s'%s; it has %s",
                   wanted, mc_suggestion_phrase(reader->arena, &suggestion),
                   names.length ? names.data : "none");
}

static mvdcert_status choose_view(xmlNode **chosen, mc_mvdxml_reader *reader, const view_list *all,
                                  const mc_mvdxml_choice *choice, mvdcert_error *error)
{
    const view_list outermost = outermost_views(reader, all);
    MC_EACH (view, &outermost) {
        const char *uuid = mc_read_uuid(reader, *view, "uuid");
        if (uuid)
            MC_PUSH_IN(reader->arena, &reader->document->view_uuids, uuid);
    }
    if (choice->model_view) {
        *chosen = find_view(all, "name", choice->model_view);
        *chosen = *chosen ? *chosen : find_view(all, "code", choice->model_view);
        *chosen = *chosen ? *chosen : find_view(all, "uuid", choice->model_view);
        return *chosen ? MVDCERT_OK : refuse_choice(reader, all, choice->model_view, error);
    }
    *chosen = outermost.count ? outermost.items[0] : NULL;
    return outermost.count <= 1 || choice->default_to_first_view
               ? MVDCERT_OK
               : refuse_choice(reader, all, NULL, error);
}

/* Lists a view with its base before it and its nested views after it. */
static void gather(mc_mvdxml_reader *reader, const view_list *all, xmlNode *view, view_list *met,
                   view_list *parts)
{
    if (is_listed(met, view))
        return;
    MC_PUSH_IN(reader->arena, met, view);
    const xmlNode *reference = mc_xml_child(view, "BaseView");
    const char *uuid = reference ? base_view_uuid(reader, reference) : "";
    xmlNode *base = *uuid ? find_view(all, "uuid", uuid) : NULL;
    if (base)
        gather(reader, all, base, met, parts);
    else if (*uuid)
        mc_add_unreadable_part(reader, reference,
                               mc_view_error(reader->diagnostics, "dangling-uuid",
                                             mc_xml_line(reference),
                                             "the base view %s is not in this file", uuid));
    MC_PUSH_IN(reader->arena, parts, view);
    MC_EACH_ELEMENT (nested, mc_xml_child(view, "Views"))
        if (mc_xml_is(nested, "ModelView"))
            gather(reader, all, nested, met, parts);
}

static void report_strays_among_views(mc_mvdxml_reader *reader, xmlNode *list)
{
    MC_EACH_ELEMENT (element, list)
        if (!mc_xml_is(element, "ModelView"))
            mc_add_unreadable_part(reader, element, mc_report_stray(reader, element));
}

static void read_exchanges(mc_mvdxml_reader *reader, xmlNode *view)
{
    MC_EACH_ELEMENT (element, mc_xml_child(view, "ExchangeRequirements")) {
        if (mc_xml_is(element, "ExchangeRequirement"))
            mc_read_exchange(reader, element);
        else
            mc_add_unreadable_part(reader, element, mc_report_stray(reader, element));
    }
}

/* The title of the Link by which a view asks for the normative layer. Its target is not read. */
#define NORMATIVE_LINK "mvdcert:normative"

/* The same for a view whose concepts say what is forbidden, so that it needs no derived scope. */
#define WHOLE_SCHEMA_LINK "mvdcert:whole-schema"

static xmlNode *link_titled(xmlNode *view, const char *wanted)
{
    MC_EACH_ELEMENT (definition, mc_xml_child(view, "Definitions")) {
        MC_EACH_ELEMENT (link, definition) {
            const char *title = mc_xml_attribute(link, "title");
            if (title && strcmp(title, wanted) == 0)
                return link;
        }
    }
    return NULL;
}

static void read_view(mc_mvdxml_reader *reader, const view_list *all, xmlNode *view)
{
    view_list met = {0};
    view_list parts = {0};
    gather(reader, all, view, &met, &parts);
    MC_EACH (part, &parts) {
        read_exchanges(reader, *part);
        reader->document->normative |= link_titled(*part, NORMATIVE_LINK) != NULL;
        reader->document->whole_schema |= link_titled(*part, WHOLE_SCHEMA_LINK) != NULL;
    }
    MC_EACH (part, &parts) {
        MC_EACH_ELEMENT (child, *part) {
            if (mc_xml_is(child, "Roots"))
                mc_read_roots(reader, child);
            else if (mc_xml_is(child, "Views"))
                report_strays_among_views(reader, child);
            else if (!mc_xml_is(child, "ExchangeRequirements") && !mc_xml_is(child, "BaseView"))
                mc_add_unreadable_part(reader, child, mc_report_stray(reader, child));
        }
    }
    mc_resolve_base_concepts(reader);
}

static const char *schemas_of(mc_mvdxml_reader *reader, const xmlNode *view)
{
    const char *schemas = mc_read_word(reader, view, "applicableSchema");
    MC_EACH (template, &reader->document->templates)
        schemas = schemas ? schemas : (*template)->schemas;
    char *spaced = mc_arena_string(reader->arena, schemas);
    for (char *at = spaced; (at = strpbrk(at, ";,"));)
        *at = ' ';
    return spaced;
}

/* `view` is the root of the file if that holds templates only. */
static void read_identity(mc_mvdxml_reader *reader, xmlNode *view, xmlNode *root)
{
    mc_document *document = reader->document;
    const char *version = mc_read_word(reader, view, "version");
    const char *name = mc_read_word(reader, view, "name");
    name = name ? name : mc_read_word(reader, root, "name");
    document->uuid = mc_read_uuid(reader, view, "uuid");
    document->name = name ? name : "Unnamed view";
    document->version = version ? version : mc_read_word(reader, root, "version");
    document->description = mc_read_definition(reader, view, NULL);
    document->schemas = schemas_of(reader, view);
    document->line = mc_xml_line(view);
    const xmlNode *table = link_titled(view, MC_REQUIREMENTS_LINK);
    document->table_link = table ? mc_read_word(reader, table, "href") : NULL;
}

mvdcert_status mc_read_mvdxml(mc_document *document, mc_diagnostics *diagnostics, xmlNode *root,
                              const mc_mvdxml_choice *choice, mvdcert_error *error)
{
    document->language = language_of(root);
    mc_mvdxml_reader reader = {.arena = diagnostics->arena,
                               .diagnostics = diagnostics,
                               .document = document,
                               .language = choice->language ? choice->language : "en",
                               .version_1_0 = strstr(document->language, "1.0") != NULL};
    view_list views = {0};
    xmlNode *view;
    index_elements(&reader, root, &views);
    MC_TRY(choose_view(&view, &reader, &views, choice, error));
    MC_EACH_ELEMENT (child, root) {
        if (mc_xml_is(child, "Templates"))
            mc_add_unreadable_part(&reader, child, mc_read_templates(&reader, child));
        else if (mc_xml_is(child, "DefaultSettings"))
            mc_add_unreadable_part(&reader, child, mc_read_settings(&reader, child));
        else if (mc_xml_is(child, "Views"))
            report_strays_among_views(&reader, child);
        else
            mc_add_unreadable_part(&reader, child, mc_report_stray(&reader, child));
    }
    document->precision.of_model = !document->precision.given && strstr(document->language, "1.2");
    read_identity(&reader, view ? view : root, root);
    if (view)
        read_view(&reader, &views, view);
    mc_supply_default_exchange(&reader);
    return MVDCERT_OK;
}

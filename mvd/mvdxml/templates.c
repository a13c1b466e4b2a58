#include "mvd/mvdxml/templates.h"

void mc_read_template_use(mc_mvdxml_reader *reader, mc_template_uses *uses, const xmlNode *element,
                          const char *prefix)
{
    const char *uuid = mc_read_uuid(reader, element, "ref");
    const char *own_prefix = mc_read_word(reader, element, "IdPrefix");
    mc_template_use use = {
        .template = uuid ? mc_map_get(&reader->templates, mc_slice_of(uuid)) : NULL,
        .prefix = own_prefix ? own_prefix : prefix,
        .anchor = mc_read_word(reader, element, "applicableEntityRuleID"),
        .line = mc_xml_line(element),
    };
    if (!uuid)
        use.fault = mc_view_error(reader->diagnostics, "dangling-uuid", use.line,
                                  "<Template> has no ref; templates in other files are not loaded");
    else if (!use.template)
        use.fault = mc_view_error(reader->diagnostics, "dangling-uuid", use.line,
                                  "no ConceptTemplate has the uuid %s", uuid);
    else if (mc_map_get(&reader->ambiguous_templates, mc_slice_of(uuid)))
        use.fault = mc_view_error(reader->diagnostics, "duplicate-uuid", use.line,
                                  "templates with different rules have the uuid %s", uuid);
    MC_PUSH_IN(reader->arena, uses, use);
}

/* mvdXML 1.0 writes a metric without brackets, and may leave out metric and operator. */
static const char *modern_constraint(mc_arena *arena, const char *text)
{
    static const char *const metrics[] = {"Value", "Size", "Type", "Unique"};
    const size_t before_operator = strcspn(text, "=<>!");
    if (!text[before_operator])
        return mc_arena_format(arena, *text == '\'' ? "[Value]=%s" : "[Value]='%s'", text);
    for (size_t i = 0; i < MC_COUNT(metrics); i++)
        if (mc_slice_same_word(mc_slice_trim((mc_slice){text, before_operator}),
                               mc_slice_of(metrics[i])))
            return mc_arena_format(arena, "[%s]%s", metrics[i], text + before_operator);
    return text;
}

static void read_constraints(mc_mvdxml_reader *reader, mc_branch *branch, xmlNode *list)
{
    MC_EACH_ELEMENT (element, list) {
        mc_add_fault(&branch->fault,
                     mc_xml_is(element, "Constraint")
                         ? mc_refuse_unknown_attributes(reader, element, "Expression")
                         : mc_report_stray(reader, element));
        const char *text = mc_read_word(reader, element, "Expression");
        if (!text) {
            mc_view_warning(reader->diagnostics, "ignored-element", mc_xml_line(element),
                            "<%s> has no Expression, and is ignored", mc_xml_name(element));
            continue;
        }
        mc_rule *rule = MC_NEW(reader->arena, mc_rule);
        rule->parameters = reader->version_1_0 ? modern_constraint(reader->arena, text) : text;
        rule->line = mc_xml_line(element);
        rule->message = mc_read_message(reader, element);
        rule->precision = mc_read_precision(reader, list, &rule->fault);
        if (!rule->precision.given)
            rule->precision = mc_read_precision(reader, list->parent, &rule->fault);
        MC_PUSH_IN(reader->arena, &branch->constraints, rule);
    }
}

static mc_demand read_cardinality(mc_mvdxml_reader *reader, const xmlNode *element)
{
    const char *cardinality = mc_xml_attribute(element, "Cardinality");
    if (!cardinality || mc_same_word(cardinality, "_asSchema"))
        return MC_DEMAND_NONE;
    mc_view_warning(reader->diagnostics, "cardinality", mc_xml_line(element),
                    "Cardinality=\"%s\" is obsolete: only concepts without rules read it, and only "
                    "as present or empty; use [Size] to bound a collection",
                    cardinality);
    if (mc_same_word(cardinality, "Zero"))
        return MC_DEMAND_EMPTY;
    const bool at_least_one =
        mc_same_word(cardinality, "One") || mc_same_word(cardinality, "OneToMany");
    return at_least_one ? MC_DEMAND_PRESENT : MC_DEMAND_NONE;
}

/* Skipping an AttributeRule is safe: a rule that uses its RuleIDs becomes not evaluable. */
static void skip_element(mc_mvdxml_reader *reader, mc_branch *branch, xmlNode *element)
{
    const char *fault = mc_report_stray(reader, element);
    if (!mc_xml_is(element, "AttributeRules") && !mc_xml_is(element, "AttributeRule"))
        mc_add_fault(&branch->fault, fault);
}

/* Early IfcDoc wrote a Constraint as an AttributeRule named "Value=Body". */
static bool read_value_rule(mc_mvdxml_reader *reader, mc_branch *branch, const xmlNode *element)
{
    const char *opening = "Value=";
    const char *name = mc_xml_attribute(element, "AttributeName");
    if (!name || strncmp(name, opening, strlen(opening)) != 0)
        return false;
    mc_rule *rule = MC_NEW(reader->arena, mc_rule);
    rule->parameters = modern_constraint(reader->arena, name + strlen(opening));
    rule->line = mc_xml_line(element);
    MC_PUSH_IN(reader->arena, &branch->constraints, rule);
    mc_view_warning(reader->diagnostics, "misplaced-element", rule->line,
                    "'%s' is no attribute; it is read as the Constraint %s", name,
                    rule->parameters);
    return true;
}

static mc_branch *read_branch(mc_mvdxml_reader *reader, xmlNode *element, bool is_entity);

static void read_children(mc_mvdxml_reader *reader, mc_branch *parent, xmlNode *list)
{
    MC_EACH_ELEMENT (element, list) {
        if (parent->is_entity && read_value_rule(reader, parent, element))
            continue;
        if (mc_xml_is(element, parent->is_entity ? "AttributeRule" : "EntityRule"))
            MC_PUSH_IN(reader->arena, &parent->children,
                       read_branch(reader, element, !parent->is_entity));
        else
            skip_element(reader, parent, element);
    }
}

static void read_references(mc_mvdxml_reader *reader, mc_branch *branch, xmlNode *list)
{
    MC_EACH_ELEMENT (element, list) {
        if (mc_xml_is(element, "Template"))
            mc_read_template_use(reader, &branch->partials, element,
                                 mc_read_word(reader, list, "IdPrefix"));
        else
            skip_element(reader, branch, element);
    }
}

static mc_branch *read_branch(mc_mvdxml_reader *reader, xmlNode *element, bool is_entity)
{
    const char *name_attribute = is_entity ? "EntityName" : "AttributeName";
    mc_branch *branch = MC_NEW(reader->arena, mc_branch);
    *branch = (mc_branch){.is_entity = is_entity,
                          .name = mc_read_word(reader, element, name_attribute),
                          .rule_id = mc_read_word(reader, element, "RuleID"),
                          .demand = read_cardinality(reader, element),
                          .line = mc_xml_line(element)};
    if (!branch->name) {
        branch->name = "";
        branch->fault = mc_view_error(reader->diagnostics, "bad-attribute", branch->line,
                                      "<%s> has no %s", mc_xml_name(element), name_attribute);
    }
    MC_EACH_ELEMENT (child, element) {
        if (mc_xml_is(child, is_entity ? "AttributeRules" : "EntityRules"))
            read_children(reader, branch, child);
        else if (mc_xml_is(child, "Constraints") || mc_xml_is(child, "AttributeConstraints"))
            read_constraints(reader, branch, child);
        else if (is_entity && mc_xml_is(child, "References"))
            read_references(reader, branch, child);
        else if (is_entity && mc_xml_is(child, "Template"))
            mc_read_template_use(reader, &branch->partials, child, NULL);
        else
            skip_element(reader, branch, child);
    }
    return branch;
}

static void read_identity(mc_mvdxml_reader *reader, mc_template *template, xmlNode *element)
{
    const char *separators = " ,;";
    template->uuid = mc_read_uuid(reader, element, "uuid");
    template->name = mc_arena_string(reader->arena, mc_xml_attribute(element, "name"));
    template->code = mc_read_word(reader, element, "code");
    template->schemas = mc_read_word(reader, element, "applicableSchema");
    template->line = template->top.line = mc_xml_line(element);
    template->top.is_entity = true;
    const char *entities = mc_read_word(reader, element, "applicableEntity");
    for (const char *at = entities; at && *(at += strspn(at, separators));) {
        const size_t length = strcspn(at, separators);
        MC_PUSH_IN(reader->arena, &template->entities, mc_arena_copy(reader->arena, at, length));
        at += length;
    }
}

static void read_links_and_arguments(mc_mvdxml_reader *reader, mc_template *template,
                                     xmlNode *element)
{
    MC_EACH_ELEMENT (definition, mc_xml_child(element, "Definitions")) {
        MC_EACH_ELEMENT (part, definition) {
            const char *link = mc_read_word(reader, part, "href");
            const char *argument = mc_read_tagged_body(reader, part, "argument");
            if (link)
                MC_PUSH_IN(reader->arena, &template->links, link);
            if (argument)
                MC_PUSH_IN(reader->arena, &template->check_input.arguments, argument);
        }
    }
}

typedef MC_VECTOR(xmlNode *) elements;

/* Merged files repeat a template word for word. If its rules differ, nothing tells which is meant.
 */
static void note_if_ambiguous(mc_mvdxml_reader *reader, const mc_template *template,
                              xmlNode *element)
{
    xmlNode *first =
        template->uuid ? mc_map_get(&reader->elements, mc_slice_of(template->uuid)) : NULL;
    if (first && first != element && mc_xml_is(first, "ConceptTemplate") &&
        !mc_xml_same_elements(mc_xml_child(first, "Rules"), mc_xml_child(element, "Rules")))
        mc_register(reader, &reader->ambiguous_templates, template->uuid, element);
}

/* Templates refer to later ones, so all are declared before any is read. */
static void declare_templates(mc_mvdxml_reader *reader, mc_template *parent, xmlNode *list,
                              elements *declared, const char **lost)
{
    MC_EACH_ELEMENT (element, list) {
        if (!mc_xml_is(element, "ConceptTemplate")) {
            mc_add_fault(lost, mc_report_stray(reader, element));
            continue;
        }
        mc_template *template = MC_NEW(reader->arena, mc_template);
        read_identity(reader, template, element);
        read_links_and_arguments(reader, template, element);
        mc_register(reader, &reader->templates, template->uuid, template);
        note_if_ambiguous(reader, template, element);
        MC_PUSH_IN(reader->arena, &reader->document->templates, template);
        MC_PUSH_IN(reader->arena, declared, element);
        if (parent)
            MC_PUSH_IN(reader->arena, &parent->sub_templates, template);
        declare_templates(reader, template, mc_xml_child(element, "SubTemplates"), declared, lost);
    }
}

const char *mc_read_templates(mc_mvdxml_reader *reader, xmlNode *list)
{
    const size_t first = reader->document->templates.count;
    elements declared = {0};
    const char *lost = NULL;
    declare_templates(reader, NULL, list, &declared, &lost);
    for (size_t i = 0; i < declared.count; i++) {
        mc_template *template = reader->document->templates.items[first + i];
        MC_EACH_ELEMENT (child, declared.items[i]) {
            if (mc_xml_is(child, "Rules"))
                read_children(reader, &template->top, child);
            else if (!mc_xml_is(child, "SubTemplates"))
                skip_element(reader, &template->top, child);
        }
    }
    return lost;
}

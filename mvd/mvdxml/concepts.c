#include "mvd/mvdxml/concepts.h"

#include "engine/base/number.h"
#include "mvd/mvdxml/levels.h"
#include "mvd/mvdxml/templates.h"

static bool is_rule(const xmlNode *element)
{
    return mc_xml_is(element, "TemplateRule") || mc_xml_is(element, "TemplateRules") ||
           mc_xml_is(element, "Rules");
}

static void read_operator(mc_mvdxml_reader *reader, mc_rule *rule, const xmlNode *element)
{
    static const struct {
        const char *word;
        mc_operator joined_by;
        bool negated;
    } operators[] = {{"and", MC_OPERATOR_AND, false}, {"nand", MC_OPERATOR_AND, true},
                     {"or", MC_OPERATOR_OR, false},   {"nor", MC_OPERATOR_OR, true},
                     {"xor", MC_OPERATOR_XOR, false}, {"nxor", MC_OPERATOR_XOR, true},
                     {"not", MC_OPERATOR_OR, true}};
    const char *word = mc_read_word(reader, element, "operator");
    for (size_t i = 0; i < MC_COUNT(operators); i++) {
        if (mc_same_word(word ? word : "and", operators[i].word)) {
            rule->joined_by = operators[i].joined_by;
            rule->negated ^= operators[i].negated;
            return;
        }
    }
    mc_add_fault(&rule->fault,
                 mc_view_error(reader->diagnostics, "bad-attribute", rule->line,
                               "operator is '%s', expected and, or, nand, nor, xor or nxor", word));
}

static void read_nested_tables(mc_mvdxml_reader *reader, mc_rule *rule, xmlNode *list)
{
    rule->exported_row = true;
    MC_EACH_ELEMENT (element, list) {
        if (mc_xml_is(element, "Concept"))
            MC_PUSH_IN(reader->arena, &rule->nested, mc_read_concept(reader, element));
        else
            mc_add_fault(&rule->fault, mc_report_stray(reader, element));
    }
}

/* NULL for a group that holds nothing. */
static mc_rule *read_rule(mc_mvdxml_reader *reader, xmlNode *element)
{
    mc_rule *rule = MC_NEW(reader->arena, mc_rule);
    const char *parameters = mc_read_word(reader, element, "Parameters");
    rule->line = mc_xml_line(element);
    rule->fault = mc_refuse_unknown_attributes(
        reader, element, "Parameters operator negation precision relativePrecision Order Usage");
    if (!parameters && mc_slice_trim(mc_slice_of(mc_xml_text(reader->arena, element))).length)
        mc_add_fault(&rule->fault,
                     mc_view_error(reader->diagnostics, "bad-attribute", rule->line,
                                   "<%s> holds text; a rule belongs in the attribute Parameters",
                                   mc_xml_name(element)));
    rule->negated = mc_read_flag(reader, element, "negation", &rule->fault);
    rule->precision = mc_read_precision(reader, element, &rule->fault);
    rule->message = mc_read_message(reader, element);
    MC_EACH_ELEMENT (child, element) {
        mc_rule *inner = NULL;
        if (is_rule(child) && !parameters)
            inner = read_rule(reader, child);
        else if (mc_xml_is(child, "Applicability") && !rule->applicability)
            rule->applicability = mc_read_applicability(reader, child, &rule->fault);
        else if (mc_xml_is(child, "References"))
            read_nested_tables(reader, rule, child);
        else if (!mc_xml_is(child, "Requirements"))
            mc_add_fault(&rule->fault, mc_report_stray(reader, child));
        if (inner)
            MC_PUSH_IN(reader->arena, &rule->children, inner);
    }
    if (parameters || (mc_xml_is(element, "TemplateRule") && rule->children.count == 0))
        rule->parameters = parameters ? parameters : "";
    else
        read_operator(reader, rule, element);
    return rule->parameters || rule->children.count || rule->fault || rule->applicability ? rule
                                                                                          : NULL;
}

/* Several rules side by side, which no version allows, must all hold. */
static void add_rule(mc_mvdxml_reader *reader, mc_rule **rule, xmlNode *element)
{
    mc_rule *added = read_rule(reader, element);
    if (!added || !*rule) {
        *rule = added ? added : *rule;
        return;
    }
    mc_rule *both = MC_NEW(reader->arena, mc_rule);
    both->line = (*rule)->line;
    MC_PUSH_IN(reader->arena, &both->children, *rule);
    MC_PUSH_IN(reader->arena, &both->children, added);
    *rule = both;
}

static bool read_bound(uint64_t *bound, mc_mvdxml_reader *reader, const xmlNode *element,
                       const char *name, const char **fault)
{
    const char *word = mc_read_word(reader, element, name);
    int64_t number;
    if (!word || mc_same_word(word, "unbounded"))
        return false;
    if (mc_parse_integer(&number, mc_slice_of(word)) && number >= 0)
        *bound = (uint64_t)number;
    else
        mc_add_fault(fault,
                     mc_view_error(reader->diagnostics, "bad-attribute", mc_xml_line(element),
                                   "%s is '%s', expected a whole number", name, word));
    return true;
}

mc_applicability *mc_read_applicability(mc_mvdxml_reader *reader, xmlNode *element,
                                        const char **fault)
{
    mc_applicability *applicability = MC_NEW(reader->arena, mc_applicability);
    applicability->line = mc_xml_line(element);
    applicability->message = mc_read_message(reader, element);
    applicability->max = UINT64_MAX;
    mc_add_fault(fault,
                 mc_refuse_unknown_attributes(reader, element, "minOccurrence maxOccurrence"));
    applicability->bounded =
        read_bound(&applicability->min, reader, element, "minOccurrence", fault) &&
        applicability->min;
    applicability->bounded |=
        read_bound(&applicability->max, reader, element, "maxOccurrence", fault);
    if (applicability->min > applicability->max)
        mc_add_fault(fault, mc_view_error(reader->diagnostics, "never-holds", applicability->line,
                                          "minOccurrence is above maxOccurrence"));
    MC_EACH_ELEMENT (child, element) {
        if (mc_xml_is(child, "Template"))
            mc_read_template_use(reader, &applicability->templates, child, NULL);
        else if (is_rule(child))
            add_rule(reader, &applicability->rule, child);
        else
            mc_add_fault(fault, mc_report_stray(reader, child));
    }
    return applicability;
}

/* IfcDoc may write a concept's requirements on its rows instead. */
static void read_levels_of_rules(mc_mvdxml_reader *reader, mc_concept *concept, xmlNode *parent)
{
    MC_EACH_ELEMENT (child, parent) {
        if (is_rule(child)) {
            mc_read_levels(reader, concept, mc_xml_child(child, "Requirements"));
            read_levels_of_rules(reader, concept, child);
        }
    }
}

mc_concept *mc_read_concept(mc_mvdxml_reader *reader, xmlNode *element)
{
    mc_concept *concept = MC_NEW(reader->arena, mc_concept);
    concept->uuid = mc_read_uuid(reader, element, "uuid");
    concept->name = mc_read_word(reader, element, "name");
    concept->description = mc_read_definition(reader, element, NULL);
    concept->advice = mc_read_definition(reader, element, "advice");
    concept->line = mc_xml_line(element);
    concept->fault = mc_report_stray_attributes(reader, element, "baseConcept override");
    concept->override = mc_read_flag(reader, element, "override", &concept->fault);
    mc_register(reader, &reader->concepts, concept->uuid, concept);
    const char *base = mc_read_uuid(reader, element, "baseConcept");
    MC_EACH_ELEMENT (child, element) {
        if (mc_xml_is(child, "Template"))
            mc_read_template_use(reader, &concept->templates, child, NULL);
        else if (is_rule(child))
            add_rule(reader, &concept->rule, child);
        else if (mc_xml_is(child, "Requirements"))
            mc_read_levels(reader, concept, child);
        else if (mc_xml_is(child, "BaseConcept"))
            base = mc_read_uuid(reader, child, "ref");
        else if (!mc_xml_is(child, "SubConcepts"))
            mc_add_fault(&concept->fault, mc_report_stray(reader, child));
    }
    read_levels_of_rules(reader, concept, element);
    concept->always_required |= concept->fault && concept->levels.count == 0;
    if (base)
        MC_PUSH_IN(reader->arena, &reader->bases, (mc_base_reference){concept, base});
    const mc_template *template =
        concept->templates.count ? concept->templates.items[0].template : NULL;
    if (!concept->name)
        concept->name = template && *template->name ? template->name : "Unnamed concept";
    return concept;
}

static bool descends_from(const mc_concept *concept, const mc_concept *ancestor)
{
    while (concept && concept != ancestor)
        concept = concept->base;
    return concept != NULL;
}

static void inherit_from_bases(mc_concept *concept)
{
    for (const mc_concept *base = concept->base; base; base = base->base) {
        if (concept->levels.count == 0)
            concept->levels = base->levels;
        if (concept->templates.count == 0)
            concept->templates = base->templates;
    }
}

void mc_resolve_base_concepts(mc_mvdxml_reader *reader)
{
    MC_EACH (reference, &reader->bases) {
        mc_concept *concept = reference->concept;
        const mc_concept *base = mc_map_get(&reader->concepts, mc_slice_of(reference->uuid));
        if (base && !descends_from(base, concept))
            concept->base = base;
        else
            mc_add_fault(&concept->fault,
                         mc_view_error(reader->diagnostics, "dangling-uuid", concept->line,
                                       base ? "the baseConcept %s leads back to this concept"
                                            : "no Concept of this view has the uuid %s",
                                       reference->uuid));
    }
    MC_EACH (reference, &reader->bases)
        inherit_from_bases(reference->concept);
}

#include "mvd/mvdxml/roots.h"

#include "mvd/mvdxml/concepts.h"
#include "mvd/mvdxml/levels.h"

void mc_add_unreadable_part(mc_mvdxml_reader *reader, const xmlNode *element, const char *fault)
{
    if (!fault)
        return;
    mc_concept *concept = MC_NEW(reader->arena, mc_concept);
    *concept = (mc_concept){
        .name = mc_arena_format(reader->arena, "Unreadable <%s>", mc_xml_name(element)),
        .always_required = true,
        .fault = fault,
        .line = mc_xml_line(element)};
    mc_root *root = MC_NEW(reader->arena, mc_root);
    *root = (mc_root){.entity = "", .fault = fault, .line = concept->line};
    MC_PUSH_IN(reader->arena, &root->concepts, concept);
    MC_PUSH_IN(reader->arena, &reader->document->roots, root);
}

static bool only_groups_others(const mc_concept *concept, xmlNode *sub_concepts)
{
    if (!xmlFirstElementChild(sub_concepts) || concept->rule || concept->fault)
        return false;
    MC_EACH (use, &concept->templates)
        if (!use->template || use->template->top.children.count)
            return false;
    return true;
}

/* In mvdXML 1.0 concepts nest, and inherit the requirements of the enclosing element. */
static void read_concepts(mc_mvdxml_reader *reader, mc_root *root, xmlNode *list)
{
    MC_EACH_ELEMENT (element, list) {
        if (!mc_xml_is(element, "Concept")) {
            mc_add_unreadable_part(reader, element, mc_report_stray(reader, element));
            continue;
        }
        mc_concept *concept = mc_read_concept(reader, element);
        for (xmlNode *outer = list->parent;; outer = outer->parent->parent) {
            mc_read_levels(reader, concept, mc_xml_child(outer, "Requirements"));
            if (!mc_xml_is(outer, "Concept"))
                break;
        }
        xmlNode *sub_concepts = mc_xml_child(element, "SubConcepts");
        if (!only_groups_others(concept, sub_concepts))
            MC_PUSH_IN(reader->arena, &root->concepts, concept);
        read_concepts(reader, root, sub_concepts);
    }
}

static mc_root *read_root(mc_mvdxml_reader *reader, xmlNode *element);

/* The XSD has the other root written out in place; one that is elsewhere is named by its uuid. */
static const mc_root *specialized_root(mc_mvdxml_reader *reader, xmlNode *element,
                                       const char **fault)
{
    const char *uuid = mc_read_uuid(reader, element, "ref");
    if (!uuid)
        uuid = mc_read_uuid(reader, element, "uuid");
    if (mc_xml_child(element, "Concepts"))
        return read_root(reader, element);
    xmlNode *declared = uuid ? mc_map_get(&reader->elements, mc_slice_of(uuid)) : NULL;
    if (declared && mc_xml_is(declared, "ConceptRoot"))
        return read_root(reader, declared);
    mc_add_fault(fault, mc_view_error(reader->diagnostics, "dangling-uuid", mc_xml_line(element),
                                      "no ConceptRoot has the uuid %s", uuid ? uuid : "''"));
    return NULL;
}

static void read_specializations(mc_mvdxml_reader *reader, mc_root *root, xmlNode *list)
{
    MC_EACH_ELEMENT (element, list) {
        if (!mc_xml_is(element, "Specialization")) {
            mc_add_fault(&root->fault, mc_report_stray(reader, element));
            continue;
        }
        const bool override = mc_read_flag(reader, element, "override", &root->fault);
        MC_EACH_ELEMENT (child, element) {
            const char *lost = NULL;
            const mc_root *other = NULL;
            if (mc_xml_is(child, "ConceptRoot"))
                other = specialized_root(reader, child, &lost);
            else
                lost = mc_report_stray(reader, child);
            mc_add_unreadable_part(reader, child, lost);
            if (other)
                MC_PUSH_IN(reader->arena, &root->specializations,
                           (mc_specialization){other, override});
        }
    }
}

static mc_root *read_root(mc_mvdxml_reader *reader, xmlNode *element)
{
    /* A root may already have been read through a specialization that names it. */
    if (element->_private)
        return element->_private;
    mc_root *root = element->_private = MC_NEW(reader->arena, mc_root);
    const char *entity = mc_read_word(reader, element, "applicableRootEntity");
    root->uuid = mc_read_uuid(reader, element, "uuid");
    root->name = mc_read_word(reader, element, "name");
    root->entity = entity ? entity : "";
    root->line = mc_xml_line(element);
    root->fault = mc_report_stray_attributes(reader, element, "applicableRootEntity");
    MC_PUSH_IN(reader->arena, &reader->document->roots, root);
    MC_EACH_ELEMENT (child, element) {
        if (!root->applicability &&
            (mc_xml_is(child, "Applicability") || mc_xml_is(child, "ApplicabilityRules")))
            root->applicability = mc_read_applicability(reader, child, &root->fault);
        else if (mc_xml_is(child, "Concepts"))
            read_concepts(reader, root, child);
        else if (mc_xml_is(child, "Specializations"))
            read_specializations(reader, root, child);
        else if (!mc_xml_is(child, "Requirements"))
            mc_add_fault(&root->fault, mc_report_stray(reader, child));
    }
    if (root->applicability && root->applicability->bounded)
        root->description = mc_read_definition(reader, element, NULL);
    else if (root->concepts.count == 0)
        mc_add_unreadable_part(reader, element, root->fault);
    return root;
}

void mc_read_roots(mc_mvdxml_reader *reader, xmlNode *list)
{
    MC_EACH_ELEMENT (element, list) {
        if (mc_xml_is(element, "ConceptRoot"))
            read_root(reader, element);
        else
            mc_add_unreadable_part(reader, element, mc_report_stray(reader, element));
    }
}

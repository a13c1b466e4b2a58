/* GEM: the names of representations and their contexts. */
#include "engine/base/slices.h"
#include "engine/model/relations.h"
#include "engine/normative/data.h"
#include "engine/normative/shapes.h"

#include <stdlib.h>

static const mc_field identifier_field = "IfcRepresentation.RepresentationIdentifier";
static const mc_field type_field = "IfcRepresentation.RepresentationType";

/* The rows of a schema in representations.txt. */
typedef enum name_list { IDENTIFIERS, SHAPE_TYPES, TOPOLOGY_TYPES } name_list;

static const void *read_names(mc_reader *reader)
{
    return mc_data_section_of(reader->arena, "representations",
                              mc_slice_of(mc_family_name(mc_family_of(reader->schema))));
}

static const char *names_in(mc_judge *judge, name_list list)
{
    const mc_data_section *const section = mc_shared_value(judge, read_names);
    return section->rows.items[list].cells[1];
}

static bool space_has_a_body(mc_judge *judge, mc_instance space)
{
    mc_reader *const reader = judge->reader;
    bool has_body = false, has_brep = false, has_footprint = false;
    MC_EACH_REPRESENTATION (each, reader, space) {
        const mc_instance shape = mc_instance_of(&each.item);
        has_footprint |= mc_read_equals(reader, shape, identifier_field, "FootPrint");
        if (!mc_read_equals(reader, shape, identifier_field, "Body"))
            continue;
        has_body = true;
        has_brep |= mc_read_equals(reader, shape, type_field, "Brep");
        mc_expect_name(judge, space, shape, type_field, "SweptSolid|Clipping|Brep|Tessellation");
    }
    if (!has_body)
        MC_BROKEN(judge, space, "Representation", "a 'Body' representation", "none",
                  "the space has no 'Body' representation; export its volume");
    if (has_brep && !has_footprint)
        MC_BROKEN(judge, space, "Representation", "a 'FootPrint' representation", "none",
                  "the space's 'Body' is a 'Brep'; add a 'FootPrint' representation");
    return true;
}
MC_RULE(GEM002, MC_FOR_EACH("IfcSpace", space_has_a_body));

static int compare_slices(const void *a, const void *b)
{
    return mc_order_slices(*(const mc_slice *)a, *(const mc_slice *)b);
}

static bool identifiers_differ(mc_judge *judge, mc_instance product)
{
    MC_VECTOR(mc_slice) names = {0};
    MC_EACH_REPRESENTATION (each, judge->reader, product)
        MC_PUSH_IN(judge->scratch, &names,
                   mc_read_text(judge->reader, mc_instance_of(&each.item), identifier_field));
    if (names.count > 1)
        qsort(names.items, names.count, sizeof *names.items, compare_slices);
    for (size_t first = 0, end = 0; first < names.count; first = end) {
        const mc_slice name = names.items[first];
        while (end < names.count && mc_slice_equal(name, names.items[end]))
            end++;
        if (end - first > 1 && name.length)
            MC_BROKEN(judge, product, "Representation", "", "",
                      "%zu of its representations are identified as %s; merge them into one",
                      end - first, mc_quoted(judge, name));
    }
    return names.count > 0;
}
MC_RULE(GEM003, MC_FOR_EACH("IfcProduct", identifiers_differ));

static bool is_listed_if_set(mc_judge *judge, mc_instance product, mc_instance shape,
                             mc_field field, name_list list)
{
    const char *const names = names_in(judge, list);
    if (!*names || !mc_read_text(judge->reader, shape, field).length)
        return false;
    mc_expect_name(judge, product, shape, field, names);
    return true;
}

static bool names_are_standard(mc_judge *judge, mc_instance product)
{
    bool applied = false;
    MC_EACH_REPRESENTATION (each, judge->reader, product) {
        const mc_instance shape = mc_instance_of(&each.item);
        applied |= is_listed_if_set(judge, product, shape, identifier_field, IDENTIFIERS);
        if (mc_is_a(judge->reader, shape, "IfcShapeRepresentation"))
            applied |= is_listed_if_set(judge, product, shape, type_field, SHAPE_TYPES);
        else if (mc_is_a(judge->reader, shape, "IfcTopologyRepresentation"))
            applied |= is_listed_if_set(judge, product, shape, type_field, TOPOLOGY_TYPES);
    }
    return applied;
}
MC_RULE(GEM004, MC_FOR_EACH("IfcProduct", names_are_standard));

static size_t judge_contexts(mc_judge *judge, mc_instance project, mc_field contexts)
{
    size_t count = 0;
    MC_EACH_ITEM (each, judge->reader, project, contexts) {
        const mc_instance context = mc_instance_of(&each.item);
        count++;
        if (mc_is_a(judge->reader, context, "IfcGeometricRepresentationContext"))
            mc_expect_name(judge, project, context, "IfcRepresentationContext.ContextType",
                           "Model|Plan|NotDefined");
        else if (context != MC_NO_INSTANCE)
            MC_BROKEN(judge, project, "RepresentationContexts", "IfcGeometricRepresentationContext",
                      mc_label(judge, context), "it lists a context that is not a geometric one");
    }
    return count;
}

static bool project_has_geometric_contexts(mc_judge *judge, mc_instance none)
{
    (void)none;
    const mc_field contexts = judge->family == MC_IFC2X3 ? "IfcProject.RepresentationContexts"
                                                         : "IfcContext.RepresentationContexts";
    const mc_instances projects = mc_read_extent(judge->reader, contexts);
    size_t count = 0;
    MC_EACH (project, &projects)
        count += judge_contexts(judge, *project, contexts);
    if (projects.count && !count)
        MC_BROKEN(judge, projects.items[0], "RepresentationContexts",
                  "an IfcGeometricRepresentationContext", "none",
                  "it lists no representation context; add a geometric one of the type 'Model'");
    return projects.count > 0;
}
MC_RULE(GEM051, MC_ONCE(project_has_geometric_contexts));

static bool context_has_a_sub_context(mc_judge *judge, mc_instance context)
{
    if (!mc_is_related(judge->reader, context,
                       "IfcGeometricRepresentationSubContext.ParentContext"))
        MC_BROKEN(judge, context, "HasSubContexts", "a sub-context", "none",
                  "it has no sub-context; add one for each kind of representation, such as 'Body'");
    return true;
}

static bool sub_context_is_identified(mc_judge *judge, mc_instance context)
{
    mc_expect_name(judge, context, context, "IfcRepresentationContext.ContextIdentifier",
                   names_in(judge, IDENTIFIERS));
    return true;
}
MC_RULE(GEM052,
        MC_FOR_EACH("IfcGeometricRepresentationContext", context_has_a_sub_context, .exact = true),
        MC_FOR_EACH("IfcGeometricRepresentationSubContext", sub_context_is_identified));

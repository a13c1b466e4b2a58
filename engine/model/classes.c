#include "engine/model/classes.h"

#include "engine/model/properties.h"

/* Entities that a later release renamed, or deprecated in favour of one that is not their
 * supertype. Others that were dropped need no row, since their supertype is in both schemas. */
static const struct {
    const char *old, *successor;
} successors[] = {
    {"IfcDoorStyle", "IfcDoorType"},
    {"IfcWindowStyle", "IfcWindowType"},
    {"IfcGasTerminalType", "IfcBurnerType"},
    {"IfcElectricHeaterType", "IfcSpaceHeaterType"},
    {"IfcProxy", "IfcBuildingElementProxy"},
    {"IfcBuildingElement", "IfcBuiltElement"},
    {"IfcBuildingElementType", "IfcBuiltElementType"},
    {"IfcBuildingSystem", "IfcBuiltSystem"},
    {"IfcElectricDistributionBoard", "IfcDistributionBoard"},
    {"IfcElectricDistributionBoardType", "IfcDistributionBoardType"},
};

static bool ends_in(const char *name, const char *ending)
{
    const size_t length = strlen(name), ending_length = strlen(ending);
    return length > ending_length && strcmp(name + length - ending_length, ending) == 0;
}

/* A standard or elemented case says only how the shape is given. IFC4.3 drops or deprecates them.
 */
static mc_type_id without_case(const mvdcert_schema *schema, mc_type_id entity)
{
    const char *const name = schema->types[entity].name;
    const mc_type_id supertype = schema->entities[entity].supertype;
    const bool is_case = ends_in(name, "StandardCase") || ends_in(name, "ElementedCase");
    return is_case && supertype != MC_NO_TYPE ? supertype : entity;
}

static const char *class_of(const mvdcert_schema *schema, mc_type_id entity)
{
    const char *const name = schema->types[without_case(schema, entity)].name;
    for (size_t i = 0; i < MC_COUNT(successors); i++)
        if (strcmp(name, successors[i].old) == 0)
            return successors[i].successor;
    return name;
}

/* The schema's entity for a class, under its newest or an older name; else MC_NO_TYPE. */
static mc_type_id entity_of(const mvdcert_schema *schema, mc_slice name)
{
    mc_type_id found = mc_schema_find(schema, name);
    for (size_t i = 0; i < MC_COUNT(successors) && found == MC_NO_TYPE; i++)
        if (mc_slice_equal(name, mc_slice_of(successors[i].successor)))
            found = mc_schema_find(schema, mc_slice_of(successors[i].old));
    return mc_is_entity(schema, found) ? found : MC_NO_TYPE;
}

static bool has_class(const mvdcert_schema *schema, const char *name)
{
    return entity_of(schema, mc_slice_of(name)) != MC_NO_TYPE;
}

static bool is_below(const mvdcert_schema *schema, mc_type_id entity, const char *name)
{
    const mc_type_id ancestor = entity_of(schema, mc_slice_of(name));
    return ancestor != MC_NO_TYPE && mc_is_subtype(schema, entity, ancestor);
}

const char *mc_common_class(const mvdcert_schema *schema, mc_type_id entity,
                            const mvdcert_schema *other)
{
    while (!has_class(other, class_of(schema, entity)) &&
           schema->entities[entity].supertype != MC_NO_TYPE)
        entity = schema->entities[entity].supertype;
    const char *const name = class_of(schema, entity);
    const mc_type_id there = entity_of(other, mc_slice_of(name));
    if (there == MC_NO_TYPE || !other->entities[there].abstract)
        return name;
    return is_below(schema, entity, "IfcElement")       ? "IfcBuildingElementProxy"
           : is_below(schema, entity, "IfcElementType") ? "IfcBuildingElementProxyType"
                                                        : name;
}

const char *mc_specific_class(mc_reader *reader, mc_instance object, const mvdcert_schema *other)
{
    const mvdcert_schema *const schema = reader->schema;
    const char *const own = class_of(schema, mc_model_type(reader->model, object));
    if (schema == other || mc_is_a(reader, object, "IfcBuildingElementProxy"))
        return own;
    const mc_instance type = mc_type_object(reader, object);
    if (!mc_is_a(reader, type, "IfcElementType"))
        return own;
    const char *const type_class = class_of(schema, mc_model_type(reader->model, type));
    if (!ends_in(type_class, "Type"))
        return own;
    const mc_slice stem = {type_class, strlen(type_class) - strlen("Type")};
    const mc_type_id there = entity_of(other, stem);
    return there != MC_NO_TYPE && entity_of(schema, stem) == MC_NO_TYPE ? class_of(other, there)
                                                                        : own;
}

bool mc_same_class(mc_reader *a_reader, mc_instance a, mc_reader *b_reader, mc_instance b)
{
    const mvdcert_schema *const a_schema = a_reader->schema, *const b_schema = b_reader->schema;
    const char *const a_class = mc_specific_class(a_reader, a, b_schema);
    const char *const b_class = mc_specific_class(b_reader, b, a_schema);
    if (strcmp(a_class, b_class) == 0)
        return true;
    const char *const common =
        mc_common_class(a_schema, mc_model_type(a_reader->model, a), b_schema);
    /* IfcLamp and IfcAirTerminal are both an IfcFlowTerminal, but contradict each other. */
    const bool contradict = (!has_class(a_schema, a_class) && !has_class(a_schema, b_class)) ||
                            (!has_class(b_schema, a_class) && !has_class(b_schema, b_class));
    return !contradict &&
           strcmp(common, mc_common_class(b_schema, mc_model_type(b_reader->model, b), a_schema)) ==
               0;
}

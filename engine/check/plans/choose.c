#include "engine/base/limits.h"
#include "engine/check/plans/draft.h"
#include "engine/model/relations.h"

static mc_shape_kind own_kind(mc_reader *reader, mc_instance product)
{
    static const struct {
        mc_field entity;
        mc_shape_kind kind;
    } kinds[] = {
        {"IfcWall", MC_SHAPE_WALL},
        {"IfcSpace", MC_SHAPE_ROOM},
        {"IfcDoor", MC_SHAPE_DOOR},
        {"IfcWindow", MC_SHAPE_WINDOW},
        {"IfcCurtainWall", MC_SHAPE_WINDOW},
        {"IfcColumn", MC_SHAPE_COLUMN},
        {"IfcFeatureElementSubtraction", MC_SHAPE_OPENING},
        {"IfcSlab", MC_SHAPE_FLOOR},
        {"IfcFooting", MC_SHAPE_FLOOR},
        {"IfcCovering", MC_SHAPE_FLOOR},
        {"IfcSpatialStructureElement", MC_SHAPE_FLOOR},
        {"IfcSpatialElement", MC_SHAPE_FLOOR},
        {"IfcGeographicElement", MC_SHAPE_FLOOR},
        {"IfcRoof", MC_SHAPE_OVERHEAD},
        {"IfcAlignment", MC_SHAPE_ALIGNMENT},
    };
    if (mc_read_is(reader, product, "IfcSlab.PredefinedType", "ROOF"))
        return MC_SHAPE_OVERHEAD;
    for (size_t i = 0; i < MC_COUNT(kinds); i++)
        if (mc_is_a(reader, product, kinds[i].entity))
            return kinds[i].kind;
    return MC_SHAPE_ELEMENT;
}

/* The layers of a wall, the panes of a curtain wall and the slabs of a roof look like their whole.
 * A hole in anything but a wall is an ordinary outline. */
static mc_shape_kind kind_of(mc_reader *reader, mc_instance product)
{
    const mc_shape_kind kind = own_kind(reader, product);
    if (kind == MC_SHAPE_OPENING)
        return mc_is_a(reader, mc_host_of(reader, product), "IfcWall") ? kind : MC_SHAPE_OVERHEAD;
    if (kind != MC_SHAPE_ELEMENT && kind != MC_SHAPE_FLOOR)
        return kind;
    const mc_instance whole = mc_whole_of(reader, product);
    const mc_shape_kind inherited =
        mc_is_a(reader, whole, "IfcElement") ? own_kind(reader, whole) : MC_SHAPE_ELEMENT;
    return inherited == MC_SHAPE_ELEMENT ? kind : inherited;
}

static bool has_horizontal_layout(mc_reader *reader, mc_instance alignment)
{
    MC_EACH_NESTED (layout, reader, alignment)
        if (mc_is_a(reader, layout.instance, "IfcAlignmentHorizontal"))
            return true;
    return false;
}

/* Grids, annotations, ports and the like have representations that are not meant for a plan. */
static bool belongs_on_plan(mc_reader *reader, mc_instance product)
{
    if (mc_is_a(reader, product, "IfcAlignment"))
        return has_horizontal_layout(reader, product) ||
               mc_read_target(reader, product, "IfcProduct.Representation") != MC_NO_INSTANCE;
    return (mc_is_a(reader, product, "IfcElement") || mc_is_a(reader, product, "IfcSpace") ||
            mc_is_a(reader, product, "IfcSite") || mc_is_a(reader, product, "IfcSpatialZone") ||
            mc_is_a(reader, product, "IfcProxy")) &&
           mc_read_target(reader, product, "IfcProduct.Representation") != MC_NO_INSTANCE;
}

static void omit_surplus(mc_draft_shapes *shapes, mc_reader *reader,
                         const mc_instance_numbers *wanted)
{
    static const mc_shape_kind most_telling_first[MC_SHAPE_KIND_COUNT] = {
        MC_SHAPE_ALIGNMENT, MC_SHAPE_ROOM,    MC_SHAPE_WALL,  MC_SHAPE_COLUMN,  MC_SHAPE_DOOR,
        MC_SHAPE_WINDOW,    MC_SHAPE_OPENING, MC_SHAPE_FLOOR, MC_SHAPE_ELEMENT, MC_SHAPE_OVERHEAD};
    bool *const is_wanted = MC_NEW_ARRAY(reader->arena, bool, mc_model_count(reader->model));
    MC_EACH (id, wanted) {
        const mc_instance instance = mc_model_find(reader->model, *id);
        if (instance != MC_NO_INSTANCE)
            is_wanted[instance] = true;
    }
    size_t taken = 0;
    MC_EACH (shape, shapes)
        if (is_wanted[shape->product])
            shape->omitted = ++taken > MC_MAX_PLAN_SHAPES;
    for (size_t i = 0; i < MC_SHAPE_KIND_COUNT; i++)
        MC_EACH (shape, shapes)
            if (shape->kind == most_telling_first[i] && !is_wanted[shape->product])
                shape->omitted = ++taken > MC_MAX_PLAN_SHAPES;
}

mc_draft_shapes mc_choose_shapes(mc_reader *reader, const mc_instance_numbers *wanted)
{
    const mc_instances products = mc_read_extent(reader, "IfcProduct");
    mc_draft_shapes shapes = {0};
    MC_RESERVE_IN(reader->arena, &shapes, products.count);
    for (size_t i = 0; i < products.count; i++) {
        const mc_instance product = products.items[i];
        if (belongs_on_plan(reader, product))
            shapes.items[shapes.count++] = (mc_draft_shape){.product = product,
                                                            .storey = mc_storey_of(reader, product),
                                                            .kind = kind_of(reader, product)};
    }
    if (shapes.count > MC_MAX_PLAN_SHAPES)
        omit_surplus(&shapes, reader, wanted);
    return shapes;
}

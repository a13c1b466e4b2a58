#include "engine/geometry/object_placement.h"

#include "engine/geometry/grid.h"
#include "engine/geometry/linear_placement.h"
#include "engine/geometry/placement.h"

/* A placement that is not `read` is unreadable or still being worked out. Meeting one of the
 * second kind means a circle, so both are a failure. */
typedef struct known_placement {
    mc_transform world;
    struct known_placement *child; /* the one that waits for this one */
    mc_instance instance, unread;
    bool read;
} known_placement;

static mc_value parent_of(mc_geometry *geometry, mc_instance placement)
{
    mc_reader *const reader = geometry->reader;
    mc_value parent = mc_read(reader, placement, "IfcLocalPlacement.PlacementRelTo");
    if (parent.kind == MC_VALUE_MISSING)
        parent = mc_read(reader, placement, "IfcObjectPlacement.PlacementRelTo");
    if (parent.kind == MC_VALUE_MISSING && mc_is_a(reader, placement, "IfcGridPlacement"))
        parent = mc_read(reader, mc_grid_of(geometry, placement), "IfcProduct.ObjectPlacement");
    return parent;
}

static bool read_relative(mc_transform *relative, mc_geometry *geometry, mc_instance placement)
{
    const mc_field local = "IfcLocalPlacement.RelativePlacement";
    if (mc_read_target(geometry->reader, placement, local) != MC_NO_INSTANCE)
        return mc_read_position(relative, geometry, placement, local);
    if (mc_is_a(geometry->reader, placement, "IfcGridPlacement"))
        return mc_read_grid_placement(relative, geometry, placement);
    if (mc_is_a(geometry->reader, placement, "IfcLinearPlacement"))
        return mc_read_linear_placement(relative, geometry, placement);
    return mc_unreadable(geometry, placement);
}

/* Climbs to the world or to a known placement, and returns that. `waiting` is left at the last of
 * the new placements on the way. */
static known_placement climb(known_placement **waiting, mc_geometry *geometry, mc_instance at)
{
    for (;;) {
        known_placement **const known = (known_placement **)mc_map_place(
            &geometry->placements, geometry->arena, (mc_slice){(const char *)&at, sizeof at});
        if (*known)
            return **known;
        *known = MC_NEW(geometry->arena, known_placement);
        **known = (known_placement){.child = *waiting, .instance = at, .unread = at};
        *waiting = *known;
        const mc_value parent = parent_of(geometry, at);
        if (parent.kind != MC_VALUE_INSTANCE)
            return (known_placement){MC_IDENTITY, .unread = at,
                                     .read = parent.kind == MC_VALUE_MISSING};
        at = parent.instance;
    }
}

bool mc_world_placement(mc_transform *transform, mc_geometry *geometry, mc_instance placement)
{
    known_placement *waiting = NULL;
    known_placement above = climb(&waiting, geometry, placement);
    for (; waiting; waiting = waiting->child) {
        mc_transform relative;
        if (!above.read)
            waiting->unread = above.unread;
        else if ((waiting->read = read_relative(&relative, geometry, waiting->instance)))
            waiting->world = mc_compose(&above.world, &relative);
        above = *waiting;
    }
    *transform = above.world;
    return above.read || mc_unreadable(geometry, above.unread);
}

bool mc_product_placement(mc_transform *transform, mc_geometry *geometry, mc_instance product)
{
    const mc_value placement = mc_read(geometry->reader, product, "IfcProduct.ObjectPlacement");
    if (placement.kind == MC_VALUE_INSTANCE)
        return mc_world_placement(transform, geometry, placement.instance);
    *transform = MC_IDENTITY;
    return placement.kind == MC_VALUE_MISSING || mc_unreadable(geometry, product);
}

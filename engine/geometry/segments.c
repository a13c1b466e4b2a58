#include "engine/geometry/segments.h"

#include "engine/geometry/points.h"

mc_segments mc_segments_of(mc_geometry *geometry, mc_instance curve)
{
    mc_reader *const reader = geometry->reader;
    mc_segments segments = {.indices = &geometry->segment, .geometry = geometry};
    if (!mc_read_point_list(&segments.points, geometry,
                            mc_read_target(reader, curve, "IfcIndexedPolyCurve.Points")))
        return (mc_segments){.damaged = true};
    const mc_value list = mc_read(reader, curve, "IfcIndexedPolyCurve.Segments");
    segments.rest = mc_value_members(reader->model, &list);
    segments.implied = !segments.rest.at;
    segments.damaged = list.kind != MC_VALUE_LIST && list.kind != MC_VALUE_MISSING;
    return segments;
}

bool mc_next_segment(mc_segments *segments)
{
    mc_geometry *const geometry = segments->geometry;
    mc_value segment;
    if (!segments->implied && !mc_cursor_next(&segments->rest, &segment))
        return false;
    mc_indices *const indices = &geometry->segment;
    indices->count = 0;
    if (segments->implied) {
        segments->implied = false;
        for (uint32_t i = 0; i < segments->points->count; i++)
            MC_PUSH_IN(geometry->arena, indices, i);
        return true;
    }
    const bool whole = mc_append_indices(indices, geometry, &segment, segments->points->count);
    const bool named_arc =
        strcmp(mc_type_label(geometry->reader, segment.type), "IfcArcIndex") == 0;
    segments->is_arc = named_arc && whole && indices->count == 3;
    segments->damaged |= !whole || named_arc != segments->is_arc;
    return true;
}

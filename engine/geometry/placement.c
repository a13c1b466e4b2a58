#include "engine/geometry/placement.h"

#include "engine/geometry/points.h"

/* Directions closer than this sine count as parallel. */
#define PARALLEL 1e-10

static mc_vec3 without(mc_vec3 vector, mc_vec3 unit)
{
    return mc_along(vector, unit, -mc_dot(vector, unit));
}

mc_transform mc_axes_at(mc_vec3 origin, mc_vec3 z, mc_vec3 towards_x)
{
    mc_vec3 x = without(towards_x, z);
    if (mc_norm(x) < PARALLEL || !mc_normalise(&x))
        x = mc_perpendicular(z);
    return (mc_transform){x, mc_cross(z, x), z, origin};
}

bool mc_read_position(mc_transform *transform, mc_geometry *geometry, mc_instance instance,
                      mc_field field)
{
    const mc_value value = mc_read(geometry->reader, instance, field);
    const mc_instance position = mc_instance_of(&value);
    *transform = MC_IDENTITY;
    if (value.kind == MC_VALUE_MISSING || value.kind == MC_VALUE_DERIVED)
        return true;
    mc_vec3 origin, z = {0, 0, 1}, x = {1, 0, 0};
    if (!mc_read_point(&origin, geometry,
                       mc_read_target(geometry->reader, position, "IfcPlacement.Location")) ||
        !mc_read_direction(&z, geometry, position, "IfcAxis2Placement3D.Axis") ||
        !mc_read_direction(&z, geometry, position, "IfcAxis1Placement.Axis") ||
        !mc_read_direction(&x, geometry, position, "IfcAxis2Placement3D.RefDirection") ||
        !mc_read_direction(&x, geometry, position, "IfcAxis2Placement2D.RefDirection"))
        return mc_unreadable(geometry, position == MC_NO_INSTANCE ? instance : position);
    *transform = mc_axes_at(origin, z, x);
    return true;
}

/* As the schema's IfcBaseAxis, where Axis2 only says on which side of x the y axis lies. */
static bool read_operator_axes(mc_transform *axes, mc_geometry *geometry, mc_instance instance)
{
    const bool in_space =
        mc_is_a(geometry->reader, instance, "IfcCartesianTransformationOperator3D");
    mc_vec3 origin, x = {0, 0, 0}, y = {0, in_space, 0}, z = {0, 0, 1};
    const mc_instance point = mc_read_target(geometry->reader, instance,
                                             "IfcCartesianTransformationOperator.LocalOrigin");
    if (!mc_read_point(&origin, geometry, point) ||
        !mc_read_direction(&x, geometry, instance, "IfcCartesianTransformationOperator.Axis1") ||
        !mc_read_direction(&y, geometry, instance, "IfcCartesianTransformationOperator.Axis2") ||
        !mc_read_direction(&z, geometry, instance, "IfcCartesianTransformationOperator3D.Axis3"))
        return false;
    if (!in_space && mc_norm(x) == 0)
        x = mc_cross(y, z);
    *axes = mc_axes_at(origin, z, x);
    if (mc_dot(axes->y, y) < -PARALLEL)
        axes->y = mc_times(axes->y, -1);
    return true;
}

bool mc_read_operator(mc_transform *transform, mc_geometry *geometry, mc_instance instance)
{
    const double x =
        mc_read_measure(geometry, instance, "IfcCartesianTransformationOperator.Scale", 1);
    const double y = mc_read_measure(
        geometry, instance, "IfcCartesianTransformationOperator3DnonUniform.Scale2",
        mc_read_measure(geometry, instance, "IfcCartesianTransformationOperator2DnonUniform.Scale2",
                        x));
    const double z = mc_read_measure(
        geometry, instance, "IfcCartesianTransformationOperator3DnonUniform.Scale3",
        mc_is_a(geometry->reader, instance, "IfcCartesianTransformationOperator3D") ? x : 1);
    if (isnan(x + y + z) || !read_operator_axes(transform, geometry, instance))
        return mc_unreadable(geometry, instance);
    transform->x = mc_times(transform->x, x);
    transform->y = mc_times(transform->y, y);
    transform->z = mc_times(transform->z, z);
    return true;
}

bool mc_read_mapping(mc_transform *transform, mc_geometry *geometry, mc_instance item)
{
    mc_reader *const reader = geometry->reader;
    mc_transform origin, target;
    if (!mc_read_position(&origin, geometry,
                          mc_read_target(reader, item, "IfcMappedItem.MappingSource"),
                          "IfcRepresentationMap.MappingOrigin") ||
        !mc_read_operator(&target, geometry,
                          mc_read_target(reader, item, "IfcMappedItem.MappingTarget")))
        return false;
    *transform = mc_compose(&target, &origin);
    return true;
}

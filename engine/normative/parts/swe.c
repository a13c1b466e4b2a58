/* SWE: swept solids and their profiles. */
#include "engine/geometry/curve.h"
#include "engine/geometry/profile.h"
#include "engine/geometry/self_contact.h"
#include "engine/normative/shapes.h"

/* Curves are flattened to ten times the precision, but within these bounds. */
#define LEAST_DEFLECTION_METRES 1e-4
#define GREATEST_DEFLECTION_METRES 1e-2

/* False if the curve cannot be read. The rule takes the precision in metres as its least sine. */
static bool find_contact(mc_contact *contact, mc_judge *judge, mc_instance curve, double precision)
{
    mc_shapes *const shapes = mc_judge_shapes(judge);
    const double metres = precision * shapes->geometry->metres;
    const double deflection =
        fmin(fmax(10 * metres, LEAST_DEFLECTION_METRES), GREATEST_DEFLECTION_METRES);
    shapes->points.count = 0;
    if (!mc_flatten_curve(&shapes->points, shapes->geometry, curve,
                          deflection / shapes->geometry->metres))
        return false;
    *contact = mc_find_self_contact(shapes->points.items, shapes->points.count,
                                    (mc_contact_limits){precision, metres}, judge->scratch);
    return true;
}

static bool is_simple_at(mc_judge *judge, mc_instance curve, double precision)
{
    mc_contact contact;
    return find_contact(&contact, judge, curve, precision) && contact.kind == MC_NO_CONTACT;
}

static void judge_curve(mc_judge *judge, mc_instance profile, const char *attribute,
                        mc_instance curve)
{
    static const char *const verbs[] = {[MC_CONTACT_CROSSES] = "crosses itself",
                                        [MC_CONTACT_TOUCHES] = "touches itself",
                                        [MC_CONTACT_DOUBLES_BACK] = "runs back along itself"};
    mc_shapes *const shapes = mc_judge_shapes(judge);
    const mc_precision_range range = shapes->precisions;
    mc_contact contact;
    if (is_simple_at(judge, curve, range.greatest) &&
        (range.least == range.greatest || is_simple_at(judge, curve, range.least)))
        return;
    if (!find_contact(&contact, judge, curve, mc_item_precision(shapes->geometry, curve)))
        mc_report_unread_shape(judge, profile);
    else if (contact.kind != MC_NO_CONTACT)
        MC_BROKEN(judge, profile, attribute, "", "", "%s %s at %s, so it bounds no single area",
                  mc_label(judge, curve), verbs[contact.kind],
                  mc_point_text(judge, contact.point, false));
}

static bool profile_is_simple(mc_judge *judge, mc_instance profile)
{
    mc_judge_shapes(judge);
    judge_curve(judge, profile, "OuterCurve",
                mc_read_target(judge->reader, profile, "IfcArbitraryClosedProfileDef.OuterCurve"));
    MC_EACH_ITEM (each, judge->reader, profile, "IfcArbitraryProfileDefWithVoids.InnerCurves")
        judge_curve(judge, profile, "InnerCurves", mc_instance_of(&each.item));
    return true;
}
MC_RULE(SWE001, MC_FOR_EACH("IfcArbitraryClosedProfileDef", profile_is_simple, .per_task = 256));

/* One that cannot be read is reported for `judged`, and does not. */
static bool mirrors(mc_judge *judge, mc_instance judged, mc_instance profile)
{
    mc_transform transform;
    if (mc_read_derivation(&transform, mc_judge_geometry(judge), profile))
        return mc_determinant(&transform) <= 0;
    mc_report_unread_shape(judge, judged);
    return false;
}

static bool derived_profile_is_not_mirrored(mc_judge *judge, mc_instance profile)
{
    if (judge->family == MC_IFC2X3)
        return false;
    if (mirrors(judge, profile, profile))
        MC_BROKEN(judge, profile, "Operator", "", "",
                  "the operator mirrors or collapses the profile; to mirror one, use an "
                  "IfcMirroredProfileDef");
    return true;
}

static bool tapered_solid_is_not_mirrored(mc_judge *judge, mc_instance solid)
{
    static const mc_field fields[] = {"IfcSweptAreaSolid.SweptArea",
                                      "IfcExtrudedAreaSolidTapered.EndSweptArea",
                                      "IfcRevolvedAreaSolidTapered.EndSweptArea"};
    bool applies = false;
    for (size_t i = 0; i < MC_COUNT(fields); i++) {
        const mc_instance profile = mc_read_target(judge->reader, solid, fields[i]);
        if (!mc_is_a(judge->reader, profile, "IfcDerivedProfileDef"))
            continue;
        applies = true;
        if (mirrors(judge, solid, profile))
            MC_BROKEN(judge, solid, mc_field_attribute(fields[i]), "", "",
                      "%s is mirrored, so the sides of the tapered solid would cross",
                      mc_label(judge, profile));
    }
    return applies;
}
MC_RULE(SWE002, MC_FOR_EACH("IfcDerivedProfileDef", derived_profile_is_not_mirrored, .exact = true),
        MC_FOR_EACH("IfcExtrudedAreaSolidTapered", tapered_solid_is_not_mirrored),
        MC_FOR_EACH("IfcRevolvedAreaSolidTapered", tapered_solid_is_not_mirrored));

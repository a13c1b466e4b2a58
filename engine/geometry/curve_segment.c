#include "engine/geometry/curve_segment.h"

#include "engine/base/limits.h"
#include "engine/geometry/placement.h"

/* A spiral that may turn by more radians than this is refused, which bounds the integration. */
#define MOST_TURN 200.0

enum { LEAST_PANELS = 4, NEWTON_STEPS = 40 };

/* The attributes that give a spiral's curvature the term sign(A) * s^power / |A|^(power + 1). */
static const struct {
    mc_field field;
    int power;
} spiral_terms[] = {
    {"IfcCircle.Radius", 0},
    {"IfcClothoid.ClothoidConstant", 1},
    {"IfcCosineSpiral.ConstantTerm", 0},
    {"IfcSineSpiral.ConstantTerm", 0},
    {"IfcSineSpiral.LinearTerm", 1},
    {"IfcSecondOrderPolynomialSpiral.ConstantTerm", 0},
    {"IfcSecondOrderPolynomialSpiral.LinearTerm", 1},
    {"IfcSecondOrderPolynomialSpiral.QuadraticTerm", 2},
    {"IfcThirdOrderPolynomialSpiral.ConstantTerm", 0},
    {"IfcThirdOrderPolynomialSpiral.LinearTerm", 1},
    {"IfcThirdOrderPolynomialSpiral.QuadraticTerm", 2},
    {"IfcThirdOrderPolynomialSpiral.CubicTerm", 3},
    {"IfcSeventhOrderPolynomialSpiral.ConstantTerm", 0},
    {"IfcSeventhOrderPolynomialSpiral.LinearTerm", 1},
    {"IfcSeventhOrderPolynomialSpiral.QuadraticTerm", 2},
    {"IfcSeventhOrderPolynomialSpiral.CubicTerm", 3},
    {"IfcSeventhOrderPolynomialSpiral.QuarticTerm", 4},
    {"IfcSeventhOrderPolynomialSpiral.QuinticTerm", 5},
    {"IfcSeventhOrderPolynomialSpiral.SexticTerm", 6},
    {"IfcSeventhOrderPolynomialSpiral.SepticTerm", 7},
};

mc_transform mc_axes_along(mc_curve_point at)
{
    mc_vec3 left = {-at.tangent.y, at.tangent.x, 0};
    if (!mc_normalise(&left))
        left = (mc_vec3){0, 1, 0};
    return (mc_transform){at.tangent, left, mc_cross(at.tangent, left), at.point};
}

/* Gauss-Legendre quadrature with eight points in each panel. */
static mc_vec3 integrate(mc_vec3 (*function)(const mc_curve_segment *, double),
                         const mc_curve_segment *segment, double from, double to, size_t panels)
{
    static const double nodes[] = {0.1834346424956498, 0.5255324099163290, 0.7966664774136267,
                                   0.9602898564975363};
    static const double weights[] = {0.3626837833783620, 0.3137066458778873, 0.2223810344533745,
                                     0.1012285362903763};
    const double half = (to - from) / (double)panels / 2;
    mc_vec3 sum = {0};
    for (size_t panel = 0; panel < panels; panel++) {
        const double middle = from + half * (double)(2 * panel + 1);
        for (size_t i = 0; i < MC_COUNT(nodes); i++)
            sum = mc_along(sum,
                           mc_plus(function(segment, middle - half * nodes[i]),
                                   function(segment, middle + half * nodes[i])),
                           weights[i] * half);
    }
    return sum;
}

/* ---- Spirals. The sine spiral has one wave over the segment's length, the cosine half a one. */

static double wave_number(const mc_curve_segment *segment)
{
    return MC_PI / (segment->length > 0 ? segment->length : 1);
}

static mc_vec3 spiral_tangent(const mc_curve_segment *segment, double at)
{
    double heading = 0;
    for (int i = MC_CURVE_TERMS; i > 0; i--)
        heading = (heading + segment->curvature.terms[i - 1] / i) * at;
    const double wave = wave_number(segment);
    heading += segment->curvature.cosine * sin(wave * at) / wave +
               segment->curvature.sine * (1 - cos(2 * wave * at)) / (2 * wave);
    return (mc_vec3){cos(heading), sin(heading), 0};
}

double mc_segment_curvature(const mc_curve_segment *segment, double distance)
{
    if (segment->parent != MC_ON_SPIRAL)
        return 0;
    const double at = segment->start + segment->sense * distance, wave = wave_number(segment);
    double sum = 0;
    for (int i = MC_CURVE_TERMS; i > 0; i--)
        sum = sum * at + segment->curvature.terms[i - 1];
    return segment->sense * (sum + segment->curvature.cosine * cos(wave * at) +
                             segment->curvature.sine * sin(2 * wave * at));
}

/* The point is measured from the segment's start. */
static mc_curve_point spiral_point(const mc_curve_segment *segment, double travel)
{
    const double end = segment->start + travel;
    const mc_vec3 tangent = spiral_tangent(segment, end);
    if (!segment->curvature.is_constant)
        return (mc_curve_point){integrate(spiral_tangent, segment, segment->start, end,
                                          LEAST_PANELS + (size_t)segment->curvature.turn),
                                tangent};
    const double curvature = segment->curvature.terms[0];
    const double chord = curvature == 0 ? travel : 2 * sin(curvature * travel / 2) / curvature;
    return (mc_curve_point){mc_times(spiral_tangent(segment, end - travel / 2), chord), tangent};
}

/* Exporters write 0 for a term that is absent. */
static double read_term(mc_geometry *geometry, mc_instance curve, mc_field field, int power)
{
    const double term = mc_read_measure(geometry, curve, field, 0);
    return term == 0 ? 0 : copysign(pow(fabs(term), -(power + 1)), term);
}

static bool read_spiral(mc_curve_segment *segment, mc_geometry *geometry, mc_instance curve)
{
    const double reach = fabs(segment->start) + segment->length;
    segment->parent = MC_ON_SPIRAL;
    segment->curvature.sine = read_term(geometry, curve, "IfcSineSpiral.SineTerm", 0);
    segment->curvature.cosine = read_term(geometry, curve, "IfcCosineSpiral.CosineTerm", 0);
    double greatest = fabs(segment->curvature.sine) + fabs(segment->curvature.cosine);
    for (size_t i = 0; i < MC_COUNT(spiral_terms); i++) {
        const int power = spiral_terms[i].power;
        const double term = read_term(geometry, curve, spiral_terms[i].field, power);
        segment->curvature.terms[power] += term;
        greatest += term == 0 ? 0 : fabs(term) * pow(reach, power);
    }
    segment->curvature.turn = greatest * segment->length;
    segment->curvature.is_constant = !mc_is_a(geometry->reader, curve, "IfcSpiral");
    return segment->curvature.turn <= MOST_TURN &&
           (!mc_is_a(geometry->reader, curve, "IfcCircle") || segment->curvature.terms[0] > 0);
}

/* ---- Polynomial curves ---- */

static mc_vec3 polynomial_derivative(const mc_curve_segment *segment, double at)
{
    mc_vec3 sum = {0};
    for (int i = MC_CURVE_TERMS - 1; i > 0; i--)
        sum = mc_along(mc_times(sum, at), segment->coefficients[i], i);
    return sum;
}

static mc_vec3 polynomial_speed(const mc_curve_segment *segment, double at)
{
    return (mc_vec3){mc_norm(polynomial_derivative(segment, at)), 0, 0};
}

static double polynomial_length(const mc_curve_segment *segment, double from, double to)
{
    return integrate(polynomial_speed, segment, from, to, LEAST_PANELS).x;
}

/* The parameter that lies a signed length along the curve from another, by Newton's method. NAN if
 * that does not converge. */
static double polynomial_parameter(const mc_curve_segment *segment, double from, double travel)
{
    double at = from, rest = travel;
    for (int step = 0; step < NEWTON_STEPS; step++) {
        if (fabs(rest) <= 1e-13 * (fabs(travel) + fabs(from)))
            return at;
        at += rest / polynomial_speed(segment, at).x;
        rest = travel - polynomial_length(segment, from, at);
    }
    return NAN;
}

static mc_curve_point polynomial_point(const mc_curve_segment *segment, double travel)
{
    const double at = polynomial_parameter(segment, segment->start, travel);
    mc_curve_point result = {.tangent = polynomial_derivative(segment, at)};
    for (int i = MC_CURVE_TERMS - 1; i > 0; i--)
        result.point = mc_times(mc_plus(result.point, segment->coefficients[i]), at);
    mc_normalise(&result.tangent);
    return result;
}

static bool read_polynomial(mc_curve_segment *segment, mc_geometry *geometry, mc_instance curve)
{
    static const mc_field fields[] = {"IfcPolynomialCurve.CoefficientsX",
                                      "IfcPolynomialCurve.CoefficientsY",
                                      "IfcPolynomialCurve.CoefficientsZ"};
    double values[3][MC_CURVE_TERMS] = {0};
    for (size_t axis = 0; axis < MC_COUNT(fields); axis++) {
        size_t count = 0;
        MC_EACH_ITEM (each, geometry->reader, curve, fields[axis])
            if (count == MC_CURVE_TERMS || !mc_number_of(&values[axis][count++], &each.item))
                return false;
    }
    segment->parent = MC_ON_POLYNOMIAL;
    for (size_t i = 0; i < MC_CURVE_TERMS; i++)
        segment->coefficients[i] = (mc_vec3){values[0][i], values[1][i], values[2][i]};
    return true;
}

/* ---- The segment ---- */

static mc_curve_point parent_point(const mc_curve_segment *segment, double distance)
{
    const double travel = segment->sense * distance;
    mc_curve_point at;
    if (segment->parent == MC_ON_POLYLINE)
        at = mc_polyline_point(segment->polyline, segment->start + travel);
    else
        at = (segment->parent == MC_ON_SPIRAL ? spiral_point : polynomial_point)(segment, travel);
    at.tangent = mc_times(at.tangent, segment->sense);
    return at;
}

static mc_vec3 seen_from(const mc_transform *axes, mc_vec3 direction)
{
    return (mc_vec3){mc_dot(direction, axes->x), mc_dot(direction, axes->y),
                     mc_dot(direction, axes->z)};
}

mc_curve_point mc_segment_point(const mc_curve_segment *segment, double distance)
{
    const mc_transform *const start = &segment->start_axes, *const placement = &segment->placement;
    const mc_curve_point at = parent_point(segment, distance);
    return (mc_curve_point){
        mc_transform_point(placement, seen_from(start, mc_minus(at.point, start->origin))),
        mc_transform_direction(placement, seen_from(start, at.tangent))};
}

static void set_travel(mc_curve_segment *segment, double travel)
{
    segment->length = fabs(travel);
    segment->sense = travel < 0 ? -1 : 1;
}

/* The length of one unit of a parameter. Exporters that give a spiral an IfcParameterValue write a
 * length into it. */
static double parameter_unit(mc_geometry *geometry, mc_instance curve)
{
    const mc_instance vector = mc_read_target(geometry->reader, curve, "IfcLine.Dir");
    if (mc_is_a(geometry->reader, curve, "IfcCircle"))
        return geometry->radians * mc_read_measure(geometry, curve, "IfcCircle.Radius", NAN);
    return mc_read_measure(geometry, vector, "IfcVector.Magnitude", 1);
}

static bool read_parent(mc_curve_segment *segment, mc_geometry *geometry, mc_instance curve,
                        mc_curve_measure start, mc_curve_measure length, mc_flattener *flatten)
{
    const mc_reader *const reader = geometry->reader;
    if (mc_is_a(reader, curve, "IfcLine") || mc_is_a(reader, curve, "IfcCircle") ||
        mc_is_a(reader, curve, "IfcSpiral")) {
        const double unit = parameter_unit(geometry, curve);
        segment->start = start.value * (start.is_parameter ? unit : 1);
        set_travel(segment, length.value * (length.is_parameter ? unit : 1));
        return read_spiral(segment, geometry, curve);
    }
    if (mc_is_a(reader, curve, "IfcPolynomialCurve")) {
        if (!read_polynomial(segment, geometry, curve))
            return false;
        const double from =
            start.is_parameter ? start.value : polynomial_parameter(segment, 0, start.value);
        segment->start = from;
        set_travel(segment, length.is_parameter
                                ? polynomial_length(segment, from, from + length.value)
                                : length.value);
        return true;
    }
    segment->parent = MC_ON_POLYLINE;
    if (!(segment->polyline = mc_read_polyline(geometry, curve, flatten)))
        return false;
    segment->start = mc_polyline_distance(segment->polyline, start);
    const mc_curve_measure end = {length.value + (start.is_parameter ? start.value : 0), true};
    set_travel(segment, length.is_parameter
                            ? mc_polyline_distance(segment->polyline, end) - segment->start
                            : length.value);
    return start.is_parameter || !length.is_parameter || start.value == 0;
}

static bool read_segment(mc_curve_segment *segment, mc_geometry *geometry, mc_instance instance,
                         mc_flattener *flatten)
{
    const mc_field placement = "IfcCurveSegment.Placement";
    mc_curve_measure start, length;
    const mc_instance parent =
        mc_read_target(geometry->reader, instance, "IfcCurveSegment.ParentCurve");
    if (!mc_read_curve_measure(&start, geometry, instance, "IfcCurveSegment.SegmentStart") ||
        !mc_read_curve_measure(&length, geometry, instance, "IfcCurveSegment.SegmentLength") ||
        mc_read_target(geometry->reader, instance, placement) == MC_NO_INSTANCE ||
        !mc_read_position(&segment->placement, geometry, instance, placement) ||
        !read_parent(segment, geometry, parent, start, length, flatten))
        return false;
    segment->start_axes = mc_axes_along(parent_point(segment, 0));
    const mc_curve_point end = mc_segment_point(segment, segment->length);
    return mc_norm(end.point) <= MC_MAX_COORDINATE && mc_norm(end.tangent) > 0.5;
}

bool mc_read_curve_segment(mc_curve_segment *segment, mc_geometry *geometry, mc_instance instance,
                           mc_flattener *flatten)
{
    memset(segment, 0, sizeof *segment);
    return mc_enter_shape(geometry, instance) &&
           mc_leave_shape(geometry, instance, read_segment(segment, geometry, instance, flatten));
}

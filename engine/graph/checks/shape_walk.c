#include "engine/graph/checks/shape_walk.h"

#include "engine/graph/checks/input.h"
#include "engine/graph/checks/judgement.h"
#include "engine/model/relations.h"

#include <inttypes.h>

enum { FIELDS_TO_ITEMS = 3 };

/* Most shapes are a few parts that nothing else uses, and noting those would cost more than the
 * search. So a sound instance is noted only if it took this many steps, and an open one only if it
 * lies this deep in the stack. */
enum { STEPS_WORTH_A_NOTE = 8, SHALLOW_STACK = 16 };

/* The fields that lead from a shape to its parts. The first FIELDS_TO_ITEMS lead through maps. */
static const mc_field fields[] = {
    "IfcRepresentation.Items",
    "IfcMappedItem.MappingSource",
    "IfcRepresentationMap.MappedRepresentation",
    "IfcBooleanResult.FirstOperand",
    "IfcBooleanResult.SecondOperand",
    "IfcCsgSolid.TreeRootExpression",
    "IfcPolygonalBoundedHalfSpace.PolygonalBoundary",
    "IfcSweptAreaSolid.SweptArea",
    "IfcExtrudedAreaSolidTapered.EndSweptArea",
    "IfcRevolvedAreaSolidTapered.EndSweptArea",
    "IfcSurfaceCurveSweptAreaSolid.Directrix",
    "IfcFixedReferenceSweptAreaSolid.Directrix",
    "IfcSweptDiskSolid.Directrix",
    "IfcSectionedSolid.Directrix",
    "IfcSectionedSolid.CrossSections",
    "IfcSectionedSurface.CrossSections",
    "IfcDerivedProfileDef.ParentProfile",
    "IfcCompositeProfileDef.Profiles",
    "IfcArbitraryClosedProfileDef.OuterCurve",
    "IfcArbitraryProfileDefWithVoids.InnerCurves",
    "IfcArbitraryOpenProfileDef.Curve",
    "IfcGeometricSet.Elements",
    "IfcCompositeCurve.Segments",
    "IfcCompositeCurveSegment.ParentCurve",
    "IfcTrimmedCurve.BasisCurve",
    "IfcOffsetCurve2D.BasisCurve",
    "IfcOffsetCurve3D.BasisCurve",
    "IfcOffsetCurveByDistances.BasisCurve",
    "IfcCurveSegment.ParentCurve",
    "IfcGradientCurve.BaseCurve",
    "IfcSegmentedReferenceCurve.BaseCurve",
    "IfcSectionedSurface.Directrix",
    "IfcSectionedSpine.SpineCurve",
    "IfcSectionedSpine.CrossSections",
    "IfcAnnotationFillArea.OuterBoundary",
    "IfcAnnotationFillArea.InnerBoundaries",
    "IfcCurveBoundedPlane.OuterBoundary",
    "IfcCurveBoundedPlane.InnerBoundaries",
    "IfcSweptSurface.SweptCurve",
    "IfcConnectionSurfaceGeometry.SurfaceOnRelatingElement",
    "IfcConnectionSurfaceGeometry.SurfaceOnRelatedElement",
    "IfcConnectionCurveGeometry.CurveOnRelatingElement",
    "IfcConnectionCurveGeometry.CurveOnRelatedElement",
    "IfcGridAxis.AxisCurve",
};

/* A bit for each of `fields`, and the highest once the set has been worked out. */
typedef uint64_t field_set;
static const field_set KNOWN = (field_set)1 << 63;
_Static_assert(MC_COUNT(fields) < 63, "a field_set has a bit for each field");

typedef struct shape_fault {
    mc_shape_step step;
    bool is_circle;
    mc_instance map; /* the nearest IfcRepresentationMap above the step, or MC_NO_INSTANCE */
} shape_fault;

/* Their addresses stand in for a fault in `known`. */
static const shape_fault open_mark, sound_mark;

/* An instance whose parts are being searched. Chains of Boolean results can be thousands deep, so
 * the search keeps its own stack. */
typedef struct open_holder {
    mc_instance instance;
    field_set remaining;
    mc_field field; /* NULL before the first */
    mc_items parts;
    size_t steps_before;
} open_holder;

struct mc_shape_memory {
    field_set *fields_of_entity;
    mc_map known; /* by instance: the fault below it, or a mark */
    size_t steps;
    MC_VECTOR(open_holder) stack;
};

bool mc_is_shape_attribute(mc_slice name)
{
    for (size_t i = 0; i < MC_COUNT(fields); i++)
        if (mc_slice_equal(name, mc_slice_of(mc_field_attribute(fields[i]))))
            return true;
    return false;
}

static field_set fields_of(mc_shape_walk *walk, mc_instance instance)
{
    const mc_type_id entity = mc_model_type(walk->reader.model, instance);
    if (entity == MC_NO_TYPE)
        return 0;
    field_set *const set = &walk->memory->fields_of_entity[entity];
    const size_t count = walk->search->stops_at_items ? FIELDS_TO_ITEMS : MC_COUNT(fields);
    for (size_t i = 0; !(*set & KNOWN) && i < count; i++)
        if (mc_is_a(&walk->reader, instance, fields[i]))
            *set |= (field_set)1 << i;
    *set |= KNOWN;
    return *set & ~KNOWN;
}

static const shape_fault *keep_fault(mc_shape_walk *walk, shape_fault fault)
{
    return mc_arena_copy(walk->reader.arena, &fault, sizeof fault);
}

static void note(mc_shape_walk *walk, mc_instance instance, const shape_fault *fault)
{
    *mc_map_place(&walk->memory->known, walk->reader.arena,
                  (mc_slice){(const char *)&instance, sizeof instance}) = (void *)fault;
}

static const shape_fault *known_of(const struct mc_shape_memory *memory, mc_instance instance)
{
    for (size_t i = 0; i < memory->stack.count && i < SHALLOW_STACK; i++)
        if (memory->stack.items[i].instance == instance)
            return &open_mark;
    return mc_map_get(&memory->known, (mc_slice){(const char *)&instance, sizeof instance});
}

/* Returns the fault below the step's part if that is known already. Otherwise opens the part. */
static const shape_fault *enter(mc_shape_walk *walk, mc_shape_step step)
{
    struct mc_shape_memory *const memory = walk->memory;
    const field_set set = fields_of(walk, step.part);
    const shape_fault *const known = set ? known_of(memory, step.part) : &sound_mark;
    if (known == &open_mark)
        return keep_fault(walk, (shape_fault){step, true, MC_NO_INSTANCE});
    if (known)
        return known == &sound_mark ? NULL : known;
    if (memory->stack.count >= SHALLOW_STACK)
        note(walk, step.part, &open_mark);
    MC_PUSH_IN(
        walk->reader.arena, &memory->stack,
        (open_holder){.instance = step.part, .remaining = set, .steps_before = memory->steps});
    return NULL;
}

static void close_as_sound(mc_shape_walk *walk)
{
    struct mc_shape_memory *const memory = walk->memory;
    const open_holder *const holder = &memory->stack.items[--memory->stack.count];
    if (memory->stack.count >= SHALLOW_STACK ||
        memory->steps - holder->steps_before >= STEPS_WORTH_A_NOTE)
        note(walk, holder->instance, &sound_mark);
}

static mc_instance next_part(const mc_reader *reader, open_holder *holder)
{
    for (;;) {
        while (holder->field && mc_items_next(&holder->parts))
            if (holder->parts.item.kind == MC_VALUE_INSTANCE)
                return holder->parts.item.instance;
        if (!holder->remaining)
            return MC_NO_INSTANCE;
        holder->field = fields[__builtin_ctzll(holder->remaining)];
        holder->remaining &= holder->remaining - 1;
        holder->parts = mc_read_items(reader, holder->instance, holder->field);
    }
}

/* Every open instance holds the fault. */
static const shape_fault *close_all(mc_shape_walk *walk, const shape_fault *fault)
{
    struct mc_shape_memory *const memory = walk->memory;
    while (memory->stack.count) {
        const mc_instance instance = memory->stack.items[--memory->stack.count].instance;
        if (fault->map == MC_NO_INSTANCE &&
            mc_is_a(&walk->reader, instance, "IfcRepresentationMap"))
            fault = keep_fault(walk, (shape_fault){fault->step, fault->is_circle, instance});
        note(walk, instance, fault);
    }
    return fault;
}

static const shape_fault *first_fault(mc_shape_walk *walk, mc_instance start)
{
    struct mc_shape_memory *const memory = walk->memory;
    const shape_fault *fault = enter(walk, (mc_shape_step){MC_NO_INSTANCE, start, NULL});
    while (!fault && memory->stack.count) {
        open_holder *const holder = &memory->stack.items[memory->stack.count - 1];
        const mc_instance part = next_part(&walk->reader, holder);
        const mc_shape_step step = {holder->instance, part, holder->field};
        memory->steps++;
        if (part == MC_NO_INSTANCE)
            close_as_sound(walk);
        else if (walk->search->accepts(walk, step))
            fault = enter(walk, step);
        else
            fault = keep_fault(walk, (shape_fault){step, false, MC_NO_INSTANCE});
    }
    return fault ? close_all(walk, fault) : NULL;
}

/* `name` is what the reason calls the start, as in "its Body #43". */
static void judge_start(mc_judgement *judgement, mc_shape_walk *walk, mc_instance start,
                        mc_slice name)
{
    judgement->compared = true;
    const shape_fault *const fault = first_fault(walk, start);
    if (!fault)
        return;
    const mvdcert_model *const model = walk->reader.model;
    mc_text phrase = {.arena = judgement->reason ? judgement->reason->arena : NULL};
    if (judgement->reason) {
        if (fault->map != MC_NO_INSTANCE)
            mc_text_format(&phrase, ", through the map #%" PRIu64 ",",
                           mc_model_id(model, fault->map));
        mc_text_add(&phrase, " ");
        if (fault->is_circle) {
            mc_add_instance_label(&phrase, &walk->reader, fault->step.part);
            mc_text_add(&phrase, ", which is part of itself");
        } else {
            walk->search->describe(&phrase, walk, fault->step);
        }
    }
    mc_judge_wrong(judgement, "its %.*s #%" PRIu64 " holds%s", MC_SLICE_ARGS(name),
                   mc_model_id(model, start), mc_text_string(&phrase));
}

/* A list such as "-Body" names the shapes to leave out. */
static bool searches_the_rest(const mc_shape_walk *walk)
{
    return *walk->search->identifiers == '-';
}

static bool searches_all(const mc_shape_walk *walk)
{
    return *walk->search->identifiers == '*';
}

/* An annotation's shapes are never left out, because exporters call its points and curves 'Body'
 * and so the checks of bodies do not apply to it. */
static void judge_representation(mc_judgement *judgement, mc_shape_walk *walk, mc_instance owner,
                                 mc_instance shape)
{
    mc_reader *const reader = &walk->reader;
    if (!mc_is_a(reader, shape, "IfcRepresentation"))
        return;
    const mc_slice identifier =
        mc_read_text(reader, shape, "IfcRepresentation.RepresentationIdentifier");
    const bool rest = searches_the_rest(walk);
    judgement->compared |= rest;
    if (searches_all(walk) || mc_lists_word(walk->search->identifiers + rest, identifier) != rest ||
        (rest && mc_is_a(reader, owner, "IfcAnnotation")))
        judge_start(judgement, walk, shape, identifier.length ? identifier : mc_slice_of("shape"));
}

/* `whole` is an IfcProductDefinitionShape or an IfcRepresentationMap. */
static void judge_aspects(mc_judgement *judgement, mc_shape_walk *walk, mc_instance whole)
{
    if (whole == MC_NO_INSTANCE || !(searches_all(walk) || searches_the_rest(walk)))
        return;
    MC_EACH_RELATED (shape, &walk->reader, whole, "IfcShapeAspect.PartOfProductDefinitionShape",
                     "IfcShapeAspect.ShapeRepresentations")
        judge_start(judgement, walk, shape.instance, mc_slice_of("shape aspect"));
}

static void judge_boundaries(mc_judgement *judgement, mc_shape_walk *walk, mc_instance space)
{
    MC_EACH_RELATED (geometry, &walk->reader, space, "IfcRelSpaceBoundary.RelatingSpace",
                     "IfcRelSpaceBoundary.ConnectionGeometry")
        judge_start(judgement, walk, geometry.instance, mc_slice_of("boundary"));
}

static void judge_axes(mc_judgement *judgement, mc_shape_walk *walk, mc_instance grid)
{
    static const mc_field lists[] = {"IfcGrid.UAxes", "IfcGrid.VAxes", "IfcGrid.WAxes"};
    for (size_t i = 0; i < MC_COUNT(lists); i++)
        MC_EACH_ITEM (axis, &walk->reader, grid, lists[i])
            if (axis.item.kind == MC_VALUE_INSTANCE)
                judge_start(judgement, walk, axis.item.instance, mc_slice_of("axis"));
}

mvdcert_outcome mc_search_shapes(mc_check_run *run, mc_instance owner, mc_text *reason)
{
    mc_shape_walk *const walk = mc_run_state(run, sizeof *walk);
    mc_reader *const reader = &walk->reader;
    if (!walk->memory) {
        walk->search = run->prepared;
        walk->memory = MC_NEW(run->arena, struct mc_shape_memory);
        walk->memory->fields_of_entity =
            MC_NEW_ARRAY(run->arena, field_set, reader->schema->entity_count);
    }
    mc_judgement judgement = {.reason = reason};
    MC_EACH_REPRESENTATION (each, reader, owner)
        judge_representation(&judgement, walk, owner, mc_instance_of(&each.item));
    judge_aspects(&judgement, walk, mc_read_target(reader, owner, "IfcProduct.Representation"));
    MC_EACH_ITEM (each, reader, owner, "IfcTypeProduct.RepresentationMaps") {
        const mc_instance map = mc_instance_of(&each.item);
        judge_representation(
            &judgement, walk, owner,
            mc_read_target(reader, map, "IfcRepresentationMap.MappedRepresentation"));
        judge_aspects(&judgement, walk, map);
    }
    if (searches_all(walk) && mc_is_a(reader, owner, "IfcGrid"))
        judge_axes(&judgement, walk, owner);
    if (searches_all(walk) && mc_is_a(reader, owner, "IfcSpace"))
        judge_boundaries(&judgement, walk, owner);
    return mc_judge_finish(&judgement, "it has no such shape");
}

#include "engine/normative/catalogue.h"

#include "engine/base/slices.h"
#include "engine/base/vector.h"

#define SEVERITY_COVERAGE "none"
#define SEVERITY_INDUSTRY_PRACTICE "warning"
#define SEVERITY_IMPLEMENTER_AGREEMENT "error"
#define SEVERITY_INFORMAL_PROPOSITION "error"
#define SEVERITY_CRITICAL "error"

/* The names of a run of families, then the first and the last of them. */
#define ALL "IFC2X3 IFC4 IFC4X3", .first = MC_IFC2X3, .last = MC_IFC4X3
#define ONLY_IFC2X3 "IFC2X3", .first = MC_IFC2X3, .last = MC_IFC2X3
#define UP_TO_IFC4 "IFC2X3 IFC4", .first = MC_IFC2X3, .last = MC_IFC4
#define FROM_IFC4 "IFC4 IFC4X3", .first = MC_IFC4, .last = MC_IFC4X3
#define ONLY_IFC4X3 "IFC4X3", .first = MC_IFC4X3, .last = MC_IFC4X3

#define RULE(CODE, PART, VERSION, KIND, SCHEMAS, TITLE, DEMAND)                                    \
    {.info.code = #CODE,                                                                           \
     .info.version = VERSION,                                                                      \
     .info.kind = MVDCERT_RULE_##KIND,                                                             \
     .info.severity = SEVERITY_##KIND,                                                             \
     .info.part = #PART,                                                                           \
     .info.title = TITLE,                                                                          \
     .info.demand = DEMAND,                                                                        \
     .info.schemas = SCHEMAS},

static const struct {
    mvdcert_normative_rule info;
    mc_schema_family first, last;
} rules[] = {
#include "engine/normative/rule_list.h"
};
_Static_assert(MC_COUNT(rules) == MC_NORMATIVE_RULE_COUNT, "count the new rule in catalogue.h");

/* The codes and the tree are those of buildingSMART's Validation Service. */
static const mvdcert_functional_part parts[] = {
    {"IFC", "", "IFC version and use"},
    {"PJS", "", "Project definition"},
    {"GRF", "", "Georeferencing"},
    {"SPS", "", "Spatial breakdown"},
    {"SPA", "", "Spaces"},
    {"BLT", "", "Built elements"},
    {"ASM", "", "Assemblies"},
    {"VRT", "", "Virtual elements"},
    {"GRP", "", "Groups"},
    {"POR", "", "Ports"},
    {"OJT", "", "Object typing"},
    {"PSE", "", "Properties"},
    {"QTY", "", "Quantities"},
    {"MAT", "", "Materials"},
    {"CLS", "", "Classification references"},
    {"DOC", "", "Document references"},
    {"LIB", "", "Library references"},
    {"OJP", "", "Object placement"},
    {"LOP", "OJP", "Local placement"},
    {"GDP", "OJP", "Grid placement"},
    {"LIP", "OJP", "Linear placement"},
    {"POS", "", "Positioning elements"},
    {"ALB", "POS", "Alignment"},
    {"GRD", "POS", "Grid"},
    {"RFT", "POS", "Referent"},
    {"GEM", "", "Geometry representation"},
    {"ALS", "GEM", "Alignment geometry"},
    {"AXG", "GEM", "Axis geometry"},
    {"BBX", "GEM", "Bounding box"},
    {"BRP", "GEM", "Boundary representation"},
    {"CPD", "GEM", "Clipped representations"},
    {"CSG", "GEM", "Constructive solid geometry"},
    {"MPD", "GEM", "Mapped geometry"},
    {"PBG", "GEM", "Point-based geometry"},
    {"RCO", "GEM", "Relational constructs"},
    {"SWE", "GEM", "Sweeps"},
    {"TAS", "GEM", "Tessellation"},
    {"TFM", "GEM", "Transformations"},
    {"ANN", "", "Annotations"},
    {"CTX", "", "Colours and textures"},
    {"LAY", "", "Presentation layers"},
    {"CTR", "", "Constraints"},
    {"CST", "", "Costing"},
    {"SDL", "", "Scheduling"},
    {"STR", "", "Structural items and actions"},
    {"VER", "", "Versioning"},
};

const mvdcert_normative_rule *mvdcert_normative_rule_at(size_t i)
{
    return i < MC_COUNT(rules) ? &rules[i].info : NULL;
}

const mvdcert_functional_part *mvdcert_functional_part_at(size_t i)
{
    return i < MC_COUNT(parts) ? &parts[i] : NULL;
}

const mvdcert_normative_rule *mvdcert_normative_rule_find(const char *code)
{
    for (size_t i = 0; i < MC_COUNT(rules); i++)
        if (mc_same_word(rules[i].info.code, code))
            return &rules[i].info;
    return NULL;
}

const mvdcert_functional_part *mvdcert_functional_part_find(const char *code)
{
    for (size_t i = 0; i < MC_COUNT(parts); i++)
        if (mc_same_word(parts[i].code, code))
            return &parts[i];
    return NULL;
}

const char *mvdcert_rule_kind_name(mvdcert_rule_kind kind)
{
    static const char *const names[] = {"coverage", "implementer-agreement", "informal-proposition",
                                        "industry-practice", "critical"};
    return (size_t)kind < MC_COUNT(names) ? names[kind] : "";
}

const char *mvdcert_rule_outcome_name(mvdcert_rule_outcome outcome)
{
    static const char *const names[] = {"not-applicable", "pass", "warn", "not-evaluable", "fail"};
    return (size_t)outcome < MC_COUNT(names) ? names[outcome] : "";
}

mc_schema_family mc_family_of(const mvdcert_schema *schema)
{
    const mc_slice name = mc_slice_of(mvdcert_schema_name(schema)), ifc4x = mc_slice_of("IFC4X");
    if (mc_starts_like(name, mc_slice_of("IFC2")))
        return MC_IFC2X3;
    return mc_starts_like(name, ifc4x) && name.data[ifc4x.length] >= '3' ? MC_IFC4X3 : MC_IFC4;
}

const char *mc_family_name(mc_schema_family family)
{
    static const char *const names[] = {"IFC2X3", "IFC4", "IFC4X3"};
    return names[family];
}

bool mc_rule_applies_to(size_t rule, mc_schema_family family)
{
    return family >= rules[rule].first && family <= rules[rule].last;
}

bool mc_rule_can_fail(size_t rule)
{
    const mvdcert_rule_kind kind = rules[rule].info.kind;
    return kind != MVDCERT_RULE_COVERAGE && kind != MVDCERT_RULE_INDUSTRY_PRACTICE;
}

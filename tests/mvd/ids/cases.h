/* Writing an IDS test in one statement: facets, a model's records, and what is made of them. */
#ifndef TESTS_MVD_IDS_CASES_H
#define TESTS_MVD_IDS_CASES_H

#include "engine/base/vector.h"
#include "mvdcert/mvd.h"
#include "tests/support/models.h"

#define TAG(name, content) "<" name ">" content "</" name ">"
#define IS(text) TAG("simpleValue", text)
#define WITH(base, constraints)                                                                    \
    "<xs:restriction base='xs:" base "'>" constraints "</xs:restriction>"
#define XS(constraint, value) "<xs:" constraint " value='" value "'/>"
#define LIKE(pattern) WITH("string", XS("pattern", pattern))
#define EITHER(a, b) WITH("string", XS("enumeration", a) XS("enumeration", b))
#define BETWEEN(min, max) WITH("double", XS("minInclusive", min) XS("maxInclusive", max))
#define VALUE(content) TAG("value", content)
#define PREDEFINED(content) TAG("predefinedType", content)

/* A facet's first argument is its XML attributes. */
#define REQUIRED ""
#define OPTIONAL " cardinality='optional'"
#define PROHIBITED " cardinality='prohibited'"
#define AS(type) " dataType='" type "'"
#define ENTITY(name, rest) TAG("entity", TAG("name", name) rest)
#define ATTRIBUTE(how, name, rest) "<attribute" how ">" TAG("name", name) rest "</attribute>"
#define PROPERTY(how, set, name, rest)                                                             \
    "<property" how ">" TAG("propertySet", set) TAG("baseName", name) rest "</property>"
#define MATERIAL(how, rest) "<material" how ">" rest "</material>"
#define CLASSIFIED(how, system, rest)                                                              \
    "<classification" how ">" rest TAG("system", system) "</classification>"
#define PART_OF(how, name, rest) "<partOf" how ">" ENTITY(name, rest) "</partOf>"

#define WALLS ENTITY(IS("IFCWALL"), "")
#define SPECIFICATION(versions, occurs, applicability, requirements)                               \
    "<specification name='S' ifcVersion='" versions "'><applicability" occurs ">" applicability    \
    "</applicability>" TAG("requirements", requirements) "</specification>"

/* A file that holds the specifications, the first of them on line 2. */
const char *ids_file(const char *specifications);

/* It lives until the test ends. */
const mvdcert_result *result_of(const char *ids_path, const mvdcert_model *model);

/* The outcome of instance #1, which is to be the first record: "pass", or "absent: " or "wrong: "
 * and the reason. */
typedef struct facet_case {
    const char *requirements, *records, *outcome;
} facet_case;

void expect_outcomes(const char *schema, const facet_case *cases, size_t count);
#define EXPECT_OUTCOMES(schema, cases) expect_outcomes(schema, cases, MC_COUNT(cases))

#endif

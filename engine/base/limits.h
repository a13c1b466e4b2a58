/* Every limit, each well above what users bring. docs/limits.md lists them for users. */
#ifndef MC_BASE_LIMITS_H
#define MC_BASE_LIMITS_H

/* ---- Runs ---- */

/* Threads in one call, whatever `jobs` asks for. */
#define MC_MAX_WORKERS 64U

/* Bytes of an input that is no model: a view, table, schema, suite, key or stylesheet. */
#define MC_MAX_DOCUMENT_BYTES ((size_t)256 << 20)

/* Elements inside each other in such an input. A template needs two for each level of its rules. */
#define MC_MAX_DOCUMENT_DEPTH 1000U

/* ---- Models ---- */

/* Instances in a model. */
#define MC_MAX_INSTANCES 2000000000U

/* Lists and typed values within one another. IFC needs three. */
#define MC_MAX_NESTING 32U

/* Bytes of one string, binary or other token as written. */
#define MC_MAX_TOKEN_BYTES ((size_t)64 << 20)

/* Findings kept of each group, and groups that are told apart by entity and attribute. Counts are
 * exact beyond both. */
#define MC_MAX_KEPT_FINDINGS 10U
#define MC_MAX_FINDING_GROUPS 1000U

/* Units that one unit may be defined through, counting repeats. */
#define MC_MAX_UNIT_PARTS 64U

/* ---- Archives and ifcXML ---- */

/* Bytes of a model file, and of what an archive unpacks to. */
#define MC_MAX_MODEL_BYTES ((uint64_t)64 << 30)

/* How many times its own size an archive may unpack to, once that is more than a small file. Real
 * SPF shrinks to a fifth or a tenth, ifcXML to a thirtieth. */
#define MC_MAX_UNPACKING_RATIO 200U
#define MC_UNPACKING_RATIO_FROM_BYTES ((uint64_t)1 << 20)

/* Elements inside each other. The IFC4 form nests a whole spatial tree, and chains of placements.
 */
#define MC_MAX_XML_DEPTH 10000U

/* Attributes in one tag, namespace declarations in force, and different names in one file. */
#define MC_MAX_XML_ATTRIBUTES 256U
#define MC_MAX_XML_NAMESPACES 1024U
#define MC_MAX_XML_NAMES 50000U

/* ---- EXPRESS ---- */

/* Entities and types in a schema, counting each distinct aggregate. IFC4X3 has about 1,500. */
#define MC_MAX_EXPRESS_TYPES 16000U

/* Attributes of all kinds that one entity has or inherits. */
#define MC_MAX_EXPRESS_ATTRIBUTES 500U

/* Characters in a name. */
#define MC_MAX_EXPRESS_NAME 255

/* Levels of subtypes, of types within types, and of expressions and statements. */
#define MC_MAX_EXPRESS_NESTING 200U

/* Variables in scope at once. */
#define MC_MAX_EXPRESS_VARIABLES 250U

/* What one rule may take on one instance before it is reported as not evaluable: operations,
 * statements and comparisons; bytes; and expressions, calls and statements open at once. */
#define MC_MAX_RULE_STEPS 100000000U
#define MC_MAX_RULE_BYTES ((size_t)512 << 20)
#define MC_MAX_RULE_DEPTH 4000U

/* ---- Geometry ---- */

/* The size of a coordinate or length, beyond which its fourth power would overflow. */
#define MC_MAX_COORDINATE 1e50

/* Curves, profiles and mapped items within one another. */
#define MC_MAX_SHAPE_DEPTH 64U

/* Points and parts read for one curve, profile or body: a fixed allowance, and more for each byte
 * of the model. Only parts that repeat each other level upon level come near it. */
#define MC_MAX_SHAPE_STEPS 2000000U
#define MC_MAX_SHAPE_STEPS_PER_BYTE 1U

/* Edges that stand for one arc, and the degree of a B-spline. */
#define MC_MAX_ARC_EDGES 4096U
#define MC_MAX_SPLINE_DEGREE 25U

/* ---- Views ---- */

/* ---- Named checks ---- */

/* Steps of a path that a model gives as a chain of IfcReference. */
#define MC_MAX_REFERENCE_STEPS 64U

/* Levels of the spatial structure that are searched for the building above an element. */
#define MC_MAX_SPATIAL_DEPTH 64U
/* Fields of a table that may refer to each other in a chain. */
#define MC_MAX_FIELD_DEPTH 32
/* Hops that one rule may have bound at a time: a bit each in a 64-bit mask. */
#define MC_MAX_SLOTS 64

/* Rules in one template once the templates that it refers to are written out. */
#define MC_MAX_TEMPLATE_PATHS 50000

/* Times that a template which refers to itself is written out along one path. */
#define MC_MAX_TEMPLATE_RECURSION 8

/* Parentheses and NOTs nested in one rule. */
#define MC_MAX_RULE_NESTING 100

/* Steps taken to compile one rule. Long chains of XOR are what needs most. */
#define MC_MAX_COMPILE_STEPS 200000

/* Nodes evaluated for one concept: a fixed allowance, and more for each instance of the model. */
#define MC_MAX_CONCEPT_STEPS 30000000
#define MC_MAX_STEPS_PER_INSTANCE 1000

/* Backtracking steps and memory of one regular expression on one value. */
#define MC_MAX_PATTERN_STEPS 1000000
#define MC_MAX_PATTERN_KIB 16384

/* ---- Tables ---- */

/* Cells of a table or workbook, counting the blank ones before each row's last. */
#define MC_MAX_TABLE_CELLS 4000000U

/* Columns of a requirement table. */
#define MC_MAX_TABLE_COLUMNS 1000U

/* Bytes of XML that the worksheets and texts of an XLSX workbook unpack to. */
#define MC_MAX_WORKBOOK_BYTES ((size_t)64 << 20)

/* ---- Reports and suites ---- */

/* Bytes of XML that become one HTML page. */
#define MC_MAX_PAGE_DATA_BYTES ((size_t)256 << 20)

/* Examples that our page lists for a concept. Grouping them in XSLT takes quadratic time. */
#define MC_MAX_PAGE_EXAMPLES 1000U

/* What the plans of one model hold, which keeps their part of a page below 10 MB: shapes, points of
 * outlines, and bytes of one name. */
#define MC_MAX_PLAN_SHAPES 20000U
#define MC_MAX_PLAN_POINTS 350000U
#define MC_MAX_PLAN_NAME_BYTES 60U

/* Points and parts that are read for those outlines: in equal shares for all products, and then for
 * the products that need more than their share. */
#define MC_MAX_PLAN_STEPS 200000000U
#define MC_MAX_COSTLY_PLAN_STEPS 50000000U

/* Plans in a PDF. */
#define MC_MAX_PDF_PLANS 50U

/* Levels of xsl:import and xsl:include below a user's stylesheet. */
#define MC_MAX_STYLESHEET_DEPTH 16U

#endif

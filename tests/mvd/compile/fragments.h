/* Writing a view and a model in a few lines, and telling what the one makes of the other. */
#ifndef TESTS_MVD_FRAGMENTS_H
#define TESTS_MVD_FRAGMENTS_H

#include "mvdcert/mvd.h"
#include "tests/support/models.h"

/* ---- Templates. The one with the uuid "t" is the concept's. ---- */

#define ATTRIBUTE(name, id, inside)                                                                \
    "<AttributeRule AttributeName='" name "' RuleID='" id "'>" inside "</AttributeRule>"
#define ENTITY(name, id, inside)                                                                   \
    "<EntityRule EntityName='" name "' RuleID='" id "'>" inside "</EntityRule>"
#define TYPES(entities) "<EntityRules>" entities "</EntityRules>"
#define ATTRIBUTES(attributes) "<AttributeRules>" attributes "</AttributeRules>"
#define LEAF(name, id) ATTRIBUTE(name, id, "")
#define AS(entity, attributes) ENTITY(entity, "", ATTRIBUTES(attributes))
#define VIA(name, entity, attributes) ATTRIBUTE(name, "", TYPES(AS(entity, attributes)))
#define CONSTRAINT(text) "<Constraints><Constraint Expression=\"" text "\"/></Constraints>"
#define REFERENCE(uuid, prefix)                                                                    \
    "<References IdPrefix='" prefix "'><Template ref='" uuid "'/></References>"
#define TEMPLATE_WITH(uuid, entity, rules, subs)                                                   \
    "<ConceptTemplate uuid='" uuid "' name='" uuid "' applicableEntity='" entity "'><Rules>" rules \
    "</Rules><SubTemplates>" subs "</SubTemplates></ConceptTemplate>\n"
#define TEMPLATE(uuid, entity, rules) TEMPLATE_WITH(uuid, entity, rules, "")

/* ---- Rules, concepts and roots ---- */

#define RULE(text) "<TemplateRule Parameters=\"" text "\"/>"
#define GROUP(operator, rules) "<TemplateRules operator='" operator"'>" rules "</TemplateRules>"
#define USE(uuid) "<Template ref='" uuid "'/>"
#define LEVEL(exchange, level)                                                                     \
    "<Requirement exchangeRequirement='" exchange "' requirement='" level "'/>"

/* Required in one exchange and excluded in the other, so that failures and passes are both kept. */
#define BOTH_WAYS "<Requirements>" LEVEL("x", "mandatory") LEVEL("y", "excluded") "</Requirements>"
#define CONCEPT(attributes, inside) "<Concept " attributes ">" inside "</Concept>\n"
#define ROOT(entity, inside, concepts)                                                             \
    "<ConceptRoot applicableRootEntity='" entity "'>" inside "<Concepts>" concepts                 \
    "</Concepts></ConceptRoot>\n"

/* ---- Models ---- */

#define WALL(id, name) "#" #id "=IFCWALL('g',$," name ",$,$,$,$,$,$);"
#define SINGLE(id, name, value) "#" #id "=IFCPROPERTYSINGLEVALUE('" name "',$," value ",$);"
#define BARE_SET(id, name, properties)                                                             \
    "#" #id "=IFCPROPERTYSET('g',$,'" name "',$,(" properties "));"
#define DEFINES(id, objects, definition)                                                           \
    "#" #id "=IFCRELDEFINESBYPROPERTIES('g',$,$,$,(" objects ")," definition ");"
#define SET(id, objects, name, properties)                                                         \
    BARE_SET(id, name, properties) DEFINES(id##00, objects, "#" #id)
#define QUANTITIES(id, objects, name)                                                              \
    "#" #id "=IFCELEMENTQUANTITY('g',$,'" name "',$,$,());" DEFINES(id##00, objects, "#" #id)
#define WALL_TYPE(id, objects, name, sets)                                                         \
    "#" #id "=IFCWALLTYPE('g',$," name ",$,$," sets ",$,$,$,.SHEAR.);#" #id                        \
    "00=IFCRELDEFINESBYTYPE('g',$,$,$,(" objects "),#" #id ");"
#define PARTS(id, whole, parts) "#" #id "=IFCRELAGGREGATES('g',$,$,$," whole ",(" parts "));"

/* A view of IFC4 with the exchanges "x" and "y". `settings` stands before the templates. */
const char *view_text(const char *settings, const char *templates, const char *roots);

/* `view` is its text or its path. The result lives until the test ends. */
const mvdcert_result *result_of(const char *view, const mvdcert_model *model,
                                const mvdcert_view_options *view_options,
                                const mvdcert_check_options *check_options);

/* A letter for each applicable instance of a concept that is required and excluded, in order of
 * their numbers: P for pass, A for absent, W for wrong. Then "?" if it is not evaluable. */
const char *outcomes_of(const mvdcert_result *result, size_t concept);

#endif

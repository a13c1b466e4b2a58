/* Random rules on random models, judged by the engine and by listing every binding. The naive side
 * shares no code with the engine: it has its own template, data and terms, and reads no file. */
#include "engine/base/vector.h"
#include "tests/mvd/compile/fragments.h"

enum { MODELS = 12, WALLS = 25, RULES_PER_MODEL = 120, MOST_CHILDREN = 4 };

typedef enum parameter {
    NAME,
    SET_NAME,
    METHOD,
    PROPERTIES,
    PROPERTY,
    VALUE,
    TYPE_NAME,
    TYPE_SET,
    PARAMETER_COUNT,
    NO_ID
} parameter;
static const char *const ids[] = {"Name",  "Set",      "Method",  "Properties", "Property",
                                  "Value", "TypeName", "TypeSet", "",           ""};

/* An AttributeRule at even depths, an EntityRule at odd ones. */
typedef struct rule {
    const char *name;
    parameter id;
    const struct rule *children[MOST_CHILDREN];
} rule;

/* clang-format off */
#define NODE(name, id, ...) &(const rule){name, id, {__VA_ARGS__}}
static const rule *const template = NODE("IfcWall", NO_ID,
    NODE("Name", NAME, NULL),
    NODE("IsDefinedBy", NO_ID, NODE("IfcRelDefinesByProperties", NO_ID, NODE("RelatingPropertyDefinition", NO_ID,
        NODE("IfcPropertySet", NO_ID, NODE("Name", SET_NAME, NULL), NODE("HasProperties", PROPERTIES,
            NODE("IfcPropertySingleValue", NO_ID, NODE("Name", PROPERTY, NULL), NODE("NominalValue", VALUE, NULL)),
            NODE("IfcPropertyListValue", NO_ID, NODE("Name", PROPERTY, NULL), NODE("ListValues", VALUE, NULL)))),
        NODE("IfcElementQuantity", NO_ID, NODE("Name", SET_NAME, NULL), NODE("MethodOfMeasurement", METHOD, NULL))))),
    NODE("IsTypedBy", NO_ID, NODE("IfcRelDefinesByType", NO_ID, NODE("RelatingType", NO_ID,
        NODE("IfcWallType", NO_ID, NODE("Name", TYPE_NAME, NULL),
            NODE("HasPropertySets", NO_ID, NODE("IfcPropertySet", NO_ID, NODE("Name", TYPE_SET, NULL))))))));
/* clang-format on */

/* An instance, or a string of one letter. It hangs in its owner's attribute. */
typedef struct datum {
    const char *attribute, *entity;
    char letter;
    MC_VECTOR(struct datum *) members;
} datum;

static mc_arena arena;
static uint64_t seed;

static unsigned below(unsigned bound)
{
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(seed >> 33) % bound;
}

/* ---- Random models, kept as data and written as SPF ---- */

static mc_text spf;
static int last_id;

static datum *add_datum(datum *owner, const char *attribute, const char *entity)
{
    datum *member = MC_NEW(&arena, datum);
    *member = (datum){.attribute = attribute, .entity = entity};
    MC_PUSH_IN(&arena, &owner->members, member);
    return member;
}

static const char *random_string(datum *owner, const char *attribute, const char *format,
                                 bool optional)
{
    if (optional && below(4) == 0)
        return "$";
    datum *string = add_datum(owner, attribute, "");
    string->letter = (char)('a' + below(3));
    return formatted(format, string->letter);
}

static const char *write_record(const char *record)
{
    mc_text_format(&spf, "#%d=%s;\n", ++last_id, record);
    return formatted("#%d", last_id);
}

static const char *random_list(datum *owner, const char *attribute,
                               const char *(*make)(datum *, const char *))
{
    const char *list = NULL;
    for (unsigned count = below(4); count > 0; count--)
        list = list ? formatted("%s,%s", list, make(owner, attribute)) : make(owner, attribute);
    return list ? formatted("(%s)", list) : "$";
}

static const char *random_label(datum *owner, const char *attribute)
{
    return random_string(owner, attribute, "IFCLABEL('%c')", false);
}

static const char *random_property(datum *owner, const char *attribute)
{
    static const char *const kinds[] = {"IfcPropertySingleValue", "IfcPropertyListValue",
                                        "IfcPropertyEnumeratedValue"};
    const unsigned kind = below(5) / 2;
    datum *property = add_datum(owner, attribute, kinds[kind]);
    const char *name = random_string(property, "Name", "'%c'", false);
    const char *value = kind ? random_list(property, "ListValues", random_label)
                             : random_string(property, "NominalValue", "IFCLABEL('%c')", true);
    return write_record(formatted("%s(%s,$,%s,$)", kinds[kind], name, value));
}

static const char *random_set(datum *owner, const char *attribute)
{
    const bool quantities = below(3) == 0;
    datum *set = add_datum(owner, attribute, quantities ? "IfcElementQuantity" : "IfcPropertySet");
    const char *name = random_string(set, "Name", "'%c'", true);
    const char *rest =
        quantities ? formatted("%s,()", random_string(set, "MethodOfMeasurement", "'%c'", true))
                   : random_list(set, "HasProperties", random_property);
    return write_record(formatted("%s('g',$,%s,$,%s)", set->entity, name, rest));
}

static void random_wall(datum *wall)
{
    const char *id = write_record(
        formatted("IFCWALL('g',$,%s,$,$,$,$,$,$)", random_string(wall, "Name", "'%c'", true)));
    for (unsigned count = below(4); count > 0; count--) {
        const char *set = random_set(add_datum(wall, "IsDefinedBy", "IfcRelDefinesByProperties"),
                                     "RelatingPropertyDefinition");
        write_record(formatted("IFCRELDEFINESBYPROPERTIES('g',$,$,$,(%s),%s)", id, set));
    }
    if (below(3) == 0)
        return;
    datum *type = add_datum(add_datum(wall, "IsTypedBy", "IfcRelDefinesByType"), "RelatingType",
                            "IfcWallType");
    const char *name = random_string(type, "Name", "'%c'", true);
    const char *sets = random_list(type, "HasPropertySets", random_set);
    const char *type_id =
        write_record(formatted("IFCWALLTYPE('g',$,%s,$,$,%s,$,$,$,.SHEAR.)", name, sets));
    write_record(formatted("IFCRELDEFINESBYTYPE('g',$,$,$,(%s),%s)", id, type_id));
}

/* ---- Random rules ---- */

typedef enum operation { COMPARE, COMPARE_TWO, EXISTS, SIZE, AND, OR, XOR } operation;

typedef struct formula {
    operation operation;
    bool negated;
    parameter left, right;
    unsigned relation;
    int literal;
    const struct formula *first, *second;
} formula;

static bool mentioned[NO_ID + 1];
static bool counted;

static parameter random_parameter(void)
{
    parameter chosen = (parameter)below(PARAMETER_COUNT - 1);
    chosen += chosen >= PROPERTIES;
    mentioned[chosen] = true;
    return chosen;
}

static const formula *random_formula(unsigned depth, const char **text)
{
    static const char *const signs[] = {"=", "!=", ">", "&lt;="};
    static const char *const joints[][2] = {{"AND", "NAND"}, {"OR", "NOR"}, {"XOR", "NXOR"}};
    formula *made = MC_NEW(&arena, formula);
    made->negated = below(4) == 0;
    made->relation = below(3) ? 0 : below(4);
    if (depth && below(4)) {
        const char *parts[2];
        made->operation = below(2) ? AND : (operation)(AND + below(3));
        made->first = random_formula(depth - 1, &parts[0]);
        made->second = random_formula(depth - 1, &parts[1]);
        *text = formatted("(%s %s %s)", parts[0], joints[made->operation - AND][made->negated],
                          parts[1]);
        return made;
    }
    made->operation = below(2) ? COMPARE : (operation)below(4);
    made->literal = (int)below(made->operation == EXISTS ? 2 : 3);
    const char *sign = signs[made->relation];
    if (made->operation == SIZE) {
        counted = true;
        *text = formatted("Properties[Size]%s%d", sign, made->literal);
    } else if (made->left = random_parameter(), made->operation == EXISTS) {
        *text = formatted("%s[Exists]=%s", ids[made->left], made->literal ? "TRUE" : "FALSE");
    } else if (made->operation == COMPARE) {
        *text = formatted("%s%s'%c'", ids[made->left], sign, 'a' + made->literal);
    } else {
        made->right = random_parameter();
        *text = formatted("%s%s%s", ids[made->left], sign, ids[made->right]);
    }
    *text = formatted("%s%s", made->negated ? "NOT " : "", *text);
    return made;
}

/* ---- The naive judge ---- */

/* A letter for each RuleID, 0 where it is missing; for Properties, their number. */
typedef struct binding {
    char values[NO_ID + 1];
} binding;
typedef MC_VECTOR(binding) bindings;

static bool is_needed(const rule *node)
{
    bool needed = mentioned[node->id] || (counted && node->id == PROPERTIES);
    for (size_t i = 0; i < MOST_CHILDREN && node->children[i]; i++)
        needed |= is_needed(node->children[i]);
    return needed;
}

static bindings bindings_of_entity(const rule *entity, const datum *instance, bool *leads_on);

/* `leads_on` is left alone if there are members and none leads to anything that the rule needs. */
static bindings bindings_of_attribute(const rule *attribute, const datum *owner, bool *leads_on)
{
    bindings found = {0};
    char count = 0;
    MC_EACH (entry, &owner->members) {
        const datum *member = *entry;
        if (strcmp(member->attribute, attribute->name) != 0)
            continue;
        count++;
        binding string = {0};
        string.values[attribute->id] = member->letter;
        if (member->letter)
            MC_PUSH_IN(&arena, &found, string);
        for (size_t i = 0; i < MOST_CHILDREN && attribute->children[i]; i++) {
            bool member_leads_on = false;
            if (strcmp(attribute->children[i]->name, member->entity) != 0)
                continue;
            const bindings below_it =
                bindings_of_entity(attribute->children[i], member, &member_leads_on);
            for (size_t j = 0; member_leads_on && j < below_it.count; j++)
                MC_PUSH_IN(&arena, &found, below_it.items[j]);
        }
    }
    *leads_on |= count == 0 || found.count || (counted && attribute->id == PROPERTIES);
    if (found.count == 0)
        MC_PUSH_IN(&arena, &found, (binding){0});
    for (size_t i = 0; attribute->id == PROPERTIES && i < found.count; i++)
        found.items[i].values[PROPERTIES] = count;
    return found;
}

static bindings bindings_of_entity(const rule *entity, const datum *instance, bool *leads_on)
{
    bindings product = {0};
    MC_PUSH_IN(&arena, &product, (binding){0});
    for (size_t i = 0; i < MOST_CHILDREN && entity->children[i]; i++) {
        if (!is_needed(entity->children[i]))
            continue;
        const bindings factor = bindings_of_attribute(entity->children[i], instance, leads_on);
        bindings next = {0};
        for (size_t pair = 0; pair < product.count * factor.count; pair++) {
            binding merged = product.items[pair / factor.count];
            for (size_t id = 0; id < PARAMETER_COUNT; id++)
                merged.values[id] =
                    (char)(merged.values[id] | factor.items[pair % factor.count].values[id]);
            MC_PUSH_IN(&arena, &next, merged);
        }
        product = next;
    }
    return product;
}

static bool relates(int a, unsigned relation, int b)
{
    return (const bool[]){a == b, a != b, a > b, a <= b}[relation];
}

static bool satisfies(const binding *bound, const formula *test)
{
    const char left = bound->values[test->left];
    const char right = bound->values[test->right];
    const bool first = test->first && satisfies(bound, test->first);
    const bool second = test->second && satisfies(bound, test->second);
    const bool holds[] = {
        [COMPARE] = left && relates(left, test->relation, 'a' + test->literal),
        [COMPARE_TWO] = left && right && relates(left, test->relation, right),
        [EXISTS] = (left != 0) == test->literal,
        [SIZE] = relates(bound->values[PROPERTIES], test->relation, test->literal),
        [AND] = first && second,
        [OR] = first || second,
        [XOR] = first != second,
    };
    return holds[test->operation] != test->negated;
}

static char naive_outcome(const datum *wall, const formula *test)
{
    bool leads_on = false;
    const bindings all = bindings_of_entity(template, wall, &leads_on);
    MC_EACH (bound, &all)
        if (satisfies(bound, test))
            return 'P';
    return '-';
}

/* ---- The comparison ---- */

static const char *rules_text(const rule *parent, bool entities)
{
    const char *text = "";
    for (size_t i = 0; i < MOST_CHILDREN && parent->children[i]; i++) {
        const rule *child = parent->children[i];
        text = formatted(entities ? "%s" ENTITY("%s", "%s", ATTRIBUTES("%s"))
                                  : "%s" ATTRIBUTE("%s", "%s", TYPES("%s")),
                         text, child->name, ids[child->id], rules_text(child, !entities));
    }
    return text;
}

static size_t compare_on_one_model(void)
{
    datum walls[WALLS] = {0};
    spf = (mc_text){.arena = &arena};
    for (size_t i = 0; i < WALLS; i++)
        random_wall(&walls[i]);
    mc_text concepts = {.arena = &arena};
    const char *texts[RULES_PER_MODEL];
    char expected[RULES_PER_MODEL][WALLS + 1] = {0};
    for (size_t i = 0; i < RULES_PER_MODEL; i++) {
        memset(mentioned, 0, sizeof mentioned);
        counted = false;
        const formula *test = random_formula(3, &texts[i]);
        mc_text_format(&concepts, CONCEPT("", USE("t") BOTH_WAYS RULE("%s")), texts[i]);
        for (size_t wall = 0; wall < WALLS; wall++)
            expected[i][wall] = naive_outcome(&walls[wall], test);
    }
    const char *view =
        view_text("", formatted(TEMPLATE("t", "IfcWall", "%s"), rules_text(template, false)),
                  formatted(ROOT("IfcWall", "", "%s"), concepts.data));
    const mvdcert_result *result = result_of(view, model_of("IFC4", spf.data), NULL, NULL);
    size_t telling = 0;
    for (size_t i = 0; i < RULES_PER_MODEL; i++) {
        char *found = formatted("%s", outcomes_of(result, i));
        for (char *at = found; (at = strpbrk(at, "AW"));)
            *at = '-';
        cr_expect_str_eq(found, expected[i], "%s\nengine %s\nnaive  %s %s", texts[i], found,
                         expected[i], mvdcert_result_concept(result, i)->problem);
        telling += strchr(found, 'P') && strchr(found, '-');
    }
    return telling;
}

Test(enumeration, agrees_with_the_engine_on_random_rules)
{
    size_t telling = 0;
    for (uint64_t model = 1; model <= MODELS; model++) {
        seed = model;
        telling += compare_on_one_model();
        mc_arena_free(&arena);
    }
    cr_expect_gt(telling, MODELS * RULES_PER_MODEL / 2, "too few rules tell walls apart");
}

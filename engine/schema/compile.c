#include "engine/schema/compile.h"

#include "engine/schema/analysis.h"
#include "engine/schema/compiler.h"
#include "engine/schema/defects.h"

typedef struct compilation {
    mc_express_compiler c;
    mc_express_program *program;
    mc_type_program *types;
    void (*compile)(mc_express_compiler *c);
} compilation;

static void **place_of(mc_express_compiler *c, mc_map *map, const char *name)
{
    return mc_map_place(map, c->arena, mc_slice_of(mc_upper_copy(c->arena, name)));
}

static void add_accessor(mc_express_compiler *c, const char *name, mc_type_id entity,
                         mc_access access, uint16_t index)
{
    void **chain = place_of(c, &c->accessors, name);
    mc_accessor *accessor = MC_NEW(c->arena, mc_accessor);
    *accessor = (mc_accessor){.name = name,
                              .entity = entity,
                              .last_subtype = c->schema->entities[entity].last_subtype,
                              .access = access,
                              .index = index,
                              .next = *chain};
    *chain = accessor;
}

/* Subtypes come later, and so stand before their supertypes in each chain. */
static void index_names(mc_express_compiler *c)
{
    for (mc_type_id id = 0; id < c->schema->entity_count; id++) {
        const mc_entity *entity = &c->schema->entities[id];
        for (uint16_t i = 0; i < entity->attribute_count; i++)
            if (entity->attributes[i].owner == id)
                add_accessor(c, entity->attributes[i].name, id, MC_ACCESS_EXPLICIT, i);
        for (uint16_t i = 0; i < entity->derived_count; i++)
            if (entity->derived[i].owner == id)
                add_accessor(c, entity->derived[i].name, id, MC_ACCESS_DERIVED, i);
        for (uint16_t i = 0; i < entity->inverse_count; i++)
            if (entity->inverses[i].owner == id)
                add_accessor(c, entity->inverses[i].name, id, MC_ACCESS_INVERSE, i);
    }
    for (const mc_type *type = c->schema->types; type < c->schema->types + c->schema->type_count;
         type++)
        for (unsigned i = 0; type->items && i < type->count; i++)
            *mc_map_place(&c->items, c->arena, mc_slice_of(type->items[i])) = (void *)type;
}

static void begin(mc_express_compiler *c, mc_routine *routine, const mc_lexer *text,
                  mc_type_id self)
{
    c->lexer = *text;
    c->routine = routine;
    c->rule = NULL;
    c->self = self;
    c->result = (mc_datum_shape){0};
    c->variables.count = 0;
    if (self != MC_NO_TYPE)
        mc_declare_variable(c, "SELF", (mc_datum_shape){0});
}

static void call_compile(void *context)
{
    compilation *job = context;
    job->compile(&job->c);
}

static bool attempt(compilation *job, void (*compile)(mc_express_compiler *c))
{
    mc_express_reading *reading = job->c.lexer.reading;
    job->compile = compile;
    if (mc_express_attempt(reading, call_compile, job))
        return true;
    job->c.routine->fault = mc_arena_string(job->c.arena, reading->fault.message);
    MC_PUSH_IN(job->c.arena, &job->program->faulty, job->c.routine);
    return false;
}

static void compile_result(mc_express_compiler *c)
{
    c->routine->result = mc_shaped_node(c, mc_compile_expression(c), c->result);
    mc_lexer_expect(&c->lexer, ";");
}

/* The expression on one line, without its remarks. */
static const char *quote(mc_arena *arena, mc_lexer lexer)
{
    mc_text text = {.arena = arena};
    for (const char *end = lexer.token.data; !mc_lexer_is(&lexer, ";"); mc_lexer_advance(&lexer)) {
        if (lexer.token.data != end && text.data[text.length - 1] != '(' &&
            !mc_lexer_is(&lexer, ")"))
            mc_text_add_char(&text, ' ');
        mc_text_add_printable(&text, lexer.token);
        end = lexer.token.data + lexer.token.length;
    }
    return mc_text_string(&text);
}

/* If the exception does not compile, the schema is not the official one, and the rule stands. */
static void compile_known_defect(compilation *job, mc_express_rule *rule)
{
    mc_express_compiler *c = &job->c;
    const mc_known_defect *defect = mc_find_known_defect(c->schema, rule->routine.name, rule->text);
    if (!defect)
        return;
    const mc_lexer text = mc_lexer_start(c->lexer.reading, mc_slice_of(defect->exception), 1);
    begin(c, &rule->exception, &text, c->self);
    job->compile = compile_result;
    if (mc_express_attempt(text.reading, call_compile, job))
        rule->defect = defect->explanation;
}

/* Compiles a WHERE rule in the current scope. `routine` holds the name of its owner and, for a
 * global rule, the statements that run first. */
static mc_express_rule *compile_rule(compilation *job, mc_routine routine,
                                     const mc_where_declaration *where)
{
    mc_express_compiler *c = &job->c;
    mc_express_rule *rule = MC_NEW(c->arena, mc_express_rule);
    rule->routine = routine;
    rule->routine.name = mc_arena_format(c->arena, "%s.%s", routine.name, where->label);
    rule->text = quote(c->arena, where->expression);
    c->lexer = where->expression;
    c->routine = &rule->routine;
    c->rule = rule;
    const size_t in_scope = c->variables.count;
    attempt(job, compile_result);
    c->variables.count = in_scope;
    job->program->rule_count++;
    return rule;
}

static const mc_derivation *compile_derivation(compilation *job, const mc_declaration *entity,
                                               const mc_member_declaration *member,
                                               const mc_derivation *next)
{
    mc_express_compiler *c = &job->c;
    const mc_entity *facts = &c->schema->entities[entity->id];
    const int position =
        member->redeclared ? mc_find_attribute(c->schema, entity->id, member->name) : -1;
    const int index =
        position < 0 ? mc_find_derived(c->schema, entity->id, member->name) : position;
    mc_derivation *derivation = MC_NEW(c->arena, mc_derivation);
    derivation->routine.name = mc_arena_format(c->arena, "%s.%s", entity->name, member->name);
    derivation->access = position < 0 ? MC_ACCESS_DERIVED : MC_ACCESS_EXPLICIT;
    derivation->index = (uint16_t)index;
    derivation->next = next;
    begin(c, &derivation->routine, &member->expression, entity->id);
    c->result = mc_shape_of_type(c, position < 0 ? facts->derived[index].type
                                                 : facts->attributes[index].type);
    attempt(job, compile_result);
    return derivation;
}

/* The type's chains already hold what it inherits. */
static void compile_type(compilation *job, const mc_declaration *declaration)
{
    mc_type_program *type = &job->types[declaration->id];
    for (size_t i = declaration->rules.count; i--;) {
        const mc_where_declaration *where = &declaration->rules.items[i];
        mc_routine routine = {.name = declaration->name};
        begin(&job->c, &routine, &where->expression, declaration->id);
        mc_express_rule *rule = compile_rule(job, routine, where);
        compile_known_defect(job, rule);
        if (mc_is_entity(job->c.schema, declaration->id))
            mc_find_rule_inputs(rule, job->c.arena);
        rule->next = type->rules;
        type->rules = rule;
    }
    MC_EACH (member, &declaration->members)
        if (member->kind == MC_MEMBER_DERIVED)
            type->derivations = compile_derivation(job, declaration, member, type->derivations);
}

/* Compiles a type after the one it inherits from, and removes both from `pending`. */
static void compile_in_order(compilation *job, const mc_declaration **pending, mc_type_id id)
{
    const mvdcert_schema *schema = job->c.schema;
    const mc_declaration *declaration = pending[id];
    if (!declaration)
        return;
    pending[id] = NULL;
    const mc_type_id parent =
        mc_is_entity(schema, id) ? schema->entities[id].supertype : schema->types[id].base;
    if (parent != MC_NO_TYPE) {
        compile_in_order(job, pending, parent);
        job->types[id] = job->types[parent];
    }
    compile_type(job, declaration);
}

static void compile_rule_head(mc_express_compiler *c)
{
    mc_compile_rule_body(c);
    mc_lexer rest = c->lexer;
    mc_read_where_rules(&(mc_where_declarations){0}, &rest, "END_RULE");
}

/* Each label is a rule of its own, which runs the statements again. */
static void compile_global_rule(compilation *job, const mc_algorithm_declaration *declaration)
{
    mc_express_compiler *c = &job->c;
    mc_express_rule *whole = MC_NEW(c->arena, mc_express_rule);
    *whole = (mc_express_rule){.routine.name = declaration->name, .text = ""};
    begin(c, &whole->routine, &declaration->text, MC_NO_TYPE);
    if (!attempt(job, compile_rule_head)) {
        MC_PUSH_IN(c->arena, &job->program->global_rules, whole);
        job->program->rule_count++;
        return;
    }
    mc_where_declarations labels = {0};
    mc_read_where_rules(&labels, &c->lexer, "END_RULE");
    MC_EACH (where, &labels)
        MC_PUSH_IN(c->arena, &job->program->global_rules, compile_rule(job, whole->routine, where));
}

static void compile_algorithms(compilation *job, const mc_declarations *declarations)
{
    mc_express_compiler *c = &job->c;
    const mc_algorithm_declaration *all = declarations->algorithms.items;
    const size_t count = declarations->algorithms.count;
    mc_routine *routines = MC_NEW_ARRAY(c->arena, mc_routine, count);
    for (size_t i = 0; i < count; i++) {
        routines[i].name = all[i].name;
        if (all[i].kind == MC_ALGORITHM_FUNCTION || all[i].kind == MC_ALGORITHM_CONSTANT)
            *place_of(c, &c->routines, all[i].name) = &routines[i];
    }
    for (size_t i = 0; i < count; i++) {
        begin(c, &routines[i], &all[i].text, MC_NO_TYPE);
        if (all[i].kind == MC_ALGORITHM_FUNCTION)
            attempt(job, mc_compile_function);
        else if (all[i].kind == MC_ALGORITHM_CONSTANT)
            attempt(job, mc_compile_constant);
        else if (all[i].kind == MC_ALGORITHM_RULE)
            compile_global_rule(job, &all[i]);
    }
}

const mc_express_program *mc_compile_program(const mvdcert_schema *schema,
                                             const mc_declarations *declarations,
                                             mc_express_reading *reading)
{
    mc_arena *arena = reading->arena;
    compilation job = {.c = {.schema = schema, .arena = arena},
                       .program = MC_NEW(arena, mc_express_program),
                       .types = MC_NEW_ARRAY(arena, mc_type_program, schema->type_count)};
    job.program->types = job.types;
    index_names(&job.c);
    compile_algorithms(&job, declarations);

    const mc_declaration **pending =
        MC_NEW_ARRAY(arena, const mc_declaration *, schema->type_count);
    MC_EACH (declaration, &declarations->types)
        pending[declaration->id] = declaration;
    MC_EACH (declaration, &declarations->types)
        compile_in_order(&job, pending, declaration->id);
    mc_analyse_types(job.types, schema, arena);
    return job.program;
}

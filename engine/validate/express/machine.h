/* The interpreter that runs a schema's compiled rules (schema/program.h) on a model. Each thread
 * has its own machine. For #7=ROD(3.,$) and the rule
 *
 *     WR1 : NOT EXISTS(Outer) OR (Inner < Outer);
 *
 * it pushes a frame with SELF = #7 in slot 0, and evaluates the tree from left to right:
 *
 *     OR                                  TRUE
 *       NOT                               TRUE
 *         BUILTIN EXISTS                  FALSE
 *           ATTRIBUTE 1 of VARIABLE 0     ?, since Outer is unset
 *       LESS ...                          not evaluated, since the left side decides
 *
 * Only FALSE breaks a rule. A function call pushes another frame, with its arguments first.
 *
 * Values are shared and behave as immutable: an assignment to part of a variable changes a copy,
 * unless the variable has not been read since its last copy. Values live in an arena, which is
 * emptied between two rules once it has grown large. memo.h says which of them are remembered.
 *
 * A rule that cannot continue does not return: mc_machine_stop jumps back to mc_machine_try. */
#ifndef MC_VALIDATE_EXPRESS_MACHINE_H
#define MC_VALIDATE_EXPRESS_MACHINE_H

#include "engine/base/map.h"
#include "engine/model/model.h"
#include "engine/validate/express/memo.h"

/* The members of a collection. A datum uses only the first `count`, so another datum can append to
 * the same storage without a copy. */
typedef struct mc_members {
    uint32_t used, capacity;
    int64_t first_index;
    const mc_datum *owner;      /* the only place that refers to them, which may change them */
    struct mc_set_index *index; /* of a large set; see collections.c */
    mc_datum items[];
} mc_members;

typedef enum mc_stop {
    MC_STOP_NONE,
    MC_STOP_FAULTY_DATA, /* it read a value that the syntax or schema layer rejects */
    MC_STOP_ERROR,
    MC_STOP_EXHAUSTED, /* it reached the limit on steps or memory */
} mc_stop;

/* Which accessor of a chain applies to an entity. */
typedef struct mc_resolved_name {
    const mc_accessor *chain, *accessor;
    mc_type_id entity;
} mc_resolved_name;

enum { MC_STACK_SLOTS = 1 << 16, MC_RESOLVED_NAMES = 256 };

typedef struct mc_machine {
    const mvdcert_model *model;
    const mvdcert_schema *schema;
    mc_arena arena;
    size_t bytes; /* given out from the arena */
    char *block;  /* the unused rest of the arena's latest block */
    size_t block_size;
    mc_arena task_arena;             /* for what is remembered until the next task starts */
    const mc_referrers ***referrers; /* by entity and position, on the heap */

    mc_datum *stack, *frame, *top;
    uint32_t steps, depth; /* remaining before the limits */
    jmp_buf escape;
    mc_stop stop;
    bool read_unset; /* a mandatory value was unset and read as `?`; `reason` says which */
    char reason[512];

    mc_map passes; /* see passes.h */
    mc_text pass_key;
    mc_resolved_name resolved[MC_RESOLVED_NAMES];
    mc_memo memo;
} mc_machine;

#define MC_INDETERMINATE ((mc_datum){.type = MC_NO_TYPE})

static inline bool mc_is_indeterminate(mc_datum datum)
{
    return datum.kind == MC_DATUM_INDETERMINATE;
}

static inline bool mc_is_number(mc_datum datum)
{
    return datum.kind == MC_DATUM_INTEGER || datum.kind == MC_DATUM_REAL;
}

static inline bool mc_is_entity_value(mc_datum datum)
{
    return datum.kind == MC_DATUM_INSTANCE || datum.kind == MC_DATUM_CONSTRUCTED;
}

static inline bool mc_is_collection(mc_datum datum)
{
    return datum.kind >= MC_DATUM_LIST;
}

static inline double mc_real_of(mc_datum number)
{
    return number.kind == MC_DATUM_REAL ? number.real : (double)number.integer;
}

static inline mc_logical mc_logical_of(bool truth)
{
    return truth ? MC_TRUE : MC_FALSE;
}

/* ---- machine.c ---- */

/* Starts a zeroed machine; false if memory ran out. The arena needs mc_arena_run around its use. */
bool mc_machine_start(mc_machine *m, const mvdcert_model *model);
void mc_machine_free(mc_machine *m);

/* Forgets all values and outcomes. Must run inside mc_arena_run on the machine's arena. */
void mc_machine_begin_task(mc_machine *m);

/* Runs `job` with fresh limits. Unless that gives MC_STOP_NONE, `reason` says what stopped it. */
mc_stop mc_machine_try(mc_machine *m, void (*job)(mc_machine *m, void *context), void *context);
MC_PRINTF(3, 4)
_Noreturn void mc_machine_stop(mc_machine *m, mc_stop stop, const char *format, ...);
_Noreturn void mc_machine_stop_at_limit(mc_machine *m);

/* Stops because `what` was given a value of a kind that it does not take. */
_Noreturn void mc_machine_mismatch(mc_machine *m, const char *what, mc_datum given);

/* Every recursive call is enclosed by these two, and every loop counts its steps, to enforce the
 * limits. */
static inline void mc_machine_enter(mc_machine *m)
{
    if (--m->steps == 0 || --m->depth == 0)
        mc_machine_stop_at_limit(m);
}

static inline void mc_machine_leave(mc_machine *m)
{
    m->depth++;
}

static inline void mc_machine_take_steps(mc_machine *m, size_t steps)
{
    if (steps >= m->steps) {
        m->steps = 0;
        mc_machine_stop_at_limit(m);
    }
    m->steps -= (uint32_t)steps;
}

void mc_machine_add_block(mc_machine *m, size_t size);

/* Zeroed, and aligned for a datum. */
static inline void *mc_machine_alloc(mc_machine *m, size_t size)
{
    size = (size + sizeof(int64_t) - 1) & ~(sizeof(int64_t) - 1);
    if (!MC_LIKELY(size < m->block_size))
        mc_machine_add_block(m, size);
    m->bytes += size;
    m->block_size -= size;
    m->block += size;
    return m->block - size;
}

/* Indeterminate slots on top of the stack, which the caller gives back by setting `top`. */
static inline mc_datum *mc_machine_push(mc_machine *m, size_t count)
{
    mc_datum *slots = m->top;
    if (count > (size_t)(m->stack + MC_STACK_SLOTS - slots))
        mc_machine_stop_at_limit(m);
    for (size_t i = 0; i < count; i++)
        slots[i] = MC_INDETERMINATE;
    m->top += count;
    return slots;
}

/* ---- collections.c ---- */

static inline mc_datum mc_new_collection(mc_machine *m, mc_datum_kind kind, size_t room)
{
    mc_members *members = mc_machine_alloc(m, sizeof *members + room * sizeof(mc_datum));
    members->capacity = (uint32_t)room;
    members->first_index = 1;
    return (mc_datum){.kind = (uint16_t)kind, .type = MC_NO_TYPE, .members = members};
}

mc_datum mc_copy_collection(mc_machine *m, mc_datum collection, size_t room);

MC_INLINE mc_datum mc_append(mc_machine *m, mc_datum collection, mc_datum member)
{
    enum { FIRST_ROOM = 4 };
    if (collection.count != collection.members->used ||
        collection.count == collection.members->capacity)
        collection = mc_copy_collection(m, collection, 2 * (size_t)collection.count + FIRST_ROOM);
    collection.members->items[collection.count] = member;
    collection.members->used = ++collection.count;
    return collection;
}

mc_datum mc_as_kind(mc_machine *m, mc_datum value, mc_datum_kind kind, int64_t first_index);

/* `how` is MC_OP_EQUAL or MC_OP_IDENTICAL. */
mc_logical mc_contains(mc_machine *m, mc_express_op how, mc_datum collection, mc_datum wanted);

/* Union, difference and intersection. */
mc_datum mc_combine(mc_machine *m, mc_express_op op, mc_datum a, mc_datum b);

/* `last` is NULL but for a piece of a string. */
mc_datum mc_index(mc_machine *m, mc_datum indexed, mc_datum first, const mc_datum *last);

/* ---- comparisons.c ---- */

mc_logical mc_relate_any(mc_machine *m, mc_express_op op, mc_datum a, mc_datum b);

/* Decides the usual comparisons without a call. */
MC_INLINE mc_logical mc_relate(mc_machine *m, mc_express_op op, mc_datum a, mc_datum b)
{
    const bool equality = op == MC_OP_EQUAL || op == MC_OP_IDENTICAL;
    if (!MC_SHORTCUTS || a.kind != b.kind || op > MC_OP_LESS_OR_EQUAL)
        return mc_relate_any(m, op, a, b);
    bool holds;
    if (a.kind == MC_DATUM_INTEGER || (a.kind == MC_DATUM_INSTANCE && op == MC_OP_IDENTICAL))
        holds = equality           ? a.integer == b.integer
                : op == MC_OP_LESS ? a.integer < b.integer
                                   : a.integer <= b.integer;
    else if (a.kind == MC_DATUM_REAL)
        holds = equality ? a.real == b.real : op == MC_OP_LESS ? a.real < b.real : a.real <= b.real;
    else if (a.kind == MC_DATUM_STRING && equality && a.count != b.count)
        holds = false;
    else
        return mc_relate_any(m, op, a, b);
    mc_machine_take_steps(m, 1);
    return mc_logical_of(holds);
}

/* ---- like.c ---- */

bool mc_is_like(mc_machine *m, mc_slice text, mc_slice pattern);

/* ---- arithmetic.c ---- */

mc_datum mc_calculate(mc_machine *m, mc_express_op op, mc_datum a, mc_datum b);

/* Stops unless `value` is finite. */
mc_datum mc_checked_real(mc_machine *m, double value);

/* ---- builtins.c ---- */

mc_datum mc_apply_builtin(mc_machine *m, mc_builtin builtin, mc_datum first, mc_datum second);

/* Whether TYPEOF(value) names `type`. */
bool mc_has_type(const mc_machine *m, mc_datum value, mc_type_id type);
bool mc_same_type(const mc_machine *m, mc_datum a, mc_datum b);

/* ---- attributes.c ---- */

mc_datum mc_instance_datum(const mc_machine *m, mc_instance instance);
mc_datum mc_instances_datum(mc_machine *m, mc_datum_kind kind, mc_instances instances);
mc_instances mc_users_of(mc_machine *m, mc_datum target, mc_type_id source, unsigned position);

/* Whether the value is of the kind and type that its place is declared with. */
bool mc_value_fits(const mvdcert_schema *schema, const mc_value *value, mc_type_id declared);

/* A value of the attribute at `position` of `holder`, or a member of one. */
mc_datum mc_decode(mc_machine *m, const mc_value *value, mc_type_id declared, mc_datum holder,
                   unsigned position);

/* The accessor in the chain that applies to `entity`, or NULL. */
const mc_accessor *mc_accessor_for(const mc_accessor *chain, mc_datum entity);

mc_datum mc_read_attribute_again(mc_machine *m, mc_datum entity, mc_access access, unsigned index);

MC_INLINE mc_datum mc_read_attribute(mc_machine *m, mc_datum entity, mc_access access,
                                     unsigned index)
{
    const mc_datum *recent = entity.kind == MC_DATUM_INSTANCE
                                 ? mc_memo_recent(&m->memo, mc_memo_key(entity, access, index))
                                 : NULL;
    return recent ? *recent : mc_read_attribute_again(m, entity, access, index);
}

/* Many entities have an attribute called Name or Dim, so some chains are long. */
MC_INLINE const mc_accessor *mc_resolve_name(mc_machine *m, const mc_accessor *chain,
                                             mc_datum entity)
{
    if (!mc_is_entity_value(entity))
        return NULL;
    if (entity.type >= chain->entity && entity.type <= chain->last_subtype)
        return chain;
    mc_resolved_name *known =
        &m->resolved[((uintptr_t)chain / sizeof(void *) + entity.type) % MC_RESOLVED_NAMES];
    if (known->chain != chain || known->entity != entity.type)
        *known = (mc_resolved_name){chain, mc_accessor_for(chain, entity), entity.type};
    return known->accessor;
}

/* An attribute that the entity lacks is `?`, as when it is asked of each member of a select. */
MC_INLINE mc_datum mc_attribute_of(mc_machine *m, const mc_accessor *chain, mc_datum entity)
{
    const mc_accessor *accessor = mc_resolve_name(m, chain, entity);
    return accessor ? mc_read_attribute(m, entity, accessor->access, accessor->index)
                    : MC_INDETERMINATE;
}

/* The length of an instance's attribute that is a short list of valid reals, found without
 * converting them; 0 for any other attribute. Rules ask this of every point. */
unsigned mc_count_coordinates(const mc_machine *m, mc_datum instance, unsigned position);

/* ---- evaluate.c ---- */

/* By operator, for all expressions but literals and variables. */
extern mc_datum (*const mc_evaluators[])(mc_machine *m, const mc_express_node *node);

MC_INLINE mc_datum mc_value_of(mc_machine *m, const mc_express_node *node)
{
    if (node->op == MC_OP_LITERAL)
        return node->literal;
    if (node->op == MC_OP_VARIABLE) {
        const mc_datum variable = m->frame[node->slot];
        if (variable.kind >= MC_DATUM_CONSTRUCTED)
            variable.members->owner = NULL;
        return variable;
    }
    mc_machine_enter(m);
    const mc_datum value = mc_evaluators[node->op](m, node);
    mc_machine_leave(m);
    return value;
}

MC_INLINE mc_logical mc_truth_of(mc_machine *m, mc_datum value)
{
    if (value.kind == MC_DATUM_LOGICAL)
        return (mc_logical)value.integer;
    if (!mc_is_indeterminate(value))
        mc_machine_mismatch(m, "a condition", value);
    return MC_UNKNOWN;
}

MC_INLINE mc_logical mc_logical_value_of(mc_machine *m, const mc_express_node *node)
{
    mc_machine_take_steps(m, 1);
    return mc_truth_of(m, mc_value_of(m, node));
}

/* ---- query.c ---- */

mc_datum mc_query(mc_machine *m, const mc_express_node *node);

/* SIZEOF of a QUERY, without collecting the members. */
mc_datum mc_query_size(mc_machine *m, const mc_express_node *query);

/* ---- execute.c ---- */

/* `frame` is the top of the stack, and holds the arguments. */
mc_datum mc_run_routine(mc_machine *m, const mc_routine *routine, mc_datum *frame);
mc_datum mc_run_on(mc_machine *m, const mc_routine *routine, mc_datum self);

#endif

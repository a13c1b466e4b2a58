#include "reports/workbook/instance_rows.h"

#include "engine/check/waiving.h"

typedef struct lister {
    mc_arena *arena;
    const mc_certificate *certificate;
    mc_instance_rows listed;
    size_t
        next[MC_MARK_COUNT]; /* first the number of rows of each mark, then where the next goes */
    bool placing;
} lister;

/* What one row means to one requirement. */
static mc_mark row_mark(const mc_certificate *certificate, const mvdcert_requirement *requirement,
                        const mvdcert_instance_result *result)
{
    if (!result)
        return mc_mark_of(requirement);
    if (requirement->status == MVDCERT_NOT_EVALUABLE)
        return MC_MARK_NOT_EVALUABLE;
    if (mc_outcome_fails(result->outcome, requirement->level, certificate->summary.strict))
        return result->waiver ? MC_MARK_WAIVED : MC_MARK_UNMET;
    if ((result->outcome == MVDCERT_PASS) != mc_forbids(requirement))
        return MC_MARK_MET;
    return result->outcome == MVDCERT_ABSENT ? MC_MARK_NOT_PROVIDED : MC_MARK_WARNING;
}

static void add_row(lister *self, mc_instance_row row)
{
    const mvdcert_requirement **const requirements =
        mc_requirements_of(&self->listed, self->certificate, row.concept_index);
    row.mark = MC_MARK_NOT_EXERCISED;
    for (size_t i = 0; i < self->certificate->exchanges.count; i++) {
        const mc_mark mark =
            requirements[i] ? row_mark(self->certificate, requirements[i], row.result) : row.mark;
        row.mark = mark < row.mark ? mark : row.mark;
    }
    const size_t place = self->next[row.mark]++;
    if (self->placing && place < self->listed.rows.count)
        self->listed.rows.items[place] = row;
    else if (self->placing)
        self->listed.left_out[row.mark]++;
}

static void add_examples(lister *self, size_t concept_index, const mc_listed_examples *examples)
{
    MC_EACH (listed, examples) {
        const mvdcert_example *const example = listed->example;
        mvdcert_instance *const instance = MC_NEW(self->arena, mvdcert_instance);
        *instance = (mvdcert_instance){example->id,          example->line, example->entity,
                                       example->global_id,   example->name, "",
                                       example->in_reference};
        mvdcert_instance_result *const result = MC_NEW(self->arena, mvdcert_instance_result);
        *result = (mvdcert_instance_result){instance, example->outcome, example->reason,
                                            example->message, example->waiver};
        add_row(self, (mc_instance_row){concept_index, result, .file = listed->file});
    }
}

static bool is_asked_for(const lister *self, size_t concept_index)
{
    for (size_t i = 0; i < self->certificate->exchanges.count; i++)
        if (mc_requirements_of(&self->listed, self->certificate, concept_index)[i])
            return true;
    return false;
}

static void add_concept(lister *self, size_t index)
{
    const mc_certified_concept *const concept = &self->certificate->concepts.items[index];
    const mvdcert_concept *const facts = &concept->facts;
    if (!facts->evaluable || facts->out_of_bounds)
        add_row(self, (mc_instance_row){index, .file = ""});
    for (size_t i = 0; i < concept->instance_count; i++)
        add_row(self, (mc_instance_row){index, &concept->instances[i],
                                        .file = concept->instances[i].instance->in_reference
                                                    ? self->certificate->reference->path
                                                    : ""});
    if (concept->instance_count)
        return;
    add_examples(self, index, &concept->failures);
    add_examples(self, index, &concept->passes);
    const uint64_t judged = facts->passed + facts->absent + facts->wrong;
    const size_t kept = concept->failures.count + concept->passes.count;
    if (self->placing && judged > kept)
        self->listed.not_kept += judged - kept;
}

static void add_concepts(lister *self)
{
    for (size_t i = 0; i < self->certificate->concepts.count; i++)
        if (is_asked_for(self, i))
            add_concept(self, i);
}

/* A counting sort: the first pass counts the rows of each mark, and the second places them. */
mc_instance_rows mc_list_instance_rows(mc_arena *arena, const mc_certificate *certificate,
                                       size_t most)
{
    lister self = {.arena = arena, .certificate = certificate};
    self.listed.requirements =
        MC_NEW_ARRAY(arena, const mvdcert_requirement *,
                     certificate->concepts.count * certificate->exchanges.count);
    for (size_t i = 0; i < certificate->exchanges.count; i++)
        MC_EACH (requirement, &certificate->exchanges.items[i].requirements)
            mc_requirements_of(&self.listed, certificate, requirement->concept_index)[i] =
                requirement;
    add_concepts(&self);
    size_t total = 0;
    for (size_t mark = 0; mark < MC_MARK_COUNT; mark++) {
        const size_t count = self.next[mark];
        self.next[mark] = total;
        total += count;
    }
    total = total < most ? total : most;
    MC_RESERVE_IN(arena, &self.listed.rows, total);
    self.listed.rows.count = total;
    self.placing = true;
    add_concepts(&self);
    return self.listed;
}

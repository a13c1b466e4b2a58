#include "reports/scorecard.h"

static const struct {
    const char *name, *words;
    mc_mark mark;
} states[MC_PART_STATE_COUNT] = {
    [MC_PART_NOT_EXERCISED] = {"not-exercised", "not exercised", MC_MARK_NOT_EXERCISED},
    [MC_PART_VALID] = {"consistently-valid", "consistently valid", MC_MARK_MET},
    [MC_PART_WARNINGS] = {"valid-with-warnings", "valid with warnings", MC_MARK_WARNING},
    [MC_PART_NOT_VALID] = {"not-consistently-valid", "not consistently valid", MC_MARK_UNMET},
};

const char *mc_part_state_name(mc_part_state state)
{
    return states[state].name;
}

const char *mc_part_state_words(mc_part_state state)
{
    return states[state].words;
}

mc_mark mc_part_mark(mc_part_state state)
{
    return states[state].mark;
}

static bool is_coverage(const mvdcert_normative_rule *rule)
{
    return rule->kind == MVDCERT_RULE_COVERAGE;
}

void mc_merge_rules(mc_rule_results *merged, mc_arena *arena, const mc_rule_results *file)
{
    for (size_t i = 0; i < file->count; i++) {
        const mvdcert_rule_result *next = &file->items[i];
        if (i == merged->count)
            MC_PUSH_IN(arena, merged, (mvdcert_rule_result){.rule = next->rule});
        mvdcert_rule_result *sum = &merged->items[i];
        sum->count += next->count;
        sum->waived += next->waived;
        /* One file that has the part is evidence, whatever became of the others. */
        if (is_coverage(next->rule) &&
            (sum->outcome == MVDCERT_RULE_PASS || next->outcome == MVDCERT_RULE_PASS))
            sum->outcome = MVDCERT_RULE_PASS;
        else if (next->outcome > sum->outcome)
            sum->outcome = next->outcome;
    }
}

static bool is_under(const mvdcert_normative_rule *rule, const mvdcert_functional_part *part)
{
    const mvdcert_functional_part *above = mvdcert_functional_part_find(rule->part);
    while (above && above != part)
        above = *above->parent ? mvdcert_functional_part_find(above->parent) : NULL;
    return above != NULL;
}

bool mc_part_has_rules(const mvdcert_functional_part *part)
{
    const mvdcert_normative_rule *rule;
    for (size_t i = 0; (rule = mvdcert_normative_rule_at(i)); i++)
        if (is_under(rule, part))
            return true;
    return false;
}

/* Whether the rule applies only to files that have its part. The ones listed also apply to a file
 * with no geometry or no spatial structure, such as a project alone. */
static bool shows_presence(const mvdcert_normative_rule *rule)
{
    return !strstr("GEM051 GEM052 SPS002 SPS003 SPS007", rule->code);
}

static mc_part_state state_of_own_rules(const mc_rule_results *rules, const char *part)
{
    bool has_coverage = false, covered = false, applied = false, warned = false;
    MC_EACH (result, rules) {
        if (strcmp(result->rule->part, part) != 0)
            continue;
        /* A waiver accepts a fault, but does not make the part valid. */
        if (result->outcome == MVDCERT_RULE_FAIL || result->waived)
            return MC_PART_NOT_VALID;
        const bool passes = result->outcome == MVDCERT_RULE_PASS;
        if (is_coverage(result->rule)) {
            has_coverage = true;
            covered |= passes;
        } else {
            applied |=
                (passes || result->outcome == MVDCERT_RULE_WARN) && shows_presence(result->rule);
            warned |= result->outcome > MVDCERT_RULE_PASS;
        }
    }
    if (!(has_coverage ? covered : applied))
        return MC_PART_NOT_EXERCISED;
    return warned ? MC_PART_WARNINGS : MC_PART_VALID;
}

static bool has_undecided_rule(const mc_rule_results *rules, const mvdcert_functional_part *part)
{
    MC_EACH (result, rules)
        if (mc_rule_is_undecided(result) && is_under(result->rule, part))
            return true;
    return false;
}

mc_part_state mc_part_state_of(const mc_rule_results *rules, const mvdcert_functional_part *part)
{
    mc_part_state worst = state_of_own_rules(rules, part->code);
    MC_EACH_FUNCTIONAL_PART (child) {
        if (strcmp(child->parent, part->code) != 0)
            continue;
        const mc_part_state state = mc_part_state_of(rules, child);
        worst = state > worst ? state : worst;
    }
    /* That a rule could not be evaluated shows neither that the part is valid nor that it is not.
     */
    return worst != MC_PART_NOT_VALID && has_undecided_rule(rules, part) ? MC_PART_NOT_EXERCISED
                                                                         : worst;
}

void mc_add_part_problems(mc_text *out, const mc_rule_results *rules,
                          const mvdcert_functional_part *part)
{
    const char *joint = "";
    MC_EACH (result, rules)
        if (result->outcome > MVDCERT_RULE_PASS && is_under(result->rule, part)) {
            mc_text_format(out, "%s%s %s", joint, result->rule->code, mc_rule_result_name(result));
            joint = ", ";
        }
}

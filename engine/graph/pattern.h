/* Regular expressions that must match a whole value, under a limit on their work. */
#ifndef MC_GRAPH_PATTERN_H
#define MC_GRAPH_PATTERN_H

#include "engine/base/text.h"

typedef struct mc_pattern mc_pattern;

/* One thread's working memory. A zeroed one is ready for use. */
typedef struct mc_matcher {
    void *data, *limits;
} mc_matcher;

typedef enum mc_match { MC_MATCH_NO, MC_MATCH_YES, MC_MATCH_GAVE_UP, MC_MATCH_NO_MEMORY } mc_match;

/* NULL, with the reason in `fault`, if the expression is malformed. Call inside mc_arena_run. */
mc_pattern *mc_pattern_compile(mc_arena *arena, mc_slice expression, const char **fault);
void mc_pattern_free(mc_pattern *pattern);

mc_match mc_pattern_match(const mc_pattern *pattern, mc_matcher *matcher, mc_slice text);
void mc_matcher_free(mc_matcher *matcher);

#endif

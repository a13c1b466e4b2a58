#ifndef TESTS_MVD_SCOPE_FILTERED_H
#define TESTS_MVD_SCOPE_FILTERED_H

/* The path of a scratch file with what `filter` keeps of the model. */
const char *filtered(const char *model_path, const char *view_path);

#endif

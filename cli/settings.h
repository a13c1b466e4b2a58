/* The groups of options that commands share, and what each means to the library. */
#ifndef CLI_SETTINGS_H
#define CLI_SETTINGS_H

#include "cli/command.h"
#include "mvdcert/mvd.h"

#define CLI_DEFAULT_VIEW "bpie"

/* --schema --encoding --jobs */
typedef struct cli_model_settings {
    const char *schema, *encoding;
    cli_number jobs;
} cli_model_settings;
extern const cli_option cli_model_options[];

/* --view --model-view --table --subset --lang --rows --any-schema */
typedef struct cli_view_settings {
    const char *view, *model_view, *table, *subset, *language, *rows;
    bool any_schema;
} cli_view_settings;
extern const cli_option cli_view_options[];

/* --exchange --concept --strict --max-failures --no-express-rules --normative --no-normative
 * --no-plans --waivers */
typedef struct cli_check_settings {
    cli_list exchanges;
    const char *concept_name;
    bool strict, no_express_rules, normative, no_normative, no_plans;
    bool shows_plans;     /* set by the command: it writes a format that shows them */
    bool lists_instances; /* likewise: it writes a format that lists every instance */
    cli_number max_failures;
    const char *waivers_path;
    mvdcert_waivers *waivers; /* once cli_open_waivers has read them; the command frees them */
} cli_check_settings;
extern const cli_option cli_check_options[];

/* --format text|json, for commands that write no certificate. Its settings are a const char *. */
extern const cli_option cli_text_or_json_options[];
bool cli_is_json(const char *format);

/* --stats. Its settings are a bool. */
extern const cli_option cli_stats_options[];

/* None of these sets a progress callback or a catalogue. */
mvdcert_model_options cli_to_model_options(const cli_model_settings *model);
mvdcert_view_options cli_to_view_options(const cli_view_settings *view);
mvdcert_check_options cli_to_check_options(const cli_check_settings *check,
                                           const cli_model_settings *model);

mvdcert_extra_options cli_to_extra_options(const cli_check_settings *check);

#endif

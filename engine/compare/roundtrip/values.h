/* Values in a form that compares across files: text without its encoding, and numbers in SI units.
 * Runs inside mc_arena_run of the reader's arena. */
#ifndef MC_COMPARE_ROUNDTRIP_VALUES_H
#define MC_COMPARE_ROUNDTRIP_VALUES_H

#include "engine/compare/roundtrip/outcome.h"
#include "engine/model/reader.h"

typedef enum mc_neutral_kind {
    MC_NEUTRAL_TEXT,
    MC_NEUTRAL_ITEM, /* of an enumeration, a boolean or a logical */
    MC_NEUTRAL_NUMBER,
    MC_NEUTRAL_UNCONVERTED, /* a number in a unit without a scale, such as a currency */
} mc_neutral_kind;

typedef struct mc_neutral_value {
    mc_neutral_kind kind;
    bool is_integer;
    mc_slice text; /* of an unconverted number: the name of its unit, which may be empty */
    double number, written;
    const char *unit_kind; /* as mc_unit_kind gives it, or NULL */
} mc_neutral_value;

/* Converts the values of one model, and remembers its units. */
typedef struct mc_value_converter {
    mc_reader *reader;
    struct mc_measure *measures; /* by type */
} mc_value_converter;

mc_value_converter mc_value_converter_open(mc_reader *reader);

static inline mc_neutral_value mc_neutral_text(mc_slice text)
{
    return (mc_neutral_value){.kind = MC_NEUTRAL_TEXT, .text = mc_slice_trim(text)};
}

/* `value` is neither a list nor an instance. MC_NO_INSTANCE stands for the project's unit. */
mc_neutral_value mc_to_neutral(mc_value_converter *converter, const mc_value *value,
                               mc_instance unit);

/* MC_CARRIED, MC_CHANGED, or MC_CARRIAGE_UNDECIDED for numbers whose units cannot be compared. */
mc_carriage mc_compare_values(const mc_neutral_value *before, const mc_neutral_value *after,
                              double tolerance);

/* "'text'", "TRUE", "2.5 m". Long text is cut short. */
void mc_text_add_neutral(mc_text *text, const mc_neutral_value *value);

#endif

/* Numbers and units as people type them in a room list: "24,5", "1 200.5", "260 sq ft". */
#ifndef MC_ROOMS_MEASURE_H
#define MC_ROOMS_MEASURE_H

#include "engine/model/units.h"
#include "mvd/table/sheet.h"

typedef struct mc_list_unit {
    const char *kind;   /* as mc_unit_kind gives it; "" for a ratio */
    const char *symbol; /* the one that is written */
    const char *others; /* other spellings in capitals and without spaces or dots, between spaces */
    mc_scale scale;
} mc_list_unit;

/* NULL if there is no unit of that spelling. */
const mc_list_unit *mc_find_list_unit(mc_slice spelling);

/* The unit in which lists are written, or NULL if that is the SI unit and has no symbol here. */
const mc_list_unit *mc_usual_list_unit(const char *kind);

/* What "1,200" and "1.200" mean in one column: each mark is a decimal mark, groups thousands, or
 * could be either. The column's other numbers decide, or else the kind of file. */
typedef enum mc_mark_role { MC_AMBIGUOUS, MC_DECIMAL, MC_GROUPING } mc_mark_role;
typedef struct mc_number_style {
    mc_mark_role point, comma;
} mc_number_style;

mc_number_style mc_column_number_style(const mc_sheet *sheet, size_t column);

typedef struct mc_typed_number {
    bool is_number, is_ambiguous;
    double number;            /* as typed */
    const mc_list_unit *unit; /* the one after the number, or NULL */
} mc_typed_number;

mc_typed_number mc_parse_typed_number(const char *cell, mc_number_style style);

static inline double mc_in_si(double number, const mc_list_unit *unit)
{
    return unit ? number * unit->scale.factor + unit->scale.offset : number;
}

#endif

/* An attribute value. Strings and lists are decoded only on request. A value points into the
 * model's text and needs no freeing. */
#ifndef MC_MODEL_VALUE_H
#define MC_MODEL_VALUE_H

#include "engine/model/instance.h"
#include "engine/schema/schema.h"
#include "mvdcert/model.h"

typedef enum mc_value_kind {
    MC_VALUE_MISSING, /* `$`, or no such attribute in a short record */
    MC_VALUE_DERIVED, /* `*` */
    MC_VALUE_INVALID, /* a dangling reference or a malformed token: satisfies no comparison */
    MC_VALUE_INTEGER,
    MC_VALUE_REAL,
    MC_VALUE_STRING,
    MC_VALUE_BINARY,
    MC_VALUE_ENUMERATION, /* .T., .F. and .U. too */
    MC_VALUE_INSTANCE,
    MC_VALUE_LIST,
} mc_value_kind;

/* `type` is an instance's entity (MC_NO_TYPE if the schema lacks it), the name that the file wraps
 * a value in, as in IFCLABEL('a'), or else the type that the schema declares for the place.
 * `text` is the token as written, without its quotes or dots; of a list only its start is known. */
typedef struct mc_value {
    mc_value_kind kind;
    mc_type_id type;
    bool encoded;  /* a string whose text differs from its meaning: see mc_value_string */
    uint8_t depth; /* lists around it; one nested past MC_MAX_NESTING is invalid */
    union {
        int64_t integer;
        double real;
        mc_instance instance;
    };
    mc_slice text;
} mc_value;

/* The value that starts at `at`, in a place that the schema declares to be of `type`. Missing
 * for NULL. */
void mc_read_value(mc_value *value, const mvdcert_model *model, const char *at, mc_type_id type);

static inline mc_value mc_value_at(const mvdcert_model *model, const char *at, mc_type_id type)
{
    mc_value value;
    mc_read_value(&value, model, at, type);
    return value;
}

/* The start of the value `steps` places after the one at `at`; NULL if the list ends first. */
const char *mc_value_after(const mvdcert_model *model, const char *at, unsigned steps);

/* A place in a list. */
typedef struct mc_cursor {
    const mvdcert_model *model;
    const char *at;
    mc_type_id member_type;
    uint8_t depth;
} mc_cursor;

/* The members of a list, one level deep. Any other value has none. */
mc_cursor mc_value_members(const mvdcert_model *model, const mc_value *list);
bool mc_cursor_next(mc_cursor *cursor, mc_value *member);

/* A string's meaning in UTF-8: the model's own bytes if it is not encoded, else `scratch`, which is
 * emptied first. Check scratch->failed. */
mc_slice mc_value_string(const mvdcert_model *model, const mc_value *string, mc_text *scratch);

#endif

/* The findings of the syntax and schema layers. Codes are stable: docs/findings.md lists them.
 *
 * Each line gives a name, the code, its class and what a message says of the subject. */
#ifndef MC_VALIDATE_CODES_H
#define MC_VALIDATE_CODES_H

typedef enum mc_code_class {
    MC_SYNTAX_ERROR,
    MC_SYNTAX_WARNING,
    MC_SCHEMA_ERROR,
    MC_RELEASE_ERROR, /* a schema error, or a warning under the nearest release's schema */
} mc_code_class;

#define MC_CODES(CODE)                                                                             \
    CODE(UNEXPECTED_TEXT, "unexpected-text", MC_SYNTAX_ERROR, "is malformed")                      \
    CODE(MISSING_SEMICOLON, "missing-semicolon", MC_SYNTAX_ERROR, "lacks a semicolon")             \
    CODE(MISSING_KEYWORD, "missing-keyword", MC_SYNTAX_ERROR, "lacks a section keyword")           \
    CODE(HEADER_RECORD, "header-record", MC_SYNTAX_ERROR, "has the wrong records")                 \
    CODE(HEADER_FIELD_COUNT, "header-field-count", MC_SYNTAX_ERROR,                                \
         "has the wrong number of fields")                                                         \
    CODE(INVALID_ID, "invalid-id", MC_SYNTAX_ERROR, "has an instance number out of range")         \
    CODE(DUPLICATE_ID, "duplicate-id", MC_SYNTAX_ERROR, "repeats an instance number")              \
    CODE(INVALID_TOKEN, "invalid-token", MC_SYNTAX_ERROR, "holds something that is no value")      \
    CODE(LOWER_CASE, "lower-case", MC_SYNTAX_ERROR, "uses lower case")                             \
    CODE(MALFORMED_REAL, "malformed-real", MC_SYNTAX_ERROR, "holds a malformed real")              \
    CODE(INVALID_NUMBER, "invalid-number", MC_SYNTAX_ERROR, "holds no usable number")              \
    CODE(INVALID_ESCAPE, "invalid-escape", MC_SYNTAX_ERROR, "holds a stray backslash")             \
    CODE(STRAY_APOSTROPHE, "stray-apostrophe", MC_SYNTAX_ERROR, "holds a lone apostrophe")         \
    CODE(UNCLOSED_STRING, "unclosed-string", MC_SYNTAX_ERROR, "holds an unclosed string")          \
    CODE(CONTROL_CHARACTER, "control-character", MC_SYNTAX_WARNING, "holds a control character")   \
    CODE(HEADER_FIELD, "header-field", MC_SCHEMA_ERROR, "does not match the header schema")        \
    CODE(UNKNOWN_ENTITY, "unknown-entity", MC_RELEASE_ERROR, "is not in the schema")               \
    CODE(ABSTRACT_ENTITY, "abstract-entity", MC_RELEASE_ERROR, "is abstract")                      \
    CODE(COMPLEX_INSTANCE, "complex-instance", MC_SCHEMA_ERROR, "is a complex instance")           \
    CODE(ATTRIBUTE_COUNT, "attribute-count", MC_RELEASE_ERROR,                                     \
         "has the wrong number of attributes")                                                     \
    CODE(MISSING_VALUE, "missing-value", MC_RELEASE_ERROR, "lacks a mandatory value")              \
    CODE(NOT_DERIVED, "not-derived", MC_RELEASE_ERROR, "is not derived")                           \
    CODE(DERIVED_VALUE, "derived-value", MC_RELEASE_ERROR, "is derived")                           \
    CODE(WRONG_TYPE, "wrong-type", MC_RELEASE_ERROR, "has the wrong type")                         \
    CODE(INTEGER_FOR_REAL, "integer-for-real", MC_RELEASE_ERROR, "holds an integer for a real")    \
    CODE(INVALID_ENUMERATION, "invalid-enumeration", MC_RELEASE_ERROR, "holds an unknown item")    \
    CODE(WRONG_WIDTH, "wrong-width", MC_RELEASE_ERROR, "has the wrong length")                     \
    CODE(AGGREGATE_SIZE, "aggregate-size", MC_RELEASE_ERROR, "has the wrong number of members")    \
    CODE(DUPLICATE_MEMBER, "duplicate-member", MC_RELEASE_ERROR, "repeats a member")               \
    CODE(DANGLING_REFERENCE, "dangling-reference", MC_SCHEMA_ERROR, "refers to nothing")           \
    CODE(WRONG_REFERENCE, "wrong-reference", MC_RELEASE_ERROR, "refers to the wrong entity")       \
    CODE(INVERSE_CARDINALITY, "inverse-cardinality", MC_RELEASE_ERROR,                             \
         "has the wrong number of referrers")                                                      \
    CODE(NOT_UNIQUE, "not-unique", MC_RELEASE_ERROR, "is not unique")                              \
    CODE(INVALID_GLOBAL_ID, "invalid-global-id", MC_SCHEMA_ERROR, "is malformed")                  \
    CODE(DUPLICATE_GLOBAL_ID, "duplicate-global-id", MC_SCHEMA_ERROR, "is not unique")             \
    CODE(MULTIPLE_PROJECTS, "multiple-projects", MC_SCHEMA_ERROR, "is not the only project")

#define MC_CODE_NAME(name, code, class, phrase) MC_##name,
typedef enum mc_code { MC_CODES(MC_CODE_NAME) } mc_code;
#undef MC_CODE_NAME

#endif

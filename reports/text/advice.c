#include "reports/text/advice.h"

#include "engine/base/vector.h"

#include <string.h>

typedef struct entry {
    const char *key, *text;
} entry;

/* clang-format off */
static const entry advice[] = {
    {"encoding",            "Write only ASCII, with no byte-order mark; other characters go in \\X2\\...\\X0\\."},
    {"unexpected-text",     "Write nothing but records and /* comments */, with one comma between values."},
    {"missing-semicolon",   "End every record with a semicolon."},
    {"missing-keyword",     "Put the records between HEADER; and ENDSEC;, then between DATA; and ENDSEC;."},
    {"header-record",       "Write FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA once each, in that order."},
    {"header-field-count",  "FILE_DESCRIPTION has 2 fields, FILE_NAME has 7 and FILE_SCHEMA has 1."},
    {"header-field",        "Give every header field a string or a list of strings; write '' or ('') for none."},
    {"invalid-id",          "Number the instances from #1."},
    {"duplicate-id",        "Give every instance a number of its own."},
    {"invalid-token",       "Put text in apostrophes, and write numbers with one decimal point."},
    {"lower-case",          "Write keywords, enumeration items, exponents and hexadecimal digits in capitals."},
    {"malformed-real",      "Write a digit and a point in every real, as in 5.E-04 and 0.5."},
    {"invalid-number",      "Write only finite numbers; look for the calculation that gave this one."},
    {"invalid-escape",      "Double every backslash in a string, and close each \\X2\\ with \\X0\\."},
    {"stray-apostrophe",    "Double every apostrophe in a string."},
    {"unclosed-string",     "Close the string, and double the apostrophes in it."},
    {"header-view",         "Name an official view of this release in ViewDefinition [...]."},
    {"header-time-stamp",   "Write time_stamp as in 2024-02-29T13:00:00."},
    {"header-blank",        "Fill in author, organization and authorization."},
    {"header-exporter",     "Write originating_system as 'Company - Application - 26.0.1'."},
    {"unknown-entity",      "Use only the entities of the schema that FILE_SCHEMA names."},
    {"abstract-entity",     "Write one of this entity's subtypes instead."},
    {"complex-instance",    "Write each instance as one entity."},
    {"attribute-count",     "Write every attribute that the entity has in this release, with $ for those unset."},
    {"missing-value",       "Give the attribute a value, or leave the instance out."},
    {"not-derived",         "Write a value or $ here; * is only for derived attributes."},
    {"derived-value",       "Write * here, because the schema derives this attribute."},
    {"wrong-type",          "Write the type that the schema gives; only a select takes a typed value."},
    {"integer-for-real",    "Write a point in every real, as in 5. for 5."},
    {"invalid-enumeration", "Use an item of this release's enumeration, or USERDEFINED where it has that."},
    {"wrong-width",         "Shorten the text to the width of its type."},
    {"aggregate-size",      "Keep the list in its bounds. For an empty one write $, or leave the instance out."},
    {"duplicate-member",    "List each member once."},
    {"dangling-reference",  "Write the instance that is referred to, or remove the reference."},
    {"wrong-reference",     "Refer to an instance of the entity that the schema gives."},
    {"inverse-cardinality", "Refer to the instance as often as the schema says; leave it out if nothing uses it."},
    {"not-unique",          "Write one instance and share it, or make the values differ."},
    {"invalid-global-id",   "Encode a UUID as 22 digits of IFC's base 64, the first of them 0 to 3."},
    {"duplicate-global-id", "Give every instance a GlobalId of its own, copies too."},
    {"multiple-projects",   "Write one IfcProject, and put everything under it."},
};

#define RELEASES "https://standards.buildingsmart.org/IFC/RELEASE/"

static const entry express_files[] = {
    {"IFC2X3",      RELEASES "IFC2x3/TC1/EXPRESS/IFC2X3_TC1.exp"},
    {"IFC4",        RELEASES "IFC4/ADD2_TC1/EXPRESS/IFC4.exp"},
    {"IFC4X3_ADD2", RELEASES "IFC4_3/HTML/IFC4X3_ADD2.exp"},
};
/* clang-format on */

static const char *look_up(const entry *entries, size_t count, const char *key)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(entries[i].key, key) == 0)
            return entries[i].text;
    return NULL;
}

const char *mc_advice_for(const char *code)
{
    const char *text = look_up(advice, MC_COUNT(advice), code);
    return text ? text : "";
}

const char *mc_express_file_url(const char *schema)
{
    return look_up(express_files, MC_COUNT(express_files), schema);
}

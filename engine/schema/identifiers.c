/* What the many spellings of IFC releases stand for. */
#include "engine/schema/catalogue.h"

#include "engine/base/vector.h"

typedef struct spelling {
    char identifier[16];
    char builtin[12];
    mc_schema_fit fit;
} spelling;

static const spelling spellings[] = {
    {"IFC2X", "IFC2X3", MC_FIT_NEAREST},
    {"IFC2X2", "IFC2X3", MC_FIT_NEAREST},
    {"IFC2X3", "IFC2X3", MC_FIT_EXACT},
    {"IFC2X3_TC1", "IFC2X3", MC_FIT_EDITION},
    {"IFC2X4", "IFC4", MC_FIT_NEAREST}, /* the name of IFC4 until its release */
    {"IFC4", "IFC4", MC_FIT_EXACT},
    {"IFC4_ADD1", "IFC4", MC_FIT_EDITION},
    {"IFC4_ADD2", "IFC4", MC_FIT_EDITION},
    {"IFC4_ADD2_TC1", "IFC4", MC_FIT_EDITION},
    {"IFC4X1", "IFC4X1", MC_FIT_EXACT},
    {"IFC4X2", "IFC4X2", MC_FIT_EXACT},
    {"IFC4X3", "IFC4X3_ADD2", MC_FIT_EDITION},
    {"IFC4X3_TC1", "IFC4X3_ADD2", MC_FIT_EDITION},
    {"IFC4X3_ADD1", "IFC4X3_ADD2", MC_FIT_EDITION},
    {"IFC4X3_ADD2", "IFC4X3_ADD2", MC_FIT_EXACT},
};

/* Whether `identifier` is `release` with a suffix, as in IFC2X_FINAL, IFC4X3_RC1 and IFC4RC4. */
static bool is_variant(mc_slice identifier, mc_slice release)
{
    if (identifier.length <= release.length ||
        !mc_slice_same_word((mc_slice){identifier.data, release.length}, release))
        return false;
    const char next = mc_upper(identifier.data[release.length]);
    return next != 'X' && !mc_is_digit(next);
}

static spelling look_up(mc_slice identifier)
{
    spelling found = {.fit = MC_FIT_NONE};
    for (size_t i = 0; i < MC_COUNT(spellings); i++) {
        const mc_slice known = mc_slice_of(spellings[i].identifier);
        if (mc_slice_same_word(identifier, known))
            return spellings[i];
        if (is_variant(identifier, known)) {
            found = spellings[i];
            found.fit = MC_FIT_NEAREST;
        }
    }
    return found;
}

static mc_schema_fit worse(mc_schema_fit a, mc_schema_fit b)
{
    return a > b ? a : b;
}

static mc_schema_fit fit_of(const char *schema_name, mc_slice identifier)
{
    if (mc_slice_same_word(mc_slice_of(schema_name), identifier))
        return MC_FIT_EXACT;
    const spelling ours = look_up(mc_slice_of(schema_name));
    const spelling theirs = look_up(identifier);
    if (strcmp(ours.builtin, theirs.builtin) != 0)
        return MC_FIT_NONE;
    return worse(MC_FIT_EDITION, worse(ours.fit, theirs.fit));
}

mc_slice mc_schema_identifier(const char *identifier)
{
    return mc_slice_trim((mc_slice){identifier, strcspn(identifier, "{")});
}

mc_schema_fit mc_schema_fit_of(const mvdcert_schema *schema, const char *identifier)
{
    return fit_of(schema->name, mc_schema_identifier(identifier));
}

const mvdcert_schema *mc_builtin_schema(const char *identifier)
{
    const spelling found = look_up(mc_schema_identifier(identifier));
    for (const mvdcert_schema *each = mc_builtin_schemas; each->name; each++)
        if (strcmp(each->name, found.builtin) == 0)
            return each;
    return NULL;
}

mc_schema_fit mc_schema_fit_of_view(const char *schema_name, const char *identifiers)
{
    static const char separators[] = " \t\r\n,;";
    mc_schema_fit best = MC_FIT_NONE;
    for (const char *at = identifiers; *(at += strspn(at, separators));) {
        mc_slice word = {at, strcspn(at, separators)};
        at += word.length;
        if (mc_slice_same_word(word, mc_slice_of("IFC2X4")))
            word = mc_slice_of("IFC4");
        const mc_schema_fit fit = fit_of(schema_name, word);
        best = fit < best ? fit : best;
    }
    return best;
}

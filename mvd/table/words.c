#include "mvd/table/words.h"

#include "mvd/table/grid.h"

enum { MOST_SPELLINGS = 8 };

/* The first spelling is the one that is written. Word processors turn a hyphen into the dashes. */
static const char *const level_spellings[][MOST_SPELLINGS] = {
    [MVDCERT_LEVEL_NONE] = {"-", "\u2013", "\u2014", "\u2212", "none", "not relevant", "n/a"},
    [MVDCERT_LEVEL_REQUIRED] = {"R", "required", "M", "mandatory"},
    [MVDCERT_LEVEL_OPTIONAL] = {"O", "optional", "recommended"},
    [MVDCERT_LEVEL_DISCOURAGED] = {"D", "discouraged", "not recommended"},
    [MVDCERT_LEVEL_EXCLUDED] = {"X", "excluded"},
};

static bool is_one_of(const char *cell, const char *const *words)
{
    for (; *words; words++)
        if (mc_same_heading(cell, *words))
            return true;
    return false;
}

const char *mc_table_heading(mc_table_column column)
{
    static const char *const headings[MC_COLUMN_COUNT] = {"Entity", "Concept", "Property Set",
                                                          "Property", "Type"};
    return headings[column];
}

bool mc_is_notes_heading(const char *heading)
{
    static const char *const headings[] = {MC_NOTES_HEADING,
                                           "Note",
                                           "Comment",
                                           "Comments",
                                           "Remark",
                                           "Remarks",
                                           "Description",
                                           "Clause",
                                           "Reference",
                                           "Source",
                                           "ID",
                                           "No",
                                           "No.",
                                           "Row",
                                           NULL};
    return *heading == '#' || is_one_of(heading, headings);
}

const char *mc_level_mark(mvdcert_level level)
{
    return level_spellings[level][0];
}

bool mc_level_parse(mvdcert_level *level, const char *cell)
{
    for (size_t i = 0; i < MC_COUNT(level_spellings); i++) {
        *level = (mvdcert_level)i;
        if (is_one_of(cell, level_spellings[i]))
            return true;
    }
    return false;
}

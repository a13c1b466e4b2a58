#include "engine/base/csv_cell.h"
#include "engine/base/vector.h"
#include "tests/support/files.h"

Test(csv_cell, no_formula_starts_under_any_separator)
{
    static const char *const cases[][2] = {
        {"=1+1", "'=1+1"},
        {" @A1", " '@A1"},
        {"'=1", "''=1"},
        {"Wall;=1+1;A", "\"Wall;'=1+1;A\""},
        {"a\t+1|-1", "\"a\t'+1|'-1\""},
        {"a\r\n=1", "\"a\r\n'=1\""},
        {"a; \"=1\"", "\"a; \"\"'=1\"\"\""},
        {"a-b = c, it's", "\"a-b = c, it's\""},
        {"'a;", "\"'a;\""},
    };
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        mc_text out = {0};
        mc_csv_add_cell(&out, cases[i][0]);
        cr_expect_str_eq(out.data, cases[i][1]);
        mc_text_free(&out);
    }
}

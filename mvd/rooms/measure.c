#include "mvd/rooms/measure.h"

#include "engine/base/number.h"

enum { LONGEST_UNIT = 24, LONGEST_NUMBER = 64, GROUP_DIGITS = 3 };

/* The first unit of each kind is the one that is written. */
static const mc_list_unit units[] = {
    {"AREAUNIT", "m2", "M² M^2 ㎡ SQM QM SQUAREMETRES SQUAREMETERS", {1, 0}},
    {"AREAUNIT", "ft2", "FT² FT^2 SF SQFT NSF SQUAREFEET", {0.09290304, 0}},
    {"AREAUNIT", "yd2", "YD² YD^2 SY SQYD", {0.83612736, 0}},
    {"AREAUNIT", "in2", "IN² IN^2 SQIN", {0.00064516, 0}},
    {"AREAUNIT", "cm2", "CM² CM^2", {1e-4, 0}},
    {"AREAUNIT", "mm2", "MM² MM^2", {1e-6, 0}},
    {"LENGTHUNIT", "m", "", {1, 0}},
    {"LENGTHUNIT", "cm", "", {0.01, 0}},
    {"LENGTHUNIT", "mm", "", {0.001, 0}},
    {"LENGTHUNIT", "ft", "FEET", {0.3048, 0}},
    {"LENGTHUNIT", "in", "INCH INCHES", {0.0254, 0}},
    {"VOLUMEUNIT", "m3", "M³ M^3", {1, 0}},
    {"VOLUMEUNIT", "ft3", "FT³ FT^3 CF CUFT", {0.028316846592, 0}},
    {"THERMODYNAMICTEMPERATUREUNIT", "°C", "DEGC", {1, 273.15}},
    {"THERMODYNAMICTEMPERATUREUNIT", "°F", "DEGF", {5.0 / 9, 459.67 * 5 / 9}},
    {"PLANEANGLEUNIT", "deg", "°", {0.017453292519943295, 0}},
    {"PLANARFORCEUNIT", "N/m2", "N/M²", {1, 0}},
    {"PLANARFORCEUNIT", "kN/m2", "KN/M²", {1000, 0}},
    {"", "%", "", {0.01, 0}},
};

static bool is_listed(const char *words, mc_slice word)
{
    for (size_t length; *words; words += length + (words[length] == ' ')) {
        length = strcspn(words, " ");
        if (mc_slice_same_word((mc_slice){words, length}, word))
            return true;
    }
    return false;
}

const mc_list_unit *mc_find_list_unit(mc_slice spelling)
{
    char letters[LONGEST_UNIT];
    mc_slice word = {letters, 0};
    if (spelling.length > LONGEST_UNIT)
        return NULL;
    for (size_t i = 0; i < spelling.length; i++)
        if (spelling.data[i] != ' ' && spelling.data[i] != '.')
            letters[word.length++] = spelling.data[i];
    for (size_t i = 0; i < MC_COUNT(units); i++)
        if (is_listed(units[i].symbol, word) || is_listed(units[i].others, word))
            return &units[i];
    return NULL;
}

const mc_list_unit *mc_usual_list_unit(const char *kind)
{
    for (size_t i = 0; kind && i < MC_COUNT(units); i++)
        if (strcmp(units[i].kind, kind) == 0)
            return &units[i];
    return NULL;
}

/* The sign, digits and marks at the start of a cell. A space or apostrophe belongs to the number if
 * a digit follows it. */
static mc_slice numeral_of(const char *cell)
{
    size_t length = *cell == '-' || *cell == '+';
    while (mc_is_digit(cell[length]) || cell[length] == '.' || cell[length] == ',' ||
           ((cell[length] == ' ' || cell[length] == '\'') && mc_is_digit(cell[length + 1])))
        length++;
    return (mc_slice){cell, length};
}

/* The numeral's decimal mark: 0 if it has none, and '?' if its only mark could group thousands. */
static char decimal_mark_of(mc_slice numeral, char *last_mark)
{
    size_t marks = 0, same_marks = 0, position = 0;
    *last_mark = 0;
    for (size_t i = 0; i < numeral.length; i++) {
        const char c = numeral.data[i];
        if (!strchr(".,' ", c))
            continue;
        same_marks = c == *last_mark ? same_marks + 1 : 1;
        marks++;
        position = i;
        *last_mark = c;
    }
    if (same_marks != 1 || *last_mark == ' ' || *last_mark == '\'')
        return 0;
    const size_t start = *numeral.data == '-' || *numeral.data == '+';
    const bool could_group = marks == 1 && numeral.length - position - 1 == GROUP_DIGITS &&
                             position > start && position - start <= GROUP_DIGITS &&
                             numeral.data[start] != '0';
    return (char)(could_group ? '?' : *last_mark);
}

/* False unless every mark before the decimal one is followed by three digits. */
static bool parse_numeral(double *number, mc_slice numeral, char decimal_mark)
{
    char plain[LONGEST_NUMBER];
    size_t length = 0;
    if (numeral.length > LONGEST_NUMBER)
        return false;
    for (const char *c = numeral.data; c < numeral.data + numeral.length; c++) {
        if (!strchr(".,' ", *c) || *c == decimal_mark)
            plain[length++] = (char)(*c == decimal_mark ? '.' : *c);
        else if (!length || strspn(c + 1, "0123456789") != GROUP_DIGITS)
            return false;
    }
    return mc_parse_real(number, (mc_slice){plain, length});
}

mc_number_style mc_column_number_style(const mc_sheet *sheet, size_t column)
{
    bool has_decimal_point = false, has_decimal_comma = false;
    MC_EACH (row, &sheet->rows) {
        const mc_slice numeral = numeral_of(mc_sheet_cell(row, column));
        char last_mark;
        const char mark = decimal_mark_of(numeral, &last_mark);
        has_decimal_point |= mark == '.';
        has_decimal_comma |= mark == ',';
    }
    /* A workbook's own numbers always have a point, so they say nothing of those typed as text. */
    if (!sheet->delimiter)
        return (mc_number_style){MC_DECIMAL, has_decimal_comma ? MC_DECIMAL : MC_AMBIGUOUS};
    if (has_decimal_point != has_decimal_comma)
        return has_decimal_point ? (mc_number_style){MC_DECIMAL, MC_GROUPING}
                                 : (mc_number_style){MC_GROUPING, MC_DECIMAL};
    /* Spreadsheets separate cells by semicolons where the comma is the decimal mark. */
    return sheet->delimiter == ';' ? (mc_number_style){MC_AMBIGUOUS, MC_DECIMAL}
                                   : (mc_number_style){MC_DECIMAL, MC_AMBIGUOUS};
}

mc_typed_number mc_parse_typed_number(const char *cell, mc_number_style style)
{
    mc_typed_number measure = {0};
    if (strpbrk(cell, "eE") && mc_parse_real(&measure.number, mc_slice_of(cell)))
        return (mc_typed_number){.is_number = true, .number = measure.number};
    const mc_slice numeral = numeral_of(cell);
    const char *const rest = cell + numeral.length;
    measure.unit = *rest ? mc_find_list_unit(mc_slice_of(rest)) : NULL;
    if (*rest && !measure.unit)
        return (mc_typed_number){0};
    char last_mark, mark = decimal_mark_of(numeral, &last_mark);
    if (mark == '?') {
        const mc_mark_role role = last_mark == '.' ? style.point : style.comma;
        if (role == MC_AMBIGUOUS)
            return (mc_typed_number){.is_ambiguous = true};
        mark = (char)(role == MC_DECIMAL ? last_mark : 0);
    }
    measure.is_number = parse_numeral(&measure.number, numeral, mark);
    return measure;
}

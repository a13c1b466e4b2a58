/* The patterns of LIKE:
 *
 *     @ a letter    ^ an upper-case letter    # a digit    ? any character
 *     * anything    & all the rest            $ a word     ! negates, \ quotes the next
 */
#include "engine/validate/express/machine.h"

/* Takes one single-character element off `pattern`. */
static bool element_matches(mc_slice *pattern, uint32_t character)
{
    const char ascii = (char)(character < 0x80 ? character : 0);
    uint32_t element = mc_utf8_take(pattern);
    const bool negated = element == '!' && pattern->length;
    if (negated)
        element = mc_utf8_take(pattern);
    switch (element) {
    case '@':
        return mc_is_letter(ascii) != negated;
    case '^':
        return (ascii >= 'A' && ascii <= 'Z') != negated;
    case '#':
        return mc_is_digit(ascii) != negated;
    case '?':
        return !negated;
    default:
        if (element == '\\' && pattern->length)
            element = mc_utf8_take(pattern);
        return (element == character) != negated;
    }
}

static bool some_ending_is_like(mc_machine *m, mc_slice text, mc_slice pattern)
{
    mc_machine_enter(m);
    bool found;
    while (!(found = mc_is_like(m, text, pattern)) && text.length)
        mc_utf8_take(&text);
    mc_machine_leave(m);
    return found;
}

bool mc_is_like(mc_machine *m, mc_slice text, mc_slice pattern)
{
    while (pattern.length) {
        mc_machine_take_steps(m, 1);
        const char element = pattern.data[0];
        if (element != '*' && element != '&' && element != '$') {
            if (!text.length || !element_matches(&pattern, mc_utf8_take(&text)))
                return false;
            continue;
        }
        mc_utf8_take(&pattern);
        if (element == '*')
            return some_ending_is_like(m, text, pattern);
        for (; text.length && (element == '&' || text.data[0] != ' '); mc_utf8_take(&text))
            mc_machine_take_steps(m, 1);
    }
    return !text.length;
}

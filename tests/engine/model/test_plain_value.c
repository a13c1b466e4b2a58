/* The shortcuts of plain_value.h against the lexer, on a list with each byte changed in turn. */
#include "engine/base/buffer.h"
#include "engine/model/plain_value.h"
#include "engine/model/spf/lexer.h"
#include "tests/support/models.h"

static const char sample[] =
    "('a,b)',#1,$,.A_B.,(#1,#12),'',-1.5,'\\S\\',',*,IFCLABEL('c'),((1),(2)),#7);";

static unsigned kinds_read;

static void expect_read_as_token(const mvdcert_model *model, const char *at, const char *end)
{
    static const mc_token_kind tokens[] = {
        [MC_VALUE_MISSING] = MC_TOKEN_MISSING,    [MC_VALUE_INVALID] = MC_TOKEN_REFERENCE,
        [MC_VALUE_STRING] = MC_TOKEN_STRING,      [MC_VALUE_ENUMERATION] = MC_TOKEN_ENUMERATION,
        [MC_VALUE_INSTANCE] = MC_TOKEN_REFERENCE, [MC_VALUE_LIST] = MC_TOKEN_OPEN};
    mc_value value;
    const char *behind = mc_read_plain_value(&value, model, at, MC_NO_TYPE);
    if (!behind)
        return;
    kinds_read |= 1U << value.kind;
    const mc_token token = mc_token_at(at, end);
    const bool enclosed = value.kind == MC_VALUE_STRING || value.kind == MC_VALUE_ENUMERATION;
    const bool same =
        token.kind == tokens[value.kind] && !token.encoded &&
        mc_slice_equal(value.text, enclosed ? mc_token_content(&token) : mc_token_text(&token)) &&
        behind == (value.kind == MC_VALUE_LIST ? at : mc_skip_value(at, end));
    if (!same)
        cr_assert_fail("read differently: %s", at);
}

static void expect_same_throughout(const mvdcert_model *model, const char *text)
{
    const char *end = text + strlen(text);
    for (const char *at = text + 1; at; at = mc_skip_values(at, end, 1)) {
        expect_read_as_token(model, at, end);
        const char *next = mc_skip_plain_value(at);
        if (next && next != mc_skip_values(at, end, 1))
            cr_assert_fail("skipped differently: %s", at);
    }
}

Test(plain_value, is_what_the_lexer_reads)
{
    const mvdcert_model *model =
        model_of("IFC4", "#1=IFCMATERIAL('a',$,$);#20=IFCMATERIAL('b',$,$);");
    char text[sizeof sample + MC_BUFFER_PADDING] = "";
    memcpy(text, sample, sizeof sample);
    for (size_t at = 1; sample[at]; text[at] = sample[at], at++)
        for (const char *byte = "',()$*.#;=-019Aa_ \\\n/\x7F"; *byte; byte++) {
            text[at] = *byte;
            expect_same_throughout(model, text);
        }
    cr_expect_eq(__builtin_popcount(kinds_read), 6);
}

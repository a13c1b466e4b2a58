#include "reports/encode/csv.h"

#include "engine/base/vector.h"
#include "reports/encode/clean.h"

#include <csv.h>

static void separate(mc_csv *csv)
{
    if (csv->row_begun)
        mc_text_add_char(csv->out, ',');
    csv->row_begun = true;
}

/* Spreadsheets skip white space when they look for the start of a formula. */
static bool looks_like_formula(const char *text)
{
    const char first = text[strspn(text, " \t\r\n")];
    return text[0] == '\t' || text[0] == '\r' || (first && strchr("=+-@", first));
}

static void add_quoted(mc_text *out, mc_slice text)
{
    const size_t size = csv_write(NULL, 0, text.data, text.length);
    out->failed |= !mc_vector_reserve(out->arena, (void *)&out->data, out->length, &out->capacity,
                                      size + 1, 1);
    if (out->failed)
        return;
    out->length += csv_write(out->data + out->length, size, text.data, text.length);
    out->data[out->length] = '\0';
}

void mc_csv_cell(mc_csv *csv, const char *text)
{
    mc_text cleaned = {0}, guarded = {0};
    text = mc_clean(&cleaned, text);
    if (looks_like_formula(text)) {
        mc_text_format(&guarded, "'%s", text);
        text = mc_text_string(&guarded);
    }
    separate(csv);
    if (strpbrk(text, "\",;\t\r\n"))
        add_quoted(csv->out, mc_slice_of(text));
    else
        mc_text_add(csv->out, text);
    csv->out->failed |= cleaned.failed || guarded.failed;
    mc_text_free(&cleaned);
    mc_text_free(&guarded);
}

void mc_csv_end_row(mc_csv *csv)
{
    mc_text_add(csv->out, "\r\n");
    csv->row_begun = false;
}

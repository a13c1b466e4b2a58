#include "reports/encode/csv.h"

#include "engine/base/csv_cell.h"
#include "reports/encode/clean.h"

void mc_csv_cell(mc_csv *csv, const char *text)
{
    if (csv->row_begun)
        mc_text_add_char(csv->out, ',');
    csv->row_begun = true;
    mc_text cleaned = {0};
    mc_csv_add_cell(csv->out, mc_clean(&cleaned, text));
    csv->out->failed |= cleaned.failed;
    mc_text_free(&cleaned);
}

void mc_csv_end_row(mc_csv *csv)
{
    mc_text_add(csv->out, "\r\n");
    csv->row_begun = false;
}

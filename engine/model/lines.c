/* Lines and columns, worked out from an offset when something is reported. */
#include "engine/model/model.h"
#include "engine/model/spf/marks.h"
#include "engine/model/store.h"

/* Beyond this many bytes into a line, columns count bytes instead of characters, to bound the
 * cost. */
enum { LONGEST_COUNTED_LINE = 1 << 16 };

/* The line in the model's text, which lacks the line breaks that were removed. */
static uint64_t line_in_text(const mvdcert_model *model, const char *at)
{
    const size_t block = (size_t)(at - model->text.data) / MC_BLOCK_BYTES;
    uint16_t breaks = 0;
    for (const char *byte = model->text.data + block * MC_BLOCK_BYTES; byte < at; byte++)
        breaks = (uint16_t)(breaks + mc_ends_line(byte));
    return model->lines_before[block] + breaks + 1;
}

uint64_t mc_model_line_at(const mvdcert_model *model, const char *at)
{
    return line_in_text(model, at) +
           mc_joins_before(model->joins, (uint64_t)(at - model->text.data));
}

uint64_t mc_model_line(const mvdcert_model *model, mc_instance instance)
{
    return mc_model_line_at(model, mc_record_start(model, instance));
}

/* The first block that starts in this line or a later one. */
static size_t first_block_from(const mvdcert_model *model, uint64_t line)
{
    size_t low = 0, high = model->text.length / MC_BLOCK_BYTES + 1;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (model->lines_before[middle] + 1 < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint64_t mc_model_column_at(const mvdcert_model *model, const char *at)
{
    if (model->from_xml)
        return 0;
    const size_t offset = (size_t)(at - model->text.data);
    const size_t bound = first_block_from(model, line_in_text(model, at)) * MC_BLOCK_BYTES;
    const char *start = model->text.data + (bound < offset ? bound : offset);
    const size_t joined = mc_joins_before(model->joins, offset);
    const char *last_join = model->text.data + (joined ? model->joins.offsets[joined - 1] : 0);
    start = start < last_join ? last_join : start;
    while (start > last_join && !mc_ends_line(start - 1))
        start--;
    const mc_slice before = {start, (size_t)(at - start)};
    return (before.length > LONGEST_COUNTED_LINE ? before.length : mc_utf8_length(before)) + 1;
}

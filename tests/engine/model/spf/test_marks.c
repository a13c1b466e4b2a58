#include "engine/base/buffer.h"
#include "engine/model/spf/lanes.h"
#include "engine/model/spf/marks.h"
#include "tests/support/files.h"

static void expect_same(mc_marker *marker, const char *block, size_t length)
{
    mc_marks expected, found;
    mc_mark_bytewise(&expected, block, length);
    marker(&found, block, length);
    cr_assert_eq(found.count, expected.count, "length %zu", length);
    cr_assert_eq(found.line_breaks, expected.line_breaks, "length %zu", length);
    cr_assert(memcmp(found.offsets, expected.offsets, found.count * sizeof *found.offsets) == 0);
}

Test(marks, finds_marks_and_line_ends)
{
    const char block[MC_BUFFER_PADDING] = "a=\r\n#'\r#/\n;";
    mc_marks marks;
    mc_mark_bytewise(&marks, block, strlen(block));
    cr_expect_eq(marks.line_breaks, 3);
    cr_assert_eq(marks.count, 4);
    cr_expect(marks.offsets[0] == 1 && marks.offsets[1] == 5 && marks.offsets[2] == 8 &&
              marks.offsets[3] == 9);
}

Test(marks, every_instruction_set_agrees)
{
    const char *const alphabets[] = {"='/", "\r\n", "='/\r\n#(\xBD\xA7",
                                     "=ABCDEFGHIJKLMNOPQRSTUVWXYZ\r"};
    uint32_t random = 1;
    for (size_t round = 0; round < 400; round++) {
        char block[MC_BLOCK_BYTES + MC_BUFFER_PADDING] = {0};
        const char *alphabet = alphabets[round % 4];
        const size_t length = round < 300 ? round : MC_BLOCK_BYTES;
        /* A whole block has a next one, whose first byte may complete a line end. */
        for (size_t i = 0; i < length + (length == MC_BLOCK_BYTES); i++) {
            random = random * 1664525 + 1013904223;
            block[i] = alphabet[(random >> 16) % strlen(alphabet)];
        }
        expect_same(mc_mark_with_lanes, block, length);
        expect_same(mc_best_marker(), block, length);
    }
}

Test(lanes, give_the_same_bits_portably)
{
    unsigned wrong = 0;
    for (uint32_t bits = 0; bits <= MC_ALL_LANES; bits++) {
        mc_lane_flags flags = {0};
        for (unsigned i = 0; i < MC_LANES; i++)
            flags[i] = (signed char)(bits >> i & 1 ? -1 : 0);
        wrong += mc_lanes_bits(flags) != bits || mc_lanes_bits_portably(flags) != bits;
    }
    cr_expect_eq(wrong, 0);
}

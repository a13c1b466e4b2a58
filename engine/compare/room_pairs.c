#include "engine/compare/room_pairs.h"

#include "engine/base/cell_text.h"
#include "engine/base/map.h"

#include <inttypes.h>

enum { REPEATS_SHOWN = 5, MOST_SPELLINGS_TRIED = 256 };

static void add_to_group(mc_map *groups, mc_arena *arena, mc_slice key, const mc_room *room)
{
    void **const place = mc_map_place(groups, arena, key);
    mc_room_refs *const group = *place = *place ? *place : MC_NEW(arena, mc_room_refs);
    MC_PUSH_IN(arena, group, room);
}

static mc_room_refs group_at(const mc_map *groups, mc_slice key)
{
    const mc_room_refs *const group = mc_map_get(groups, key);
    return group ? *group : (mc_room_refs){0};
}

mc_room_pairs mc_pair_rooms(const mc_rooms *program, const mc_rooms *design, mc_arena *arena)
{
    mc_map planned_by_name = {0}, by_name = {0}, by_key = {0};
    MC_EACH (room, &program->all)
        add_to_group(&planned_by_name, arena, mc_slice_of(room->name), room);
    MC_EACH (room, &design->all) {
        add_to_group(&by_name, arena, mc_slice_of(room->name), room);
        add_to_group(&by_key, arena, mc_room_key(arena, room), room);
    }
    mc_room_pairs pairs = {.program = program, .design = design};
    bool *const is_paired = MC_NEW_ARRAY(arena, bool, design->all.count);
    MC_EACH (room, &program->all) {
        const mc_slice name = mc_slice_of(room->name);
        mc_room_refs spaces = group_at(&by_key, mc_room_key(arena, room));
        if (!spaces.count && group_at(&planned_by_name, name).count == 1)
            spaces = group_at(&by_name, name);
        MC_EACH (space, &spaces)
            is_paired[*space - design->all.items] = true;
        MC_PUSH_IN(arena, &pairs.all, (mc_room_pair){room, spaces});
    }
    for (size_t i = 0; i < design->all.count; i++)
        if (!is_paired[i])
            MC_PUSH_IN(arena, &pairs.unplanned, &design->all.items[i]);
    return pairs;
}

/* The unplanned spaces, by what may show that one of them is a missing room under another name. */
typedef struct miss_index {
    mc_arena *arena;
    mc_map by_global_id, by_loose_name, by_long_name;
    mc_room_refs not_ascii; /* the first of those with other characters in their name */
} miss_index;

/* Whether the text is like the ".0" of "101.0" or the ",00" of "101,00". */
static bool is_zero_fraction(const char *text)
{
    return (*text == '.' || *text == ',') && text[1] && !text[1 + strspn(text + 1, "0")];
}

static bool is_number(const char *name)
{
    const char *const rest = name + strspn(name, "0123456789");
    return rest != name && (!*rest || is_zero_fraction(rest));
}

/* Why two names that a reader takes for one are not, where that is hard to see. */
static const char *spelling_hint(const char *planned, const char *found)
{
    if (is_number(planned) && is_number(found))
        return " (names compare as text, and a spreadsheet may have rewritten this one as a "
               "number)";
    return mc_composition_hint(mc_slice_of(planned), mc_slice_of(found));
}

static const mc_room *find_similar_name(const miss_index *index, mc_slice loose, const char *name)
{
    const mc_room_refs found = group_at(&index->by_loose_name, loose);
    if (found.count)
        return found.items[0];
    MC_EACH (space, &index->not_ascii)
        if (*spelling_hint(name, (*space)->name))
            return *space;
    return NULL;
}

/* Ignores case, punctuation, leading zeros and the ".0" of a number: "a-01" and "A1" have the same
 * key, and so have "101.0" and "101". */
static mc_slice loose_key(mc_arena *arena, const char *name)
{
    mc_text key = {.arena = arena};
    for (; *name && !is_zero_fraction(name); name++) {
        const bool in_number = key.length && mc_is_digit(key.data[key.length - 1]);
        if (!strchr(" .-_/", *name) && (*name != '0' || in_number))
            mc_text_add_char(&key, mc_upper(*name));
    }
    return mc_slice_of(mc_text_string(&key));
}

static const char *explain_miss(const miss_index *index, const mc_room *room)
{
    mc_room_refs found = group_at(&index->by_global_id, mc_slice_of(room->global_id));
    if (*room->global_id && found.count)
        return mc_arena_format(index->arena, "; the space with its GlobalId is named '%s'%s",
                               found.items[0]->name,
                               spelling_hint(room->name, found.items[0]->name));
    const mc_room *const similar =
        find_similar_name(index, loose_key(index->arena, room->name), room->name);
    if (similar && strcmp(similar->name, room->name) == 0)
        return mc_arena_format(index->arena, "; a space of that name is in the building '%s'",
                               mc_group_label(similar->building));
    if (similar && *similar->name)
        return mc_arena_format(index->arena, "; a space is named '%s'%s", similar->name,
                               spelling_hint(room->name, similar->name));
    found = group_at(&index->by_long_name, mc_slice_of(room->name));
    if (found.count)
        return mc_arena_format(index->arena,
                               "; the space '%s' has that as its LongName, but rooms pair by Name",
                               found.items[0]->name);
    return "";
}

static void report_repeats(mc_compared_concept *concept, const mc_room_pairs *pairs,
                           const mc_room_pair *pair)
{
    mc_text lines = {.arena = concept->comparison->arena};
    for (size_t i = 0; i < pair->spaces.count && i < REPEATS_SHOWN; i++)
        mc_text_format(&lines, "%s%" PRIu64, i ? ", " : "", pair->spaces.items[i]->line);
    mc_compared_fail(concept, MVDCERT_WRONG, mc_designed_item(pairs, pair->spaces.items[1]),
                     "%s: %zu spaces have this name, on lines %s%s", pair->planned->name,
                     pair->spaces.count, lines.data,
                     pair->spaces.count > REPEATS_SHOWN ? " and more" : "");
}

void mc_judge_room_existence(mc_compared_concept *concept, const mc_room_pairs *pairs)
{
    miss_index index = {.arena = concept->comparison->arena};
    MC_EACH (each, &pairs->unplanned) {
        const mc_room *const space = *each;
        add_to_group(&index.by_global_id, index.arena, mc_slice_of(space->global_id), space);
        add_to_group(&index.by_loose_name, index.arena, loose_key(index.arena, space->name), space);
        add_to_group(&index.by_long_name, index.arena, mc_slice_of(space->long_name), space);
        if (index.not_ascii.count < MOST_SPELLINGS_TRIED &&
            mc_utf8_length(mc_slice_of(space->name)) < strlen(space->name))
            MC_PUSH_IN(index.arena, &index.not_ascii, space);
    }
    MC_EACH (pair, &pairs->all) {
        const mc_room *const room = pair->planned;
        const mc_compared_item subject = {
            pairs->program->reader, room->instance, true, room->line, "IfcSpace", room->name};
        if (pair->spaces.count == 1)
            mc_compared_pass(concept, mc_designed_item(pairs, pair->spaces.items[0]));
        else if (pair->spaces.count)
            report_repeats(concept, pairs, pair);
        else
            mc_compared_fail(concept, MVDCERT_ABSENT, subject, "%s: not in the design%s",
                             room->name, explain_miss(&index, room));
    }
}

void mc_judge_unplanned_rooms(mc_compared_concept *concept, const mc_room_pairs *pairs)
{
    /* The unplanned spaces are in the design's order. */
    size_t next = 0;
    MC_EACH (space, &pairs->design->all)
        if (next < pairs->unplanned.count && pairs->unplanned.items[next] == space)
            next++;
        else
            mc_compared_pass(concept, mc_designed_item(pairs, space));
    MC_EACH (each, &pairs->unplanned) {
        const mc_room *const space = *each;
        const mc_compared_item subject = mc_designed_item(pairs, space);
        if (*space->name)
            mc_compared_fail(concept, MVDCERT_WRONG, subject, "%s: not in the program",
                             space->name);
        else
            mc_compared_fail(concept, MVDCERT_WRONG, subject,
                             "the space on line %" PRIu64 " has no room number in Name",
                             space->line);
    }
}

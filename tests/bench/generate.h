/* What the parts of bench_generate share. Models go to standard output. */
#ifndef BENCH_GENERATE_H
#define BENCH_GENERATE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { GUID_LENGTH = 22, MEGABYTE = 1000 * 1000 };

typedef struct writer {
    const struct kind *kind;
    size_t amount;
    size_t bytes, last_id, guids, walls;
    size_t context, building;
} writer;

typedef struct kind {
    const char *name, *description;
    void (*write)(writer *w);
    /* The rest is for the kinds of walls.c. */
    size_t walls_per_storey, walls_per_set;
    bool has_geometry; /* and is then sized in megabytes, not in walls */
    bool fails;
} kind;

void write_walls(writer *w);
void write_xml_walls(writer *w);
void write_face_set(writer *w);
void write_profile(writer *w);
void write_many_sets(writer *w);
void write_chain(writer *w);
void write_grown(writer *w);

#define PRINTF __attribute__((format(printf, 2, 3)))

PRINTF void put(writer *w, const char *format, ...);

/* Writes an SPF instance, or its start, and returns its number. */
PRINTF size_t instance(writer *w, const char *format, ...);
void put_references(writer *w, const size_t *ids, size_t count);

/* The header, a project and a building. #2 is a placement at the origin. */
void spf_start(writer *w);
void spf_end(writer *w);

/* Spreads consecutive numbers over all 64 bits, without collisions. */
uint64_t scramble(uint64_t number);

/* A new GlobalId, which is valid until the next call. */
const char *guid(writer *w);
extern const char guid_digits[];

#endif

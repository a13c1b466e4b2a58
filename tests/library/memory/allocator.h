/* An allocator that fails on request. It stands in for malloc in the whole process, so it sees
 * the libraries that we use as well, and the linker sends our mappings and arenas through it.
 *
 * A survey lists the allocations worth failing. That is each of ours that reaches the system. Those
 * from an arena and those of other libraries run to many thousands, so of them it lists the first
 * that each chain of callers makes. */
#ifndef TESTS_LIBRARY_MEMORY_ALLOCATOR_H
#define TESTS_LIBRARY_MEMORY_ALLOCATOR_H

#include <stddef.h>

/* Allocations of one origin are numbered from 1. */
typedef enum origin { OURS, FOREIGN } origin;

enum { MOST_SURVEYED = 1 << 13 };

typedef struct survey {
    size_t numbers[MOST_SURVEYED];
    size_t count;
} survey;

void allocator_survey(origin whose, survey *found);
void allocator_fail(origin whose, size_t number);

/* Ends either. */
void allocator_rest(void);

/* Blocks and mappings made, less those freed. */
long allocator_balance(void);

#endif

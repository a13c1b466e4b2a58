/* Writes a model of any size to standard output. The same arguments give the same bytes. */
#include "generate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ALL SIZE_MAX

static const kind kinds[] = {
    {"building", "MEGABYTES of walls with geometry and properties", write_walls, 200, 1, true,
     false},
    {"xml", "MEGABYTES of the same as ifcXML", write_xml_walls, 200, 1, true, false},
    {"shared-set", "WALLS that share one property set", write_walls, 200, ALL, false, false},
    {"full-storey", "WALLS in one storey", write_walls, ALL, 200, false, false},
    {"unique", "WALLS whose tags must all differ", write_walls, 200, 200, false, false},
    {"all-failing", "WALLS that fail every concept", write_walls, 200, 200, false, true},
    {"face-set", "TRIANGLES in one closed face set", .write = write_face_set},
    {"profile", "POINTS in the outline of one profile", .write = write_profile},
    {"many-sets", "SETS that one relationship gives to as many spaces", .write = write_many_sets},
    {"chain", "ASSEMBLIES, each a part of the one before", .write = write_chain},
    {"grown", "MEGABYTES of copies of the SPF model on standard input", .write = write_grown},
};

int main(int argc, char **argv)
{
    const kind *const end = kinds + sizeof kinds / sizeof *kinds;
    for (const kind *k = kinds; argc == 3 && k < end; k++)
        if (strcmp(argv[1], k->name) == 0) {
            k->write(&(writer){.kind = k, .amount = strtoull(argv[2], NULL, 10)});
            return fflush(stdout) != 0 || ferror(stdout);
        }
    fputs("Usage: bench_generate KIND AMOUNT\n", stderr);
    for (const kind *k = kinds; k < end; k++)
        fprintf(stderr, "  %-12s %s\n", k->name, k->description);
    return 2;
}

/* Inputs that are out of all proportion end quickly, in little memory, with a message. */
#include "engine/base/limits.h"
#include "tests/support/models.h"

/* A sanitizer reserves terabytes of address space. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define MEMORY_LIMIT "unlimited"
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define MEMORY_LIMIT "unlimited"
#endif
#endif
#ifndef MEMORY_LIMIT
#define MEMORY_LIMIT "500000"
#endif

/* Validates what a shell command prints. */
static void expect_outcome(const char *command, int exit_code, const char *message)
{
    const command_result result =
        run("ulimit -v " MEMORY_LIMIT "; { %s; } | timeout 60 " PROGRAM_PATH " validate -j 2 -",
            command);
    cr_expect_eq(result.exit_code, exit_code, "%s: %d %s", command, result.exit_code, result.err);
    expect_contains(exit_code == 2 ? result.err : result.out, message);
}

Test(limits, bound_the_depth_of_xml)
{
    const char *nest = "echo '<ifcXML><IfcLocalPlacement>'; yes '<PlacementRelTo>' | head -n %u";
    expect_outcome(formatted(nest, MC_MAX_XML_DEPTH * 20), 2, "limit of 10000 nested elements");
    expect_outcome(formatted(nest, MC_MAX_XML_DEPTH - 2), 2, "cut off");
}

Test(limits, bound_crowds_in_xml)
{
    expect_outcome("echo '<ifcXML><IfcWall'; seq -f 'a%g=\"\"' 300000", 2, "attributes in a tag");
    expect_outcome("echo '<ifcXML'; seq -f 'xmlns:a%g=\"a:b\"' 300000", 2,
                   "namespace declarations");
    expect_outcome("echo '<ifcXML>'; seq -f '<a xmlns:a%g=\"a:b\">' 2000", 2,
                   "namespace declarations");
    expect_outcome("echo '<ifcXML>'; seq -f '<a%g/>' 300000", 2, "different XML names");
}

Test(limits, expand_no_entity)
{
    expect_outcome("echo '<!DOCTYPE a [<!ENTITY a0 \"a\">'; for i in $(seq 30); do "
                   "echo \"<!ENTITY a$i '&a$((i - 1));&a$((i - 1));'>\"; done; "
                   "echo ']><ifcXML>&a30;</ifcXML>'",
                   2, "entities are never expanded");
}

Test(limits, admit_a_huge_string_in_xml)
{
    expect_outcome(
        "printf '<ifcXML><IfcMaterial Name=\"'; head -c 12000000 /dev/zero | tr '\\0' a; "
        "echo '\"/></ifcXML>'",
        1, "12000000");
}

Test(limits, refuse_an_archive_that_unpacks_a_thousandfold)
{
    const char *model = scratch_file("a.ifc", "ISO-10303-21;"), *archive = scratch_path("a.zip");
    expect_outcome(
        formatted("truncate -s 20M %s; zip -qj %s %s; cat %s", model, archive, model, archive), 2,
        "past the limit of 200");
}

Test(limits, stop_at_the_start_of_an_endless_foreign_stream)
{
    expect_outcome("yes", 2, "not an IFC model");
}

#include "engine/model/exporter.h"

#include "engine/base/slices.h"
#include "engine/base/vector.h"
#include "engine/model/access.h"
#include "engine/model/claims.h"
#include "engine/model/header.h"

/* Merged models carry an IfcApplication for each part; the first few tell who wrote them. */
enum { APPLICATIONS_CONSIDERED = 16 };

static mc_slice between(const char *start, const char *end)
{
    return (mc_slice){start, (size_t)(end - start)};
}

bool mc_split_originating_system(mc_exporter *exporter, const char *text)
{
    const char *const separator = " - ";
    const size_t width = strlen(separator);
    const char *first = strstr(text, separator);
    const char *second = first ? strstr(first + width, separator) : NULL;
    if (!second || strstr(second + width, separator))
        return false;
    *exporter = (mc_exporter){between(text, first), between(first + width, second),
                              mc_slice_of(second + width)};
    return true;
}

static mc_slice first_word(mc_slice text)
{
    const char *space = memchr(text.data, ' ', text.length);
    return space ? between(text.data, space) : text;
}

static mc_slice without(mc_slice text, mc_slice start)
{
    return mc_slice_trim(mc_slice_after(text, start.length));
}

/* Returns the text, or an empty slice if it is one of the placeholders that exporters write. */
static mc_slice unless_placeholder(mc_slice text)
{
    static const char *const fillers[] = {
        "Unknown",    "Not Defined", "Undefined",       "n/a",
        "None",       "-",           "Windows",         "Windows System",
        "Windows 10", "Macintosh",   "No Organization", "Organization Name"};
    text = mc_slice_trim(text);
    for (size_t i = 0; i < MC_COUNT(fillers); i++)
        if (mc_slice_same_word(text, mc_slice_of(fillers[i])))
            text.length = 0;
    return text;
}

/* The version that a word such as 2018, 10.0, v1.2 or <25.0> gives; empty for one such as 3D. */
static mc_slice version_in(mc_slice word)
{
    size_t start = 0;
    while (start < word.length && strchr("<(vV", word.data[start]))
        start++;
    size_t end = start;
    while (end < word.length && mc_is_digit(word.data[end]))
        end++;
    if (end == start || (end - start == 1 && end < word.length && mc_is_letter(word.data[end])))
        return (mc_slice){word.data, 0};
    while (end < word.length && !strchr(">),", word.data[end]))
        end++;
    return between(word.data + start, word.data + end);
}

/* Splits "Revit 2024 (ENU)" into a name and a version, so that all versions have the same name. */
static mc_exporter parse_product(mc_slice text)
{
    mc_exporter product = {mc_slice_of(""), text, mc_slice_of("")};
    const char *name_end = NULL;
    for (mc_slice rest = without(text, first_word(text)); rest.length && !product.version.length;) {
        const mc_slice word = first_word(rest);
        product.version = version_in(word);
        if (!name_end && (product.version.length || mc_starts_like(word, mc_slice_of("Version"))))
            name_end = word.data;
        rest = without(rest, word);
    }
    if (name_end)
        product.application = mc_slice_trim(between(text.data, name_end));
    return product;
}

static bool is_name(mc_slice text)
{
    return text.length && !version_in(first_word(text)).length;
}

static bool read_by_policy(mc_exporter *exporter, const char *system)
{
    if (!mc_split_originating_system(exporter, system))
        return false;
    exporter->company = unless_placeholder(exporter->company);
    exporter->application = parse_product(unless_placeholder(exporter->application)).application;
    exporter->version = unless_placeholder(exporter->version);
    return is_name(exporter->company) && is_name(exporter->application);
}

static mc_slice text_of(mc_arena *arena, const mvdcert_model *model, mc_instance instance,
                        const char *attribute)
{
    const mc_value value = mc_named_attribute(model, instance, attribute);
    return unless_placeholder(mc_slice_of(mc_copy_string(arena, model, value)));
}

static mc_exporter read_application(mc_arena *arena, const mvdcert_model *model,
                                    mc_instance application)
{
    const mc_instance developer = mc_named_reference(model, application, "ApplicationDeveloper");
    const mc_slice name = text_of(arena, model, application, "ApplicationFullName");
    mc_exporter exporter = {text_of(arena, model, developer, "Name"),
                            parse_product(name).application,
                            text_of(arena, model, application, "Version")};
    /* Revit gives "Autodesk Revit 2024" as both developer and application. */
    const mc_slice maker = first_word(exporter.application);
    if (mc_slice_equal(exporter.company, name) && maker.length < exporter.application.length) {
        exporter.company = maker;
        exporter.application = without(exporter.application, maker);
    }
    return exporter;
}

/* Ranks a candidate: highest if the header also mentions it, lowest if it has no version. */
static int rank_of(const mc_exporter *exporter, const char *system)
{
    if (!exporter->application.length)
        return 0;
    if (!exporter->version.length)
        return 1;
    for (mc_slice rest = mc_slice_of(system); rest.length; rest = without(rest, first_word(rest)))
        if (mc_starts_like(rest, first_word(exporter->application)))
            return 3;
    return 2;
}

static mc_exporter find_exporter(mc_arena *arena, const mvdcert_model *model)
{
    const char *system = mc_copy_string(
        arena, model, mc_model_header(model, "FILE_NAME", MC_FILE_ORIGINATING_SYSTEM));
    mc_exporter best;
    if (read_by_policy(&best, system))
        return best;
    best = parse_product(mc_slice_of(""));
    const mc_instances applications = mc_named_extent(model, "IfcApplication");
    for (size_t i = 0; i < applications.count && i < APPLICATIONS_CONSIDERED; i++) {
        const mc_exporter next = read_application(arena, model, applications.items[i]);
        if (rank_of(&next, system) > rank_of(&best, system))
            best = next;
    }
    const char *const fields[] = {
        system, mc_copy_string(arena, model,
                               mc_model_header(model, "FILE_NAME", MC_FILE_PREPROCESSOR_VERSION))};
    for (size_t i = 0; i < MC_COUNT(fields); i++) {
        const mc_exporter next = parse_product(unless_placeholder(mc_slice_of(fields[i])));
        const bool adds_version = i == 0 && next.version.length && !best.version.length;
        const bool names_a_plug_in = mc_starts_like(next.application, mc_slice_of("IFC Export"));
        if (is_name(next.application) && !names_a_plug_in &&
            (!best.application.length || adds_version))
            best = next;
    }
    return best;
}

static const char *keep(mc_arena *arena, mc_slice text)
{
    const char *copy = mc_arena_copy(arena, text.data, text.length);
    return copy ? copy : "";
}

void mc_describe_exporter(mvdcert_model_info *info, mc_arena *arena, const mvdcert_model *model)
{
    const mc_exporter exporter = find_exporter(arena, model);
    info->company = keep(arena, exporter.company);
    info->application = keep(arena, exporter.application);
    info->application_version = keep(arena, exporter.version);
    mc_describe_claims(info, arena, model);
}

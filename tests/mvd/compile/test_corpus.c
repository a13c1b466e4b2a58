/* Other people's views, and the verdicts that their authors and XbimMvdXML reached with them. */
#include "engine/base/map.h"
#include "engine/base/vector.h"
#include "tests/mvd/compile/fragments.h"

#include <glob.h>
#include <inttypes.h>
#include <stdlib.h>

enum {
    VIEW,
    MODEL,
    UUID,
    ENTITY,
    NAME,
    APPLICABLE,
    PASSED,
    FAILED,
    FAILED_IDS,
    BASIS,
    COLUMN_COUNT
};
enum { IDS_LISTED = 20 };

/* Rows where we hold that XbimMvdXML is wrong. Each must still differ. */
typedef struct difference {
    const char *model, *uuid, *reason;
} difference;

static const difference differences[] = {
    {"building-architecture.ifc", "00000023-0000-0000-0000-000000029077",
     "each wall has Pset_WallCommon.IsExternal: for #262 it is #264 in #266, by #267"},
    {"building-architecture.ifc", "00000023-0000-0000-0000-000000029073", "the same property"},
    {"building-architecture.ifc", "00000023-0000-0000-0000-000000029100",
     "each wall has Qto_WallBaseQuantities.Width: for #262 it is #273 in #276, by #277"},
    {"building-architecture.ifc", "00000023-0000-0000-0000-000000029099",
     "each wall has Qto_WallBaseQuantities.Length: for #262 it is #274"},
};

static const char *counts_of(const mvdcert_result *result, const char *const *row)
{
    const mvdcert_concept *concept;
    size_t i = 0;
    while ((concept = mvdcert_result_concept(result, i)) &&
           (strcmp(concept->uuid, row[UUID]) != 0 || strcmp(concept->name, row[NAME]) != 0))
        i++;
    cr_assert_not_null(concept, "no concept %s in %s", row[UUID], row[VIEW]);
    const char *text = formatted("%s%" PRIu64 " %" PRIu64 " %" PRIu64 ":",
                                 concept->evaluable ? "" : "not evaluable ", concept->applicable,
                                 concept->passed, concept->absent + concept->wrong);
    for (size_t k = 0; k < concept->failure_count && k < IDS_LISTED; k++)
        text =
            formatted("%s%s%" PRIu64, text, k ? " " : "", mvdcert_result_failure(result, i, k)->id);
    return text;
}

static bool is_known_difference(const char *const *row)
{
    for (size_t i = 0; i < MC_COUNT(differences); i++)
        if (strcmp(differences[i].model, row[MODEL]) == 0 &&
            strcmp(differences[i].uuid, row[UUID]) == 0)
            return true;
    return false;
}

static size_t compare_with(const char *table, bool all_rows)
{
    char *rest = formatted("%s", file_content(shared_path(table)).data);
    const char *pair = "";
    const mvdcert_result *result = NULL;
    size_t agreeing = 0;
    strsep(&rest, "\n");
    for (char *line; (line = strsep(&rest, "\n")) && *line;) {
        const char *row[COLUMN_COUNT];
        for (size_t i = 0; i < COLUMN_COUNT; i++)
            row[i] = strsep(&line, "\t");
        if (strcmp(row[BASIS], "xbim") != 0 && strcmp(row[BASIS], "author+xbim") != 0)
            continue;
        if (strcmp(pair, formatted("%s %s", row[VIEW], row[MODEL])) != 0) {
            pair = formatted("%s %s", row[VIEW], row[MODEL]);
            result = result_of(
                shared_path(formatted("corpus/mvd-verdicts/%s", row[VIEW])),
                model_from_file(shared_path(formatted("corpus/mvd-verdicts/%s", row[MODEL]))),
                &(mvdcert_view_options){.all_rows = all_rows}, NULL);
        }
        const char *found = counts_of(result, row);
        const char *expected =
            formatted("%s %s %s:%s", row[APPLICABLE], row[PASSED], row[FAILED], row[FAILED_IDS]);
        const bool agrees = strcmp(found, expected) == 0;
        cr_expect_neq(agrees, is_known_difference(row), "%s %s %s %s\nfound    %s\nexpected %s",
                      pair, row[UUID], row[ENTITY], row[NAME], found, expected);
        agreeing += agrees;
    }
    return agreeing;
}

Test(corpus, verdicts_agree_with_their_authors_and_xbim)
{
    cr_expect_eq(compare_with("corpus/mvd-verdicts/EXPECTED.tsv", false), 95);
}

Test(corpus, verdicts_agree_with_xbim_where_it_can_read_the_rows)
{
    cr_expect_eq(compare_with("corpus/mvd-verdicts/EXPECTED-respelled.tsv", true), 131);
}

static const char *model_for(const char *schema)
{
    if (mc_same_word(schema, "IFC2X3"))
        return "revit2014_4walls1floorSite.ifc";
    return mc_same_word(schema, "IFC4X1") ? "bricscad_grid_IFC4x1.ifc"
                                          : "revit2024_wall_with_window.ifc";
}

static bool lint_names(const mvdcert_lint *lint, const char *problem)
{
    const mvdcert_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = mvdcert_lint_diagnostic(lint, i)); i++)
        if (diagnostic->severity == MVDCERT_SEVERITY_ERROR &&
            strstr(problem, formatted(":%" PRIu64 ": %s", diagnostic->line, diagnostic->message)))
            return true;
    return false;
}

Test(corpus, every_view_runs_and_lint_names_what_is_not_evaluable)
{
    glob_t views;
    cr_assert_eq(glob(shared_path("corpus/mvdxml/*.mvdxml"), 0, NULL, &views), 0);
    for (size_t i = 0; i < views.gl_pathc; i++) {
        const char *path = views.gl_pathv[i];
        mvdcert_view *view;
        mvdcert_lint *lint;
        mvdcert_error error;
        cr_assert_eq(mvdcert_view_open(&view, path, NULL, &error), MVDCERT_OK, "%s", error.message);
        cr_assert_eq(mvdcert_lint_view(&lint, path, NULL, NULL, &error), MVDCERT_OK, "%s",
                     error.message);
        const char *model =
            formatted("corpus/models/%s", model_for(mvdcert_view_describe(view)->schema));
        const mvdcert_result *result =
            result_of(path, model_from_file(shared_path(model)), NULL, NULL);
        const mvdcert_concept *concept;
        for (size_t k = 0; (concept = mvdcert_result_concept(result, k)); k++)
            cr_expect(concept->evaluable || lint_names(lint, concept->problem), "%s",
                      concept->problem);
        mvdcert_lint_free(lint);
        mvdcert_view_free(view);
    }
    globfree(&views);
}

static const char *tally_of(const mvdcert_result *result, const char *entity, const char *name)
{
    const mvdcert_concept *concept;
    for (size_t i = 0; (concept = mvdcert_result_concept(result, i)); i++)
        if (strcmp(concept->entity, entity) == 0 && strcmp(concept->name, name) == 0)
            return formatted("%" PRIu64 " of %" PRIu64, concept->passed, concept->applicable);
    return "no such concept";
}

/* Each figure was counted apart from this program, by querying the model with IfcOpenShell. */
Test(corpus, reference_view_gives_what_the_models_hold)
{
    const struct {
        const char *model, *entity, *concept, *expected;
    } cases[] = {
        {"archicad20_FZK-Haus.ifc", "IfcWall", "Property Sets for Objects", "13 of 13"},
        {"archicad20_FZK-Haus.ifc", "IfcWall", "Quantity Sets", "0 of 13"},
        {"archicad20_FZK-Haus.ifc", "IfcDoor", "Object Typing", "5 of 5"},
        {"archicad20_FZK-Haus.ifc", "IfcBuilding", "Spatial Composition", "1 of 1"},
        {"archicad20_FZK-Haus.ifc", "IfcElement", "Element Decomposition", "0 of 102"},
        {"archicad20_FZK-Haus.ifc", "IfcElement", "Box Geometry", "99 of 102"},
        {"archicad20_FZK-Haus.ifc", "IfcElement", "Body Tessellation Geometry", "0 of 102"},
        {"archicad20_FZK-Haus.ifc", "IfcElement", "Spatial Containment", "82 of 102"},
        {"revit2020_Duplex_IFC4.ifc", "IfcWall", "Property Sets for Objects", "57 of 57"},
        {"revit2020_Duplex_IFC4.ifc", "IfcWall", "Quantity Sets", "0 of 57"},
        {"revit2020_Duplex_IFC4.ifc", "IfcDoor", "Object Typing", "14 of 14"},
        {"revit2020_Duplex_IFC4.ifc", "IfcBuilding", "Spatial Composition", "1 of 1"},
        {"revit2020_Duplex_IFC4.ifc", "IfcElement", "Element Decomposition", "3 of 283"},
        {"revit2020_Duplex_IFC4.ifc", "IfcElement", "Box Geometry", "0 of 283"},
        {"revit2020_Duplex_IFC4.ifc", "IfcElement", "Body Tessellation Geometry", "8 of 283"},
        {"revit2020_Duplex_IFC4.ifc", "IfcElement", "Spatial Containment", "207 of 281"},
    };
    const char *view = shared_path("corpus/mvdxml/ReferenceView_V1-2.mvdxml");
    const mvdcert_result *result = NULL;
    for (size_t i = 0; i < MC_COUNT(cases); i++) {
        if (i == 0 || strcmp(cases[i].model, cases[i - 1].model) != 0)
            result = result_of(
                view, model_from_file(shared_path(formatted("corpus/models/%s", cases[i].model))),
                NULL, NULL);
        const char *found = tally_of(result, cases[i].entity, cases[i].concept);
        cr_expect_str_eq(found, cases[i].expected, "%s %s: %s", cases[i].entity, cases[i].concept,
                         found);
    }
}

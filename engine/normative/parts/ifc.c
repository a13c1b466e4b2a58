/* IFC: the schema's version, and what it has deprecated. */
#include "engine/model/header.h"
#include "engine/normative/data.h"
#include "engine/normative/rule.h"

static bool schema_is_official(mc_judge *judge, mc_instance none)
{
    const mc_slice name = mc_schema_identifier(mc_model_info(judge->model)->declared_schema);
    const char *official = "IFC2X3|IFC4|IFC4X3_ADD2";
    for (mc_slice each; mc_data_next_item(&each, &official);)
        if (mc_slice_same_word(name, each))
            return true;
    if (mc_rule_report(judge, MC_REPORT_BROKEN, none, "FILE_SCHEMA")) {
        mc_finding_place_at(judge->finding, judge->model,
                            mc_model_header_start(judge->model, "FILE_SCHEMA"));
        mc_rule_explain(judge, "IFC2X3, IFC4 or IFC4X3_ADD2", mc_quoted(judge, name),
                        "export an official release of IFC");
    }
    return true;
}
MC_RULE(IFC101, MC_ONCE(schema_is_official));

enum { DEPRECATED_FIELD, DEPRECATED_VALUE, DEPRECATED_ADVICE };

static const char *advice_of(const mc_data_row *row, const char *otherwise)
{
    return *row->cells[DEPRECATED_ADVICE] ? row->cells[DEPRECATED_ADVICE] : otherwise;
}

static void find_deprecated_entity(mc_judge *judge, const mc_data_row *row)
{
    const mc_field entity = row->cells[DEPRECATED_FIELD];
    const mc_instances instances = mc_read_extent(judge->reader, entity);
    MC_EACH (each, &instances)
        if (mc_is_exactly(judge->reader, *each, entity))
            MC_BROKEN(judge, *each, NULL, "", "", "%s has deprecated %s; %s",
                      mc_family_name(judge->family), entity, advice_of(row, "do not write it"));
}

static void find_deprecated_attribute(mc_judge *judge, const mc_data_row *row)
{
    const mc_field field = row->cells[DEPRECATED_FIELD];
    const mc_instances instances = mc_read_extent(judge->reader, field);
    MC_EACH (each, &instances) {
        const mc_value_kind kind = mc_read(judge->reader, *each, field).kind;
        if (kind != MC_VALUE_MISSING && kind != MC_VALUE_DERIVED)
            MC_BROKEN(judge, *each, mc_field_attribute(field), "", "", "%s has deprecated %s; %s",
                      mc_family_name(judge->family), field, advice_of(row, "leave it unset"));
    }
}

static void find_deprecated_value(mc_judge *judge, const mc_data_row *row)
{
    const mc_field field = row->cells[DEPRECATED_FIELD];
    const char *const value = row->cells[DEPRECATED_VALUE];
    const mc_instances instances = mc_read_extent(judge->reader, field);
    for (size_t i = 0; i < instances.count; i++) {
        mc_model_prefetch(judge->model, instances, i);
        if (mc_read_equals(judge->reader, instances.items[i], field, value))
            MC_BROKEN(judge, instances.items[i], mc_field_attribute(field), "", "",
                      "%s has deprecated %s in %s; %s", mc_family_name(judge->family), value, field,
                      advice_of(row, "write another value"));
    }
}

static bool nothing_is_deprecated(mc_judge *judge, mc_instance none)
{
    (void)none;
    /* The rows are fields, so they must last as long as the reader. */
    const mc_data_section *const deprecated = mc_data_section_of(
        judge->reader->arena, "deprecated", mc_slice_of(mc_family_name(judge->family)));
    MC_EACH (row, &deprecated->rows) {
        if (*row->cells[DEPRECATED_VALUE])
            find_deprecated_value(judge, row);
        else if (strchr(row->cells[DEPRECATED_FIELD], '.'))
            find_deprecated_attribute(judge, row);
        else
            find_deprecated_entity(judge, row);
    }
    return true;
}
MC_RULE(IFC102, MC_ONCE(nothing_is_deprecated));

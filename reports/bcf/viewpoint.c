#include "reports/bcf/viewpoint.h"

#include "engine/base/number.h"

enum { GLOBAL_ID_LENGTH = 22, DIGITS = 12 };

static bool is_selectable(const char *global_id)
{
    static const char digits[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
    return strspn(global_id, digits) == GLOBAL_ID_LENGTH && !global_id[GLOBAL_ID_LENGTH];
}

bool mc_has_selectable(const mc_listed_examples *examples)
{
    MC_EACH (listed, examples)
        if (is_selectable(listed->example->global_id))
            return true;
    return false;
}

static void write_selection(mc_tree *tree, const mc_listed_examples *selected)
{
    mc_tree_open(tree, "Selection", MC_LIST);
    MC_EACH (listed, selected) {
        if (!is_selectable(listed->example->global_id))
            continue;
        mc_tree_open(tree, "Component", MC_LINE);
        mc_tree_string(tree, "IfcGuid", listed->example->global_id);
        mc_tree_close(tree);
    }
    mc_tree_close(tree);
}

static void write_components(mc_tree *tree, const mc_listed_examples *selected)
{
    mc_tree_open(tree, "Components", MC_RECORD);
    /* Viewers hide spaces and openings by default, and then a selected one cannot be seen. */
    bool spaces = false, openings = false;
    MC_EACH (listed, selected) {
        spaces |= mc_same_word(listed->example->entity, "IfcSpace");
        openings |= mc_same_word(listed->example->entity, "IfcOpeningElement");
    }
    mc_tree_open(tree, "ViewSetupHints", MC_LINE);
    mc_tree_flag(tree, "SpacesVisible", spaces);
    mc_tree_flag(tree, "OpeningsVisible", openings);
    mc_tree_close(tree);
    if (mc_has_selectable(selected))
        write_selection(tree, selected);
    mc_tree_open(tree, "Visibility", MC_LINE);
    mc_tree_flag(tree, "DefaultVisibility", true);
    mc_tree_close(tree);
    mc_tree_close(tree);
}

static void write_real(mc_tree *tree, const char *name, double value)
{
    mc_text text = {0};
    mc_text_add_rounded(&text, value, DIGITS);
    mc_tree_take(tree, name, MC_ELEMENT, &text);
    mc_text_free(&text);
}

static void write_vector(mc_tree *tree, const char *name, mc_vec3 vector)
{
    mc_tree_open(tree, name, MC_RECORD);
    write_real(tree, "X", vector.x);
    write_real(tree, "Y", vector.y);
    write_real(tree, "Z", vector.z);
    mc_tree_close(tree);
}

void mc_write_viewpoint(mc_tree tree, const char *guid, const mc_listed_examples *selected,
                        const mc_camera *camera)
{
    mc_tree_open(&tree, "VisualizationInfo", MC_RECORD);
    mc_tree_string(&tree, "Guid", guid);
    write_components(&tree, selected);
    if (camera) {
        mc_tree_open(&tree, "PerspectiveCamera", MC_RECORD);
        write_vector(&tree, "CameraViewPoint", camera->position);
        write_vector(&tree, "CameraDirection", camera->direction);
        write_vector(&tree, "CameraUpVector", camera->up);
        write_real(&tree, "FieldOfView", camera->field_of_view);
        mc_tree_close(&tree);
    }
    mc_tree_close(&tree);
}

#include "engine/graph/dot.h"

#include "engine/graph/phrase.h"

typedef struct drawing {
    mc_text *text;
    mc_arena *arena;
    bool *drawn; /* by node index */
} drawing;

/* Graphviz reads backslashes and HTML entities inside a quoted label. */
static void add_label(drawing *self, const char *label)
{
    mc_text printable = {.arena = self->arena};
    mc_text_add_printable(&printable, mc_slice_of(label));
    mc_text_add(self->text, "label=\"");
    for (const char *at = mc_text_string(&printable); *at; at++) {
        if (*at == '"' || *at == '\\')
            mc_text_add_char(self->text, '\\');
        mc_text_add_char(self->text, *at);
        if (*at == '&')
            mc_text_add(self->text, "amp;");
    }
    mc_text_add_char(self->text, '"');
}

static const char *operand_name(mc_arena *arena, const mc_operand *operand)
{
    if (operand->metric != MC_METRIC_SIZE)
        return mc_arena_format(arena, "$%u", operand->slot);
    const mc_step *step = operand->hop.step;
    return mc_arena_format(arena, "$%u%s%s", operand->hop.from, step ? "." : "",
                           step ? step->name : "");
}

static const char *label_of(mc_arena *arena, const mc_node *node)
{
    if (node->op == MC_OP_TEST)
        return mc_phrase_test(arena, &node->test, operand_name(arena, &node->test.left),
                              operand_name(arena, &node->test.right));
    mc_text label = {.arena = arena};
    mc_text_add(&label, mc_op_name(node->op));
    for (size_t i = 0; i < node->hop_count; i++) {
        const mc_hop *hop = &node->hops[i];
        mc_text_format(&label, "%s $%u in $%u%s%s", i ? "," : "", hop->to, hop->from,
                       hop->step ? "." : "", hop->step ? hop->step->name : "");
    }
    if (node->text && node->op != MC_OP_NOT)
        mc_text_format(&label, ": %s", node->text);
    return label.data;
}

static void draw_node(drawing *self, const mc_node *node);

static void draw_edge(drawing *self, const char *from, const mc_node *to, const char *role)
{
    if (!to)
        return;
    draw_node(self, to);
    mc_text_format(self->text, "  %s -> n%u", from, to->index);
    if (role)
        mc_text_format(self->text, " [label=\"%s\", style=dashed]", role);
    mc_text_add(self->text, ";\n");
}

static void draw_node(drawing *self, const mc_node *node)
{
    if (self->drawn[node->index])
        return;
    self->drawn[node->index] = true;
    const char *id = mc_arena_format(self->arena, "n%u", node->index);
    mc_text_format(self->text, "  %s [", id);
    add_label(self, label_of(self->arena, node));
    mc_text_add(self->text, node->op == MC_OP_BROKEN ? ", color=red];\n" : "];\n");
    for (size_t i = 0; i < node->hop_count; i++)
        draw_edge(self, id, node->hops[i].filter, "admits");
    draw_edge(self, id, node->test.left.hop.filter, "counts");
    draw_edge(self, id, node->test.right.hop.filter, "counts");
    for (size_t i = 0; i < node->child_count; i++)
        draw_edge(self, id, node->children[i], node->op == MC_OP_EACH && i == 0 ? "where" : NULL);
}

void mc_write_dot(mc_text *text, mc_arena *arena, const mvdcert_rules *rules)
{
    drawing self = {text, arena, MC_NEW_ARRAY(arena, bool, rules->graph.all_nodes.count)};
    mc_text_add(text, "digraph rules {\n  rankdir=LR;\n  node [shape=box, style=rounded];\n");
    for (size_t i = 0; i < rules->concepts.count; i++) {
        const mc_compiled_concept *concept = &rules->concepts.items[i];
        const char *id = mc_arena_format(arena, "c%zu", i);
        mc_text_format(text, "  %s [", id);
        add_label(&self,
                  mc_arena_format(arena, "%s: %s%s", concept->info.entity, concept->info.name,
                                  concept->check ? " (named check)" : ""));
        mc_text_add(text, ", style=filled];\n");
        draw_edge(&self, id, concept->applies, "applies");
        draw_edge(&self, id, concept->rule, NULL);
    }
    mc_text_add(text, "}\n");
}

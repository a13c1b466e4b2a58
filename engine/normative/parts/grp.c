/* GRP: groups. */
#include "engine/model/relations.h"
#include "engine/normative/rule.h"

static bool has_members(mc_judge *judge, mc_instance group)
{
    return mc_is_related(judge->reader, group, "IfcRelAssignsToGroup.RelatingGroup");
}
MC_RULE(GRP000, MC_FOR_EACH("IfcGroup", has_members));

/* Groups lie on a cycle if they are in one strongly connected component of the graph of members.
 * Tarjan's search finds those. It keeps its stacks in the nodes, since a chain may be very long. */
typedef struct group_node {
    mc_instance group;
    mc_related members;        /* those not yet followed */
    size_t order, lowest;      /* when it was reached, and the earliest open node that it reaches */
    struct group_node *caller; /* the node that it was reached from */
    struct group_node *previous; /* on the stack of open nodes */
    bool open;                   /* its component is not yet complete */
    mc_instance cycle_member;    /* a member that leads back to it */
} group_node;

typedef struct group_search {
    mc_judge *judge;
    mc_map nodes;
    group_node *last_open;
} group_search;

static group_node *node_of(const group_search *search, mc_instance group)
{
    return mc_map_get(&search->nodes, (mc_slice){(const char *)&group, sizeof group});
}

static group_node *open_node(group_search *search, mc_instance group, group_node *caller)
{
    mc_arena *const arena = search->judge->scratch;
    group_node *const node = MC_NEW(arena, group_node);
    *mc_map_place(&search->nodes, arena, (mc_slice){(const char *)&group, sizeof group}) = node;
    *node = (group_node){.group = group,
                         .members = mc_related_to(search->judge->reader, group,
                                                  "IfcRelAssignsToGroup.RelatingGroup",
                                                  "IfcRelAssignsToGroup.RelatedObjects"),
                         .order = search->nodes.count,
                         .lowest = search->nodes.count,
                         .caller = caller,
                         .previous = search->last_open,
                         .open = true,
                         .cycle_member = MC_NO_INSTANCE};
    return search->last_open = node;
}

/* A member that is still open is in the same component as its group. */
static void note_member(group_node *node, const group_node *member)
{
    if (!member->open)
        return;
    node->cycle_member = member->group;
    if (member->lowest < node->lowest)
        node->lowest = member->lowest;
}

static group_node *leave_node(group_search *search, group_node *node)
{
    while (node->lowest == node->order && node->open) {
        search->last_open->open = false;
        search->last_open = search->last_open->previous;
    }
    if (node->caller)
        note_member(node->caller, node);
    return node->caller;
}

static void search_from(group_search *search, mc_instance group)
{
    for (group_node *node = open_node(search, group, NULL); node;) {
        if (!mc_related_next(&node->members)) {
            node = leave_node(search, node);
            continue;
        }
        const mc_instance member = node->members.instance;
        if (!mc_is_a(search->judge->reader, member, "IfcGroup"))
            continue;
        const group_node *const known = node_of(search, member);
        if (known)
            note_member(node, known);
        else
            node = open_node(search, member, node);
    }
}

static bool no_group_contains_itself(mc_judge *judge, mc_instance none)
{
    (void)none;
    group_search search = {.judge = judge};
    const mc_instances groups = mc_read_extent(judge->reader, "IfcGroup");
    MC_EACH (group, &groups) {
        if (!node_of(&search, *group))
            search_from(&search, *group);
        const mc_instance member = node_of(&search, *group)->cycle_member;
        if (member != MC_NO_INSTANCE)
            MC_BROKEN(
                judge, *group, "IsGroupedBy", "", "",
                "it contains itself through its member %s; remove one assignment of the cycle",
                mc_label(judge, member));
    }
    return groups.count > 0;
}
MC_RULE(GRP001, MC_ONCE(no_group_contains_itself));

/* Making the nodes of a regular expression's tree, and working out what each one prefers. */

#include "tree.h"

#include <stdlib.h>

/* PCRE2 nests parentheses 250 deep, and writes out each repetition of a group. */
enum { MOST_HEIGHT = 240, MOST_SIZE = 1 << 19 };

/* In atoms: a constraint on words spells their set out up to four times. */
enum { WORD_CONSTRAINT_SIZE = 8, RANGES_PER_ATOM = 8 };

Node *tree_add_node(Tree *tree, NodeKind kind, int value)
{
    Node *node = memory_allocate(sizeof *node);

    *node = (Node){.kind = kind, .value = value, .least = 1, .most = 1};
    node->index = tree->node_count++;
    node->made_before = tree->last_made;
    tree->last_made = node;
    return node;
}

CharSet *tree_add_set(Tree *tree)
{
    tree->sets = memory_grow(tree->sets, tree->set_count, &tree->set_capacity, sizeof *tree->sets);
    return tree->sets[tree->set_count++] = memory_zeroed(sizeof(CharSet));
}

void tree_adopt(Node *parent, Node *child)
{
    child->previous = parent->last;
    *(parent->last ? &parent->last->next : &parent->first) = child;
    parent->last = child;
}

void tree_free(Tree *tree)
{
    while (tree->last_made) {
        Node *node = tree->last_made;

        tree->last_made = node->made_before;
        free(node);
    }
    for (int i = 0; i < tree->set_count; i++) {
        free(tree->sets[i]->ranges);
        free(tree->sets[i]);
    }
    free(tree->sets);
}

/* The traits of two things together. The first that has a preference decides it. */
static unsigned combine(unsigned first, unsigned second)
{
    unsigned both = first | second;
    unsigned preference = (first & PREFERENCES ? first : second) & PREFERENCES;
    unsigned mixed = (both & PREFERENCES) == PREFERENCES ? HAS_BOTH_PREFERENCES : 0;

    return (both & ~(unsigned)PREFERENCES) | mixed | preference;
}

static int saturate(int64_t number)
{
    return number < UNBOUNDED ? (int)number : UNBOUNDED;
}

static int larger(int left, int right)
{
    return left > right ? left : right;
}

Extent extent_add(Extent first, Extent second)
{
    return (Extent){saturate((int64_t)first.least + second.least),
                    saturate((int64_t)first.most + second.most)};
}

static void mark_segments(Node *branch)
{
    Node *head = NULL;
    bool open = false;

    for (Node *piece = branch->first; piece; piece = piece->next) {
        unsigned joined = combine(open ? head->segment_greed : 0, piece->traits);
        bool alone = joined > PREFERENCES;
        bool once = piece->least == 1 && piece->most == 1;

        if (alone || !open) {
            if (head) {
                head->next_segment = piece;
            }
            head = piece;
            head->starts_segment = true;
        }
        open = !alone;
        head->segment_greed = (open   ? joined
                               : once ? piece->atom_traits
                                      : piece->traits) &
                              PREFERENCES;
    }
}

static void measure_branch(Node *branch)
{
    for (Node *piece = branch->last; piece; piece = piece->previous) {
        piece->rest_traits = branch->atom_traits = combine(piece->traits, branch->atom_traits);
        piece->rest_extent = branch->atom_extent = extent_add(piece->extent, branch->atom_extent);
        piece->rest_size = branch->size = saturate((int64_t)branch->size + piece->size);
        branch->height = larger(branch->height, piece->height);
    }
    mark_segments(branch);
}

static void measure_group(Node *group)
{
    Extent *extent = &group->atom_extent;

    group->atom_traits = group->first == group->last ? 0 : PREFERS_LONGER;
    extent->least = UNBOUNDED;
    for (const Node *branch = group->first; branch; branch = branch->next) {
        group->atom_traits = combine(group->atom_traits, branch->traits);
        extent->least = branch->extent.least < extent->least ? branch->extent.least : extent->least;
        extent->most = larger(extent->most, branch->extent.most);
        group->size = saturate((int64_t)group->size + branch->size);
        group->height = larger(group->height, branch->height + 1);
    }
    if (group->kind == NODE_LOOKAHEAD) {
        group->atom_traits = 0;
        group->height++;
        *extent = (Extent){0, 0};
    } else if (group->value) {
        group->atom_traits |= HAS_CAPTURE;
    }
}

static void measure_atom(Node *node)
{
    node->size = 1;
    switch (node->kind) {
    case NODE_CHARACTER:
    case NODE_SET:
        node->atom_extent = (Extent){1, 1};
        node->size += node->set ? node->set->range_count / RANGES_PER_ATOM : 0;
        break;
    case NODE_CONSTRAINT:
        node->size = node->value >= AT_WORD_START ? WORD_CONSTRAINT_SIZE : 1;
        break;
    case NODE_BACKREF:
        node->atom_traits = HAS_BACKREF;
        node->atom_extent = node->first->atom_extent;
        node->size = node->first->size;
        node->height = node->first->height;
        break;
    case NODE_LOOKAHEAD:
    case NODE_GROUP:
        measure_group(node);
        break;
    case NODE_BRANCH:
        measure_branch(node);
        break;
    }
}

bool tree_measure(Node *node)
{
    measure_atom(node);
    node->traits = combine(node->greed, node->atom_traits);
    node->extent.least = saturate((int64_t)node->atom_extent.least * node->least);
    node->extent.most = saturate((int64_t)node->atom_extent.most * node->most);
    if (!node_is_character(node)) {
        int copies = node->most == UNBOUNDED ? larger(node->least, 1) : node->most;

        node->size = saturate((int64_t)node->size * copies);
    }
    return node->size <= MOST_SIZE && node->height <= MOST_HEIGHT;
}

/* The tree of nodes: making it from elements, and walking it. */
#include "lib/screen/screen.h"

#include <stdlib.h>

static bool create_children(glowi_node *node)
{
    glowi_node **link = &node->first_child;
    for (glowi_element *child = node->element->first_child; child; child = child->next) {
        *link = glowi_node_create(child, node, NULL);
        if (!*link)
            return false;
        link = &(*link)->next;
    }
    return true;
}

glowi_node *glowi_node_create(glowi_element *element, glowi_node *parent, glowi_node *list)
{
    glowi_node *node = calloc(1, sizeof *node + element->kind->state_size);
    if (!node)
        return NULL;
    node->element = element;
    node->parent = parent;
    node->list = list;
    node->state = node + 1;
    node->scope = parent ? parent->scope : NULL;
    if (list) {
        node->item = (glowi_scope){element->repeat, 0, node->scope};
        node->scope = &node->item;
    }
    node->needs_paint = true;
    if (element->has_places)
        node->varied = calloc(element->given.count, sizeof *node->varied);
    if ((node->varied || !element->has_places) && (glowi_is_list(element) || create_children(node)))
        return node;
    glowi_node_destroy(node);
    return NULL;
}

void glowi_node_destroy(glowi_node *node)
{
    if (!node)
        return;
    for (glowi_node *child = node->first_child, *next; child; child = next) {
        next = child->next;
        glowi_node_destroy(child);
    }
    if (node->element->kind->release)
        node->element->kind->release(node);
    for (size_t i = 0; i < GLOWI_FORMULAS; i++)
        free(node->results[i].text.items);
    for (size_t i = 0; node->varied && i < node->element->given.count; i++) {
        free(node->varied[i].result.text.items);
        free(node->varied[i].accepted.items);
    }
    free(node->varied);
    free(node);
}

void glowi_node_forget(glowi_node *node)
{
    node->needs_paint = true;
    if (node->element->kind->forget)
        node->element->kind->forget(node);
    for (glowi_node *child = node->first_child; child; child = child->next)
        glowi_node_forget(child);
}

void glowi_node_note(glowi_node *node)
{
    if (node->element->kind->note)
        node->element->kind->note(node);
    for (glowi_node *child = node->first_child; child; child = child->next)
        glowi_node_note(child);
}

void glowi_node_touch(glow_screen *screen, glowi_node *node)
{
    node->needs_paint = true;
    screen->needs_arranging |= node->measured_in == screen->arrangement;
}

glowi_node *glowi_node_find_shown(glowi_node *node, size_t *index)
{
    if (!node->is_shown || node->is_leaving)
        return NULL;
    if (*index == 0)
        return node;
    --*index;
    glowi_node *found = NULL;
    for (glowi_node *child = node->first_child; child && !found; child = child->next)
        found = glowi_node_find_shown(child, index);
    return found;
}

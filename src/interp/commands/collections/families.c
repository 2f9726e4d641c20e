/* The commands on lists and dicts. */

#include "collections.h"

#include "groups.h"

const BuiltinFamily collection_families[] = {
    {"::", list_commands},
    {"::", list_update_commands},
    {"::", split_commands},
    {"::", sort_commands},
    {"::", search_commands},
    {"::", dict_commands},
    {0},
};

/* A module that SWIG generated works unchanged. */

#include "interps.h"

Tcl_PackageInitProc Shapes_Init;

static int load_module(void **state)
{
    create_interp(state);
    return Shapes_Init(*state);
}

static void module_is_a_package_with_constants(void **state)
{
    assert_gives(*state, "list [package present shapes] $SHAPES_VERSION $CORNER_ROUND",
                 "1.2 1.2 1");
}

static void functions_take_and_return_values(void **state)
{
    assert_gives(*state, "corner_name $CORNER_ROUND", "round");
    assert_gives(*state, "doubled 9000000000000000000", "18000000000000000000");
    assert_gives(*state, "divide 17 5", "3 2");
}

static void structures_are_objects(void **state)
{
    assert_gives(*state, "Box b; b configure -width 2.5 -height 4; b cget -width", "2.5");
    assert_gives(*state, "box_area b", "10.0");
    assert_gives(*state, "Box_height_get [b cget -this]", "4.0");
    assert_gives(*state, "b -delete; info commands b", "");
}

static void global_variables_are_linked(void **state)
{
    assert_gives(*state, "set boxes_measured 40; box_area [Box c]; set boxes_measured", "41");
}

static void wrong_arguments_are_errors(void **state)
{
    assert_gives(*state, "catch {divide a 1} message; set message",
                 "TypeError in method 'divide', argument 1 of type 'int'");
}

#define module_test(test) cmocka_unit_test_setup_teardown(test, load_module, delete_interp)

int main(void)
{
    const struct CMUnitTest tests[] = {
        module_test(module_is_a_package_with_constants),
        module_test(functions_take_and_return_values),
        module_test(structures_are_objects),
        module_test(global_variables_are_linked),
        module_test(wrong_arguments_are_errors),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

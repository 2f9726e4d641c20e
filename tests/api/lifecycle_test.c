/* Creating, preserving and deleting interpreters. */

#include "interps.h"

#include <pthread.h>

static int freed;

static void count_call(ClientData counter, Tcl_Interp *interp)
{
    assert_true(Tcl_InterpDeleted(interp));
    ++*(int *)counter;
}

static int say_active(ClientData unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_SetObjResult(interp, Tcl_NewIntObj(Tcl_InterpActive(interp) != 0));
    return TCL_OK;
}

static int delete_self(ClientData unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_DeleteInterp(interp);
    return TCL_OK;
}

static Tcl_Interp *preserved_interp(void)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    freed = 0;
    Tcl_CallWhenDeleted(interp, count_call, &freed);
    Tcl_Preserve(interp);
    return interp;
}

/* Calls a command without evaluating, which is all that a deleted interpreter allows. */
static int call_directly(Tcl_Interp *interp, const char *command)
{
    Tcl_Obj *list = Tcl_NewStringObj(command, -1);
    Tcl_Obj **words;
    Tcl_CmdInfo info;
    int count;

    Tcl_IncrRefCount(list);
    Tcl_ListObjGetElements(NULL, list, &count, &words);
    assert_true(Tcl_GetCommandInfo(interp, Tcl_GetString(words[0]), &info));
    Tcl_ResetResult(interp);

    int status = info.objProc(info.objClientData, interp, count, words);

    Tcl_DecrRefCount(list);
    return status;
}

static void a_new_interpreter_has_commands_and_variables(void **state)
{
    assert_false(Tcl_InterpDeleted(*state));
    assert_result(*state, "");
    assert_script(*state, "list $tcl_platform(platform) [array exists env]", TCL_OK, "unix 1");
}

static void an_interpreter_is_active_only_during_an_evaluation(void **state)
{
    Tcl_CreateObjCommand(*state, "active", say_active, NULL, NULL);
    assert_false(Tcl_InterpActive(*state));
    assert_script(*state, "active", TCL_OK, "1");
    assert_false(Tcl_InterpActive(*state));
}

static void deletion_waits_for_the_last_release(void **unused)
{
    Tcl_Interp *interp = preserved_interp();

    Tcl_Preserve(interp);
    Tcl_DeleteInterp(interp);
    Tcl_DeleteInterp(interp);
    assert_true(Tcl_InterpDeleted(interp));
    Tcl_Release(interp);
    assert_int_equal(freed, 0);
    Tcl_Release(interp);
    assert_int_equal(freed, 1);
}

static void a_deleted_interpreter_refuses_evaluation(void **unused)
{
    Tcl_Interp *interp = preserved_interp();

    Tcl_DeleteInterp(interp);
    assert_script(interp, "set a 1", TCL_ERROR, "attempt to call eval in deleted interpreter");
    assert_memory_equal(option_of(interp, TCL_ERROR, "-errorcode"), "TCL IDELETE ", 12);
    assert_null(Tcl_GetVar(interp, "a", 0));
    Tcl_Release(interp);
}

static void a_deleted_interpreter_keeps_its_result_and_variables(void **unused)
{
    Tcl_Interp *interp = preserved_interp();

    Tcl_Eval(interp, "set a kept");
    Tcl_DeleteInterp(interp);
    assert_result(interp, "kept");
    assert_global(interp, "a", "kept");
    assert_string_equal(Tcl_SetVar(interp, "b", "new", 0), "new");
    Tcl_Release(interp);
}

static void a_deleted_interpreter_still_shows_its_commands_and_stack(void **unused)
{
    Tcl_Interp *interp = preserved_interp();
    Tcl_CmdInfo info;

    Tcl_Eval(interp, "proc old {} {}");
    Tcl_DeleteInterp(interp);
    assert_true(Tcl_GetCommandInfo(interp, "old", &info));
    assert_int_equal(Tcl_DeleteCommand(interp, "old"), 0);
    assert_false(Tcl_GetCommandInfo(interp, "old", &info));
    assert_int_equal(call_directly(interp, "::tcl::info::level"), TCL_OK);
    assert_result(interp, "0");
    Tcl_Release(interp);
}

static void no_command_runs_after_the_one_that_deletes(void **unused)
{
    Tcl_Interp *interp = preserved_interp();

    Tcl_CreateObjCommand(interp, "die", delete_self, NULL, NULL);
    assert_script(interp, "proc p {} {while 1 {catch die; set ::after 1}}; p", TCL_ERROR,
                  "attempt to call eval in deleted interpreter");
    assert_null(Tcl_GetVar(interp, "after", 0));
    assert_int_equal(freed, 0);
    Tcl_Release(interp);
    assert_int_equal(freed, 1);
}

static void add_another_callback(ClientData counter, Tcl_Interp *interp)
{
    Tcl_CallWhenDeleted(interp, count_call, counter);
    Tcl_SetVar(interp, "late", "1", 0);
}

static void each_deletion_callback_runs_once_unless_withdrawn(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    int twice = 0;
    int withdrawn = 0;
    int late = 0;

    Tcl_CallWhenDeleted(interp, count_call, &twice);
    Tcl_CallWhenDeleted(interp, count_call, &twice);
    Tcl_CallWhenDeleted(interp, count_call, &withdrawn);
    Tcl_CallWhenDeleted(interp, add_another_callback, &late);
    Tcl_DontCallWhenDeleted(interp, count_call, &withdrawn);
    Tcl_DeleteInterp(interp);
    assert_int_equal(twice, 2);
    assert_int_equal(withdrawn, 0);
    assert_int_equal(late, 1);
}

static void increment(ClientData counter, Tcl_Interp *interp)
{
    ++*(int *)counter;
}

static void associated_data_is_found_replaced_and_deleted(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_InterpDeleteProc *proc = NULL;
    int counts[3] = {0};

    assert_null(Tcl_GetAssocData(interp, "one", NULL));
    Tcl_SetAssocData(interp, "one", increment, &counts[0]);
    Tcl_SetAssocData(interp, "one", increment, &counts[1]);
    Tcl_SetAssocData(interp, "two", increment, &counts[2]);
    assert_ptr_equal(Tcl_GetAssocData(interp, "one", &proc), &counts[1]);
    assert_true(proc == increment);
    Tcl_DeleteAssocData(interp, "two");
    assert_int_equal(counts[2], 1);
    Tcl_DeleteInterp(interp);
    assert_memory_equal(counts, ((int[]){0, 1, 1}), sizeof counts);
}

static void count_free(char *block)
{
    ++*block;
}

static void any_number_of_pointers_can_be_preserved(void **unused)
{
    static char blocks[3000];

    for (size_t index = 0; index < sizeof blocks; index++) {
        Tcl_Preserve(&blocks[index]);
        Tcl_EventuallyFree(&blocks[index], count_free);
    }
    for (size_t step = 0; step < sizeof blocks; step++) {
        char *block = &blocks[step * 7 % sizeof blocks];

        assert_int_equal(*block, 0);
        Tcl_Release(block);
        assert_int_equal(*block, 1);
    }
    Tcl_EventuallyFree(blocks, count_free);
    assert_int_equal(blocks[0], 2);
    Tcl_EventuallyFree(Tcl_Alloc(8), TCL_DYNAMIC);
}

static void *work_in_own_interpreters(void *sum)
{
    for (int round = 0; round < 5; round++) {
        Tcl_Interp *interp = Tcl_CreateInterp();
        int value = 0;

        Tcl_Preserve(&freed);
        Tcl_Eval(interp, "proc f n {expr {$n < 2 ? $n : [f [incr n -1]] + [f [incr n -1]]}}\n"
                         "catch {error x} message options; f 12");
        Tcl_GetIntFromObj(NULL, Tcl_GetObjResult(interp), &value);
        *(int *)sum += value;
        Tcl_Release(&freed);
        Tcl_DeleteInterp(interp);
    }
    Tcl_FinalizeThread();
    return NULL;
}

static void threads_use_their_own_interpreters_at_once(void **unused)
{
    pthread_t threads[4];
    int sums[4] = {0};

    for (int index = 0; index < 4; index++) {
        assert_int_equal(
            pthread_create(&threads[index], NULL, work_in_own_interpreters, &sums[index]), 0);
    }
    for (int index = 0; index < 4; index++) {
        pthread_join(threads[index], NULL);
        assert_int_equal(sums[index], 5 * 144);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(a_new_interpreter_has_commands_and_variables),
        interp_test(an_interpreter_is_active_only_during_an_evaluation),
        cmocka_unit_test(deletion_waits_for_the_last_release),
        cmocka_unit_test(a_deleted_interpreter_refuses_evaluation),
        cmocka_unit_test(a_deleted_interpreter_keeps_its_result_and_variables),
        cmocka_unit_test(a_deleted_interpreter_still_shows_its_commands_and_stack),
        cmocka_unit_test(no_command_runs_after_the_one_that_deletes),
        cmocka_unit_test(each_deletion_callback_runs_once_unless_withdrawn),
        cmocka_unit_test(associated_data_is_found_replaced_and_deleted),
        cmocka_unit_test(any_number_of_pointers_can_be_preserved),
        cmocka_unit_test(threads_use_their_own_interpreters_at_once),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}

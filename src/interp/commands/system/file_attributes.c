/* `file attributes`: the group, the owner and the permissions of a file. */

#include "account.h"
#include "commands.h"
#include "path.h"
#include "posix.h"

#include <unistd.h>

typedef enum Attribute { GROUP, OWNER, PERMISSIONS } Attribute;

static const char *const attribute_names[] = {"-group", "-owner", "-permissions", NULL};

static Tcl_Obj *get_attribute(const struct stat *status, Attribute attribute)
{
    Account account;

    if (attribute == PERMISSIONS) {
        return Tcl_ObjPrintf("%05o", (int)(status->st_mode & ALLPERMS));
    }

    bool found = attribute == GROUP ? account_find_group(NULL, status->st_gid, &account)
                                    : account_find_user(NULL, status->st_uid, &account);
    Tcl_Obj *name = found ? Tcl_DuplicateObj(account.name) : number_new_integer(account.id);

    account_free(&account);
    return name;
}

static int set_account(Interp *interp, const char *path, const char *native, bool group,
                       Tcl_Obj *value)
{
    const char *what = group ? "group" : "owner";
    Account account;
    long id;

    if (Tcl_GetLongFromObj(NULL, value, &id) != TCL_OK) {
        if (!(group ? account_find_group : account_find_user)(value_string(value), 0, &account)) {
            return error_format(
                interp, group ? "TCL OPERATION SETGRP NO_GROUP" : "TCL OPERATION SETOWN NO_USER",
                "could not set %s for file \"%s\": %s \"%s\" does not exist", what, path,
                group ? "group" : "user", value_string(value));
        }
        id = account.id;
        account_free(&account);
    }
    if (chown(native, group ? (uid_t)-1 : (uid_t)id, group ? (gid_t)id : (gid_t)-1) != 0) {
        return error_posix(interp, "could not set %s for file \"%s\"", what, path);
    }
    return TCL_OK;
}

/* The form that `ls -l` prints, such as rwxr-s--T. */
static bool parse_listing(const char *text, mode_t *mode)
{
    static const char letters[] = "rwxrwxrwx";
    mode_t parsed = 0;

    if (strlen(text) != strlen(letters)) {
        return false;
    }
    for (int i = 0; letters[i]; i++) {
        const char *special = i == 8 ? "tT" : i % 3 == 2 ? "sS" : "";

        if (strchr(special, text[i])) {
            parsed |= (mode_t)S_ISUID >> (i / 3);
        } else if (text[i] != letters[i] && text[i] != '-') {
            return false;
        }
        if (text[i] == letters[i] || text[i] == special[0]) {
            parsed |= (mode_t)S_IRUSR >> i;
        }
    }
    *mode = parsed;
    return true;
}

/* The union of the bits that the letters at `*at` stand for. */
static mode_t read_letters(const char **at, const char *letters, const mode_t bits[])
{
    mode_t all = 0;

    for (; **at && strchr(letters, **at); ++*at) {
        all |= bits[strchr(letters, **at) - letters];
    }
    return all;
}

/* The form that chmod takes, such as u+s,go-rw. */
static bool parse_changes(const char *at, mode_t *mode)
{
    static const mode_t classes[] = {04700, 02070, 01007, 07777};
    static const mode_t rights[] = {0444, 0222, 0111, 06000, 01000};

    while (*at) {
        mode_t who = read_letters(&at, "ugoa", classes);
        char operation = *at;

        if (!operation || !strchr("+-=", operation)) {
            return false;
        }
        at++;
        who = who ? who : ALLPERMS;

        mode_t what = read_letters(&at, "rwxst", rights) & who;

        *mode = operation == '-' ? *mode & ~what : (operation == '=' ? *mode & ~who : *mode) | what;
        if (*at && *at++ != ',') {
            return false;
        }
    }
    return true;
}

static int set_permissions(Interp *interp, Tcl_Obj *path, const char *native, Tcl_Obj *value)
{
    struct stat status;
    long number;

    if (Tcl_GetLongFromObj(NULL, value, &number) == TCL_OK) {
        status.st_mode = (mode_t)number;
    } else if (file_status(interp, path, true, &status) != TCL_OK) {
        return TCL_ERROR;
    } else if (!parse_listing(value_string(value), &status.st_mode) &&
               !parse_changes(value_string(value), &status.st_mode)) {
        return error_format(interp, "TCL VALUE PERMISSION",
                            "unknown permission string format \"%s\"", value_string(value));
    }
    if (chmod(native, status.st_mode & ALLPERMS) != 0) {
        return error_posix(interp, "could not set permissions for file \"%s\"", value_string(path));
    }
    return TCL_OK;
}

static int find_attribute(Interp *interp, Tcl_Obj *name, int *attribute)
{
    return Tcl_GetIndexFromObj(interp, name, attribute_names, "option", 0, attribute);
}

static int set_attributes(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const char *path = value_string(objv[1]);
    NativePath native;
    int status = path_to_native(interp, path, &native);

    for (int i = 2; i < objc && status == TCL_OK; i += 2) {
        int attribute;

        if (find_attribute(interp, objv[i], &attribute) != TCL_OK) {
            return TCL_ERROR;
        }
        if (i + 1 == objc) {
            return error_format(interp, "TCL OPERATION FATTR NOVALUE", "value for \"%s\" missing",
                                value_string(objv[i]));
        }
        status = attribute == PERMISSIONS
                     ? set_permissions(interp, objv[1], native.text, objv[i + 1])
                     : set_account(interp, path, native.text, attribute == GROUP, objv[i + 1]);
    }
    return status;
}

int file_attributes_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    struct stat status;
    int attribute = 0;

    if (objc > 3) {
        return set_attributes(interp, objc, objv);
    }
    if ((objc == 3 && find_attribute(interp, objv[2], &attribute) != TCL_OK) ||
        file_status(interp, objv[1], true, &status) != TCL_OK) {
        return TCL_ERROR;
    }
    if (objc == 3) {
        return result_set(interp, get_attribute(&status, (Attribute)attribute));
    }

    Tcl_Obj *all = Tcl_NewListObj(0, NULL);

    for (; attribute_names[attribute]; attribute++) {
        Tcl_ListObjAppendElement(NULL, all, Tcl_NewStringObj(attribute_names[attribute], -1));
        Tcl_ListObjAppendElement(NULL, all, get_attribute(&status, (Attribute)attribute));
    }
    return result_set(interp, all);
}

/* Entries of the user and group databases. */

#ifndef ACCOUNT_H
#define ACCOUNT_H

#include "value.h"

typedef struct Account {
    unsigned id;
    /* The caller frees both with account_free. A group has no home. */
    Tcl_Obj *name;
    Tcl_Obj *home;
} Account;

/* By name or, if that is NULL, by number. */
bool account_find_user(const char *name, unsigned id, Account *account);
bool account_find_group(const char *name, unsigned id, Account *account);
void account_free(Account *account);

#endif

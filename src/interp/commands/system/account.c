/* Entries of the user and group databases. */

#include "account.h"

#include "io/encoding.h"

#include <errno.h>
#include <grp.h>
#include <pwd.h>

enum { ACCOUNT_SIZE = 1 << 12, LARGEST_ACCOUNT_SIZE = 1 << 24 };

/* Each of these returns 0 or an error number, and fills `account` if it finds one. */
typedef int AccountLookup(const char *name, char *space, size_t size, Account *account);

static int look_up_user(const char *name, char *space, size_t size, Account *account)
{
    struct passwd entry;
    struct passwd *found = NULL;
    int error = name ? getpwnam_r(name, &entry, space, size, &found)
                     : getpwuid_r(account->id, &entry, space, size, &found);

    if (found) {
        account->id = entry.pw_uid;
        account->name = value_retain(text_from_system(entry.pw_name));
        account->home = value_retain(text_from_system(entry.pw_dir));
    }
    return error;
}

static int look_up_group(const char *name, char *space, size_t size, Account *account)
{
    struct group entry;
    struct group *found = NULL;
    int error = name ? getgrnam_r(name, &entry, space, size, &found)
                     : getgrgid_r(account->id, &entry, space, size, &found);

    if (found) {
        account->id = entry.gr_gid;
        account->name = value_retain(text_from_system(entry.gr_name));
    }
    return error;
}

static bool find_account(AccountLookup *look_up, const char *name, unsigned id, Account *account)
{
    char *native = name ? text_to_system(name) : NULL;
    int error = ERANGE;

    *account = (Account){.id = id};
    for (size_t size = ACCOUNT_SIZE; error == ERANGE && size <= LARGEST_ACCOUNT_SIZE; size *= 4) {
        char *space = memory_allocate(size);

        error = look_up(native, space, size, account);
        free(space);
    }
    free(native);
    return account->name != NULL;
}

bool account_find_user(const char *name, unsigned id, Account *account)
{
    return find_account(look_up_user, name, id, account);
}

bool account_find_group(const char *name, unsigned id, Account *account)
{
    return find_account(look_up_group, name, id, account);
}

void account_free(Account *account)
{
    value_assign(&account->name, NULL);
    value_assign(&account->home, NULL);
}

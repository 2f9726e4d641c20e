/* File names as scripts give them. */

#include "path.h"

#include "objects.h"

const char *path_from_word(Tcl_Interp *interp, Tcl_Obj *word, Tcl_DString *buffer)
{
    Tcl_DString translated;
    const char *path = Tcl_TranslateFileName(interp, Tcl_GetString(word), &translated);

    if (path == NULL) {
        return NULL;
    }
    if (strstr(path, "\xC0\x80") != NULL) {
        Tcl_SetObjResult(interp, object_from_text("a file name cannot hold a NUL"));
        path = NULL;
    } else {
        Tcl_DStringFree(buffer);
        path = Tcl_UtfToExternalDString(NULL, path, -1, buffer);
    }
    Tcl_DStringFree(&translated);
    return path;
}

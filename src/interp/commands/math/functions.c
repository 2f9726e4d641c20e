/* The commands of ::tcl::mathfunc. They count their own arguments, since Tcl words that error
 * differently for them. */

#include "families.h"

#include "arithmetic.h"

#include <math.h>
#include <time.h>

/* Park and Miller's minimal standard generator, so that a seed gives what it gives in Tcl. */
enum { RANDOM_MULTIPLIER = 16807, RANDOM_MODULUS = INT32_MAX, RANDOM_RESCUE = 123459876 };

/* The seed; 0 before the first use. */
static const Attachment random_seed = {sizeof(int64_t), NULL};

bool math_has_arguments(Interp *interp, int objc, Tcl_Obj *const objv[], int wanted)
{
    if (objc - 1 == wanted) {
        return true;
    }
    const char *name = value_string(objv[0]);

    for (const char *at; (at = strstr(name, "::"));) {
        name = at + strspn(at, ":");
    }
    error_format(interp, "TCL WRONGARGS", "%s arguments for math function \"%s\"",
                 objc - 1 < wanted ? "not enough" : "too many", name);
    return false;
}

/* Reads the one argument of a function that takes a double. */
static bool get_real(Interp *interp, int objc, Tcl_Obj *const objv[], double *real)
{
    return math_has_arguments(interp, objc, objv, 1) &&
           Tcl_GetDoubleFromObj(interp, objv[1], real) == TCL_OK;
}

/* The same for one that takes any number, which gets its numeric type. */
static bool get_number(Interp *interp, int objc, Tcl_Obj *const objv[], double *real)
{
    if (objc == 2 && !number_classify(objv[1])) {
        number_error_expected(interp, "number", objv[1]);
        return false;
    }
    return get_real(interp, objc, objv, real);
}

static int result_set_real(Interp *interp, double real)
{
    return isnan(real) ? arithmetic_error_domain(interp)
                       : result_set(interp, number_new_double(real));
}

static int apply_to_one(Interp *interp, int objc, Tcl_Obj *const objv[], double function(double))
{
    double real;

    return get_real(interp, objc, objv, &real) ? result_set_real(interp, function(real))
                                               : TCL_ERROR;
}

static int apply_to_two(Interp *interp, int objc, Tcl_Obj *const objv[],
                        double function(double, double))
{
    double left;
    double right;

    if (!math_has_arguments(interp, objc, objv, 2) ||
        Tcl_GetDoubleFromObj(interp, objv[1], &left) != TCL_OK ||
        Tcl_GetDoubleFromObj(interp, objv[2], &right) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set_real(interp, function(left, right));
}

/* An integer that no double equals goes to the neighbouring double on the side of `direction`. */
static int round_toward(Interp *interp, int objc, Tcl_Obj *const objv[], double direction)
{
    Tcl_Obj nearest = {.typePtr = &double_type};
    double *real = &nearest.internalRep.doubleValue;

    if (!get_real(interp, objc, objv, real)) {
        return TCL_ERROR;
    }
    if (arithmetic_compare(objv[1], &nearest) == (direction > 0 ? 1 : -1)) {
        *real = nextafter(*real, direction);
    }
    return result_set_real(interp, direction > 0 ? ceil(*real) : floor(*real));
}

/* An integer stays as it is, and a double is made whole by `rounding`. */
static int make_integer(Interp *interp, int objc, Tcl_Obj *const objv[], double rounding(double))
{
    double real;
    mp_int big;

    if (!get_number(interp, objc, objv, &real)) {
        return TCL_ERROR;
    }
    if (objv[1]->typePtr != &double_type) {
        return result_set(interp, objv[1]);
    }
    if (fabs(real) < 0x1p63) {
        return result_set_integer(interp, (int64_t)rounding(real));
    }
    if (Tcl_InitBignumFromDouble(interp, real, &big) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set(interp, bignum_to_value(&big));
}

/* The first argument than which none is further on the side of `order`. */
static int find_extreme(Interp *interp, int objc, Tcl_Obj *const objv[], int order)
{
    int best = 1;
    double unused;

    if (objc < 2) {
        return error_format(interp, NULL, "not enough arguments to math function \"%s\"",
                            order > 0 ? "max" : "min");
    }
    for (int i = 1; i < objc; i++) {
        if (Tcl_GetDoubleFromObj(interp, objv[i], &unused) != TCL_OK) {
            Tcl_SetErrorCode(interp, "NONE", NULL);
            return TCL_ERROR;
        }
        best = arithmetic_compare(objv[i], objv[best]) == order ? i : best;
    }
    return result_set(interp, objv[best]);
}

#define FUNCTION_COMMAND(name, shape, detail)                        \
    static int name(Interp *interp, int objc, Tcl_Obj *const objv[]) \
    {                                                                \
        return shape(interp, objc, objv, detail);                    \
    }

FUNCTION_COMMAND(acos_cmd, apply_to_one, acos)
FUNCTION_COMMAND(asin_cmd, apply_to_one, asin)
FUNCTION_COMMAND(atan_cmd, apply_to_one, atan)
FUNCTION_COMMAND(cos_cmd, apply_to_one, cos)
FUNCTION_COMMAND(cosh_cmd, apply_to_one, cosh)
FUNCTION_COMMAND(exp_cmd, apply_to_one, exp)
FUNCTION_COMMAND(log_cmd, apply_to_one, log)
FUNCTION_COMMAND(log10_cmd, apply_to_one, log10)
FUNCTION_COMMAND(sin_cmd, apply_to_one, sin)
FUNCTION_COMMAND(sinh_cmd, apply_to_one, sinh)
FUNCTION_COMMAND(tan_cmd, apply_to_one, tan)
FUNCTION_COMMAND(tanh_cmd, apply_to_one, tanh)
FUNCTION_COMMAND(atan2_cmd, apply_to_two, atan2)
FUNCTION_COMMAND(fmod_cmd, apply_to_two, fmod)
FUNCTION_COMMAND(hypot_cmd, apply_to_two, hypot)
FUNCTION_COMMAND(pow_cmd, apply_to_two, pow)
FUNCTION_COMMAND(ceil_cmd, round_toward, INFINITY)
FUNCTION_COMMAND(floor_cmd, round_toward, -INFINITY)
FUNCTION_COMMAND(entier_cmd, make_integer, trunc)
FUNCTION_COMMAND(round_cmd, make_integer, round)
FUNCTION_COMMAND(max_cmd, find_extreme, 1)
FUNCTION_COMMAND(min_cmd, find_extreme, -1)

static int abs_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    double real;

    if (!get_number(interp, objc, objv, &real)) {
        return TCL_ERROR;
    }
    if (signbit(real) || (real == 0 && objv[1]->bytes && strchr(objv[1]->bytes, '-'))) {
        return result_set(interp, objv[1]->typePtr == &double_type
                                      ? number_new_double(fabs(real))
                                      : arithmetic_unary(interp, OPERATOR_NEGATE, objv[1]));
    }
    return result_set(interp, objv[1]);
}

static int bool_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int truth;

    if (!math_has_arguments(interp, objc, objv, 1) ||
        Tcl_GetBooleanFromObj(interp, objv[1], &truth) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set_integer(interp, truth);
}

static int double_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    double real;

    return get_real(interp, objc, objv, &real) ? result_set_real(interp, real) : TCL_ERROR;
}

static int wide_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (entier_cmd(interp, objc, objv) != TCL_OK) {
        return TCL_ERROR;
    }
    bool is_plain = interp->result->typePtr == &integer_type && !interp->result->bytes;

    return is_plain ? TCL_OK : result_set_integer(interp, number_low_bits(interp->result));
}

static void init_integer_root(mp_int *root, const Tcl_Obj *integer)
{
    bignum_init_from(root, integer);
    bignum_check(mp_sqrt(root, root));
}

static int isqrt_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    double real;
    mp_int root;

    if (!get_number(interp, objc, objv, &real)) {
        return TCL_ERROR;
    }
    if (real < 0) {
        arithmetic_error_domain(interp);
        result_set_string(interp, "square root of negative argument");
        return TCL_ERROR;
    }
    if (real < 0x1p52) {
        return result_set_integer(interp, (int64_t)sqrt(floor(real)));
    }
    if (entier_cmd(interp, objc, objv) != TCL_OK) {
        return TCL_ERROR;
    }
    init_integer_root(&root, interp->result);
    return result_set(interp, bignum_to_value(&root));
}

/* As in Tcl, the root of a negative number is a NaN, which is an error only when it is used. */
static int sqrt_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    double real;
    mp_int root;

    if (!get_real(interp, objc, objv, &real)) {
        return TCL_ERROR;
    }
    if (real != INFINITY || objv[1]->typePtr != &bignum_type) {
        return result_set(interp, number_new_double(sqrt(real)));
    }
    init_integer_root(&root, objv[1]);
    real = bignum_to_double(&root);
    mp_clear(&root);
    return result_set_real(interp, real);
}

static int draw(Interp *interp, int64_t from)
{
    int64_t *seed = interp_attachment(interp, &random_seed);

    from &= RANDOM_MODULUS;
    if (from == 0 || from == RANDOM_MODULUS) {
        from ^= RANDOM_RESCUE;
    }
    *seed = from * RANDOM_MULTIPLIER % RANDOM_MODULUS;
    return result_set_real(interp, (double)*seed * (1.0 / RANDOM_MODULUS));
}

static int rand_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const int64_t *seed = interp_find_attachment(interp, &random_seed);
    struct timespec now;

    if (!math_has_arguments(interp, objc, objv, 0)) {
        return TCL_ERROR;
    }
    if (seed) {
        return draw(interp, *seed);
    }
    clock_gettime(CLOCK_REALTIME, &now);
    return draw(interp, now.tv_sec ^ now.tv_nsec ^ (intptr_t)interp);
}

static int srand_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!math_has_arguments(interp, objc, objv, 1) ||
        number_require_integer(interp, objv[1]) != TCL_OK) {
        return TCL_ERROR;
    }
    return draw(interp, number_low_bits(objv[1]));
}

const Builtin math_functions[] = {
    {"abs", abs_cmd, .most = ANY},       {"acos", acos_cmd, .most = ANY},
    {"asin", asin_cmd, .most = ANY},     {"atan", atan_cmd, .most = ANY},
    {"atan2", atan2_cmd, .most = ANY},   {"bool", bool_cmd, .most = ANY},
    {"ceil", ceil_cmd, .most = ANY},     {"cos", cos_cmd, .most = ANY},
    {"cosh", cosh_cmd, .most = ANY},     {"double", double_cmd, .most = ANY},
    {"entier", entier_cmd, .most = ANY}, {"exp", exp_cmd, .most = ANY},
    {"floor", floor_cmd, .most = ANY},   {"fmod", fmod_cmd, .most = ANY},
    {"hypot", hypot_cmd, .most = ANY},   {"int", wide_cmd, .most = ANY},
    {"isqrt", isqrt_cmd, .most = ANY},   {"log", log_cmd, .most = ANY},
    {"log10", log10_cmd, .most = ANY},   {"max", max_cmd, .most = ANY},
    {"min", min_cmd, .most = ANY},       {"pow", pow_cmd, .most = ANY},
    {"rand", rand_cmd, .most = ANY},     {"round", round_cmd, .most = ANY},
    {"sin", sin_cmd, .most = ANY},       {"sinh", sinh_cmd, .most = ANY},
    {"sqrt", sqrt_cmd, .most = ANY},     {"srand", srand_cmd, .most = ANY},
    {"tan", tan_cmd, .most = ANY},       {"tanh", tanh_cmd, .most = ANY},
    {"wide", wide_cmd, .most = ANY},     {0},
};

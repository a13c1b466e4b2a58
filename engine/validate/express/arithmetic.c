/* The arithmetic operators. Whatever is calculated with `?` gives `?`. */
#include "engine/validate/express/machine.h"

#include <math.h>

mc_datum mc_checked_real(mc_machine *m, double value)
{
    if (!isfinite(value))
        mc_machine_stop(m, MC_STOP_ERROR, "a calculation has no finite result");
    return mc_real_datum(value);
}

static int64_t truncated(mc_machine *m, mc_datum number)
{
    if (number.kind == MC_DATUM_INTEGER)
        return number.integer;
    if (fabs(number.real) >= (double)INT64_MAX)
        mc_machine_stop(m, MC_STOP_ERROR, "a number is too large for DIV or MOD");
    return (int64_t)number.real;
}

/* The remainder has the sign of the divisor. */
static mc_datum divide_whole(mc_machine *m, mc_express_op op, int64_t a, int64_t b)
{
    if (b == 0 || (a == INT64_MIN && b == -1))
        return mc_checked_real(m, NAN);
    const bool rounded_up = a % b != 0 && (a < 0) != (b < 0);
    return mc_integer_datum(op == MC_OP_DIV ? a / b - rounded_up : a % b + (rounded_up ? b : 0));
}

/* False if the result is no integer, or too large for one. */
static bool calculate_whole(int64_t *result, mc_express_op op, int64_t a, int64_t b)
{
    if (op == MC_OP_ADD)
        return !__builtin_add_overflow(a, b, result);
    if (op == MC_OP_SUBTRACT)
        return !__builtin_sub_overflow(a, b, result);
    if (op == MC_OP_MULTIPLY)
        return !__builtin_mul_overflow(a, b, result);
    bool exact = op == MC_OP_POWER && b >= 0 && b < 64;
    for (*result = 1; exact && b--;)
        exact = !__builtin_mul_overflow(*result, a, result);
    return exact;
}

static double calculate_real(mc_express_op op, double a, double b)
{
    switch (op) {
    case MC_OP_ADD:
        return a + b;
    case MC_OP_SUBTRACT:
        return a - b;
    case MC_OP_MULTIPLY:
        return a * b;
    case MC_OP_DIVIDE:
        return b == 0 ? NAN : a / b;
    default:
        return pow(a, b);
    }
}

static mc_datum concatenate(mc_machine *m, mc_datum a, mc_datum b)
{
    const size_t length = (size_t)a.count + b.count;
    char *joined = mc_machine_alloc(m, length);
    memcpy(joined, a.text, a.count);
    memcpy(joined + a.count, b.text, b.count);
    return mc_text_datum(a.kind, (mc_slice){joined, length});
}

mc_datum mc_calculate(mc_machine *m, mc_express_op op, mc_datum a, mc_datum b)
{
    if (mc_is_number(a) && mc_is_number(b)) {
        int64_t whole;
        if (op == MC_OP_DIV || op == MC_OP_MOD)
            return divide_whole(m, op, truncated(m, a), truncated(m, b));
        if (a.kind == MC_DATUM_INTEGER && b.kind == MC_DATUM_INTEGER &&
            calculate_whole(&whole, op, a.integer, b.integer))
            return mc_integer_datum(whole);
        return mc_checked_real(m, calculate_real(op, mc_real_of(a), mc_real_of(b)));
    }
    if (mc_is_indeterminate(a) || mc_is_indeterminate(b))
        return MC_INDETERMINATE;
    if (mc_is_collection(a) || mc_is_collection(b))
        return mc_combine(m, op, a, b);
    if (op != MC_OP_ADD || a.kind != b.kind ||
        (a.kind != MC_DATUM_STRING && a.kind != MC_DATUM_BINARY))
        mc_machine_mismatch(m, "arithmetic", mc_is_number(a) ? b : a);
    return concatenate(m, a, b);
}

#include "engine/base/extra_options.h"

#include "engine/base/error.h"

mvdcert_status mc_read_extra_options(mvdcert_extra_options *options,
                                     const mvdcert_extra_options *given, mvdcert_error *error)
{
    *options = mvdcert_default_extra_options();
    if (!given)
        return MVDCERT_OK;
    const size_t known = options->size;
    size_t size;
    memcpy(&size, given, sizeof size);
    if (size < sizeof size)
        return mc_fail(
            error, MVDCERT_ERROR_USAGE, NULL, 0,
            "the extra options have no size; start from mvdcert_default_extra_options()");
    /* Ignoring an option that we do not know could give a pass that the caller did not ask for. */
    if (size > known)
        return mc_fail(error, MVDCERT_ERROR_USAGE, NULL, 0,
                       "the extra options are those of a later release than libmvdcert %s",
                       mvdcert_version());
    memcpy(options, given, size);
    options->size = known;
    return MVDCERT_OK;
}

# find_package(mvdcert) gives mvdcert::mvdcert (shared), mvdcert::static and mvdcert::cli.
include("${CMAKE_CURRENT_LIST_DIR}/mvdcertTargets.cmake")

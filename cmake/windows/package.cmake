# The Windows DLL's exports, and the zip that `./dev windows` leaves.

# Nothing is marked dllexport, so that one set of objects serves the program and the DLL. The
# list of exports is made from the public headers.
list(TRANSFORM public_includes APPEND /mvdcert OUTPUT_VARIABLE header_folders)
list(TRANSFORM header_folders APPEND /*.h OUTPUT_VARIABLE header_patterns)
file(GLOB public_headers CONFIGURE_DEPENDS ${header_patterns})
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${public_headers})
set(exports "")
foreach(header IN LISTS public_headers)
  file(READ "${header}" text)
  string(REGEX MATCHALL "\nMVDCERT_API[^(;]*\\(" declarations "${text}")
  list(TRANSFORM declarations REPLACE ".*[ *\n](mvdcert_[a-z0-9_]+)\\($" "    \\1\n")
  string(APPEND exports ${declarations})
endforeach()
file(CONFIGURE OUTPUT mvdcert.def CONTENT "LIBRARY mvdcert.dll\nEXPORTS\n${exports}")
target_sources(mvdcert_shared PRIVATE "${PROJECT_BINARY_DIR}/mvdcert.def")
set_target_properties(mvdcert_shared PROPERTIES PREFIX "")

install(TARGETS mvdcert_cli mvdcert_shared RUNTIME DESTINATION bin ARCHIVE DESTINATION lib)
install(FILES "$<TARGET_LINKER_FILE:mvdcert_shared>" DESTINATION lib RENAME mvdcert.lib)
install(FILES "${PROJECT_BINARY_DIR}/mvdcert.def" DESTINATION lib)
install(DIRECTORY ${header_folders} DESTINATION include)
install(DIRECTORY rules/cobie DESTINATION rules)
install(DIRECTORY docs "$ENV{MVDCERT_WINDOWS_PREFIX}/licences" DESTINATION .)
install(FILES README.md DESTINATION .)
install(FILES LICENSE DESTINATION licences RENAME mvdcert.txt)

set(CPACK_GENERATOR ZIP)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_FILE_NAME "mvdcert-${PROJECT_VERSION}-windows-x64")
include(CPack)

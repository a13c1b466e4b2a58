# The Windows DLL's exports, and the zip that `./dev windows` leaves.

# Nothing is marked dllexport, so that one set of objects serves the program and the DLL. The
# version script picks the public functions.
set_target_properties(mvdcert_shared PROPERTIES PREFIX "")
target_link_options(mvdcert_shared PRIVATE LINKER:--export-all-symbols
                    "LINKER:--output-def,${PROJECT_BINARY_DIR}/mvdcert.def")

# Cairo and Pango go beside the program, in the build's folder too.
set(prefix "$ENV{MVDCERT_WINDOWS_PREFIX}")
file(GLOB drawing_libraries "${prefix}/bin/*.dll")
list(FILTER drawing_libraries EXCLUDE REGEX "gthread")
file(COPY ${drawing_libraries} DESTINATION "${PROJECT_BINARY_DIR}")

install(TARGETS mvdcert_cli mvdcert_shared RUNTIME DESTINATION bin ARCHIVE DESTINATION lib)
install(FILES ${drawing_libraries} DESTINATION bin)
install(FILES "$<TARGET_LINKER_FILE:mvdcert_shared>" DESTINATION lib RENAME mvdcert.lib)
install(FILES "${PROJECT_BINARY_DIR}/mvdcert.def" DESTINATION lib)
list(TRANSFORM public_includes APPEND /mvdcert OUTPUT_VARIABLE header_folders)
install(DIRECTORY ${header_folders} DESTINATION include)
install(DIRECTORY docs "${prefix}/licences" DESTINATION .)
install(FILES README.md DESTINATION .)
install(FILES LICENSE DESTINATION licences RENAME mvdcert.txt)

set(CPACK_GENERATOR ZIP)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_FILE_NAME "mvdcert-${PROJECT_VERSION}-windows-x64")
include(CPack)

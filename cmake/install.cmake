# What cmake --install puts in place. No file names the prefix, so the whole tree may be moved.

install(TARGETS mvdcert_cli mvdcert_shared mvdcert_static EXPORT mvdcert
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
list(TRANSFORM public_includes APPEND /mvdcert OUTPUT_VARIABLE header_folders)
install(DIRECTORY ${header_folders} TYPE INCLUDE)

include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/mvdcert")
write_basic_package_version_file(mvdcertConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT mvdcert NAMESPACE mvdcert:: FILE mvdcertTargets.cmake
        DESTINATION "${package_folder}")
install(FILES cmake/mvdcertConfig.cmake "${PROJECT_BINARY_DIR}/mvdcertConfigVersion.cmake"
        DESTINATION "${package_folder}")

file(RELATIVE_PATH pc_to_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
string(REGEX REPLACE "/$" "" pc_to_prefix "${pc_to_prefix}")
file(RELATIVE_PATH pc_libdir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(RELATIVE_PATH pc_includedir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(JOIN dependency_flags " " pc_private_libs)
configure_file(cmake/mvdcert.pc.in mvdcert.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/mvdcert.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

add_custom_command(
  OUTPUT mvdcert.1
  COMMAND "${CMAKE_COMMAND}" "-DPROGRAM=$<TARGET_FILE:mvdcert_cli>" "-DVERSION=${PROJECT_VERSION}"
          -P "${PROJECT_SOURCE_DIR}/cmake/man.cmake"
  DEPENDS mvdcert_cli cmake/man.cmake cmake/mvdcert.1.in
  VERBATIM)
add_custom_target(mvdcert_man ALL DEPENDS mvdcert.1)
install(FILES "${PROJECT_BINARY_DIR}/mvdcert.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES cli/completion.bash RENAME mvdcert
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")

# The program has the view built in. This copy is for users who replace its table of asset classes.
install(DIRECTORY rules/cobie DESTINATION "${CMAKE_INSTALL_DATADIR}/mvdcert/rules")

set(doc_folder "${CMAKE_INSTALL_DATAROOTDIR}/doc/mvdcert")
install(DIRECTORY docs/ DESTINATION "${doc_folder}")
install(FILES LICENSE RENAME copyright DESTINATION "${doc_folder}")

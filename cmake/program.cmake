# The mvdcert program. It carries the library, so that it starts fast and runs from any folder.

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.c)
add_executable(mvdcert_cli ${cli_sources})
add_executable(mvdcert::cli ALIAS mvdcert_cli)
set_target_properties(mvdcert_cli PROPERTIES OUTPUT_NAME mvdcert EXPORT_NAME cli)
target_include_directories(mvdcert_cli PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(mvdcert_cli PRIVATE mvdcert_static PkgConfig::MVDCERT_DEPS)
# Tables of commands and options leave out the fields that they do not need.
target_compile_options(mvdcert_cli PRIVATE -Wno-missing-field-initializers -ffunction-sections)
target_link_options(mvdcert_cli PRIVATE LINKER:--gc-sections)

# One Criterion program per folder of test_*.c files. Other C files in a folder are its helpers.

pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC "${PROJECT_SOURCE_DIR}")
target_compile_definitions(test_support PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                               PROGRAM_PATH="$<TARGET_FILE:mvdcert_cli>")
target_link_libraries(test_support PUBLIC mvdcert_static PkgConfig::MVDCERT_DEPS
                                          PkgConfig::CRITERION)

file(GLOB_RECURSE test_folders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" test_*.c)
list(TRANSFORM test_folders REPLACE "/[^/]*$" "")
list(REMOVE_DUPLICATES test_folders)
list(REMOVE_ITEM test_folders release)
if(MVDCERT_SANITIZE)
  # The manual's commands repeat what other tests run, and users cannot link such a library.
  list(REMOVE_ITEM test_folders docs)
elseif(MVDCERT_INSTALL)
  # The longest starts first.
  list(PREPEND test_folders release)
endif()
foreach(folder IN LISTS test_folders)
  string(REPLACE "/" "_" name "${folder}")
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.c")
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND test_${name} "--tap=${CMAKE_CURRENT_BINARY_DIR}/${name}.tap"
           WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
endforeach()

target_link_options(test_library_memory PRIVATE
                    LINKER:--wrap=mmap,--wrap=mremap,--wrap=munmap,--wrap=mc_arena_alloc)

# These objects take the place of the library's own, since the linker meets them first.
set(sources_with_shortcuts
    engine/graph/run/evaluate.c engine/model/attribute.c engine/model/read_value.c
    engine/model/reader/scan.c engine/validate/quick.c)
list(TRANSFORM sources_with_shortcuts PREPEND "${PROJECT_SOURCE_DIR}/")
file(GLOB express_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/engine/validate/express/*.c")
target_sources(test_library_shortcuts PRIVATE ${sources_with_shortcuts} ${express_sources})
target_compile_definitions(test_library_shortcuts PRIVATE MC_SHORTCUTS=0)

add_executable(bench_generate bench/corners.c bench/generate.c bench/grown.c bench/walls.c
                              bench/writer.c)
target_link_libraries(bench_generate PRIVATE m)
set_target_properties(bench_generate PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# One client of release 1.0.0, built with that release's headers and with today's.
set(release "${CMAKE_CURRENT_SOURCE_DIR}/library/compatibility/release-1.0")
foreach(client IN ITEMS released_client recompiled_client)
  add_executable(${client} "${release}/client.c")
  target_link_libraries(${client} PRIVATE mvdcert_shared)
  string(TOUPPER ${client} macro)
  target_compile_definitions(test_library_compatibility PRIVATE ${macro}="$<TARGET_FILE:${client}>")
  add_dependencies(test_library_compatibility ${client})
endforeach()
target_include_directories(released_client BEFORE PRIVATE "${release}")

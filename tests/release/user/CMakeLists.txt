# A user's project. It fetches mvdcert from REPOSITORY, or else finds an installed one.
cmake_minimum_required(VERSION 3.20)
project(exporter LANGUAGES C)
enable_testing()

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(mvdcert GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
  FetchContent_MakeAvailable(mvdcert)
else()
  find_package(mvdcert 1.0 REQUIRED)
endif()

add_executable(with_shared certify.c)
target_link_libraries(with_shared PRIVATE mvdcert::mvdcert)
add_executable(with_static certify.c)
target_link_libraries(with_static PRIVATE mvdcert::static)
add_test(NAME conforms COMMAND mvdcert::cli check "${PROJECT_SOURCE_DIR}/room-program.ifc")

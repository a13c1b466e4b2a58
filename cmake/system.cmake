# Takes the system interface of the other platform out of library_sources.

if(WIN32)
  list(FILTER library_sources EXCLUDE REGEX "/engine/base/system/posix/[^/]*$")
else()
  list(FILTER library_sources EXCLUDE REGEX "/engine/base/system/windows/[^/]*$")
endif()

# The Debian package: all that cmake --install gives, below /usr.

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The mvdcert authors")
set(CPACK_PACKAGE_DESCRIPTION
    "Checks IFC models against a Model View Definition in mvdXML or IDS, and issues
certificates. Holds the program, the C library and its headers.")
# Whatever the umask of whoever builds it.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What dpkg-shlibdeps cannot see: a PDF loads Pango with dlopen, and needs a font.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libpangocairo-1.0-0 (>= 1.44), fonts-dejavu-core")
# Only the rules about EPSG codes load PROJ. Debian calls the package of libproj.so.25 libproj25.
string(REPLACE ".so." "" CPACK_DEBIAN_PACKAGE_RECOMMENDS "${proj_file}")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, fonts-droid-fallback")
include(CPack)

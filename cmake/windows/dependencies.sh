#!/usr/bin/env bash
# Usage: dependencies.sh FOLDER [SOURCE PACKAGE]...
# Cross-builds the libraries that mvdcert needs from Debian's source packages, into FOLDER/prefix.
# Each is built once: delete FOLDER to take up newer sources. Logs are in FOLDER/logs.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
mkdir -p "$1"/{done,logs,sources,prefix/{bin,include,lib/pkgconfig,licences}}
top=$(cd "$1" && pwd)
prefix=$top/prefix
host=x86_64-w64-mingw32
cc=$host-gcc-win32
cflags=(-O2 -pipe)
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
export MVDCERT_WINDOWS_PREFIX=$prefix PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig

# A private list of source packages leaves the system's lists alone.
apt_options=(-o Dir::Etc::SourceList="$top/apt/sources.list" -o Dir::Etc::SourceParts=/nonexistent
    -o Dir::State::Lists="$top/apt/lists" -o Dir::Cache="$top/apt/cache"
    -o APT::Sandbox::User="$(id -un)")

list_sources() {
    [[ -z ${listed-} ]] || return 0
    mkdir -p "$top"/apt/{lists/partial,cache}
    # shellcheck disable=SC2016 # apt-get fills these in
    apt-get indextargets --format '$(ORIGIN) deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' \
        'Created-By: Packages' | sed -nE 's/^(Debian|Ubuntu) //p' | sort -u >"$top/apt/sources.list"
    apt-get "${apt_options[@]}" update
    listed=yes
}

# Takes the newest version that the mirror has. Its list of updates may be ahead of its files.
# download PACKAGE [APT OPTION]...
download() {
    list_sources
    rm -rf "${top:?}/sources/$1"
    mkdir "$top/sources/$1"
    cd "$top/sources/$1"
    local version
    for version in $(apt-cache "${apt_options[@]}" madison "$1" | cut -d '|' -f 2 | sort -rV); do
        rm -f ./*
        apt-get "${apt_options[@]}" source --only-source --download-only "${@:2}" "$1=$version" &&
            return
        echo "The source of $1 $version is not to be had; trying an older version" >&3
    done
    return 1
}

# Unpacks a source package, with Debian's patches, and enters it.
fetch() {
    download "$1"
    dpkg-source --no-check -x ./*.dsc tree
    cd tree
    { dpkg-parsechangelog | grep -E '^(Source|Version):' && echo && cat debian/copyright; } \
        >"$prefix/licences/$1.txt"
}

with_cmake() {
    cmake -S . -B cross -G Ninja -DCMAKE_TOOLCHAIN_FILE="$here/toolchain.cmake" \
        -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR=lib -DBUILD_SHARED_LIBS=OFF \
        -DCMAKE_BUILD_TYPE=Release -DCMAKE_C_FLAGS_RELEASE="${cflags[*]} -DNDEBUG" "$@"
    cmake --build cross --parallel "$jobs" --target install
}

with_configure() {
    ./configure --host="$host" --prefix="$prefix" CC="$cc" CFLAGS="${cflags[*]}" \
        CPPFLAGS="-I$prefix/include" LDFLAGS="-L$prefix/lib -static-libgcc" \
        --disable-{maintainer-mode,dependency-tracking} "$@"
}

# Debian's patches make generated files look out of date. They are not.
make_install() {
    make -j "$jobs" "$@" install {ACLOCAL,AUTOCONF,AUTOHEADER,AUTOMAKE,MAKEINFO}=true
}

with_meson() {
    meson setup cross --cross-file "$here/meson.ini" --prefix "$prefix" --libdir lib \
        --buildtype plain --wrap-mode nofallback --auto-features disabled \
        -D{c,cpp}_args="-pipe -I$prefix/include" -Dc_link_args="-L$prefix/lib -static-libgcc" \
        -Dcpp_link_args="-L$prefix/lib -static-libgcc -static-libstdc++" "$@"
    ninja -C cross -j "$jobs" install
}

# Debian builds zlib for MinGW already. Only its static library is offered to the others.
build_zlib() {
    cp "/usr/$host/lib/libz.a" "$prefix/lib"
    cp "/usr/$host/include"/{zlib,zconf}.h "$prefix/include"
    printf 'Name: zlib\nDescription: zlib\nVersion: 1.2.13\nLibs: %s\n' "$prefix/lib/libz.a" \
        >"$prefix/lib/pkgconfig/zlib.pc"
    cp /usr/share/doc/libz-mingw-w64/copyright "$prefix/licences/zlib.txt"
}

build_libxml2() {
    fetch libxml2
    cp "$here/../../engine/base/system/windows/iconv.h" "$prefix/include"
    with_cmake -DIconv_IS_BUILT_IN=ON -DIconv_INCLUDE_DIR="$prefix/include" \
        -DICONV_CONST_TEST=ON -DIconv_LIBRARY=kernel32 \
        -DCMAKE_C_FLAGS="-I$prefix/include -DLIBXML_STATIC" \
        -DLIBXML2_WITH_{C14N,CATALOG,DEBUG,DOCB,FTP,HTTP,LEGACY,LZMA,MODULES,PROGRAMS}=OFF \
        -DLIBXML2_WITH_{PYTHON,READER,SCHEMAS,SCHEMATRON,TESTS,XINCLUDE,ZLIB}=OFF
}

build_libxslt() {
    fetch libxslt
    with_configure CFLAGS="${cflags[*]} -DLIBXML_STATIC -DLIBXSLT_STATIC" --disable-shared \
        --without-{python,crypto,debug,debugger,profiler,plugins}
    make_install -C libxslt
    cp libxslt.pc "$prefix/lib/pkgconfig"
}

build_pcre2() {
    fetch pcre2
    with_cmake -DPCRE2_SUPPORT_JIT=ON -DPCRE2_BUILD_{PCRE2GREP,TESTS}=OFF \
        -DPCRE2_SUPPORT_LIB{Z,BZ2,EDIT,READLINE}=OFF
}

# SHA-256 and Ed25519 are all that is used.
build_openssl() {
    fetch openssl
    ./Configure mingw64 --prefix="$prefix" --libdir=lib --cross-compile-prefix="$host-" \
        CC=gcc-win32 CFLAGS="-O1 -pipe" no-{shared,module,tests,legacy,engine,dso,sock,ui-console} \
        no-{autoload-config,deprecated,comp,cmp,cms,ct,ocsp,ts,srp,srtp,psk,dgram,async,ec2m} \
        no-{aria,bf,blake2,camellia,cast,chacha,cmac,des,dh,dsa,idea,md4,mdc2,ocb,poly1305} \
        no-{rc2,rc4,rmd160,scrypt,seed,siphash,siv,sm2,sm3,sm4,whirlpool}
    make build_generated
    make -j "$jobs" libcrypto.a libcrypto.pc
    mkdir -p "$prefix/include/openssl"
    cp include/openssl/*.h "$prefix/include/openssl"
    cp libcrypto.a "$prefix/lib"
    cp libcrypto.pc "$prefix/lib/pkgconfig"
}

build_libzip() {
    fetch libzip
    with_cmake -DZLIB_LIBRARY="$prefix/lib/libz.a" -DBUILD_{TOOLS,REGRESS,EXAMPLES,DOC}=OFF \
        -DENABLE_{COMMONCRYPTO,GNUTLS,MBEDTLS,OPENSSL,WINDOWS_CRYPTO,BZIP2,LZMA,ZSTD}=OFF
}

build_jansson() {
    fetch jansson
    with_cmake -DJANSSON_{EXAMPLES,BUILD_DOCS}=OFF -DJANSSON_WITHOUT_TESTS=ON
}

build_libxlsxwriter() {
    fetch libxlsxwriter
    with_cmake -DZLIB_LIBRARY="$prefix/lib/libz.a" -DUSE_NO_MD5=ON
}

build_libcsv() {
    fetch libcsv
    "$cc" "${cflags[@]}" -I. -c libcsv.c
    "$host-ar" rcs "$prefix/lib/libcsv.a" libcsv.o
    cp csv.h "$prefix/include"
}

# ---- Cairo and Pango, as DLLs that are loaded when a PDF or PNG is written ----

build_libffi() {
    fetch libffi
    [[ -f configure ]] || autoreconf -i
    with_configure --disable-{shared,docs,multi-os-directory,builddir}
    make_install
}

build_libpng1.6() {
    fetch libpng1.6
    with_cmake -DZLIB_LIBRARY="$prefix/lib/libz.a" -DPNG_{SHARED,TESTS,EXECUTABLES}=OFF
    printf 'Name: libpng\nDescription: libpng\nVersion: 1.6\nLibs: -L%s -lpng16 -lz\n' \
        "$prefix/lib" >"$prefix/lib/pkgconfig/libpng.pc"
}

# Debian's changes to it are a .diff.gz, which not every mirror serves. The release is built as is.
build_pixman() {
    download pixman --tar-only
    tar xf ./*.orig.tar.*
    cd pixman-*/
    { basename "$PWD" && echo && cat COPYING; } >"$prefix/licences/pixman.txt"
    sed -i "/subdir('\(test\|demos\)')/d" meson.build
    with_meson --default-library static -Doptimization=1
}

build_cairo() {
    fetch cairo
    [[ -f configure ]] || NOCONFIGURE=1 ./autogen.sh
    with_configure CFLAGS="-O1 -pipe -U_FORTIFY_SOURCE" LIBS=-l:libssp.a ax_cv_c_float_words_bigendian=no \
        --disable-{static,xlib,xcb,ft,fc,svg,script,gobject,trace,interpreter,pthread}
    make_install -C src
}

# GLib insists on gettext. Its messages are never shown, so they stay untranslated.
write_libintl() {
    cat >"$prefix/include/libintl.h" <<'END'
#define gettext(text) ((char *)(text))
#define dgettext(domain, text) ((char *)(text))
#define dcgettext(domain, text, category) ((char *)(text))
#define ngettext(one, many, count) ((char *)((count) == 1 ? (one) : (many)))
#define dngettext(domain, one, many, count) ngettext(one, many, count)
#define textdomain(domain) ((char *)"messages")
#define bindtextdomain(domain, folder) ((void)0)
#define bind_textdomain_codeset(domain, codeset) ((void)0)
END
    printf 'int %s(void) { return 0; }\n' gettext ngettext bind_textdomain_codeset |
        "$cc" -fno-builtin -c -o intl.o -x c -
    "$host-ar" rcs "$prefix/lib/libintl.a" intl.o
}

# Pango uses little of it, and none of that for long, so it is not optimised.
build_glib2.0() {
    fetch glib2.0
    write_libintl
    with_meson -Dtests=false
}

build_fribidi() {
    fetch fribidi
    with_meson -Doptimization=1 -D{docs,bin,tests}=false
}

build_harfbuzz() {
    fetch harfbuzz
    "$host-g++-win32" -O1 -pipe -fno-{exceptions,rtti,threadsafe-statics} -shared -static \
        src/harfbuzz.cc -o "$prefix/bin/libharfbuzz-0.dll" \
        -Wl,--out-implib,"$prefix/lib/libharfbuzz.dll.a"
    mkdir -p "$prefix/include/harfbuzz"
    cp src/hb*.h "$prefix/include/harfbuzz"
    printf 'Name: harfbuzz\nDescription: harfbuzz\nVersion: %s\nCflags: -I%s\nLibs: -L%s %s\n' \
        "$(sed -n 's/^#define HB_VERSION_STRING "\(.*\)"/\1/p' src/hb-version.h)" \
        "$prefix/include/harfbuzz" "$prefix/lib" -lharfbuzz >"$prefix/lib/pkgconfig/harfbuzz.pc"
}

build_pango1.0() {
    fetch pango1.0
    sed -i "/subdir('\(tests\|utils\|examples\|tools\)')/d" meson.build
    with_meson -Doptimization=1 -Dcairo=enabled
}

# PROJ itself is not built. Its header is the same on every system.
build_proj_header() {
    cp /usr/include/proj.h "$prefix/include"
}

# Debian's notices refer to the common licences by their path. The compiler's runtime is linked in.
build_licences() {
    cp /usr/share/common-licenses/{Apache-2.0,GPL-2,GPL-3,LGPL-2,LGPL-2.1,MPL-1.1} "$prefix/licences"
    cp /usr/share/doc/mingw-w64-common/copyright "$prefix/licences/mingw-w64.txt"
    cp /usr/share/doc/gcc-mingw-w64-base/copyright "$prefix/licences/gcc.txt"
}

packages=("${@:2}")
((${#packages[@]})) ||
    packages=(zlib libcsv jansson libxml2 libxslt pcre2 libzip libxlsxwriter openssl proj_header
        libffi libpng1.6 pixman cairo glib2.0 fribidi harfbuzz pango1.0 licences)
for package in "${packages[@]}"; do
    [[ ! -f $top/done/$package ]] || continue
    echo "Building $package for Windows" >&2
    exec 3>&2
    trap 'tail -n 20 "$top/logs/$package" >&3; echo "See $top/logs/$package" >&3' EXIT
    "build_$package" >"$top/logs/$package" 2>&1
    trap - EXIT
    cd "$top"
    rm -rf "sources/$package"
    touch "done/$package"
done

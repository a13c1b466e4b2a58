#!/usr/bin/env bash
# Usage: dependencies.sh FOLDER [SOURCE PACKAGE]...
# Cross-builds the libraries that mvdcert needs from Debian's source packages, into FOLDER/prefix.
# Each is built once: delete FOLDER to take up newer sources. Logs are in FOLDER/logs.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
mkdir -p "$1"/{done,logs,sources,prefix/{include,lib/pkgconfig,licences}}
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
download() {
    list_sources
    rm -rf "${top:?}/sources/$1"
    mkdir "$top/sources/$1"
    cd "$top/sources/$1"
    local version
    for version in $(apt-cache "${apt_options[@]}" madison "$1" | cut -d '|' -f 2 | sort -rV); do
        rm -f ./*
        apt-get "${apt_options[@]}" source --only-source --download-only "$1=$version" && return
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
    ./configure --host="$host" --prefix="$prefix" CC="$cc" \
        CFLAGS="${cflags[*]} -DLIBXML_STATIC -DLIBXSLT_STATIC -I$prefix/include" \
        --disable-{shared,maintainer-mode,dependency-tracking} \
        --without-{python,crypto,debug,debugger,profiler,plugins}
    # Debian's patches make generated files look out of date. They are not.
    make -j "$jobs" -C libxslt install {ACLOCAL,AUTOCONF,AUTOHEADER,AUTOMAKE}=true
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

# Pango, Cairo and PROJ are not built: mvdcert loads them on first use if the user supplies them.
# Compiling needs only their headers. Those are the same on every system but for GLib's
# configuration, whose 64-bit types are `long long` on Windows.
build_headers() {
    local glib
    glib=$(env -u PKG_CONFIG_LIBDIR pkg-config --variable=libdir glib-2.0)/glib-2.0/include
    mkdir -p "$prefix/include/drawing"
    cp -r /usr/include/{pango-1.0,glib-2.0,cairo,harfbuzz}/* "$prefix/include/drawing"
    sed -E 's/^(typedef (un)?signed) long /\1 long long /; /G_OS_UNIX/d' "$glib/glibconfig.h" \
        >"$prefix/include/drawing/glibconfig.h"
    printf 'Name: pangocairo\nDescription: headers\nVersion: 1.50\nCflags: -I%s\n' \
        "$prefix/include/drawing" >"$prefix/lib/pkgconfig/pangocairo.pc"
    cp /usr/include/proj.h "$prefix/include"
}

# Debian's notices refer to the common licences by their path. The compiler's runtime is linked in.
build_licences() {
    cp /usr/share/common-licenses/{Apache-2.0,GPL-2,GPL-3,LGPL-2.1} "$prefix/licences"
    cp /usr/share/doc/mingw-w64-common/copyright "$prefix/licences/mingw-w64.txt"
    cp /usr/share/doc/gcc-mingw-w64-base/copyright "$prefix/licences/gcc.txt"
}

packages=("${@:2}")
((${#packages[@]})) ||
    packages=(zlib libcsv jansson libxml2 libxslt pcre2 libzip libxlsxwriter openssl headers licences)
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

#include "tests/release/user.h"

#include <stdlib.h>

#define STRICT " -Wall -Wextra -Wpedantic -Werror "

/* Installs to one prefix and moves that to usr/, where nothing can have been told to look. */
static void install(void)
{
    as_user("cmake --install \"$BUILD\" --prefix \"$PWD/first\"; mv first usr");
    setenv("LIB", as_user("printf %s \"$(dirname \"$(find \"$PWD\" -name libmvdcert.a)\")\""), 1);
    setenv("PKG_CONFIG_PATH", formatted("%s/pkgconfig", getenv("LIB")), 1);
}

TestSuite(install, .init = install);

Test(install, the_example_builds_with_pkg_config_as_c_as_cpp_and_statically)
{
    as_user("flags=$(pkg-config --cflags --libs mvdcert)\n"
            "cc -std=c99" STRICT "certify.c -o as_c $flags\n"
            "c++ -std=c++11" STRICT "-x c++ certify.c -o as_cpp $flags\n"
            "cc certify.c -o alone $(pkg-config --static --cflags --libs mvdcert |\n"
            "    sed s/-lmvdcert/-l:libmvdcert.a/)");
    expect_example_certifies("LD_LIBRARY_PATH=$LIB ./as_c");
    expect_example_certifies("LD_LIBRARY_PATH=$LIB ./as_cpp");
    expect_example_certifies("./alone");
}

Test(install, a_cmake_project_finds_the_package)
{
    expect_project_certifies("-DCMAKE_PREFIX_PATH=\"$PWD/usr\"");
}

Test(install, each_header_compiles_alone_as_c_and_as_cpp)
{
    as_user("cc -std=c99" STRICT "-fsyntax-only -I usr/include -x c usr/include/mvdcert/*\n"
            "c++ -std=c++20" STRICT "-fsyntax-only -I usr/include -x c++ usr/include/mvdcert/*");
}

Test(install, the_shared_library_exports_what_the_headers_declare_and_nothing_else)
{
    /* An inline function is compiled into the user's program. */
    const char *declared = as_user("cc -E -P -I usr/include -x c usr/include/mvdcert/* |\n"
                                   "    grep -v '^static inline' |\n"
                                   "    grep -o 'mvdcert_[a-z0-9_]*(' | tr -d '(' | sort -u");
    expect_contains(declared, "mvdcert_check\n");
    cr_expect_str_eq(
        as_user("nm -D --defined-only \"$LIB/libmvdcert.so\" | cut -d ' ' -f 3 | sort"), declared);
}

Test(install, the_man_page_has_every_word_of_the_help)
{
    cr_expect_str_eq(
        as_user("groff -man -ww -Tascii -P-cbou usr/share/man/man1/mvdcert.1 2>&1 >page\n"
                "words() { tr -d : | tr -s ' \\n' '\\n' | grep . | sort -u; }\n"
                "words <page >page.words\n"
                "for name in $(sed -n 's/^\\.SS //p' usr/share/man/man1/mvdcert.1); do\n"
                "    mvdcert help $name | sed -E 's/^(Usage:|Options:|Examples:|  #)//'\n"
                "done | words | comm -23 - page.words"),
        "");
    cr_expect_str_eq(as_user("grep -c '^\\.SS' usr/share/man/man1/mvdcert.1"),
                     as_user("grep -c '^COMMAND' \"$SOURCE/cli/command_list.h\""));
    expect_contains(as_user("cat page"), "incomplete: nothing fails");
}

/* What bash offers for the last of `words`. */
static const char *completions(const char *words)
{
    return as_user(formatted("bash -c '. usr/share/bash-completion/completions/mvdcert\n"
                             "COMP_WORDS=(mvdcert \"$@\") COMP_CWORD=$#\n"
                             "_mvdcert mvdcert \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"\n"
                             "printf %%s \"${COMPREPLY[*]}\"' bash %s",
                             words));
}

Test(install, bash_completes_commands_options_choices_and_views)
{
    cr_expect_str_eq(completions("v"), "validate views verify");
    cr_expect_str_eq(completions("help su"), "suite subschema");
    cr_expect_str_eq(completions("check --ex"), "--exchange");
    cr_expect_str_eq(completions("check a.ifc --o"), "--output");
    cr_expect_str_eq(completions("check --format j"), "json junit");
    cr_expect_str_eq(completions("check --rows = al"), "all");
    cr_expect_str_eq(completions("check --view ''"),
                     "bpie fm-takeover cobie general coordination-view reference-view "
                     "design-transfer-view reference-view-4.3 alignment-view auto");
    cr_expect_str_eq(completions("show b"), "bpie");
    cr_expect_str_eq(completions("schema ''"), "add list remove");
    cr_expect_str_eq(completions("check ''"), "");
    cr_expect_str_eq(completions("check --table ''"), "");
    cr_expect_str_eq(completions("nonsense --"), "");
}

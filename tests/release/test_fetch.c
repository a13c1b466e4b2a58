#include "tests/release/user.h"

/* The repository is made from the files as they are, so this tree need not be one. */
Test(fetch_content, builds_from_a_git_url_and_leaves_the_users_project_as_it_was)
{
    as_user("export GIT_CONFIG_GLOBAL=/dev/null; unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE\n"
            "git init -q -b main origin\n"
            "(cd \"$SOURCE\" && cp -r CMakeLists.txt cmake cli engine mvd reports rules tests "
            "\"$OLDPWD/origin\")\n"
            "git -C origin add .\n"
            "git -C origin -c user.name=test -c user.email= commit -qm Copy");
    expect_project_certifies(
        "-DREPOSITORY=\"file://$PWD/origin\" -DCMAKE_EXPORT_COMPILE_COMMANDS=1");

    expect_contains(as_user("cat out/CMakeCache.txt"), "\nCMAKE_BUILD_TYPE:STRING=\n");
    cr_expect_str_eq(as_user("grep -c -e -Werror out/compile_commands.json || true"), "0\n");
    const char *command = as_user("grep 'command.*certify.c' out/compile_commands.json");
    for (const char *const *flag = (const char *[]){" -W", " -D", " -f", " -O", " -std", NULL};
         *flag; flag++)
        cr_expect_null(strstr(command, *flag), "%s", command);
    as_user("cmake --install out --prefix installed; test ! -e installed\n"
            "test ! -e out/CPackConfig.cmake");

    as_user("rm -rf origin out/_deps/mvdcert-src");
    expect_example_certifies("out/with_static");
}

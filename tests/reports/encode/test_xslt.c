#include "reports/encode/xslt.h"
#include "tests/support/files.h"

#include <arpa/inet.h>
#include <criterion/redirect.h>
#include <sys/socket.h>
#include <unistd.h>

static const char *stylesheet(const char *name, const char *prologue, const char *top,
                              const char *body)
{
    return scratch_file(
        name,
        formatted(
            "%s<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>"
            "%s<xsl:output method='text'/><xsl:template match='/'>%s</xsl:template>"
            "</xsl:stylesheet>",
            prologue, top, body));
}

/* The page, or else the message after "error: ". */
static const char *transformed(const char *prologue, const char *top, const char *body)
{
    const mc_page_assets assets = {0};
    mc_text out = {0};
    mvdcert_error error;
    const mvdcert_status status =
        mc_xslt_transform(&out, mc_slice_of("<a b='c'/>"), &assets,
                          stylesheet("own.xsl", prologue, top, body), &error);
    const char *result = status == MVDCERT_OK ? formatted("%s", mc_text_string(&out))
                                              : formatted("error: %s", error.message);
    mc_text_free(&out);
    return result;
}

Test(stylesheet, may_import_and_read_files_beside_it)
{
    stylesheet("our parts.xsl", "", "<xsl:variable name='v' select='7'/>", "");
    scratch_file("lab.xml", "<lab>Lab</lab>");
    cr_expect_str_eq(
        transformed("", "<xsl:import href='our%20parts.xsl'/>",
                    "<xsl:value-of select=\"concat(a/@b, $v, document('lab.xml'))\"/>"),
        "c7Lab");
}

Test(stylesheet, writes_no_file)
{
    const char *target = scratch_path("written.txt");
    expect_contains(
        transformed("", "", formatted("<xsl:document href='%s'>x</xsl:document>", target)),
        "refused");
    cr_expect_neq(access(target, F_OK), 0);
}

static const char *listen_on_loopback(int *server)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    *server = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
    cr_assert(bind(*server, (struct sockaddr *)&address, size) == 0 && listen(*server, 8) == 0 &&
              getsockname(*server, (struct sockaddr *)&address, &size) == 0);
    return formatted("http://127.0.0.1:%u/", ntohs(address.sin_port));
}

Test(stylesheet, reaches_no_network)
{
    int server;
    const char *url = listen_on_loopback(&server);
    const char *import = formatted("<xsl:import href='%sa.xsl'/>", url);
    const char *doctype = formatted("<!DOCTYPE a SYSTEM '%sa.dtd'>", url);
    stylesheet("imports.xsl", "", import, "");
    stylesheet("typed.xsl", doctype, "", "");
    scratch_file("typed.xml", formatted("%s<a>read</a>", doctype));

    expect_contains(transformed("", "", formatted("<xsl:copy-of select=\"document('%s')\"/>", url)),
                    "refused");
    expect_contains(transformed("", import, ""), "may import only files");
    expect_contains(transformed("", "<xsl:include href='imports.xsl'/>", ""),
                    "may import only files");
    expect_contains(transformed("", formatted("<xsl:import xml:base='%s' href='a.xsl'/>", url), ""),
                    "may import only files");
    const char *twice = formatted("<xsl:import xmlns:a='a' a:href='own.xsl' href='%s'/>", url);
    expect_contains(transformed("", twice, ""), "may import only files");
    expect_contains(transformed(doctype, "", ""), "no DOCTYPE");
    expect_contains(transformed("", "<xsl:import href='typed.xsl'/>", ""), "no DOCTYPE");
    cr_expect_str_eq(transformed("", "", "<xsl:value-of select=\"document('typed.xml')\"/>"),
                     "read");
    cr_expect_eq(accept(server, NULL, NULL), -1);
    close(server);
}

Test(stylesheet, with_a_fault_is_an_error_and_prints_nothing, .init = cr_redirect_stderr)
{
    expect_contains(transformed("", "", "<open>"), "own.xsl: not well-formed XML: line 1");
    expect_contains(transformed("", "", "<xsl:value-of select='a['/>"), "not valid XSLT");
    expect_contains(transformed("", "", "<xsl:value-of select='$none'/>"), "none");
    expect_contains(transformed("", "<xsl:import href='own.xsl'/>", ""), "circle");
    expect_contains(transformed("", "", "<xsl:message terminate='yes'>halt</xsl:message>"), "halt");
    expect_contains(transformed("", "", "<xsl:apply-templates select='/'/>"), "recursion");
    fflush(stderr);
    cr_expect_stderr_eq_str("");
}

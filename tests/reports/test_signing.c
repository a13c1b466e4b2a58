#include "tests/reports/sample.h"

static const char *private_key, *public_key;

static void make_keys(void)
{
    output_of(run("mvdcert keygen -o '%s'", scratch_path("lab")));
    private_key = scratch_path("lab.key");
    public_key = scratch_path("lab.pub");
}

TestSuite(signing, .init = make_keys);

static const char *signed_file(const char *path)
{
    const mc_slice bytes = file_content(path);
    mvdcert_signer *signer;
    cr_assert_eq(mvdcert_signer_open(&signer, private_key, NULL), MVDCERT_OK);
    cr_assert_eq(mvdcert_write_signed(path, bytes.data, bytes.length, signer, NULL), MVDCERT_OK);
    mvdcert_signer_free(signer);
    return path;
}

static void expect_verify(const char *path, const char *options, int exit_code, const char *words)
{
    const char *key = strstr(options, "--key") ? "" : formatted("--key '%s'", public_key);
    const command_result result = run("mvdcert verify '%s' %s %s", path, key, options);
    cr_expect_eq(result.exit_code, exit_code, "%s %s: %s%s", path, options, result.out, result.err);
    expect_contains(exit_code == 2 ? result.err : result.out, words);
}

static const char *model_option(const char *content)
{
    return formatted("--model '%s'", scratch_file("model.ifc", content));
}

Test(signing, keygen_keeps_the_key_private_and_overwrites_nothing)
{
    cr_expect_str_eq(output_of(run("stat -c %%a '%s'", private_key)), "600");
    const mc_slice key = file_content(private_key);
    cr_expect_eq(run("mvdcert keygen -o '%s'", scratch_path("lab")).exit_code, 2);
    cr_expect(mc_slice_equal(key, file_content(private_key)));

    const char *taken = scratch_file("half.pub", "mine");
    expect_contains(run("mvdcert keygen -o '%s'", scratch_path("half")).err, "never overwritten");
    cr_expect_str_eq(file_content(taken).data, "mine");
    cr_expect_neq(run("test -e '%s'", scratch_path("half.key")).exit_code, 0);
}

Test(signing, agrees_with_openssl)
{
    const char *path = signed_file(scratch_file("a.txt", "text"));
    output_of(run("openssl pkeyutl -sign -rawin -inkey '%s' -in '%s' | cmp - '%s.sig'", private_key,
                  path, path));
    expect_verify(path, "", 0,
                  output_of(run("openssl pkey -pubin -in '%s' -outform DER | "
                                "sha256sum | cut -c -64",
                                public_key)));
}

Test(signing, notices_a_changed_file_or_another_key)
{
    const char *path = signed_file(scratch_file("a.txt", "fails"));
    output_of(run("mvdcert keygen -o '%s'", scratch_path("other")));
    expect_verify(path, formatted("--key '%s'", scratch_path("other.pub")), 1, "NOT GENUINE");
    expect_verify(scratch_file("a.txt", "conforms"), "", 1, "NOT GENUINE");
    expect_verify(scratch_file("a.txt", ""), model_option(SAMPLE_MODEL), 1, "NOT GENUINE");
}

Test(signing, says_why_it_cannot_tell)
{
    const char *path = scratch_file("a.txt", "text"), *curve = scratch_path("curve.pub");
    expect_verify(path, "", 2, "a.txt.sig: cannot open");
    scratch_file("a.txt.sig", "short");
    expect_verify(path, "", 2, "5 bytes, but an Ed25519 signature has 64");
    expect_verify(path, formatted("--key '%s'", private_key), 2, "this is a private key");
    output_of(run("openssl genpkey -algorithm ED448 | openssl pkey -pubout -out '%s'", curve));
    expect_verify(path, formatted("--key '%s'", curve), 2, "knows only Ed25519");
    const char *newer = scratch_file("a.json", "{\"format\": \"mvdcert-certificate/2\"}");
    expect_verify(signed_file(newer), model_option(SAMPLE_MODEL), 2, "certificate/2 is newer");
}

Test(signing, asks_for_no_passphrase)
{
    const char *locked = scratch_path("locked.key");
    output_of(
        run("openssl pkey -in '%s' -aes128 -passout pass:word -out '%s'", private_key, locked));
    mvdcert_signer *signer;
    mvdcert_error error;
    cr_expect_eq(mvdcert_signer_open(&signer, locked, &error), MVDCERT_ERROR_INPUT);
    expect_contains(error.message, "has a passphrase");
}

Test(signing, ties_each_format_to_its_model_whatever_names_it_holds)
{
    const char *other = "a third model";
    const char *sum = output_of(run("printf '%s' | sha256sum | cut -c -64", other));
    const mc_certificate samples[] = {
        sample_certificate(formatted("/Keywords (mvdcert-model-sha256 %s) "
                                     "<meta name=\"mvdcert-model-sha256\" content=\"%s\">",
                                     sum, sum)),
        sample_product()};
    for (size_t i = 0; i < MC_COUNT(samples); i++)
        for (mvdcert_format format = MVDCERT_FORMAT_JSON; format <= MVDCERT_FORMAT_XLSX; format++) {
            if (format == MVDCERT_FORMAT_CSV)
                continue;
            const char *path = signed_file(written(&samples[i], format));
            expect_verify(path, model_option(SAMPLE_MODEL), 0, "Issued for");
            expect_verify(path, model_option(other), 1, "NOT FOR THIS MODEL");
        }
    expect_verify(signed_file(written(&samples[0], MVDCERT_FORMAT_CSV)), model_option(SAMPLE_MODEL),
                  2, "names no model");
}

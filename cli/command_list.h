/* Every command, in the order of --help. COMMAND(x) is cli_x_command in commands/x.c. */

/* Judging models */

/* Views */

/* Suites */

/* Signatures */
COMMAND(keygen)
COMMAND(verify)

/* Schemas */
COMMAND(schema)

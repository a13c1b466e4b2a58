/* Every command, in the order of --help. COMMAND(x) is cli_x_command in commands/x.c. */

/* Judging models */
COMMAND(check)
COMMAND(validate)
COMMAND(rules)
COMMAND(filter)

/* Comparing models */
COMMAND(compare)
COMMAND(rooms)
COMMAND(roundtrip)

/* Views */
COMMAND(views)
COMMAND(show)
COMMAND(lint)
COMMAND(explain)

/* Suites */
COMMAND(suite)
COMMAND(merge)
COMMAND(diff)

/* Signatures */
COMMAND(keygen)
COMMAND(verify)

/* Schemas */
COMMAND(schema)
COMMAND(subschema)

/* Each case is an expression about the one Probe of a small model. */
#include "tests/engine/validate/express/outcome.h"

static const char declarations[] =
    "CONSTANT Ten : INTEGER := 2 * 5; END_CONSTANT;"
    "TYPE Span = REAL; END_TYPE; TYPE Width = Span; END_TYPE; TYPE Label = STRING; END_TYPE;"
    "TYPE Size = ENUMERATION OF (Small, Large); END_TYPE;"
    "TYPE Any = SELECT (Width, Label, Shape); END_TYPE;"
    "ENTITY Shape; Name : Label; DERIVE Sides : INTEGER := 0;"
    " INVERSE Probes : SET OF Probe FOR Shapes; END_ENTITY;"
    "ENTITY Box SUBTYPE OF (Shape); Edges : LIST OF REAL;"
    " DERIVE SELF\\Shape.Sides : INTEGER := 2 * SIZEOF(Edges); END_ENTITY;"
    "ENTITY Ball SUBTYPE OF (Shape); DERIVE SELF\\Shape.Name : Label := 'round'; END_ENTITY;"
    "FUNCTION Factorial(n : INTEGER) : INTEGER;"
    " IF n < 2 THEN RETURN (1); ELSE RETURN (n * Factorial(n - 1)); END_IF; END_FUNCTION;"
    "FUNCTION Distinct(Items : AGGREGATE OF GENERIC) : INTEGER;"
    " LOCAL Seen : SET OF GENERIC := []; END_LOCAL;"
    " REPEAT i := 1 TO HIINDEX(Items); Seen := Seen + Items[i]; END_REPEAT;"
    " RETURN (SIZEOF(Seen)); END_FUNCTION;"
    "FUNCTION Flattened(b : Box) : Box; b.Edges[1] := 0; RETURN (b); END_FUNCTION;"
    "FUNCTION Aliased : LIST OF LIST OF INTEGER; LOCAL a, b : LIST OF INTEGER; END_LOCAL;"
    " a := [1, 2]; a[1] := 3; b := a; a[2] := 4; RETURN ([a, b + 5, b + 6]); END_FUNCTION;"
    "FUNCTION From(Low : INTEGER) : ARRAY OF INTEGER; LOCAL a : ARRAY [Low:9] OF INTEGER; "
    "END_LOCAL;"
    " a := [7 : 3]; a[Low] := 1; RETURN (a); END_FUNCTION;"
    "FUNCTION Turns(Last : INTEGER) : LIST OF INTEGER; LOCAL t : LIST OF INTEGER := []; END_LOCAL;"
    " REPEAT i := 9 TO Last BY -1 WHILE i > 2 UNTIL i = 4;"
    "  CASE i OF 8, 7 : SKIP; Last + 1 : ESCAPE; OTHERWISE : BEGIN t := t + i; END; END_CASE;"
    " END_REPEAT; RETURN (t); END_FUNCTION;"
    "FUNCTION Fresh : INTEGER; LOCAL a : INTEGER := SIZEOF(QUERY(x <* [1] | TRUE)); b : INTEGER;"
    " END_LOCAL; RETURN (b); END_FUNCTION;"
    "ENTITY Probe; Shapes : LIST OF Shape; Values : LIST OF Any; Grade : Size; Text : Label;"
    " Bits : BINARY; Flag : LOGICAL; Unset : OPTIONAL REAL; Pair : ARRAY [0:1] OF OPTIONAL INTEGER;"
    " WHERE %s END_ENTITY;";

static const char data[] = "#1=BOX('a',(1.,2.));#2=BOX('a',(1.,2.));#3=BALL(*);"
                           "#4=PROBE((#1,#2,#3),(WIDTH(2.),LABEL('x'),#1,WIDTH(3.)),.LARGE.,'"
                           "B\\X2\\00E4\\X0\\r',\"25\",.U.,$,"
                           "(5,$));";

/* The rule `(e) <> wanted` is FALSE exactly if `e` has the wanted value. */
static void expect_all(const char *const *expressions, size_t count, const char *wanted)
{
    const char *rules = "";
    for (size_t i = 0; i < count; i++)
        rules = formatted("%s r%zu : (%s) <> %s;", rules, i, expressions[i], wanted);
    const outcome found = outcome_of(formatted(declarations, rules), data);
    for (size_t i = 0; i < count; i++)
        cr_expect(strstr(found.findings, formatted("breaks the rule Probe.r%zu:", i)), "not %s: %s",
                  wanted, expressions[i]);
    cr_expect_not(found.undecided, "%s", found.findings);
}

#define EXPECT(wanted, ...)                                                                        \
    expect_all((const char *[]){__VA_ARGS__}, MC_COUNT(((const char *[]){__VA_ARGS__})), wanted)

Test(language, logic_has_three_values)
{
    EXPECT("TRUE", "UNKNOWN OR TRUE", "TRUE XOR FALSE", "NOT FALSE AND TRUE", "FALSE < UNKNOWN",
           "TRUE OR TRUE AND FALSE", "{1 < 2 <= 2}");
    EXPECT("FALSE", "UNKNOWN AND FALSE", "TRUE XOR TRUE", "EXISTS(Unset)", "{1 < 1 <= 2}");
    EXPECT("UNKNOWN", "Flag", "NOT Flag", "Flag AND TRUE", "Flag OR FALSE", "Flag XOR TRUE",
           "Unset > 0", "Unset = Unset", "Unset IN [1]", "2 IN [1, ?]", "{0 < Unset < 1}");
}

Test(language, numbers)
{
    EXPECT("TRUE", "1 + 2 * 3 ** 2 = 19", "7 / 2 = 3.5", "7 DIV 2 = 3", "-7 MOD 3 = 2",
           "10 - 2 - 3 = 5", "2 ** -1 = 0.5", "1 = 1.0", "1.E-5 > 0", "ABS(-3) = 3", "SQRT(9) = 3",
           "ODD(3)", "{3.14 < 4 * ATAN(1, 1) <= PI}", "LOG10(100) = 2", "COS(0) = 1", "Ten = 10",
           "9223372036854775807 + 1 > 0", "VALUE('1.5') = 1.5", "NVL(Unset, 4) = 4");
    EXPECT("FALSE", "EXISTS(Unset + 1)", "EXISTS(VALUE('x'))", "EXISTS(ABS(?))");
}

Test(language, strings_binaries_and_enumerations)
{
    EXPECT("TRUE", "LENGTH(Text) = 3", "Text[2] = \"000000E4\"", "Text[2:3] = \"000000E4\" + 'r'",
           "LENGTH('it''s') = 4", "'a' < 'ab'", "Text LIKE '^?@'", "'A12 b' LIKE '$ !#'",
           "'a*c' LIKE '*\\*&'", "Bits = %01", "BLENGTH(Bits) = 2", "Grade = Size.Large",
           "Grade > Small");
    EXPECT("FALSE", "'a' = 'A'", "'abc' LIKE 'a#*'", "'abc' LIKE 'ab'", "EXISTS(Text[4])",
           "Grade = Small");
}

Test(language, aggregates)
{
    EXPECT("TRUE", "[1, 2 : 2] = [1, 2, 2]", "0 + [1] + 2 = [0, 1, 2]", "[1, 2, 2] - 2 = [1, 2]",
           "[1, 2, 3] * [3, 1] = [1, 3]", "[1] <= [2, 1]", "Distinct(['a', 'b', 'a']) = 2",
           "Distinct([0, 1, 2, 3, 4, 5, 6, 7, '8', Small, 2.0, -0.0, '8', Small, Large]) = 11",
           "QUERY(x <* [1, 2, ?, 3] | x > 1) = [2, 3]", "Pair[0] = 5", "HIINDEX(Pair) = 1",
           "LOBOUND(Shapes) = 0", "VALUE_IN([1, 2], 2.0)", "VALUE_UNIQUE([1, 2])");
    EXPECT("FALSE", "[1, 2] = [2, 1]", "EXISTS(Pair[1])", "EXISTS(Shapes[0])", "EXISTS(Shapes[4])",
           "EXISTS(HIBOUND(Shapes))", "VALUE_UNIQUE(Shapes)", "EXISTS(SIZEOF(?))");
}

Test(language, entities)
{
    EXPECT("TRUE", "Shapes[1] = Shapes[2]", "Shapes[1] :<>: Shapes[2]", "Shapes[1] :=: Values[3]",
           "Shapes[1] = Shape('a') || Box([1, 2])", "Shapes[1].Sides = 4", "Shapes[3].Sides = 0",
           "Shapes[3].Name = 'round'", "Box('b', [1]).Sides = 2", "Shapes[2].Probes[1] :=: SELF",
           "USEDIN(Shapes[2], 'S.PROBE.SHAPES') = [SELF]", "SIZEOF(USEDIN(Shapes[1], '')) = 2",
           "Distinct(Shapes) = 3");
    EXPECT("FALSE", "Shapes[1] = Shapes[3]", "EXISTS(Shapes[3]\\Box)", "EXISTS(Shapes[3].Edges)",
           "Shapes[2] IN Values");
}

Test(language, types_folded_or_not)
{
    EXPECT("TRUE", "'S.SHAPE' IN TYPEOF(Shapes[1])", "'S.' + 'SPAN' IN TYPEOF(Values[1])",
           "'S.ANY' IN TYPEOF(Shapes[3])", "'REAL' IN TYPEOF(Values[1])",
           "SIZEOF(['S.BOX', 'S.SHAPE', 'S.BALL', 'S.BOX'] * TYPEOF(Shapes[1])) = 2",
           "TYPEOF(Values[1]) = TYPEOF(Values[4])",
           "TYPEOF(Shapes[1]) = ['S.ANY', 'S.BOX', 'S.SHAPE']", "SIZEOF(TYPEOF(?)) = 0");
    EXPECT("FALSE", "'S.BOX' IN TYPEOF(Shapes[3])", "'S.SHAPE' IN TYPEOF(Unset)",
           "'S.MISSPELT' IN TYPEOF(SELF)", "TYPEOF(Values[1]) = TYPEOF(Values[2])");
}

Test(language, functions)
{
    EXPECT("TRUE", "Factorial(5) = 120", "From(-1)[-1] + From(0)[2] = 8", "Turns(0) = [9, 6, 5, 4]",
           "Turns(4) = [9, 6]", "Turns(?) = []", "NOT EXISTS(Fresh)");
}

Test(language, an_assignment_changes_no_other_value)
{
    EXPECT("TRUE", "Aliased = [[3, 4], [3, 2, 5], [3, 2, 6]]",
           "[Flattened(Shapes[1]).Edges, Shapes[1].Edges] = [[0, 2], [1, 2]]");
}

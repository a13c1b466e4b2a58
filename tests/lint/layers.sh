#!/usr/bin/env bash
# Checks that every include points down the layers, and that no modules or folders include each
# other in a circle. A module is a source file with its header. Run from the root of the tree.
set -euo pipefail

# Each layer, then the layers that it may include besides itself. Whoever may include a layer may
# also include what that one may. Public headers stand apart so that cli can reach nothing else.
layers='
engine/include
mvd/include      engine/include
reports/include  engine/include
engine/base/system
engine/base      engine/base/system engine/include
engine/schema    engine/base
engine/model     engine/schema
engine/validate  engine/model
engine/geometry  engine/model
engine/graph     engine/geometry
engine/normative engine/geometry engine/validate
engine/compare   engine/graph
engine/check     engine/graph engine/normative engine/compare
mvd              engine/check mvd/include
reports          engine/check reports/include
cli              mvd/include reports/include engine/base/system
'

# One line for each include of our own: the file, its line and the included file.
includes() {
    local file line header
    grep -rn --include='*.[ch]' '^ *# *include *["<]' cli engine mvd reports |
        sed -E 's/^([^:]*):([0-9]+):[^"<]*["<]([^">]*).*/\1 \2 \3/' |
        while read -r file line header; do
            for header in "${file%/*}/$header" "$header" {engine,mvd,reports}/include/"$header"; do
                [[ -f $header ]] || continue
                [[ $header != *..* ]] || header=$(realpath --relative-to=. "$header")
                echo "$file $line $header"
                break
            done
        done
}

check_direction() {
    LAYERS=$layers awk '
        function layer_of(path) {
            while (sub("/[^/]*$", "", path))
                if (path in known)
                    return path
            return ""
        }
        BEGIN {
            rows = split(ENVIRON["LAYERS"], row, "\n")
            for (r = 1; r <= rows; r++) {
                words = split(row[r], word, " ")
                known[word[1]] = allowed[word[1], word[1]] = 1
                for (w = 2; w <= words; w++)
                    for (layer in known)
                        if ((word[w], layer) in allowed)
                            allowed[word[1], layer] = 1
            }
        }
        layer_of($1) == "" || !((layer_of($1), layer_of($3)) in allowed) {
            printf "%s:%d: its layer may not include %s\n", $1, $2, $3
            wrong = 1
        }
        END { exit wrong }'
}

check_circles() {
    sed -E 's/\.[ch] [0-9]+ / /; s/\.[ch]$//' | tsort >/dev/null
}

check_folder_circles() {
    sed -E 's|/[^/ ]* [0-9]+ | |; s|/[^/ ]*$||' | tsort >/dev/null
}

found=$(includes)
code=0
check_direction <<<"$found" || code=1
check_circles <<<"$found" || code=1
check_folder_circles <<<"$found" || code=1
tests/lint/system.sh || code=1
exit "$code"

#!/usr/bin/env bash
# Times mvdcert beside other tools, as whole processes. `./dev bench` builds, then runs this.
set -euo pipefail
export LC_ALL=C
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=${here%/tests/bench}
mvdcert=${MVDCERT_PROGRAM:-$root/build/mvdcert}
generator=${MVDCERT_GENERATOR:-$root/build/bench_generate}
all_parts=(complete tenfold small plans corners walls xml start-up)

usage() {
    cat <<'END'
Usage: ./dev bench [OPTION]... [PART]...
       ./dev bench [OPTION]... [--view NAME|FILE] [--schema FILE] MODEL...

Runs the named parts, or all. The first four need public models and schemas: see --corpus.

  complete    three models grown to 100 MB, beside the hash and IfcOpenShell's open
  tenfold     FZK-Haus at 100 MB and at ten times that
  small       FZK-Haus as it is
  plans       what an HTML certificate with plans adds
  corners     a large face set, a long profile, many sets for many objects, a deep partOf chain
  walls       a shared set, a full storey, [Unique], and every instance failing
  xml         generated ifcXML, beside xmllint
  start-up    a small file against BPie

With a MODEL, it times a check of that file (by default with --view auto) beside other tools.

  --corpus FOLDER     holds models/ and schemas/ (default: ../shared/corpus)
  --megabytes N       size of the grown and generated models (default: 100)
  --timeout SECONDS   give up on one command after this long (default: 600)
  --no-peers          leave out the tools from PyPI, which are installed into build/peers

MVDCERT_PROGRAM, MVDCERT_GENERATOR and MVDCERT_PEERS replace build/mvdcert, build/bench_generate
and build/peers.
END
}

view=auto schema=() corpus=$root/../shared/corpus megabytes=100 time_limit=600 use_peers=true
parts=() models=()
while (($#)); do
    case $1 in
    --view) view=${2:?needs a value} && shift ;;
    --schema) schema=(--schema "${2:?needs a value}") && shift ;;
    --corpus) corpus=${2:?needs a value} && shift ;;
    --megabytes) megabytes=${2:?needs a value} && shift ;;
    --timeout) time_limit=${2:?needs a value} && shift ;;
    --no-peers) use_peers=false ;;
    --help | -h) usage && exit ;;
    *)
        if [[ " ${all_parts[*]} " == *" $1 "* ]]; then
            parts+=("$1")
        elif [[ -f $1 ]]; then
            models+=("$1")
        else
            echo "$1 is no option, part or file; see ./dev bench --help" >&2 && exit 2
        fi
        ;;
    esac
    shift
done
((${#parts[@]} + ${#models[@]})) || parts=("${all_parts[@]}")

scratch=$(mktemp -d "$root/build/bench.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
# shellcheck source=tests/bench/measure.sh
source "$here/measure.sh"
# shellcheck source=tests/bench/peers.sh
source "$here/peers.sh"

# The exit codes of a check that ran to its end.
verdicts=013

# Without SHA instructions, the ratio to the hash means the same on every processor.
compare_hash() {
    compare 7 'openssl dgst -sha256, no SHA-NI' 0 env OPENSSL_ia32cap=':~0x20000000' \
        openssl dgst -sha256 "$1"
}

# ---- Public models ----

public_models=(
    'archicad20_FZK-Haus.ifc reference-view IFC4_ADD2_TC1.exp'
    'revit2020_Duplex_IFC4.ifc reference-view IFC4_ADD2_TC1.exp'
    'revit2018_Duplex_A.ifc coordination-view IFC2X3_TC1.exp'
)

# choose INDEX [MEGABYTES]
# Sets `name`, `model`, and the `options` of its complete check. Fails if the corpus lacks the files.
choose() {
    local rules express
    read -r name rules express <<<"${public_models[$1]}"
    model=$corpus/models/$name
    options=(--view "$rules" --schema "$corpus/schemas/$express")
    if [[ ! -f $model || ! -f ${options[3]} ]]; then
        printf '\nSkipped: %s lacks models/%s or schemas/%s\n' "$corpus" "$name" "$express"
        return 1
    fi
    (($# == 2)) || return 0
    [[ -f $scratch/$2-$name ]] || "$generator" grown "$2" <"$model" >"$scratch/$2-$name" || exit
    model=$scratch/$2-$name
}

# start_complete_check TITLE RUNS
start_complete_check() {
    start_table "$1: $name, ${options[1]}" "$model" "$2" "$verdicts" \
        "$mvdcert" check "$model" "${options[@]}" --format json
}

bench_complete() {
    local index
    for index in "${!public_models[@]}"; do
        choose "$index" "$megabytes" || continue
        start_complete_check 'The complete check' 5
        compare_hash "$model"
        if has_peer ifcopenshell; then
            compare 3 "$peer open" 0 "$python" -c "$open_model" "$model"
        fi
    done
}

bench_tenfold() {
    choose 0 "$megabytes" || return 0
    start_complete_check 'Ten times the size' 1
    choose 0 "$((10 * megabytes))"
    bytes=$(stat -c %s "$model")
    compare 3 'ten times the size' "$verdicts" "$mvdcert" check "$model" "${options[@]}" --format json
    rm "$model"
}

bench_small() {
    choose 0 || return 0
    start_complete_check 'As it is' 21
}

bench_plans() {
    local index
    for index in "${!public_models[@]}"; do
        choose "$index" "$megabytes" || continue
        start_complete_check Plans 1
        compare 3 'HTML with plans' "$verdicts" "$mvdcert" check "$model" "${options[@]}" --format html
    done
}

# ---- Generated models ----

# bench_growth KIND AMOUNT CODES OPTION...
bench_growth() {
    local quarter=$scratch/quarter.ifc whole=$scratch/whole.ifc
    "$generator" "$1" "$(($2 / 4))" >"$quarter"
    "$generator" "$1" "$2" >"$whole"
    start_table "$1 of $(($2 / 4)), ${5##*/}" "$quarter" 1 "$3" \
        "$mvdcert" check "$quarter" "${@:4}" --format json
    bytes=$(stat -c %s "$whole")
    compare 3 "four times the size, $2" "$3" "$mvdcert" check "$whole" "${@:4}" --format json
}

bench_corners() {
    local express=(--schema "$corpus/schemas/IFC4_ADD2_TC1.exp")
    [[ -f ${express[1]} ]] || {
        express=()
        printf '\nThe corners run without EXPRESS rules: %s lacks the schema\n' "$corpus"
    }
    bench_growth face-set 5000000 "$verdicts" --view reference-view "${express[@]}"
    bench_growth profile 400000 "$verdicts" --view reference-view "${express[@]}"
    bench_growth many-sets 12000 "$verdicts" --view reference-view "${express[@]}"
    bench_growth many-sets 12000 "$verdicts" --view bpie
    bench_growth chain 40000 0 --view "$here/chain.ids"
}

bench_walls() {
    local rules=(--view "$here/walls.mvdxml" --no-express-rules)
    bench_growth shared-set 500000 0 "${rules[@]}"
    bench_growth full-storey 500000 0 "${rules[@]}"
    bench_growth unique 1000000 0 "${rules[@]}"
    bench_growth all-failing 500000 1 "${rules[@]}"
}

bench_xml() {
    local model=$scratch/walls.ifcxml
    "$generator" xml "$megabytes" >"$model"
    start_table 'Generated ifcXML, walls.mvdxml' "$model" 1 "$verdicts" \
        "$mvdcert" check "$model" --view "$here/walls.mvdxml" --no-express-rules --format json
    compare 3 'xmllint --stream' 0 xmllint --stream --noout "$model"
}

# So short a run is timed without a shell, whose fork would add a tenth.
bench_start_up() {
    local command=("$mvdcert" check "$root/testfiles/bpie/room-program.ifc" --view bpie
        --no-express-rules --format json)
    hyperfine --shell=none --runs 200 --export-json "$scratch/times" "${command[*]@Q}" \
        &>"$scratch/errors" || { cat "$scratch/errors" >&2 && exit 1; }
    jq -r '.results[0] | "\(.median) \(.min)"' "$scratch/times" |
        awk '{ printf "\nA small file against BPie: median %.1f ms, least %.1f\n", $1 * 1000, $2 * 1000 }'
}

# ---- The user's models ----

bench_model() {
    start_table "${1##*/}, ${view##*/}" "$1" 5 "$verdicts" \
        "$mvdcert" check "$1" --view "$view" "${schema[@]}" --format json
    compare_hash "$1"
    if [[ ${1,,} == *xml ]]; then
        compare 3 'xmllint --stream' 0 xmllint --stream --noout "$1"
    else
        compare_peers "$1" "$view"
    fi
}

echo "$("$mvdcert" --version) on $(nproc) cores of $(lscpu | sed -n 's/^Model name: *//p')"
for each in "${models[@]}"; do
    bench_model "$each"
done
for each in "${parts[@]}"; do
    "bench_${each/-/_}"
done

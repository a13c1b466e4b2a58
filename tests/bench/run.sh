#!/usr/bin/env bash
# Times mvdcert beside other tools, as whole processes. `./dev bench` builds, then runs this.
set -euo pipefail
export LC_ALL=C
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
mvdcert=$root/build/mvdcert
walls_view=$root/tests/bench/walls.mvdxml

usage() {
    cat <<'END'
Usage: ./dev bench [OPTION]... [MODEL]...

Times a whole check of each MODEL beside hashing it and beside other readers. Without a MODEL it
generates an SPF and an ifcXML one, and also times start-up and inputs that invite quadratic work.

  --view NAME|FILE    default: bpie for named models, tests/bench/walls.mvdxml for generated ones
  --megabytes N       size of the generated models (default: 100)
  --walls N           size of the quadratic corners (default: 500000)
  --timeout SECONDS   give up on one command after this long (default: 600)
  --no-peers          leave out the tools from PyPI, which are installed into build/peers
END
}

view='' megabytes=100 walls=500000 time_limit=600 use_peers=true models=()
while (($#)); do
    case $1 in
    --view) view=${2:?needs a value} && shift ;;
    --megabytes) megabytes=${2:?needs a value} && shift ;;
    --walls) walls=${2:?needs a value} && shift ;;
    --timeout) time_limit=${2:?needs a value} && shift ;;
    --no-peers) use_peers=false ;;
    --help | -h) usage && exit ;;
    -*) usage >&2 && exit 2 ;;
    *) models+=("$1") ;;
    esac
    shift
done

scratch=$(mktemp -d "$root/build/bench.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
python=$root/build/peers/bin/python

microseconds() {
    local start=${EPOCHREALTIME/./}
    "$@" &>/dev/null || true
    echo "$((${EPOCHREALTIME/./} - start))"
}

# Of an odd count of millionths, one to a line.
median() {
    sort -n | awk '{ sorted[NR] = $1 } END { print sorted[(NR + 1) / 2] / 1e6 }'
}

# median_seconds RUNS COMMAND...
median_seconds() {
    local run
    for ((run = 0; run < $1; run++)); do
        microseconds "${@:2}"
    done | median
}

# measure CODES COMMAND...
# Sets `seconds` and `kib`; or `problem`, and fails, unless the exit code is one of the digits in
# CODES. A quick command gets the median of several more runs.
measure() {
    local codes=$1 code=0
    shift
    command time -qf '%e %M' -o "$scratch/usage" timeout "$time_limit" "$@" \
        >/dev/null 2>"$scratch/errors" || code=$?
    if ((code == 124)); then
        problem="stopped after $time_limit s"
        return 1
    elif [[ $code != ["$codes"] ]] || grep -q '^Traceback' "$scratch/errors"; then
        problem="failed: $(tail -n 1 "$scratch/errors" | cut -c 1-200)"
        return 1
    fi
    read -r seconds kib <"$scratch/usage"
    ((${seconds%.*} < 5)) || return 0
    seconds=$(median_seconds "$((${seconds%.*} < 1 ? 9 : 3))" "$@")
}

# measure_check MODEL VIEW [CODES]. Also sets `check`. Our own failure ends the benchmark.
measure_check() {
    check=("$mvdcert" check "$1" --view "$2" --format json --no-express-rules)
    measure "${3:-013}" "${check[@]}" || {
        echo "mvdcert check $1 $problem" >&2
        exit 1
    }
}

print_row() {
    awk -v name="$1" -v seconds="$seconds" -v kib="$kib" -v ours="$check_seconds" -v bytes="$bytes" \
        'BEGIN { printf "  %-34s %9.3f %9.2f %9.0f %9.2f\n",
                        name, seconds, seconds / ours, kib / 1024, kib * 1024 / bytes }'
}

# compare NAME CODES COMMAND...
compare() {
    if measure "${@:2}"; then print_row "$1"; else printf '  %-34s %s\n' "$1" "$problem"; fi
}

# compare_in_turns NAME COMMAND...
# A machine's speed drifts. Run in turns, the check and the command meet the same conditions.
compare_in_turns() {
    problem=''
    compare "$1" 0 "${@:2}"
    [[ -z $problem ]] || return 0
    local run runs=$((${seconds%.*} < 30 ? 9 : 3))
    for ((run = 0; run < runs; run++)); do
        echo "$(($(microseconds "${check[@]}") * 1000000 / $(microseconds "${@:2}")))"
    done | median | awk '{ printf "    (in turns: check / this = %.2f, this / check = %.2f)\n", $1, 1 / $1 }'
}

# Installs a package on first use, and sets `peer` to its name and version.
has_peer() {
    $use_peers || return 1
    [[ -x $python ]] || python3 -m venv "$root/build/peers" || return 1
    local version=("$python" -c 'import sys, importlib.metadata as m; print(m.version(sys.argv[1]))')
    if ! "${version[@]}" "$1" &>/dev/null && ! "$python" -m pip -q install "$1" >&2; then
        echo "  $1 could not be installed"
        return 1
    fi
    peer="$1 $("${version[@]}" "$1")"
}

# IfcOpenShell evaluates too little of the rule grammar for a verdict, so it only collects values.
collect_mvd_values='
import sys, ifcopenshell, ifcopenshell.mvd.mvd as mvd
model = ifcopenshell.open(sys.argv[1])
for root in ifcopenshell.mvd.concept_root.parse(sys.argv[2]):
    for concept in root.concepts():
        for rule in concept.template().rules:
            for instance in model.by_type(root.entity):
                mvd.extract_data(rule, instance)'

compare_peers() {
    local model=$1 rules=$2
    if has_peer ifcopenshell; then
        compare_in_turns "$peer open" "$python" -c \
            'import sys, ifcopenshell; ifcopenshell.open(sys.argv[1])' "$model"
        compare "$peer validate" 01 "$python" -m ifcopenshell.validate "$model"
    fi
    # The mvd module imports XlsxWriter without depending on it.
    if [[ ${rules,,} == *.mvdxml ]] && has_peer xlsxwriter && has_peer ifcopenshell; then
        compare "$peer mvd" 0 "$python" -c "$collect_mvd_values" "$model" "$rules"
    fi
    if has_peer ifcfast; then
        compare "$peer index" 0 "$python" -c \
            'import sys, ifcfast; ifcfast.open(sys.argv[1], use_cache=False, write_cache=False)' "$model"
    fi
    if [[ ${rules,,} == *.ids ]] && has_peer ifctester; then
        compare "$peer" 01 "$python" -m ifctester "$rules" "$model"
    fi
}

bench_model() {
    local model=$1 rules=$2
    measure_check "$@"
    check_seconds=$seconds
    bytes=$(stat -Lc %s "$model")
    printf '\n%s, %s, against %s\n' "${model##*/}" "$(numfmt --to=si --suffix=B "$bytes")" "${rules##*/}"
    printf '  %-34s %9s %9s %9s %9s\n' '' seconds 'x check' 'peak MiB' 'x file'
    print_row 'mvdcert check'
    compare_in_turns 'openssl dgst -sha256' openssl dgst -sha256 "$model"
    if [[ ${model,,} == *xml ]]; then
        compare_in_turns 'xmllint --stream' xmllint --stream --noout "$model"
    else
        compare_peers "$model" "$rules"
    fi
}

# generate KIND AMOUNT NAME
generate() {
    "$root/build/bench_generate" "$1" "$2" >"$scratch/$3"
}

# So short a run is timed without a shell, whose fork would add a tenth.
bench_start_up() {
    measure_check "$root/testfiles/bpie/room-program.ifc" bpie 0
    hyperfine --shell=none --runs 500 --export-json "$scratch/times" "${check[*]@Q}" &>/dev/null
    jq -r '.results[0].times | sort | "\(.[0]) \(.[250]) \(.[450])"' "$scratch/times" |
        awk -v kib="$kib" '{ printf "\nA small file against BPie: median %.1f ms, least %.1f, nine in ten below %.1f; %.0f MiB\n",
                                    $2 * 1000, $1 * 1000, $3 * 1000, kib / 1024 }'
}

# bench_corner KIND WALLS CODE
bench_corner() {
    generate "$1" "$(($2 / 4))" corner.ifc
    measure_check "$scratch/corner.ifc" "$walls_view" "$3"
    local quarter=$seconds
    generate "$1" "$2" corner.ifc
    measure_check "$scratch/corner.ifc" "$walls_view" "$3"
    awk -v name="$1" -v walls="$2" -v seconds="$seconds" -v quarter="$quarter" -v kib="$kib" \
        'BEGIN { printf "  %-24s %9d %9.3f %9.2f %9.0f\n",
                        name, walls, seconds, seconds / quarter, kib / 1024 }'
}

bench_corners() {
    printf '\nCorners. Against a quarter of the size, linear work grows by 4 and quadratic by 16.\n'
    printf '  %-24s %9s %9s %9s %9s\n' '' walls seconds growth 'peak MiB'
    bench_corner shared-set "$walls" 0
    bench_corner full-storey "$walls" 0
    bench_corner unique "$((2 * walls))" 0
    bench_corner all-failing "$walls" 1
}

echo "$("$mvdcert" --version) on $(nproc) cores of $(lscpu | sed -n 's/^Model name: *//p')"
for model in "${models[@]}"; do
    bench_model "$model" "${view:-bpie}"
done
if ((${#models[@]} == 0)); then
    generate building "$megabytes" walls.ifc
    bench_model "$scratch/walls.ifc" "${view:-$walls_view}"
    generate xml "$megabytes" walls.ifcxml
    bench_model "$scratch/walls.ifcxml" "${view:-$walls_view}"
    bench_start_up
    bench_corners
fi

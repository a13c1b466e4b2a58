# Other people's tools, which come from PyPI. run.sh reads this file.
# shellcheck shell=bash disable=SC2154

python=${MVDCERT_PEERS:-$root/build/peers}/bin/python

# Installs a package on first use, and sets `peer` to its name and version.
has_peer() {
    $use_peers || return 1
    [[ -x $python ]] || python3 -m venv "${python%/bin/*}" || return 1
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

open_model='import sys, ifcopenshell; ifcopenshell.open(sys.argv[1])'

# compare_peers MODEL VIEW. All but `open` may take very long, so they run once.
compare_peers() {
    local model=$1 rules=$2
    if has_peer ifcopenshell; then
        compare 3 "$peer open" 0 "$python" -c "$open_model" "$model"
        compare 1 "$peer validate" 01 "$python" -m ifcopenshell.validate "$model"
    fi
    # The mvd module imports XlsxWriter without depending on it.
    if [[ ${rules,,} == *.mvdxml ]] && has_peer xlsxwriter && has_peer ifcopenshell; then
        compare 1 "$peer mvd" 0 "$python" -c "$collect_mvd_values" "$model" "$rules"
    fi
    if has_peer ifcfast; then
        compare 1 "$peer index" 0 "$python" -c \
            'import sys, ifcfast; ifcfast.open(sys.argv[1], use_cache=False, write_cache=False)' "$model"
    fi
    if [[ ${rules,,} == *.ids ]] && has_peer ifctester; then
        compare 1 "$peer" 01 "$python" -m ifctester "$rules" "$model"
    fi
}

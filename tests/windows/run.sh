#!/usr/bin/env bash
# Usage: run.sh LINUX_PROGRAM ZIP FOLDER [CORPUS]
# Unpacks the Windows zip, runs it under Wine and compares its results with the Linux program's.
# FOLDER keeps Wine's settings, and each test's files and log. ONLY=PATTERN selects tests.
# shellcheck disable=SC2317 # the tests are called by their names
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
linux_program=$(realpath "$1")
mkdir -p "$3"
top=$(realpath "$3")
corpus=${4:+$(realpath "$4")}
installed="$top/Program Files ü"
export WINEPREFIX=$top/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
export LC_ALL=C.UTF-8 SOURCE_DATE_EPOCH=1700000000 XDG_DATA_HOME=$top/runs/data
# The zip has no PROJ, so the Linux program must do without it too.
export PROJ_DATA=/nonexistent PROJ_LIB=/nonexistent
unset DISPLAY WAYLAND_DISPLAY

linux() {
    "$linux_program" "$@"
}

windows() {
    wine "$installed/bin/mvdcert.exe" "$@"
}

# exits CODE COMMAND...
exits() {
    local code=0
    "${@:2}" || code=$?
    ((code == $1))
}

# Runs a command on both systems. They must print the same bytes and exit alike.
same() {
    local code=0
    linux "$@" >linux.out 2>linux.err || code=$?
    exits "$code" windows "$@" >windows.out 2>windows.err
    [[ -s linux.out || -s linux.err ]]
    cmp linux.out windows.out
    cmp linux.err windows.err
}

# The same for a suite, and all the files that it writes.
same_suite() {
    local code=0
    linux suite "$@" -o linux >/dev/null || code=$?
    exits "$code" windows suite "$@" -o windows --jobs 3 >/dev/null
    [[ -s linux/matrix.json ]]
    same_folders linux windows
    rm -r linux windows
}

# A zip file names the system that wrote it, so those are compared by what they hold. Each system
# has its own words for why it has no PROJ.
same_folders() {
    local archive
    find "$1" "$2" -name '*.xlsx' -o -name '*.bcf' | while read -r archive; do
        unzip -q "$archive" -d "$archive.files"
        rm "$archive"
    done
    { grep -rlZ 'cannot be looked up' "$1" "$2" || true; } |
        xargs -0r sed -Ei 's/(cannot be looked up): [^"<]*(proj\.db|s folder)/\1/g'
    diff -r "$1" "$2"
}

# Waits for a minute at most until a command succeeds.
eventually() {
    local try
    for ((try = 0; try < 600; try++)); do
        "$@" && return
        sleep 0.1
    done
    return 1
}

conforming=testfiles/bpie/room-program.ifc
faulty=testfiles/bpie/faulty-program.ifc

test_certificates_equal_those_of_linux() {
    same_suite testfiles --normative --format xml --format junit
    same_suite testfiles/ids --format bcf --format xlsx --no-plans
}

test_each_command_prints_what_it_does_on_linux() {
    same check "$faulty"
    same check "$faulty" --format html
    same validate "$faulty" --normative
    same filter "$conforming" --view bpie -o -
    same views
    same rules SPS002
    same show bpie
    same lint testfiles/views/room-areas.mvdxml
    same explain "$faulty" "$(grep -m 1 -oP '^#\d+(?= *= *IFCSPACE\()' "$faulty")"
    same subschema bpie
    same check missing.ifc
    same check testfiles
    same help check
}

test_standard_streams_pass_bytes_unchanged() {
    { sed 's/$/\r/' "$conforming" && printf '\x1A\n'; } >crlf.ifc
    linux check - --format json <crlf.ifc >linux.json || true
    # shellcheck disable=SC2002 # a pipe is read in another way than a file
    cat crlf.ifc | windows check - --format json >windows.json || true
    grep -q "$(sha256sum <crlf.ifc | cut -d ' ' -f 1)" windows.json
    cmp linux.json windows.json
    windows show bpie --format xlsx >table.xlsx
    unzip -tq table.xlsx
}

test_encodings_are_read_as_on_linux() {
    local encoding
    for encoding in UTF-16 UTF-32BE WINDOWS-1252; do
        sed "s/IFCSPACE('\([^']*\)',\([^,]*\),'/&Büro €/" "$faulty" | iconv -t "$encoding" >model.ifc
        same check model.ifc --format json
        grep -q 'Büro €' windows.out
    done
    sed "s/IFCSPACE('\([^']*\)',\([^,]*\),'/&会議室/" "$faulty" | iconv -t SHIFT_JIS >model.ifc
    same check model.ifc --encoding Shift_JIS --format json
    grep -q 会議室 windows.out
    sed 's/encoding="[^"]*"/encoding="windows-1252"/; s/<ModelView [^>]*name="/&€ /' \
        testfiles/views/room-areas.mvdxml | iconv -t WINDOWS-1252 >view.mvdxml
    same show view.mvdxml
    grep -q € windows.out
}

test_paths_have_drives_backslashes_spaces_and_unicode() {
    local folder='Büro 日本語 😀' long here
    long=$(printf 'a long name %080d/' 1 2 3)
    here=$(winepath -w "$PWD")
    mkdir -p "$folder/$long"
    cp "$conforming" "$folder/Räume 1.ifc"
    cp "$root"/rules/bpie/* "$folder"
    windows check "$here\\$folder\\Räume 1.ifc" --view "$folder\\bpie.mvdxml" \
        -o "$folder\\${long//\//\\}証明書.json" -o "$folder\\page.html"
    [[ $(jq -r .model.path "$folder/${long}証明書.json") == "$here\\$folder\\Räume 1.ifc" ]]
    grep -q '<b>Räume 1.ifc</b>' "$folder/page.html"
    windows suite "$here\\$folder\\" -o "$here\\$folder\\new\\résultats"
    [[ $(jq -r '.files[].verdict' "$folder/new/résultats/matrix.json") == conforms ]]
}

test_an_input_is_never_overwritten() {
    cp "$conforming" model.ifc
    exits 2 windows check model.ifc --format json -o '.\MODEL.IFC' 2>message
    grep 'refusing to overwrite' message
    cmp model.ifc "$conforming"
}

test_wildcards_are_expanded() {
    linux suite testfiles/ids -o whole
    windows suite testfiles/ids -o 'parts\shard 1' --shard 1/2
    windows suite testfiles/ids -o 'parts\shard 2' --shard 2/2
    windows merge 'PAR*\shard ?' -o merged
    cmp whole/matrix.json merged/matrix.json
    windows diff whole merged
}

test_signatures_verify_on_the_other_system() {
    windows keygen -o made-on-windows
    linux keygen -o made-on-linux
    # Wine turns the user's rights into those of the owner and the group.
    [[ $(stat -c %a made-on-windows.key) == ??0 ]]
    windows check "$conforming" -o windows.json --sign made-on-linux.key
    linux check "$conforming" -o linux.json --sign made-on-windows.key
    linux verify windows.json --key made-on-linux.pub --model "$conforming"
    windows verify linux.json --key made-on-windows.pub --model "$conforming"
    echo >>linux.json
    exits 1 windows verify linux.json --key made-on-windows.pub
}

test_schemas_install_under_the_users_profile() {
    echo 'SCHEMA Garden; ENTITY Tree; Name : STRING; END_ENTITY; END_SCHEMA;' >garden.exp
    windows schema add '*.exp'
    cmp garden.exp "$WINEPREFIX"/drive_c/users/*/AppData/Local/mvdcert/schemas/GARDEN.exp
    windows schema list | grep -i garden
    windows schema remove garden
    exits 2 windows schema remove garden
}

prepare_slow_suite() {
    mkdir models
    cp "$conforming" "$faulty" models
    cp testfiles/bpie/minimal.ifc models/slow.ifc
    cp "$root/tests/windows/slow.xsl" .
    echo '<yes/>' >slow.xml
    slow_suite=(suite models --stylesheet slow.xsl --jobs 2)
}

has_records() {
    [[ $(find out/records -name '*.json' 2>/dev/null | wc -l) == "$1" ]]
}

test_a_timeout_stops_only_its_file() {
    prepare_slow_suite
    exits 1 windows "${slow_suite[@]}" -o out --timeout 4
    [[ $(jq -r '[.files[].verdict] | join(" ")' out/matrix.json) == 'fails conforms timed-out' ]]
}

test_a_killed_suite_is_resumed() {
    prepare_slow_suite
    local marker="run-$$"
    wine "$installed/bin/mvdcert.exe" "${slow_suite[@]}" -o out --vendor "$marker" &
    local parent=$!
    eventually has_records 2
    exits 2 windows "${slow_suite[@]}" -o out 2>message
    grep 'another run is writing here' message
    (($(pgrep -cf -- "--vendor $marker") > 1))
    kill -KILL "$parent"
    eventually exits 1 pgrep -f -- "--vendor $marker" >/dev/null
    echo '<no/>' >slow.xml
    exits 1 windows "${slow_suite[@]}" -o out --vendor "$marker" 2>message
    grep 'Skipped 2 of 3 files' message
    exits 1 linux "${slow_suite[@]}" -o uninterrupted --vendor "$marker"
    same_folders out uninterrupted
}

test_the_example_links_to_the_dll() {
    cp "$installed/bin/mvdcert.dll" .
    x86_64-w64-mingw32-gcc-win32 -I"$installed/include" "$root/docs/examples/certify.c" \
        "$installed/lib/mvdcert.lib" -o certify.exe
    wine certify.exe "$conforming" page.html | grep conforms
    grep -q 'Example Software' page.html
    x86_64-w64-mingw32-objdump -p mvdcert.dll | grep -oP '^\t\[ *\d+\] \K\w+$' | sort >exported
    cat "$installed"/include/mvdcert/*.h | tr '\n' ' ' |
        grep -oP 'MVDCERT_API [^(;#]*\b\Kmvdcert_\w+(?=\()' | sort | diff - exported
}

test_a_missing_library_is_named() {
    exits 2 windows check "$conforming" -o certificate.pdf 2>message
    grep 'PDF needs.*libpangocairo-1.0-0.dll' message
    [[ ! -e certificate.pdf ]]
    exits 1 windows check "$faulty" -o issues.bcf
    unzip -p issues.bcf '*/markup.bcf' | grep 'need Pango and Cairo'
    exits 3 windows validate testfiles/alignment-view/access-road.ifc --normative >report
    grep 'GRF004 is not evaluable' report
    grep libproj-25.dll report
}

if [[ -n $corpus ]]; then
    test_the_corpus_gets_the_results_of_linux() {
        ln -s "$corpus" corpus
        same_suite corpus --view general --normative
    }
fi

rm -rf "$installed" "$top/runs"
unzip -q "$2" -d "$top/runs"
mv "$top"/runs/mvdcert-* "$installed"
# Whatever the umask, only a file's own permissions keep others out.
umask 022
# One server for all commands saves starting Wine each time.
mkdir -p "$WINEPREFIX"
wineserver -p
trap 'wineserver -k' EXIT
wine wineboot >"$top/wineboot.log" 2>&1

passed=0 failed=0
for test in $(compgen -A function test_ | grep -E "${ONLY-}"); do
    mkdir "$top/runs/$test"
    ln -s "$root/testfiles" "$top/runs/$test"
    # In the background, because `set -e` has no effect in a command whose status is tested.
    (cd "$top/runs/$test" && BASH_XTRACEFD=3 && set -x && "$test") \
        >"$top/runs/$test.log" 2>&1 3>&1 </dev/null &
    name=${test#test_}
    if wait $!; then
        echo "ok: ${name//_/ }"
        ((++passed))
    else
        echo "FAILED: ${name//_/ }; see $top/runs/$test.log"
        tail -n 12 "$top/runs/$test.log" | cut -c 1-200
        ((++failed))
    fi
done
echo "$passed passed, $failed failed"
((failed == 0))

# Timing whole processes. run.sh reads this file.
#
# A machine's speed drifts, so a command is compared with the check by running the two in turns.
# shellcheck shell=bash disable=SC2154

# Of the numbers on standard input, one to a line.
median() {
    sort -g | awk '{ sorted[NR] = $1 } END { print sorted[int((NR + 1) / 2)] }'
}

# run_once LOG CODES COMMAND...
# Adds seconds, processor seconds and peak KiB to the log. Unless the exit code is one of the digits
# in CODES, it sets `problem` and fails.
run_once() {
    local log=$scratch/$1.log codes=$2 code=0 start=$EPOCHREALTIME
    command time -qf '%U %S %M' -o "$scratch/usage" timeout "$time_limit" "${@:3}" \
        >/dev/null 2>"$scratch/errors" || code=$?
    local end=$EPOCHREALTIME
    if ((code == 124)); then
        problem="stopped after $time_limit s"
        return 1
    elif [[ $code != ["$codes"] ]] || grep -q '^Traceback' "$scratch/errors"; then
        problem="failed with $code: $(tail -n 1 "$scratch/errors" | cut -c 1-200)"
        return 1
    fi
    awk -v start="$start" -v end="$end" '{ print end - start, $1 + $2, $3 }' "$scratch/usage" >>"$log"
}

# Runs the command in `check`, whose exit code must be in `check_codes`, or the benchmark ends.
run_check() {
    run_once check "$check_codes" "${check[@]}" || {
        echo "${check[*]} $problem" >&2
        exit 1
    }
}

# print_row NAME LOG BYTES [RATIO]
print_row() {
    local column medians=()
    for column in 1 2 3; do
        medians+=("$(cut -d ' ' -f "$column" "$scratch/$2.log" | median)")
    done
    echo "${medians[*]}" | awk -v name="$1" -v bytes="$3" -v ratio="${4-}" '{
        printf "  %-32s %8.3f %8.2f %9.0f %7.2f", name, $1, $2, $3 / 1024, $3 * 1024 / bytes
        if (ratio != "")
            printf " %11.2f %11.2f", ratio, 1 / ratio
        printf "\n" }'
}

# start_table TITLE MODEL RUNS CODES COMMAND...
# Makes the command the check that later rows are compared with, and prints its row.
start_table() {
    local run
    bytes=$(stat -Lc %s "$2") check_codes=$4 check=("${@:5}")
    printf '\n%s, %s\n' "$1" "$(numfmt --to=si --suffix=B --round=nearest "$bytes")"
    printf '  %-32s %8s %8s %9s %7s %11s %11s\n' '' seconds CPU 'peak MiB' 'x file' this/check check/this
    rm -f "$scratch/check.log"
    for ((run = 0; run < $3; run++)); do
        run_check
    done
    print_row "mvdcert ${check[1]}" check "$bytes"
}

# compare ROUNDS NAME CODES COMMAND...
# Prints the command's row, with the median of its ratios to the check. `bytes` is its model's size.
compare() {
    local round
    rm -f "$scratch"/{check,other}.log
    for ((round = 0; round < $1; round++)); do
        run_check
        run_once other "${@:3}" || {
            printf '  %-32s %s\n' "$2" "$problem"
            return
        }
    done
    print_row "$2" other "$bytes" \
        "$(paste "$scratch"/{other,check}.log | awk '{ print $1 / $4 }' | median)"
}

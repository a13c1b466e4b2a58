# Bash completion for mvdcert. Commands, options and choices are read from the program's --help.
# shellcheck shell=bash

# _mvdcert_words PROGRAM COMMAND WORD PREVIOUS_WORD
# Prints what may stand in place of WORD, other than the names of files.
_mvdcert_words() {
    local program=$1 command=$2 word=$3 previous=$4
    local option='^(  -., | {6})'
    if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
        "$program" --help | sed -nE '/^Commands:/,/^$/s/^  ([a-z]+).*/\1/p'
        ((COMP_CWORD > 1)) || echo help --help --version
    elif [[ $word == -* ]]; then
        "$program" help "$command" | sed -nE "s/$option(--[a-z-]+).*/\2/p"
    elif [[ $previous == --view ]]; then
        "$program" views | sed -nE 's/^([a-z][a-z0-9.-]*).*/\1/p'
        [[ ! $command =~ ^(check|explain|suite)$ ]] || echo auto
    elif [[ $previous =~ ^--[a-z-]+$ ]]; then
        "$program" help "$command" | sed -nE "s/$option$previous ([a-z|]+).*/\2/p" | tr '|' ' '
    elif ((COMP_CWORD == 2)); then
        local operands
        read -r _ _ _ operands < <("$program" help "$command")
        [[ $operands != VIEW* ]] || _mvdcert_words "$program" "$command" "" --view
        tr ' ' '\n' <<<"$operands" | grep -xE '[a-z]+'
    fi
}

_mvdcert() {
    local program=${1/#\~/$HOME} word=$2 previous=$3
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
    local words
    words=$(_mvdcert_words "$program" "${COMP_WORDS[1]}" "$word" "$previous" 2>/dev/null)
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

# Where no word fits, the shell offers files.
complete -o default -F _mvdcert mvdcert

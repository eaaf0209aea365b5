# shellcheck shell=bash
# Completes commands, options and their values by asking the program, so it never falls behind.

_talkbench_cli_values() {
    local program=$1 command=$2 option=$3 help
    help=$(LC_ALL=C.UTF-8 "$program" "$command" --help 2>/dev/null)
    case $option in
    --format) sed -n '/^Formats:/,/^$/s/^  \([a-z-]*\) .*/\1/p' <<<"$help" ;;
    --to-chip | --convert-to) _talkbench_cli_values "$program" "$command" --chip ;;
    *) grep -e "${option}[= ]" <<<"$help" | grep -oE '[a-z0-9-]+(\|[a-z0-9-]+)+' | tail -n 1 | tr '|' ' ' ;;
    esac
}

_talkbench_cli() {
    local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} words=
    if [[ $word == = ]]; then
        word=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)); then
        words=$(LC_ALL=C.UTF-8 "$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
        words+=" --help --version"
    elif [[ $word == -* ]]; then
        words=$("$program" "$command" --help 2>/dev/null | sed -n 's/^  \(-., \)\?\(--[a-z-]*\).*/\2/p')
    elif [[ $previous == --* ]]; then
        words=$(_talkbench_cli_values "$program" "$command" "$previous")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _talkbench_cli talkbench-cli

# Bash completion for tclsnap. It takes subcommands and options from the command's own help.

# _tclsnap_offer COMPGEN_OPTION...: adds what compgen finds for the word under the cursor.
_tclsnap_offer() {
    mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen "$@" -- "${COMP_WORDS[COMP_CWORD]}")
}

_tclsnap() {
    local program=$1 word=$2 previous=$3 subcommand=${COMP_WORDS[1]} help
    COMPREPLY=()

    if [ "$COMP_CWORD" -eq 1 ] || [ "$subcommand" = help ]; then
        help=$("$program" --help)
        _tclsnap_offer -W "--help --version $(sed -n 's/^  \([a-z]*\) .*/\1/p' <<<"$help")"
        return
    fi

    help=$("$program" "$subcommand" --help 2>/dev/null)
    case $(awk -v option="$previous" '/^  --/ && $1 == option { print $2 }' <<<"$help") in
    DIR) _tclsnap_offer -d ;;
    FILE) _tclsnap_offer -f ;;
    [[:upper:]]*) ;;
    *)
        if [[ $word == -* ]]; then
            _tclsnap_offer -W "$(awk '/^  --/ { print $1 }' <<<"$help")"
        elif [ "$subcommand" != list ] && [ "$subcommand" != prune ]; then
            _tclsnap_offer -f
        fi
        ;;
    esac
}

complete -o filenames -F _tclsnap tclsnap

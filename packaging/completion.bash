# Bash completion for tclsnap. It takes subcommands and options from the command's own help.
# The helpers read the locals of _tclsnap.

# _tclsnap_offer COMPGEN_OPTION...: adds what compgen finds for the word under the cursor.
_tclsnap_offer() {
    mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen "$@" -- "$word")
}

# Adds the post-mortems of the store. Their names begin with the year, and compgen expands its
# words, so no name of another form is passed to it.
_tclsnap_offer_post_mortems() {
    [[ $word == [0-9]* && $COMP_LINE != *--store* ]] || return 0
    _tclsnap_offer -W "$("$program" list 2>/dev/null | grep -oE ' [0-9a-f-]+\.tclsnap$')"
}

_tclsnap() {
    local program=${1/#\~\//$HOME/} word=$2 previous=$3 subcommand=${COMP_WORDS[1]} help
    COMPREPLY=()

    if [ "$COMP_CWORD" -eq 1 ] || [ "$subcommand" = help ]; then
        help=$("$program" --help 2>/dev/null)
        _tclsnap_offer -W "--help --version $(sed -n 's/^  \([a-z]*\) .*/\1/p' <<<"$help")"
        return
    fi

    # Bash makes three words of --store=DIR.
    [ "$previous" != = ] || previous=${COMP_WORDS[COMP_CWORD - 2]}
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
            [ "$subcommand" = run ] || _tclsnap_offer_post_mortems
        fi
        ;;
    esac
}

complete -o filenames -F _tclsnap tclsnap

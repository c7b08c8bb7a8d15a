# Completion for scriptcrawl in bash. In ~/.bashrc: eval "$(scriptcrawl completion bash)"
_scriptcrawl() {
    local kind choice cut line=${COMP_LINE:0:COMP_POINT}
    # Bash replaces only what follows the word's last "=".
    cut=${line##*[[:space:]]}
    cut=${cut%"$2"}
    [[ $cut == *= ]] || cut=
    COMPREPLY=()
    {
        read -r kind
        while IFS= read -r choice; do COMPREPLY+=("${choice#"$cut"}"); done
    } < <(SCRIPTCRAWL_LINE=$line "${1/#\~\//$HOME/}" completion bash --choices 2>/dev/null)
    # The bash 3 of macOS has no compopt.
    case $kind in
        paths) compopt -o filenames +o default ;;
        words) compopt +o default ;;
    esac 2>/dev/null
    if [[ ${COMPREPLY[0]-} == *[=/] ]]; then compopt -o nospace 2>/dev/null; fi
    return 0
}
complete -o default -F _scriptcrawl scriptcrawl
